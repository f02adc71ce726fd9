//! The names that people give to columns. Each list has them between spaces.

pub const TYPO: &str = "typo typos misspelling misspellings misspelled misspelt wrong incorrect error mistake bad noisy ocr observed typed hyp hypothesis prediction predicted pred source src";
pub const CORRECTION: &str = "correction corrections correct corrected right fix fixed good clean truth gold gt intended expected ref reference target tgt";
pub const SOURCE: &str =
    "source src query ref reference truth gold gt original orig old before from input left first";
pub const TARGET: &str = "target tgt dst dest destination hyp hypothesis prediction predicted pred new after to output second candidate match";
pub const ENTRY: &str = "word words term terms token tokens entry lemma wort mot palabra parola name names text string str phrase sentence";
pub const COUNT: &str = "count counts freq frequency occurrences n anzahl häufigkeit fréquence frecuencia weight probability prob total";
pub const SEQUENCE: &str =
    "seq sequence sequences pattern patterns guide guides primer primers barcode barcodes spacer oligo motif";
const OTHER: &str = "id no nr index rank note notes comment label value col column field transcript title company address city";

/// The words of a name in lower case, without a number or a letter that tells two columns apart.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut after_lower) = (String::new(), false);
    for symbol in name.chars() {
        spaced.extend((symbol.is_uppercase() && after_lower).then_some(' '));
        spaced.extend(if symbol.is_alphabetic() { symbol } else { ' ' }.to_lowercase());
        after_lower = symbol.is_lowercase();
    }
    let mut words: Vec<String> = spaced.split_whitespace().map(String::from).collect();
    if words.len() > 1 && words.last().is_some_and(|last| ["a", "b", "x", "y"].contains(&last.as_str())) {
        words.pop();
    }
    words
}

fn is_listed(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

fn is_known_word(word: &str) -> bool {
    let in_any = |word: &str| {
        [TYPO, CORRECTION, SOURCE, TARGET, ENTRY, COUNT, SEQUENCE, OTHER]
            .iter()
            .any(|list| is_listed(word, list))
    };
    in_any(word)
        || word
            .strip_suffix(['a', 'b'])
            .is_some_and(|stem| is_listed(stem, ENTRY) || is_listed(stem, SEQUENCE))
}

/// Whether a word of `name` is in `list`.
pub fn says(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| is_listed(word, list))
}

/// Whether `name` consists of words for columns, as `source_text` and `Word 1` do.
pub fn is_known(name: &str) -> bool {
    let words = words(name);
    !words.is_empty() && words.iter().all(|word| is_known_word(word))
}

/// Whether `name` is short and has a word for columns, as `Raw text` has.
pub fn is_partly_known(name: &str) -> bool {
    let words = words(name);
    words.len() <= 3 && words.iter().any(|word| word.len() > 2 && is_known_word(word))
}

//! The scorers of RapidFuzz, each as its definition. All give a similarity from 0 to 1.

use crate::indel;

/// Jaro's similarity (1989). Equal characters pair off if they are less than half the longer length apart.
///
/// ```
/// assert!((levkit_reference::jaro("MARTHA", "MARHTA") - 0.944).abs() < 0.001);
/// ```
pub fn jaro(a: &str, b: &str) -> f64 {
    let (a, b) = (characters(a), characters(b));
    let reach = (a.len().max(b.len()) / 2).saturating_sub(1);
    let (mut of_a, mut is_paired) = (Vec::new(), vec![false; b.len()]);
    for (i, &x) in a.iter().enumerate() {
        if let Some(j) = (0..b.len()).find(|&j| i.abs_diff(j) <= reach && !is_paired[j] && b[j] == x) {
            is_paired[j] = true;
            of_a.push(x);
        }
    }
    if of_a.is_empty() {
        return f64::from(a.is_empty() && b.is_empty());
    }
    let of_b = (0..b.len()).filter(|&j| is_paired[j]).map(|j| b[j]);
    let swaps = of_b.zip(&of_a).filter(|(y, x)| y != *x).count() / 2;
    let pairs = of_a.len() as f64;
    (pairs / a.len() as f64 + pairs / b.len() as f64 + (pairs - swaps as f64) / pairs) / 3.0
}

/// [`jaro`], and if that is above 0.7, a tenth of what is left for each of up to four equal first characters
/// (Winkler, 1990).
pub fn jaro_winkler(a: &str, b: &str) -> f64 {
    let (jaro, prefix) = (jaro(a, b), a.chars().zip(b.chars()).take(4).take_while(|(x, y)| x == y).count());
    if jaro > 0.7 { jaro + prefix as f64 * 0.1 * (1.0 - jaro) } else { jaro }
}

/// The similarity by [`indel`], after sorting the words.
pub fn token_sort(a: &str, b: &str) -> f64 {
    ratio(&words(a).join(" "), &words(b).join(" "))
}

/// The best similarity by [`indel`] between two of: the shared words; those and then the other words of `a`;
/// those and then the other words of `b`. Each part is sorted and has no repeats. It is 0 if a text has no words.
pub fn token_set(a: &str, b: &str) -> f64 {
    let (a, b) = (different_words(a), different_words(b));
    if a.is_empty() || b.is_empty() {
        return 0.0;
    }
    let (shared, only_a): (Vec<&str>, Vec<&str>) = a.iter().partition(|word| b.contains(word));
    let only_b = b.iter().copied().filter(|word| !a.contains(word)).collect();
    let [shared, a, b] = [Vec::new(), only_a, only_b].map(|rest| [&shared[..], &rest].concat().join(" "));
    ratio(&a, &b).max(ratio(&shared, &a)).max(ratio(&shared, &b))
}

/// The best similarity by [`indel`] between the shorter text and a window of its length on the longer. A window
/// may hang over an end. Of equally long texts, each is tried as the shorter.
pub fn partial(a: &str, b: &str) -> f64 {
    let (a, b) = (characters(a), characters(b));
    let slid = |short: &[char], long: &[char]| {
        let window = |end: usize| &long[end.saturating_sub(short.len())..end.min(long.len())];
        (1..long.len() + short.len()).map(|end| similarity(short, window(end))).fold(0.0, f64::max)
    };
    match (a.len(), b.len()) {
        (0, _) | (_, 0) => f64::from(a == b),
        (m, n) if m < n => slid(&a, &b),
        (m, n) if m > n => slid(&b, &a),
        _ => slid(&a, &b).max(slid(&b, &a)),
    }
}

/// The best of the other scorers, each with a weight. Windows count only if one text is at least half as long
/// again as the other. It is 0 if a text is empty.
pub fn blend(a: &str, b: &str) -> f64 {
    let lengths = [a, b].map(|text| text.chars().count());
    let (short, long) = (lengths[0].min(lengths[1]), lengths[0].max(lengths[1]));
    if short == 0 {
        return 0.0;
    }
    if 2 * long < 3 * short {
        return ratio(a, b).max(0.95 * token_sort(a, b).max(token_set(a, b)));
    }
    let (set_a, set_b) = (different_words(a), different_words(b));
    let by_words = if set_a.iter().any(|word| set_b.contains(word)) {
        1.0
    } else {
        partial(&words(a).join(" "), &words(b).join(" ")).max(partial(&set_a.join(" "), &set_b.join(" ")))
    };
    let weight = if long <= 8 * short { 0.9 } else { 0.6 };
    ratio(a, b).max(weight * partial(a, b)).max(weight * 0.95 * by_words)
}

fn characters(text: &str) -> Vec<char> {
    text.chars().collect()
}

fn ratio(a: &str, b: &str) -> f64 {
    similarity(&characters(a), &characters(b))
}

fn similarity(a: &[char], b: &[char]) -> f64 {
    1.0 - indel(a, b) as f64 / (a.len() + b.len()).max(1) as f64
}

/// In order. Python also takes the four separators from U+001C on for white space.
fn words(text: &str) -> Vec<&str> {
    let is_space = |symbol: char| symbol.is_whitespace() || ('\x1C'..='\x1F').contains(&symbol);
    let mut words: Vec<_> = text.split(is_space).filter(|word| !word.is_empty()).collect();
    words.sort_unstable();
    words
}

fn different_words(text: &str) -> Vec<&str> {
    let mut words = words(text);
    words.dedup();
    words
}

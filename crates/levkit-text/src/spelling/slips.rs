//! How likely a typo is for a word, beyond the number of its edits.
//!
//! A difference of 10 in cost makes a word `e` times less likely. The costs are a logistic regression of the
//! right word against equally close ones, on the training pairs of `benches/make.py`. Those have no accents,
//! so that cost is a guess. `benches/command.py` measures the result on other words.

use unicode_normalization::UnicodeNormalization;

const SWAP: u32 = 26;
/// A letter that is left out: one of a double letter, a vowel, or another.
const UNDOUBLED: u32 = 17;
const MISSING_VOWEL: u32 = 30;
const MISSING: u32 = 35;
/// A letter that is added: a repeat of its neighbour, a vowel, a key beside its neighbour's, or another.
const DOUBLED: u32 = 26;
const EXTRA_VOWEL: u32 = 46;
const EXTRA_BESIDE: u32 = 55;
const EXTRA: u32 = 57;
/// A letter for another: itself with another accent, a vowel, one that sounds alike, a key beside it, or any.
const ACCENT: u32 = 20;
const VOWEL: u32 = 50;
const SOUND: u32 = 46;
const BESIDE: u32 = 58;
const OTHER: u32 = 75;
/// Added if the first letter is wrong, or the last, because people notice those.
const FIRST_LETTER: u32 = 18;
const LAST_LETTER: u32 = 5;

/// Slips are told apart in this many letters between the common prefix and suffix. More is no typo.
const MOST_LETTERS: usize = 40;

const KEYBOARD: [&str; 3] = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];
const LIKE_SOUNDS: [&str; 8] = ["bp", "ckq", "csz", "dt", "fv", "gj", "mn", "st"];

/// The cost of the likeliest slips that turn `meant` into `typed`. Both are in lower case.
pub(super) fn cost(typed: &[char], meant: &[char]) -> u32 {
    // One letter of each common affix stays, because a slip depends on its neighbours.
    let shared = |pairs: &mut dyn Iterator<Item = (&char, &char)>| {
        pairs.take_while(|(x, y)| x == y).count().saturating_sub(2)
    };
    let prefix = shared(&mut typed.iter().zip(meant));
    let suffix = shared(&mut typed[prefix..].iter().rev().zip(meant[prefix..].iter().rev()));
    let ends = FIRST_LETTER * u32::from(typed.first() != meant.first())
        + LAST_LETTER * u32::from(typed.last() != meant.last());
    let (typed, meant) = (&typed[prefix..typed.len() - suffix], &meant[prefix..meant.len() - suffix]);
    if typed.len().max(meant.len()) > MOST_LETTERS {
        return ends + OTHER * MOST_LETTERS as u32;
    }

    let mut table = vec![[0; MOST_LETTERS + 1]; typed.len() + 1];
    for (row, column) in (0..=typed.len()).flat_map(|row| (0..=meant.len()).map(move |column| (row, column)))
    {
        let (before, left) = (row.checked_sub(1), column.checked_sub(1));
        let is_swap = row > 1 && column > 1 && typed[row - 2..row] == [meant[column - 1], meant[column - 2]];
        let ways = [
            before.map(|at| table[at][column] + extra(typed, at)),
            left.map(|at| table[row][at] + missing(meant, at)),
            before.zip(left).map(|(i, j)| table[i][j] + replaced(typed[i], meant[j])),
            is_swap.then(|| table[row - 2][column - 2] + SWAP),
        ];
        table[row][column] = ways.into_iter().flatten().min().unwrap_or(0);
    }
    ends + table[typed.len()][meant.len()]
}

fn neighbours(word: &[char], at: usize) -> impl Iterator<Item = char> {
    [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| word.get(at).copied())
}

fn extra(typed: &[char], at: usize) -> u32 {
    match typed[at] {
        letter if neighbours(typed, at).any(|other| other == letter) => DOUBLED,
        letter if is_vowel(letter) => EXTRA_VOWEL,
        letter if neighbours(typed, at).any(|other| are_beside(letter, other)) => EXTRA_BESIDE,
        _ => EXTRA,
    }
}

fn missing(meant: &[char], at: usize) -> u32 {
    match meant[at] {
        letter if neighbours(meant, at).any(|other| other == letter) => UNDOUBLED,
        letter if is_vowel(letter) => MISSING_VOWEL,
        _ => MISSING,
    }
}

fn replaced(typed: char, meant: char) -> u32 {
    match (unaccented(typed), unaccented(meant)) {
        _ if typed == meant => 0,
        (x, y) if x == y => ACCENT,
        (x, y) if is_vowel(x) && is_vowel(y) => VOWEL,
        (x, y) if LIKE_SOUNDS.iter().any(|group| group.contains(x) && group.contains(y)) => SOUND,
        (x, y) if are_beside(x, y) => BESIDE,
        _ => OTHER,
    }
}

fn unaccented(letter: char) -> char {
    if letter.is_ascii() { letter } else { letter.nfd().next().unwrap_or(letter) }
}

fn is_vowel(letter: char) -> bool {
    "aeiouyаеиоуыэюяαεηιουω".contains(unaccented(letter))
}

/// Whether two keys touch. Each row sits half a key right of the one above.
fn are_beside(x: char, y: char) -> bool {
    let place = |letter| {
        KEYBOARD.iter().enumerate().find_map(|(row, keys)| Some((row, 2 * keys.find(letter)? + row)))
    };
    place(x).zip(place(y)).is_some_and(|(x, y)| x.0.abs_diff(y.0) <= 1 && x.1.abs_diff(y.1) <= 2)
}

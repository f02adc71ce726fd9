//! The ambiguity codes of DNA and RNA (IUPAC), in either case.

/// Each code at the place whose bits are its bases: A, C, G and T, from the lowest.
const CODES: &[u8; 16] = b"-ACMGRSVTWYHKDBN";

const BASES: [u8; 256] = {
    let (mut table, mut bases) = ([0; 256], 1);
    while bases < CODES.len() {
        table[CODES[bases] as usize] = bases as u8;
        table[CODES[bases].to_ascii_lowercase() as usize] = bases as u8;
        bases += 1;
    }
    (table[b'U' as usize], table[b'u' as usize]) = (table[b'T' as usize], table[b'T' as usize]);
    table
};

/// A bit for each base that `code` stands for. 0 if it is no code.
#[inline]
pub(super) fn bases(code: u8) -> u8 {
    BASES[usize::from(code)]
}

/// Whether a pattern's `code` matches a text's `symbol`. That has to be one base, unless `matches_n`.
#[inline]
pub(super) fn matches(code: u8, symbol: u64, matches_n: bool) -> bool {
    let own = u8::try_from(symbol).map_or(0, bases);
    own & bases(code) != 0 && (matches_n || own.is_power_of_two())
}

/// The bytes of a text that `code` matches.
pub(super) fn matching(code: u8, matches_n: bool) -> impl Iterator<Item = u8> {
    let letters = CODES.iter().chain(b"U").filter(move |&&letter| matches(code, letter.into(), matches_n));
    letters.flat_map(|letter| [*letter, letter.to_ascii_lowercase()])
}

#[cfg(test)]
mod tests {
    use super::matching;

    #[test]
    fn an_n_in_the_text_matches_only_if_asked() {
        let listed = |code, matches_n| String::from_utf8(matching(code, matches_n).collect()).unwrap();
        assert_eq!([listed(b'y', false), listed(b'N', false)], ["CcTtUu", "AaCcGgTtUu"]);
        assert_eq!(listed(b'A', true), "AaMmRrVvWwHhDdNn");
    }
}

//! Ready-made costs. In each, an ordinary edit costs 10.

use super::Costs;

const ORDINARY: u32 = 10;

impl Costs {
    /// Typing slips on a US keyboard. An ordinary edit costs 10, a swap 7, a letter or digit for one whose
    /// key touches it 6, and a letter for itself in the other case 3.
    ///
    /// ```
    /// let typing = levkit::Metric::Weighted(levkit::Costs::qwerty());
    /// assert_eq!(["cst", "cta", "cot"].map(|typo| typing.distance(typo, "cat")), [6, 7, 10]);
    /// ```
    pub fn qwerty() -> Self {
        const ROWS: [&[u8]; 4] = [b"1234567890", b"qwertyuiop", b"asdfghjkl", b"zxcvbnm"];
        let mut costs = Self::ordinary().with_transposition(7);
        for (row, keys) in ROWS.iter().enumerate() {
            for (at, &key) in keys.iter().enumerate() {
                // Each row sits a little right of the one above, so a key touches two in the row below.
                let below = ROWS.get(row + 1).copied().unwrap_or_default();
                for &other in
                    [keys.get(at + 1), below.get(at.wrapping_sub(1)), below.get(at)].into_iter().flatten()
                {
                    costs = costs
                        .alike_in_both_cases(&String::from_iter([char::from(key), char::from(other)]), 6);
                }
                costs = costs
                    .alike(&String::from_iter([char::from(key), char::from(key.to_ascii_uppercase())]), 3);
            }
        }
        costs
    }

    /// Misreadings of print. An ordinary edit costs 10. Within each of these groups a substitution
    /// costs 2, because old print did not tell them apart: `uv`, `UV`, `ij`, `IJ`, `sſ`. Within these
    /// look-alikes it costs 4: `0Oo`, `OQD`, `1lI|`, `il`, `2Z`, `5Ss`, `6b`, `6G`, `8B`, `9gq`, `ce`, `eo`,
    /// `bh`, `hn`, `nu`, `fſ`, `fs`, `ft`, `vy`, `CG`, `EF`, `.,`.
    ///
    /// ```
    /// let print = levkit::Metric::Weighted(levkit::Costs::ocr());
    /// assert_eq!(["loue", "1ove", "lose"].map(|read| print.distance(read, "love")), [2, 4, 10]);
    /// ```
    pub fn ocr() -> Self {
        let look_alikes = "0Oo OQD 1lI| il 2Z 5Ss 6b 6G 8B 9gq ce eo bh hn nu fſ fs ft vy CG EF .,";
        let costs = look_alikes.split(' ').fold(Self::ordinary(), |costs, group| costs.alike(group, 4));
        "uv UV ij IJ sſ".split(' ').fold(costs, |costs, group| costs.alike(group, 2))
    }

    /// English spelt by ear. An ordinary edit costs 10. A substitution costs 5 within each of `aeiouy`,
    /// `bp`, `ckq`, `csz`, `dt`, `fv`, `gj`, `gk`, `mn` and `vw`, in either case, and so does inserting or
    /// deleting an `e` or an `h`, which are often silent.
    ///
    /// ```
    /// let by_ear = levkit::Metric::Weighted(levkit::Costs::phonetic());
    /// assert_eq!(["kat", "chat", "rat"].map(|heard| by_ear.distance(heard, "cat")), [5, 5, 10]);
    /// ```
    pub fn phonetic() -> Self {
        let groups = "aeiouy bp ckq csz dt fv gj gk mn vw".split(' ');
        let costs = groups.fold(Self::ordinary(), |costs, group| costs.alike_in_both_cases(group, 5));
        "ehEH".chars().fold(costs, |costs, silent| costs.with_insertion(silent, 5).with_deletion(silent, 5))
    }

    fn ordinary() -> Self {
        Self::new(ORDINARY, ORDINARY, ORDINARY)
    }

    /// Any character of `group` for any other costs `cost`.
    fn alike(self, group: &str, cost: u32) -> Self {
        let pairs = group.chars().flat_map(|from| group.chars().map(move |to| (from, to)));
        pairs.fold(self, |costs, (from, to)| costs.with_substitution(from, to, cost))
    }

    fn alike_in_both_cases(self, group: &str, cost: u32) -> Self {
        self.alike(group, cost).alike(&group.to_uppercase(), cost)
    }
}

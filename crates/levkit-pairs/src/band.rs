//! The diagonals that a group's sweep covers.
//!
//! A pair's paths run from diagonal 0 to the diagonal of its gap, and cost that gap plus an *excess*. To
//! stray one diagonal beyond those two adds 2 to the excess (Ukkonen, 1985).

/// The diagonals from `-below` to `above`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Band {
    pub(crate) below: usize,
    pub(crate) above: usize,
}

impl Band {
    /// The narrowest band that holds, for each gap, the paths with up to its excess.
    pub(crate) fn holding(gaps: &[i16], excesses: &[i16]) -> Self {
        let (mut below, mut above) = (0, 0);
        for (&gap, &excess) in gaps.iter().zip(excesses) {
            (below, above) = (below.max(excess >> 1), above.max(gap + (excess >> 1)));
        }
        Self { below: below as usize, above: above as usize }
    }

    pub(crate) fn width(self) -> usize {
        self.below + 1 + self.above
    }
}

#[cfg(test)]
mod tests {
    use super::Band;

    #[test]
    fn a_band_holds_the_paths_of_every_pair() {
        assert_eq!(Band::holding(&[3, 0], &[1, 5]), Band { below: 2, above: 3 });
    }
}

//! The whole matrix, one strip after another, with no pruning.

use crate::{edge::BLOCK, strip::UnitStrip};
use levkit_core::{coded::Coded, rule::Levenshtein};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};

/// The Levenshtein distance, `tile_blocks` blocks at a time. `coded.a` is not empty.
pub fn whole_matrix(backend: Backend, coded: &Coded, tile_blocks: usize) -> usize {
    struct Whole<'a>(&'a Coded<'a>, usize);

    impl Kernel for Whole<'_> {
        type Output = usize;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> usize {
            strips(lanes, self.0, self.1)
        }
    }
    dispatch(backend, Whole(coded, tile_blocks))
}

fn strips<L: Lanes>(lanes: L, coded: &Coded, tile_blocks: usize) -> usize {
    type Strip<'a, L> = UnitStrip<'a, L, Levenshtein>;

    let (mut strip, rising) = (Strip::new(lanes, coded), Strip::<L>::RISING);
    let last_row = (coded.a.count() - 1) / Strip::<L>::HEIGHT * Strip::<L>::HEIGHT;
    let (mut edge, lag) = (rising.repeat(coded.b.count().div_ceil(BLOCK)), rising.repeat(Strip::<L>::LAG));
    for row in (0..last_row).step_by(Strip::<L>::HEIGHT) {
        strip.start(row, 0);
        edge.extend(&lag);
        edge.chunks_mut(tile_blocks.saturating_mul(rising.len())).for_each(|tile| strip.advance(tile));
        edge.drain(..lag.len());
    }
    strip.start(last_row, 0);
    strip.finish(last_row, &edge)
}

#[cfg(test)]
mod tests {
    use super::{Backend, Coded, whole_matrix};

    #[test]
    fn the_size_of_a_tile_changes_no_distance() {
        let (a, b) = (b"GATTACA".repeat(600), b"GATCACA".repeat(600));
        for (backend, blocks) in
            Backend::supported().flat_map(|backend| [1, 4, usize::MAX].map(|n| (backend, n)))
        {
            assert_eq!(whole_matrix(backend, &Coded::bytes_by_value(&a, &b), blocks), 600);
        }
    }
}

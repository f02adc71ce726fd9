//! Which code of the symbols a kernel gets.

use crate::planes::FEW_PLANES;
use levkit_core::{coded::Coded, inputs::Inputs};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};

/// Below this length, the plane or two that numbering saves on bytes does not pay for it. Set by text-1k in
/// the peer benchmark.
const NUMBERED_FROM: usize = 2048;

/// [`Coded::by_value`], scanning bytes with the back end's vectors.
pub fn by_value(backend: Backend, inputs: Inputs) -> Coded {
    struct Scan<'a>(&'a [u8], &'a [u8]);

    impl<'a> Kernel for Scan<'a> {
        type Output = Coded<'a>;

        #[inline(always)]
        fn run<L: Lanes>(self, _: L) -> Coded<'a> {
            Coded::bytes_by_value(self.0, self.1)
        }
    }
    inputs.as_bytes().map_or_else(|| Coded::by_value(inputs), |(a, b)| dispatch(backend, Scan(a, b)))
}

/// `coded`, or a code of the same `inputs` with fewer planes if the strips would repay making it.
pub fn with_fewer_planes<'a>(coded: Coded<'a>, inputs: Inputs) -> Coded<'a> {
    let enough = if coded.a.count().min(coded.b.count()) < NUMBERED_FROM { 8 } else { FEW_PLANES };
    if coded.plane_count() <= enough {
        return coded;
    }
    let numbered = Coded::by_number(inputs);
    if numbered.plane_count() < coded.plane_count() { numbered } else { coded }
}

/// The code with which the strips run fastest.
pub fn for_strips(backend: Backend, inputs: Inputs) -> Coded {
    with_fewer_planes(by_value(backend, inputs), inputs)
}

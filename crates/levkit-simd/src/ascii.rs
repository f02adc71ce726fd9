//! Whether text can be compared as bytes.

use crate::{Backend, Kernel, Lanes, dispatch};
use pulp::bytemuck::{cast, pod_read_unaligned};

/// Whether both texts are ASCII.
#[inline]
pub fn both_ascii(backend: Backend, a: &str, b: &str) -> bool {
    dispatch(backend, IsAscii(a, b))
}

struct IsAscii<'a>(&'a str, &'a str);

impl Kernel for IsAscii<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> bool {
        let Self(a, b) = self;
        if a.len().max(b.len()) <= 16 {
            return lanes.high_bits::<16>(lanes.padded(a.as_bytes()))
                | lanes.high_bits::<16>(lanes.padded(b.as_bytes()))
                == 0;
        }
        let mut any = lanes.splat(0);
        for text in [a, b] {
            let Some(last) = text.len().checked_sub(L::WORDS * 8) else {
                if text.is_ascii() { continue } else { return false }
            };
            any = lanes.or(any, pod_read_unaligned(&text.as_bytes()[last..]));
            for bytes in text.as_bytes().chunks_exact(L::WORDS * 8) {
                any = lanes.or(any, pod_read_unaligned(bytes));
            }
        }
        lanes.high_bits::<64>(cast(lanes.words(any))) == 0
    }
}

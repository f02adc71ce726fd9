//! Text as symbols: ASCII as the bytes it is, and anything else decoded.

use crate::{Engine, Symbol, sequence::OnSymbols};
use levkit_core::shorter_first;
use levkit_myers::word;
use levkit_simd::{Kernel, Lanes, dispatch};

/// The distance, or any number above `max` if it is above `max`.
pub(crate) fn bounded(engine: Engine, a: &str, b: &str, max: usize) -> usize {
    struct Short<'a>(Engine, &'a str, &'a str, usize);

    impl Kernel for Short<'_> {
        type Output = usize;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> usize {
            let Self(engine, a, b, max) = self;
            let (x, y) = shorter_first(a.as_bytes(), b.as_bytes());
            let ascii = match y.len() {
                0..=16 => {
                    lanes.high_bits::<16>(lanes.padded(x)) | lanes.high_bits::<16>(lanes.padded(y)) == 0
                }
                17..=64 => {
                    lanes.high_bits::<64>(lanes.padded(x)) | lanes.high_bits::<64>(lanes.padded(y)) == 0
                }
                _ => false,
            };
            if ascii { word::on_lanes(lanes, y, x) } else { long(engine, a, b, max) }
        }
    }
    dispatch(engine.backend, Short(engine, a, b, max))
}

#[inline(never)]
fn long(engine: Engine, a: &str, b: &str, max: usize) -> usize {
    struct Bounded(Engine, usize);

    impl OnSymbols for Bounded {
        type Output = usize;

        fn call<T: Symbol>(self, a: &[T], b: &[T]) -> usize {
            self.0.bounded(a, b, self.1)
        }
    }
    on_symbols(a, b, Bounded(engine, max))
}

pub(crate) fn on_symbols<W: OnSymbols>(a: &str, b: &str, work: W) -> W::Output {
    if a.is_ascii() && b.is_ascii() {
        return work.call(a.as_bytes(), b.as_bytes());
    }
    let mut buffers = [['\0'; word::LONGEST]; 2];
    let [a_buffer, b_buffer] = &mut buffers;
    if let (Some(a), Some(b)) = (decode(a, a_buffer), decode(b, b_buffer)) {
        return work.call(a, b);
    }
    work.call(&a.chars().collect::<Vec<_>>(), &b.chars().collect::<Vec<_>>())
}

fn decode<'a>(text: &str, buffer: &'a mut [char]) -> Option<&'a [char]> {
    let mut len = 0;
    for symbol in text.chars() {
        *buffer.get_mut(len)? = symbol;
        len += 1;
    }
    Some(&buffer[..len])
}

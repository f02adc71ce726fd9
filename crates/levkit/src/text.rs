//! Text as symbols: ASCII as the bytes it is, and anything else decoded.

use crate::{Backend, Engine, Symbol, sequence::OnSymbols, short};
use levkit_core::shorter_first;
use levkit_myers::word;
use levkit_simd::{
    Kernel, Lanes,
    bytemuck::{cast, pod_read_unaligned},
    dispatch,
};

/// The distance, or any number above `max` if it is above `max`.
#[inline]
pub(crate) fn bounded(engine: &Engine, a: &str, b: &str, max: usize) -> usize {
    let (x, y) = shorter_first(a.as_bytes(), b.as_bytes());
    if y.len() <= word::LONGEST {
        return short::ascii(engine.backend, x, y, max).unwrap_or_else(|| short::text(engine.backend, a, b));
    }
    long(engine, a, b, max)
}

fn long(engine: &Engine, a: &str, b: &str, max: usize) -> usize {
    if a.len().min(b.len()) / SCAN_PER_EDIT > max.saturating_add(4) && starts_differ(engine, a, b, max) {
        return usize::MAX;
    }
    if dispatch(engine.backend, IsAscii(a, b)) {
        engine.bounded(a.as_bytes(), b.as_bytes(), max)
    } else {
        decoded(engine, a, b, max)
    }
}

/// Scanning this many bytes for ASCII takes as long as [`starts_differ`] does for each edit allowed.
const SCAN_PER_EDIT: usize = 2048;

/// Whether the texts' first characters already prove a distance above `max`, so the rest need not be read.
///
/// A path within `max` passes within `max` of the corner of two equally long prefixes.
#[cold]
fn starts_differ(engine: &Engine, a: &str, b: &str, max: usize) -> bool {
    let end = |text: &str| text.char_indices().nth(8 * max + 32).map_or(text.len(), |(at, _)| at);
    bounded(engine, &a[..end(a)], &b[..end(b)], 2 * max) > 2 * max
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

#[inline(never)]
fn decoded(engine: &Engine, a: &str, b: &str, max: usize) -> usize {
    struct Bounded<'a>(&'a Engine, usize);

    impl OnSymbols for Bounded<'_> {
        type Output = usize;

        fn call<T: Symbol>(self, a: &[T], b: &[T]) -> usize {
            self.0.bounded(a, b, self.1)
        }
    }
    on_chars(a, b, Bounded(engine, max))
}

pub(crate) fn on_symbols<W: OnSymbols>(a: &str, b: &str, work: W) -> W::Output {
    if dispatch(Backend::current(), IsAscii(a, b)) {
        return work.call(a.as_bytes(), b.as_bytes());
    }
    on_chars(a, b, work)
}

fn on_chars<W: OnSymbols>(a: &str, b: &str, work: W) -> W::Output {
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

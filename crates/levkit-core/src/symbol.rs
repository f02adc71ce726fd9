use crate::input::Input;
use std::{fmt::Debug, hash::Hash};

/// An element of a slice that levkit can compare: `u8`, `u16`, `u32`, `u64` or `char`.
///
/// The trait is sealed. `levkit::tokens` turns any other `Hash + Eq` items into symbols.
pub trait Symbol: Copy + Ord + Hash + Debug + Default + Into<u64> + Send + Sync + 'static + Sealed {}

pub trait Sealed: Sized {
    /// How many of the value's low bytes can be other than zero.
    const BYTES: usize = size_of::<Self>();
    /// How many symbols fill a `u64`.
    const PER_WORD: usize = 8 / size_of::<Self>();

    /// The slice, with its type as a value.
    fn input(symbols: &[Self]) -> Input<'_>;

    /// The slice itself if this type is `u8`, which lets generic code take a byte kernel.
    #[inline(always)]
    fn as_bytes(_symbols: &[Self]) -> Option<&[u8]> {
        None
    }

    /// The first `PER_WORD` symbols, the first one lowest.
    #[inline(always)]
    fn word(symbols: &[Self]) -> u64
    where
        Self: Copy + Into<u64>,
    {
        let bits = 8 * size_of::<Self>();
        (0..Self::PER_WORD).fold(0, |word, at| word | symbols[at].into() << (at * bits))
    }
}

impl Sealed for u8 {
    #[inline(always)]
    fn input(symbols: &[u8]) -> Input<'_> {
        Input::U8(symbols)
    }

    #[inline(always)]
    fn as_bytes(symbols: &[u8]) -> Option<&[u8]> {
        Some(symbols)
    }

    #[inline(always)]
    fn word(symbols: &[u8]) -> u64 {
        let mut bytes = [0; 8];
        bytes.copy_from_slice(&symbols[..8]);
        u64::from_le_bytes(bytes)
    }
}

impl Sealed for u16 {
    #[inline(always)]
    fn input(symbols: &[u16]) -> Input<'_> {
        Input::U16(symbols)
    }
}

impl Sealed for u32 {
    #[inline(always)]
    fn input(symbols: &[u32]) -> Input<'_> {
        Input::U32(symbols)
    }
}

impl Sealed for u64 {
    #[inline(always)]
    fn input(symbols: &[u64]) -> Input<'_> {
        Input::U64(symbols)
    }
}

impl Sealed for char {
    const BYTES: usize = 3;

    #[inline(always)]
    fn input(symbols: &[char]) -> Input<'_> {
        Input::U32(bytemuck::cast_slice(symbols))
    }
}

impl Symbol for u8 {}
impl Symbol for u16 {}
impl Symbol for u32 {}
impl Symbol for u64 {}
impl Symbol for char {}

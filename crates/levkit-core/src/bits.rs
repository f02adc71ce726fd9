//! Words as sets of bits.

/// A word with its lowest `count` bits set, or all.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { !0 }
}

/// The places of the bits that are set, lowest first.
#[inline(always)]
pub fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let lowest = (word != 0).then_some(word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
            lowest
        },
    )
}

/// `str::is_ascii`, for short texts. Its words overlap, which spares loops whose ends the processor would mispredict.
#[inline]
pub fn is_ascii(text: &str) -> bool {
    let bytes = text.as_bytes();
    if !(8..=40).contains(&bytes.len()) {
        return text.is_ascii();
    }
    let word = |at: usize| {
        bytes[at.min(bytes.len() - 8)..].first_chunk().map_or(0, |&word| u64::from_ne_bytes(word))
    };
    (word(0) | word(8) | word(16) | word(24) | word(32)) & 0x8080_8080_8080_8080 == 0
}

//! Short inputs as whole words. No load passes an input's end, and hardly a branch depends on its length,
//! which the processor cannot predict.

use crate::block;
use std::hint::select_unpredictable as pick;

/// `bytes`, the first one lowest, followed by zeros. `WORDS` is at least 2, and holds them all.
#[inline(always)]
pub(crate) fn padded_words<const WORDS: usize>(bytes: &[u8]) -> [u64; WORDS] {
    let (mut words, len) = ([0; WORDS], bytes.len());
    debug_assert!(len <= 8 * WORDS);
    if WORDS > 2 && len >= 8 {
        for (at, word) in words.iter_mut().enumerate() {
            let start = (8 * at).min(len - 8);
            let loaded = u64::from_le_bytes(block(bytes, start).unwrap_or_default());
            *word = pick(8 * at < len, loaded.wrapping_shr(8 * (8 * at - start) as u32), 0);
        }
    } else if len >= 4 {
        let quad = |at| u64::from(u32::from_le_bytes(block(bytes, at).unwrap_or_default()));
        let second = 4.min(len - 4);
        let last_eight = quad(len - 4 - second) | quad(len - 4) << 32;
        words[0] = quad(0) | quad(second) << (8 * second);
        words[1] = pick(len > 8, last_eight.wrapping_shr(8 * (16 - len) as u32), 0);
    } else if len > 0 {
        let byte = |at: usize| u64::from(bytes[at]) << (8 * at);
        words[0] = byte(0) | byte(len / 2) | byte(len - 1);
    }
    words
}

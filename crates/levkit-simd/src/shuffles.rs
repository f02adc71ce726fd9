//! [`Lanes::padded`] for a back end that shuffles bytes.

use crate::{Lanes, block, padded::padded_words};

#[inline(always)]
pub(crate) fn padded_by_shuffles<L: Lanes, const N: usize>(lanes: L, bytes: &[u8]) -> [u8; N] {
    let mut padded = [0; N];
    if N == 64 && bytes.len() >= 16 {
        in_pieces::<L, 16>(lanes, bytes, &mut padded, &const { unfolding::<16, 65>() });
    } else if N >= 32 && bytes.len() >= 8 {
        in_pieces::<L, 8>(lanes, bytes, &mut padded, &const { unfolding::<8, 33>() });
    } else if bytes.len() >= 4 {
        in_pieces::<L, 4>(lanes, bytes, &mut padded, &const { unfolding::<4, 17>() });
    } else {
        padded[..8].copy_from_slice(&padded_words::<2>(bytes)[0].to_le_bytes());
    }
    padded
}

/// Loads four pieces of `PIECE` bytes, of which the later ones stop at the end, and moves each byte to its place.
#[inline(always)]
fn in_pieces<L: Lanes, const PIECE: usize>(lanes: L, bytes: &[u8], padded: &mut [u8], orders: &[[u8; 64]]) {
    let (len, mut loaded) = (bytes.len(), [0; 64]);
    for (at, piece) in loaded.as_chunks_mut::<PIECE>().0[..4].iter_mut().enumerate() {
        let start = if at == 3 { len - PIECE } else { (PIECE * at).min(len - PIECE) };
        *piece = block(bytes, start).unwrap_or([0; PIECE]);
    }
    for at in 0..PIECE / 4 {
        let shuffled = lanes.shuffled(loaded.as_chunks().0[at], orders[len].as_chunks().0[at]);
        padded[16 * at..][..16].copy_from_slice(&shuffled);
    }
}

/// For each length, where [`in_pieces`] finds each byte in its 16.
const fn unfolding<const PIECE: usize, const LENGTHS: usize>() -> [[u8; 64]; LENGTHS] {
    let (mut table, mut len) = ([[0x80; 64]; LENGTHS], PIECE);
    while len < LENGTHS {
        let mut at = 0;
        while at < len {
            let overlap = (at / PIECE * PIECE + PIECE).saturating_sub(len);
            table[len][at] = ((at + overlap) % 16) as u8;
            at += 1;
        }
        len += 1;
    }
    table
}

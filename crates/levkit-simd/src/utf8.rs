//! Short text as symbols of 16 bits, with no branch on its characters.
//!
//! Each byte is decoded as if a character started there. A shuffle then drops the places where none does.

use crate::Lanes;

/// A text of up to `N` bytes (16, 32 or 64), with no character above 16 bits.
pub struct Utf8<const N: usize> {
    bytes: [u8; N],
    /// A bit for each byte at which a character starts.
    starts: u64,
}

impl<const N: usize> Utf8<N> {
    /// `None` if a character has four bytes.
    #[inline(always)]
    pub fn new<L: Lanes>(lanes: L, text: &str) -> Option<Self> {
        let bytes = lanes.padded::<N>(text.as_bytes());
        let (mut leads, mut of_four) = (bytes, bytes);
        for at in 0..N {
            leads[at] = if bytes[at] as i8 >= -0x40 { 0xFF } else { 0 };
            of_four[at] = bytes[at].saturating_sub(0x70);
        }
        let inside = u64::MAX.checked_shr(64 - text.len() as u32).unwrap_or(0);
        (lanes.high_bits(of_four) == 0).then_some(Self { bytes, starts: lanes.high_bits(leads) & inside })
    }

    /// The number of characters.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.starts.count_ones() as usize
    }

    /// Writes each character as a `u16`, and then some zeros, into `2 × N` bytes.
    #[inline(always)]
    pub fn decode<L: Lanes>(&self, lanes: L, room: &mut [u8]) {
        let (first, second) = (self.bytes, lanes.later_bytes(self.bytes));
        let (third, mut symbols) = (lanes.later_bytes(second), [0u16; N]);
        for at in 0..N {
            let lead = u16::from(first[at]);
            let two = lead << 6 | u16::from(second[at] & 0x3F);
            let three = two << 6 | u16::from(third[at] & 0x3F);
            let longer = if lead < 0xE0 { two & 0x7FF } else { three };
            symbols[at] = if lead < 0x80 { lead } else { longer };
        }
        let mut end = 0;
        for (at, eight) in symbols.as_chunks::<8>().0.iter().enumerate() {
            let starts = (self.starts >> (8 * at)) as u8;
            let kept = lanes.shuffled(pulp::cast(*eight), KEEP[usize::from(starts)]);
            room[end..end + 16].copy_from_slice(&kept);
            end += 2 * starts.count_ones() as usize;
        }
    }
}

/// For each set of eight symbols, the shuffle that moves those to the front.
static KEEP: [[u8; 16]; 256] = {
    let (mut table, mut set) = ([[0x80; 16]; 256], 0);
    while set < 256 {
        let (mut byte, mut end) = (0, 0);
        while byte < 16 {
            if set >> (byte / 2) & 1 == 1 {
                table[set][end] = byte;
                end += 1;
            }
            byte += 1;
        }
        set += 1;
    }
    table
};

//! A byte for each word of two sentences. A `HashMap` would take several times as long as their alignment.

/// Twice the pieces that there may be. With so few, no choice of words can make the table slow.
const SLOT_BITS: u32 = 9;

/// The numbers of the pieces of `a`, and then those of `b`; or `None` if `a` has too many. A number is one more than
/// the piece's first place in `a`, or 0 if it has none.
pub(crate) fn numbered(a: &[&str], b: &[&str]) -> Option<Vec<u8>> {
    let (last, mut slots) = (u8::try_from(a.len()).ok()?, [0u8; 1 << SLOT_BITS]);
    let mut number = |piece: &str, if_new: u8| {
        let byte = |at: usize| piece.as_bytes().get(at).copied().unwrap_or(0);
        let len = piece.len();
        let sample = u32::from_le_bytes([byte(0), byte(len / 2), byte(len.wrapping_sub(1)), len as u8]);
        let mut at = (sample.wrapping_mul(0x9E37_79B1) >> (32 - SLOT_BITS)) as usize;
        while slots[at] != 0 && a[usize::from(slots[at]) - 1] != piece {
            at = (at + 1) % slots.len();
        }
        if slots[at] == 0 {
            slots[at] = if_new;
        }
        slots[at]
    };
    let mut numbers = Vec::with_capacity(a.len() + b.len());
    numbers.extend(a.iter().zip(1..=last).map(|(piece, place)| number(piece, place)));
    numbers.extend(b.iter().map(|piece| number(piece, 0)));
    Some(numbers)
}

#[cfg(test)]
mod tests {
    #[test]
    fn pieces_with_one_sample_stay_apart() {
        assert_eq!(
            super::numbered(&["bead", "brad", "bead"], &["brad", "", "blad"]),
            Some(vec![1, 2, 1, 2, 0, 0])
        );
        assert_eq!(super::numbered(&["a"; 256], &[]), None);
    }
}

//! The counts behind Jaro's similarity (Jaro, 1989).
//!
//! Each character of one text pairs with the first free equal character of the other that is within *reach*: half
//! the longer length, less one. Either text may go first, because each character's places pair off in order.

use crate::pattern::{Pattern, Text};
use levkit_core::{low_bits, numbering::Numbering};

/// How two texts pair off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paired {
    /// The pairs of equal characters.
    pub pairs: usize,
    /// The places at which the paired characters of one text, in order, differ from those of the other.
    pub misplaced: usize,
}

/// `pattern` is that of `a`.
pub fn paired(pattern: &Pattern, a: Text, b: Text) -> Paired {
    debug_assert_eq!(pattern.len(), a.len);
    let reach = (a.len.max(b.len) / 2).saturating_sub(1);
    if pattern.is_short() { in_a_word(pattern, b, reach) } else { by_queues(a, b, reach) }
}

fn in_a_word(pattern: &Pattern, text: Text, reach: usize) -> Paired {
    let (mut near, mut free, mut at) = (low_bits(reach + 1), !0u64, 0);
    // For each paired character of the text, its places in the pattern.
    let (mut wanted, mut pairs) = ([0; 65], 0);
    pattern.for_places(text, |places| {
        let open = places & near & free;
        free ^= open & open.wrapping_neg();
        wanted[pairs] = places;
        pairs += usize::from(open != 0);
        near = near << 1 | u64::from(at < reach);
        at += 1;
    });
    let (mut taken, mut misplaced) = (!free, 0);
    for places in &wanted[..pairs] {
        misplaced += usize::from(places & taken & taken.wrapping_neg() == 0);
        taken &= taken - 1;
    }
    Paired { pairs, misplaced }
}

/// In linear time: the places in `a` of each character wait in a queue.
fn by_queues(a: Text, b: Text, reach: usize) -> Paired {
    const NONE: usize = usize::MAX;
    let mut numbers = Numbering::of_symbols(128);
    let symbols: Vec<usize> = a.text.chars().map(|symbol| numbers.add(symbol.into())).collect();
    let (mut first, mut next) = (vec![NONE; numbers.count()], vec![NONE; a.len]);
    for (at, &symbol) in symbols.iter().enumerate().rev() {
        next[at] = std::mem::replace(&mut first[symbol], at);
    }
    let (mut taken, mut wanted) = (vec![false; a.len], Vec::with_capacity(a.len.min(b.len)));
    for (at, symbol) in b.text.chars().enumerate() {
        let Some(symbol) = numbers.get(symbol.into()) else { continue };
        let place = &mut first[symbol];
        while *place < at.saturating_sub(reach) {
            *place = next[*place];
        }
        if *place <= at + reach {
            (taken[*place], *place) = (true, next[*place]);
            wanted.push(symbol);
        }
    }
    let paired = symbols.iter().zip(&taken).filter(|(_, taken)| **taken);
    Paired { pairs: wanted.len(), misplaced: paired.zip(&wanted).filter(|((a, _), b)| a != b).count() }
}

#[cfg(test)]
mod tests {
    use super::{Paired, Pattern, Text, by_queues, paired};

    #[test]
    fn a_swap_misplaces_two_characters() {
        let (a, b, mut pattern) = (Text::new("MARTHA"), Text::new("MARHTA"), Pattern::default());
        pattern.set(a);
        assert_eq!([paired(&pattern, a, b), by_queues(a, b, 2)], [Paired { pairs: 6, misplaced: 2 }; 2]);
    }
}

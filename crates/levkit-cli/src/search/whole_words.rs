//! Hits that start and end where words do, as grep's `-w` has them.

use levkit_text::{Symbols, Vocabulary};
use std::{cmp::Reverse, collections::BTreeMap, ops::Range};
use unicode_width::UnicodeWidthChar;

fn is_in_word(symbol: char) -> bool {
    symbol.is_alphanumeric() || symbol == '_' || symbol.width() == Some(0)
}

/// The bytes and the distance of each hit of `pattern` in `line` that has no part of a word beside it. Where
/// two overlap the closer wins, and then the one with more of a word at its ends.
pub(super) fn hits(
    vocabulary: &Vocabulary,
    pattern: &Symbols,
    line: &[u8],
    max: usize,
) -> Vec<(Range<usize>, usize)> {
    let first = |bytes: &[u8]| {
        bytes[..bytes.len().min(4)].utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next())
    };
    let last = |bytes: &[u8]| {
        bytes[bytes.len().saturating_sub(4)..]
            .utf8_chunks()
            .last()
            .filter(|chunk| chunk.invalid().is_empty())
            .and_then(|chunk| chunk.valid().chars().next_back())
    };
    let is_boundary = |at: &usize| line.get(*at).is_none_or(|byte| byte & 0xC0 != 0x80);
    let (word_after, word_before) = (
        |at: usize| first(&line[at..]).is_some_and(is_in_word),
        |at: usize| last(&line[..at]).is_some_and(is_in_word),
    );

    let (longest, mut candidates) = (pattern.count().saturating_add(max), Vec::new());
    for start in (0..line.len()).filter(is_boundary).filter(|&start| !word_before(start)) {
        // No symbol of ordinary text takes this many bytes, so a long word ends the look ahead.
        let limit = start.saturating_add(longest.saturating_mul(64)).min(line.len());
        for end in (start + 1..=limit).filter(is_boundary).filter(|&end| !word_after(end)) {
            let symbols = vocabulary.symbols(&line[start..end]);
            if symbols.count() > longest {
                break;
            }
            let loose_ends = usize::from(!word_after(start)) + usize::from(!word_before(end));
            candidates.extend(
                pattern.within(&symbols, max).map(|distance| (distance, loose_ends, start, Reverse(end))),
            );
        }
    }
    candidates.sort_unstable();
    let mut taken = BTreeMap::new();
    for (distance, _, start, Reverse(end)) in candidates {
        if taken.range(..end).next_back().is_none_or(|(_, &(other_end, _))| other_end <= start) {
            taken.insert(start, (end, distance));
        }
    }
    taken.into_iter().map(|(start, (end, distance))| (start..end, distance)).collect()
}

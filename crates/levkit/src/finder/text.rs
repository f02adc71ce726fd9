//! Walks a text by symbols, while its offsets stay those of the input.

use levkit_core::{
    input::{Input, numbers},
    match_input,
};
use levkit_myers::search::Scan;
use std::{borrow::Cow, iter::from_fn, ops::Range};

/// Reads `range` up to the next end that `scan` finds. Returns the offset of that end, and its distance.
pub(super) fn next_end(scan: &mut Scan, text: Input, range: Range<usize>) -> Option<(usize, usize)> {
    match_input!(
        text.part(range.clone()),
        |text| {
            let mut symbols = text.chars();
            scan.next_end(&mut from_fn(|| Some((symbols.next()?.into(), range.end - symbols.as_str().len()))))
        },
        |symbols| scan.next_end(&mut numbers(symbols).zip(range.start + 1..)),
    )
}

/// Reads `range` backwards. Returns the offset of the last end that `scan` finds, which is a start.
pub(super) fn last_start(scan: &mut Scan, text: Input, range: Range<usize>) -> Option<usize> {
    fn last(scan: &mut Scan, mut symbols: impl Iterator<Item = (u64, usize)>) -> Option<usize> {
        from_fn(|| scan.next_end(&mut symbols)).last().map(|(start, _)| start)
    }
    // A hit is short beside the text, so one loop for all slices is fast enough.
    let start = match_input!(
        text.part(range.clone()),
        |text| last(scan, text.char_indices().rev().map(|(at, symbol)| (symbol.into(), at))),
        |symbols| {
            let mut symbols = numbers(symbols).enumerate();
            let next: &mut dyn FnMut() -> _ = &mut || symbols.next_back().map(|(at, symbol)| (symbol, at));
            last(scan, from_fn(next))
        },
    );
    start.map(|start| range.start + start)
}

/// A byte for each of up to `count` symbols from `offset` on. Equal symbols give equal bytes. They are
/// borrowed only if each symbol takes one offset.
pub(super) fn digest(text: Input, offset: usize, count: usize) -> Cow<[u8]> {
    let folded = |symbol: u64| [32, 16, 8].iter().fold(symbol, |bits, half| bits ^ bits >> half) as u8;
    if let Input::Text(text) = text {
        let ascii = &text.as_bytes()[offset..offset.saturating_add(count).min(text.len())];
        if ascii.is_ascii() {
            return ascii.into();
        }
    }
    match text.part(offset..text.after(offset, count)) {
        Input::U8(bytes) => bytes.into(),
        part => match_input!(part, |text| last_bytes(text), |symbols| numbers(symbols).map(folded).collect())
            .into(),
    }
}

/// The last byte of each character, which varies most.
fn last_bytes(text: &str) -> Vec<u8> {
    let (mut digest, mut len) = (vec![0; text.len()], 0);
    for run in text.as_bytes().chunks(64) {
        if run.is_ascii() {
            digest[len..][..run.len()].copy_from_slice(run);
            len += run.len();
            continue;
        }
        for &byte in run {
            let starts_character = byte as i8 >= -0x40;
            len += usize::from(starts_character);
            digest[len - 1] = byte;
        }
    }
    digest.truncate(len);
    digest
}

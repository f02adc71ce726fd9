//! Copies pairs into their groups, if they fit a lane.
//!
//! For words this is half of all the work, and one wrong guess at a branch would double it. So up to 64 bytes,
//! the number of loads depends only on the pair's class, and they overlap as far as its length needs.

use crate::group::{Block, Group, Groups, LONGEST};
use levkit_core::{
    Symbol,
    affix::without_affixes,
    input::{Input, numbers},
    match_input, shorter_first,
};
use levkit_simd::{
    Lanes, Utf8,
    bytemuck::{cast, cast_slice, cast_slice_mut},
};
use std::hint::select_unpredictable;

/// The most pairs in one call.
pub const CHUNK: usize = 128;
/// The most bytes that a vector or a few take at once.
const SHORT: usize = 64;

/// Pairs on their way into groups.
pub struct Chunk<'a> {
    pub(crate) groups: &'a mut Groups,
    pub(crate) pairs: &'a [(Input<'a>, Input<'a>)],
    /// The caller's number for the first pair.
    pub(crate) place: usize,
    /// Empties a group that is full.
    pub(crate) settle: &'a mut dyn FnMut(&mut Group),
    /// Takes the index of each pair that is too long, or has a symbol above 16 bits.
    pub(crate) declined: &'a mut Vec<usize>,
}

/// Copies the pairs of ASCII first, and then the others. Which is which is known too late to branch on.
pub(crate) fn run<L: Lanes>(lanes: L, Chunk { groups, pairs, place, settle, declined }: Chunk) {
    debug_assert!(pairs.len() <= CHUNK);
    lanes.enter(
        #[inline(always)]
        move || {
            let (mut others, mut at) = (Others { indices: [0; _], count: 0 }, 0);
            while let Some(pair) = pairs.get(at) {
                let is_held = match bytes(pair) {
                    Some((_, long)) if long.len() <= 16 => {
                        let group = groups.of(16, false);
                        at = words(lanes, group, place, pairs, at, &mut others);
                        if group.count == L::LANES {
                            settle(group);
                        }
                        continue;
                    }
                    Some(bytes) if bytes.1.len() <= 32 => {
                        ascii::<L, 32>(lanes, groups, place + at, bytes, settle)
                    }
                    Some(bytes) if bytes.1.len() <= SHORT => {
                        ascii::<L, SHORT>(lanes, groups, place + at, bytes, settle)
                    }
                    Some(bytes) => {
                        bytes.1.len() <= groups.longest
                            && long_ascii(lanes, groups, place + at, bytes, settle)
                    }
                    None => false,
                };
                others.push_unless(is_held, at);
                at += 1;
            }
            for at in others.indices[..others.count].iter().map(|&at| usize::from(at)) {
                let (a, b) = pairs[at];
                let group = match (a, b, a.end().max(b.end())) {
                    _ if const { L::COMPARED_BYTES == 0 } => symbols(groups, place + at, a, b),
                    (Input::Text(a), Input::Text(b), ..=16) => text::<L, 16>(lanes, groups, place + at, a, b),
                    (Input::Text(a), Input::Text(b), ..=32) => text::<L, 32>(lanes, groups, place + at, a, b),
                    (Input::Text(a), Input::Text(b), ..=SHORT) => {
                        text::<L, SHORT>(lanes, groups, place + at, a, b)
                    }
                    _ => symbols(groups, place + at, a, b),
                };
                match group {
                    Some(group) if group.count == L::LANES => settle(group),
                    Some(_) => {}
                    None => declined.push(at),
                }
            }
        },
    );
}

/// The pairs of a chunk that are not held as ASCII.
struct Others {
    indices: [u8; CHUNK],
    count: usize,
}

impl Others {
    #[inline(always)]
    fn push_unless(&mut self, is_held: bool, at: usize) {
        self.indices[self.count % CHUNK] = at as u8;
        self.count += usize::from(!is_held);
    }
}

/// The bytes of a pair that may be ASCII, the shorter first.
#[inline(always)]
fn bytes<'a>(pair: &(Input<'a>, Input<'a>)) -> Option<(&'a [u8], &'a [u8])> {
    match *pair {
        (Input::Text(a), Input::Text(b)) => Some(shorter_first(a.as_bytes(), b.as_bytes())),
        (Input::U8(a), Input::U8(b)) => Some(shorter_first(a, b)),
        _ => None,
    }
}

/// [`ascii`] for the pairs of up to 16 bytes from `at` on. Returns the index at which they or the room end.
/// In a loop of its own, the group's count stays in a register. Justified by typos in the peer benchmark.
#[inline(always)]
fn words<L: Lanes>(
    lanes: L,
    group: &mut Group,
    place: usize,
    pairs: &[(Input, Input)],
    mut at: usize,
    others: &mut Others,
) -> usize {
    group.blocks(2, 2);
    let (mut count, rooms) = (group.count, group.blocks.as_chunks_mut::<2>().0);
    let end = rooms.len().min(L::LANES);
    while count < end
        && let Some((short, long)) = pairs.get(at).and_then(bytes)
        && long.len() <= 16
    {
        let blocks = [lanes.padded::<16>(short), lanes.padded::<16>(long)];
        (rooms[count], group.places[count]) = (cast(blocks), place + at);
        (group.rows[count], group.gaps[count]) = (short.len() as i16, (long.len() - short.len()) as i16);
        let is_ascii = lanes.high_bits(blocks[0]) | lanes.high_bits(blocks[1]) == 0;
        others.push_unless(is_ascii, at);
        (count, at) = (count + usize::from(is_ascii), at + 1);
    }
    group.count = count;
    at
}

/// Holds up to `N` bytes, which is a class, if they are ASCII.
#[inline(always)]
fn ascii<L: Lanes, const N: usize>(
    lanes: L,
    groups: &mut Groups,
    place: usize,
    (short, long): (&[u8], &[u8]),
    settle: &mut dyn FnMut(&mut Group),
) -> bool {
    let (first, second) = (lanes.padded::<N>(short), lanes.padded::<N>(long));
    let is_ascii = lanes.high_bits(first) | lanes.high_bits(second) == 0;
    let group = groups.of(N, false);
    let room: &mut [u8] = cast_slice_mut(group.blocks(N / 8, N / 8));
    room[..N].copy_from_slice(&first);
    room[N..].copy_from_slice(&second);
    if group.add_if(is_ascii, place, short.len(), long.len()) == L::LANES {
        settle(group);
    }
    is_ascii
}

/// Holds more than [`SHORT`] bytes, if what differs between the two is ASCII.
#[inline(always)]
fn long_ascii<L: Lanes>(
    lanes: L,
    groups: &mut Groups,
    place: usize,
    (short, long): (&[u8], &[u8]),
    settle: &mut dyn FnMut(&mut Group),
) -> bool {
    let (short, long) = trimmed(short, long);
    let group = groups.of(long.len(), false);
    let side = group.side;
    let (first, second) = group.blocks(2 * side, 2 * side).split_at_mut(side);
    let is_ascii = (padded(lanes, short, first) | padded(lanes, long, second)) & 0x8080_8080_8080_8080 == 0;
    if group.add_if(is_ascii, place, short.len(), long.len()) == L::LANES {
        settle(group);
    }
    is_ascii
}

/// Without the common prefix and suffix, if one of them is half of a long input. A pair that is nearly equal
/// would otherwise take longer in a lane than alone. To trim less costs more than it saves.
#[inline(always)]
fn trimmed<'a, T: Symbol>(short: &'a [T], long: &'a [T]) -> (&'a [T], &'a [T]) {
    let half = short.len() / 2;
    let is_half_equal = || long.starts_with(&short[..half]) || long.ends_with(&short[short.len() - half..]);
    if short.len() > SHORT && is_half_equal() { without_affixes(short, long) } else { (short, long) }
}

/// Fills `blocks` with `bytes` and then zeros. Returns a word with each bit that any of the bytes has.
#[inline(always)]
fn padded<L: Lanes>(lanes: L, bytes: &[u8], blocks: &mut [Block]) -> u64 {
    let (whole, rest) = bytes.as_chunks::<16>();
    let mut last: Block = cast(match bytes.last_chunk() {
        Some(&last) => (u128::from_le_bytes(last) >> 8 >> (120 - 8 * rest.len())).to_le_bytes(),
        None => lanes.padded::<16>(bytes),
    });
    let ((copies, after), mut any) = (blocks.split_at_mut(whole.len()), last);
    for (copy, &block) in copies.iter_mut().zip(whole) {
        *copy = cast(block);
        any = [any[0] | copy[0], any[1] | copy[1]];
    }
    for block in after {
        *block = std::mem::take(&mut last);
    }
    any[0] | any[1]
}

/// Holds two texts of up to `N` bytes, decoded in vectors, and gives their group.
#[inline(always)]
fn text<'a, L: Lanes, const N: usize>(
    lanes: L,
    groups: &'a mut Groups,
    place: usize,
    a: &str,
    b: &str,
) -> Option<&'a mut Group> {
    let (a, b) = (Utf8::<N>::new(lanes, a)?, Utf8::<N>::new(lanes, b)?);
    let (short, long) = (a.count().min(b.count()), a.count().max(b.count()));
    let group = groups.of(long, true);
    let (first, second) = select_unpredictable(a.count() <= b.count(), (&a, &b), (&b, &a));
    // A constant number of bytes, so that no loop depends on the class. The next pairs overwrite the excess.
    let (room, side) = group.room(4 * N);
    first.decode(lanes, &mut room[..2 * N]);
    second.decode(lanes, &mut room[side..][..2 * N]);
    group.add_if(true, place, short, long);
    Some(group)
}

/// Holds any two inputs that fit, and gives their group.
fn symbols<'a>(groups: &'a mut Groups, place: usize, a: Input, b: Input) -> Option<&'a mut Group> {
    let (longest, mut for_short, mut for_long) = (groups.longest, None, None);
    let most_offsets = |input| match input {
        // No character of 16 bits has more than three bytes. Text that starts in ASCII hardly has any such.
        Input::Text(text) if !text.as_bytes().first_chunk::<16>().is_some_and(|start| start.is_ascii()) => {
            3 * longest
        }
        _ => longest,
    };
    let room = match a.end().max(b.end()) {
        // Clearing the room for the longest inputs would take a tenth of a word's time.
        ..=SHORT => &mut for_short.insert([0; 2 * SHORT])[..],
        _ if a.end() > most_offsets(a) || b.end() > most_offsets(b) => return None,
        _ => &mut for_long.insert([0; 2 * LONGEST])[..2 * longest],
    };
    let (first, second) = room.split_at_mut(room.len() / 2);
    let (short, long) = shorter_first(narrowed(a, first)?, narrowed(b, second)?);
    let (short, long) = trimmed(short, long);
    let group = groups.of(long.len(), true);
    let (room, side) = group.room(2 * size_of::<Block>() * group.side);
    room[..2 * short.len()].copy_from_slice(cast_slice(short));
    room[side..][..2 * long.len()].copy_from_slice(cast_slice(long));
    group.add_if(true, place, short.len(), long.len());
    Some(group)
}

/// The symbols in 16 bits each, if they and their number fit.
fn narrowed<'a>(input: Input, room: &'a mut [u16]) -> Option<&'a [u16]> {
    fn fill(symbols: impl Iterator<Item = u64>, room: &mut [u16]) -> Option<&[u16]> {
        let (mut count, mut any) = (0, 0);
        for symbol in symbols {
            *room.get_mut(count)? = symbol as u16;
            (count, any) = (count + 1, any | symbol);
        }
        (any <= u16::MAX.into()).then(|| &room[..count])
    }
    match_input!(input, |text| fill(text.chars().map(u64::from), room), |symbols| fill(
        numbers(symbols),
        room
    ))
}

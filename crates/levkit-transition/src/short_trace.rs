//! An alignment of a few hundred bytes with a few edits, as of a read.
//!
//! Such a pair is bound by the branches that the processor mispredicts. Copies with room on both sides let every slide be one
//! comparison of 64 bytes, so one front with no branch in it beats two.

use levkit_core::{
    Op,
    attempt::{Attempt, extrapolate},
    inputs::Inputs,
    path::{Path, Run},
    ties::Ways,
};
use levkit_simd::{Backend, Kernel, Lanes, block, dispatch};

const LONGEST: usize = 320;
/// A front of this many fills a cache line. With more, clearing them all takes much of the time.
pub(crate) const MOST_EDITS: usize = 14;
/// The cost at which the rate of edits is judged.
const LOOK: usize = 8;
/// What lies before and after a copy. It may equal the other input, because slides are cut off at the ends.
const ROOM: usize = 64;
/// The slot of diagonal 0.
const ORIGIN: usize = MOST_EDITS + 1;

type Copy = [u8; ROOM + LONGEST + MOST_EDITS + 2 + ROOM];

/// As [`trace`](crate::trace), for inputs that it [`traces_at_once`], and a `limit` from the gap between their lengths to [`MOST_EDITS`].
pub(crate) fn trace(
    backend: Backend,
    a: &[u8],
    b: &[u8],
    limit: usize,
    give_up_above: usize,
    path: &mut Path,
) -> Attempt {
    dispatch(backend, Short { a, b, limit, give_up_above, path })
}

/// Whether the inputs are short enough for an alignment's quickest kernel.
#[inline]
pub fn traces_at_once(backend: Backend, inputs: Inputs) -> bool {
    let fits =
        |(a, b): (&[u8], &[u8])| a.len().max(b.len()) <= LONGEST && a.len().abs_diff(b.len()) <= MOST_EDITS;
    inputs.as_bytes().is_some_and(fits) && backend.compares_bytes()
}

struct Short<'a> {
    a: &'a [u8],
    b: &'a [u8],
    limit: usize,
    give_up_above: usize,
    path: &'a mut Path,
}

/// Which of the 64 bytes from these places of the copies on are equal.
#[inline(always)]
fn equal<L: Lanes>(lanes: L, copies: &[Copy; 2], x: usize, y: usize) -> u64 {
    match (block(&copies[0], x), block(&copies[1], y)) {
        (Some(x), Some(y)) => lanes.equal_bytes::<64>(x, y),
        _ => 0,
    }
}

impl Kernel for Short<'_> {
    type Output = Attempt;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Attempt {
        let Self { a, b, limit, give_up_above, path } = self;
        if const { L::COMPARED_BYTES < 64 } {
            unreachable!("it suits only back ends that compare bytes");
        }
        let mut copies: [Copy; 2] = [[0; _], [1; _]];
        copies[0][ROOM..][..a.len()].copy_from_slice(a);
        copies[1][ROOM..][..b.len()].copy_from_slice(b);
        // For each cost and each diagonal, the row after the furthest. The first front stands for no cost at all.
        let (mut fronts, corner) = ([[0u16; 2 * ORIGIN + 2]; MOST_EDITS + 2], ORIGIN + b.len() - a.len());
        let mut cost = 0;
        loop {
            let [before, front] = &mut fronts[cost..cost + 2] else { unreachable!("two fronts") };
            let spare = limit - cost;
            let slots = (ORIGIN - cost.min(a.len())).max(corner.saturating_sub(spare))
                ..(ORIGIN + cost.min(b.len())).min(corner + spare) + 1;
            for slot in slots {
                let [left, here, right] =
                    [0, 1, 2].map(|at| usize::from(before[(slot + at - 1) % (2 * ORIGIN + 2)]));
                let (mut row, end) =
                    (here.max(right).max(left.saturating_sub(1)), a.len().min(b.len() + ORIGIN - slot));
                loop {
                    let matches =
                        equal(lanes, &copies, ROOM + row, ROOM + row + slot - ORIGIN).trailing_ones();
                    row += matches as usize;
                    if matches < 64 {
                        break;
                    }
                }
                front[slot % (2 * ORIGIN + 2)] = row.min(end) as u16 + 1;
            }
            if usize::from(front[corner]) > a.len() {
                break;
            }
            if cost == limit || cost == LOOK {
                // One edit's benefit of the doubt, because a few edits often fall close together.
                let estimate = extrapolate(
                    cost.saturating_sub(1),
                    front.iter().copied().max().unwrap_or(0).into(),
                    a.len(),
                );
                if cost == limit || estimate > give_up_above {
                    return Attempt::Beyond { at_least: cost + 1, estimate: estimate.max(cost + 1) };
                }
            }
            cost += 1;
        }

        for front in fronts[..=cost].iter().rev() {
            let mut matches = 0;
            loop {
                let more =
                    equal(lanes, &copies, path.row.wrapping_sub(matches), path.column.wrapping_sub(matches))
                        .leading_ones();
                matches += more as usize;
                if more < 64 {
                    break;
                }
            }
            path.back(Run::of(Op::Match, matches.min(path.row).min(path.column)));
            if !path.is_inside() {
                break;
            }
            let slot = ORIGIN + path.column - path.row;
            let [diagonal, deletion] =
                [slot, slot + 1].map(|slot| path.row <= usize::from(front[slot % (2 * ORIGIN + 2)]));
            path.back(Run::of(
                Ways { diagonal, deletion, insertion: !(diagonal || deletion) }.preferred(),
                1,
            ));
        }
        Attempt::Exact(cost)
    }
}

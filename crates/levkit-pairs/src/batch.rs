//! Sorts pairs into groups as they come, and settles each group that is full.

use crate::{
    band::Band,
    copy::Chunk,
    group::{Group, Groups, LONGEST, MOST_LANES},
    matrices::Matrices,
};
use levkit_core::input::Input;

/// The excess that a first, narrow sweep proves. Set by dna-150-5pct.
const NARROW_EXCESS: i16 = 17;
/// That sweep is tried where it is this many times narrower than the whole.
const NARROWER: usize = 4;

/// Which pairs are worth a lane.
#[derive(Clone, Copy)]
pub struct Limits {
    /// Any number above this will do for a distance above it.
    pub max: usize,
    /// The most symbols in an input, from 64 to [`LONGEST`].
    pub longest: usize,
    /// The fewest pairs for which a sweep is faster than taking them one by one.
    pub fewest: usize,
}

/// Some pairs' distances.
pub enum Settled<'a> {
    /// The places of a group's pairs, and their distances.
    Group(&'a [usize], &'a [i16]),
    /// The place and the distance of pairs that fit no lane.
    Alone(&'a [(usize, usize)]),
}

impl Settled<'_> {
    /// Puts what `answer` makes of each distance in its place.
    #[inline]
    pub fn store<T>(self, answers: &mut [T], answer: impl Fn(usize) -> T) {
        match self {
            Self::Group(places, distances) => {
                for (&place, &distance) in places.iter().zip(distances) {
                    answers[place] = answer((distance as u16).into());
                }
            }
            Self::Alone(pairs) => {
                pairs.iter().for_each(|&(place, distance)| answers[place] = answer(distance))
            }
        }
    }
}

/// Pairs on their way to a distance. Its memory is that of one group for each class of lengths.
pub struct Batch {
    copy: Box<dyn Fn(Chunk)>,
    groups: Groups,
    declined: Vec<usize>,
    sweeps: Sweeps,
}

/// The distance of one pair.
type Alone = Box<dyn Fn(Input, Input) -> usize>;

struct Sweeps {
    matrices: Box<dyn Matrices>,
    limits: Limits,
    alone: Alone,
    distances: Vec<i16>,
}

impl Batch {
    /// `alone` has the same rule and `max`. It takes the pairs that fit no lane, or are left over.
    pub fn new(matrices: Box<dyn Matrices>, limits: Limits, alone: Alone) -> Self {
        debug_assert!((64..=LONGEST).contains(&limits.longest));
        let lanes = matrices.lanes();
        Self {
            copy: matrices.copier(),
            groups: Groups { all: Default::default(), lanes, longest: limits.longest },
            declined: Vec::new(),
            sweeps: Sweeps { matrices, limits, alone, distances: vec![0; lanes] },
        }
    }

    /// Takes up to [`CHUNK`](crate::CHUNK) pairs, whose places count from `place`. Their distances are delivered
    /// now or in a later call.
    pub fn take(&mut self, place: usize, pairs: &[(Input, Input)], deliver: &mut dyn FnMut(Settled)) {
        let Self { copy, groups, declined, sweeps } = self;
        copy(Chunk { groups, pairs, place, settle: &mut |group| sweeps.settle(group, deliver), declined });
        if !declined.is_empty() {
            let alone = |at: usize| (place + at, (sweeps.alone)(pairs[at].0, pairs[at].1));
            deliver(Settled::Alone(&declined.drain(..).map(alone).collect::<Vec<_>>()));
        }
    }

    /// Delivers the distances of the pairs that are still waiting.
    pub fn finish(mut self, deliver: &mut dyn FnMut(Settled)) {
        self.groups.all.iter_mut().flatten().for_each(|group| self.sweeps.settle(group, deliver));
    }
}

impl Sweeps {
    fn settle(&mut self, group: &mut Group, deliver: &mut dyn FnMut(Settled)) {
        if group.count >= self.limits.fewest.max(1) {
            self.together(group);
        } else {
            (0..group.count).for_each(|lane| self.alone(group, lane));
        }
        deliver(Settled::Group(&group.places[..std::mem::take(&mut group.count)], &self.distances));
    }

    fn alone(&mut self, group: &Group, lane: usize) {
        let [a, b] = group.inputs(lane);
        self.distances[lane] = (self.alone)(a, b).try_into().unwrap_or(i16::MAX);
    }

    fn together(&mut self, group: &Group) {
        let (max, per_row) = (self.limits.max.try_into().unwrap_or(i16::MAX), self.matrices.excess_per_row());
        // For each lane, no path with more excess than this can matter.
        let (gaps, excesses) = (&group.gaps[..group.count], &mut [0; MOST_LANES][..group.count]);
        let (mut rows, mut columns, mut widest) = (0, 0, 0);
        for ((excess, &short), &gap) in excesses.iter_mut().zip(&group.rows).zip(gaps) {
            (rows, columns, widest) = (rows.max(short), columns.max(short + gap), widest.max(gap));
            *excess = (per_row * short).min(max - gap).max(0);
        }
        self.matrices.load(group, rows as usize, columns as usize);

        let (narrow, whole) = (Band::holding(&[widest], &[NARROW_EXCESS]), Band::holding(gaps, excesses));
        if NARROWER * narrow.width() > whole.width() {
            return self.matrices.sweep(group, whole, &mut self.distances);
        }
        // What the narrow sweep finds is the cost of some path, so only cheaper ones are left to look for.
        self.matrices.sweep(group, narrow, &mut self.distances);
        for ((excess, &found), &gap) in excesses.iter_mut().zip(&self.distances).zip(gaps) {
            *excess = (found - gap - 1).clamp(0, *excess);
        }
        let open = (0..group.count).filter(|&lane| excesses[lane] > NARROW_EXCESS);
        if open.clone().count() <= self.limits.fewest / 4 {
            return open.for_each(|lane| self.alone(group, lane));
        }
        let rest = Band::holding(gaps, excesses);
        let both = Band { below: rest.below.max(narrow.below), above: rest.above.max(narrow.above) };
        self.matrices.sweep(group, both, &mut self.distances);
    }
}

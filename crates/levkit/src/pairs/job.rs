//! Which pairs get a lane, and which go alone.

use crate::{
    engine::Engine, ladder, metric::Metric, sequence::SequencePair, strategy::Strategy,
    thresholds::Thresholds,
};
use levkit_core::{
    input::Input,
    rule::{Damerau, Indel, Levenshtein, Osa},
};
use levkit_pairs::{Batch, CHUNK, InLanes, LONGEST, Limits, Matrices, Settled};
use levkit_simd::Backend;

/// Fewer pairs than this would fill no group.
const FEWEST_PAIRS: usize = 96;
/// Fewer symbols in all do not repay a batch's set-up. Set by the `distances` rows with few pairs a call.
const FEWEST_SYMBOLS: usize = 40_000;
/// The pairs that stand for all.
const SAMPLE: usize = 16;
/// Pairs of this many symbols on average are words. Set by the `distances` rows of texts against themselves.
const WORD_PAIR: usize = 24;
/// Pairs that go one by one are sampled again after this many.
const UNSAMPLED: usize = 16 * CHUNK;

/// One metric and one cutoff for many pairs.
pub(super) struct Job<A> {
    pub engine: Engine,
    /// The distance of one pair on an engine, or any number above the cutoff.
    pub alone: A,
    pub lanes: Option<Lanes>,
}

/// The metric as a multiple of a rule that runs in lanes.
#[derive(Clone, Copy)]
pub(super) struct Lanes {
    matrices: fn(Backend) -> Box<dyn Matrices>,
    /// The rule's distance for one pair, given `max`.
    alone: fn(Engine, Input, Input, usize) -> usize,
    is_levenshtein: bool,
    factor: usize,
    /// The cutoff in the rule's units.
    max: usize,
}

/// Not through [`Metric`], so that a program that uses no other metric links none. `max` is a function, so that
/// a constant one stays constant in the loop over the pairs.
#[inline(always)]
pub(super) fn levenshtein(
    engine: Engine,
    max: impl Fn() -> usize + Copy,
) -> Job<impl Fn(Engine, Input, Input) -> usize> {
    let job = |alone| Job { engine, alone, lanes: Lanes::levenshtein(1, max()) };
    job(
        #[inline(always)]
        move |engine, a: Input, b: Input| ladder::levenshtein(engine, a, b, max()),
    )
}

#[inline]
pub(super) fn under(
    metric: &Metric,
    engine: Engine,
    max: usize,
) -> Job<impl Fn(Engine, Input, Input) -> usize> {
    let alone = move |engine, a: Input, b: Input| metric.bounded(engine, a, b, max);
    Job { engine, alone, lanes: Lanes::of(metric, max) }
}

impl Lanes {
    #[inline]
    fn levenshtein(factor: usize, max: usize) -> Option<Self> {
        let (matrices, alone) = (Levenshtein::matrices, ladder::levenshtein_out_of_line);
        // Up to two edits, a pair alone needs no loop, and takes less time than its copy for a lane.
        (max > 2).then_some(Self { matrices, alone, is_levenshtein: true, factor, max })
    }

    fn of(metric: &Metric, max: usize) -> Option<Self> {
        let (metric, factor) = metric.reduced();
        let max = max / factor;
        let of = |matrices, alone| Some(Self { matrices, alone, is_levenshtein: false, factor, max });
        match metric {
            Metric::Levenshtein => Self::levenshtein(factor, max),
            Metric::Osa => of(Osa::matrices, |engine, a, b, max| Metric::Osa.bounded(engine, a, b, max)),
            Metric::Damerau => {
                of(Damerau::matrices, |engine, a, b, max| Metric::Damerau.bounded(engine, a, b, max))
            }
            Metric::Indel => {
                of(Indel::matrices, |engine, a, b, max| Metric::Indel.bounded(engine, a, b, max))
            }
            Metric::Hamming | Metric::Weighted(_) => None,
        }
    }

    /// The most symbols in an input that gets a lane.
    fn longest(self, engine: Engine) -> usize {
        let per_edit = Thresholds::of(engine.backend).lanes_length_per_edit;
        match self.is_levenshtein {
            true => self.max.saturating_mul(per_edit).clamp(levkit_short::LONGEST, LONGEST),
            false => LONGEST,
        }
    }

    /// Whether a batch is faster for `count` pairs like these.
    #[inline]
    pub fn repay(self, engine: Engine, pairs: &[impl SequencePair], count: usize) -> bool {
        if count < FEWEST_PAIRS || pairs.is_empty() {
            return false;
        }
        let sampled = |at: usize| pairs[at * pairs.len() / SAMPLE].inputs();
        let symbols =
            (0..SAMPLE).map(sampled).fold(0usize, |sum, (a, b)| sum.saturating_add(a.end() + b.end()));
        symbols.max(SAMPLE).saturating_mul(count) >= SAMPLE * FEWEST_SYMBOLS
            && self.suit(engine, &std::array::from_fn(sampled), symbols <= SAMPLE * WORD_PAIR)
    }

    fn suit(self, engine: Engine, sample: &[(Input, Input); SAMPLE], are_words: bool) -> bool {
        let longest = self.longest(engine);
        let is_too_long = |input: &Input| input.after(0, longest) < input.end();
        // Up to two edits need no loop. That is quicker than the copy for a lane, unless the copy is of a word.
        let needs_a_loop = |&&(a, b): &&(Input, Input)| {
            a.end().max(b.end()) > levkit_short::LONGEST || (self.alone)(engine, a, b, 2) > 2
        };
        sample.iter().filter(|(a, b)| is_too_long(a) || is_too_long(b)).count() < SAMPLE / 2
            && (!self.is_levenshtein || are_words || sample.iter().filter(needs_a_loop).nth(2).is_some())
    }

    pub fn feeder(self, engine: Engine) -> Feeder {
        let Self { alone, max, .. } = self;
        let limits = Limits {
            max,
            longest: self.longest(engine),
            fewest: Thresholds::of(engine.backend).fewest_lanes,
        };
        let batch = Batch::new(
            (self.matrices)(engine.backend),
            limits,
            Box::new(move |a, b| alone(engine, a, b, max)),
        );
        Feeder { batch, inputs: Vec::new() }
    }

    /// [`Settled::store`], in the metric's units.
    #[inline]
    pub fn store<T>(self, settled: Settled, answers: &mut [T], answer: impl Fn(usize) -> T) {
        match self.factor {
            1 => settled.store(answers, answer),
            factor => settled.store(answers, |distance| answer(distance.saturating_mul(factor))),
        }
    }
}

impl<A: Fn(Engine, Input, Input) -> usize> Job<A> {
    /// What `answer` makes of each pair's distance.
    #[inline(always)]
    pub fn run<P: SequencePair, T: Default + Clone>(
        &self,
        pairs: impl Iterator<Item = P>,
        answer: impl Fn(usize) -> T,
    ) -> Vec<T> {
        match self.lanes {
            Some(lanes) if pairs.size_hint().1.is_none_or(|most| most >= FEWEST_PAIRS) => {
                self.in_chunks(lanes, pairs, answer)
            }
            _ => {
                let mut answers = Vec::with_capacity(pairs.size_hint().0);
                self.one_by_one(pairs, &mut answers, answer);
                answers
            }
        }
    }

    /// Adds the answers of `pairs`, and returns their number.
    #[inline(always)]
    fn one_by_one<T>(
        &self,
        pairs: impl Iterator<Item: SequencePair>,
        answers: &mut Vec<T>,
        answer: impl Fn(usize) -> T,
    ) -> usize {
        let before = answers.len();
        // Not `extend`, which stays a call, and costs one word a fifth of its time.
        for pair in pairs {
            answers.push(answer(self.of(&pair)));
        }
        answers.len() - before
    }

    #[inline(always)]
    fn of(&self, pair: &impl SequencePair) -> usize {
        let (a, b) = pair.inputs();
        (self.alone)(self.engine, a, b)
    }

    #[inline(never)]
    fn in_chunks<P: SequencePair, T: Default + Clone>(
        &self,
        lanes: Lanes,
        mut pairs: impl Iterator<Item = P>,
        answer: impl Fn(usize) -> T,
    ) -> Vec<T> {
        let expected = pairs.size_hint().0;
        let (mut answers, mut chunk) = (Vec::with_capacity(expected), Vec::with_capacity(CHUNK));
        let mut has_more = fill(&mut chunk, &mut pairs, SAMPLE);
        while !lanes.repay(self.engine, &chunk, expected.max(answers.len() + chunk.len())) {
            self.one_by_one(chunk.drain(..), &mut answers, &answer);
            if !has_more || self.one_by_one(pairs.by_ref().take(UNSAMPLED), &mut answers, &answer) < UNSAMPLED
            {
                return answers;
            }
            has_more = fill(&mut chunk, &mut pairs, SAMPLE);
        }
        let mut feeder = lanes.feeder(self.engine);
        loop {
            let place = answers.len();
            answers.resize(place + chunk.len(), T::default());
            let mut deliver = |settled: Settled| lanes.store(settled, &mut answers, &answer);
            feeder.take(place, &chunk, &mut deliver);
            if !has_more {
                feeder.batch.finish(&mut deliver);
                return answers;
            }
            has_more = fill(&mut chunk, &mut pairs, CHUNK);
        }
    }
}

/// A batch that takes pairs of any type.
pub(super) struct Feeder {
    pub batch: Batch,
    /// Empty between two chunks. It is kept for its memory.
    inputs: Vec<(Input<'static>, Input<'static>)>,
}

impl Feeder {
    /// [`Batch::take`]. The pairs lose their type here, so that one loop with the back end's instructions copies them.
    #[inline]
    pub fn take(&mut self, place: usize, chunk: &[impl SequencePair], deliver: &mut dyn FnMut(Settled)) {
        let mut inputs = std::mem::take(&mut self.inputs);
        inputs.extend(chunk.iter().map(|pair| pair.inputs()));
        self.batch.take(place, &inputs, deliver);
        self.inputs = emptied(inputs);
    }
}

/// The same memory, free to borrow from anything else.
fn emptied(inputs: Vec<(Input, Input)>) -> Vec<(Input<'static>, Input<'static>)> {
    inputs.into_iter().map_while(|_| None).collect()
}

/// Replaces `chunk` by the next `count` pairs, and says whether more may follow.
#[inline]
fn fill<P: SequencePair>(chunk: &mut Vec<P>, pairs: &mut impl Iterator<Item = P>, count: usize) -> bool {
    chunk.clear();
    // A reference costs nothing to hold. Inputs that the iterator makes could be large.
    if !std::mem::needs_drop::<P>() {
        chunk.extend(pairs.take(count));
        return chunk.len() == count;
    }
    let mut symbols = 0;
    while chunk.len() < count && symbols <= 2 * CHUNK * LONGEST {
        let Some(pair) = pairs.next() else { return false };
        let (a, b) = pair.inputs();
        symbols += a.end() + b.end();
        chunk.push(pair);
    }
    true
}

/// The Levenshtein distance by a sweep with one lane in use, or by Myers' columns if the pair fits no lane.
pub(crate) fn one_in_a_lane(engine: Engine, a: Input, b: Input) -> usize {
    let limits = Limits { max: usize::MAX, longest: LONGEST, fewest: 0 };
    let alone = Box::new(move |a: Input, b: Input| Strategy::Myers.run(engine, a, b));
    let (mut batch, mut distance) = (Batch::new(Levenshtein::matrices(engine.backend), limits, alone), [0]);
    let mut deliver = |settled: Settled| settled.store(&mut distance, |distance| distance);
    batch.take(0, &[(a, b)], &mut deliver);
    batch.finish(&mut deliver);
    distance[0]
}

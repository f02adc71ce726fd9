//! Checks of a join's steps for several machines against the join on one, which [`join`](crate::join) checks.

use crate::{Case, join::strings, random::Rng, scorers::phrases};
use levkit::{Costs, Metric};
use levkit_text::{
    Cutoff, Found, Matcher, Measure, Preparation, Scorer, Scoring,
    distributed::{Broadcast, Keyed, Keys, Portion, Side},
};

/// A group and a text.
type Row<'a> = (&'a str, &'a str);

/// By keys and by a broadcast, the pairs are the same, and each comes once.
pub fn check(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    let letters = |symbols: Vec<u32>| {
        symbols.iter().map(|symbol| char::from_u32(97 + symbol % 900).unwrap_or('?')).collect()
    };
    let texts: Vec<String> = match rng.u8(..3) {
        0 => phrases(rng, 60),
        _ => strings(case, rng).into_iter().chain(strings(case, rng)).map(letters).collect(),
    };
    let groups = rng.choice([1, 1, 3]).expect("not empty");
    let rows: Vec<Row> = texts.iter().map(|text| (["", "a", "b"][rng.usize(..groups)], &text[..])).collect();
    for _ in 0..3 {
        let (scoring, cutoff, room) =
            (scoring(rng), cutoff(rng), rng.choice([150, 1 << 20]).expect("not empty"));
        let is_self = scoring.is_symmetric() && rng.bool();
        let (left, right) =
            if is_self { (&rows[..], &rows[..]) } else { rows.split_at(rng.usize(..=rows.len())) };
        let matcher = Matcher::new(right.iter().map(|row| row.1), scoring.clone());
        let mut expected = matcher.join(left.iter().map(|row| row.1), cutoff).pairs();
        expected.retain(|(row, found)| left[*row].0 == right[found.index].0);

        let held = Broadcast::new(right, scoring.clone());
        assert!(
            in_portions(left, |rows| held.pairs(rows, cutoff, room), false) == expected,
            "{scoring:?} {cutoff:?}"
        );
        let Some(keys) = Keys::new(scoring.clone(), cutoff, is_self) else { continue };
        // Every third row is repeated, and so meets itself.
        expected
            .retain(|&(row, found)| !is_self || row < found.index || (row == found.index && row % 3 == 0));
        let mut found = by_keys(&keys, [left, right], is_self, room);
        [&mut found, &mut expected]
            .into_iter()
            .for_each(|pairs| pairs.sort_by_key(|(row, found)| (*row, found.index)));
        assert!(found == expected, "{scoring:?} {cutoff:?} {is_self} {left:?} {right:?}");
    }
}

fn by_keys(keys: &Keys, [left, right]: [&[Row]; 2], is_self: bool, room: usize) -> Vec<(usize, Found)> {
    let (mut shuffled, mut own) = (Vec::new(), Vec::new());
    let sides: &[_] =
        if is_self { &[(left, Side::Both)] } else { &[(left, Side::Left), (right, Side::Right)] };
    for &(rows, side) in sides {
        for (row, &(group, text)) in rows.iter().enumerate() {
            keys.of(group, text, side, &mut own);
            let side = if is_self && row % 3 == 0 { Side::Repeated } else { side };
            shuffled.extend(own.iter().map(|&key| (Keyed { key, cell: 0, side, group, text }, row)));
        }
    }
    shuffled.sort_by_key(|(row, _)| (row.key, row.side));
    let (keyed, places): (Vec<_>, Vec<_>) = shuffled.into_iter().unzip();
    let placed = |(row, found): (usize, Found)| {
        let (mut row, mut found, index) = (places[row], found, places[found.index]);
        (row, found.index) = if is_self { (row.min(index), row.max(index)) } else { (row, index) };
        (row, found)
    };
    in_portions(&keyed, |rows| keys.pairs(rows, room), true).into_iter().map(placed).collect()
}

/// All pairs. `has_partners` says that a pair's partner is one of the `rows` too.
fn in_portions<T>(rows: &[T], portion: impl Fn(&[T]) -> Portion, has_partners: bool) -> Vec<(usize, Found)> {
    let (mut all, mut first) = (Vec::new(), 0);
    while first < rows.len() {
        let Portion { pairs, done } = portion(&rows[first..]);
        assert!(done > 0);
        for (row, mut found) in pairs {
            found.index += if has_partners { first } else { 0 };
            all.push((first + row, found));
        }
        first += done;
    }
    all
}

fn scoring(rng: &mut Rng) -> Scoring {
    let plain = Preparation::default();
    let preparation = if rng.u8(..4) == 0 { plain.cleaning().expect("characters") } else { plain };
    let costs =
        Costs::new(rng.u32(1..3), rng.u32(1..3), rng.u32(1..4)).with_substitution('a', 'b', rng.u32(..4));
    let costs = if rng.bool() { costs.with_transposition(1) } else { costs };
    let metrics = [
        Metric::Levenshtein,
        Metric::Osa,
        Metric::Damerau,
        Metric::Indel,
        Metric::Hamming,
        Metric::Weighted(costs),
    ];
    match metrics.get(rng.usize(..8)) {
        Some(metric) => Measure::new(metric.clone(), preparation).expect("characters").into(),
        None => Scoring::new([Scorer::TokenSort, Scorer::TokenSet][rng.usize(..4) / 3], preparation)
            .expect("characters"),
    }
}

fn cutoff(rng: &mut Rng) -> Cutoff {
    let least = rng.choice(["1", "0.9", "0.875", "0.8", "0.75", "0.6", "0.3"]).expect("not empty");
    let (least, max) =
        (least.parse().expect("a number"), rng.choice([0u32, 1, 1, 2, 3, 5, 9]).expect("not empty").into());
    match rng.u8(..5) {
        0 => Cutoff::default().with_max(max).with_min_similarity(least),
        1..3 => Cutoff::default().with_max(max),
        _ => Cutoff::default().with_min_similarity(least),
    }
}

//! Checks of links and clusters against a plain scan.

use crate::{
    Case,
    check::POOL,
    random::Rng,
    scorers::{cutoff, phrases},
};
use levkit_text::{Cutoff, Linked, Matcher, Measure, Records, Scorer, Scoring};

/// Rows with exact cells pair as all rows do, without those of other groups; however little room there is.
pub fn check(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    let (count, groups, is_self) = (rng.usize(..40), rng.usize(..5), rng.bool());
    let texts = phrases(rng, count);
    let rows: Vec<_> =
        texts.iter().map(|text| (text.trim(), ["1", "2", "", "NA"][rng.usize(..groups.max(1))])).collect();
    let (lefts, rights) = if is_self { (&rows[..], &rows[..]) } else { rows.split_at(count / 2) };
    let [left, right] = [lefts, rights].map(|rows| {
        let mut records = Records::default().with_missing(["NA"]);
        rows.iter().for_each(|&(text, group)| records.push([text, "NA"], (groups > 0).then_some(group)));
        records
    });
    let scoring: Scoring =
        Scorer::ALL.get(rng.usize(..10)).map_or(Measure::default().into(), |&scorer| scorer.into());
    let ((cutoff, least, top), keeps_unmatched) = (cutoff(rng), rng.bool());

    let (matcher, mut expected) =
        (Matcher::new(rights.iter().map(|row| row.0), scoring.clone()), Vec::<Linked>::new());
    for (row, &(text, group)) in lefts.iter().enumerate() {
        let mut found = matcher.matches(text, Cutoff::default().by_similarity());
        found.retain(|found| found.similarity >= least && !(is_self && found.index == row));
        found.retain(|found| rights[found.index].1 == group && !["", "NA"].contains(&group));
        found.truncate(top.unwrap_or(count));
        expected.extend((keeps_unmatched && found.is_empty()).then_some((row, None)));
        found.retain(|found| !is_self || top.is_some() || found.index > row);
        expected.extend(found.into_iter().map(|found| (row, Some(found))));
    }
    let room = [0, 5, 1 << 20][rng.usize(..3)];
    let link = || {
        let link = if is_self {
            left.self_link(scoring.clone(), cutoff)
        } else {
            left.link(&right, scoring.clone(), cutoff)
        };
        if keeps_unmatched { link.keeping_unmatched() } else { link }.with_room(room)
    };
    let found = if rng.bool() { link().rows() } else { POOL.install(|| link().in_parallel().rows()) };
    assert_eq!(found, expected, "{scoring:?} {cutoff:?} {rows:?}");

    let mut firsts: Vec<usize> = (0..count).collect();
    for (row, found) in expected.iter().filter(|_| is_self).filter_map(|(row, found)| Some((*row, (*found)?)))
    {
        let ends = [firsts[row], firsts[found.index]];
        firsts
            .iter_mut()
            .filter(|first| ends.contains(first))
            .for_each(|first| *first = ends[0].min(ends[1]));
    }
    assert_eq!(link().clusters(), is_self.then_some(firsts), "{scoring:?} {cutoff:?} {rows:?}");
}

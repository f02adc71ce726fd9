//! The scores of many texts against many.

use super::{Judge, List, Scorer, Sorter};
use levkit::{Backend, Corpus, Metric};

type Texts<'a, 't> = &'a mut dyn Iterator<Item = &'t str>;

pub(super) fn of(scorer: Scorer, rows: Texts, columns: Texts) -> Vec<Vec<f64>> {
    let (mut sorter, mut list, mut judge) =
        (Sorter::default(), List::default(), Judge::new(Backend::current()));
    columns.for_each(|text| list.push(sorter.forms(scorer, text)));
    let mut columns: Vec<_> = (0..list.len()).map(|at| (at, list.get(at))).collect();
    if scorer == Scorer::TokenSort {
        // A corpus has an entry in each lane.
        let corpus = Corpus::with_metric(columns.iter().map(|(_, forms)| forms.sorted.text), Metric::Indel);
        let row = |text| {
            let query = sorter.forms(scorer, text).sorted;
            let pairs = corpus.distances(query.text).into_iter().zip(&columns);
            pairs
                .map(|(distance, (_, entry))| {
                    levkit_core::similarity(distance as usize, query.len + entry.sorted.len)
                })
                .collect()
        };
        return rows.map(row).collect();
    }
    // Among texts of one length, the processor foresees the end of each loop.
    columns.sort_by_key(|(_, forms)| forms.plain.len);
    let row = |text| {
        let (query, mut scores) = (sorter.forms(scorer, text), vec![0.0; columns.len()]);
        judge.forget_query();
        columns.iter().for_each(|(at, entry)| scores[*at] = judge.score(scorer, &query, entry, 0.0));
        scores
    };
    rows.map(row).collect()
}

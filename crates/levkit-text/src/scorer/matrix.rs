//! The scores of many texts against many.

use super::{Judge, List, Scorer, Sorter};
use levkit::{Backend, Corpus, Metric};

/// The columns of a matrix, in the forms that a scorer compares.
pub(crate) struct Columns {
    scorer: Scorer,
    list: List,
    /// For `TokenSort`. A corpus has an entry in each lane.
    corpus: Option<Box<Corpus>>,
    /// Their places, by length. Among texts of one length, the processor foresees the end of each loop.
    order: Vec<usize>,
}

impl Columns {
    pub fn new(scorer: Scorer, texts: &mut dyn Iterator<Item = &str>) -> Self {
        let (mut sorter, mut list) = (Sorter::default(), List::default());
        texts.for_each(|text| list.push(sorter.forms(scorer, text)));
        let sorted = (0..list.len()).map(|at| list.get(at).sorted.text);
        let corpus = (scorer == Scorer::TokenSort).then(|| Corpus::with_metric(sorted, Metric::Indel).into());
        let mut order: Vec<_> = (0..list.len()).collect();
        if corpus.is_none() {
            order.sort_by_cached_key(|&at| list.get(at).plain.len);
        }
        Self { scorer, list, corpus, order }
    }

    /// The scores of each of the `texts`.
    pub fn rows<'a>(&self, texts: impl Iterator<Item = &'a str>) -> impl Iterator<Item = Vec<f64>> {
        let (mut sorter, mut judge) = (Sorter::default(), Judge::new(Backend::current()));
        let columns: Vec<_> = self.order.iter().map(|&at| (at, self.list.get(at))).collect();
        texts.map(move |text| {
            let (query, mut scores) = (sorter.forms(self.scorer, text), vec![0.0; columns.len()]);
            if let Some(corpus) = &self.corpus {
                for (distance, (at, entry)) in corpus.distances(query.sorted.text).into_iter().zip(&columns) {
                    scores[*at] =
                        levkit_core::similarity(distance as usize, query.sorted.len + entry.sorted.len);
                }
            } else {
                judge.forget_query();
                columns
                    .iter()
                    .for_each(|(at, entry)| scores[*at] = judge.score(self.scorer, &query, entry, 0.0));
            }
            scores
        })
    }
}

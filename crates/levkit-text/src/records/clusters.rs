//! The rows that pairs connect.

use super::{Records, link::Link};
use crate::{matcher::Cutoff, scoring::Scoring};
use levkit_core::numbering::Numbering;

impl Records {
    /// For each row, the first row of its *cluster*: the rows that a chain of pairs connects.
    ///
    /// Two rows of a cluster need not be alike: here `cat` reaches `dot` through `cot`.
    ///
    /// ```
    /// use levkit_text::{Cutoff, Measure, Records};
    ///
    /// let words = Records::from_iter(["cat", "bird", "dot", "cot"]);
    /// assert_eq!(words.clusters(Measure::default(), Cutoff::default().with_max(1.into())), [0, 1, 0, 0]);
    /// ```
    pub fn clusters(&self, scoring: impl Into<Scoring>, cutoff: Cutoff) -> Vec<usize> {
        self.self_link(scoring, cutoff).clusters().unwrap_or_default()
    }
}

impl Link<'_> {
    /// The [clusters](Records::clusters) of a [`self_link`](Records::self_link), with its threads and its watcher.
    /// It is `None` for a link of two tables. If the watcher ends it early, some clusters stay apart.
    pub fn clusters(self) -> Option<Vec<usize>> {
        let (None, records) = (self.right, self.left) else { return None };
        // A thousand copies of a row would have half a million pairs. Two copies have the partners that all have, so
        // the others are blanked. With a top, each copy has to find its own.
        let (mut numbers, mut firsts, mut later) =
            (Numbering::default(), Vec::<Vec<usize>>::new(), Vec::new());
        let mut fewer = Records { groups: records.groups.clone(), ..Records::default() };
        for row in 0..records.len() {
            levkit_core::interrupt::check();
            let text = records.texts.get(row);
            let number = numbers.add_item((text, records.groups.get(row)));
            firsts.resize_with(numbers.count(), Vec::new);
            match firsts[number][..] {
                [first, second] if self.cutoff.top.is_none() => later.push([first, second, row]),
                _ => {
                    firsts[number].push(row);
                    fewer.texts.all += text;
                }
            }
            fewer.texts.end();
        }
        drop((numbers, firsts));

        let mut forest = Forest((0..records.len()).collect());
        Link { left: &fewer, ..self }.run(&mut |pairs| {
            pairs.iter().for_each(|&(row, found)| forest.unite(row, found.map_or(row, |found| found.index)));
            true
        });
        for [first, second, row] in later {
            if forest.root(first) == forest.root(second) {
                forest.unite(first, row);
            }
        }
        Some((0..records.len()).map(|row| forest.root(row)).collect())
    }
}

/// Each row points to an earlier one of its cluster, and the first to itself.
struct Forest(Vec<usize>);

impl Forest {
    fn root(&mut self, mut row: usize) -> usize {
        while self.0[row] != row {
            // Halving the path keeps later ones short.
            self.0[row] = self.0[self.0[row]];
            row = self.0[row];
        }
        row
    }

    fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
    }
}

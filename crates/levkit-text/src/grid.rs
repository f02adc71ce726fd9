//! A list that whole rows of a matrix are compared with.

use crate::{
    corpus::TextCorpus,
    measure::Measure,
    preparation::Preparation,
    scorer::{Columns, Scorer},
    scoring::{By, Scoring},
};
use levkit::Match;

/// The columns of a matrix. Unlike a [`Matcher`](crate::Matcher), it treats an empty text as any other.
pub struct Grid(Kind);

enum Kind {
    Measured { corpus: Box<TextCorpus>, measure: Measure, lengths: Vec<usize>, longest: usize },
    Scored(Columns, Preparation),
}

/// One row of a matrix.
pub enum Row<'a> {
    /// In the units of the measure's metric; and the lengths of the row's text and of each column's.
    Distances(&'a [usize], usize, &'a [usize]),
    /// A scorer's.
    Scores(&'a [f64]),
}

impl Grid {
    /// Prepares these `columns`.
    pub fn new(columns: &mut dyn Iterator<Item = &str>, scoring: &Scoring) -> Self {
        Self(match &scoring.0 {
            By::Measure(measure) => {
                let mut lengths = Vec::new();
                let corpus = TextCorpus::new(columns, measure, &mut |_, symbols| {
                    lengths.push(symbols.input().count());
                    true
                });
                let longest = lengths.iter().copied().max().unwrap_or(0);
                Kind::Measured { corpus: corpus.into(), measure: measure.clone(), lengths, longest }
            }
            &By::Scorer(scorer, preparation) => {
                Kind::Scored(prepared(scorer, preparation, columns), preparation)
            }
        })
    }

    /// Shows `visit` the place and the row of each of these texts.
    pub fn rows(&self, texts: &[&str], visit: &mut dyn FnMut(usize, Row)) {
        let (corpus, metric, lengths, longest) = match &self.0 {
            Kind::Measured { corpus, measure, lengths, longest } => {
                (corpus, measure.metric(), lengths, *longest)
            }
            Kind::Scored(columns, preparation) => {
                let texts: Vec<_> = texts.iter().map(|text| preparation.apply(text)).collect();
                let rows = columns.rows(texts.iter().map(|text| &**text));
                return rows.enumerate().for_each(|(at, scores)| visit(at, Row::Scores(&scores)));
            }
        };
        let symbols: Vec<_> = texts.iter().map(|text| corpus.symbols(text)).collect();
        let inputs: Vec<_> = symbols.iter().map(|symbols| symbols.input()).collect();
        let (matrix, mut distances) = (corpus.lookup().matrix(&inputs), Vec::new());
        for (at, query) in symbols.iter().enumerate() {
            let len = query.input().count();
            matrix.copy_row(at, &mut distances);
            // The matrix has no room for a distance of more than 32 bits.
            let most = [(len, longest), (len, 0), (0, longest)].map(|(a, b)| metric.max_distance(a, b));
            if most.into_iter().any(|most| most >= u32::MAX as usize) {
                corpus
                    .closest(query, None, usize::MAX)
                    .iter()
                    .for_each(|found| distances[found.index] = found.distance);
            }
            visit(at, Row::Distances(&distances, len, lengths));
        }
    }

    /// The columns within `max`, closest first, and only `count` of them if that is given. A scorer has none.
    pub fn closest(&self, query: &str, count: Option<usize>, max: usize) -> Vec<Match> {
        match &self.0 {
            Kind::Measured { corpus, .. } => corpus.closest(&corpus.symbols(query), count, max),
            Kind::Scored(..) => Vec::new(),
        }
    }
}

fn prepared(scorer: Scorer, preparation: Preparation, texts: &mut dyn Iterator<Item = &str>) -> Columns {
    let texts: Vec<_> = texts.map(|text| preparation.apply(text)).collect();
    Columns::new(scorer, &mut texts.iter().map(|text| &**text))
}

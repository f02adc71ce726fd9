//! A corpus of texts, in any unit.

use crate::{
    measure::Measure,
    symbols::{Symbols, Vocabulary},
};
use levkit::{Corpus, Lookup, Match, Selection};

#[derive(Debug)]
enum Entries {
    Text(Corpus),
    Ids(Corpus<[u64]>),
}

#[derive(Debug)]
pub(crate) struct TextCorpus {
    vocabulary: Vocabulary,
    entries: Entries,
}

impl TextCorpus {
    /// A corpus of the `texts` that it `keeps`, given their places and symbols.
    pub fn new(
        texts: &mut dyn Iterator<Item = &str>,
        measure: &Measure,
        keeps: &mut dyn FnMut(usize, &Symbols) -> bool,
    ) -> Self {
        let (mut vocabulary, metric) = (Vocabulary::new(measure.preparation()), measure.metric().clone());
        let gives_ids = vocabulary.gives_ids();
        let symbols = texts
            .map(|text| vocabulary.characters(text).unwrap_or_else(|| vocabulary.learn(text.as_bytes())))
            .inspect(|_| levkit_core::interrupt::check())
            .enumerate();
        let symbols = symbols.filter_map(|(index, symbols)| keeps(index, &symbols).then_some(symbols));
        // A vocabulary gives only one kind of symbols, so these filters drop nothing.
        let entries = if gives_ids {
            let ids =
                symbols.filter_map(|symbols| if let Symbols::Ids(ids) = symbols { Some(ids) } else { None });
            Entries::Ids(Corpus::of_symbols(ids, metric))
        } else {
            let texts = symbols
                .filter_map(|symbols| if let Symbols::Text(text) = symbols { Some(text) } else { None });
            Entries::Text(Corpus::with_metric(texts, metric))
        };
        Self { vocabulary, entries }
    }

    /// A query as it is compared.
    pub fn symbols<'t>(&self, text: &'t str) -> Symbols<'t> {
        self.vocabulary.characters(text).unwrap_or_else(|| self.vocabulary.symbols(text.as_bytes()))
    }

    pub fn get(&self, index: usize) -> Option<Symbols<'_>> {
        match &self.entries {
            Entries::Text(corpus) => corpus.get(index).map(|text| Symbols::Text(text.into())),
            Entries::Ids(corpus) => corpus.get(index).map(|ids| Symbols::Ids(ids.into())),
        }
    }

    /// The entries within `max`, closest first; only `count` of them if that is given.
    pub fn closest(&self, query: &Symbols, count: Option<usize>, max: usize) -> Vec<Match> {
        self.lookup().select(query.input(), Selection { top: count, ..Selection::within(max) }, &|_| true)
    }

    pub fn lookup(&self) -> Lookup<'_> {
        match &self.entries {
            Entries::Text(corpus) => corpus.lookup(),
            Entries::Ids(corpus) => corpus.lookup(),
        }
    }
}

//! Edit distance for text as people write it. The crate `levkit` compares symbols exactly as they are; this
//! one prepares them, and does the jobs that are built on distances. It reads no files.
//!
//! | To | Use |
//! |---|---|
//! | Compose accents, fold case or clean a name | [`composed`], [`folded`], [`cleaned`] |
//! | Compare by words or graphemes, or with decimal costs | [`Measure`], [`Preparation`], [`DecimalCosts`] |
//! | Score names whose words may come in any order | [`Scorer`] |
//! | Find the entries of a list that are similar to a query | [`Matcher`] |
//! | Match two lists, or find the near-duplicates in one | [`Join`] |
//! | Match rows of several columns, or cluster them | [`Records`] |
//! | Score transcripts | [`errors`], [`Errors`] |
//! | Check spelling | [`Dictionary`] |
//! | Read or write costs | [`cost_file`] |
//!
//! ```
//! use levkit_text::{Cutoff, Matcher, Measure};
//!
//! let matcher = Matcher::new(["Acme Corp", "Zenith Ltd"], Measure::default());
//! let found = matcher.matches("Acne Corp", Cutoff::default().with_min_similarity("0.8".parse()?));
//! assert_eq!((found.len(), found[0].index), (1, 0));
//! # Ok::<(), levkit_text::DecimalError>(())
//! ```
//!
//! Hidden items serve the other levkit crates, which depend on this exact version.

mod clean;
mod corpus;
pub mod cost_file;
mod costs;
mod decimal;
mod delimited;
#[doc(hidden)]
pub mod distributed;
mod error_rate;
mod few_pieces;
mod grid;
mod join;
mod matcher;
mod measure;
mod measured;
mod normal;
mod preparation;
mod ranking;
mod records;
mod scorer;
mod scoring;
mod shortlist;
mod spelling;
mod symbols;
mod units;

pub use clean::cleaned;
pub use costs::{CostError, DecimalCosts};
pub use decimal::{Decimal, DecimalError};
pub use error_rate::{Confusion, Errors, errors};
pub use join::Join;
pub use matcher::{Cutoff, Found, Matcher};
pub use measure::{Measure, Score};
pub use normal::{composed, folded};
pub use preparation::{OptionError, Preparation};
pub use records::{Link, Linked, Records};
pub use scorer::Scorer;
pub use scoring::Scoring;
pub use spelling::{Dictionary, Markdown, Suggestion, Word, WordCounts, words};
pub use units::Unit;
#[doc(hidden)]
pub use {
    grid::{Grid, Row},
    normal::acts_on_terminal,
    scorer::variants::{Variant, best_window},
    shortlist::{Merit, shortlist},
    symbols::{Symbols, Vocabulary},
    units::{Align, Compare, Units, Within},
};

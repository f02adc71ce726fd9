//! The close pairs of two lists, in time that grows with the lists and the answer. Use it through
//! `levkit::Corpus`; this crate has no stable items.
//!
//! Three filters come before any distance. Equal strings count once (`values`). Two strings meet only if they
//! share a piece (`pieces`), and a large bucket of those is split again by the rest of its text (`split`). Within
//! a bucket, the counts of their symbols must nearly agree (`tally`). Short strings that are one edit apart are found
//! by their hashes alone (`one_edit`).

mod block;
mod buckets;
mod neighbours;
mod one_edit;
mod pieces;
mod repeats;
mod rows;
mod search;
mod split;
mod tally;
mod values;

#[doc(hidden)]
pub use {
    block::Effort,
    neighbours::Neighbours,
    pieces::shifts,
    rows::Spelling,
    search::{Edits, Limit, Mirror, Search, Stop},
    values::{Values, by_length},
};

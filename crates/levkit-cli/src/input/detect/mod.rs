//! Decides what a file is, from the outside in: its compression, encoding and format, and for a table its
//! separator, quoting, header and columns.
//!
//! A setting of the user's always wins. Every choice goes into the file's journal, with its reason. A guess
//! that changes or drops content is a notice there, and two readings that are about as likely are an error.

pub(super) mod columns;
pub(super) mod compression;
pub(super) mod encoding;
pub(super) mod format;
mod header;
pub(super) mod layout;
pub(super) mod names;
pub(super) mod number;
mod quoting;
mod separator;
pub(super) mod word_list;

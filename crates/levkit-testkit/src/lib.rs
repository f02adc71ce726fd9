//! The generators and checks that levkit's tests, fuzzers and benchmarks share.

pub mod alignment;
pub mod check;
pub mod corpus;
pub mod distributed;
pub mod join;
pub mod metrics;
pub mod pairs;
mod plain_costs;
pub mod random;
mod recipe;
pub mod records;
pub mod scorers;
pub mod search;
pub mod search_rules;
pub mod seeds;
mod ties;

pub use recipe::{Case, Size};

/// Runs the examples of the README and the manual as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/library.md")]
#[doc = include_str!("../../../docs/dna.md")]
#[doc = include_str!("../../../docs/metrics.md")]
#[doc = include_str!("../../../docs/migration.md")]
#[doc = include_str!("../../levkit/README.md")]
#[doc = include_str!("../../../docs/text.md")]
#[doc = include_str!("../../levkit-text/README.md")]
#[doc = include_str!("../../levkit-reference/README.md")]
#[doc = include_str!("../../levkit-myers/README.md")]
#[doc = include_str!("../../levkit-antidiagonal/README.md")]
#[doc = include_str!("../../levkit-transition/README.md")]
#[doc = include_str!("../../levkit-blocked/README.md")]
#[doc = include_str!("../../levkit-seeds/README.md")]
struct Manual;

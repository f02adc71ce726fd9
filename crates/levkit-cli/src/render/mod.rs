//! Alignments and tables, for people and for programs. All text from the inputs arrives here escaped.

mod csv;
mod diff;
mod folded;
mod legend;
mod listing;
mod number;
mod pairs;
pub mod rungs;
mod shown;
mod stacked;
mod style;
mod svg;
mod table;

pub use csv::Csv;
pub use diff::{line_diff, word_diff};
pub use legend::legend;
pub use listing::{json, object, steps, summary, tally};
pub use number::number;
pub use pairs::{JoinFormat, JoinWriter};
pub use shown::Side;
pub use stacked::stacked;
pub use style::{Colour, Style};
pub use svg::svg;
pub use table::{Explanation, grid};

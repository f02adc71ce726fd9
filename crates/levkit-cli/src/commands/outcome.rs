//! How a command ends.

use std::fmt;

/// The exit statuses, which are grep's.
pub enum Outcome {
    Found = 0,
    Nothing = 1,
    Failed = 2,
}

impl From<bool> for Outcome {
    fn from(found: bool) -> Self {
        if found { Self::Found } else { Self::Nothing }
    }
}

/// The context of a failed write to standard output.
#[derive(Debug)]
pub struct Unwritable;

impl fmt::Display for Unwritable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("cannot write the output")
    }
}

//! How text is prepared for a comparison.

use crate::{
    normal::{composed, folded},
    units::Unit,
};
use std::{borrow::Cow, fmt};

/// How text is prepared for a comparison: its unit, and whether case counts.
///
/// The default compares characters, and case counts. Accents are composed for every unit but bytes.
///
/// ```
/// use levkit_text::{Preparation, Unit};
///
/// let words = Preparation::new(Unit::Word).ignoring_case()?;
/// assert_eq!(words.apply("The Cafe\u{301}"), "the café");
/// # Ok::<(), levkit_text::OptionError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Preparation {
    unit: Unit,
    ignore_case: bool,
}

/// Options that cannot hold together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OptionError {
    /// Case was to be ignored in [`Unit::Byte`].
    BytesHaveNoCase,
    /// Single characters have costs of their own, and the unit is not [`Unit::Char`].
    CostsNeedCharacters,
}

impl Preparation {
    /// Compares by `unit`, and case counts.
    pub fn new(unit: Unit) -> Self {
        Self { unit, ignore_case: false }
    }

    /// Also [folds](folded) case.
    ///
    /// # Errors
    /// If the unit is the byte.
    pub fn ignoring_case(self) -> Result<Self, OptionError> {
        if self.unit == Unit::Byte {
            Err(OptionError::BytesHaveNoCase)
        } else {
            Ok(Self { ignore_case: true, ..self })
        }
    }

    /// What counts as one symbol.
    pub fn unit(self) -> Unit {
        self.unit
    }

    /// `text` as it is compared.
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        match self.unit {
            Unit::Byte => text.into(),
            _ if self.ignore_case => folded(text).into(),
            _ => composed(text),
        }
    }
}

impl fmt::Display for OptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BytesHaveNoCase => "bytes have no case",
            Self::CostsNeedCharacters => "costs for single characters need the character as their unit",
        })
    }
}

impl std::error::Error for OptionError {}

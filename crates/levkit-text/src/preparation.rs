//! How text is prepared for a comparison.

use crate::{
    clean::cleaned,
    normal::{composed, folded},
    units::Unit,
};
use std::{borrow::Cow, fmt};

/// How text is prepared for a comparison: its unit, and whether case and punctuation count.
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
    clean: bool,
    is_verbatim: bool,
}

/// Options that cannot hold together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OptionError {
    /// Case was to be ignored in [`Unit::Byte`].
    BytesHaveNoCase,
    /// Single characters have costs of their own, and the unit is not [`Unit::Char`].
    CostsNeedCharacters,
    /// Text was to be cleaned in [`Unit::Byte`] or [`Unit::Line`].
    CannotClean,
    /// A [`Scorer`](crate::Scorer) was chosen, and the unit is not [`Unit::Char`].
    ScorersNeedCharacters,
}

impl Preparation {
    /// Compares by `unit`, and case counts.
    pub fn new(unit: Unit) -> Self {
        Self { unit, ignore_case: false, clean: false, is_verbatim: false }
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

    /// Also [cleans](cleaned) the text, which folds its case too.
    ///
    /// # Errors
    /// If the unit is the byte or the line.
    pub fn cleaning(self) -> Result<Self, OptionError> {
        if matches!(self.unit, Unit::Byte | Unit::Line) {
            Err(OptionError::CannotClean)
        } else {
            Ok(Self { clean: true, ..self })
        }
    }

    /// Leaves accents as they were typed, unless it folds case or cleans.
    ///
    /// ```
    /// assert_eq!(levkit_text::Preparation::default().verbatim().apply("e\u{301}"), "e\u{301}");
    /// ```
    #[must_use]
    pub fn verbatim(self) -> Self {
        Self { is_verbatim: true, ..self }
    }

    /// Whether it compares the characters of a text exactly as they are.
    #[doc(hidden)]
    pub fn changes_nothing(self) -> bool {
        self == Self::default().verbatim()
    }

    /// `text` as it is cut into units, and what is left to do to each. Cleaning moves the borders of words, so
    /// it has to come first.
    pub(crate) fn before_cutting(self, text: &str) -> (Cow<'_, str>, Self) {
        if self.clean { (cleaned(text).into(), Self::new(self.unit)) } else { (text.into(), self) }
    }

    /// What counts as one symbol.
    pub fn unit(self) -> Unit {
        self.unit
    }

    /// `text` as it is compared.
    #[inline]
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        match self.unit {
            Unit::Byte => text.into(),
            _ if self.clean => cleaned(text).into(),
            _ if self.ignore_case => folded(text).into(),
            _ if self.is_verbatim => text.into(),
            _ => composed(text),
        }
    }
}

impl fmt::Display for OptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BytesHaveNoCase => "bytes have no case",
            Self::CannotClean => "bytes and lines cannot be cleaned",
            Self::ScorersNeedCharacters => "a scorer needs the character as its unit",
            Self::CostsNeedCharacters => "costs for single characters need the character as their unit",
        })
    }
}

impl std::error::Error for OptionError {}

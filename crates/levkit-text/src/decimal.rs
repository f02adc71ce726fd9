//! Costs as people write them, held exactly.

use std::{fmt, str::FromStr};

/// A number from zero up, with at most three decimal places. It is exact, so 0.1 three times is 0.3.
///
/// ```
/// let half: levkit_text::Decimal = "0,50".parse()?;
/// assert_eq!((half.to_string().as_str(), half.to_f64()), ("0.5", 0.5));
/// assert!(half < 1.into());
/// # Ok::<(), levkit_text::DecimalError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal {
    thousandths: u128,
}

/// Why a text is no [`Decimal`]. Each kind holds the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalError {
    /// It is not digits with at most one point or comma.
    NotANumber(String),
    /// It has a minus sign.
    Negative(String),
    /// It has more than three decimal places.
    TooPrecise(String),
    /// It has more than about 35 digits.
    TooLarge(String),
}

impl Decimal {
    /// The number `scaled / scale`, where `scale` divides 1000.
    pub(crate) fn new(scaled: usize, scale: u32) -> Self {
        Self { thousandths: scaled as u128 * u128::from(1000 / scale) }
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        self.thousandths as f64 / 1000.0
    }

    /// The part before the point.
    #[doc(hidden)]
    pub fn whole(self) -> u128 {
        self.scaled(1)
    }

    /// The least of 1, 10, 100 and 1000 that makes this a whole number.
    pub(crate) fn scale(self) -> u32 {
        [1, 10, 100]
            .into_iter()
            .find(|&scale| self.thousandths.is_multiple_of(u128::from(1000 / scale)))
            .unwrap_or(1000)
    }

    /// This times `scale`, rounded down.
    pub(crate) fn scaled(self, scale: u32) -> u128 {
        self.thousandths / u128::from(1000 / scale)
    }
}

impl From<u32> for Decimal {
    fn from(whole: u32) -> Self {
        Self::new(whole as usize, 1)
    }
}

impl FromStr for Decimal {
    type Err = DecimalError;

    /// Takes a decimal point or a decimal comma.
    fn from_str(text: &str) -> Result<Self, DecimalError> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let (whole, fraction) = unsigned.split_once(['.', ',']).unwrap_or((unsigned, ""));
        let digits = format!("{whole}{fraction}");
        let fraction = fraction.trim_end_matches('0');
        let fault = if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            DecimalError::NotANumber
        } else if unsigned != text {
            DecimalError::Negative
        } else if fraction.len() > 3 {
            DecimalError::TooPrecise
        } else if let Ok(thousandths) = format!("{whole}{fraction:0<3}").parse() {
            return Ok(Self { thousandths });
        } else {
            DecimalError::TooLarge
        };
        Err(fault(text.to_owned()))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.thousandths.is_multiple_of(1000) {
            return fmt::Display::fmt(&(self.thousandths / 1000), f);
        }
        let text = format!("{}.{:03}", self.thousandths / 1000, self.thousandths % 1000);
        f.pad_integral(true, "", text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for DecimalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotANumber(text) => write!(f, "\"{text}\" is not a number"),
            Self::Negative(text) => write!(f, "{text} is negative"),
            Self::TooPrecise(text) => write!(f, "{text} has more than three decimal places"),
            Self::TooLarge(text) => write!(f, "{text} is too large"),
        }
    }
}

impl std::error::Error for DecimalError {}

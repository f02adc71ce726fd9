//! Costs as people write them, held exactly.

use std::{fmt, str::FromStr};

/// A number from zero up, with at most three decimal places.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Decimal {
    thousandths: u128,
}

impl Decimal {
    /// The number `scaled / scale`, where `scale` divides 1000.
    pub fn new(scaled: usize, scale: u32) -> Self {
        Self { thousandths: scaled as u128 * u128::from(1000 / scale) }
    }

    /// The least of 1, 10, 100 and 1000 that makes this a whole number.
    pub fn scale(self) -> u32 {
        [1, 10, 100]
            .into_iter()
            .find(|&scale| self.thousandths.is_multiple_of(u128::from(1000 / scale)))
            .unwrap_or(1000)
    }

    /// This times `scale`, rounded down.
    pub fn scaled(self, scale: u32) -> u128 {
        self.thousandths / u128::from(1000 / scale)
    }
}

impl FromStr for Decimal {
    type Err = String;

    /// Takes a decimal point or a decimal comma.
    fn from_str(text: &str) -> Result<Self, String> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let (whole, fraction) = unsigned.split_once(['.', ',']).unwrap_or((unsigned, ""));
        let digits = format!("{whole}{fraction}");
        let fraction = fraction.trim_end_matches('0');
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            Err(format!("\"{text}\" is not a number"))
        } else if unsigned != text {
            Err(format!("{text} is negative"))
        } else if fraction.len() > 3 {
            Err(format!("{text} has more than three decimal places"))
        } else {
            let thousandths =
                format!("{whole}{fraction:0<3}").parse().map_err(|_| format!("{text} is too large"))?;
            Ok(Self { thousandths })
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:03}", self.thousandths / 1000, self.thousandths % 1000);
        f.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl From<Decimal> for serde_json::Value {
    /// Every digit, which a float could lose.
    fn from(decimal: Decimal) -> Self {
        decimal.to_string().parse().map_or(Self::Null, Self::Number)
    }
}

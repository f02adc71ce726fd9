//! Decimals in JSON.

use levkit_text::Decimal;
use serde_json::Value;

/// Every digit, which a float could lose.
pub fn number(decimal: Decimal) -> Value {
    decimal.to_string().parse().map_or(Value::Null, Value::Number)
}

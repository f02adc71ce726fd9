//! Numbers as people and spreadsheets write them.

/// The value of a cell that is a number, taking a comma for a decimal point.
pub fn decimal(cell: &str) -> Option<f64> {
    let cell = cell.trim().trim_end_matches('%');
    let starts_right = cell
        .trim_start_matches(['-', '+'])
        .trim_start_matches('.')
        .starts_with(|first: char| first.is_ascii_digit());
    starts_right
        .then(|| cell.replace(',', ".").parse().ok())
        .flatten()
        .filter(|number: &f64| number.is_finite())
}

/// The value of a cell that is a whole number from 0 up: `1200`, `1,200`, `1200.0` or `1.2E+03`.
pub fn whole(cell: &str) -> Option<u64> {
    let mut groups = cell.trim().split([',', '.', ' ', '\'', '\u{A0}', '\u{202F}']);
    let first = groups.next().filter(|first| first.starts_with(|digit| matches!(digit, '1'..='9')));
    let digits: Option<String> =
        [first].into_iter().chain(groups.map(|group| (group.len() == 3).then_some(group))).collect();
    let written_out =
        || decimal(cell).filter(|number| number.fract() == 0.0 && *number >= 0.0).map(|number| number as u64);
    digits.and_then(|digits| digits.parse().ok()).or_else(written_out)
}

pub fn is_number(cell: &str) -> bool {
    decimal(cell).is_some() || whole(cell).is_some()
}

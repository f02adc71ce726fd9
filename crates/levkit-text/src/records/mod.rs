//! Rows of a table, and which of them belong together.

mod clusters;
mod groups;
mod link;

pub use link::{Link, Linked};

use crate::normal::composed;

/// The rows of a table, as they are matched: each has a text to compare, and may have cells that must agree.
///
/// ```
/// use levkit_text::{Cutoff, Records, Scorer};
///
/// let mut people = Records::default().with_missing(["NA"]);
/// people.push(["Ann", "Lee"], ["1010"]);
/// people.push(["Lee", "Ann"], ["1010"]);
/// people.push(["Ann", "Lee"], ["8020"]);
/// people.push(["Ann", "Lee"], ["NA"]);
/// let same = Cutoff::default().with_min_similarity("0.9".parse()?);
/// assert_eq!(people.clusters(Scorer::TokenSort, same), [0, 0, 2, 3]);
/// # Ok::<(), levkit_text::DecimalError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Records {
    missing: Vec<String>,
    texts: Strings,
    /// For each row, its exact cells in one string. Rows can pair only if these are equal.
    groups: Strings,
}

impl Records {
    /// Takes these values for empty cells, in the rows that are pushed from now on. Case counts.
    #[must_use]
    pub fn with_missing(self, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { missing: values.into_iter().map(Into::into).collect(), ..self }
    }

    /// Adds a row. Its `compared` cells are joined by a space, without the empty ones. It pairs only with rows that
    /// have the same `exact` cells, and with none if one of those is empty. Spaces around a cell do not count.
    pub fn push<'a>(
        &mut self,
        compared: impl IntoIterator<Item = &'a str>,
        exact: impl IntoIterator<Item = &'a str>,
    ) {
        self.push_cells(&mut compared.into_iter(), &mut exact.into_iter());
    }

    /// Adds a row that is compared exactly as it is, spaces included.
    #[doc(hidden)]
    pub fn push_verbatim(&mut self, text: &str) {
        self.texts.all += text;
        [&mut self.texts, &mut self.groups].into_iter().for_each(Strings::end);
    }

    fn push_cells(
        &mut self,
        compared: &mut dyn Iterator<Item = &str>,
        exact: &mut dyn Iterator<Item = &str>,
    ) {
        let is_filled =
            |cell: &&str| !cell.is_empty() && !self.missing.iter().any(|value| value.trim() == *cell);
        let mut can_pair = true;
        for cell in exact.map(str::trim) {
            can_pair &= is_filled(&cell);
            // Its length keeps a cell apart from the next.
            let cell = composed(cell);
            self.groups.all.extend([&cell.len().to_string(), ":", &cell]);
        }
        for (at, cell) in compared.map(str::trim).filter(|cell| can_pair && is_filled(cell)).enumerate() {
            self.texts.all.extend([if at > 0 { " " } else { "" }, cell]);
        }
        [&mut self.texts, &mut self.groups].into_iter().for_each(Strings::end);
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.texts.ends.len()
    }

    /// Whether it has no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// A row for each text, with no exact cells.
impl<S: AsRef<str>> FromIterator<S> for Records {
    fn from_iter<I: IntoIterator<Item = S>>(texts: I) -> Self {
        let mut records = Self::default();
        texts.into_iter().for_each(|text| records.push([text.as_ref()], []));
        records
    }
}

#[derive(Clone, Debug, Default)]
struct Strings {
    all: String,
    ends: Vec<usize>,
}

impl Strings {
    fn end(&mut self) {
        self.ends.push(self.all.len());
    }

    fn get(&self, at: usize) -> &str {
        &self.all[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }
}

//! What counts as a hit.

use super::codes;
use std::{error::Error, fmt};

/// An alignment with ambiguity codes fills a whole table, which then takes up to 64 MB.
const LONGEST_WITH_CODES: usize = 4096;

/// What counts as a hit of a [`Search`](crate::Search). By default, the same as for [`Finder::find_iter`](crate::Finder::find_iter).
///
/// ```
/// // A CRISPR guide, as most tools look for it.
/// let rules = levkit::SearchRules::default().with_pam("NGG").substitutions_only().overlapping();
/// let found = levkit::Search::new(["GATTACA"], rules)?.find_all(&["CGATCACATGGA"], 1);
/// assert_eq!((found[0].range.clone(), found[0].distance), (1..11, 1));
/// # Ok::<(), levkit::SearchError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SearchRules {
    pub(super) iupac: bool,
    pub(super) matches_n: bool,
    pub(super) pam: Vec<u8>,
    pub(super) substitutes_only: bool,
    pub(super) overlaps: bool,
    pub(super) prefers_longest: bool,
}

impl SearchRules {
    /// An ambiguity code in a pattern matches its bases, U matches T, and case does not count. For example, `R` matches
    /// `A` and `g`. A pattern then has at most 4,096 codes, and nothing else.
    #[must_use]
    pub fn iupac(self) -> Self {
        Self { iupac: true, ..self }
    }

    /// The same, and a code in the text matches too. Otherwise an `N` there matches nothing, because genomes have long runs of them.
    #[must_use]
    pub fn matching_n(self) -> Self {
        Self { matches_n: true, ..self.iupac() }
    }

    /// These codes must follow the pattern with no edit. They are part of the hit.
    #[must_use]
    pub fn with_pam(self, pam: impl AsRef<[u8]>) -> Self {
        Self { pam: pam.as_ref().to_vec(), ..self }
    }

    /// Allows no insertion and no deletion: the Hamming distance.
    #[must_use]
    pub fn substitutions_only(self) -> Self {
        Self { substitutes_only: true, ..self }
    }

    /// Also finds hits that overlap. Each end has its closest substring, and of those with one start the closest is a hit.
    /// For example, `ATA` occurs twice in `ATATA`.
    #[must_use]
    pub fn overlapping(self) -> Self {
        Self { overlaps: true, ..self }
    }

    /// As [`Finder::preferring_longest`](crate::Finder::preferring_longest).
    #[must_use]
    pub fn preferring_longest(self) -> Self {
        Self { prefers_longest: true, ..self }
    }

    /// From flags: `iupac`, `matching_n`, `substitutions_only` and `overlapping`.
    #[doc(hidden)]
    pub fn chosen([iupac, matches_n, substitutes_only, overlaps]: [bool; 4]) -> Self {
        Self { iupac: iupac || matches_n, matches_n, substitutes_only, overlaps, ..Self::default() }
    }

    /// The symbols that a hit has beyond its pattern's.
    #[doc(hidden)]
    pub fn pam_len(&self) -> usize {
        self.pam.len()
    }

    /// Whether the rules can serve these patterns.
    ///
    /// # Errors
    /// If they cannot.
    #[doc(hidden)]
    pub fn check<'a>(&self, patterns: impl Iterator<Item = &'a [u8]>) -> Result<(), SearchError> {
        let stranger = |bytes: &[u8]| bytes.iter().copied().find(|&byte| codes::bases(byte) == 0);
        stranger(&self.pam).map_or(Ok(()), |byte| Err(SearchError::NoCodeInPam { byte }))?;
        for (pattern, bytes) in patterns.enumerate().take_while(|_| self.iupac) {
            stranger(bytes).map_or(Ok(()), |byte| Err(SearchError::NoCode { pattern, byte }))?;
            (bytes.len() <= LONGEST_WITH_CODES).then_some(()).ok_or(SearchError::TooLong { pattern })?;
        }
        Ok(())
    }
}

/// Why a [`Search`](crate::Search) cannot be made. Its message counts the patterns from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SearchError {
    /// A pattern has something other than ambiguity codes.
    #[non_exhaustive]
    NoCode {
        /// Its place in the list.
        pattern: usize,
        /// What it has.
        byte: u8,
    },
    /// So has the PAM.
    #[non_exhaustive]
    NoCodeInPam {
        /// What it has.
        byte: u8,
    },
    /// A pattern has more than 4,096 ambiguity codes.
    #[non_exhaustive]
    TooLong {
        /// Its place in the list.
        pattern: usize,
    },
}

impl fmt::Display for SearchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoCode { pattern, byte } => {
                write!(
                    f,
                    "'{}' in pattern {} is no base and no ambiguity code",
                    byte.escape_ascii(),
                    pattern + 1
                )
            }
            Self::NoCodeInPam { byte } => {
                write!(f, "'{}' in the PAM is no base and no ambiguity code", byte.escape_ascii())
            }
            Self::TooLong { pattern } => {
                write!(
                    f,
                    "pattern {} is too long for ambiguity codes, which allow {LONGEST_WITH_CODES} bases",
                    pattern + 1
                )
            }
        }
    }
}

impl Error for SearchError {}

//! The options that say what counts as a hit.

use clap::{Args, ValueEnum};
use levkit::SearchRules;

#[derive(Args)]
pub struct Rules {
    /// Ambiguity codes in the pattern match their bases, and U matches T
    #[arg(long, conflicts_with = "whole_words")]
    iupac: bool,

    /// With --iupac, an N or another code in the text matches too [default: it matches nothing]
    #[arg(long, requires = "iupac")]
    match_n: bool,

    /// These bases or ambiguity codes must follow the hit with no edit, and are part of it
    #[arg(long, value_name = "CODES", conflicts_with = "whole_words")]
    pam: Option<String>,

    /// Which edits count [default: levenshtein]
    #[arg(long, value_enum, value_name = "NAME", conflicts_with = "whole_words")]
    metric: Option<Edits>,

    /// Also find the occurrences that overlap
    #[arg(long, conflicts_with = "whole_words")]
    overlapping: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Edits {
    /// Insertions, deletions and substitutions
    Levenshtein,
    /// Substitutions only
    Hamming,
}

impl Rules {
    pub fn chosen(&self) -> SearchRules {
        let flags = [self.iupac, self.match_n, self.metric == Some(Edits::Hamming), self.overlapping];
        SearchRules::chosen(flags).preferring_longest().with_pam(self.pam.as_deref().unwrap_or_default())
    }

    /// Whether the symbols have to be bases.
    pub fn needs_bases(&self) -> bool {
        self.iupac || self.pam.is_some()
    }

    pub fn takes_codes(&self) -> bool {
        self.iupac
    }
}

//! What a list is matched by.

use crate::{
    measure::Measure,
    preparation::{OptionError, Preparation},
    scorer::Scorer,
    units::Unit,
};

/// A [`Measure`], or a [`Scorer`] on prepared text. Either converts into it.
///
/// ```
/// use levkit_text::{Cutoff, Matcher, Preparation, Scorer, Scoring};
///
/// let scoring = Scoring::new(Scorer::TokenSort, Preparation::default().cleaning()?)?;
/// let found = Matcher::new(["Müller & Söhne"], scoring).matches("SOHNE MULLER", Cutoff::default());
/// assert_eq!(found[0].similarity, 1.0);
/// # Ok::<(), levkit_text::OptionError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scoring(pub(crate) By);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum By {
    Measure(Measure),
    Scorer(Scorer, Preparation),
}

impl Scoring {
    /// Scores by `scorer`, after `preparation`.
    ///
    /// # Errors
    /// If the unit is not the character.
    pub fn new(scorer: Scorer, preparation: Preparation) -> Result<Self, OptionError> {
        match preparation.unit() {
            Unit::Char => Ok(Self(By::Scorer(scorer, preparation))),
            _ => Err(OptionError::ScorersNeedCharacters),
        }
    }

    /// The measure, or else the scorer and its preparation.
    #[doc(hidden)]
    pub fn measure(&self) -> Result<&Measure, (Scorer, Preparation)> {
        match &self.0 {
            By::Measure(measure) => Ok(measure),
            &By::Scorer(scorer, preparation) => Err((scorer, preparation)),
        }
    }

    /// How texts are prepared.
    #[doc(hidden)]
    pub fn preparation(&self) -> Preparation {
        self.measure().map_or_else(|(_, preparation)| preparation, Measure::preparation)
    }

    /// Orders the matches of one query that are equally similar. The lower comes first, and
    /// then the earlier entry.
    #[doc(hidden)]
    pub fn tie_break(&self, query: &str, entry: &str) -> f64 {
        match &self.0 {
            By::Measure(measure) => measure.compare(query, entry).distance.to_f64(),
            By::Scorer(scorer, preparation) if scorer.often_ties() => {
                -Scorer::TokenSort.similarity(&preparation.apply(query), &preparation.apply(entry))
            }
            By::Scorer(..) => 0.0,
        }
    }

    /// Whether the order of two texts makes no difference.
    #[doc(hidden)]
    pub fn is_symmetric(&self) -> bool {
        if let By::Measure(measure) = &self.0 { measure.is_symmetric() } else { true }
    }
}

impl From<Measure> for Scoring {
    fn from(measure: Measure) -> Self {
        Self(By::Measure(measure))
    }
}

/// It composes accents, and prepares nothing else.
impl From<Scorer> for Scoring {
    fn from(scorer: Scorer) -> Self {
        Self(By::Scorer(scorer, Preparation::default()))
    }
}

//! How RapidFuzz reports a result.

use crate::{invalid, wrong_type};
use pyo3::prelude::*;

/// A score this near its cutoff counts as on it. RapidFuzz rounds in other places than levkit does.
const TOLERANCE: f64 = 1e-11;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    Distance,
    Similarity,
    NormalizedDistance,
    NormalizedSimilarity,
    /// From 0 to 100, as in `fuzz`.
    Percent,
}

impl Scale {
    pub fn is_whole(self) -> bool {
        matches!(self, Self::Distance | Self::Similarity)
    }

    pub fn prefers_less(self) -> bool {
        matches!(self, Self::Distance | Self::NormalizedDistance)
    }

    /// The score of a missing value.
    pub fn worst(self) -> f64 {
        f64::from(u8::from(self.prefers_less()))
    }

    /// The value of `score_cutoff`.
    pub fn cutoff(self, value: Option<&Bound<PyAny>>) -> PyResult<Option<f64>> {
        let Some(value) = value else { return Ok(None) };
        if self.is_whole() {
            return value.extract::<u64>().map(|whole| Some(whole as f64));
        }
        match value.extract::<f64>().map_err(|_| wrong_type("a number for score_cutoff", value))? {
            cutoff if self == Self::Percent || (0.0..=1.0).contains(&cutoff) => Ok(Some(cutoff)),
            cutoff => Err(invalid(format!("score_cutoff must be from 0 to 1, not {cutoff}"))),
        }
    }

    /// Of a distance, and the largest that its lengths allow.
    #[inline]
    pub fn of_distance(self, distance: usize, most: usize) -> f64 {
        let share = || distance as f64 / most.max(1) as f64;
        match self {
            Self::Distance => distance as f64,
            Self::Similarity => most.saturating_sub(distance) as f64,
            Self::NormalizedDistance => share(),
            _ => self.of_similarity(1.0 - share()),
        }
    }

    #[inline]
    pub fn of_similarity(self, similarity: f64) -> f64 {
        match self {
            Self::Percent => similarity * 100.0,
            _ if self.prefers_less() => 1.0 - similarity,
            _ => similarity,
        }
    }

    #[inline]
    pub fn passes(self, score: f64, cutoff: Option<f64>) -> bool {
        cutoff.is_none_or(|cutoff| {
            if self.prefers_less() { score <= cutoff + TOLERANCE } else { score >= cutoff - TOLERANCE }
        })
    }

    /// `score`, or what stands for one beyond the cutoff.
    #[inline]
    pub fn cut(self, score: f64, cutoff: Option<f64>) -> f64 {
        match (self, cutoff) {
            _ if self.passes(score, cutoff) => score,
            (Self::Distance, Some(cutoff)) => cutoff + 1.0,
            _ => self.worst(),
        }
    }
}

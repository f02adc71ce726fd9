//! How a distance or a score becomes a cell of an array.

use levkit_text::Measure;
use numpy::Element;

pub trait Reading: Sync {
    type Cell: Element + Copy;
    /// Whether [`of_distance`](Self::of_distance) reads the lengths.
    const NEEDS_LENGTHS: bool = true;

    /// For a pair with a missing side.
    fn missing(&self) -> Self::Cell;

    /// Above this, any distance will do.
    fn max(&self) -> usize {
        usize::MAX
    }

    fn of_distance(&self, measure: &Measure, distance: usize, lengths: (usize, usize)) -> Self::Cell;

    fn of_score(&self, _score: f64) -> Self::Cell {
        self.missing()
    }
}

/// Whole distances up to a cutoff. Python masks the negative cells.
pub struct Whole<T>(pub usize, pub std::marker::PhantomData<T>);

macro_rules! whole {
    ($($cell:ty)*) => {$(
        impl Reading for Whole<$cell> {
            type Cell = $cell;
            const NEEDS_LENGTHS: bool = false;

            fn missing(&self) -> $cell {
                -1
            }

            fn max(&self) -> usize {
                self.0
            }

            #[inline]
            fn of_distance(&self, _: &Measure, distance: usize, _: (usize, usize)) -> $cell {
                if distance <= self.0 { distance as $cell } else { -1 }
            }
        }
    )*};
}
whole!(i32 i64);

/// Decimal distances or similarities, within their cutoffs. Python masks the NaNs.
pub struct Fractions {
    pub max: usize,
    /// `None` for distances.
    pub least_similarity: Option<f64>,
}

impl Reading for Fractions {
    type Cell = f64;

    fn missing(&self) -> f64 {
        f64::NAN
    }

    fn max(&self) -> usize {
        self.max
    }

    #[inline]
    fn of_distance(&self, measure: &Measure, distance: usize, (a, b): (usize, usize)) -> f64 {
        match self.least_similarity {
            _ if distance > self.max => f64::NAN,
            Some(_) => self.of_score(levkit_core::similarity(distance, measure.metric().max_distance(a, b))),
            None => distance as f64 / f64::from(measure.scale()),
        }
    }

    #[inline]
    fn of_score(&self, score: f64) -> f64 {
        if Some(score) >= self.least_similarity { score } else { f64::NAN }
    }
}

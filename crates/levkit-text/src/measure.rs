//! A metric on prepared text, with its distances in the user's own units.

use crate::{
    costs::DecimalCosts,
    decimal::Decimal,
    matcher::Cutoff,
    preparation::{OptionError, Preparation},
    units::{Unit, Units, Within},
};
use levkit::{Engine, Metric};

/// How two texts are compared: how they are prepared, and what each edit costs.
///
/// The default is the Levenshtein distance between characters.
///
/// ```
/// use levkit_text::{DecimalCosts, Measure, Preparation};
///
/// let costs = DecimalCosts::new(1.into(), 1.into(), "0.5".parse()?)?;
/// let measure = Measure::weighted(costs, Preparation::default().ignoring_case()?)?;
/// assert_eq!(measure.compare("Cat", "cut").distance.to_string(), "0.5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measure {
    metric: Metric,
    /// The metric's distances are the user's times this.
    scale: u32,
    preparation: Preparation,
}

/// How close two texts are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The distance.
    pub distance: Decimal,
    /// One minus the distance over the largest that texts of these lengths could have.
    pub similarity: f64,
}

impl Default for Measure {
    fn default() -> Self {
        Self { metric: Metric::Levenshtein, scale: 1, preparation: Preparation::default() }
    }
}

impl Measure {
    /// Measures by `metric`.
    ///
    /// # Errors
    /// If single characters have costs of their own, and the unit is not the character.
    pub fn new(metric: Metric, preparation: Preparation) -> Result<Self, OptionError> {
        if let Metric::Weighted(costs) = &metric
            && costs.insertions().len() + costs.deletions().len() + costs.substitutions().len() > 0
            && preparation.unit() != Unit::Char
        {
            return Err(OptionError::CostsNeedCharacters);
        }
        Ok(Self { metric, scale: 1, preparation })
    }

    /// Measures with decimal costs.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn weighted(costs: DecimalCosts, preparation: Preparation) -> Result<Self, OptionError> {
        Ok(Self { scale: costs.scale(), ..Self::new(Metric::Weighted(costs.whole().clone()), preparation)? })
    }

    /// How texts are prepared.
    pub fn preparation(&self) -> Preparation {
        self.preparation
    }

    /// The distance from `a` to `b`, and their similarity.
    pub fn compare(&self, a: &str, b: &str) -> Score {
        self.bounded(a, b, usize::MAX).expect("no distance is above the largest number")
    }

    /// The same, if the distance is at most `max`.
    ///
    /// ```
    /// assert_eq!(levkit_text::Measure::default().within("kitten", "sitting", 2.into()), None);
    /// ```
    pub fn within(&self, a: &str, b: &str, max: Decimal) -> Option<Score> {
        self.bounded(a, b, self.cutoff(max))
    }

    /// The same, if `cutoff` keeps the pair.
    pub(crate) fn kept(&self, a: &str, b: &str, cutoff: Cutoff) -> Option<Score> {
        let (a, b) = (self.preparation.apply(a), self.preparation.apply(b));
        let (units, mut max) = (
            Units::new(self.preparation.unit(), &a, &b),
            cutoff.max.map_or(usize::MAX, |max| self.cutoff(max)),
        );
        if let Some(least) = cutoff.min_similarity {
            let (a, b) = units.lengths();
            let share = 1000u128.checked_sub(least.scaled(1000))?;
            max = max.min((self.metric.max_distance(a, b) as u128 * share / 1000) as usize);
        }
        Some(self.score(units.apply(Within(&self.metric, max))?, units.lengths()))
    }

    fn bounded(&self, a: &str, b: &str, max: usize) -> Option<Score> {
        let (a, b) = (self.preparation.apply(a), self.preparation.apply(b));
        let units = Units::new(self.preparation.unit(), &a, &b);
        Some(self.score(units.apply(Within(&self.metric, max))?, units.lengths()))
    }

    /// The metric's distance for each pair, or any number above `max`. `lengths` takes their numbers of units.
    #[doc(hidden)]
    pub fn distances<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a str, &'a str)>,
        max: usize,
        mut lengths: Option<&mut Vec<(usize, usize)>>,
    ) -> Vec<usize> {
        let (Self { metric, preparation, .. }, engine, same) = (self, Engine::single(), |distance| distance);
        let mut note = |units: &Units| lengths.iter_mut().for_each(|lengths| lengths.push(units.lengths()));
        if preparation.changes_nothing() {
            return engine.distances_under(
                metric,
                pairs.inspect(|(a, b)| note(&Units::Chars(a, b))),
                max,
                same,
            );
        }
        let prepared = pairs.map(|(a, b)| (preparation.apply(a), preparation.apply(b)));
        if preparation.unit() == Unit::Char {
            return engine.distances_under(
                metric,
                prepared.inspect(|(a, b)| note(&Units::Chars(a, b))),
                max,
                same,
            );
        }
        let symbols = prepared.map(|(a, b)| {
            let units = Units::new(preparation.unit(), &a, &b);
            note(&units);
            units.symbols()
        });
        engine.distances_under(metric, symbols, max, same)
    }

    /// The metric, whose costs are whole numbers.
    #[doc(hidden)]
    pub fn metric(&self) -> &Metric {
        &self.metric
    }

    /// The metric's distances are the user's times this.
    #[doc(hidden)]
    pub fn scale(&self) -> u32 {
        self.scale
    }

    /// A distance of the metric's, in the user's units.
    #[doc(hidden)]
    pub fn shown(&self, distance: usize) -> Decimal {
        Decimal::new(distance, self.scale)
    }

    /// The score of a distance of the metric's, between inputs of these lengths.
    #[doc(hidden)]
    pub fn score(&self, distance: usize, (a, b): (usize, usize)) -> Score {
        let similarity = levkit_core::similarity(distance, self.metric.max_distance(a, b));
        Score { distance: self.shown(distance), similarity }
    }

    /// A cutoff of the user's, in the metric's units.
    #[doc(hidden)]
    pub fn cutoff(&self, max: Decimal) -> usize {
        max.scaled(self.scale).try_into().unwrap_or(usize::MAX)
    }

    /// What replacing, adding or dropping an ordinary character costs at most.
    pub(crate) fn ordinary_edit(&self) -> usize {
        let Metric::Weighted(costs) = &self.metric else { return self.metric.max_distance(1, 1) };
        let (insert, delete, substitute) = costs.defaults();
        substitute.min(insert.saturating_add(delete)).max(insert).max(delete) as usize
    }

    /// Whether the order of the inputs makes no difference.
    pub(crate) fn is_symmetric(&self) -> bool {
        let Metric::Weighted(costs) = &self.metric else { return true };
        let (insert, delete, _) = costs.defaults();
        let substitutions: Vec<_> = costs.substitutions().collect();
        insert == delete
            && costs.insertions().eq(costs.deletions())
            && substitutions
                .iter()
                .all(|&(from, to, cost)| substitutions.binary_search(&(to, from, cost)).is_ok())
    }
}

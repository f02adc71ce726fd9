//! The matches of many queries at once.

use crate::matcher::{Cutoff, Found, List, Matcher};
use levkit_core::crew::Crew;
use std::{fmt, ops::ControlFlow};

pub(crate) type Watcher<'a> = &'a (dyn Fn(usize) -> ControlFlow<()> + Sync);
/// Takes some pairs, and says whether to go on.
pub(crate) type Visit<'a> = &'a mut dyn FnMut(&[(usize, Found)]) -> bool;
/// The same for one pair. `None` comes before a pause, and at the end.
pub(crate) type Emit<'a> = &'a mut dyn FnMut(Option<(usize, Found)>) -> bool;

/// The most pairs that are handed over at once.
pub(crate) const SLICE: usize = 4096;

/// The matches of many queries, from [`Matcher::join`] or [`Matcher::self_join`].
///
/// They are those of asking for each query in turn, but sooner. By a metric, the time grows with the lists and the
/// answer, not with the product of the lists.
#[must_use]
pub struct Join<'a> {
    pub(crate) matcher: &'a Matcher,
    /// `None` if they are the entries.
    pub(crate) queries: Option<Vec<&'a str>>,
    pub(crate) cutoff: Cutoff,
    pub(crate) watcher: Watcher<'a>,
    pub(crate) crew: Crew,
}

impl Matcher {
    /// The [`matches`](Self::matches) of each query.
    ///
    /// ```
    /// use levkit_text::{Cutoff, Matcher, Measure};
    ///
    /// let matcher = Matcher::new(["lose", "loud", "love"], Measure::default());
    /// let similar = Cutoff::default().with_min_similarity("0.75".parse()?);
    /// let pairs = matcher.join(["lost", "cat", "dove"], similar).pairs();
    /// assert_eq!(pairs.iter().map(|(query, found)| (*query, found.index)).collect::<Vec<_>>(), [(0, 0), (2, 2)]);
    /// # Ok::<(), levkit_text::DecimalError>(())
    /// ```
    pub fn join<'a, S: AsRef<str> + ?Sized + 'a>(
        &'a self,
        queries: impl IntoIterator<Item = &'a S>,
        cutoff: Cutoff,
    ) -> Join<'a> {
        Join { queries: Some(queries.into_iter().map(AsRef::as_ref).collect()), ..self.self_join(cutoff) }
    }

    /// The [matches of each entry](Self::matches_of_entry) among the others.
    ///
    /// ```
    /// use levkit_text::{Cutoff, Matcher, Measure};
    ///
    /// let matcher = Matcher::new(["lose", "loud", "love"], Measure::default());
    /// let pairs = matcher.self_join(Cutoff::default().with_max(1.into())).pairs();
    /// assert_eq!((pairs.len(), pairs[0].0, pairs[0].1.index), (1, 0, 2));
    /// ```
    pub fn self_join(&self, cutoff: Cutoff) -> Join<'_> {
        Join {
            matcher: self,
            queries: None,
            cutoff,
            watcher: &|_| ControlFlow::Continue(()),
            crew: Crew::ONE,
        }
    }
}

impl<'a> Join<'a> {
    /// Runs on the current rayon pool. It needs the default feature `rayon`.
    #[cfg(feature = "rayon")]
    pub fn in_parallel(self) -> Self {
        Self { crew: levkit::POOL, ..self }
    }

    /// Tells `watcher` many times a second about how many queries are done. If it breaks, the join ends early.
    pub fn watched_by(self, watcher: &'a (dyn Fn(usize) -> ControlFlow<()> + Sync)) -> Self {
        Self { watcher, ..self }
    }

    /// Each query's place with each of its matches, in order.
    pub fn pairs(self) -> Vec<(usize, Found)> {
        let mut pairs = Vec::new();
        self.run(false, &mut |slice| {
            pairs.extend(slice);
            true
        });
        pairs
    }

    /// Shows `visit` the [`pairs`](Self::pairs) as they are found, some thousands at a time. The memory does not
    /// grow with their number.
    ///
    /// # Errors
    /// The first one of `visit`, which ends the join.
    ///
    /// ```
    /// use levkit_text::{Cutoff, Matcher, Measure};
    /// use std::io::Write;
    ///
    /// let (matcher, mut out) = (Matcher::new(["lose", "loud", "love"], Measure::default()), Vec::new());
    /// let best = matcher.join(["dove"], Cutoff::default().with_top(1));
    /// best.try_for_each(|pairs| {
    ///     pairs.iter().try_for_each(|(query, found)| writeln!(out, "{query} {} {}", found.index, found.similarity))
    /// })?;
    /// assert_eq!(out, b"0 2 0.75\n");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn try_for_each<E>(self, visit: impl FnMut(&[(usize, Found)]) -> Result<(), E>) -> Result<(), E> {
        self.try_visit(true, visit)
    }

    /// The same, where nobody waits for the first pairs. The last then come sooner.
    #[doc(hidden)]
    pub fn try_for_all<E>(self, visit: impl FnMut(&[(usize, Found)]) -> Result<(), E>) -> Result<(), E> {
        self.try_visit(false, visit)
    }

    fn try_visit<E>(
        self,
        is_awaited: bool,
        mut visit: impl FnMut(&[(usize, Found)]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut result = Ok(());
        self.run(is_awaited, &mut |slice| {
            result = visit(slice);
            result.is_ok()
        });
        result
    }

    /// Returns `false` if `visit` did.
    pub(crate) fn run(&self, is_awaited: bool, visit: Visit) -> bool {
        let (mut slice, mut goes_on) = (Vec::new(), true);
        let emit = &mut |pair: Option<(usize, Found)>| {
            slice.extend(pair);
            if slice.len() >= if pair.is_some() { SLICE } else { 1 } {
                goes_on = visit(slice.drain(..).as_slice());
            }
            goes_on
        };
        match &self.matcher.0 {
            List::Measured(list) => list.join(self, is_awaited, emit),
            List::Ranking(list) => list.join(self, emit),
        }
        goes_on
    }
}

impl fmt::Debug for Join<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Join").field("cutoff", &self.cutoff).finish_non_exhaustive()
    }
}

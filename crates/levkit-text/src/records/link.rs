//! The pairs of rows of two tables, or of one.

use super::{Records, groups};
use crate::{
    join::{SLICE, Watcher},
    matcher::{Cutoff, Found},
    scoring::Scoring,
};
use levkit_core::crew::Crew;
use std::{fmt, ops::ControlFlow};

/// A left row and one of its matches, or `None` for a row that has no partner.
pub type Linked = (usize, Option<Found>);

/// The matches of each row, from [`Records::link`] or [`Records::self_link`]. It works as a [`Join`](crate::Join) does.
#[must_use]
#[derive(Clone)]
pub struct Link<'a> {
    pub(super) left: &'a Records,
    /// `None` if the rows are matched among themselves.
    pub(super) right: Option<&'a Records>,
    pub(super) scoring: Scoring,
    pub(super) cutoff: Cutoff,
    pub(super) watcher: Watcher<'a>,
    pub(super) crew: Crew,
    /// The pairs that it may hold, beside a few for each row.
    pub(super) room: usize,
    pub(super) keeps_unmatched: bool,
}

impl Records {
    /// The matches of each row among the rows of `right`.
    ///
    /// ```
    /// use levkit_text::{Cutoff, Measure, Records};
    ///
    /// let (orders, customers) = (Records::from_iter(["Bo", "Ann"]), Records::from_iter(["Anne"]));
    /// let link = orders.link(&customers, Measure::default(), Cutoff::default().with_max(1.into()));
    /// let rows = link.keeping_unmatched().rows();
    /// assert_eq!(rows.iter().map(|(_, found)| found.map(|found| found.index)).collect::<Vec<_>>(), [None, Some(0)]);
    /// ```
    pub fn link<'a>(&'a self, right: &'a Self, scoring: impl Into<Scoring>, cutoff: Cutoff) -> Link<'a> {
        Link { right: Some(right), ..self.self_link(scoring, cutoff) }
    }

    /// The matches of each row among the others. Pairs come as from [`Matcher::self_join`](crate::Matcher::self_join).
    ///
    /// ```
    /// use levkit_text::{Cutoff, Measure, Records};
    ///
    /// let names = Records::from_iter(["Ann", "Bo", "Anne"]);
    /// assert_eq!(names.self_link(Measure::default(), Cutoff::default().with_max(1.into())).rows().len(), 1);
    /// ```
    pub fn self_link(&self, scoring: impl Into<Scoring>, cutoff: Cutoff) -> Link<'_> {
        Link {
            left: self,
            right: None,
            scoring: scoring.into(),
            cutoff,
            watcher: &|_| ControlFlow::Continue(()),
            crew: Crew::ONE,
            room: 1 << 20,
            keeps_unmatched: false,
        }
    }
}

impl<'a> Link<'a> {
    /// Runs on the current rayon pool. It needs the default feature `rayon`.
    #[cfg(feature = "rayon")]
    pub fn in_parallel(self) -> Self {
        Self { crew: levkit::POOL, ..self }
    }

    /// Tells `watcher` many times a second about how many left rows are done. If it breaks, the link ends early.
    pub fn watched_by(self, watcher: &'a (dyn Fn(usize) -> ControlFlow<()> + Sync)) -> Self {
        Self { watcher, ..self }
    }

    /// Also gives each left row that has no partner, in its place.
    pub fn keeping_unmatched(self) -> Self {
        Self { keeps_unmatched: true, ..self }
    }

    /// Lets small tests run out of room.
    #[doc(hidden)]
    pub fn with_room(self, room: usize) -> Self {
        Self { room, ..self }
    }

    /// Each left row with each of its matches, in order.
    pub fn rows(self) -> Vec<Linked> {
        let mut rows = Vec::new();
        self.run(&mut |slice| {
            rows.extend(slice);
            true
        });
        rows
    }

    /// Shows `visit` the [`rows`](Self::rows) as they are found. The memory does not grow with their number.
    ///
    /// # Errors
    /// The first one of `visit`, which ends the link.
    pub fn try_for_each<E>(self, mut visit: impl FnMut(&[Linked]) -> Result<(), E>) -> Result<(), E> {
        let mut result = Ok(());
        self.run(&mut |slice| {
            result = visit(slice);
            result.is_ok()
        });
        result
    }

    pub(super) fn run(&self, visit: &mut dyn FnMut(&[Linked]) -> bool) {
        // Where each pair comes once, a row may have met all its partners under their own rows.
        let remembers = self.keeps_unmatched
            && self.right.is_none()
            && self.cutoff.pairs_once(self.scoring.is_symmetric());
        let (mut was_found, mut next, mut slice) =
            (vec![false; if remembers { self.left.len() } else { 0 }], 0, Vec::new());
        let mut pass_on = |pairs: &[(usize, Found)], is_end: bool| {
            let end = is_end.then_some((self.left.len(), None));
            for (row, found) in pairs.iter().map(|&(row, found)| (row, Some(found))).chain(end) {
                let passed = (next..row).take_while(|_| self.keeps_unmatched);
                slice.extend(passed.filter(|&row| was_found.get(row) != Some(&true)).map(|row| (row, None)));
                next = row + 1;
                let Some(found) = found else { break };
                was_found.get_mut(found.index).into_iter().for_each(|mark| *mark = true);
                slice.push((row, Some(found)));
            }
            slice.drain(..).as_slice().chunks(SLICE).all(&mut *visit)
        };
        // After an early end, the rows that are left are not known to be unmatched.
        if groups::pairs(self, &mut |pairs| pass_on(pairs, false)) {
            pass_on(&[], true);
        }
    }
}

impl fmt::Debug for Link<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Link")
            .field("scoring", &self.scoring)
            .field("cutoff", &self.cutoff)
            .finish_non_exhaustive()
    }
}

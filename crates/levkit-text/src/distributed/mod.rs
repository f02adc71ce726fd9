//! The steps of a join that several machines share. Something else, such as Spark, moves the rows between them.
//!
//! Two large lists are sorted by their [`Keys`], and each machine finds the [pairs](Keys::pairs) of its keys. A small
//! list is a [`Broadcast`] on every machine. A row has a *group*, and pairs only with rows of the same.

mod broadcast;
mod buckets;
mod keys;

pub use {
    broadcast::Broadcast,
    buckets::Keyed,
    keys::{Keys, Side},
};

use crate::{join::Join, matcher::Found};

/// The pairs of the first few rows. An answer can be far larger than memory, so the other rows take another call.
#[derive(Debug, Default)]
pub struct Portion {
    /// A left row, and its match.
    pub pairs: Vec<(usize, Found)>,
    /// The rows that are done.
    pub done: usize,
}

impl Portion {
    /// Adds what `kept` makes of the pairs of `join`, whose queries are the rows from `done` on. Says whether there
    /// was `room` for all, and otherwise moves `done` to the first that is left out.
    fn add(&mut self, join: Join, room: usize, kept: &dyn Fn(usize, Found) -> Option<Found>) -> bool {
        let (first, mut last) = (self.done, None);
        let ended = join.try_for_all(|pairs| {
            for &(query, found) in pairs {
                if last.replace(query) != Some(query) && self.pairs.len() >= room {
                    return Err(first + query);
                }
                self.pairs.extend(kept(query, found).map(|found| (first + query, found)));
            }
            Ok(())
        });
        ended.map_err(|next| self.done = next).is_ok()
    }
}

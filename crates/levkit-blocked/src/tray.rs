//! An edge on its way from one thread's strip to another's.
//!
//! Nobody waits here, so a lock is enough. The standard library's channel takes a second to compile.

use crate::edge::Edge;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Default)]
struct Tray {
    /// All that has been given and not taken.
    piece: Option<Edge>,
    is_complete: bool,
}

/// The edge is complete when this is dropped.
pub(crate) struct Giver(Arc<Mutex<Tray>>);

pub(crate) struct Taker(Arc<Mutex<Tray>>);

pub(crate) fn hand_on() -> (Giver, Taker) {
    let tray = Arc::default();
    (Giver(Arc::clone(&tray)), Taker(tray))
}

fn locked(tray: &Mutex<Tray>) -> MutexGuard<'_, Tray> {
    tray.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Giver {
    /// `piece` continues the last one.
    pub fn give(&self, piece: Edge) {
        match &mut locked(&self.0).piece {
            Some(waiting) => waiting.words.extend(piece.words),
            nothing => *nothing = Some(piece),
        }
    }
}

impl Drop for Giver {
    fn drop(&mut self) {
        locked(&self.0).is_complete = true;
    }
}

impl Taker {
    /// What has arrived since the last call, and whether that is the end of the edge.
    pub fn take(&self) -> (Option<Edge>, bool) {
        let mut tray = locked(&self.0);
        (tray.piece.take(), tray.is_complete)
    }
}

//! A small list that every machine holds.

use super::Portion;
use crate::{
    matcher::{Cutoff, Found, Matcher},
    scoring::Scoring,
};
use std::{collections::HashMap, sync::OnceLock};

/// The index of a smaller group is not kept, because it would be many times the size of its texts.
const FEWEST_KEPT: usize = 256;

#[derive(Debug, Default)]
struct Group {
    rows: Vec<usize>,
    texts: Vec<String>,
    matcher: OnceLock<Matcher>,
}

/// The right side of a join. It is indexed once, for any number of left rows.
#[derive(Debug)]
pub struct Broadcast {
    groups: HashMap<String, Group>,
    scoring: Scoring,
}

impl Broadcast {
    /// Each row is a group and a text.
    pub fn new(rows: &[(&str, &str)], scoring: Scoring) -> Self {
        let mut groups = HashMap::<_, Group>::new();
        for (row, &(group, text)) in rows.iter().enumerate() {
            let group = groups.entry(group.to_owned()).or_default();
            group.rows.push(row);
            group.texts.push(text.to_owned());
        }
        Self { groups, scoring }
    }

    /// About `room` pairs, which is at least 1. It is quickest if the rows of a group are neighbours.
    pub fn pairs(&self, rows: &[(&str, &str)], cutoff: Cutoff, room: usize) -> Portion {
        let mut portion = Portion::default();
        for run in rows.chunk_by(|a, b| a.0 == b.0) {
            if let Some(group) = self.groups.get(run[0].0) {
                let (index, passing) = (|| Matcher::new(&group.texts, self.scoring.clone()), OnceLock::new());
                let matcher = if group.rows.len() < FEWEST_KEPT { &passing } else { &group.matcher };
                let join = matcher.get_or_init(index).join(run.iter().map(|row| row.1), cutoff);
                if !portion
                    .add(join, room, &|_, found| Some(Found { index: group.rows[found.index], ..found }))
                {
                    break;
                }
            }
            portion.done += run.len();
        }
        portion
    }
}

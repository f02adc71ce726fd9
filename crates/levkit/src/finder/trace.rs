//! The alignment of a pattern with a hit.

use super::needle::Needle;
use crate::{alignment::Alignment, engine::Engine};
use levkit_blocked::Room;
use levkit_core::{
    Op,
    input::Input,
    inputs::Inputs,
    path::{Path, Run},
    rule::Levenshtein,
    ties::Ways,
};

/// Its offsets count symbols. The PAM counts as matches.
pub(super) fn align(needle: &Needle, hit: Input) -> Alignment {
    let mut text = Vec::new();
    hit.for_each(|symbol| text.push(symbol));
    let pam = needle.rules.pam.len().min(text.len());
    let (body, mut path) = (&text[..text.len() - pam], Path::at((needle.len() + pam, text.len())));
    path.back(Run::of(Op::Match, pam));
    if needle.rules.substitutes_only && body.len() == needle.len() {
        for (row, &symbol) in body.iter().enumerate().rev() {
            path.back(Run::of(if needle.matches(row, symbol) { Op::Match } else { Op::Substitute }, 1));
        }
    } else if needle.rules.iupac && body.len() <= 2 * needle.len() {
        with_codes(needle, body, &mut path);
    } else {
        let (runs, _) =
            Engine::single().trace::<Levenshtein>(Inputs::U64(&needle.symbols, body), Room::DEFAULT);
        runs.into_iter().for_each(|run| path.back(run));
    }
    let pattern = [&needle.symbols[..], &text[body.len()..]].concat();
    let (runs, distance) = path.with_edit_count();
    Alignment::new(&runs, distance, Input::U64(&pattern), Input::U64(&text))
}

/// By the whole table, because the kernels compare symbols for equality.
fn with_codes(needle: &Needle, text: &[u64], path: &mut Path) {
    let width = text.len() + 1;
    let mut costs: Vec<u16> = (0..width as u16).collect();
    for row in 0..needle.len() {
        costs.push(row as u16 + 1);
        for &symbol in text {
            let at = costs.len();
            let paired = costs[at - width - 1] + u16::from(!needle.matches(row, symbol));
            costs.push(paired.min(costs[at - width].min(costs[at - 1]) + 1));
        }
    }
    while path.is_inside() {
        let at = path.row * width + path.column;
        let [diagonal, deletion, insertion] = [width + 1, width, 1].map(|back| costs[at - back] < costs[at]);
        let is_match = needle.matches(path.row - 1, text[path.column - 1]);
        path.back(Run::of(
            if is_match { Op::Match } else { Ways { diagonal, deletion, insertion }.preferred() },
            1,
        ));
    }
    path.back(Run::of(Op::Delete, path.row));
    path.back(Run::of(Op::Insert, path.column));
}

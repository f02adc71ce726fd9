//! Checks of the cuts that seeds prove.

use crate::{
    Case,
    random::{self, Rng},
};
use levkit::{Backend, Op, Strategy};
use levkit_antidiagonal::code;
use levkit_blocked::{Room, Threads, Tiles};
use levkit_core::{inputs::Inputs, match_inputs, path::Path, rule::Levenshtein};
use levkit_seeds::{Piece, Shape, Sizes, Stride};

/// With any sizes, the pieces cover the matrix, and every cheapest path passes their corners. Returns the number of cuts.
pub fn check(case: &Case) -> usize {
    let rng = &mut Rng::with_seed(case.seed);
    let (a, b) = relatives(rng.usize(..300), rng);
    let reversed = |bytes: &[u8]| bytes.iter().rev().copied().collect::<Vec<_>>();
    let (forward, backward) = (costs(&a, &b), costs(&reversed(&a), &reversed(&b)));
    let is_on_a_cheapest_path = |row: usize, column: usize| {
        forward[row][column] + backward[a.len() - row][b.len() - column] == backward[a.len()][b.len()]
    };
    let mut cuts = 0;
    for _ in 0..8 {
        let sizes = Sizes {
            seed: Some(Shape::new(
                rng.choice([2, 3, 4, 5, 6, 9]).expect("not empty"),
                rng.choice([Stride::One, Stride::One, Stride::Four, Stride::Four, Stride::Sixteen])
                    .expect("not empty"),
                rng.usize(..14),
            )),
            run: rng.usize(2..=8),
            widest: rng.choice([0, 2, 24, 24]).expect("not empty"),
            slots_per_edit: rng.choice([2, 64, 64]).expect("not empty"),
            stamps: rng.choice([8, 32_767]).expect("not empty"),
            least_cost: rng.usize(..2),
            bounded_length: 0,
        };
        let distance = |part: Inputs| match_inputs!(part, |a, b| levkit_reference::distance(a, b));
        let mut corner = (0, 0);
        for Piece { rows, columns, at_most, .. } in
            levkit_seeds::pieces(&a, &b, sizes, &distance).expect("it goes on")
        {
            assert_eq!((rows.start, columns.start), corner);
            corner = (rows.end, columns.end);
            assert!(distance(Inputs::Bytes(&a[rows], &b[columns])) <= at_most, "{sizes:?}");
            if corner != (a.len(), b.len()) {
                // A cut starts a seed. In the row after it, a path that has kept apart is in another column.
                let (row, column) = corner;
                let crossing = (0..=b.len()).filter(|&other| is_on_a_cheapest_path(row + 1, other));
                assert_eq!(crossing.collect::<Vec<_>>(), [column + 1], "{sizes:?} {a:?} {b:?}");
                assert!(is_on_a_cheapest_path(row, column));
                cuts += 1;
            }
        }
        assert_eq!(corner, (a.len(), b.len()));
    }
    cuts
}

/// On inputs that are long enough for the rung, the distance and the alignment are those of the tiles.
pub fn long(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    let len = if rng.u8(..40) == 0 { 210_000 } else { rng.usize(2000..30_000) };
    let (mut a, mut b) = relatives(len, rng);
    if rng.u8(..8) == 0 {
        // Unrelated ends, which are measured apart.
        let count = rng.usize(..len.min(20_000));
        a.extend(random::string(rng, &[0, 1, 2, 3], count));
        b.extend(random::string(rng, &[0, 1, 2, 3], count));
    }
    let (inputs, alignment) = (Inputs::Bytes(&a, &b), levkit::align(&a, &b));
    let mut path = Path::at(inputs.lengths());
    if path.is_inside() {
        let backend = Backend::current();
        Levenshtein::trace(
            backend,
            Threads::ONE,
            &code::for_strips(backend, inputs),
            None,
            Room::DEFAULT,
            &mut path,
        );
    }
    path.finish(inputs);
    let (runs, distance) = path.with_edit_count();
    let edits: Vec<(Op, _, _)> =
        alignment.edits().iter().map(|edit| (edit.op, edit.source_symbols, edit.target_symbols)).collect();
    assert!(
        edits.into_iter().eq(runs.iter().rev().map(|run| (run.op, run.rows, run.columns))),
        "the alignments differ"
    );
    assert_eq!([levkit::distance(&a, &b), Strategy::Seeds.distance(&a, &b)], [distance; 2]);
    for max in [distance, distance.saturating_sub(1), distance - distance / 3] {
        assert_eq!(levkit::within(&a, &b, max), (distance <= max).then_some(distance));
    }
}

/// A string with repeats near and far, and a copy with edits, bursts, gaps and moved parts.
fn relatives(len: usize, rng: &mut Rng) -> (Vec<u8>, Vec<u8>) {
    let alphabet: Vec<u8> = (0..rng.choice([2, 4, 4, 4, 20]).expect("not empty")).collect();
    let (mut a, mut b, rate) = (Vec::new(), Vec::new(), rng.f64().powi(2) * 0.12);
    let short = |rng: &mut Rng| rng.usize(1..=len / 30 + 12);
    while a.len() < len {
        let (count, back) = (short(rng), if rng.bool() { rng.usize(1..9) } else { short(rng) });
        match rng.u8(..6) {
            0 if back <= a.len() => (0..count).for_each(|_| a.push(a[a.len() - back])),
            _ => a.extend(random::string(rng, &alphabet, count)),
        }
    }
    let (mut at, accidents) = (0, rng.choice([8, 40, 200]).expect("not empty"));
    while at < a.len() {
        let part = &a[at..a.len().min(at + short(rng))];
        match rng.u8(..accidents) {
            0 => {}
            1 => b.extend(part.repeat(2)),
            2 => b.extend(random::edited(rng, &alphabet, part, 0.4)),
            3 => b.extend(a[rng.usize(..a.len())..].iter().take(part.len())),
            _ => b.extend(random::edited(rng, &alphabet, part, rate)),
        }
        at += part.len();
    }
    if rng.bool() { (a, b) } else { (b, a) }
}

/// The whole matrix.
fn costs(a: &[u8], b: &[u8]) -> Vec<Vec<usize>> {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for (at, x) in a.iter().enumerate() {
        let (above, mut row) = (&rows[at], vec![at + 1]);
        for (column, y) in b.iter().enumerate() {
            row.push((above[column] + usize::from(x != y)).min(above[column + 1].min(row[column]) + 1));
        }
        rows.push(row);
    }
    rows
}

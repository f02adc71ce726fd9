//! Known values of the other metrics, and inputs that libraries have got wrong.

use levkit::{Backend, Costs, Engine, Metric, Op};
use levkit_blocked::Room;
use levkit_testkit::random::{self, Rng};

fn weighted(insert: u32, delete: u32, substitute: u32) -> Metric {
    Metric::Weighted(Costs::new(insert, delete, substitute))
}

#[test]
fn swaps_work_outside_ascii() {
    assert_eq!(Metric::Damerau.distance("мост", "омтс"), 2);
    assert_eq!(Metric::Osa.distance("мост", "омтс"), 2);
}

#[test]
fn a_swap_with_a_gap_counts_its_parts() {
    let alignment = Metric::Damerau.align("ca", "abc");
    let counts = alignment.counts();
    assert_eq!((alignment.cigar().as_str(), counts.transpositions, counts.insertions), ("2X1I", 1, 1));
}

#[test]
fn the_traceback_heeds_the_weights() {
    let alignment = weighted(1, 1, 5).align("a", "b");
    let ops: Vec<Op> = alignment.edits().iter().map(|edit| edit.op).collect();
    assert_eq!((alignment.distance(), ops), (2, vec![Op::Insert, Op::Delete]));
    assert_eq!(weighted(1, 1, 2).align("a", "b").cigar(), "1X");
}

#[test]
fn costs_keep_their_direction() {
    assert_eq!((weighted(1, 5, 9).distance("abc", "a"), weighted(1, 5, 9).distance("a", "abc")), (10, 2));
    let (long, short) = ("abc".repeat(1000), "a".repeat(1000));
    assert_eq!(
        (weighted(1, 5, 9).distance(&long, &short), weighted(1, 5, 9).distance(&short, &long)),
        (10_000, 2000)
    );
}

#[test]
fn a_common_prefix_may_be_worth_editing() {
    let metric = Metric::Weighted(Costs::new(9, 9, 9).with_deletion('a', 1).with_substitution('b', 'a', 1));
    for prefix in [String::new(), "x".repeat(100)] {
        let (a, b) = (format!("{prefix}ab"), format!("{prefix}a"));
        assert_eq!((metric.distance(&a, &b), metric.align(&a, &b).distance()), (2, 2));
    }
}

#[test]
fn huge_costs_are_exact_or_saturate() {
    let metric = weighted(u32::MAX, u32::MAX - 1, u32::MAX - 2);
    let (a, b) = ("ab".repeat(500), "c".repeat(1500));
    let expected =
        usize::try_from(1000 * u64::from(u32::MAX - 2) + 500 * u64::from(u32::MAX)).unwrap_or(usize::MAX);
    assert_eq!((metric.distance(&a, &b), metric.align(&a, &b).distance()), (expected, expected));
    assert_eq!(metric.distance(&a, &a[1..]), u32::MAX as usize - 1);
    assert_eq!(metric.align(&a, &format!("{a}c")).cigar(), "1000=1I");
}

#[test]
fn similarity_divides_by_the_largest_possible_distance() {
    assert_eq!(Metric::Indel.similarity("ab", "c"), 0.0);
    assert_eq!(weighted(1, 5, 2).similarity("abc", "xy"), 0.0);
    assert_eq!(weighted(1, 1, 9).similarity("ab", "ac"), 0.5);
    assert_eq!(weighted(0, 0, 0).similarity("ab", "c"), 1.0);
}

#[test]
fn learning_runs_from_the_typo_to_the_correction() {
    // Three typos in which `u` stood for `v`, among 12 characters of which 3 are `v`.
    let typos = [("loue", "love"), ("haue", "have"), ("giue", "give")];
    let costs = Costs::learn(&typos[..]);
    assert_eq!(costs.substitutions().collect::<Vec<_>>(), [('u'.into(), 'v'.into(), 1)]);
    assert_eq!((costs.defaults(), costs.transposition()), ((33, 33, 33), Some(33)));
}

#[test]
fn a_swap_with_a_gap_may_cross_any_border_of_a_tile() {
    // Blocks have 64 columns and tiles 256; strips have 512, 1,024 or 2,048 rows.
    let (rng, symbols) = (&mut Rng::with_seed(1), (0..5000).collect::<Vec<u32>>());
    for (gap, before) in
        [0, 1, 3, 70].into_iter().flat_map(|gap| [0, 1, 2, gap + 1].map(|before| (gap, before)))
    {
        let a = random::string(rng, &symbols, 2300);
        let mut b = a.clone();
        for start in [2048, 1024, 512, 256, 128].map(|border| border - before) {
            b.swap(start, start + gap + 1);
            b.drain(start + 1..=start + gap);
        }
        // Different ends keep the common affixes from moving the borders.
        b[0] += 1;
        b.push(5000);
        let expected = levkit_reference::damerau(&a, &b).unwrap();
        assert!(gap == 0 || expected < levkit_reference::osa(&a, &b));
        for (backend, (a, b)) in
            Backend::supported().flat_map(|backend| [(backend, (&a, &b)), (backend, (&b, &a))])
        {
            let engine = Engine { backend, ..Engine::single() };
            assert_eq!(
                engine.within_under(&Metric::Damerau, &a[..], b, expected),
                Some(expected),
                "{backend}"
            );
            assert_eq!(
                engine.align_under(&Metric::Damerau, &a[..], b, Room::DEFAULT).distance(),
                expected,
                "{backend}"
            );
        }
    }
}

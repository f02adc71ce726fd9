//! Many pairs at once.

use allocation_counter::measure;
use levkit::{Costs, Metric};
use levkit_testkit::random::{self, Rng};

#[test]
fn any_iterator_of_any_input_type_will_do() {
    let pairs = [("kitten", "sitting"), ("cat", "cut"), ("naïve", "naive")];
    assert_eq!(levkit::distances(pairs), [3u32, 1, 1]);
    assert_eq!(levkit::distances(pairs.iter()), [3, 1, 1]);
    assert_eq!(levkit::distances_within(pairs, 2), [None, Some(1u32), Some(1)]);
    assert_eq!(Metric::Indel.distances(pairs), [5u32, 2, 2]);
    assert_eq!(levkit::par_distances(&pairs), [3u32, 1, 1]);
    assert_eq!(levkit::distances([(b"ACGT", b"AGT".to_vec())]), [1]);
    assert_eq!(levkit::distances((0..70_000u32).map(|x| (vec![x, 7], [x]))), [1; 70_000]);
    assert_eq!(levkit::par_distances::<(&str, &str)>(&[]), []);
}

#[test]
fn a_distance_that_does_not_fit_saturates() {
    for costs in [Costs::new(u32::MAX, u32::MAX, u32::MAX), Costs::new(u32::MAX, 1, 1)] {
        let (metric, pairs) = (Metric::Weighted(costs), vec![("", "ab"); 30_000]);
        assert_eq!(metric.distances(&pairs), vec![u32::MAX; 30_000]);
        assert_eq!(metric.distances_within(&pairs, u32::MAX as usize), vec![None; 30_000]);
    }
}

#[test]
fn costs_for_each_symbol_keep_their_direction() {
    let metric = Metric::Weighted(Costs::new(1, 5, 2));
    assert_eq!(metric.par_distances(&[("ab", "a"), ("a", "ab")].repeat(3000)), [5, 1].repeat(3000));
}

#[test]
fn long_pairs_keep_their_places_among_short_ones() {
    let rng = &mut Rng::with_seed(1);
    let pair = |at: usize| {
        let a = random::string(
            rng,
            &['a', 'b', 'é', '🦀'][..2 + at % 3],
            [5, 40, 319, 321, 20, 5000][at % 7 % 6],
        );
        (String::from_iter(random::edited(rng, &['a', 'c'], &a, 0.02)), String::from_iter(a))
    };
    let pairs: Vec<_> = (0..2000).map(pair).collect();
    let expected: Vec<_> = pairs.iter().map(|(a, b)| levkit::distance(a, b) as u32).collect();
    assert_eq!((&levkit::distances(&pairs), &levkit::par_distances(&pairs)), (&expected, &expected));
    assert_eq!(levkit::distances(pairs), expected);
}

#[test]
fn memory_beside_the_result_does_not_grow() {
    let beside = |count: usize, longest: usize| {
        let pair =
            |at: usize| (["x", "é"][at % 2].repeat(at * 7 % longest), "y".repeat(at * 7 % longest / 20));
        measure(|| assert_eq!(levkit::distances((0..count).map(pair)).len(), count)).bytes_max as usize
            - 4 * count
    };
    assert!(beside(200_000, 321) <= beside(40_000, 321) && beside(40_000, 321) < 8 << 20);
    // Inputs that the iterator makes are not held in numbers if they are large.
    let large = measure(|| drop(levkit::distances((0..200).map(|_| (vec![0u8; 1 << 20], vec![0; 1 << 20])))));
    assert!(large.bytes_max < 8 << 20, "{} bytes", large.bytes_max);
}

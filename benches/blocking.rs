//! What tiles are for: the same kernel over the whole matrix, with tiles and without.

use levkit::Backend;
use levkit_antidiagonal::{edge::TILE_BLOCKS, whole_matrix};
use levkit_benches::{
    is_full_run, print_header, print_row,
    race::{Contestant, race},
    three_digits,
};
use levkit_core::coded::Coded;
use levkit_testkit::random::{self, Rng};

fn main() {
    if !is_full_run() {
        return;
    }
    println!("\nBillions of matrix cells a second, on unrelated DNA ({}):", Backend::current());
    print_header(&["Length", "No tiles", "Tiles", "Tiles and pruning (`blocked`)"]);
    for len in [10_000, 100_000, 1_000_000] {
        let rng = &mut Rng::with_seed(1);
        let pairs = [(random::string(rng, b"ACGT", len), random::string(rng, b"ACGT", len))];
        let tiled = |name, blocks| {
            Contestant::new(name, &pairs, move |(a, b)| {
                whole_matrix(Backend::current(), &Coded::bytes_by_value(a, b), blocks)
            })
        };
        let blocked = Contestant::new("blocked", &pairs, |(a, b)| levkit_blocked::distance(a, b));
        let (times, _) = race(
            "blocking",
            vec![tiled("no tiles", usize::MAX), tiled("tiles", TILE_BLOCKS), blocked],
            vec![],
        );
        let speeds = times.iter().map(|time| three_digits(len as f64 * len as f64 / time.seconds / 1e9));
        print_row(&[len.to_string()].into_iter().chain(speeds).collect::<Vec<_>>());
    }
}

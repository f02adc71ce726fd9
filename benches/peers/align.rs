//! The rows for `align`.

use crate::{
    race::Contestant,
    runner::edlib,
    table::{Table, other_engines},
    workloads,
};
use levkit_blocked::Room;

pub fn align() {
    let targets = [
        ("dna-150-5pct", 8.0),
        ("dna-1k-10pct", 8.0),
        ("dna-10k-10pct", 15.0),
        ("dna-100k-10pct", 25.0),
        ("text-100k", 8.0),
        ("dna-1m-5pct", 40.0),
        ("strains-500k", 20.0),
    ];
    let mut table = Table::new("align");
    for (name, target) in targets {
        if table.wants(name) {
            let pairs = workloads::pairs(name);
            let mut ours = vec![Contestant::new("levkit", &pairs, |(a, b)| levkit::align(a, b).distance())];
            for (name, engine) in other_engines() {
                ours.push(Contestant::new(name, &pairs, move |(a, b)| {
                    engine.align(&a[..], b, Room::DEFAULT).distance()
                }));
            }
            table.row(name, Some(target), ours, vec![edlib(&["path"], &pairs)]);
        }
    }
}

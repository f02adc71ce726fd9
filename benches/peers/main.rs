//! levkit against its peers on real data. `docs/benchmarks.md` has the set-up and the method.
//!
//! `cargo bench --features peers --bench peers -- [--all-peers] [FILTER...]` runs the rows whose
//! `table/row` contains any of the filters.

mod align;
mod batch;
mod corpus;
mod distance;
mod dna;
mod metrics;
mod runner;
mod search;
mod table;
mod workloads;

use levkit_benches::{fail, race};

fn main() {
    if std::env::var_os(corpus::MEMORY_VARIABLE).is_some() {
        return corpus::print_memory();
    }
    distance::distance();
    distance::cliffs();
    distance::within();
    distance::parallel();
    batch::distances();
    batch::within();
    batch::parallel();
    align::align();
    dna::against_the_release();
    dna::against_wfa2();
    metrics::metrics();
    metrics::pruning();
    corpus::lookups();
    corpus::bulk();
    corpus::growth();
    search::search();
    search::many();
}

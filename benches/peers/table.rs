//! Prints races as the rows of a Markdown table.

use crate::race::{Contestant, race};
use levkit::{Backend, Engine};
use levkit_benches::{print_header, print_row, show_time, three_digits};
use levkit_blocked::Threads;

pub struct Table {
    name: &'static str,
    started: bool,
}

impl Table {
    pub fn new(name: &'static str) -> Self {
        Self { name, started: false }
    }

    /// Whether the command line asks for this row.
    pub fn wants(&self, row: &str) -> bool {
        let filters: Vec<_> =
            std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
        filters.is_empty() || filters.iter().any(|filter| format!("{}/{row}", self.name).contains(filter))
    }

    /// `ours` is the public API, and then the same call on each of some other back ends.
    pub fn row<'a>(
        &mut self,
        row: &str,
        target: Option<f64>,
        ours: Vec<Contestant<'a>>,
        peers: Vec<Contestant<'a>>,
    ) {
        let (ours, peers) = race(row, ours, peers);
        let all_peers = std::env::args().any(|argument| argument == "--all-peers");
        if !std::mem::replace(&mut self.started, true) {
            let mut header =
                [self.name, "levkit", "Fastest peer", "Ratio", "Target"].map(String::from).to_vec();
            header.extend(ours[1..].iter().map(|time| format!("Ratio, {}", time.name)));
            header.extend(all_peers.then(|| "Other peers".to_owned()));
            print_header(&header);
        }
        let ratio = |seconds: f64| peers[0].seconds / seconds;
        let missed = |target| if ratio(ours[0].seconds) < target { " **missed**" } else { "" };
        let mut cells = vec![
            row.to_owned(),
            show_time(ours[0].seconds),
            format!("{} {}", peers[0].name, show_time(peers[0].seconds)),
            format!("{}×", three_digits(ratio(ours[0].seconds))),
            target.map_or(String::new(), |target| format!("{target}×{}", missed(target))),
        ];
        cells.extend(ours[1..].iter().map(|time| format!("{}×", three_digits(ratio(time.seconds)))));
        let others = peers[1..].iter().map(|time| format!("{} {}", time.name, show_time(time.seconds)));
        cells.extend(all_peers.then(|| others.collect::<Vec<_>>().join(", ")));
        print_row(&cells);
    }
}

/// The back ends that are slower than the one in use, for a column each.
pub fn other_engines() -> impl Iterator<Item = (&'static str, Engine)> {
    let slower = Backend::supported().skip_while(|&backend| backend != Backend::current()).skip(1);
    slower.map(|backend| (backend.name(), Engine { backend, threads: Threads::ONE }))
}

/// The target with AVX-512, with AVX2, or on any `other` back end, whichever is in use.
pub fn target_for([avx512, avx2]: [f64; 2], other: f64) -> f64 {
    match Backend::current().name() {
        "avx512" => avx512,
        "avx2" => avx2,
        _ => other,
    }
}

//! What the benchmarks share.

pub mod race;

/// Ends the benchmark with a message.
pub fn fail(message: &str) -> ! {
    eprintln!("error: {message}");
    std::process::exit(2);
}

/// Whether `cargo bench` runs this target in full: with no filter, and not as a test or a listing.
pub fn is_full_run() -> bool {
    std::env::args().skip(1).eq(["--bench"])
}

/// A duration in seconds, to three digits and in a fitting unit.
pub fn show_time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size * 0.9995).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_digits(seconds / size))
}

/// `value` to three digits, or all those before the point.
pub fn three_digits(value: f64) -> String {
    let decimals = [9.995, 99.95].iter().filter(|&&limit| value < limit).count();
    format!("{value:.decimals$}")
}

/// The middle one of `samples`, which is not empty.
pub fn median(samples: &mut [f64]) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// Prints the head of a Markdown table.
pub fn print_header(columns: &[impl AsRef<str>]) {
    println!();
    print_row(columns);
    println!("|{}", "---|".repeat(columns.len()));
}

/// Prints one row of a Markdown table.
pub fn print_row(cells: &[impl AsRef<str>]) {
    println!("| {} |", cells.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(" | "));
}

//! Inputs that could take far more memory than their size, each under a cap; and a system with no threads.
#![cfg(target_os = "linux")]

mod common;

use common::Folder;

/// The output of `line` on one thread, with this many megabytes of heap.
#[track_caller]
fn capped(here: &Folder, megabytes: usize, line: &str) -> String {
    let (status, output, messages) =
        here.shell(&format!("ulimit -d {}; levkit --threads 1 {line}", megabytes << 10));
    assert!(status == 0, "{line}: {status}, {messages}");
    output
}

fn random(rng: &mut fastrand::Rng, letters: &str, len: usize, lines: usize) -> String {
    let line = |_| {
        (0..len)
            .map(|_| letters.as_bytes()[rng.usize(..letters.len())] as char)
            .chain(['\n'])
            .collect::<String>()
    };
    (0..lines).map(line).collect()
}

#[test]
fn the_best_partner_of_each_row() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut table =
        |rows| format!("name,x\n,1\n{}", random(&mut rng, "abcdefgh", 9, rows).replace('\n', ",1\n"));
    let here = Folder::with(&[("few", table(200).as_bytes()), ("many", table(30_000).as_bytes())]);
    for options in ["", "--similarity"] {
        assert_eq!(
            capped(&here, 60, &format!("join few many --column name --top 1 {options}")).lines().count(),
            200
        );
    }
}

#[test]
fn a_join_with_billions_of_pairs_starts_at_once_and_stops_with_its_reader() {
    let here = Folder::with(&[("names", "Unknown\n".repeat(100_000).as_bytes())]);
    assert_eq!(capped(&here, 60, "join names --max 1 | head -n 1"), "Unknown\tUnknown\t0\n");
    assert_eq!(capped(&here, 60, "join names --top 1").lines().count(), 100_000);
}

#[test]
fn hits_in_a_long_line_and_at_every_base() {
    let (line, record) = ("hay ".repeat(1_000_000) + "needle", format!(">a\n{}", "A".repeat(3_000_000)));
    let here = Folder::with(&[("line", line.as_bytes()), ("record", record.as_bytes())]);
    assert_eq!(capped(&here, 40, "search needle line --max 1 -o"), "needle\n");
    assert_eq!(capped(&here, 40, "search A record --max 0 -c"), "3000000\n");
}

#[test]
fn a_line_full_of_hits_takes_about_its_own_size() {
    let line = format!("{}\nhay\nstraw\n", "é hay ".repeat(700_000));
    let here = Folder::with(&[("line", line.as_bytes())]);
    assert_eq!(capped(&here, 25, "search hay line --max 0 -o"), "hay\n".repeat(700_001));
    assert_eq!(capped(&here, 25, "search straw line --max 0 -v"), line.replace("straw\n", ""));
    assert_eq!(capped(&here, 25, "search straw line --max 0 -n"), "3:straw\n");
}

#[test]
fn many_patterns() {
    let patterns = random(&mut fastrand::Rng::with_seed(1), "ACGT", 20, 20_000);
    let here = Folder::with(&[
        ("patterns", patterns.as_bytes()),
        ("record", format!(">a\n{}", &patterns[..21]).as_bytes()),
    ]);
    assert_eq!(capped(&here, 30, "search --patterns patterns record --max 0 -c"), "1\n");
}

#[test]
fn one_very_wide_row() {
    let commas = ",".repeat(10_000);
    let table = format!("name{commas}\nAnn{commas}x\nAnne\n{}", "\"\",1\n".repeat(5000));
    assert_eq!(
        capped(&Folder::with(&[("wide", table.as_bytes())]), 30, "join wide --column name --max 1"),
        "Ann\tAnne\t1\n"
    );
}

#[test]
fn no_thread_can_be_started() {
    // The limit on processes does not hold for root, but no stack of this size fits anywhere.
    let here = Folder::with(&[("names", b"Ann\nAnne\n")]);
    let run = |line| here.shell(&format!("export RUST_MIN_STACK=1000000000000000; levkit {line}"));
    assert_eq!(run("distance a b"), (0, "1\n".into(), String::new()));
    assert_eq!(run("join names --max 1").1, "Ann\tAnne\t1\n");
    assert_eq!(run("search Anne names --max 0").1, "Anne\n");
}

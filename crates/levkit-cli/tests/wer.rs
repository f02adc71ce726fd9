//! `levkit wer`, beyond the manual's walk.

mod common;

use common::{Folder, words};

fn rate(here: &Folder, line: &str) -> f64 {
    let output = here.output(&words(&format!("wer {line} --json")));
    serde_json::from_str::<serde_json::Value>(&output).unwrap()["rate"].as_f64().unwrap()
}

#[test]
fn no_line_borrows_from_the_next() {
    let here = Folder::with(&[
        ("r", b"a b\nc d\n\n"),
        ("h", b"a\r\nb c d\r\nx\r\n"),
        ("both", b"a b\ta\nc d\tb c d\n"),
    ]);
    assert_eq!(
        ["r h", "r h --unit char", "both", "--pairs both"].map(|line| rate(&here, line)),
        [0.75, 5.0 / 6.0, 0.5, 0.5]
    );
}

#[test]
fn ids_pair_lines_in_any_order() {
    let here = Folder::with(&[
        ("r", b"u1 a b\n\nu2\tc d\n"),
        ("h", b"u2 c d\nu1\n"),
        ("twice", b"u1 a\nu2 b\nu1 c\n"),
    ]);
    assert_eq!([rate(&here, "r h --ids"), rate(&here, "r h --alignments --confusions")], [0.5; 2]);
    assert!(here.run(&words("wer r h")).2.contains("(override: --no-ids)"));
    here.refuses(&words("wer r h --no-ids"), "different numbers of lines: r has 3, and h has 2");
    here.refuses(&words("wer r twice"), "twice:3: the id \"u1\" is already on line 1");
}

#[test]
fn only_blank_lines_may_lack_a_partner() {
    let here = Folder::with(&[("r", b"a\n"), ("h", b"a\n\n"), ("more", b"a\nb\n"), ("empty", b"")]);
    assert!(here.run(&words("wer r h")).2.contains("h:2: skipping the blank end"));
    here.refuses(&words("wer r more"), "r has 1, and more has 2");
    here.refuses(&words("wer r more --ids"), "more:2: the id \"b\" is not in r");
    here.refuses(&words("wer empty empty"), "has no transcripts");
}

#[test]
fn words_cannot_act_on_a_terminal() {
    let here = Folder::with(&[("r", b"\x1b1 a\x1b[2J\n"), ("h", b"\x1b1 b\x07\n")]);
    let output = here.output(&words("wer r h --ids --alignments --confusions"));
    assert!(!output.contains(['\x1b', '\x07']) && output.contains("1\ta\\u{1b}[2J\tb\\u{7}\n"), "{output}");
}

//! `levkit search`, as a user runs it.

mod common;

use common::Folder;
use std::{
    io::{BufRead, BufReader, Write},
    process::Stdio,
};

#[test]
fn lines_as_grep_prints_them() {
    let here = Folder::with(&[("a", b"a nedle\tand a needle\nnee\ndle\nNEEDLE \x1b[2J"), ("b", b"\n")]);
    let search = |more: &[&str]| here.output(&[&["search", "needle", "a", "--max", "1"], more].concat());
    assert_eq!(search(&[]), "a nedle\tand a needle\n");
    assert_eq!(search(&["-n", "-i"]), "1:a nedle\tand a needle\n4:NEEDLE \\u{1b}[2J\n");
    assert_eq!(search(&["-no"]), "1:nedle\n1:needle\n");
    assert_eq!(search(&["b", "-ci"]), "a:2\nb:0\n");
    assert!(
        search(&["--json"]).contains(r#"{"start":2,"end":7,"text":"nedle","pattern":"needle","distance":1}"#)
    );
    assert_eq!(here.output(&["search", "x", "b", "--max", "1", "-n"]), "1:\n");
    assert_eq!(here.run(&["search", "needle", "b", "--max", "1"]), (1, String::new(), String::new()));
    let (status, output, messages) = here.run(&["search", "needle", "gone", "a", "--max", "0", "-o"]);
    assert_eq!((status, &output[..], messages.contains("gone: No such file")), (2, "a:needle\n", true));
    here.refuses(&["search", "ACGT", "a", "--max", "0", "--both-strands"], "needs FASTA");
}

#[test]
fn no_hit_starts_in_the_line_before() {
    for other in ["b", "é"] {
        // Every line of up to nine of two letters.
        let line = |bits: u32| format!("{bits:b}")[1..].replace('0', "a").replace('1', other);
        let lines: Vec<String> = (1..1024).map(line).collect();
        let here = Folder::with(&[("lines", lines.join("\n").as_bytes())]);
        let pattern = "abbaba".replace('b', other);
        let finder = levkit::Finder::new(&pattern);
        for max in 0..4 {
            let close = lines.iter().filter(|line| finder.best(line).distance <= max);
            let expected: String = close.map(|line| format!("{line}\n")).collect();
            assert_eq!(here.output(&["search", &pattern, "lines", "--max", &max.to_string()]), expected);
        }
    }
}

#[test]
fn hits_keep_their_place_in_any_unit() {
    let here = Folder::with(&[
        ("a", "Große Straße, cafe\u{301} noir\nthe quick red fox\n🇩🇪🇫🇷\n".as_bytes()),
        ("bytes", b"\0a\xFFb\r\n"),
    ]);
    let only = |pattern, max, more: &[&str]| {
        here.output(&[&["search", "-o", pattern, "a", "--max", max], more].concat())
    };
    assert_eq!(only("STRASSE", "0", &["-i"]), "Straße\n");
    assert_eq!(only("caf\u{e9} noir", "0", &[]), "cafe\u{301} noir\n");
    assert_eq!(only("quick brown fox", "1", &["--unit", "word"]), "quick red fox\n");
    assert_eq!(only("🇫🇷", "0", &["--unit", "grapheme"]), "🇫🇷\n");
    assert_eq!(here.run(&["search", "🇪🇫", "a", "--max", "0", "--unit", "grapheme"]).0, 1);
    assert_eq!(here.output(&["search", "a?b", "bytes", "--max", "1", "--unit", "byte", "-o"]), "a\\xffb\n");
}

#[test]
fn records_give_bed_rows() {
    let here = Folder::with(&[
        ("genome", b">one first\nccccGAT\r\nTACAcccc\n\n>two\nCTGTAATCC\n>three\nGATT\n>four\nACA\n"),
        ("reads", b"@r\nCGAT\nCACA\n+\n@III\nIIII\n"),
        ("named", b">guide\nGATTACA\n>other\nTGTAAT\n"),
        ("listed", b"gattaca\n\n TGTAAT\n"),
    ]);
    let both = here.output(&["search", "GATTACA", "genome", "reads", "--max", "1", "--both-strands"]);
    assert_eq!(both, "one\t4\t11\tGATTACA\t0\t+\ntwo\t1\t8\tGATTACA\t0\t-\nr\t1\t8\tGATTACA\t1\t+\n");
    assert_eq!(
        here.output(&["search", "--patterns", "named", "genome", "--max", "0"]),
        "one\t4\t11\tguide\t0\t+\ntwo\t1\t7\tother\t0\t+\n"
    );
    assert_eq!(here.output(&["search", "--patterns", "listed", "genome", "--max", "0", "-c"]), "2\n");
    assert_eq!(
        here.output(&["search", "first", "genome", "--max", "0", "--file-type", "text"]),
        ">one first\n"
    );
}

#[test]
fn the_order_holds_across_pieces_and_threads() {
    let line = |number: usize| {
        format!("{}{number}\r\n", if number % 50_000 == 7 { "needle " } else { "just some hay " })
    };
    let here = Folder::with(&[("large", (1..=250_100).map(line).collect::<String>().as_bytes())]);
    let expected: String =
        (7..250_100).step_by(50_000).map(|number| format!("{number}:needle {number}\n")).collect();
    for threads in ["1", "2"] {
        assert_eq!(
            here.output(&["search", "-n", "neadle", "large", "--max", "1", "--threads", threads]),
            expected
        );
    }
}

#[test]
fn standard_input_is_answered_as_it_arrives() {
    let here = Folder::with(&[]);
    let mut child = here
        .command(&["search", "needle", "--max", "1"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.as_ref().unwrap().write_all(b"hay\nnedle\nha").unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "nedle");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_hit_is_the_longest_of_its_ties_on_both_strands() {
    let here = Folder::with(&[
        ("text", b"colour\n"),
        ("forward", b">a\nCCGATTAGACC"),
        ("reverse", b">a\nGGTCTAATCGG"),
    ]);
    here.prints("search color text --max 1 -o", "colour\n");
    here.prints("search GATTAA forward --max 1 --both-strands", "a\t2\t9\tGATTAA\t1\t+\n");
    here.prints("search GATTAA reverse --max 1 --both-strands", "a\t2\t9\tGATTAA\t1\t-\n");
}

#[test]
fn rna_has_two_strands() {
    let here = Folder::with(&[("rna.fa", b">r\nAGUUCCCGAACU\n")]);
    here.prints(
        "search AGUUC rna.fa --max 0 --both-strands",
        "r\t0\t5\tAGUUC\t0\t+\nr\t7\t12\tAGUUC\t0\t-\n",
    );
}

#[test]
fn the_habits_of_grep() {
    let here = Folder::with(&[("a", b"the cut.\nconcatenate\ndog\n"), ("b.fa", b">x\nGATT\n>y\nCCCC\n")]);
    here.prints("search cat a --max 1 -w -o", "cut\n");
    here.prints("search cat a --max 1 -v -n", "3:dog\n");
    here.prints("search cat a --max 1 -v -w -c", "2\n");
    here.prints("search GATT b.fa --max 0 -v", "y\n");
    here.prints("search dog a b.fa --max 0 -l", "a\n");
    here.prints("search dog a --max 0 --color=always", "\x1b[1;31mdog\x1b[0m\n");
    here.prints("search dog a --max 0 --color=never", "dog\n");

    let inner = here.0.path().join("inner");
    std::fs::create_dir(&inner).and_then(|()| std::fs::write(inner.join("c"), "a dog")).unwrap();
    here.prints("search dog -r --max 0", &format!("a:dog\ninner{}c:a dog\n", std::path::MAIN_SEPARATOR));
    here.refuses(&["search", "dog", "inner", "--max", "0"], "is a folder");
}

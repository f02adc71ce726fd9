//! `levkit suggest` and `levkit check`, as a user runs them.

mod common;

use common::Folder;
use std::{
    io::{BufRead, BufReader, Write},
    process::Stdio,
};

#[test]
fn ties_go_to_the_slip_and_the_count() {
    let here = Folder::with(&[
        ("plain", b"love\r\n\r\n lose \r\nloud\r\nroute 66"),
        ("counted", b"lose 5\nloud 5\nlove 90\n"),
        ("text", b"Loud, loud love! Lose."),
        ("empty", b"\n"),
    ]);
    assert_eq!(
        here.output(&["suggest", "--dictionary", "plain", "loue"]),
        "loue\tloud\t1\nloue\tlose\t1\nloue\tlove\t1\n"
    );
    assert_eq!(
        here.output(&["suggest", "--dictionary", "counted", "--top", "2", "loue"]),
        "loue\tlove\t1\nloue\tloud\t1\n"
    );
    assert_eq!(here.output(&["suggest", "--vocabulary", "text", "--top", "1", "loue"]), "loue\tloud\t1\n");
    assert_eq!(
        here.output(&["suggest", "--dictionary", "plain", "--costs", "ocr", "loue"]),
        "loue\tlove\t2\nloue\tloud\t10\nloue\tlose\t10\n"
    );
    assert_eq!(here.output(&["suggest", "--dictionary", "plain", "ruote 66"]), "ruote 66\troute 66\t1\n");
    assert_eq!(here.run(&["suggest", "--dictionary", "plain", "xyzzy"]).0, 1);
    here.refuses(&["suggest", "--dictionary", "empty", "a"], "has no words");
}

#[test]
fn each_line_is_answered_as_it_arrives() {
    let here = Folder::with(&[("words", b"love\n")]);
    let mut child = here
        .command(&["suggest", "--dictionary", "words"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (sent, answer) in [("\u{FEFF}loue\r\n", "loue\tlove\t1"), ("l\n\nlvoe\n", "lvoe\tlove\t1")] {
        child.stdin.as_ref().unwrap().write_all(sent.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_text_is_checked_as_people_write() {
    let fine = "The cat’s well-known, isn't it? THE PARIS 'cat' _it_\n3rd 1,000 mp3 https://example.org/teh?x me@example.org the_cat example.org\n";
    let here = Folder::with(&[
        ("words", b"the\ncat\nwell\nknown\nisn't\nit\nParis\n"),
        ("fine", fine.as_bytes()),
        ("faulty", "the\n“Teh” well-knwon paris CTA\n".as_bytes()),
    ]);
    assert_eq!(here.output(&["check", "--dictionary", "words", "fine"]), "");
    let report =
        "faulty:2:2\tTeh\tThe\nfaulty:2:12\tknwon\tknown\nfaulty:2:18\tparis\tParis\nfaulty:2:24\tCTA\tCAT\n";
    assert_eq!(
        here.run(&["check", "--dictionary", "words", "--top", "1", "fine", "faulty"]),
        (1, report.into(), String::new())
    );
}

#[test]
fn known_words_in_other_forms() {
    let here = Folder::with(&[
        ("words", "McDonald\ngroß\nneo-Gothic\nhyphen\n".as_bytes()),
        ("mine", b"levkit\n"),
        ("text", "MCDONALD GROSS Neo-Gothic hy\u{AD}phen levkit\n".as_bytes()),
    ]);
    here.prints("check text --dictionary words --dictionary mine", "");
    assert_eq!(here.run(&["check", "text", "--dictionary", "words"]).1.lines().count(), 1);
}

#[test]
fn typos_beside_links_and_code() {
    let text = b"[the linnk](https://example.com/pth)\nend.Teh `cdoe`\n```\nfenncd\n```\n";
    let here = Folder::with(&[("words", b"the\nlink\nend\n"), ("a.md", text), ("a.txt", text)]);
    here.prints("check a.md --dictionary words --top 1", "a.md:1:6\tlinnk\tlink\na.md:2:5\tTeh\tThe\n");
    assert_eq!(here.run(&["check", "a.txt", "--dictionary", "words"]).1.lines().count(), 4);
}

#[test]
fn the_likeliest_slip_comes_first() {
    let words = "eh meh tea tee tel ten tech the believe receive relieve Paris parts acres across bat cat";
    let here = Folder::with(&[("words", words.replace(' ', "\n").as_bytes())]);
    for (typo, right) in [
        ("teh", "the"),
        ("Recieve", "Receive"),
        ("RECIEVE", "RECEIVE"),
        ("acros", "across"),
        ("paris", "Paris"),
        ("xat", "cat"),
    ] {
        let output = here.output(&["suggest", "--dictionary", "words", "--top", "1", typo]);
        assert_eq!(output.split('\t').nth(1), Some(right));
    }
}

//! `levkit distance`, as a user runs it.

mod common;

use common::Folder;
use std::io::Write;

#[test]
fn strings() {
    let here = Folder::with(&[]);
    assert_eq!(here.output(&["distance", "kitten", "sitting"]), "3\n");
    assert_eq!(here.output(&["distance", "kitten", "sitting", "--max", "3"]), "3\n");
    assert_eq!(here.run(&["distance", "kitten", "sitting", "--max", "2"]), (1, String::new(), String::new()));
    assert_eq!(here.output(&["distance", "book", "back", "--json"]), "{\"distance\":2,\"similarity\":0.5}\n");
    for strategy in levkit::Strategy::ALL {
        assert_eq!(here.output(&["distance", "kitten", "sitting", "--strategy", strategy.name()]), "3\n");
        assert_eq!(here.run(&["distance", "ab", "c", "--max", "1", "--strategy", strategy.name()]).0, 1);
    }
    here.refuses(&["distance", "a", "b", "--strategy", "magic"], "myers");
}

#[test]
fn units() {
    let here = Folder::with(&[]);
    assert_eq!(here.output(&["distance", "caf\u{e9}", "cafe\u{301}"]), "0\n");
    assert_eq!(here.output(&["distance", "caf\u{e9}", "cafe\u{301}", "--unit", "byte"]), "3\n");
    assert_eq!(here.output(&["distance", "🇩🇪", "🇫🇷", "--unit", "grapheme"]), "1\n");
    assert_eq!(here.output(&["distance", "the cat sat", "the  dog sat", "--unit", "word"]), "1\n");
    assert_eq!(here.output(&["distance", "", "", "--unit", "word", "--similarity"]), "1\n");
    assert_eq!(here.output(&["distance", "Straße", "STRASSE", "--ignore-case"]), "0\n");
}

#[test]
fn files_as_people_save_them() {
    let text = "déjà vu, garçon\nà côté\n";
    let utf16 = |text: &str| -> Vec<u8> { text.encode_utf16().flat_map(u16::to_le_bytes).collect() };
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(text.as_bytes()).unwrap();
    let forms = [
        format!("\u{FEFF}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.trim_end().into(),
        utf16(&format!("\u{FEFF}{text}")),
        utf16(text),
        text.chars().map(|symbol| symbol as u8).collect(),
        gzip.finish().unwrap(),
    ];
    for form in forms {
        let here = Folder::with(&[("clean", text.as_bytes()), ("saved", &form)]);
        assert_eq!(here.output(&["distance", "--files", "clean", "saved"]), "0\n", "{form:?}");
    }
}

#[test]
fn sequences() {
    let here = Folder::with(&[
        ("a", b">one\nACGT\nacgt\n"),
        ("b", b"@read\nACGTAGT\n+\nIIIIIII\n"),
        ("two", b">one\nACGT\n>two\nACGT\n"),
        ("cut.fq", b"@read\nACGTAGT\n+\nIII\n"),
        ("quote", b"> to be\nor not\n"),
        ("empty", b""),
    ]);
    assert_eq!(here.output(&["distance", "--files", "a", "b"]), "1\n");
    assert_eq!(here.output(&["distance", "--files", "quote", "empty"]), "14\n");
    here.refuses(&["distance", "--files", "a", "two"], "two:3: a second record");
    here.refuses(&["distance", "--files", "a", "cut.fq"], "cut.fq:1:");
}

#[test]
fn pairs() {
    let here = Folder::with(&[
        ("tabs", b"kitten\tsitting\n\n\"a, b\t\"a, c\n\tab\n"),
        ("commas", b"kitten,sitting\r\n\"a; b\",\"a, b\"\r\n,ab"),
        ("bad", b"a\tb\n\n\nc\n"),
    ]);
    assert_eq!(here.output(&["distance", "--pairs", "tabs"]), "3\n1\n2\n");
    assert_eq!(here.output(&["distance", "--pairs", "commas"]), "3\n1\n2\n");
    assert_eq!(here.output(&["distance", "--pairs", "tabs", "--max", "2"]), "-\n1\n2\n");
    assert_eq!(here.run(&["distance", "--pairs", "tabs", "--max", "0"]).0, 1);
    here.refuses(
        &["distance", "--pairs", "bad"],
        "bad:4: expected 2 columns with a tab between them, found 1",
    );
}

#[test]
fn bad_input_is_named() {
    let here = Folder::with(&[("text", b"a"), ("binary", b"ab\n\0\0\0\x01"), ("cut.gz", b"\x1f\x8b\x08\0")]);
    here.refuses(&["distance", "--files", "text", "gone\x1b[2J"], "gone\\u{1b}[2J: No such file");
    here.refuses(&["distance", "--files", "text", "."], ".: is a folder");
    here.refuses(&["distance", "--files", "text", "binary"], "binary:2: a zero byte");
    here.refuses(&["distance", "--files", "text", "cut.gz"], "cut.gz: cannot decompress");
    assert_eq!(here.output(&["distance", "--files", "text", "binary", "--unit", "byte"]), "6\n");
    let output = here.command(&["distance", "a", "b"]).env("LEVKIT_BACKEND", "sse9").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn verbose_names_the_rungs_and_leaves_the_output_alone() {
    let (a, b) = ("ab".repeat(2000), "ba".repeat(2000));
    let folder = Folder::with(&[("pairs.tsv", format!("cat\tcut\n{a}\t{b}\nab\tb\n").as_bytes())]);
    let (status, output, messages) = folder.run(&["distance", "--verbose", &a, &b]);
    assert_eq!((status, output.as_str()), (0, "2\n"));
    assert!(
        messages.contains("diagonal transition, because it is the fastest up to a distance of 109: found"),
        "{messages}"
    );
    let (_, output, messages) = folder.run(&["distance", "--verbose", "--pairs", "pairs.tsv"]);
    assert!(output == "1\n2\n1\n" && messages.contains("short: settled 2 of 2 pairs"), "{messages}");
    assert_eq!(folder.run(&["distance", &a, &b]).2, "");
}

#[test]
fn many_pairs_keep_their_order_in_every_unit() {
    let rows = (0..20_000).map(|at| (["a ", "é "][at % 2].repeat(at % 23), at % 23));
    let (file, counts): (String, Vec<_>) =
        rows.map(|(words, count)| (format!("x {words}y\tx y\n"), count)).unzip();
    let here = Folder::with(&[("pairs", file.as_bytes())]);
    for (unit, sizes) in [("char", [2, 2]), ("byte", [2, 3]), ("word", [1, 1])] {
        let expected: String =
            counts.iter().enumerate().map(|(at, count)| format!("{}\n", count * sizes[at % 2])).collect();
        assert_eq!(here.output(&["distance", "--pairs", "pairs", "--unit", unit]), expected, "{unit}");
    }
}

//! Files as people save them, and files that are broken.

mod common;

use common::Folder;
use std::process::Stdio;

/// Each form of `file` gives the output of the first.
fn same_for_all(arguments: &[&str], expected: &str, forms: &[&str]) {
    for form in forms {
        let here = Folder::with(&[("file", form.as_bytes()), ("empty", b"")]);
        assert_eq!(here.output(arguments), expected, "{form:?}");
    }
}

#[test]
fn pair_files() {
    let forms = [
        "kitten\tsitting\ncat\tcut\n",
        " kitten \tsitting\t\n\ncat\t cut\n",
        "\"kitten\"\t\"sitting\"\n\"cat\"\t\"cut\"\n",
        "kitten , sitting,,\n,,,\n \"cat\", \"cut\",,\n",
        "sep=;\nkitten;sitting\ncat;cut",
        "Typos of May\n\nSource;TARGET\nkitten;sitting\ncat;cut\n",
    ];
    same_for_all(&["distance", "--pairs", "file"], "3\n1\n", &forms);
    same_for_all(&["distance", "--pairs", "file", "--header"], "1\n", &["Title\nvorher,nachher\ncat,cut\n"]);
    same_for_all(
        &["distance", "--pairs", "file", "--verbatim"],
        "2\n",
        &["\"a\"\ta\n", " a \ta\n", "a,  a\n"],
    );
    same_for_all(&["distance", "--pairs", "file", "--trim"], "0\n", &["a b \ta b\n"]);

    let here =
        Folder::with(&[("prose", b"a b \ta b\n"), ("open", b"a,b\n\"c,d\ne,f\n"), ("bytes", b"\xE9\te\n")]);
    let (_, output, messages) = here.run(&["distance", "--pairs", "prose"]);
    assert!(output == "1\n" && messages.contains("prose:1: spaces around a cell; counting them (override"));
    here.refuses(&["distance", "--pairs", "open"], "open:2: a quote opens here and never closes");
    assert_eq!(here.output(&["distance", "--pairs", "bytes", "--unit", "byte"]), "1\n");
}

#[test]
fn word_lists() {
    let forms = [
        "lose\t5\nlove\t1200\n",
        "lose 5\nlove 1200",
        "Counts of May\nWord,Count\n\"lose\", \"5\"\n,\nlove,\"1,200\"\n",
        "word;count;\nlose;5;\nlove;1.200;\n",
        "lose,5.0\nlove,1.2E+03\n",
        "lose\nlove 3\n",
    ];
    same_for_all(
        &["suggest", "--dictionary", "file", "loue", "word"],
        "loue\tlove\t1\nloue\tlose\t1\n",
        &forms,
    );
    same_for_all(
        &["suggest", "--dictionary", "file", "cafe\u{301}"],
        "café\tcafé\t0\n",
        &["\"café\"", "cafe\u{301},\n"],
    );
}

#[test]
fn what_is_doubtful_is_named() {
    let here = Folder::with(&[
        ("counts", b"lose\t5\n\nlove\tn/a\n"),
        ("columns", b"1,lose,5\n2,love,7\n"),
        ("mixed", b"lose\nloud\nlove 90\n"),
        ("titled", b"Report,\nin,out\ncat,cut\n"),
        ("damaged", &["déjà\n".as_bytes(), b"\xE9"].concat()),
    ]);
    here.notices(
        "suggest --dictionary counts love --top 1",
        "love\tlove\t0\n",
        "counts:3: \"n/a\" is no count",
    );
    here.notices(
        "suggest --dictionary columns loue --top 1",
        "loue\tlove\t1\n",
        "taking 2 for the entries and 3",
    );
    here.refuses(&["suggest", "--dictionary", "damaged", "a"], "damaged:2: not valid UTF-8");
    here.refuses(&["distance", "--pairs", "columns"], "has 3 columns; pick the two");
    assert!(
        here.run(&["suggest", "--dictionary", "mixed", "a"]).2.contains("mixed:3: taking the number as part")
    );
    assert!(
        here.run(&["distance", "--pairs", "titled"])
            .2
            .contains("titled:1: taking this as a row; if it is a title")
    );
}

#[test]
fn cost_files() {
    let forms = [
        "levkit-costs 1\nsubstitute u v 0.5\n",
        "My costs\n\n LEVKIT-COSTS\t1\nSubstitute\tu\tv\t0,5",
        "levkit-costs;1;;\n;;;\nsubstitute;u;v;0,5\n",
        "\"levkit-costs\",\"1\"\nsubstitute, u, v, \"0,5\"\n",
        "\"levkit-costs 1\"\n\"substitute u v 0,5\"\n",
    ];
    same_for_all(&["distance", "loue", "love", "--cost-file", "file"], "0.5\n", &forms);
    let here = Folder::with(&[("late", b"insert 2\nlevkit-costs 1\n")]);
    here.refuses(&["distance", "a", "b", "--cost-file", "late"], "late:1: a cost file starts with");
}

#[test]
fn sequence_files() {
    let forms = ["\n>a\r\nac\r\n\r\ngt \r\n", "> a b\nACGT", "@a\nAC\nGT\n+a\n@+\n>I\n\n"];
    same_for_all(&["distance", "--files", "file", "empty"], "4\n", &forms);
    let digit = format!(">a\n{}\nAC7T\n", "ACGT".repeat(9));
    let here = Folder::with(&[
        ("digit", digit.as_bytes()),
        ("cut.fq", b"@a\nACGT\n+\nIIII\n@b\nAC"),
        ("zip", b"PK\x03\x04"),
    ]);
    here.refuses(&["align", "--files", "digit", "digit"], "digit:3: '7' is not a base");
    here.refuses(&["search", "ACGT", "cut.fq", "--max", "0"], "cut.fq:5: the record is cut short");
    here.refuses(&["check", "--dictionary", "zip"], "zip: is a zip archive or a workbook");
}

#[test]
fn a_code_page_is_noticed_after_megabytes_of_ascii() {
    let late = ["plain text\n".repeat(400_000).as_bytes(), b"d\xE9j\xE0 vu, gar\xE7on\n"].concat();
    let (status, output, messages) =
        Folder::with(&[("late", &late)]).run(&["search", "déjà", "late", "--max", "0", "-n"]);
    assert_eq!(
        (status, &output[..], messages.contains("windows-1252")),
        (0, "400001:déjà vu, garçon\n", true)
    );
}

#[test]
fn units_in_a_join() {
    let here = Folder::with(&[("a", b"12 High Street\n"), ("b", b"12 high road\n9 Low Road\n")]);
    assert_eq!(
        here.output(&["join", "a", "b", "--unit", "word", "-i", "--max", "1"]),
        "12 High Street\t12 high road\t1\n"
    );
    here.refuses(&["join", "a", "--unit", "line", "--max", "1"], "works within lines");
}

#[test]
fn a_file_above_the_limit_is_refused_unread() {
    let here = Folder::with(&[]);
    std::fs::File::create(here.0.path().join("huge")).unwrap().set_len((1 << 30) + 1).unwrap();
    here.refuses(&["distance", "--files", "huge", "huge"], "huge is larger than the limit of 1 GiB");
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    let here = Folder::with(&[("text", "needle\n".repeat(50_000).as_bytes())]);
    for arguments in [
        &["search", "needle", "text", "--max", "0"][..],
        &["distance", "a", "b"],
        &["completions", "bash"],
        &["man"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let closed = here.command(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((closed.status.code(), &closed.stderr[..]), (Some(0), &b""[..]), "{arguments:?}");
        if cfg!(target_os = "linux") {
            let full =
                here.command(arguments).stdout(std::fs::File::create("/dev/full").unwrap()).output().unwrap();
            let message = String::from_utf8(full.stderr).unwrap();
            assert!(
                full.status.code() == Some(2) && message.contains("cannot write the output: No space"),
                "{message}"
            );
        }
    }
}

#[test]
fn the_version_and_the_help() {
    let here = Folder::with(&[]);
    let version = here.command(&["--version"]).env("LEVKIT_BACKEND", "portable").output().unwrap().stdout;
    assert!(version.ends_with(b" (portable)\n"));
    let page = here.output(&["man"]);
    for command in
        ["distance", "align", "explain", "suggest", "check", "join", "search", "learn", "completions", "man"]
    {
        assert!(here.output(&[command, "--help"]).contains(&format!("\n  levkit {command} ")), "{command}");
        assert!(page.contains(&format!(".SH \"LEVKIT {}\"", command.to_uppercase())));
    }
}

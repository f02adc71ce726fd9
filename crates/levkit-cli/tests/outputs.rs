//! Writing destroys nothing.
#![cfg(unix)]

mod common;

use common::Folder;

const TYPOS: &[u8] = b"teh\tthe\nrecieve\treceive\n";

#[test]
fn an_output_is_written_through_devices_pipes_and_links() {
    let here = Folder::with(&[("p.tsv", TYPOS), ("log", b"kept\n"), ("shared", b"old")]);
    let costs = here.output(&["learn", "p.tsv"]);
    assert_eq!(here.output(&["learn", "p.tsv", "-o", "-"]), costs);
    here.shell("levkit learn p.tsv -o /dev/stdout >> log; levkit learn p.tsv -o /dev/fd/3 3>> log");
    assert_eq!(here.read("log"), format!("kept\n{costs}{costs}"));
    assert_eq!(here.shell("mkfifo pipe; levkit learn p.tsv -o pipe & cat pipe; wait; test -p pipe").1, costs);

    let linked = "ln -s new soft; ln shared hard; levkit learn p.tsv -o soft; levkit learn p.tsv -o hard";
    assert_eq!(here.shell(&format!("{linked}; test -L soft")).0, 0);
    assert_eq!([here.read("new"), here.read("shared")], [costs.clone(), costs]);
    here.shell("levkit explain a b --svg /dev/stdout >> log");
    assert!(here.read("log").starts_with("kept\n") && here.read("log").contains("<svg"));
}

#[test]
fn a_read_only_file_stays() {
    let here = Folder::with(&[("p.tsv", TYPOS), ("locked", b"kept")]);
    here.shell("chmod a-w locked");
    here.refuses(&["learn", "p.tsv", "-o", "locked"], "locked: it is read-only");
    here.refuses(&["explain", "a", "b", "--svg", "locked"], "locked: it is read-only");
    assert_eq!(here.read("locked"), "kept");
}

#[test]
fn an_input_cannot_be_the_output() {
    let here = Folder::with(&[("t.tsv", TYPOS), ("a.log", b"x\n"), ("hits.log", b"")]);
    here.shell("ln t.tsv alias");
    for line in [
        "levkit learn t.tsv -o t.tsv",
        "levkit learn t.tsv -o ./alias",
        "levkit learn - -o t.tsv < t.tsv",
        "levkit explain --files t.tsv a.log --svg t.tsv",
        "levkit distance --pairs t.tsv >> t.tsv",
        "levkit join t.tsv --max 9 >> t.tsv",
        "levkit check --dictionary a.log t.tsv >> t.tsv",
        "levkit search x *.log --max 1 > hits.log",
    ] {
        let (status, _, messages) = here.shell(line);
        assert!(status == 2 && messages.contains("this input is also the output"), "{line}: {messages}");
    }
    assert_eq!((here.read("t.tsv").as_bytes(), &here.read("hits.log")[..]), (TYPOS, "a.log:x\n"));
}

#[test]
fn a_closed_pipe_leaves_the_verdict() {
    let here = Folder::with(&[("bad", "teh\n".repeat(20_000).as_bytes()), ("words", b"the\n")]);
    for (line, status) in
        [("check bad --dictionary words", 1), ("search xyz bad --max 0 -c", 1), ("search teh bad --max 0", 0)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(
            here.command(&common::words(line)).stdout(writer).status().unwrap().code(),
            Some(status),
            "{line}"
        );
    }
}

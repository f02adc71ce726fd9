//! The commands of the manual's walks print what those pages show.
#![cfg(unix)]

mod common;

use common::Folder;

/// Runs each command of a page's `console` blocks, and returns their number. `cat` makes its file.
fn walk(page: &str) -> usize {
    let page = std::fs::read_to_string(format!("{}/../../docs/{page}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let (here, page, mut count) = (Folder::with(&[]), page.replace("\\\n", ""), 0);
    let blocks = page.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    for step in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
        let (command, shown) = step.split_once('\n').unwrap();
        if let Some(name) = command.strip_prefix("cat ") {
            std::fs::write(here.0.path().join(name), format!("{shown}\n")).unwrap();
        } else {
            let (_, output, messages) = here.shell(command);
            assert_eq!(messages + &output, format!("{shown}\n"), "{command}");
            count += 1;
        }
    }
    count
}

#[test]
fn matching_records() {
    assert_eq!(walk("records.md"), 5);
}

#[test]
fn scoring_transcripts() {
    assert_eq!(walk("transcripts.md"), 4);
}

#[test]
fn dna() {
    assert_eq!(walk("dna.md"), 3);
}

//! `levkit align` and `levkit explain`, as a user runs them.

mod common;

use common::Folder;

#[test]
fn one_above_the_other() {
    let here = Folder::with(&[]);
    let summary = "distance 3: 4 matched, 2 substituted, 1 inserted, 0 deleted; error rate 50.00%\n";
    assert_eq!(
        here.output(&["align", "kitten", "sitting"]),
        format!("1  kitten-\n   x|||x|+\n1  sitting\n\n{summary}")
    );
    assert!(here.output(&["align", "a距b", "axb"]).starts_with("1  a距b\n   |x |\n1  ax b\n"));
    assert!(
        here.output(&["align", "a\x1b\n", "a"]).starts_with("1  a\\u{1b}\\n\n   |-     -\n1  a-     -\n")
    );
    assert_eq!(here.run(&["align", "kitten", "sitting", "--max", "2"]).0, 1);
}

#[test]
fn long_inputs_are_wrapped_and_folded() {
    let (here, same) = (Folder::with(&[]), "abcdefghij".repeat(20));
    let (a, b) = (format!("{same}X{same}{}", "Y".repeat(100)), format!("{same}Z{same}"));
    let output = here.output(&["align", &a, &b]);
    assert!(output.starts_with("  1  [188 equal]ijabcdefghijXabcdefghijab[176 equal]"), "{output}");
    assert!(output.contains("\n418  YYY") && output.contains("\n402  ---"), "{output}");
    assert!(output.lines().all(|line| line.len() <= 80 || line.starts_with("distance")));
}

#[test]
fn words_and_lines_read_as_a_diff() {
    let lines = |middle: &str| format!("{}{middle}\nend\n", "same\n".repeat(20));
    let here = Folder::with(&[("a", lines("old").as_bytes()), ("b", lines("new").as_bytes())]);
    assert_eq!(
        here.output(&["align", "--unit", "word", "the cat sat down here", "the dog sat"]),
        "the [-cat-] {+dog+} sat [-down here-]\n\ndistance 3: 2 matched, 1 substituted, 0 inserted, 2 deleted; error rate 60.00%\n"
    );
    let output = here.output(&["align", "--unit", "line", "--files", "a", "b"]);
    assert!(
        output.starts_with("[17 equal lines]\n  same\n  same\n  same\n- old\n+ new\n  end\n\ndistance 1:"),
        "{output}"
    );
}

#[test]
fn formats_for_programs() {
    let here = Folder::with(&[]);
    let steps = "kitten\nsitten\tsubstitute \"k\" → \"s\" at 1\nsittin\tsubstitute \"e\" → \"i\" at 5\nsitting\tinsert \"g\" at 7\n";
    assert_eq!(here.output(&["align", "kitten", "sitting", "--format", "steps"]), steps);
    assert_eq!(here.output(&["align", "kitten", "sitting", "--format", "cigar"]), "1X3=1X1=1I\n");
    let json: serde_json::Value =
        serde_json::from_str(&here.output(&["align", "éa", "é", "--json"])).unwrap();
    assert_eq!(json["edits"][1], serde_json::json!({ "op": "delete", "source": [1, 2], "target": [1, 1] }));
    assert_eq!((&json["distance"], &json["cigar"]), (&1.into(), &"1=1D".into()));
    here.refuses(&["align", &"a".repeat(4000), "", "--format", "steps"], "use another --format");
}

#[test]
fn the_table_of_costs() {
    let here = Folder::with(&[]);
    let table = [
        "       l   o   v   e",
        "  [0]  1   2   3   4",
        "l  1  [0]  1   2   3",
        "o  2   1  [0]  1   2",
        "u  3   2   1  [1]  2",
        "e  4   3   2   2  [1]",
    ];
    let output = here.output(&["explain", "loue", "love"]);
    assert_eq!(output.lines().take(6).collect::<Vec<_>>(), table);
    assert!(
        output.contains("Brackets mark a cheapest path")
            && output.ends_with("[1] substitute \"u\" → \"v\" at 3\ndistance 1\n"),
        "{output}"
    );
    let narrow =
        here.command(&["explain", "characteristics", "uncharacteristically"]).env("COLUMNS", "40").output();
    let narrow = String::from_utf8(narrow.unwrap().stdout).unwrap();
    assert!(narrow.lines().all(|line| line.chars().count() <= 40) && narrow.contains("[6]"), "{narrow}");
    here.refuses(&["explain", &"a".repeat(61), "b"], "use `levkit align`");
}

#[test]
fn markup_stays_text_in_the_picture() {
    let here = Folder::with(&[]);
    here.output(&["explain", "--unit", "word", "<script> a&b", "\x07", "--svg", "table.svg"]);
    let svg = std::fs::read_to_string(here.0.path().join("table.svg")).unwrap();
    assert!(
        svg.contains(">&lt;script&gt;<") && svg.contains(">a&amp;b<") && svg.contains(">\\u{7}<"),
        "{svg}"
    );
    here.refuses(&["explain", "a", "b", "--svg", "gone/table.svg"], "cannot write gone/table.svg");
    assert_eq!(std::fs::read_dir(&here.0).unwrap().count(), 1);
}

//! `levkit join`, as a user runs it.

mod common;

use common::Folder;

#[test]
fn lists() {
    let here = Folder::with(&[("a", b"house\nmouse\n\nhouses\nhouse\n"), ("b", b"Mouse\nhorse\n")]);
    assert_eq!(here.output(&["join", "a", "--max", "0"]), "house\thouse\t0\n");
    assert_eq!(
        here.output(&["join", "a", "--top", "1"]),
        "house\thouse\t0\nmouse\thouse\t1\nhouses\thouse\t1\nhouse\thouse\t0\n"
    );
    assert_eq!(here.output(&["join", "b", "a", "--max", "0", "-i"]), "Mouse\tmouse\t0\n");
    assert_eq!(
        here.output(&["join", "b", "a", "--min-similarity", "0.8", "--top", "1", "--similarity"]),
        "Mouse\thouse\t0.8\nhorse\thouse\t0.8\n"
    );
    assert_eq!(here.run(&["join", "b", "a", "--min-similarity", "0.801"]).0, 1);
    here.refuses(&["join", "a"], "--max");
    here.refuses(&["join", "a", "--min-similarity", "80"], "from 0 to 1");
}

#[test]
fn one_way_costs_see_both_orders() {
    let here = Folder::with(&[("a", b"ab\nabc\n")]);
    assert_eq!(here.output(&["join", "a", "--costs", "9,1,9", "--max", "1"]), "abc\tab\t1\n");
}

#[test]
fn csv_columns_are_carried_and_stay_text() {
    let here = Folder::with(&[
        ("a.csv", b"Orders, May\n\nid;Name;sum\n=1+1;\"Smith; Ann\";-2,5\n2;;3\n;;\n"),
        ("b.csv", b"who,note\n\"Smyth; Ann\",@home\n,none\n"),
        ("bad.csv", b"name,x\na,b\n\na,b,c\n"),
    ]);
    let output = here.output(&[
        "join",
        "a.csv",
        "b.csv",
        "--column",
        "name",
        "--right-column",
        "who",
        "--max",
        "1",
        "--csv",
    ]);
    let header = "left_id,left_Name,left_sum,right_who,right_note,distance,similarity";
    assert_eq!(output, format!("{header}\n'=1+1,Smith; Ann,\"-2,5\",Smyth; Ann,'@home,1,0.9\n"));
    here.refuses(&["join", "a.csv", "--max", "1"], "name the --column");
    here.refuses(
        &["join", "b.csv", "--column", "name", "--max", "1"],
        "no column \"name\"; the file starts with: who,note",
    );
    here.refuses(
        &["join", "bad.csv", "--column", "name", "--max", "1"],
        "bad.csv:4: expected 2 columns, found 3",
    );
}

#[test]
fn a_no_break_space_is_a_space_once_cleaned() {
    let here = Folder::with(&[("names", "Oak\u{A0}Farm\nÖAK-farm.\n--\n??\n".as_bytes())]);
    for unit in ["char", "grapheme", "word"] {
        here.prints(&format!("join names --max 0 --clean --unit {unit}"), "Oak\u{A0}Farm\tÖAK-farm.\t0\n");
        here.prints(&format!("distance Łódź\u{A0}ﬁlm lodz_FILM --clean --unit {unit}"), "0\n");
    }
    here.notices("join names --max 0", "", "has a no-break space, which is a space only with --clean");
    here.refuses(&["distance", "a", "b", "--clean", "--unit", "byte"], "cannot be cleaned");
}

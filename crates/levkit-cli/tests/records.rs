//! Scorers, and the joins of rows with several columns.

mod common;

use common::{Folder, words};

const PEOPLE: &[u8] =
    b"first,last,zip\nAnn,Lee,01\nLee,Ann,01\nAnn,Lee,02\nNA,Lee,01\n,Lee,01\nAnn,Lee,\nAnn,Lee,\n";

#[test]
fn a_scorer_prints_a_similarity() {
    let here = Folder::with(&[("pairs", b"Ann Lee\tLee Ann\nabcd\tabce\n")]);
    here.prints("distance --pairs pairs --scorer token_sort", "1\n0.75\n");
    here.prints("distance form from --scorer osa", "0.75\n");
    here.prints(
        "distance York NEW-YORK --scorer partial --clean --json",
        "{\"distance\":null,\"similarity\":1.0}\n",
    );
    here.refuses(&words("distance a b --scorer jaro --max 1"), "no distance for --max");
    here.refuses(&words("distance a b --scorer blend --unit word"), "needs --unit char");
    here.refuses(&words("distance a b --scorer blend --metric osa"), "cannot be used with");
}

#[test]
fn exact_cells_agree_and_missing_ones_match_nothing() {
    let here = Folder::with(&[("p.csv", PEOPLE), ("q.csv", b"code,name\n02,Ann Lea\n")]);
    let join = "join p.csv --column first --column last --exact zip --scorer token_sort --min-similarity 1";
    here.prints(join, "Ann Lee\tLee Ann\t1\n");
    here.prints(&format!("{join} --missing NA"), "Ann Lee\tLee Ann\t1\nNA Lee\tLee\t1\n");
    here.prints(
        &format!("{join} --missing NA --keep-unmatched"),
        "Ann Lee\tLee Ann\t1\nAnn Lee\t\t\nNA Lee\tLee\t1\nAnn Lee\t\t\nAnn Lee\t\t\n",
    );
    here.prints(
        &format!("{join} --clusters"),
        "1\tAnn Lee\n1\tLee Ann\n3\tAnn Lee\n4\tNA Lee\n5\tLee\n6\tAnn Lee\n7\tAnn Lee\n",
    );
    here.prints(
        "join p.csv q.csv --column first --column last --right-column name --exact zip --right-exact code --max 1 --json",
        "{\"left\":\"Ann Lee\",\"right\":\"Ann Lea\",\"distance\":1,\"similarity\":0.8571428571428571,\"left_row\":3,\"right_row\":1}\n",
    );
    here.refuses(
        &words("join p.csv q.csv --column first --right-column name --exact zip --max 1"),
        "q.csv:1: no column \"zip\"",
    );
    here.refuses(&words("join p.csv q.csv --column first --max 1 --clusters"), "cannot be used with");
    here.refuses(&words("join p.csv --exact zip --max 1"), "--exact needs a --column");
}

#[test]
fn unmatched_rows_alone_are_no_result() {
    let here = Folder::with(&[("a", b"cat\n"), ("b", b"dog\n")]);
    let (status, output, _) = here.run(&words("join a b --max 1 --keep-unmatched --csv"));
    assert_eq!((status, &output[..]), (1, "left_text,right_text,distance,similarity\ncat,,,\n"));
}

#[test]
fn a_table_joins_a_plain_list() {
    let here = Folder::with(&[
        ("named.csv", b"name,id\nAcme Ltd,1\nOak,2\n"),
        ("bare.csv", b"1,Acme Ltd\n2,Oak\n"),
        ("list.txt", b"Acme, Ltd\nElm\nFir, Inc.\n"),
    ]);
    for table in ["named.csv --column name", "named.csv --column 1", "bare.csv --column 2"] {
        assert_eq!(
            here.output(&words(&format!("join list.txt {table} --max 1"))),
            "Acme, Ltd\tAcme Ltd\t1\n"
        );
        assert_eq!(
            here.output(&words(&format!("join {table} list.txt --max 1"))),
            "Acme Ltd\tAcme, Ltd\t1\n"
        );
    }
    here.refuses(&words("join list.txt list.txt --column name --max 1"), "no column \"name\"");
    here.refuses(&words("join named.csv bare.csv --column name --max 1"), "bare.csv: no column \"name\"");
}

#[test]
fn a_spreadsheet_gets_text_that_it_cannot_change() {
    let here = Folder::with(&[("a.csv", "name,=x\nZoë,007\nZoe,\"=\"\"a\"\"\"\n".as_bytes())]);
    let join = "join a.csv --column name --max 1 --clusters";
    here.prints(&format!("{join} --csv"), "cluster,name,'=x\n1,Zoë,007\n1,Zoe,\"'=\"\"a\"\"\"\n");
    let cells = [r#""=""=x""""#, r#""=""007""""#, r#""=""=""""a""""""""#];
    here.prints(
        &format!("{join} --spreadsheet"),
        &format!("\u{FEFF}cluster,name,{}\n1,Zoë,{}\n1,Zoe,{}\n", cells[0], cells[1], cells[2]),
    );
}

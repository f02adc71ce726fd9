//! No file is read as something else in silence, and each guess can be overridden.

mod common;

use common::{Folder, words};

#[test]
fn quotes_do_not_eat_rows() {
    let rows = "name\tid\n\"Old Mill\t1\nOak Farm\t2\nOak Firm\t3\nPipe 2\"\t4\n";
    let here = Folder::with(&[("tabs", rows.as_bytes()), ("commas", rows.replace('\t', ",").as_bytes())]);
    let pair = "Oak Farm\tOak Firm\t1\n";
    here.notices("join tabs --column name --max 1", pair, "tabs:2-5: taking the quotes as part of the cells");
    here.notices(
        "join commas --column name --max 1",
        "",
        "commas:2-5: taking lines between quotes as one cell",
    );
    here.prints("join commas --column name --max 1 --read commas quotes=no", pair);
}

#[test]
fn a_number_picks_a_column_and_not_a_row() {
    let here =
        Folder::with(&[("named", b"id,name\n1,Ann\n2,Anne\n3,Bo\n"), ("bare", b"1,Ann\n2,Anne\n3,Bo\n")]);
    here.notices("join named --column 2 --max 1", "Ann\tAnne\t1\n", "named:1: skipping the header");
    here.prints("join bare --column 2 --max 1", "Ann\tAnne\t1\n");
    here.refuses(&words("join named --column Anne --max 1"), "no column \"Anne\"");
    here.refuses(&words("join named --column 3 --max 1"), "no column \"3\"");
}

#[test]
fn a_header_is_no_pair() {
    for header in ["ref\thyp", "wrong\tright", "target\tsource", "Text 1\tText 2"] {
        let here = Folder::with(&[("p", format!("{header}\ncat\tcut\n").as_bytes())]);
        here.notices("distance --pairs p", "1\n", "p:1: skipping the header (override: --read p header=no)");
        assert_eq!(here.output(&words("distance --pairs p --read p header=no")).lines().count(), 2);
    }
    let here = Folder::with(&[
        ("plain", b"caat\tcat\n"),
        ("named", b"target,source\ncat,caat\n"),
        ("turned", b"correction\ttypo\ncat\tcaat\n"),
    ]);
    here.notices("learn turned", &here.output(&["learn", "plain"]), "taking columns 2 and 1");
    here.notices("learn named", &here.output(&["learn", "plain"]), "taking columns 2 and 1");
}

#[test]
fn fasta_is_records_in_every_command() {
    let here = Folder::with(&[
        ("noted", b"; note\n>a\nCCGA\nTTAC\n"),
        ("two", b">x\nGATT\nACA\n>y\nGATTAGA\n"),
        ("guides", b"g1\tGATT\n"),
        ("empty", b""),
    ]);
    here.prints("search GATT noted --max 0", "a\t2\t6\tGATT\t0\t+\n");
    here.prints("search GATT noted --max 0 --file-type sequence --unit byte", "a\t2\t6\tGATT\t0\t+\n");
    here.prints("search --patterns guides noted --max 0", "a\t2\t6\tg1\t0\t+\n");
    here.prints("distance --files noted empty --file-type sequence --unit byte", "8\n");
    here.prints("join two --max 1", "x\ty\t1\n");
    here.prints("suggest --dictionary two GATTACC --top 1", "GATTACC\tGATTACA\t1\n");
    here.refuses(&words("distance --pairs two"), "is FASTA or FASTQ, not pairs");
}

#[test]
fn notes_are_no_part_of_a_word() {
    let here = Folder::with(&[
        ("hunspell", b"2\nhouse/MS\nwalk/DGS\n"),
        ("shares", b"lose 0.01\nlove 0.05\n"),
        ("uniq", b"     50 love\n      2 lose\n"),
    ]);
    here.notices("suggest --dictionary hunspell hous", "hous\thouse\t1\n", "affixes are not applied");
    for list in ["shares", "uniq"] {
        here.notices(
            &format!("suggest --dictionary {list} loue"),
            "loue\tlove\t1\nloue\tlose\t1\n",
            "as its count",
        );
    }
}

#[test]
fn no_part_of_a_list_is_dropped_in_silence() {
    let here =
        Folder::with(&[("phones", b"iPhone 14\niPhone 15\nPixel 8\n"), ("first", b"the\tn/a\ntea\t3\n")]);
    here.notices("suggest --dictionary phones Pixel8", "Pixel8\tPixel\t1\n", "--read phones format=text");
    here.prints("suggest --dictionary phones Pixel8 --read phones format=text", "Pixel8\tPixel 8\t1\n");
    here.notices("suggest --dictionary first the --top 1", "the\tthe\t0\n", "first:1: \"n/a\" is no count");
}

#[test]
fn patterns_stay_as_they_are() {
    let here = Folder::with(&[
        ("patterns", b"return x;\nbreak;\n if\n"),
        ("text", b"breakfast\nbreak;\ngift\nas if\n"),
    ]);
    here.prints("search --patterns patterns text --max 0", "break;\nas if\n");
}

#[test]
fn encodings() {
    let utf16 = |order: fn(u16) -> [u8; 2]| "привет".encode_utf16().flat_map(order).collect::<Vec<_>>();
    let late =
        [b"\xA3 5\n", "plain text\n".repeat(100_000).as_bytes(), b"hasta ma\xF1ana, se\xF1or\n"].concat();
    let here = Folder::with(&[
        ("little", &utf16(u16::to_le_bytes)),
        ("big", &utf16(u16::to_be_bytes)),
        ("utf8", "привет".as_bytes()),
        ("late", &late),
        ("mac", b"caf\x8E\n"),
        ("modern", "café\n".as_bytes()),
    ]);
    here.notices("distance --files little utf8", "0\n", "reading it as UTF-16LE");
    here.notices("distance --files big utf8", "0\n", "reading it as UTF-16BE");
    here.notices("search mañana late --max 0", "hasta mañana, señor\n", "--read late encoding=NAME");
    here.prints("join mac modern --max 0 --read mac encoding=macintosh", "café\tcafé\t0\n");
    here.notices("join mac modern --max 0 --encoding macintosh", "", "--read modern encoding=utf-8");
}

#[test]
fn one_bad_byte_loses_no_hit() {
    for bad in [b"\xFF", b"\0"] {
        let log = ["déjà vu teh\nété ".as_bytes(), bad, "\ndéjà là\n".as_bytes()].concat();
        let here = Folder::with(&[("log", &log), ("words", "déjà\nvu\nété\nlà\nthe\n".as_bytes())]);
        here.notices("search déjà log --max 0", "déjà vu teh\ndéjà là\n", "log:2:");
        here.notices("check log --dictionary words --top 1", "log:1:9\tteh\tthe\n", "log:2:");
    }
}

#[test]
fn file_names_are_compared_with_a_notice() {
    let here = Folder::with(&[("a.fa", b""), ("b.fa", b"")]);
    here.notices("distance a.fa b.fa", "1\n", "--files");
    here.prints("distance c.fa d.fa", "1\n");
}

#[test]
fn more_columns_and_other_orders() {
    let here = Folder::with(&[
        ("declared", b"sep=,\ncount,word,note\n2,lose,verb\n50,love,noun\n"),
        ("titled", b"Words of May\ncount,word,note\n2,lose,verb\n50,love,noun\n"),
        ("numbered", b"cat\tcut\t7\nkitten\tsitting\t8\n"),
        ("labelled", b"u1\tcat\tcut\nu2\tkitten\tsitting\n"),
        ("three", b"cat\tcut\tcoats\nkitten\tsitting\tkitten\n"),
    ]);
    let both = "loue\tlove\t1\nloue\tlose\t1\n";
    here.prints("suggest --dictionary declared loue", both);
    here.notices("suggest --dictionary titled loue", both, "titled:1: skipping what stands above the table");
    here.notices("distance --pairs numbered", "1\n3\n", "taking columns 1 and 2 of 3");
    here.notices("distance --pairs labelled", "1\n3\n", "taking columns 2 and 3 of 3");
    here.refuses(&words("distance --pairs three"), "--read three columns=1,2");
    here.prints("distance --pairs three --read three columns=1,3", "2\n0\n");
}

#[test]
fn two_likely_readings_are_both_named() {
    let here = Folder::with(&[("p", b"a;b,c\nd;e,f\n")]);
    here.refuses(&words("distance --pairs p"), "--read p separator=semicolon or --read p separator=comma");
    here.prints("distance --pairs p --read p separator=comma", "3\n3\n");
    here.refuses(&words("distance --pairs p --read q separator=comma"), "reads no such file");
}

#[test]
fn verbose_names_every_choice() {
    let here = Folder::with(&[("p", b"cat,cut\nkitten,sitting\n")]);
    here.prints("distance --pairs p", "1\n3\n");
    for choice in [
        "compression none",
        "encoding ASCII",
        "format text",
        "separator comma",
        "quotes no",
        "header none",
        "columns 1 and 2",
    ] {
        here.notices("distance --pairs p --verbose", "1\n3\n", &format!("p: {choice}, because"));
    }
}

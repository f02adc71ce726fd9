//! Metrics, costs, cost files and `levkit learn`, as a user runs them.

mod common;

use common::Folder;

#[test]
fn metrics_by_name() {
    let here = Folder::with(&[]);
    for (metric, expected) in
        [("levenshtein", "3\n"), ("osa", "3\n"), ("damerau", "2\n"), ("indel", "3\n"), ("hamming", "3\n")]
    {
        assert_eq!(here.output(&["distance", "ca", "abc", "--metric", metric]), expected);
    }
    assert_eq!(here.output(&["distance", "book", "back", "--metric", "indel", "--similarity"]), "0.5\n");
    assert!(here.output(&["align", "form", "from", "--metric", "osa"]).contains(
        "   |~~|\n1  from\n\ndistance 1: 2 matched, 0 substituted, 0 inserted, 0 deleted, 1 swapped;"
    ));
    assert!(
        here.output(&["explain", "ab", "ba", "--metric", "osa"])
            .contains("  [0]  1   2\na  1   1   1\nb  2   1  [1]\n")
    );
    here.refuses(&["distance", "a", "b", "--metric", "osa", "--costs", "ocr"], "cannot be used with");
    here.refuses(&["distance", "a", "b", "--metric", "osa", "--strategy", "myers"], "cannot be used with");
}

#[test]
fn decimal_costs_are_exact() {
    let here = Folder::with(&[]);
    assert_eq!(here.output(&["distance", "cat", "cut", "--costs", "1,1,0.5"]), "0.5\n");
    assert_eq!(
        here.output(&["distance", "cat", "cut", "--costs", "1;1;0,5", "--json"]),
        "{\"distance\":0.5,\"similarity\":0.6666666666666666}\n"
    );
    assert_eq!(here.output(&["distance", "aaa", "bbb", "--costs", "1,1,0.1", "--max", "0.3"]), "0.3\n");
    assert_eq!(here.run(&["distance", "aaa", "bbb", "--costs", "1,1,0.1", "--max", "0.299"]).0, 1);
    assert!(here.output(&["explain", "a", "b", "--costs", "1,1,0.25"]).contains("1  [0.25]\n"));
    assert!(here.output(&["align", "a", "b", "--costs", "1,1,0.25"]).contains("distance 0.25:"));
    assert_eq!(here.output(&["distance", "loue", "love", "--costs", "ocr"]), "2\n");
    here.refuses(&["distance", "a", "b", "--costs", "-1,1,1"], "-1 is negative");
    here.refuses(&["distance", "a", "b", "--costs", "1,1,0.0001"], "more than three decimal places");
    here.refuses(&["distance", "a", "b", "--costs", "5000000,1,0.001"], "above 4294967.295");
    here.refuses(&["distance", "a", "b", "--costs", "ocr", "--unit", "word"], "need --unit char");
}

/// Version 1 of the format must go on meaning this.
#[test]
fn a_cost_file_of_version_one() {
    let file = "# old print\r\nlevkit-costs 1\r\n\r\nsubstitute\t4\r\n substitute u v 0,25 \r\ninsert 3\r\ninsert U+0020 0\r\ndelete # 2\r\nsubstitute e\u{301} e 0.5\r\ntranspose 1.5";
    let here = Folder::with(&[("costs", file.as_bytes())]);
    let known = [
        ("loue", "love", "0.25"),
        ("love", "loue", "4"),
        ("ab", "a b", "0"),
        ("#x", "", "3"),
        ("é", "e", "0.5"),
        ("ab", "ba", "1.5"),
    ];
    for (a, b, expected) in known {
        assert_eq!(here.output(&["distance", a, b, "--cost-file", "costs"]).trim(), expected);
    }
}

#[test]
fn a_faulty_cost_file_is_refused_with_its_line() {
    let faults = [
        ("", "costs:1: a cost file starts with"),
        ("levkit-costs 2\n", "costs:1: this levkit reads version 1"),
        ("levkit-costs 1\n\ninsert -1\n", "costs:3: the cost -1 is negative"),
        ("levkit-costs 1\ndelete a 1\ndelete U+0061 2\n", "costs:3: this cost is already set at costs:2"),
        ("levkit-costs 1\nsubstitute a 1\n", "costs:2: expected \"substitute [FROM TO] COST\""),
        ("levkit-costs 1\ninsert ab 1\n", "costs:2: \"ab\" is not one character"),
        ("levkit-costs 1\nswap 1\n", "costs:2: \"swap\" is not"),
        ("levkit-costs 1\ninsert 4294967296\n", "costs:2: 4294967296 is above"),
    ];
    for (file, cause) in faults {
        Folder::with(&[("costs", file.as_bytes())])
            .refuses(&["distance", "a", "b", "--cost-file", "costs"], cause);
    }
}

#[test]
fn learnt_costs_come_back_from_their_file() {
    let pairs =
        [("loue", "love"), ("haue", "have"), ("alot", "a lot"), ("teh", "the"), ("#\x07q\u{301}", "q")];
    let file: String = pairs.iter().map(|(typo, correction)| format!("{typo}\t{correction}\n")).collect();
    let here = Folder::with(&[("typos", file.as_bytes()), ("empty", b"")]);
    assert_eq!(here.output(&["learn", "typos", "-o", "costs"]), "");
    let learnt = levkit::Metric::Weighted(levkit::Costs::learn(pairs));
    for (a, b) in pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]) {
        assert_eq!(
            here.output(&["distance", a, b, "--cost-file", "costs"]),
            format!("{}\n", learnt.distance(a, b))
        );
    }
    here.refuses(&["learn", "empty"], "empty: no typos");
}

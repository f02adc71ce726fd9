//! The command's file readers. None panics on any bytes, the way a text is saved makes no difference,
//! and what is written reads back.
#![no_main]

use levkit_cli::input::{self, Columns, Damage, Lines, PairsOf, Pattern, Patterns, Source, Table};
use levkit_text::{Decimal, Markdown, cleaned, cost_file, words};

/// Starts that lead the fuzzer into each reader.
const STARTS: [&[u8]; 17] = [
    b"",
    b">a\n",
    b"@a\nAC\n+\n",
    b"levkit-costs 1\nsubstitute ",
    b"levkit-costs;1\ninsert;",
    b"name,x\n",
    b"a\t",
    b"a 1\n",
    b"sep=",
    b"2\nhouse/MS\n",
    b"g1\tGATTACA\n",
    b"[a](",
    b"\x1F\x8B\x08\0\0\0\0\0\0\0",
    b"\x1F\x8B\x08\x04\0\0\0\0\0\0\x06\0BC\x02\0\0\0",
    b"\x28\xB5\x2F\xFD\0\0",
    b"\xFD7zXZ\0\0\0\xFF\x12\xD9\x41",
    b"BZh11AY&SY",
];
/// Compressed bytes may hold far more, which would only slow the fuzzer down.
const MOST_TEXT: usize = 4096;

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| {
    let bytes = [STARTS[usize::from(input.0) % STARTS.len()], input.1].concat();
    let source = Source::in_memory("file", &bytes);
    let text = input::text(&source);
    if text.as_ref().is_ok_and(|text| text.len() > MOST_TEXT) {
        return;
    }
    read_all(&source);
    let _ = Patterns::read(&source, true).and_then(|patterns| patterns.for_records(&source));
    let Ok(text) = text else { return };
    let text = text.trim_start_matches('\u{FEFF}');

    let clean = read_all(&Source::in_memory("file", format!("\u{FEFF}{text}").as_bytes()));
    let saved = format!("\u{FEFF}{}", text.replace('\n', if input.0 < 128 { "\r\n" } else { "\r" }));
    let saved: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(read_all(&Source::in_memory("file", &saved)), clean);

    if let Ok(costs) = cost_file::parse(text) {
        assert_eq!(cost_file::parse(&cost_file::write(&costs)), Ok(costs));
    }
    if let Ok(number) = text.parse::<Decimal>() {
        assert!(number.to_string().parse() == Ok(number));
    }
    let mut markdown = Markdown::default();
    for line in text.lines() {
        let prose = markdown.prose(line);
        assert!(words(&prose).iter().all(|word| prose[word.start..].starts_with(word.text)));
    }
    assert!(!cleaned(text).contains("  "));
    // A line of the cell may look like a wider header.
    if !text.trim().is_empty() && !text.to_lowercase().contains("name") && !text.contains('\u{FEFF}') {
        let file = format!("\u{FEFF}name,x\n \"{}\" ,1\n", text.replace('"', "\"\""));
        let table = table(&Source::in_memory("file", file.as_bytes()), &["name"]);
        assert_eq!(rows(&table.expect("valid CSV")), [[text, "1"]]);
    }
});

fn table(source: &Source, columns: &[&str]) -> anyhow::Result<Table> {
    let compared: Vec<_> = columns.iter().map(|&name| name.to_owned()).collect();
    Table::read(source, Columns { compared: &compared, exact: &[], are_optional: compared.len() > 1 })
}

fn rows(table: &Table) -> Vec<Vec<&str>> {
    (0..table.row_count()).map(|row| table.cells(row).collect()).collect()
}

/// What each reader makes of a file, errors included.
fn read_all(source: &Source) -> String {
    let records = Lines::of_text(source, Damage::Report).and_then(|mut lines| {
        let (mut bases, mut names) = (String::new(), Vec::new());
        while let Some(name) = input::next_record(&mut lines, &mut bases)? {
            names.push((name, bases.len()));
        }
        Ok((bases, names))
    });
    let table = |columns| table(source, columns).map(|table| format!("{:?}", (&table.header, rows(&table))));
    let listed =
        |patterns: Vec<Pattern>| patterns.iter().map(|one| format!("{} {:?}", one.name, one.text)).collect();
    let results = [
        records.map(|records| format!("{records:?}")),
        input::document(source),
        input::pairs(source, PairsOf::TypoAndCorrection).map(|pairs| format!("{pairs:?}")),
        input::counted_list(source).map(|list| format!("{list:?}")),
        table(&["name"]),
        table(&["2"]),
        table(&["1", "name"]),
        table(&[]),
        input::transcripts([source; 2], None)
            .map(|all| all.into_iter().map(|one| one.name + &one.hypothesis).collect()),
        Patterns::read(source, false).and_then(|patterns| patterns.for_lines(source)).map(listed),
        Patterns::read(source, false).and_then(|patterns| patterns.for_records(source)).map(listed),
    ];
    results.map(|result| result.unwrap_or_else(|error| format!("{error:#}"))).join("\n")
}

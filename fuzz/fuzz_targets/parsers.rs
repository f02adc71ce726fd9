//! The command's file readers. None panics on any bytes, the way a text is saved makes no difference,
//! and what is written reads back.
#![no_main]

use levkit_cli::input::{self, FileType, Lines, PairLayout, Source, Table};
use levkit_text::{Decimal, cost_file};

/// Starts that lead the fuzzer into each reader.
const STARTS: [&str; 8] = [
    "",
    ">a\n",
    "@a\nAC\n+\n",
    "levkit-costs 1\nsubstitute ",
    "levkit-costs;1\ninsert;",
    "name,x\n",
    "a\t",
    "a 1\n",
];

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| {
    let bytes = [STARTS[usize::from(input.0) % STARTS.len()].as_bytes(), input.1].concat();
    let source = Source::in_memory("file", &bytes);
    read_all(&source);
    let Ok(text) = input::text(&source, None) else { return };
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
    if !text.trim().is_empty() {
        let file = format!("\u{FEFF}name,x\n \"{}\" ,1\n", text.replace('"', "\"\""));
        let table = Table::read(&Source::in_memory("file", file.as_bytes()), None, Some("name"));
        // A line of the cell may look like a wider header.
        assert!(text.to_lowercase().contains("name") || table.expect("valid CSV").rows == [[text, "1"]]);
    }
});

/// What each reader makes of a file, errors included.
fn read_all(source: &Source) -> String {
    let records = Lines::of_text(source, None).and_then(|mut lines| {
        let (mut bases, mut names) = (String::new(), Vec::new());
        while let Some(name) = input::next_record(&mut lines, &mut bases)? {
            names.push((name, bases.len()));
        }
        Ok((bases, names))
    });
    let results = [
        records.map(|records| format!("{records:?}")),
        input::document(source, None, FileType::Auto),
        input::pairs(source, None, PairLayout::default()).map(|pairs| format!("{pairs:?}")),
        input::counted_list(source, None).map(|list| format!("{list:?}")),
        Table::read(source, None, Some("name")).map(|table| format!("{:?}", (table.header, table.rows))),
    ];
    results.map(|result| result.unwrap_or_else(|error| format!("{error:#}"))).join("\n")
}

//! For any table, saved in any way, every row is used or is named in a notice or an error.

use anyhow::Result;
use fastrand::Rng;
use levkit_cli::input::{self, PairsOf, Source, Table};

const TABLES: u64 = 4000;
const PLAIN: [&str; 10] =
    ["cat", "cut", "Anne", "Oak Farm", "kitten", "sitting", "Müller", "déjà vu", "O'Neil", "Old Mill"];
/// Cells that could be taken for a header, a quote, a separator, a note or a record.
const AWKWARD: [&str; 16] = [
    "name",
    "source",
    "\"Old",
    "Pipe 2\"",
    "\"quoted\"",
    "say \"hi\" now",
    "Smith, J",
    "a;b",
    "1,5",
    "42",
    "# one",
    "#",
    "> so",
    "@home",
    "two\nlines",
    "x|y",
];

struct Saved {
    bytes: Vec<u8>,
    /// Each row's line and cells.
    rows: Vec<(usize, [String; 2])>,
    is_clean: bool,
}

/// Two columns, as a program, a spreadsheet or a person saves them.
fn saved(rng: &mut Rng, header: Option<[&str; 2]>, with_counts: bool) -> Saved {
    let (separator, is_clean) = (rng.choice(['\t', ',', ';']).unwrap(), rng.u8(..4) == 0);
    let mut sometimes = || !is_clean && rng.u8(..4) == 0;
    let [quotes_all, quotes_none, padded, spaced, titled, gapped, declared] = [(); 7].map(|()| sometimes());
    let quotes_none = quotes_none && separator == '\t' && !quotes_all;
    let line = |cells: [&str; 2]| {
        let cells =
            cells.map(|cell| match quotes_all || (!quotes_none && cell.contains([separator, '"', '\n'])) {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => cell.to_owned(),
            });
        let between = format!("{separator}{}", if spaced && separator != '\t' { " " } else { "" });
        format!("{}{}\n", cells.join(&between), separator.to_string().repeat(2 * usize::from(padded)))
    };

    let mut text = if declared { format!("sep={separator}\n") } else { String::new() };
    text.extend(titled.then_some("Export of May\n\n"));
    text.extend(header.map(line));
    let mut rows = Vec::new();
    for _ in 0..rng.usize(1..9) {
        let mut cells = [(); 2].map(|()| {
            let cell =
                if is_clean || rng.u8(..6) > 0 { rng.choice(PLAIN) } else { rng.choice(AWKWARD) }.unwrap();
            if quotes_none { cell.replace('\n', " ") } else { cell.to_owned() }
        });
        if with_counts {
            cells[1] = rng.u32(1..5000).to_string();
        }
        rows.push((text.matches('\n').count() + 1, cells.clone()));
        text += &line([&cells[0], &cells[1]]);
        text.extend((gapped && rng.bool()).then_some('\n'));
    }

    let text = text[..text.len() - rng.usize(..2)].replace('\n', rng.choice(["\n", "\r\n", "\r"]).unwrap());
    let marked = format!("\u{FEFF}{text}");
    let bytes = match rng.u8(..if is_clean { 3 } else { 5 }) {
        0 => text.into(),
        1 => marked.into(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        3 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
    };
    Saved { bytes, rows, is_clean }
}

fn check(
    header: fn(&mut Rng) -> Option<[&'static str; 2]>,
    with_counts: bool,
    read: fn(&Source) -> Result<Vec<[String; 2]>>,
) {
    let mut exact = 0;
    for seed in 0..TABLES {
        let mut rng = Rng::with_seed(seed);
        let header = header(&mut rng);
        let table = saved(&mut rng, header, with_counts);
        let source = Source::in_memory("file", &table.bytes);
        let (found, mut notices) = (read(&source), source.choices());
        notices.retain(|choice| choice.is_notice);
        let shown =
            format!("seed {seed}: {:?} gave {found:?}, {notices:?}", String::from_utf8_lossy(&table.bytes));
        let is_exact = found.as_ref().is_ok_and(|found| found.iter().eq(table.rows.iter().map(|row| &row.1)));
        exact += u64::from(is_exact);
        if table.is_clean {
            assert!(is_exact && notices.iter().all(|notice| notice.text.contains("header")), "{shown}");
        }
        let mut unclaimed = match found {
            Ok(found) => found,
            Err(error) => {
                assert!(format!("{error:#}").starts_with("file:"), "{shown}");
                continue;
            }
        };
        for (line, cells) in &table.rows {
            let used = unclaimed.iter().position(|row| row == cells).map(|at| unclaimed.remove(at));
            // A notice about quotes gives the first line as an example, and holds for the rest.
            let is_named = notices.iter().any(|notice| {
                notice.lines.as_ref().is_none_or(|lines| lines.contains(line))
                    || (notice.text.contains("quote") && !notice.text.contains("one cell"))
            });
            assert!(used.is_some() || is_named, "line {line}, {shown}");
        }
        assert!(is_exact || !notices.is_empty(), "{shown}");
    }
    // Refusing everything would satisfy the rest.
    assert!(exact > TABLES * 9 / 10, "only {exact} of {TABLES} were read exactly");
}

#[test]
fn pairs() {
    check(
        |rng| rng.choice([None, Some(["source", "target"]), Some(["Ref", "Hyp"])]).unwrap(),
        false,
        |source| {
            Ok(input::pairs(source, PairsOf::SourceAndTarget)?.into_iter().map(<[String; 2]>::from).collect())
        },
    );
}

#[test]
fn a_side_of_a_join() {
    check(
        |_| Some(["Firma", "Ort"]),
        false,
        |source| {
            let table =
                Table::read(source, input::Columns { compared: &["firma".into()], ..Default::default() })?;
            let cell = |row, column| table.cells(row).nth(column).unwrap_or_default().to_owned();
            Ok((0..table.row_count()).map(|row| [cell(row, 0), cell(row, 1)]).collect())
        },
    );
}

#[test]
fn words_with_counts() {
    check(
        |rng| rng.bool().then_some(["word", "count"]),
        true,
        |source| {
            Ok(input::counted_list(source)?
                .into_iter()
                .map(|(entry, count)| [entry, count.to_string()])
                .collect())
        },
    );
}

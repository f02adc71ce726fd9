//! CSV whose cells a spreadsheet does not run.

use crate::{output::Output, terminal::escaped};
use anyhow::Result;
use std::io::{IsTerminal, Write};

/// Excel refuses a longer text inside a formula.
const LONGEST_LITERAL: usize = 255;

#[derive(Clone, Copy)]
pub struct Csv {
    /// Whether it is only for a spreadsheet, and need not suit other programs.
    for_spreadsheet: bool,
    to_terminal: bool,
}

impl Csv {
    pub fn start(out: &mut Output, for_spreadsheet: bool) -> Result<Self> {
        // Without this mark, Excel takes UTF-8 for a legacy code page.
        out.write_all(if for_spreadsheet { "\u{FEFF}" } else { "" }.as_bytes())?;
        Ok(Self { for_spreadsheet, to_terminal: std::io::stdout().is_terminal() })
    }

    pub fn row(self, out: &mut Output, cells: &mut dyn Iterator<Item = String>) -> Result<()> {
        // Through memory, so that a closed pipe stays an ordinary I/O error.
        let mut row = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
        row.write_record(
            cells.map(|cell| if self.to_terminal { escaped(&cell).into_owned() } else { cell }),
        )?;
        Ok(out.write_all(&row.into_inner()?)?)
    }

    /// A user's `cell`, in a form that stays text.
    pub fn text(self, cell: &str) -> String {
        let acts = cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
        // A spreadsheet turns `007` into 7 and `1-2` into a date, unless a formula gives them.
        let may_change = || {
            cell.contains(char::is_numeric)
                || ["true", "false"].iter().any(|word| cell.trim().eq_ignore_ascii_case(word))
        };
        let fits = || cell.encode_utf16().count() <= LONGEST_LITERAL && !cell.contains(char::is_control);
        if self.for_spreadsheet && (acts || may_change()) && fits() {
            return format!("=\"{}\"", cell.replace('"', "\"\""));
        }
        // A plain number is no formula.
        let is_number = cell
            .trim()
            .strip_prefix('-')
            .is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte)));
        if acts && !is_number { format!("'{cell}") } else { cell.to_owned() }
    }
}

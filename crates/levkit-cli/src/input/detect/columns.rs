//! Which columns of a table hold what a command wants.

use super::{header::is_named, layout::Layout, names, number::is_number, separator::SAMPLE_ROWS};
use crate::input::{cells::Row, source::Source};
use anyhow::{Context, Result, bail, ensure};

impl Layout {
    /// The number of columns: those of the header, or else those that most rows fill.
    pub fn width(&self) -> usize {
        let sample = &self.rows[..self.rows.len().min(SAMPLE_ROWS)];
        let rows_with = |width| sample.iter().filter(|row| row.width() == width).count();
        let usual =
            || sample.iter().map(Row::width).max_by_key(|&width| (rows_with(width), width)).unwrap_or(0);
        self.header.as_ref().map_or_else(usual, Row::width)
    }

    /// The column with this name, or with this number from 1.
    pub fn column(&self, source: &Source, name: &str) -> Result<usize> {
        let widest =
            self.header.iter().chain(&self.rows).map(|row| row.cells.len()).max().unwrap_or(usize::MAX);
        if let Ok(number @ 1..) = name.trim().parse::<usize>()
            && number <= widest
        {
            return Ok(number - 1);
        }
        let Some(header) = &self.header else {
            bail!("{source}: no column \"{name}\"; it has {widest} columns and no header")
        };
        let mut places = (0..header.cells.len()).filter(|&at| is_named(&header.cells[at], name));
        let Some(place) = places.next() else {
            bail!("{source}:{}: no column \"{name}\" among {}", header.line, header.cells.join(", "))
        };
        ensure!(
            places.next().is_none(),
            "{source}:{}: two columns are named \"{name}\"; give the number of one",
            header.line
        );
        Ok(place)
    }

    /// The columns that the user has picked, of which there have to be `counts`.
    pub fn asked_columns(&self, source: &Source, counts: &[usize], form: &str) -> Result<Option<Vec<usize>>> {
        let Some(asked) = &source.settings.columns else { return Ok(None) };
        ensure!(counts.contains(&asked.len()), "{source}: expected columns={form}");
        source.chose("columns", &asked.join(" and "), "they were asked for");
        asked.iter().map(|name| self.column(source, name)).collect::<Result<_>>().map(Some)
    }

    /// The first column whose name has a word of `list`.
    pub fn column_saying(&self, list: &str, except: Option<usize>) -> Option<usize> {
        let header = self.header.as_ref()?;
        (0..header.cells.len()).find(|&at| Some(at) != except && names::says(&header.cells[at], list))
    }

    /// Whether most of the first cells of a column that are not empty are numbers.
    pub fn is_numeric(&self, column: usize) -> bool {
        let cells =
            || self.rows.iter().take(SAMPLE_ROWS).map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
        2 * cells().filter(|cell| is_number(cell)).count() >= cells().count()
    }

    /// The two columns of a pair. `roles` are the lists of names for the first and for the second.
    pub fn pair_columns(&self, source: &Source, roles: [&str; 2]) -> Result<[usize; 2]> {
        if let Some(asked) = self.asked_columns(source, &[2], "FIRST,SECOND")? {
            return Ok([asked[0], asked[1]]);
        }
        let (width, first) = (self.width(), self.column_saying(roles[0], None));
        let named = first.zip(self.column_saying(roles[1], first)).map(<[usize; 2]>::from);
        let texts: Vec<usize> = (0..width).filter(|&column| !self.is_numeric(column)).collect();
        let columns = match (named, &texts[..]) {
            (Some(named), _) => named,
            _ if width <= 2 => [0, 1],
            (_, &[first, second]) => [first, second],
            _ => self.most_alike(&texts).with_context(|| {
                format!(
                    "{source}: has {width} columns; pick the two to compare with {}",
                    source.flag("columns=1,2")
                )
            })?,
        };
        let shown = format!("{} and {}", columns[0] + 1, columns[1] + 1);
        if width > 2 || columns != [0, 1] {
            source.guessed(
                None,
                &format!("taking columns {shown} of {width} as the pair, in this order"),
                "columns=1,2",
            );
        } else {
            source.chose("columns", &shown, "it has no others");
        }
        Ok(columns)
    }

    /// The two of a few `columns` whose cells are far more alike than those of any other two.
    fn most_alike(&self, columns: &[usize]) -> Option<[usize; 2]> {
        let columns = Some(columns).filter(|columns| columns.len() <= 12)?;
        let likeness = |pair: [usize; 2]| {
            let filled = |row: &&Row| !row.cell(pair[0]).is_empty();
            (self.rows.iter().take(SAMPLE_ROWS).filter(filled).map(|row| row.similarity(pair)).sum(), pair)
        };
        let pairs =
            (0..columns.len()).flat_map(|at| columns[..at].iter().map(move |&first| [first, columns[at]]));
        let mut ranked: Vec<(f64, [usize; 2])> = pairs.map(likeness).collect();
        ranked.sort_by(|x, y| y.0.total_cmp(&x.0));
        (ranked.first()?.0 > 1.5 * ranked.get(1)?.0).then(|| ranked[0].1)
    }

    /// The column of a word list's entries, and that of their counts.
    pub fn word_columns(&self, source: &Source) -> Result<(usize, Option<usize>)> {
        if let Some(asked) = self.asked_columns(source, &[1, 2], "ENTRY or ENTRY,COUNT")? {
            return Ok((asked[0], asked.get(1).copied()));
        }
        let width = self.rows.iter().take(SAMPLE_ROWS).map(Row::width).fold(self.width(), usize::max);
        let (numbers, texts): (Vec<usize>, Vec<usize>) =
            (0..width).partition(|&column| self.is_numeric(column));
        let named_entry = self.column_saying(names::ENTRY, self.column_saying(names::COUNT, None));
        let entry = named_entry.or(texts.first().copied()).unwrap_or(0);
        // A column of 1, 2, 3 beside other numbers is a rank.
        let is_rank = |column: usize| {
            numbers.len() > 1
                && (1..)
                    .zip(&self.rows)
                    .take(SAMPLE_ROWS)
                    .all(|(rank, row)| row.cell(column).parse() == Ok(rank))
        };
        let named_count = self.column_saying(names::COUNT, Some(entry));
        let is_other =
            |column: usize| self.header.as_ref().is_some_and(|header| names::is_known(header.cell(column)));
        let count = named_count.or(numbers
            .iter()
            .copied()
            .find(|&column| column != entry && !is_rank(column) && !is_other(column)));
        let shown = format!(
            "{} for the entries and {} for their counts",
            entry + 1,
            count.map_or("none".to_owned(), |at| (at + 1).to_string())
        );
        let is_plain = width == 2 && count.is_some();
        if is_plain || width < 2 || (named_entry.is_some() && (named_count.is_some() || count.is_none())) {
            source.chose("columns", &shown, "of their names or their content");
        } else {
            source.guessed(None, &format!("of {width} columns, taking {shown}"), "columns=ENTRY,COUNT");
        }
        Ok((entry, count))
    }
}

//! What the user has said about one file, in place of a guess.

use anyhow::{Context, Result, anyhow, bail};
use encoding_rs::Encoding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Plain text. In a list, each whole line is an entry.
    Text,
    /// FASTA or FASTQ.
    Sequence,
    /// Text whose code is not checked for spelling.
    Markdown,
    /// A word list of Hunspell's.
    Hunspell,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Header {
    None,
    /// The first row of two columns or more.
    First,
    Line(usize),
}

/// `None` leaves a choice to the guess.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub unpack: Option<bool>,
    pub encoding: Option<&'static Encoding>,
    /// From `--encoding`, which holds for all files, and so may not have been meant for this one.
    pub common_encoding: Option<&'static Encoding>,
    pub format: Option<Format>,
    pub separator: Option<char>,
    pub quotes: Option<bool>,
    /// Quotes between tabs are text, whatever they are in CSV.
    pub verbatim: bool,
    pub keep_spaces: Option<bool>,
    pub header: Option<Header>,
    /// Names, or numbers from 1.
    pub columns: Option<Vec<String>>,
}

pub(super) const SEPARATORS: [(char, &str); 5] =
    [('\t', "tab"), (';', "semicolon"), (',', "comma"), ('|', "bar"), (' ', "space")];

pub(super) fn separator_name(separator: char) -> String {
    SEPARATORS
        .iter()
        .find(|known| known.0 == separator)
        .map_or_else(|| separator.into(), |known| known.1.into())
}

impl Settings {
    /// Applies one `KEY=VALUE` of `--read`.
    pub fn set(&mut self, setting: &str) -> Result<()> {
        let (key, value) = setting.split_once('=').context("expected KEY=VALUE, such as encoding=utf-8")?;
        let either = |yes: &str, no: &str| match value {
            _ if value == yes || value == no => Ok(Some(value == yes)),
            _ => Err(anyhow!("{key} is {yes} or {no}")),
        };
        match key {
            "unpack" => self.unpack = either("yes", "no")?,
            "encoding" => self.encoding = Some(Self::encoding(value)?),
            "quotes" => self.quotes = either("yes", "no")?,
            "spaces" => self.keep_spaces = either("keep", "trim")?,
            "columns" => self.columns = Some(value.split(',').map(|column| column.trim().into()).collect()),
            "format" => {
                self.format = Some(match value {
                    "text" => Format::Text,
                    "sequence" => Format::Sequence,
                    "markdown" => Format::Markdown,
                    "hunspell" => Format::Hunspell,
                    _ => bail!("format is text, sequence, markdown or hunspell"),
                });
            }
            "separator" => {
                let named = SEPARATORS.iter().find(|known| known.1 == value).map(|known| known.0);
                let separator =
                    named.or(value.parse().ok()).filter(|separator| !['"', '\n'].contains(separator));
                self.separator = Some(
                    separator.context("separator is tab, comma, semicolon, bar, space or one character")?,
                );
            }
            "header" => {
                self.header = Some(match (value, value.parse()) {
                    ("no" | "none", _) => Header::None,
                    ("yes", _) => Header::First,
                    (_, Ok(line @ 1..)) => Header::Line(line),
                    _ => bail!("header is yes, no or the number of a line"),
                });
            }
            _ => bail!(
                "the settings are unpack, encoding, format, separator, quotes, spaces, header and columns"
            ),
        }
        Ok(())
    }

    pub fn encoding(name: &str) -> Result<&'static Encoding> {
        Encoding::for_label_no_replacement(name.as_bytes())
            .context("no such encoding; try utf-8, utf-16le, windows-1252 or macintosh")
    }
}

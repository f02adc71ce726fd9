//! `levkit check`.

use crate::{
    input::{Lines, Source},
    spelling::Spelling,
    terminal::escaped,
};
use anyhow::Result;
use clap::Args;
use levkit_text::{Word, composed};
use serde_json::json;
use std::{collections::HashMap, io::Write, path::PathBuf};

/// Report the unknown words of a text: file:line:column, word, suggestions
#[derive(Args)]
#[command(after_help = "Example:
  levkit check --dictionary words.txt chapter1.txt chapter2.txt

The exit status is 1 if a word is unknown. Without --metric or costs, a swap of
neighbours counts as one edit (osa).")]
pub struct Arguments {
    /// The texts
    #[arg(value_name = "TEXT_FILE", default_value = "-")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    spelling: Spelling,
}

impl Arguments {
    /// Returns whether every word is known.
    pub fn run(&self, out: &mut impl Write) -> Result<bool> {
        let dictionary = self.spelling.load()?;
        let mut seen: HashMap<String, Vec<String>> = HashMap::new();
        for path in &self.files {
            let (source, file) = (Source::new(path), path.to_string_lossy());
            let (mut lines, mut line) = (Lines::of_text(&source, self.spelling.decoding.encoding)?, 0);
            while let Some(text) = lines.next_line()? {
                line += 1;
                let text = &*composed(std::str::from_utf8(text)?);
                let (mut column, mut counted) = (1, 0);
                for Word { start, text: word, .. } in dictionary.unknown_words(text) {
                    column += text[std::mem::replace(&mut counted, start)..start].chars().count();
                    let suggestions = seen
                        .entry(word.to_owned())
                        .or_insert_with(|| dictionary.corrections(word, self.spelling.top.get()));
                    if self.spelling.json {
                        writeln!(
                            out,
                            "{}",
                            json!({ "file": file, "line": line, "column": column, "word": word, "suggestions": suggestions })
                        )?;
                    } else {
                        writeln!(
                            out,
                            "{}:{line}:{column}\t{}\t{}",
                            escaped(&file),
                            escaped(word),
                            escaped(&suggestions.join(", "))
                        )?;
                    }
                }
            }
        }
        Ok(seen.is_empty())
    }
}

//! `levkit check`.

use crate::{
    input::{self, Damage, Lines},
    output::Output,
    spelling::Spelling,
    terminal::escaped,
};
use anyhow::Result;
use clap::Args;
use levkit_text::{Markdown, Word, composed};
use serde_json::json;
use std::{collections::HashMap, io::Write, path::PathBuf};

/// Report the unknown words of a text: file:line:column, word, suggestions
#[derive(Args)]
#[command(after_help = "Example:
  levkit check --dictionary words.txt chapter1.txt chapter2.txt

The exit status is 1 if a word is unknown. In a .md file, code is skipped.")]
pub struct Arguments {
    /// The texts; - is standard input
    #[arg(value_name = "TEXT_FILE", default_value = "-")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    spelling: Spelling,
}

impl Arguments {
    /// Returns whether every word is known.
    pub fn run(&self, out: &mut Output) -> Result<bool> {
        let dictionary = self.spelling.load(&self.files)?;
        let mut seen: HashMap<String, Vec<String>> = HashMap::new();
        for path in &self.files {
            let (source, file) = (self.spelling.read_files.source(path)?, path.to_string_lossy());
            let (mut lines, mut line) = (Lines::of_text(&source, Damage::Report)?, 0);
            let mut markdown = input::is_markdown(&source).then(Markdown::default);
            // Only an unknown word is ever printed, so a reader who has left has had the verdict.
            while !out.is_closed()
                && let Some(text) = lines.next_line()?
            {
                line += 1;
                let text = &*composed(std::str::from_utf8(text)?);
                let text = &*markdown.as_mut().map_or(text.into(), |markdown| markdown.prose(text));
                let (mut column, mut counted) = (1, 0);
                for Word { start, text: word, .. } in dictionary.unknown_words(text) {
                    column += text[std::mem::replace(&mut counted, start)..start].chars().count();
                    let suggestions = seen.entry(word.to_owned()).or_insert_with(|| {
                        dictionary
                            .suggest(word, self.spelling.top.get())
                            .into_iter()
                            .map(|found| found.text)
                            .collect()
                    });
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

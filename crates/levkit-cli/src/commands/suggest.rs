//! `levkit suggest`.

use crate::{
    input::{Damage, Lines},
    output::Output,
    render::number,
    spelling::Spelling,
    terminal::escaped,
};
use anyhow::Result;
use clap::Args;
use levkit_text::{Dictionary, Suggestion, composed};
use serde_json::json;
use std::{io::Write, path::PathBuf};

/// Print the dictionary entries closest to each word: word, suggestion, distance
#[derive(Args)]
#[command(after_help = "Examples:
  levkit suggest recieve
  levkit suggest --dictionary words.txt --costs ocr --top 1 loue")]
pub struct Arguments {
    /// The words [default: each line of standard input, as it arrives]
    words: Vec<String>,

    #[command(flatten)]
    spelling: Spelling,
}

impl Arguments {
    pub fn run(&self, out: &mut Output) -> Result<bool> {
        let typed = self.words.is_empty().then(|| PathBuf::from("-"));
        let (dictionary, mut found) = (self.spelling.load(typed.as_slice())?, false);
        for word in &self.words {
            found |= self.answer(out, &dictionary, word)?;
        }
        if let Some(path) = &typed {
            let source = self.spelling.read_files.source(path)?;
            let mut lines = Lines::of_text(&source, Damage::Report)?;
            while !(found && out.is_closed())
                && let Some(line) = lines.next_line()?
            {
                found |= self.answer(out, &dictionary, std::str::from_utf8(line)?.trim())?;
                out.flush()?;
            }
        }
        Ok(found)
    }

    fn answer(&self, out: &mut impl Write, dictionary: &Dictionary, word: &str) -> Result<bool> {
        if word.is_empty() {
            return Ok(false);
        }
        let word = &*composed(word);
        let suggestions = dictionary.suggest(word, self.spelling.top.get());
        if self.spelling.json {
            let list: Vec<_> = suggestions
                .iter()
                .map(|found| json!({ "suggestion": found.text, "distance": number(found.distance) }))
                .collect();
            writeln!(out, "{}", json!({ "word": word, "suggestions": list }))?;
        } else {
            for Suggestion { text, distance, .. } in &suggestions {
                writeln!(out, "{}\t{}\t{distance}", escaped(word), escaped(text))?;
            }
        }
        Ok(!suggestions.is_empty())
    }
}

//! `levkit suggest`.

use crate::{
    input::{Lines, Source},
    render::number,
    spelling::Spelling,
    terminal::escaped,
};
use anyhow::Result;
use clap::Args;
use levkit_text::{Dictionary, Suggestion, composed};
use serde_json::json;
use std::{io::Write, path::Path};

/// Print the dictionary entries closest to each word: word, suggestion, distance
#[derive(Args)]
#[command(after_help = "Examples:
  levkit suggest recieve
  levkit suggest --dictionary words.txt --costs ocr --top 1 loue

Without --metric or costs, a swap of neighbours counts as one edit (osa).")]
pub struct Arguments {
    /// The words [default: each line of standard input, as it arrives]
    words: Vec<String>,

    #[command(flatten)]
    spelling: Spelling,
}

impl Arguments {
    pub fn run(&self, out: &mut impl Write) -> Result<bool> {
        let (dictionary, mut found) = (self.spelling.load()?, false);
        for word in &self.words {
            found |= self.answer(out, &dictionary, word)?;
        }
        if self.words.is_empty() {
            let mut lines = Lines::of_text(&Source::new(Path::new("-")), self.spelling.decoding.encoding)?;
            while let Some(line) = lines.next_line()? {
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
                .map(|found| json!({ "suggestion": found.entry, "distance": number(found.distance) }))
                .collect();
            writeln!(out, "{}", json!({ "word": word, "suggestions": list }))?;
        } else {
            for Suggestion { entry, distance, .. } in &suggestions {
                writeln!(out, "{}\t{}\t{distance}", escaped(word), escaped(entry))?;
            }
        }
        Ok(!suggestions.is_empty())
    }
}

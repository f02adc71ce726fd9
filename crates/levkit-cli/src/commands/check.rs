//! `levkit check`.

use crate::{
    dictionary::{Dictionary, Spelling},
    input::{Lines, Source},
    operands::composed,
    terminal::escaped,
    words::{capitalised, plain_apostrophes, words},
};
use anyhow::Result;
use clap::Args;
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
                let text = &*composed(std::str::from_utf8(text)?.into());
                let (mut column, mut counted) = (1, 0);
                for (start, word) in words(text).into_iter().flat_map(|word| unknown_parts(&dictionary, word))
                {
                    column += text[std::mem::replace(&mut counted, start)..start].chars().count();
                    let suggestions =
                        seen.entry(word.to_owned()).or_insert_with(|| suggestions(&dictionary, word));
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

/// Nothing for a known word, and otherwise those of its hyphenated parts that are unknown.
fn unknown_parts<'a>(dictionary: &Dictionary, (mut start, word): (usize, &'a str)) -> Vec<(usize, &'a str)> {
    if is_known(dictionary, word) {
        return Vec::new();
    }
    let placed = word.split('-').map(|part| {
        start += part.len() + 1;
        (start - part.len() - 1, part)
    });
    placed.filter(|(_, part)| !is_known(dictionary, part)).collect()
}

/// A word may have a capital or be all capitals where its entry has none, and may add a possessive.
fn is_known(dictionary: &Dictionary, word: &str) -> bool {
    let in_any_case = |word: &str| {
        let lower = word.to_lowercase();
        let (capital, shouted) = (capitalised(&lower), word == word.to_uppercase());
        dictionary.contains(word)
            || ((shouted || word == capital) && dictionary.contains(&lower))
            || (shouted && dictionary.contains(&capital))
    };
    let word = plain_apostrophes(word);
    in_any_case(&word) || word.strip_suffix("'s").or(word.strip_suffix("'S")).is_some_and(in_any_case)
}

/// For the word as it stands and in lower case, written with its capitals.
fn suggestions(dictionary: &Dictionary, word: &str) -> Vec<String> {
    let lower = word.to_lowercase();
    let mut found = dictionary.suggest(&lower);
    if lower != word {
        found.extend(dictionary.suggest(word));
        found.sort_by_key(|&(_, distance)| distance);
    }
    let mut suggestions = Vec::new();
    for (entry, _) in found {
        let cased = match word {
            _ if word == lower => entry.to_owned(),
            _ if word == word.to_uppercase() && word.chars().count() > 1 => entry.to_uppercase(),
            _ if word.starts_with(char::is_uppercase) => capitalised(entry),
            _ => entry.to_owned(),
        };
        if !suggestions.contains(&cased) && suggestions.len() < dictionary.top() {
            suggestions.push(cased);
        }
    }
    suggestions
}

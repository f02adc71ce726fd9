//! Two files of transcripts, paired by line or by id.

use super::{document::all_lines, list::table_text, source::Source};
use anyhow::{Result, bail, ensure};
use std::collections::HashMap;

pub struct Transcript {
    /// Its id, or else its number from 1.
    pub name: String,
    pub reference: String,
    pub hypothesis: String,
}

/// In the order of the references. With no word on `has_ids`, lines have ids if all seem to.
pub fn transcripts(sources: [&Source; 2], has_ids: Option<bool>) -> Result<Vec<Transcript>> {
    let texts = [table_text(all_lines(sources[0])?)?, table_text(all_lines(sources[1])?)?];
    let texts = [&*texts[0], &*texts[1]];
    let seems_so =
        || texts.iter().all(|text| !text.trim().is_empty() && with_ids(text).all(|line| line.is_likely));
    match has_ids {
        Some(true) => by_id(sources, texts),
        None if seems_so() => {
            sources[0].warn(None, "taking the first word of each line as its id (override: --no-ids)");
            by_id(sources, texts)
        }
        _ => by_line(sources, texts),
    }
}

fn by_line(sources: [&Source; 2], texts: [&str; 2]) -> Result<Vec<Transcript>> {
    let [references, hypotheses] = texts.map(|text| text.lines().collect::<Vec<_>>());
    let count = references.len().min(hypotheses.len());
    for (source, lines) in
        sources.into_iter().zip([&references, &hypotheses]).filter(|side| side.1.len() > count)
    {
        ensure!(
            lines[count..].iter().all(|line| line.trim().is_empty()),
            "different numbers of lines: {} has {}, and {} has {}",
            sources[0],
            references.len(),
            sources[1],
            hypotheses.len()
        );
        source.warn(Some(count + 1..=lines.len()), "skipping the blank end, which the other file lacks");
    }
    let transcript = |(number, (reference, hypothesis)): (usize, (&str, &str))| Transcript {
        name: number.to_string(),
        reference: reference.to_owned(),
        hypothesis: hypothesis.to_owned(),
    };
    Ok((1..).zip(references.into_iter().zip(hypotheses)).map(transcript).collect())
}

fn by_id(sources: [&Source; 2], texts: [&str; 2]) -> Result<Vec<Transcript>> {
    let mut known = [HashMap::new(), HashMap::new()];
    for side in [0, 1] {
        for Line { number, id, text, .. } in with_ids(texts[side]) {
            if let Some((first, _)) = known[side].insert(id, (number, text)) {
                bail!("{}:{number}: the id \"{id}\" is already on line {first}", sources[side]);
            }
        }
    }
    for (side, other) in [(0, 1), (1, 0)] {
        if let Some(Line { number, id, .. }) =
            with_ids(texts[side]).find(|line| !known[other].contains_key(line.id))
        {
            bail!("{}:{number}: the id \"{id}\" is not in {}", sources[side], sources[other]);
        }
    }
    let transcript = |Line { id, text, .. }| Transcript {
        name: id.to_owned(),
        reference: text.to_owned(),
        hypothesis: known[1][id].1.to_owned(),
    };
    Ok(with_ids(texts[0]).map(transcript).collect())
}

struct Line<'a> {
    number: usize,
    id: &'a str,
    text: &'a str,
    /// Whether the id is no ordinary word: it has a digit or an underscore, or a tab follows it.
    is_likely: bool,
}

/// The lines that are not blank.
fn with_ids(text: &str) -> impl Iterator<Item = Line<'_>> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).map(|(number, line)| {
        let line = line.trim_start();
        let (id, text) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
        // Chinese has no spaces, so its first word is the whole line.
        let is_code = id.is_ascii() && id.contains(|symbol: char| symbol.is_ascii_digit() || symbol == '_');
        Line { number, id, text, is_likely: is_code || text.starts_with('\t') }
    })
}

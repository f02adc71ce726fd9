//! The prose of a Markdown text.

use std::borrow::Cow;

/// Blanks out the code of a Markdown text, one line after another.
///
/// ```
/// let mut markdown = levkit_text::Markdown::default();
/// let prose = ["Run `ls`.", "```", "ls", "```"].map(|line| markdown.prose(line));
/// assert_eq!(prose, ["Run     .", "", "", ""]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Markdown {
    /// The character and the length of the fence that is open.
    fence: Option<(char, usize)>,
    /// Whether an indented line would continue a paragraph, or an item of a list.
    in_paragraph: bool,
    in_list: bool,
}

impl Markdown {
    /// The next `line`: empty in a block of code, and otherwise with a space for each character of code.
    pub fn prose<'a>(&mut self, line: &'a str) -> Cow<'a, str> {
        let text = line.trim_start_matches([' ', '\t', '>']);
        let run = |mark: char| text.len() - text.trim_start_matches(mark).len();
        if let Some((mark, len)) = self.fence {
            self.fence.take_if(|_| run(mark) >= len && text[run(mark)..].trim().is_empty());
            return "".into();
        }
        let opens = |&mark: &char| run(mark) >= 3 && !text[run(mark)..].contains('`');
        self.fence = ['`', '~'].into_iter().find(opens).map(|mark| (mark, run(mark)));
        let is_indented = line.starts_with("    ") || line.starts_with('\t');
        if self.fence.is_some() || (is_indented && !self.in_paragraph && !self.in_list) {
            self.in_paragraph = false;
            return "".into();
        }
        let after_number = text.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
        let is_item = ["- ", "* ", "+ ", ". ", ") "].iter().any(|mark| after_number.starts_with(mark));
        self.in_list = is_item
            || (self.in_list && (text.is_empty() || self.in_paragraph || line.starts_with([' ', '\t'])));
        self.in_paragraph = !text.is_empty() && !text.starts_with('#');
        without_spans(line)
    }
}

/// `line` without what stands between two equally long runs of backticks.
fn without_spans(line: &str) -> Cow<'_, str> {
    if !line.contains('`') {
        return line.into();
    }
    let runs: Vec<_> = line.as_bytes().chunk_by(|x, y| (*x == b'`') == (*y == b'`')).collect();
    let (mut prose, mut at) = (String::new(), 0);
    while let Some(run) = runs.get(at) {
        let partner = runs[at + 1..].iter().take_while(|_| run[0] == b'`').position(|other| other == run);
        let span =
            String::from_utf8_lossy(&runs[at..=at + partner.map_or(0, |partner| partner + 1)].concat())
                .into_owned();
        prose.extend(span.chars().map(|symbol| if partner.is_some() { ' ' } else { symbol }));
        at += partner.map_or(1, |partner| partner + 2);
    }
    prose.into()
}

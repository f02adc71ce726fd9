//! A file or standard input, with what the user has said about it and what has been decided.

use super::{
    journal::{Choice, Voice},
    settings::Settings,
};
use crate::terminal::notice;
use anyhow::{Context, Result, ensure};
use same_file::Handle;
use std::{
    cell::RefCell,
    fmt,
    fs::File,
    io::{self, Read},
    ops::RangeInclusive,
    path::Path,
};

/// The most bytes in a line, a sequence, or a file that is read whole, after decompression. The longest
/// human chromosome has a quarter as many.
pub(super) const MOST_BYTES: usize = 1 << 30;

pub(super) fn check_size(what: &dyn fmt::Display, bytes: u64) -> Result<()> {
    ensure!(bytes <= MOST_BYTES as u64, "{what} is larger than the limit of {} GiB", MOST_BYTES >> 30);
    Ok(())
}

pub struct Source<'a> {
    path: &'a Path,
    /// Stands in for the file.
    content: Option<&'a [u8]>,
    pub settings: Settings,
    voice: Voice,
    journal: RefCell<Vec<Choice>>,
}

impl<'a> Source<'a> {
    /// `-` is standard input.
    pub fn new(path: &'a Path, settings: Settings, voice: Voice) -> Self {
        Self { path, content: None, settings, voice, journal: RefCell::default() }
    }

    pub fn in_memory(name: &'a str, content: &'a [u8]) -> Self {
        Self { content: Some(content), ..Self::new(Path::new(name), Settings::default(), Voice::Silent) }
    }

    /// What has been decided so far.
    pub fn choices(&self) -> Vec<Choice> {
        self.journal.borrow().clone()
    }

    /// Notes a choice that changes no content, or that is beyond doubt.
    pub(super) fn chose(&self, aspect: &str, value: &str, reason: &str) {
        self.note(Choice {
            text: format!("{aspect} {value}, because {reason}"),
            lines: None,
            is_notice: false,
        });
    }

    /// Notes a guess that the user has to know of. `setting` overrides it.
    pub(super) fn guessed(&self, lines: Option<RangeInclusive<usize>>, text: &str, setting: &str) {
        self.warn(lines, &format!("{text} (override: {})", self.flag(setting)));
    }

    /// Notes something that the user has to know of, and that no setting changes.
    pub(super) fn warn(&self, lines: Option<RangeInclusive<usize>>, text: &str) {
        self.note(Choice { text: text.to_owned(), lines, is_notice: true });
    }

    fn note(&self, choice: Choice) {
        let mut journal = self.journal.borrow_mut();
        if journal.contains(&choice) {
            return;
        }
        if self.voice == Voice::Everything || (self.voice == Voice::Notices && choice.is_notice) {
            notice(&choice.about(&self.to_string()));
        }
        journal.push(choice);
    }

    /// The option that applies `setting` to this file alone, as a shell takes it.
    pub(super) fn flag(&self, setting: &str) -> String {
        let name = self.path.to_string_lossy();
        if name.chars().all(|symbol| symbol.is_alphanumeric() || "-_./+".contains(symbol)) {
            format!("--read {name} {setting}")
        } else {
            format!("--read '{}' {setting}", name.replace('\'', r"'\''"))
        }
    }

    /// The extension in lower case, without that of a compression.
    pub(super) fn extension(&self) -> String {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let mut extensions =
            name.split('.').skip(1).filter(|part| !["gz", "bgz", "zst", "xz", "bz2"].contains(part));
        extensions.by_ref().last().unwrap_or_default().to_owned()
    }

    /// The size of an ordinary file, which never keeps a reader waiting and can be read twice.
    pub(super) fn size(&self) -> Option<u64> {
        match self.content {
            Some(content) => Some(content.len() as u64),
            None if self.is_standard_input() => None,
            None => self.path.metadata().ok().filter(|file| file.is_file()).map(|file| file.len()),
        }
    }

    pub(super) fn open(&self) -> Result<Box<dyn Read + 'a>> {
        if let Some(content) = self.content {
            return Ok(Box::new(content));
        }
        ensure!(!is_same_file(self.path, Path::new("-")), "{self}: this input is also the output");
        if self.is_standard_input() {
            return Ok(Box::new(io::stdin()));
        }
        ensure!(!self.path.is_dir(), "{self}: is a folder, not a file");
        Ok(Box::new(File::open(self.path).with_context(|| self.to_string())?))
    }

    pub fn is_standard_input(&self) -> bool {
        self.path == Path::new("-")
    }
}

/// Whether an `input` and an `output` are one ordinary file, by any names. `-` is the standard stream.
pub fn is_same_file(input: &Path, output: &Path) -> bool {
    // Opening a named pipe would wait for its other end.
    let handle = |path: &Path, standard: fn() -> io::Result<Handle>| {
        let handle = if path == Path::new("-") {
            standard().ok()?
        } else {
            path.is_file().then(|| Handle::from_path(path).ok())??
        };
        handle.as_file().metadata().is_ok_and(|file| file.is_file()).then_some(handle)
    };
    handle(output, Handle::stdout).is_some_and(|output| handle(input, Handle::stdin) == Some(output))
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_standard_input() { f.write_str("standard input") } else { self.path.display().fmt(f) }
    }
}

//! Standard output, and output files.

use crate::input::is_same_file;
use anyhow::{Context, Result, ensure};
use std::{
    fs::{self, File, OpenOptions},
    io::{self, BufWriter, ErrorKind, StdoutLock, Write},
    path::{Path, PathBuf},
};

/// Standard output. Once its reader has gone it takes everything and keeps nothing, so that a command still
/// reaches its verdict.
pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    is_closed: bool,
}

impl Output {
    pub fn new() -> Self {
        Self { writer: BufWriter::with_capacity(1 << 16, io::stdout().lock()), is_closed: false }
    }

    /// Whether nobody reads any more, so that a command may stop as soon as it knows its verdict.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    fn unless_closed(
        &mut self,
        write: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<()>,
    ) -> io::Result<()> {
        match (!self.is_closed).then(|| write(&mut self.writer)) {
            Some(Err(error)) if error.kind() == ErrorKind::BrokenPipe => self.is_closed = true,
            Some(Err(error)) => return Err(error),
            _ => {}
        }
        Ok(())
    }

    /// Writes a file completely, or leaves what was there. `-` is standard output.
    pub fn write_file(&mut self, path: &Path, bytes: &[u8]) -> Result<()> {
        if path == Path::new("-") || is_same_file(path, Path::new("-")) {
            return Ok(self.write_all(bytes)?);
        }
        write_whole(path, bytes).with_context(|| format!("cannot write {}", path.display()))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(|writer| writer.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(|writer| writer.flush())
    }
}

/// Whether standard output is a pipe that nobody reads any more. It shows with no write.
#[cfg(unix)]
pub fn has_lost_its_reader() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    let stdout = io::stdout();
    let mut polled = [PollFd::new(&stdout, PollFlags::empty())];
    poll(&mut polled, Some(&Timespec::default())).is_ok()
        && polled[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
}

#[cfg(not(unix))]
pub fn has_lost_its_reader() -> bool {
    false
}

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let existing = fs::metadata(path).ok();
    // A device, a pipe or another process's open file cannot be replaced, and may hold what others wrote.
    let Some(path) = ordinary_target(path)?.filter(|_| existing.as_ref().is_none_or(fs::Metadata::is_file))
    else {
        return Ok(OpenOptions::new().append(true).open(path)?.write_all(bytes)?);
    };
    let folder = path.parent().unwrap_or(&path);
    ensure!(folder.is_dir(), "its folder does not exist");
    if let Some(existing) = &existing {
        ensure!(!existing.permissions().readonly(), "it is read-only");
        // Replacing it would succeed where writing it is forbidden.
        OpenOptions::new().write(true).open(&path)?;
    }

    let mut file = match tempfile::Builder::new().make_in(folder, |name| File::create_new(name)) {
        Err(error) if existing.is_some() && error.kind() == ErrorKind::PermissionDenied => {
            return Ok(fs::write(path, bytes)?);
        }
        // Only the kind, because the message would name the temporary file.
        made => made.map_err(|error| io::Error::from(error.kind()))?,
    };
    file.as_file_mut().write_all(bytes)?;
    // A full disk may show only now.
    file.as_file().sync_all()?;
    if let Some(existing) = existing {
        if has_other_names(&existing) {
            // The copy has shown that there is room.
            drop(file);
            return Ok(fs::write(path, bytes)?);
        }
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.persist(path)?;
    Ok(())
}

/// Where `path` leads, also through a link to a file that does not exist yet. `None` if it leads through a
/// name for an open file, such as `/dev/stderr`.
fn ordinary_target(path: &Path) -> Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let folder = path.parent().and_then(|folder| folder.canonicalize().ok()).unwrap_or_default();
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    anyhow::bail!("its links go in a circle")
}

#[cfg(unix)]
fn has_other_names(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &fs::Metadata) -> bool {
    false
}

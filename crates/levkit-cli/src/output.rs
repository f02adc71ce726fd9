//! Output files.

use anyhow::{Context, Result, ensure};
use std::{fs, io::Write, path::Path};

/// Writes a file completely, or leaves what was there.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> Result<()> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            // A device or a pipe cannot be replaced.
            return Ok(fs::write(path, bytes)?);
        }
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let create = |name: &Path| fs::File::create_new(name);
        let folder = path.parent().unwrap_or(&path);
        ensure!(folder.is_dir(), "its folder does not exist");
        // Only the kind, because the message would name the temporary file.
        let mut file = tempfile::Builder::new()
            .make_in(folder, create)
            .map_err(|error| std::io::Error::from(error.kind()))?;
        file.as_file_mut().write_all(bytes)?;
        // A full disk may show only now.
        file.as_file().sync_all()?;
        if let Some(existing) = existing {
            file.as_file().set_permissions(existing.permissions())?;
        }
        file.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

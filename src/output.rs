//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::error::{Error, Result};

/// The drafts that exist now.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// A finished file that lies beside its target until it is committed. Dropping it removes it.
#[derive(Debug)]
pub struct Draft {
    /// None if the target is a device or a pipe, which was written directly.
    file: Option<tempfile::TempPath>,
    target: PathBuf,
}

impl Draft {
    /// Lets `write` fill a file for `target`. A symbolic link is followed, and an old file's permissions are kept.
    pub fn write(target: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<Self> {
        Self::try_write(target, write).map_err(|error| failure(target, &error))
    }

    fn try_write(target: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<Self> {
        let fill = |file: &File| {
            let mut out = BufWriter::with_capacity(1 << 16, file);
            write(&mut out).and_then(|()| out.flush())
        };
        let old = target.metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return fill(&File::options().write(true).open(target)?)
                .map(|()| Self { file: None, target: target.into() });
        }
        if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(io::Error::other("the file is read-only"));
        }
        let target = target.canonicalize().unwrap_or_else(|_| target.into());
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut drafts = DRAFTS.lock().unwrap_or_else(PoisonError::into_inner);
        let (file, path) =
            tempfile::Builder::new().prefix(".infomod-").make_in(folder, |path| File::create_new(path))?.into_parts();
        drafts.push(path.to_path_buf());
        drop(drafts);
        let draft = Self { file: Some(path), target };
        old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
        fill(&file).map(|()| draft)
    }

    /// Renames the file into place.
    pub fn commit(mut self) -> Result<()> {
        let Some(file) = self.file.take() else { return Ok(()) };
        let path = file.to_path_buf();
        let renamed = file.persist(&self.target).map_err(|error| failure(&self.target, &error.error));
        forget(&path);
        renamed
    }

    /// Removes every draft of this process and ends it, as the handler of an interrupt should.
    pub fn abandon_all_and_exit(status: i32) -> ! {
        let drafts = DRAFTS.lock().unwrap_or_else(PoisonError::into_inner);
        drafts.iter().for_each(|path| drop(fs::remove_file(path)));
        std::process::exit(status)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if let Some(path) = self.file.take().map(|file| file.to_path_buf()) {
            forget(&path);
        }
    }
}

fn forget(path: &Path) {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner).retain(|draft| draft != path);
}

fn failure(target: &Path, error: &io::Error) -> Error {
    // The temporary file's name would only confuse.
    let cause = error.to_string();
    Error::new(format!("can't write {}: {}", target.display(), cause.split(" at path ").next().unwrap_or(&cause)))
}

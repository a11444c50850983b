//! Names of open descriptors, such as `/dev/fd/3`, to which `/dev/stdout` and `/dev/stderr` are links.

use std::fs::File;
use std::io;
use std::os::fd::RawFd;
use std::os::unix::fs::FileTypeExt;
use std::path::Path;

use filedescriptor::FileDescriptor;

use super::destination::folder_of;

const OWN_FOLDERS: [&str; 3] = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];
const STANDARD_ERROR: RawFd = 2;

/// Opens `path` if it names a descriptor.
pub(super) fn open(path: &Path) -> Option<io::Result<File>> {
    let number: RawFd = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder_of(path).canonicalize().ok()?;
    if OWN_FOLDERS.iter().any(|own| Path::new(own).canonicalize().is_ok_and(|own| own == folder)) {
        return Some(share(path, number));
    }
    // Another process's position can't be shared, but appending loses nothing.
    (folder.starts_with("/proc") && folder.ends_with("fd")).then(|| File::options().append(true).open(path))
}

/// A duplicate keeps the descriptor's position and mode, which opening its name again would not.
fn share(path: &Path, number: RawFd) -> io::Result<File> {
    let kind = path.metadata()?.file_type();
    let holds_data = kind.is_file() || kind.is_fifo() || kind.is_char_device() || kind.is_block_device();
    // A number that the caller left closed may by now be a socket or an event queue of this process.
    if number > STANDARD_ERROR && !holds_data {
        return Err(io::Error::other("the descriptor is not open on a file, a pipe or a device"));
    }
    FileDescriptor::dup(&number).and_then(|duplicate| duplicate.as_file()).map_err(io::Error::other)
}

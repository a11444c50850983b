//! Draws a scene again whenever one of its files changes.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, SystemTime};

use infomod_render::Error;
use notify_debouncer_mini::new_debouncer;
use notify_debouncer_mini::notify::RecursiveMode;

use super::arguments::Render;
use super::batch::{self, is_stream};
use super::console::{Console, Failure, Outcome};
use super::render;

/// An editor's save is several events, which are gathered for this long.
const SETTLING: Duration = Duration::from_millis(40);
/// Files are also looked at this often, for the links and shared folders that send no events.
const PATROL: Duration = Duration::from_millis(700);

fn stamps(files: &[PathBuf]) -> Vec<Option<(SystemTime, u64)>> {
    let stamp = |file: &PathBuf| file.metadata().and_then(|file| Ok((file.modified()?, file.len()))).ok();
    // On Windows a file can't be read while an editor is saving it, so its release counts as a change.
    let is_locked = |file: &PathBuf| cfg!(windows) && File::open(file).is_err();
    files.iter().map(|file| stamp(file).filter(|_| !is_locked(file))).collect()
}

pub fn run(request: &Render, console: Console) -> Outcome {
    if request.scene.as_deref().is_none_or(is_stream) {
        return Err(Error::new("standard input can't be watched").with_help("name a scene file").into());
    }
    let targets: Vec<String> =
        render::outputs(request)?.iter().map(|(target, _)| target.display().to_string()).collect();
    let (sender, events) = mpsc::channel();
    let mut debouncer =
        new_debouncer(SETTLING, sender).map_err(|error| Error::new(format!("can't watch files: {error}")))?;
    let announce = || console.say(format_args!("wrote {}; watching for changes", targets.join(", ")));
    let (mut files, mut written) = (Vec::new(), Vec::new());
    loop {
        // Stamps are taken before reading, so that a save in between is not missed.
        let seen = stamps(&files);
        let (scene, read) = render::load(request);
        if read != files {
            // Folders are watched, since many editors save by renaming another file into place.
            let folders = read.iter().filter_map(|file| std::path::absolute(file).ok()?.parent().map(Path::to_owned));
            folders.for_each(|folder| drop(debouncer.watcher().watch(&folder, RecursiveMode::NonRecursive)));
            files = read;
            continue;
        }
        let outcome = scene.map_err(Failure::from).and_then(|scene| render::write(request, &scene, &files, console));
        let mut outcome = outcome.map(|now| {
            // The file of a step that is gone would still be shown after the last one.
            written.iter().filter(|old| !now.contains(old)).for_each(|old| drop(std::fs::remove_file(old)));
            written = now;
        });
        match &outcome {
            Ok(()) => announce(),
            Err(Failure::PipeClosed) => return Ok(()),
            Err(Failure::Refused(error)) => console.insist(error),
            Err(Failure::Blocked(error, _)) => {
                console.insist(format_args!("{error}\nwaiting until it can be replaced"))
            }
        }
        while stamps(&files) == seen {
            if let Err(Failure::Blocked(_, drafts)) = outcome {
                outcome = batch::commit(drafts).inspect(|()| announce());
            }
            events.recv_timeout(PATROL).ok();
        }
    }
}

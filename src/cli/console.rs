//! Standard output for results and standard error for messages. Neither may panic when its reader has gone.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use infomod_render::{Draft, Error};

/// Work that takes longer than this shows its progress.
const PATIENCE: Duration = Duration::from_millis(250);

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    Refused(Error),
    /// These files are finished, but could not be renamed into place.
    Blocked(Error, Vec<Draft>),
    /// Whoever read standard output has stopped, which is no fault.
    PipeClosed,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe { Self::PipeClosed } else { Self::Refused(error.into()) }
    }
}

pub fn print(write: impl FnOnce(&mut BufWriter<StdoutLock>) -> Outcome) -> Outcome {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    write(&mut out)?;
    Ok(out.flush()?)
}

#[derive(Clone, Copy)]
pub struct Console {
    pub quiet: bool,
}

impl Console {
    /// Prints a message even with `--quiet`.
    pub fn insist(self, message: impl Display) {
        writeln!(io::stderr(), "{message}").ok();
    }

    pub fn say(self, message: impl Display) {
        if !self.quiet {
            self.insist(message);
        }
    }

    pub fn fail(self, failure: &Failure) {
        if let Failure::Refused(error) | Failure::Blocked(error, _) = failure {
            self.insist(error);
        }
    }

    fn is_watched(self) -> bool {
        !self.quiet && io::stderr().is_terminal()
    }

    /// A bar for a number of steps, which shows only on a terminal.
    pub fn bar(self, steps: usize) -> ProgressBar {
        if !self.is_watched() {
            return ProgressBar::hidden();
        }
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
        ProgressBar::new(steps as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
    }

    /// Does some work that reports the share which is done. On a terminal, a bar appears if it takes long.
    pub fn watching<T>(self, task: &str, work: impl FnOnce(&mut dyn FnMut(f64) -> bool) -> T) -> T {
        let (start, mut shown) = (Instant::now(), None);
        let result = work(&mut |share| {
            if start.elapsed() > PATIENCE {
                let bar = shown.get_or_insert_with(|| self.bar(100).with_message(task.to_owned()));
                bar.set_position((100.0 * share) as u64);
            }
            true
        });
        shown.iter().for_each(ProgressBar::finish_and_clear);
        result
    }

    /// Does some work. On a terminal, a spinner appears once it takes long enough to wonder.
    pub fn during<T>(self, task: &str, work: impl FnOnce() -> T) -> T {
        if !self.is_watched() {
            return work();
        }
        let (finished, waiting) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                let (spinner, start) = (ProgressBar::new_spinner(), Instant::now());
                while waiting.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    spinner.set_message(format!("{task} ({:.1} s)", start.elapsed().as_secs_f64()));
                    spinner.tick();
                }
                spinner.finish_and_clear();
            });
            let _finished = finished;
            work()
        })
    }
}

//! An outside program as a renderer: JSON on its standard input, the file on its standard output.

use std::io::{self, BufWriter, Read, Write};
use std::path::PathBuf;
use std::process::{ChildStdin, Command, Stdio};
use std::thread;

use infomod_canvas::{Canvas, Options, Renderer};

use crate::Json;

/// Bytes of a plugin's own message that are kept.
const MESSAGE_LIMIT: u64 = 16_384;

/// A renderer that runs a program, without a shell and without arguments.
#[derive(Clone, Debug)]
pub struct Plugin {
    program: PathBuf,
}

impl Plugin {
    /// The renderer that runs `program`.
    pub fn new(program: impl Into<PathBuf>) -> Self {
        Self { program: program.into() }
    }

    fn failure(&self, cause: &str, message: &str) -> io::Error {
        let message = if message.is_empty() { String::new() } else { format!(": {message}") };
        io::Error::other(format!("the plugin {} {cause}{message}", self.program.display()))
    }
}

impl Renderer for Plugin {
    fn render(&self, canvas: &Canvas, options: &Options, out: &mut dyn Write) -> io::Result<()> {
        let mut child = Command::new(&self.program)
            .env("INFOMOD_DPI", options.dpi.to_string())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|error| self.failure("could not be started", &error.to_string()))?;
        let (Some(stdin), Some(mut stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(self.failure("has no pipes", ""));
        };
        // Each pipe has a thread, since the program may write before it has read everything.
        let (fed, copied, message) = thread::scope(|scope| {
            let feeder = scope.spawn(|| feed(canvas, options, stdin));
            let listener = scope.spawn(|| listen(stderr));
            let copied = io::copy(&mut stdout, out);
            if copied.is_err() {
                child.kill().ok();
            }
            (feeder.join().is_ok_and(|fed| fed.is_ok()), copied, listener.join().unwrap_or_default())
        });
        let status = child.wait()?;
        match copied? {
            _ if !status.success() => Err(self.failure(&format!("failed ({status})"), &message)),
            _ if !fed => Err(self.failure("stopped reading before the end of the figure", &message)),
            0 => Err(self.failure("wrote nothing", &message)),
            _ => Ok(()),
        }
    }

    fn needs_data(&self) -> bool {
        true
    }
}

fn feed(canvas: &Canvas, options: &Options, stdin: ChildStdin) -> io::Result<()> {
    let mut pipe = BufWriter::with_capacity(1 << 16, stdin);
    Json.render(canvas, options, &mut pipe)?;
    pipe.flush()
}

fn listen(mut stderr: impl Read) -> String {
    let mut message = Vec::new();
    // A broken pipe here only shortens the message.
    stderr.by_ref().take(MESSAGE_LIMIT).read_to_end(&mut message).ok();
    io::copy(&mut stderr, &mut io::sink()).ok();
    String::from_utf8_lossy(&message).trim().to_owned()
}

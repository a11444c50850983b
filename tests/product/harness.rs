//! Runs the binary in a folder of its own, and reads what it makes.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use infomod_render::Scene;
use infomod_render::arithmetic::{BigInt, Form, Matrix};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_infomod-render");
/// Only a hang takes this long.
pub const HANG: Duration = Duration::from_secs(120);
pub const CARK: &str = "[cark]\nform = [-14, 2, 1]\n";

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// CI sets `THOROUGH`. Without it, the cases that take seconds are left out.
pub fn is_thorough() -> bool {
    std::env::var_os("THOROUGH").is_some()
}

/// The first tenth of the cases, or all in a thorough run.
pub fn seeded(cases: u32) -> Config {
    let cases = if is_thorough() { cases } else { cases.div_ceil(10) };
    Config { cases, rng_seed: RngSeed::Fixed(1704), failure_persistence: None, ..Config::default() }
}

/// Under `nohup` or a script's `&`, children would inherit ignored signals. They don't inherit a handler.
#[cfg(unix)]
pub fn let_children_hear_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT};
    for signal in [SIGHUP, SIGINT, SIGQUIT] {
        signal_hook::flag::register_conditional_default(signal, std::sync::Arc::new(true.into())).unwrap();
    }
}

pub struct Folder(tempfile::TempDir);

pub struct Run {
    pub status: Option<i32>,
    pub out: Vec<u8>,
    pub messages: String,
}

impl Run {
    pub fn of(command: Command) -> Self {
        let name = format!("{command:?}");
        let output = assert_cmd::Command::from_std(command).timeout(HANG).output().expect(&name);
        Self {
            status: output.status.code(),
            out: output.stdout,
            messages: String::from_utf8_lossy(&output.stderr).into(),
        }
    }

    #[track_caller]
    pub fn done(self) -> Self {
        assert_eq!(self.status, Some(0), "{}{}", self.messages, self.text());
        self
    }

    /// The run failed with status 1, and said all of this.
    #[track_caller]
    pub fn refused(self, words: &[&str]) -> Self {
        assert_eq!(self.status, Some(1), "{words:?}: {}", self.messages);
        self.said(words)
    }

    #[track_caller]
    pub fn said(self, words: &[&str]) -> Self {
        words.iter().for_each(|word| assert!(self.messages.contains(word), "no `{word}` in:\n{}", self.messages));
        self
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.out).into()
    }
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder with `scene.toml`.
    pub fn with(scene: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("scene.toml", scene);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).expect(name)
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8_lossy(&self.read(name)).into()
    }

    pub fn names(&self, inside: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(inside)).unwrap();
        let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        Run::of(self.command(BINARY, arguments))
    }

    /// Runs another program, which must succeed.
    #[track_caller]
    pub fn outside(&self, program: &str, arguments: &[&str]) -> Run {
        Run::of(self.command(program, arguments)).done()
    }

    pub fn start(&self, arguments: &[&str]) -> Running {
        let mut child = self.command(BINARY, arguments).stderr(Stdio::piped()).spawn().unwrap();
        let (stderr, (sender, lines)) = (BufReader::new(child.stderr.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || stderr.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Running { child, lines }
    }
}

/// The binary in the background, until this is dropped.
pub struct Running {
    pub child: Child,
    lines: Receiver<String>,
}

impl Running {
    /// Waits for the next message with this word.
    pub fn says(&self, word: &str) -> String {
        let mut lines = std::iter::from_fn(|| self.lines.recv_timeout(HANG).ok());
        lines.find(|line| line.contains(word)).expect(word)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

pub fn run(arguments: &[&str]) -> Run {
    Folder::new().run(arguments)
}

/// Draws a scene to standard output.
pub fn draw(scene: impl AsRef<[u8]>) -> Run {
    Folder::with(scene).run(&["scene.toml", "-o", "-"])
}

#[track_caller]
pub fn query(arguments: &[&str]) -> Value {
    serde_json::from_slice(&run(&[arguments, &["--json"]].concat()).done().out).unwrap()
}

#[track_caller]
pub fn render(scene: &str, format: &str) -> Vec<u8> {
    scene.parse::<Scene>().and_then(|scene| scene.render(format)).unwrap_or_else(|error| panic!("{error}"))
}

/// A scene's items of one role, from the JSON renderer.
#[track_caller]
pub fn items(scene: &str, role: &str) -> Vec<Value> {
    let page: Value = serde_json::from_slice(&render(scene, "json")).unwrap();
    list(&page["items"]).iter().filter(|item| item["role"] == role || item["type"] == role).cloned().collect()
}

#[track_caller]
pub fn data(scene: &str, role: &str) -> Vec<Value> {
    items(scene, role).iter().map(|item| item["data"].clone()).collect()
}

#[track_caller]
pub fn texts(scene: &str) -> Vec<String> {
    items(scene, "text").iter().map(|item| item["text"].as_str().unwrap().into()).collect()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

pub fn integer(value: &Value) -> BigInt {
    value.as_str().unwrap().parse().unwrap()
}

pub fn form(value: &Value) -> Form {
    Form::new(integer(&value[0]), integer(&value[1]), integer(&value[2]))
}

pub fn forms(value: &Value) -> Vec<Form> {
    list(value).iter().map(form).collect()
}

pub fn matrix(value: &Value) -> Matrix {
    Matrix::new(integer(&value[0][0]), integer(&value[0][1]), integer(&value[1][0]), integer(&value[1][1])).unwrap()
}

pub fn word(text: &str) -> Matrix {
    text.parse().unwrap()
}

/// The rows of a file of reference values.
pub fn reference(name: &str) -> Vec<Value> {
    let text = fs::read_to_string(project(&format!("tests/data/{name}.jsonl"))).unwrap();
    let rows: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(rows.len() >= 15);
    rows
}

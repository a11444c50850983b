//! The words of a command line, put as clap needs them, and hints for those that are often mistyped.

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};

use super::arguments::{Arguments, Command, kinds};

/// A word within this many edits of a command is taken for a slip.
const SLIP: usize = 2;

/// Parses the arguments, or exits.
pub fn read() -> Arguments {
    let words = with_command_first(std::env::args_os().collect());
    let typed: Vec<String> = words.iter().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if let Some(hint) = missing_draw(&typed).or_else(|| missing_kind(&typed)) {
        refuse(hint);
    }
    Arguments::try_parse_from(with_negative_operands_last(words)).unwrap_or_else(|error| {
        match error.get(ContextKind::InvalidSubcommand).filter(|_| error.kind() == ErrorKind::ArgumentConflict) {
            Some(stray) => refuse(stray_word(&typed[0], &stray.to_string())),
            None => error.exit(),
        }
    })
}

fn refuse(message: String) -> ! {
    Arguments::command().error(ErrorKind::UnknownArgument, message).exit()
}

/// The hint for a kind in place of a scene. A query may have a kind's name, and then only an output tells.
fn missing_draw(typed: &[String]) -> Option<String> {
    let kind = typed.first().filter(|first| infomod_render::starter(first).is_ok())?;
    let has_output = typed.iter().any(|word| ["-o", "--output"].contains(&word.as_str()));
    let is_scene = Path::new(kind).exists() && !Path::new(kind).is_dir();
    let is_meant = if Command::has_subcommand(kind) { !has_output } else { is_scene };
    if is_meant {
        return None;
    }
    let words: Vec<String> = typed.iter().map(|word| quoted(word)).collect();
    let output = if has_output { String::new() } else { format!(" -o {kind}.pdf") };
    Some(format!(
        "'{kind}' is a kind of figure; to draw one with no scene file, write\n\n  infomod-render draw {}{output}",
        words.join(" ")
    ))
}

fn missing_kind(typed: &[String]) -> Option<String> {
    let [command] = typed else { return None };
    ["init", "draw"].contains(&command.as_str()).then(|| format!("'{command}' needs a kind of figure\n\n  {}", kinds()))
}

/// clap takes a word after the scene for a command, which is seldom what was meant.
fn stray_word(first: &str, stray: &str) -> String {
    let command = Arguments::command();
    let mut names = command.get_subcommands().map(clap::Command::get_name);
    match names.find(|name| strsim::damerau_levenshtein(name, first) <= SLIP) {
        Some(name) => format!("there is no command '{first}'; did you mean '{name}'?"),
        None if Command::has_subcommand(stray) => format!("the command '{stray}' must come first"),
        None => format!("unexpected argument '{stray}'; an output needs -o, and several scenes need 'gallery'"),
    }
}

/// A word as a shell needs it.
fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty() && word.chars().all(|own| own.is_alphanumeric() || "-+,./=:_".contains(own));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// `--quiet` and `--threads` may stand before a command too, where clap would take the command for a scene.
fn with_command_first(mut words: Vec<OsString>) -> Vec<OsString> {
    let mut next = 1;
    while let Some(word) = words.get(next).and_then(|word| word.to_str()) {
        next += match word {
            "--threads" => 2,
            _ if ["-q", "--quiet"].contains(&word) || word.starts_with("--threads=") => 1,
            _ => {
                if next > 1 && Command::has_subcommand(word) {
                    words[1..=next].rotate_right(1);
                }
                break;
            }
        };
    }
    words
}

/// Moves an operand of `draw` such as `-14,2,1` behind `--`. If clap let it have a hyphen, it would take `-o` too.
fn with_negative_operands_last(words: Vec<OsString>) -> Vec<OsString> {
    if words.get(1).is_none_or(|command| command != "draw") || words.iter().any(|word| word == "--") {
        return words;
    }
    let (operands, others): (Vec<OsString>, Vec<OsString>) = words.into_iter().partition(is_negative);
    let mark = (!operands.is_empty()).then(|| "--".into());
    others.into_iter().chain(mark).chain(operands).collect()
}

/// Whether a word has a leading hyphen, and is neither `-`, a long flag, `-o`, `-q` nor `-h`.
fn is_negative(word: &OsString) -> bool {
    matches!(word.as_encoded_bytes(), [b'-', second, ..] if !b"-oqh".contains(second))
}

//! The commands and flags, with their help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::{ContextKind, ErrorKind};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};
use infomod_render::Loader;
use infomod_render::canvas::Options;

use super::queries::Query;

const EXAMPLES: &str = "\
Examples:
  infomod-render init cark > scene.toml            Start a scene
  infomod-render scene.toml -o fig.pdf -o fig.png  Draw it
  infomod-render scene.toml --set cark.depth=5     Draw it deeper, as scene.svg
  infomod-render watch scene.toml -o fig.pdf       Draw it whenever it is saved
  infomod-render gallery scenes --check            Find stale pictures, in CI
  infomod-render info -14,2,1                      Describe a form

Exit status: 0 done; 1 input refused, output not written, or a check failed; 2 wrong usage.";

/// Draws the modular group from a TOML scene, and computes with binary quadratic forms.
#[derive(Parser)]
#[command(name = "infomod-render", version, after_help = EXAMPLES)]
#[command(arg_required_else_help = true, subcommand_negates_reqs = true, args_conflicts_with_subcommands = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub render: Render,
    /// The number of threads; the output does not depend on it [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Print only errors
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

impl Arguments {
    /// Parses the arguments, or exits. clap takes a word after the scene for a command, which is seldom what was meant.
    pub fn read() -> Self {
        Self::try_parse_from(with_command_first(std::env::args_os().collect())).unwrap_or_else(|error| {
            let stray =
                error.get(ContextKind::InvalidSubcommand).filter(|_| error.kind() == ErrorKind::ArgumentConflict);
            let (Some(stray), mut command) = (stray, Self::command()) else { error.exit() };
            let first = std::env::args_os().nth(1).unwrap_or_default().to_string_lossy().into_owned();
            let names: Vec<&str> = command.get_subcommands().map(clap::Command::get_name).collect();
            let message = match names.iter().find(|name| strsim::damerau_levenshtein(name, &first) <= 2) {
                Some(name) => format!("there is no command '{first}'; did you mean '{name}'?"),
                None if names.contains(&stray.to_string().as_str()) => format!("the command '{stray}' must come first"),
                None => format!("unexpected argument '{stray}'; an output needs -o, and several scenes need 'gallery'"),
            };
            command.error(ErrorKind::UnknownArgument, message).exit()
        })
    }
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

#[derive(Subcommand)]
pub enum Command {
    /// Draw every scene in a folder, with an index
    Gallery(Gallery),
    /// Draw a scene whenever it, its theme or its font is saved
    Watch(Render),
    /// Open the explorer in a browser
    #[cfg(feature = "explorer")]
    Serve(crate::explorer::Serve),
    /// Print a commented scene to start from
    Init {
        /// sunburst, cark, flip, plane, topograph or classes
        kind: String,
    },
    /// Print the JSON Schema of scenes, for completion in editors
    Schema,
    /// List the built-in themes
    Themes,
    /// List the output formats: built in, and plugins on the PATH
    Backends,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    #[command(flatten)]
    Query(Query),
}

#[derive(Args)]
pub struct Render {
    /// The scene, or - for standard input
    #[arg(required = true, value_hint = ValueHint::FilePath)]
    pub scene: Option<PathBuf>,
    /// A file to write, in the format of its extension, or - for standard output; repeatable [default: SCENE as .svg]
    #[arg(short, long, value_name = "FILE")]
    pub output: Vec<PathBuf>,
    /// The format, whatever the extension: svg, pdf, png, eps, tikz, html, json, or a plugin's
    #[arg(long, value_name = "NAME")]
    pub format: Option<String>,
    /// Write a make rule with the files that the outputs depend on
    #[arg(long, value_name = "FILE")]
    pub deps: Option<PathBuf>,
    #[command(flatten)]
    pub changes: Changes,
}

#[derive(Args)]
pub struct Gallery {
    /// The folder of scenes
    #[arg(value_hint = ValueHint::DirPath)]
    pub dir: PathBuf,
    /// The folder of pictures [default: DIR/figures]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The formats, with commas between
    #[arg(long, value_name = "NAMES", value_delimiter = ',', default_value = "svg")]
    pub format: Vec<String>,
    /// Change nothing, and fail if a picture is stale, missing or orphaned
    #[arg(long)]
    pub check: bool,
    /// Where --check draws the differences [default: a new temporary folder]
    #[arg(long, value_name = "FOLDER", requires = "check")]
    pub differences: Option<PathBuf>,
    #[command(flatten)]
    pub changes: Changes,
}

/// What the command line may change about a scene and its output.
#[derive(Args)]
pub struct Changes {
    /// A built-in theme or a theme file, in place of the scene's
    #[arg(long)]
    theme: Option<String>,
    /// Set a key of the scene, as in cark.depth=5; repeatable
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// The resolution of PNG
    #[arg(long, default_value_t = Options::default().dpi, value_parser = resolution, allow_negative_numbers = true)]
    dpi: f64,
}

impl Changes {
    pub fn loader(&self) -> Loader {
        self.set.iter().fold(self.theme.iter().fold(Loader::new(), Loader::theme), Loader::set)
    }

    pub fn options(&self) -> Options {
        Options::default().with_dpi(self.dpi)
    }
}

fn resolution(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|dpi: &f64| dpi.is_finite() && *dpi > 0.0).ok_or("it must be a positive number")
}

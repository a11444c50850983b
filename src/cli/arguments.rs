//! The commands and flags, with their help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint};
use infomod_render::Loader;
use infomod_render::canvas::{Options, Renderer};

use super::queries::Query;

const EXAMPLES: &str = "\
Examples:
  infomod-render draw cark -14,2,1 -o fig.pdf      Draw a picture with no file
  infomod-render init cark > scene.toml            Start a scene
  infomod-render scene.toml -o fig.pdf -o fig.png  Draw it
  infomod-render scene.toml --set cark.depth=5     Draw it deeper, as scene.svg
  infomod-render watch scene.toml -o fig.pdf       Draw it whenever it is saved
  infomod-render gallery scenes --check            Find stale pictures, in CI
  infomod-render info -14,2,1                      Describe a form

Exit status: 0 done; 1 input refused, output not written, or a check failed; 2 wrong usage.";

const DRAWINGS: &str = "\
Examples:
  infomod-render draw cark -14,2,1 width=84mm -o fig.pdf
  infomod-render draw topograph 'sqrt(3)' labels=faces,vectors -o fig.svg
  infomod-render draw plane 1,1,-1 model=D --print-scene > scene.toml

`infomod-render init KIND` lists the keys of a kind.";

/// The figure kinds, as a phrase.
pub fn kinds() -> String {
    format!("One of {}", infomod_render::kinds().collect::<Vec<_>>().join(", "))
}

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

#[derive(Subcommand)]
pub enum Command {
    /// Draw a picture with no scene file
    Draw(Draw),
    /// Draw every scene in a folder, with an index
    Gallery(Gallery),
    /// Draw a scene whenever it, its theme or its font is saved
    #[command(mut_arg("scene", |scene| scene.help("The scene file")))]
    Watch(Render),
    /// Open the explorer in a browser
    #[cfg(feature = "explorer")]
    Serve(super::serve::Serve),
    /// Print a commented scene to start from
    Init {
        #[arg(help = kinds())]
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
    /// The format, whatever the extension: svg, pdf, png, eps, tikz, html, gif, json, or a plugin's
    #[arg(long, value_name = "NAME")]
    pub format: Option<String>,
    /// Write only this step; {step} in an output's name writes a file for each
    #[arg(long, value_name = "N", value_parser = step, allow_negative_numbers = true)]
    pub step: Option<usize>,
    /// Write a make rule with the files that the outputs depend on
    #[arg(long, value_name = "FILE")]
    pub deps: Option<PathBuf>,
    #[command(flatten)]
    pub changes: Changes,
}

#[derive(Args)]
#[command(after_help = DRAWINGS)]
#[command(override_usage = "infomod-render draw <KIND> [OPERAND] [KEY=VALUE]... -o <FILE>")]
pub struct Draw {
    #[arg(help = kinds())]
    pub kind: String,
    /// The figure's subject, such as a form, and keys of the figure or of the page
    #[arg(value_name = "OPERAND|KEY=VALUE")]
    pub arguments: Vec<String>,
    /// A file to write, in the format of its extension, or - for standard output; repeatable
    #[arg(short, long, value_name = "FILE", required_unless_present = "print_scene")]
    pub output: Vec<PathBuf>,
    /// The format, whatever the extension: svg, pdf, png, eps, tikz, html, gif, json, or a plugin's
    #[arg(long, value_name = "NAME")]
    pub format: Option<String>,
    /// Write only this step; {step} in an output's name writes a file for each
    #[arg(long, value_name = "N", value_parser = step, allow_negative_numbers = true)]
    pub step: Option<usize>,
    /// Print the scene as TOML, which gives the same picture
    #[arg(long)]
    pub print_scene: bool,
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
    /// Draw nothing, and print each scene's path without its extension, as for a Makefile
    #[arg(long, conflicts_with = "check")]
    pub list: bool,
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
    /// The resolution of PNG and GIF [default: 600, and 150 for GIF]
    #[arg(long, value_parser = resolution, allow_negative_numbers = true)]
    dpi: Option<f64>,
}

impl Changes {
    pub fn loader(&self) -> Loader {
        self.set.iter().fold(self.theme.iter().fold(Loader::new(), Loader::theme), Loader::set)
    }

    /// The same changes as `KEY=VALUE`.
    pub fn assignments(&self) -> impl Iterator<Item = String> {
        self.theme.iter().map(|theme| format!("theme={theme}")).chain(self.set.iter().cloned())
    }

    pub fn options(&self, renderer: &dyn Renderer) -> Options {
        self.dpi.into_iter().fold(renderer.options(), Options::with_dpi)
    }
}

fn resolution(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|dpi: &f64| dpi.is_finite() && *dpi > 0.0).ok_or("it must be a positive number")
}

fn step(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|step| *step > 0).ok_or("it must be the number of one step, and steps count from 1")
}

//! The command line: from arguments to a command, and from its outcome to an exit status.

mod arguments;
mod batch;
mod console;
mod draw;
mod gallery;
mod make;
mod queries;
mod render;
#[cfg(feature = "explorer")]
mod serve;
#[cfg(unix)]
mod signals;
mod usage;
mod watch;

use std::io::Write;
use std::process::ExitCode;

use clap::CommandFactory;
use infomod_render::{Error, Registry};

use arguments::{Arguments, Command};
use console::{Console, Failure, Outcome};

/// The shell's convention for a process that an interrupt has ended.
#[cfg(not(unix))]
const INTERRUPTED: i32 = 130;

pub fn run() -> ExitCode {
    let arguments = usage::read();
    let console = Console { quiet: arguments.quiet };
    let outcome = dispatch(arguments, console);
    #[cfg(unix)]
    signals::obey();
    match outcome {
        Ok(()) | Err(Failure::PipeClosed) => ExitCode::SUCCESS,
        Err(failure) => {
            console.fail(&failure);
            ExitCode::FAILURE
        }
    }
}

fn dispatch(arguments: Arguments, console: Console) -> Outcome {
    if let Some(threads) = arguments.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global().map_err(|error| Error::new(format!("can't start {threads} threads: {error}")))?;
    }
    // Without the handler an interrupt still leaves the old output whole, and only a hidden draft beside it.
    #[cfg(unix)]
    signals::catch().ok();
    #[cfg(not(unix))]
    ctrlc::set_handler(|| infomod_render::Draft::abandon_all_and_exit(INTERRUPTED)).ok();
    let Some(command) = arguments.command else { return render::once(&arguments.render, console) };
    match command {
        Command::Draw(request) => draw::run(request, console),
        Command::Gallery(request) => gallery::run(&request, console),
        Command::Watch(request) => watch::run(&request, console),
        #[cfg(feature = "explorer")]
        Command::Serve(request) => serve::run(request, console),
        Command::Init { kind } => console::print(|out| Ok(out.write_all(infomod_render::starter(&kind)?.as_bytes())?)),
        Command::Schema => console::print(|out| Ok(writeln!(out, "{:#}", infomod_render::schema())?)),
        Command::Themes => list(infomod_render::themes().map(|(name, about)| (name.into(), about.into()))),
        Command::Backends => {
            let registry = Registry::default();
            let plugins =
                registry.plugins().into_iter().map(|(name, path)| (name, format!("plugin: {}", path.display())));
            list(registry.names().map(|name| (name.into(), "built in".into())).chain(plugins))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "infomod-render", &mut script);
            console::print(|out| Ok(out.write_all(&script)?))
        }
        Command::Query(query) => queries::run(&query, console),
    }
}

fn list(mut rows: impl Iterator<Item = (String, String)>) -> Outcome {
    console::print(|out| Ok(rows.try_for_each(|(name, about)| writeln!(out, "{name:9} {about}"))?))
}

//! The `infomod-render` command. It reads arguments and prints, and the library does the work.

mod cli;

fn main() -> std::process::ExitCode {
    cli::run()
}

//! The `infomod-render` command. It uses only the library's public interface.

mod cli;
#[cfg(feature = "explorer")]
mod explorer;

fn main() -> std::process::ExitCode {
    cli::run()
}

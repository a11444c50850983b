//! Starts the explorer: finds it a port, and opens a browser.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::PathBuf;

use infomod_render::{Error, explorer};

use super::console::{Console, Outcome};

/// Tried first when no port is asked for, so that links keep working from one day to the next.
const USUAL_PORT: u16 = 7170;

#[derive(clap::Args)]
pub struct Serve {
    /// A scene to show, and to follow as it is saved
    scene: Option<PathBuf>,
    /// The port, or 0 for any free one [default: 7170 if it is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// The address to listen on. Anyone who can reach it can use the explorer
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1", value_parser = address)]
    host: IpAddr,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
}

fn address(text: &str) -> Result<IpAddr, &'static str> {
    if text == "localhost" {
        Ok(Ipv4Addr::LOCALHOST.into())
    } else {
        text.parse().map_err(|_| "it must be an IP address")
    }
}

pub fn run(request: Serve, console: Console) -> Outcome {
    if let Some(path) = request.scene.as_ref().filter(|path| !path.is_file()) {
        return Err(Error::new(format!("can't follow {}: there is no such file", path.display())).into());
    }
    let bind = |port: u16| std::net::TcpListener::bind((request.host, port));
    let listener = request.port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind);
    let listener = listener
        .map_err(|error| Error::new(format!("can't listen on {}: {error}", request.host)).with_help("try --port 0"))?;
    let bound = listener.local_addr()?;
    let shown =
        if bound.ip().is_unspecified() { SocketAddr::new(Ipv4Addr::LOCALHOST.into(), bound.port()) } else { bound };
    let url = format!("http://{shown}/");
    console.insist(format_args!("The explorer is at {url} (Ctrl+C stops it)"));
    if !request.no_open && open::that_detached(&url).is_err() {
        console.say("No browser could be started, so open that address yourself.");
    }
    Ok(explorer::serve(listener, request.scene)?)
}

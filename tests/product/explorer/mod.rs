//! The explorer's routes, against a server that each test starts on loopback.

mod clicks;
mod edits;
mod finding;
mod guards;

use std::io::{Read, Write};
use std::net::TcpStream;

use serde_json::Value;

use crate::harness::{CARK, Folder, HANG, Running};

struct Server {
    address: String,
    folder: Folder,
    _process: Running,
}

struct Reply {
    status: u16,
    head: String,
    body: Vec<u8>,
}

impl Reply {
    fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into()
    }

    fn read(mut stream: TcpStream) -> Self {
        let mut bytes = Vec::new();
        // A server that refuses a body resets the connection after its reply.
        stream.read_to_end(&mut bytes).ok();
        let end = bytes.windows(4).position(|window| window == b"\r\n\r\n").unwrap();
        let head = String::from_utf8_lossy(&bytes[..end]).into_owned();
        Self { status: head[9..12].parse().unwrap(), head, body: bytes[end + 4..].to_vec() }
    }
}

impl Server {
    fn start(arguments: &[&str]) -> Self {
        let folder = Folder::with(format!("theme = 'own.toml'\n{CARK}"));
        folder.write("own.toml", "background = '#123456'");
        let process = folder.start(&[&["serve", "--no-open", "--port", "0"], arguments].concat());
        let address = process.says("http://").split('/').nth(2).unwrap().into();
        Self { address, folder, _process: process }
    }

    fn send(&self, line: &str, headers: &str, body: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(HANG)).unwrap();
        let length = body.len();
        let request =
            format!("{line} HTTP/1.1\r\n{headers}\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n{body}");
        stream.write_all(request.as_bytes()).ok();
        stream
    }

    fn ask(&self, line: &str, body: &str) -> Reply {
        Reply::read(self.send(line, &format!("Host: {}", self.address), body))
    }

    fn json(&self, line: &str, body: &str) -> Value {
        serde_json::from_slice(&self.ask(line, body).body).unwrap()
    }

    fn post(&self, route: &str, request: Value) -> Value {
        self.json(&format!("POST /api/{route}"), &request.to_string())
    }
}

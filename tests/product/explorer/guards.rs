//! What the server gives, and what it refuses.

use std::net::TcpStream;

use serde_json::json;

use super::{Reply, Server};
use crate::harness::{CARK, list, project, render};

#[test]
fn it_listens_on_loopback_and_serves_only_its_own_files() {
    let server = Server::start(&[]);
    assert!(server.address.starts_with("127.0.0.1:"));
    assert!(server.ask("GET /", "").head.contains("default-src 'self'"));
    for file in std::fs::read_dir(project("src/explorer/page")).unwrap().map(|entry| entry.unwrap().file_name()) {
        let name = file.to_str().unwrap();
        assert_eq!(server.ask(&format!("GET /{name}"), "").status == 200, !name.ends_with(".d.ts"), "{name}");
    }
    for path in ["/scene.toml", "/../scene.toml", "/..%2Fscene.toml"] {
        assert_eq!(server.ask(&format!("GET {path}"), "").status, 404);
    }
}

#[test]
fn a_foreign_host_or_origin_is_refused() {
    let server = Server::start(&[]);
    let status = |headers: String| Reply::read(server.send("POST /api/draw", &headers, CARK)).status;
    let own = &server.address;
    assert_eq!(status(format!("Host: {own}\r\nOrigin: http://{own}")), 200);
    assert_eq!(status(format!("Host: {}", own.replace("127.0.0.1", "localhost"))), 200);
    for host in ["site.example", "localhost.site.example", "127.0.0.1.site.example:80"] {
        assert_eq!(status(format!("Host: {host}")), 403);
    }
    for origin in ["http://site.example", "null", "http://127.0.0.1:1"] {
        assert_eq!(status(format!("Host: {own}\r\nOrigin: {origin}")), 403);
    }
}

#[test]
fn a_scene_from_the_page_reads_no_file_and_runs_no_program() {
    let server = Server::start(&["scene.toml"]);
    let followed = server.folder.text("scene.toml");
    assert!(server.ask("POST /api/draw", &followed).text().contains("#123456"));
    let absolute = format!("theme = '{}'\n{CARK}", server.folder.path("own.toml").display());
    for scene in [format!("{followed}depth = 1"), absolute, format!("font = 'own.toml'\n{CARK}")] {
        for route in ["POST /api/draw", "POST /api/view", "POST /api/export/svg"] {
            let reply = server.ask(route, &scene).text();
            assert!(reply.starts_with(r#"{"errors""#) && !reply.contains("123456"), "{reply}");
        }
    }
    let typed = json!({"text": "cark LS theme=own.toml"}).to_string();
    assert!(server.json("POST /api/find", &typed)["errors"].is_array());
    assert_eq!(server.ask("POST /api/export/own", CARK).status, 404);
}

#[test]
fn a_followed_scene_with_an_error_is_decoded_like_any_other() {
    let (server, scene) = (Server::start(&["scene.toml"]), "title = 'çark'\n[cark]\nfrom = 1\n");
    let wide = scene.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [[vec![0xff, 0xfe], wide].concat(), scene.chars().map(|letter| letter as u8).collect()] {
        server.folder.write("scene.toml", bytes);
        assert_eq!(server.json("GET /api/followed", "")["text"], scene);
    }
}

#[test]
fn downloads_are_the_bytes_of_the_command_line() {
    let server = Server::start(&[]);
    for format in infomod_render::Registry::default().names() {
        assert!(server.ask(&format!("POST /api/export/{format}"), CARK).body == render(CARK, format));
    }
}

#[test]
fn the_box_takes_exact_values_and_gets_hints() {
    let server = Server::start(&[]);
    assert!(server.ask("POST /api/info", "√2").text().contains(r#""form":["1","0","-2"]"#));
    assert!(server.ask("POST /api/info", "RLLR").text().contains(r#""help":"for R ="#));
}

#[test]
fn a_request_that_the_page_would_not_send_gets_an_error() {
    let server = Server::start(&[]);
    let flat = json!({"viewport": {"model": "H", "sides": ["0", "0", "0", "1"]}, "at": [0.5, 0.5]}).to_string();
    for route in ["find", "spot", "window"] {
        for body in ["", "{}", "[1e300]", &flat] {
            assert!(server.json(&format!("POST /api/{route}"), body)["errors"].is_array(), "{route}: {body}");
        }
    }
}

#[test]
fn the_examples_are_the_whole_gallery() {
    let catalogue = Server::start(&[]).json("GET /api/catalogue", "");
    let files = std::fs::read_dir(project("gallery")).unwrap().map(|entry| entry.unwrap().path());
    let scenes: Vec<_> = files.filter(|path| path.is_file()).collect();
    assert_eq!(list(&catalogue["examples"]).len(), scenes.len(), "list every scene in src/explorer/examples.rs");
    for example in list(&catalogue["examples"]) {
        assert!(example["title"].is_string() && example["subject"].is_string(), "{example}");
        let scene = example["scene"].as_str().unwrap();
        let untrusted = infomod_render::Loader::new().untrusted().read("example", scene.as_bytes()).unwrap();
        if crate::harness::is_thorough() {
            untrusted.draw(infomod_render::Detail::Interactive).unwrap();
        }
    }
}

#[test]
fn a_sunburst_far_from_the_identity_sends_no_more_than_one_near_it() {
    let server = Server::start(&[]);
    let scene = |centre: &str| format!("[sunburst]\ndepth = 6\ncentre = '{centre}'");
    let size = |centre: &str| server.ask("POST /api/view", &scene(centre)).body.len();
    assert!(size("(LSL^2S)^240") <= size("LS"));
    assert!(server.ask("POST /api/draw", &scene("(LSL^2S)^30")).text().matches("data-matrix").count() == 378);
}

#[test]
fn requests_are_limited_in_size_and_work() {
    let server = Server::start(&[]);
    assert_eq!(server.ask("POST /api/draw", &"#".repeat(100_001)).status, 413);
    let heavy = [
        ("POST /api/draw", "[sunburst]\ndepth = 17".into()),
        ("POST /api/export/png", "width = '2000mm'\n[sunburst]".into()),
        ("POST /api/info", "LS".repeat(6000)),
        ("POST /api/find", json!({"text": "LS".repeat(6000)}).to_string()),
        ("POST /api/edit", json!({"scene": CARK, "changes": vec![json!({"path": ["width"]}); 17]}).to_string()),
    ];
    heavy
        .iter()
        .for_each(|(route, body)| assert!(server.ask(route, body).text().contains("past the limit"), "{route}"));
}

#[test]
fn a_crowd_is_turned_away_while_the_page_is_still_served() {
    let server = Server::start(&[]);
    let host = format!("Host: {}", server.address);
    let heavy = || server.send("POST /api/export/png", &host, "width = '400mm'\n[sunburst]\ndepth = 12");
    let crowd: Vec<TcpStream> = (0..60).map(|_| heavy()).collect();
    assert_eq!(server.ask("GET /", "").status, 200);
    let is_waiting = |stream: &TcpStream| stream.set_nonblocking(true).and_then(|()| stream.peek(&mut [0])).is_err();
    assert!(crowd[..30].iter().any(is_waiting));
    assert!(crowd.into_iter().skip(30).rev().any(|stream| Reply::read(stream).status == 503));
}

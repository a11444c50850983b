//! The page's own files, which are part of the binary.

use axum::extract::Path;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};

macro_rules! page {
    ($($file:literal)+) => { &[$(($file, include_str!(concat!("../page/", $file)))),+] };
}

const PAGE: &[(&str, &str)] = page! {
    "cark.js" "controls.js" "details.js" "dom.js" "editor.js" "entries.js" "examples.js" "flip.js" "gestures.js" "index.html"
    "keys.js" "main.js" "menu.js" "navigation.js" "notation.js" "nudge.js" "picking.js" "player.js" "pointer.js" "portraits.js"
    "scene.js" "server.js" "snapping.js" "stage.js" "style.css" "sunburst.js" "surroundings.js" "tools.js" "transport.js"
    "views.js" "visit.js" "work.js" "zoom.js"
};

pub async fn file(Path(name): Path<String>) -> Response {
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        _ => "text/javascript; charset=utf-8",
    };
    match PAGE.iter().find(|(file, _)| *file == name) {
        Some((_, text)) => ([(header::CONTENT_TYPE, kind)], *text).into_response(),
        None => StatusCode::NOT_FOUND.into_response(),
    }
}

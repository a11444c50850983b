//! What the page can ask for. A refusal is an ordinary answer, `{"errors": […]}`, which the page shows.

use std::path::PathBuf;
use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, Path as Segment, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router};
use infomod_canvas::{Options, Renderer};
use infomod_svg::Svg;
use kurbo::Vec2;
use serde_json::{Map, Value, json};

use super::catalogue::catalogue;
use super::files::file;
use super::server::Server;
use super::viewport::Viewport;
use crate::arithmetic::Element;
use crate::document::{self, Kind};
use crate::source::Source;
use crate::{Detail, Diagnostic, Error, Registry, Result, queries};

const BODY_BYTES: usize = 100_000;
const ELEMENT_BYTES: usize = 10_000;
const PIXELS: f64 = 1e8;
/// No gesture goes further from a viewport than so many times its size.
const FARTHEST: f64 = 1e6;

const MEDIA_TYPES: [(&str, &str); 4] =
    [("svg", "image/svg+xml"), ("pdf", "application/pdf"), ("png", "image/png"), ("gif", "image/gif")];

type Shared = State<Arc<Server>>;

pub fn router(followed: Option<PathBuf>) -> Router {
    Router::new()
        .route("/", get(|| file(Segment("index.html".into()))))
        .route("/{file}", get(file))
        .route("/api/catalogue", get(async || Json(catalogue())))
        .route("/api/followed", get(|State(server): Shared| server.work(|server| answer(Ok(server.followed())))))
        .route("/api/draw", posted(|server, text| draw(server, text, Detail::Interactive)))
        .route("/api/view", posted(|server, text| draw(server, text, Detail::Explorer)))
        .route("/api/info", posted(|_, text| info(text)))
        .route("/api/find", posted(|_, body| find(&request(body)?)))
        .route("/api/edit", posted(|_, body| edit(&request(body)?)))
        .route("/api/spot", posted(|_, body| spot(&request(body)?)))
        .route("/api/window", posted(|_, body| window(&request(body)?)))
        .route("/api/export/{format}", post(export))
        .layer(DefaultBodyLimit::max(BODY_BYTES))
        .with_state(Arc::new(Server::new(followed)))
}

fn posted(work: fn(&Server, &str) -> Result<Value>) -> MethodRouter<Arc<Server>> {
    post(move |State(server): Shared, body: String| server.work(move |server| answer(work(server, &body))))
}

fn answer(result: Result<Value>) -> Response {
    Json(result.unwrap_or_else(|error| json!({"errors": messages(error.diagnostics())}))).into_response()
}

fn messages(diagnostics: &[Diagnostic]) -> Value {
    let message = |own: &Diagnostic| {
        let line = own.position().map(|(line, _)| line);
        json!({"text": own.to_string(), "message": own.message(), "help": own.help(), "line": line})
    };
    diagnostics.iter().map(message).collect()
}

fn request(body: &str) -> Result<Value> {
    serde_json::from_str(body).map_err(|error| Error::new(format!("this request is no JSON: {error}")))
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn place(value: &Value) -> Vec2 {
    let [x, y] = [0, 1].map(|index| value[index].as_f64().unwrap_or(0.0).clamp(-FARTHEST, FARTHEST));
    Vec2::new(x, y)
}

fn short(text: &str) -> Result<&str> {
    let long = || Error::new("the length of this element is past the limit of 10,000 characters");
    Some(text).filter(|text| text.len() <= ELEMENT_BYTES).ok_or_else(long)
}

fn draw(server: &Server, text: &str, detail: Detail) -> Result<Value> {
    let (scene, mut svg, mut labels) = (server.scene(text)?, Vec::new(), Map::new());
    let figure = scene.draw(detail)?;
    figure.write(&Svg::annotated(), None, &Options::default(), &mut svg)?;
    find_labels(&scene.settings, &mut Vec::new(), &mut labels);
    let (svg, notes) = (String::from_utf8_lossy(&svg), messages(figure.notes()));
    Ok(json!({"svg": svg, "settings": scene.to_json(), "notes": notes, "labels": labels, "steps": figure.steps()}))
}

/// The path of the table that holds each label, by the place where the label is written.
fn find_labels(value: &document::Value, path: &mut Vec<Value>, found: &mut Map<String, Value>) {
    let inner: Vec<(Value, _)> = match &value.kind {
        Kind::List(items) => items.iter().enumerate().map(|(index, item)| (index.into(), item)).collect(),
        Kind::Table(entries) => entries.iter().map(|entry| (entry.key.as_str().into(), &entry.value)).collect(),
        _ => Vec::new(),
    };
    for (step, value) in inner {
        if step == "label" {
            found.extend(value.items().iter().map(|label| (label.place.offset().to_string(), path.clone().into())));
        }
        path.push(step);
        find_labels(value, path, found);
        path.pop();
    }
}

fn info(text: &str) -> Result<Value> {
    let element: Element = short(text)?.parse()?;
    Ok(json!({"info": request(&queries::info(&element).into_json())?, "is_form": matches!(element, Element::Form(_))}))
}

fn find(request: &Value) -> Result<Value> {
    let page: Vec<&str> = list(&request["page"]).iter().map(text).collect();
    let found = super::find::find(short(text(&request["text"]))?, text(&request["view"]), &page)?;
    let (scene, settings) = (found.scene.text(), found.scene.to_json());
    Ok(json!({"kind": found.kind, "scene": scene, "settings": settings, "is_subject": found.is_subject}))
}

fn edit(request: &Value) -> Result<Value> {
    let scene = super::edit::edit(text(&request["scene"]), list(&request["changes"]))?;
    let settings = document::Value::parse(&Source { name: "scene".into(), text: scene.clone() })?.to_json();
    Ok(json!({"scene": scene, "settings": settings}))
}

fn spot(request: &Value) -> Result<Value> {
    let reach = request["reach"].as_f64().unwrap_or(0.0).clamp(1.0 / FARTHEST, 0.1);
    let spot = Viewport::read(&request["viewport"])?.click(place(&request["at"]), reach)?;
    Ok(json!({"point": spot.point, "tile": spot.tile}))
}

fn window(request: &Value) -> Result<Value> {
    Ok(
        json!({"window": Viewport::read(&request["viewport"])?.window(place(&request["low"]), place(&request["high"]))?}),
    )
}

/// Only the built-in formats, so the page can't run a program.
async fn export(State(server): Shared, Segment(format): Segment<String>, text: String) -> Response {
    let Some(renderer) = Registry::default().own(&format) else { return StatusCode::NOT_FOUND.into_response() };
    let kind = MEDIA_TYPES.iter().find(|(known, _)| *known == format).map_or("application/octet-stream", |own| own.1);
    let download = move |server: &Server| match render(server, &text, &*renderer, &format) {
        Ok(bytes) => ([(header::CONTENT_TYPE, kind)], bytes).into_response(),
        Err(error) => answer(Err(error)),
    };
    server.work(download).await
}

fn render(server: &Server, text: &str, renderer: &dyn Renderer, format: &str) -> Result<Vec<u8>> {
    let (figure, options, mut bytes) =
        (server.scene(text)?.draw(Detail::needed_by(renderer))?, renderer.options(), Vec::new());
    let canvas = figure.canvas_for(renderer);
    let pixels = canvas.steps as f64 * canvas.width * canvas.height * (options.dpi / 72.0).powi(2);
    if ["png", "gif"].contains(&format) && pixels > PIXELS {
        return Err(Error::new("this picture is past the limit of 100,000,000 pixels in the explorer")
            .with_help("draw it on the command line"));
    }
    renderer.render(canvas, &options, &mut bytes)?;
    Ok(bytes)
}

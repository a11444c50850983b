//! What the page can ask for. Work runs on threads of its own, a few at a time, so no request holds up the others.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use crate::arithmetic::Element;
use crate::{Detail, Diagnostic, Error, Loader, Registry, Result, Scene};
use axum::extract::{DefaultBodyLimit, Path as Segment, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use infomod_canvas::{Options, Renderer};
use infomod_svg::Svg;
use serde_json::{Value, json};
use tokio::sync::Semaphore;

use super::files::file;

const BODY_BYTES: usize = 100_000;
const ELEMENT_BYTES: usize = 10_000;
const PIXELS: f64 = 1e8;
/// Requests that are worked on at once, and those that may wait, each for so long.
const WORKING: usize = 4;
const WAITING: usize = 28;
const PATIENCE: Duration = Duration::from_secs(20);

/// The formats that can be downloaded. None is a plugin, so the page can't run a program.
const DOWNLOADS: [(&str, &str); 3] = [("svg", "image/svg+xml"), ("pdf", "application/pdf"), ("png", "image/png")];

struct Server {
    followed: Option<PathBuf>,
    admitted: Arc<Semaphore>,
    working: Arc<Semaphore>,
}

type Shared = State<Arc<Server>>;

pub fn router(followed: Option<PathBuf>) -> Router {
    let [admitted, working] = [WORKING + WAITING, WORKING].map(|count| Arc::new(Semaphore::new(count)));
    Router::new()
        .route("/", get(|| file(Segment("index.html".into()))))
        .route("/{file}", get(file))
        .route("/api/followed", get(follow))
        .route("/api/draw", post(draw))
        .route("/api/info", post(info))
        .route("/api/export/{format}", post(export))
        .layer(DefaultBodyLimit::max(BODY_BYTES))
        .with_state(Arc::new(Server { followed, admitted, working }))
}

impl Server {
    /// The permits go with the work, so a client that hangs up can't start more than its share.
    async fn work(&self, work: impl FnOnce() -> Response + Send + 'static) -> Response {
        let busy = || (StatusCode::SERVICE_UNAVAILABLE, "error: the explorer is busy; try again").into_response();
        let Ok(admitted) = self.admitted.clone().try_acquire_owned() else { return busy() };
        let Ok(Ok(working)) = tokio::time::timeout(PATIENCE, self.working.clone().acquire_owned()).await else {
            return busy();
        };
        let work = move || {
            let _permits = (admitted, working);
            work()
        };
        tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
    }

    /// A scene from the page is untrusted, unless it is the very text of the file that the user has named.
    fn scene(&self, text: &str) -> Result<Scene> {
        match self.followed.as_deref().map(load_with_text) {
            Some((scene, Some(own))) if own == text => scene,
            _ => Loader::new().untrusted().read("scene", text.as_bytes()),
        }
    }
}

/// A file's scene, and its text even if the scene is refused.
fn load_with_text(path: &Path) -> (Result<Scene>, Option<String>) {
    let unchecked = || {
        let bytes = std::fs::read(path).ok()?;
        let decoded = Loader::decode(&bytes);
        // A stray byte is mended most easily where it can be seen.
        Some(decoded.unwrap_or_else(|_| String::from_utf8_lossy(&bytes).replace('\0', "").replace("\r\n", "\n")))
    };
    let scene = Scene::load(path);
    let text = scene.as_ref().ok().map(|scene| scene.text().to_owned()).or_else(unchecked);
    (scene, text)
}

fn messages(diagnostics: &[Diagnostic]) -> Value {
    diagnostics.iter().map(message).collect()
}

fn message(diagnostic: &Diagnostic) -> Value {
    let line = diagnostic.position().map(|(line, _)| line);
    json!({"text": diagnostic.to_string(), "message": diagnostic.message(), "help": diagnostic.help(), "line": line})
}

/// A refused scene is an ordinary answer, which the page shows.
fn answer(result: Result<Value>) -> Response {
    Json(result.unwrap_or_else(|error| json!({"errors": messages(error.diagnostics())}))).into_response()
}

async fn follow(State(server): Shared) -> Response {
    let Some(path) = server.followed.clone() else { return Json(Value::Null).into_response() };
    server
        .work(move || {
            Json(json!({"name": path.file_name().map(|name| name.to_string_lossy()), "text": load_with_text(&path).1}))
                .into_response()
        })
        .await
}

async fn draw(State(server): Shared, text: String) -> Response {
    let shared = server.clone();
    let draw = move || {
        let (scene, mut svg) = (shared.scene(&text)?, Vec::new());
        let figure = scene.draw(Detail::Interactive)?;
        Svg::annotated().render(figure.canvas(), &Options::default(), &mut svg)?;
        Ok(
            json!({"svg": String::from_utf8_lossy(&svg), "settings": scene.to_json(), "notes": messages(figure.notes())}),
        )
    };
    server.work(move || answer(draw())).await
}

async fn info(State(server): Shared, text: String) -> Response {
    let describe = move || {
        if text.len() > ELEMENT_BYTES {
            return Err(Error::new("the length of this element is past the limit of 10,000 characters"));
        }
        let (element, mut json) = (text.parse::<Element>()?, Vec::new());
        crate::queries::info(&element).write_json(&mut json)?;
        let info: Value = serde_json::from_slice(&json).unwrap_or_default();
        Ok(json!({"info": info, "is_form": matches!(element, Element::Form(_))}))
    };
    server.work(move || answer(describe())).await
}

async fn export(State(server): Shared, Segment(format): Segment<String>, text: String) -> Response {
    let Some(&(format, kind)) = DOWNLOADS.iter().find(|(known, _)| *known == format) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let shared = server.clone();
    let render = move || -> Result<Vec<u8>> {
        let (figure, options, mut bytes) = (shared.scene(&text)?.draw(Detail::Plain)?, Options::default(), Vec::new());
        if format == "png" && figure.canvas().width * figure.canvas().height * (options.dpi / 72.0).powi(2) > PIXELS {
            return Err(Error::new("this picture is past the limit of 100,000,000 pixels in the explorer")
                .with_help("draw it on the command line"));
        }
        Registry::default().find(format)?.render(figure.canvas(), &options, &mut bytes)?;
        Ok(bytes)
    };
    server
        .work(move || {
            render().map_or_else(
                |error| answer(Err(error)),
                |bytes| ([(header::CONTENT_TYPE, kind)], bytes).into_response(),
            )
        })
        .await
}

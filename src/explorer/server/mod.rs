//! Carries the page's requests over HTTP.

mod files;
mod guard;
mod queue;

use std::net::TcpListener;
use std::path::PathBuf;
use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::{Method, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Json, Router};

use super::api::{Engine, Reply};
use crate::error::Result;
use crate::registry::Registry;
use queue::Queue;

const BODY_BYTES: usize = 100_000;
/// The routes that take no body.
const GOT: [&str; 2] = ["catalogue", "followed"];

/// Answers the page for ever. The followed scene is the only file that it can read.
pub fn serve(listener: TcpListener, followed: Option<PathBuf>) -> Result<()> {
    listener.set_nonblocking(true)?;
    let router = Router::new()
        .route("/", get(|| files::file(Path("index.html".into()))))
        .route("/{file}", get(files::file))
        .route("/api/{*route}", get(api).post(api))
        .layer(DefaultBodyLimit::max(BODY_BYTES))
        .with_state((Arc::new(Engine::new(Registry::default(), followed)), Queue::new()))
        .layer(axum::middleware::from_fn_with_state(listener.local_addr()?, guard::guard));
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    Ok(runtime.block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })?)
}

async fn api(
    State((engine, queue)): State<(Arc<Engine>, Queue)>,
    Path(route): Path<String>,
    method: Method,
    body: String,
) -> Response {
    if GOT.contains(&route.as_str()) == (method == Method::POST) {
        return StatusCode::METHOD_NOT_ALLOWED.into_response();
    }
    let is_instant = route == "catalogue";
    let answer = move || match engine.answer(&route, &body) {
        Some(Reply::Json(value)) => Json(value).into_response(),
        Some(Reply::File(kind, bytes)) => ([(header::CONTENT_TYPE, kind)], bytes).into_response(),
        None => StatusCode::NOT_FOUND.into_response(),
    };
    if is_instant { answer() } else { queue.work(answer).await }
}

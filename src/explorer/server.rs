//! The server's threads and its one file. Work runs a few at a time, so no request holds up the others.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};
use tokio::sync::Semaphore;

use crate::error::Result;
use crate::scene::{Loader, Scene};
use crate::source::Source;

/// Requests that are worked on at once, and those that may wait, each for so long.
const WORKING: usize = 4;
const WAITING: usize = 28;
const PATIENCE: Duration = Duration::from_secs(20);

pub struct Server {
    followed: Option<PathBuf>,
    admitted: Arc<Semaphore>,
    working: Arc<Semaphore>,
}

impl Server {
    pub fn new(followed: Option<PathBuf>) -> Self {
        let [admitted, working] = [WORKING + WAITING, WORKING].map(|count| Arc::new(Semaphore::new(count)));
        Self { followed, admitted, working }
    }

    /// The permits go with the work, so a client that hangs up can't start more than its share.
    pub async fn work(self: Arc<Self>, work: impl FnOnce(&Self) -> Response + Send + 'static) -> Response {
        let busy = || (StatusCode::SERVICE_UNAVAILABLE, "error: the explorer is busy; try again").into_response();
        let Ok(admitted) = self.admitted.clone().try_acquire_owned() else { return busy() };
        let Ok(Ok(working)) = tokio::time::timeout(PATIENCE, self.working.clone().acquire_owned()).await else {
            return busy();
        };
        let work = move || {
            let _permits = (admitted, working);
            work(&self)
        };
        tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
    }

    /// A scene from the page is untrusted, unless it is the very text of the file that the user has named.
    pub fn scene(&self, text: &str) -> Result<Scene> {
        match self.followed.as_deref().map(load_with_text) {
            Some((scene, Some(own))) if own == text => scene,
            _ => Loader::new().untrusted().read("scene", text.as_bytes()),
        }
    }

    /// The name and the text of that file, if there is one.
    pub fn followed(&self) -> Value {
        let Some(path) = &self.followed else { return Value::Null };
        json!({"name": path.file_name().map(|name| name.to_string_lossy()), "text": load_with_text(path).1})
    }
}

/// A file's scene, and its text even if the scene is refused.
fn load_with_text(path: &Path) -> (Result<Scene>, Option<String>) {
    let unchecked = || {
        let bytes = std::fs::read(path).ok()?;
        let decoded = Source::decode("the scene", &bytes, &mut Vec::new()).map(|source| source.text);
        // A stray byte is mended most easily where it can be seen.
        Some(decoded.unwrap_or_else(|_| String::from_utf8_lossy(&bytes).replace('\0', "").replace("\r\n", "\n")))
    };
    let scene = Scene::load(path);
    let text = scene.as_ref().ok().map(|scene| scene.text().to_owned()).or_else(unchecked);
    (scene, text)
}

//! The server's threads. Work runs a few at a time, so no request holds up the others.

use std::sync::Arc;
use std::time::Duration;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use tokio::sync::Semaphore;

/// Requests that are worked on at once, and those that may wait, each for so long.
const WORKING: usize = 4;
const WAITING: usize = 28;
const PATIENCE: Duration = Duration::from_secs(20);

#[derive(Clone)]
pub struct Queue {
    admitted: Arc<Semaphore>,
    working: Arc<Semaphore>,
}

impl Queue {
    pub fn new() -> Self {
        let [admitted, working] = [WORKING + WAITING, WORKING].map(|count| Arc::new(Semaphore::new(count)));
        Self { admitted, working }
    }

    /// The permits go with the work, so a client that hangs up can't start more than its share.
    pub async fn work(self, work: impl FnOnce() -> Response + Send + 'static) -> Response {
        let busy = || (StatusCode::SERVICE_UNAVAILABLE, "error: the explorer is busy; try again").into_response();
        let Ok(admitted) = self.admitted.try_acquire_owned() else { return busy() };
        let Ok(Ok(working)) = tokio::time::timeout(PATIENCE, self.working.acquire_owned()).await else { return busy() };
        let work = move || {
            let _permits = (admitted, working);
            work()
        };
        tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
    }
}

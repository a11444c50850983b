//! The explorer's engine. It holds no state: the page sends a scene and gets what the renderers draw.
//!
//! [`Engine`] answers the page, whether a request has come through the `server` or through a web worker.

mod api;
mod catalogue;
mod decimal;
mod edit;
mod examples;
mod export;
mod find;
mod followed;
#[cfg(feature = "explorer")]
mod server;
mod survey;
mod viewport;

pub use api::{Engine, Reply};
#[cfg(feature = "explorer")]
pub use server::serve;

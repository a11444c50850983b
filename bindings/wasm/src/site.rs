//! What the site's worker calls.

use infomod_render::Registry;
use infomod_render::explorer::{Engine, Reply};
use wasm_minimal_protocol::wasm_func;

use crate::{__ToResult, __send_result_to_host, __write_args_to_buffer};

#[cfg(feature = "downloads")]
fn registry() -> Registry {
    Registry::default()
        .with("pdf", infomod_pdf::Pdf::default())
        .with("png", infomod_png::Png::default())
        .with("gif", infomod_gif::Gif::default())
}

/// A crate that is named at all is linked, and the PDF library exports megabytes of its own.
#[cfg(not(feature = "downloads"))]
fn registry() -> Registry {
    Registry::default()
}

/// A media type on a line of its own, and then the answer. It is an error if this module does not have the route.
#[wasm_func]
pub fn answer(route: &[u8], body: &[u8]) -> Result<Vec<u8>, &'static str> {
    let [route, body] = [route, body].map(String::from_utf8_lossy);
    let (media_type, bytes) = match Engine::new(registry(), None).answer(&route, &body).ok_or("no such route")? {
        Reply::Json(value) => ("application/json", value.to_string().into_bytes()),
        Reply::File(media_type, bytes) => (media_type, bytes),
    };
    Ok([media_type.as_bytes(), b"\n", &bytes].concat())
}

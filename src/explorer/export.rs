//! The downloads. Only the built-in formats are offered, so the page can't run a program.

use infomod_canvas::Renderer;

use crate::error::{Error, Result};
use crate::scene::Scene;
use crate::sheet::Detail;

const BYTES: &str = "application/octet-stream";
const PIXELS: f64 = 1e8;

/// Each format with its media type. A site lists them all before it has loaded their renderers.
pub const FORMATS: [(&str, &str); 8] = [
    ("svg", "image/svg+xml"),
    ("pdf", "application/pdf"),
    ("png", "image/png"),
    ("eps", BYTES),
    ("tikz", BYTES),
    ("html", BYTES),
    ("json", BYTES),
    ("gif", "image/gif"),
];

pub fn render(scene: &Scene, renderer: &dyn Renderer, media_type: &str) -> Result<Vec<u8>> {
    let (figure, options, mut bytes) = (scene.draw(Detail::needed_by(renderer))?, renderer.options(), Vec::new());
    let canvas = figure.canvas_for(renderer);
    let pixels = canvas.steps as f64 * canvas.width * canvas.height * (options.dpi / 72.0).powi(2);
    if ["image/png", "image/gif"].contains(&media_type) && pixels > PIXELS {
        return Err(Error::new("this picture is past the limit of 100,000,000 pixels in the explorer")
            .with_help("draw it on the command line"));
    }
    renderer.render(canvas, &options, &mut bytes)?;
    Ok(bytes)
}

//! What the Typst package calls.

use infomod_render::canvas::Renderer;
use infomod_render::{Detail, Error, Loader, Result, scene_text};
use serde_json::json;
use wasm_minimal_protocol::wasm_func;

use crate::{__ToResult, __send_result_to_host, __write_args_to_buffer};

/// The TOML for a kind, and a JSON list of the arguments of `draw`.
#[wasm_func]
pub fn toml(kind: &[u8], arguments: &[u8]) -> Result<Vec<u8>> {
    let arguments: Vec<String> = serde_json::from_slice(arguments).map_err(|error| Error::new(error.to_string()))?;
    scene_text(&String::from_utf8_lossy(kind), &arguments).map(String::into_bytes)
}

/// Draws a scene's last step, or the one whose number is given. It returns the length of some JSON about the figure in four
/// bytes, then that JSON, and then the SVG.
#[wasm_func]
pub fn figure(scene: &[u8], step: &[u8]) -> Result<Vec<u8>> {
    let figure = Loader::new().untrusted().read("scene", scene)?.draw(Detail::Plain)?;
    let only = String::from_utf8_lossy(step).parse().ok().map(|step| figure.step(step)).transpose()?;
    let canvas = only.as_ref().unwrap_or(figure.canvas());
    let notes = Vec::from_iter(figure.notes().iter().map(|note| note.message()));
    let about =
        json!({"width": canvas.width, "height": canvas.height, "title": canvas.title, "notes": notes}).to_string();
    let (svg, mut bytes) =
        (infomod_svg::Svg::default(), [&(about.len() as u32).to_le_bytes(), about.as_bytes()].concat());
    svg.render(canvas, &svg.options(), &mut bytes)?;
    Ok(bytes)
}

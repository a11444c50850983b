//! The one file that the explorer may read.

use std::path::Path;

use crate::error::Result;
use crate::scene::Scene;
use crate::source::Source;

/// A file's scene, and its text even if the scene is refused.
pub fn load_with_text(path: &Path) -> (Result<Scene>, Option<String>) {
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

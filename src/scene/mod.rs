//! Scenes: from TOML to checked values, and from those to a page.

pub(crate) mod arguments;
mod figure;
pub(crate) mod keys;
mod loader;
mod page;
mod schema;
pub(crate) mod spelling;
mod timing;

use std::collections::HashMap;
use std::path::Path;

use infomod_canvas::{Canvas, Item, Renderer};

pub use arguments::scene_text;
pub use figure::Figure;
pub use keys::{kinds, starter, themes};
pub use loader::Loader;
#[cfg(feature = "explorer-engine")]
pub(crate) use loader::idle_keys;
pub use schema::schema;

use crate::document::Located;
use crate::error::{Diagnostic, Result, Severity};
use crate::figures::Drawable;
use crate::limits::Limit;
use crate::registry::Registry;
use crate::sheet::Detail;
use crate::source::Place;
use crate::theme::Theme;

/// A checked scene, with its theme.
///
/// ```
/// use infomod_render::Scene;
///
/// let scene: Scene = "width = '84mm'\n[cark]\nform = [-14, 2, 1]".parse()?;
/// assert!(scene.render("pdf")?.starts_with(b"%PDF"));
/// # Ok::<(), infomod_render::Error>(())
/// ```
#[derive(Debug)]
pub struct Scene {
    theme: Theme,
    width: Located<f64>,
    height: Option<f64>,
    title: Option<String>,
    legend: bool,
    steps: timing::Timing,
    columns: Option<usize>,
    panels: Vec<Panel>,
    items: Limit,
    notes: Vec<Diagnostic>,
    text: String,
    pub(crate) settings: crate::document::Value,
}

#[derive(Debug)]
struct Panel {
    figure: Box<dyn Drawable>,
    caption: Option<Located<String>>,
    /// The figure's table.
    place: Place,
}

impl Scene {
    /// Reads a scene file. [`Loader`] can change it on the way.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Loader::new().load(path)
    }

    /// The scene's text, decoded.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The scene's keys and values as written, with each key in its one spelling and every number as a string.
    pub fn to_json(&self) -> serde_json::Value {
        self.settings.to_json()
    }

    /// Lays the scene out. A renderer that [needs data](Renderer::needs_data) needs [`Detail::Data`].
    pub fn draw(&self, detail: Detail) -> Result<Figure> {
        page::draw(self, detail)
    }

    /// A renderer's warnings about this scene's figure. One that a label would get by itself points at that label.
    pub fn warnings(&self, figure: &Figure, renderer: &dyn Renderer) -> Vec<Diagnostic> {
        let (canvas, mut places) = (figure.canvas_for(renderer), HashMap::new());
        let (mut all, mut alone) = (renderer.warnings(canvas), Canvas::new(canvas.width, canvas.height));
        let general = renderer.warnings(&alone);
        for (text, place) in figure.written.iter().rev().filter(|_| !all.is_empty()) {
            alone.items = vec![Item::Text(text.clone())];
            places.extend(
                renderer.warnings(&alone).into_iter().filter(|own| !general.contains(own)).map(|own| (own, place)),
            );
        }
        if !renderer.paints_images() && canvas.has_images() {
            all.push("this renderer does not say that it paints images, so the portrait may be missing".into());
        }
        all.iter().map(|warning| Diagnostic::new(Severity::Warning, warning, places.get(warning).copied())).collect()
    }

    /// The bytes of a file in a format of the default [`Registry`], with that format's own options.
    pub fn render(&self, format: &str) -> Result<Vec<u8>> {
        let (renderer, mut bytes) = (Registry::default().find(format)?, Vec::new());
        self.draw(Detail::needed_by(&*renderer))?.write(&*renderer, None, &renderer.options(), &mut bytes)?;
        Ok(bytes)
    }

    /// Writes a file in the format of its extension, or one for each step if its name has `{step}`. After an error any old
    /// files are as they were.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let renderer = Registry::default().for_path(path.as_ref())?;
        self.draw(Detail::needed_by(&*renderer))?.save(&*renderer, path.as_ref(), None, &renderer.options())
    }
}

impl std::str::FromStr for Scene {
    type Err = crate::Error;

    /// Reads TOML. Paths in it start from the current folder.
    fn from_str(text: &str) -> Result<Self> {
        Loader::new().read("scene", text.as_bytes())
    }
}

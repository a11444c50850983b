//! From the names of formats to their renderers, built in or found on the `PATH`.

mod programs;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use infomod_canvas::Renderer;
use infomod_json::Plugin;

use crate::error::{Error, Result, brief};

const PLUGIN_PREFIX: &str = "infomod-render-";

/// The renderers, by name. A format's name is also its extension.
#[derive(Clone)]
pub struct Registry {
    renderers: Vec<(String, Arc<dyn Renderer>)>,
    /// The built-in formats that give way to a plugin, which may be older than they are.
    yielding: Vec<&'static str>,
}

impl Default for Registry {
    /// The built-in renderers. WebAssembly has none for PDF, PNG and GIF, which are large, unless a program adds them.
    fn default() -> Self {
        let registry = Self { renderers: Vec::new(), yielding: Vec::new() }.with("svg", infomod_svg::Svg::default());
        #[cfg(not(target_family = "wasm"))]
        let registry = registry.with("pdf", infomod_pdf::Pdf::default()).with("png", infomod_png::Png::default());
        let registry = registry
            .with("eps", infomod_eps::Eps::default())
            .with("tikz", infomod_tikz::Tikz::default())
            .with("html", infomod_html::Html::default())
            .with("json", infomod_json::Json::default());
        #[cfg(not(target_family = "wasm"))]
        let registry = Self { yielding: vec!["gif"], ..registry.with("gif", infomod_gif::Gif::default()) };
        registry
    }
}

impl Registry {
    /// Adds a renderer, in place of any of that name.
    #[must_use]
    pub fn with(mut self, name: &str, renderer: impl Renderer + 'static) -> Self {
        let name = name.to_lowercase();
        self.renderers.retain(|(known, _)| *known != name);
        self.yielding.retain(|known| *known != name);
        self.renderers.push((name, Arc::new(renderer)));
        self
    }

    /// The names of the renderers, without plugins.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.renderers.iter().map(|(name, _)| name.as_str())
    }

    /// The format and the path of each program `infomod-render-NAME` on the `PATH` that [`find`](Self::find) would run.
    pub fn plugins(&self) -> BTreeMap<String, PathBuf> {
        let mut plugins = programs::starting_with(PLUGIN_PREFIX);
        plugins.retain(|name, _| self.yielding.contains(&name.as_str()) || self.names().all(|known| known != name));
        plugins
    }

    /// The renderer of a format by that name, and never a plugin.
    pub(crate) fn own(&self, name: &str) -> Option<Arc<dyn Renderer>> {
        self.renderers.iter().find(|(known, _)| known == name).map(|(_, renderer)| renderer.clone())
    }

    /// The renderer of a format, or else its plugin. A plugin for `gif` comes before the built-in renderer.
    pub fn find(&self, format: &str) -> Result<Arc<dyn Renderer>> {
        let name = format.to_lowercase();
        let yields = self.yielding.contains(&name.as_str()) && self.plugins().contains_key(&name);
        if let Some(renderer) = self.own(&name).filter(|_| !yields) {
            return Ok(renderer);
        }
        let plugins = self.plugins();
        let program = plugins.get(&name).ok_or_else(|| {
            let message =
                format!("`{0}` is no built-in format, and no program {PLUGIN_PREFIX}{0} is on the PATH", brief(&name));
            Error::new(message).suggest(&name, self.names().chain(plugins.keys().map(String::as_str)))
        })?;
        Ok(Arc::new(Plugin::new(program)))
    }

    /// The renderer for a file's extension.
    pub fn for_path(&self, path: &Path) -> Result<Arc<dyn Renderer>> {
        let extension = path.extension().ok_or_else(|| {
            Error::new(format!("{} has no extension that tells its format", path.display()))
                .with_help("end its name with .svg, .pdf or .png")
        })?;
        self.find(&extension.to_string_lossy())
    }
}

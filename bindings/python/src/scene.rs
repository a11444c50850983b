//! A scene that has been drawn once, so that its errors come at once.

use std::path::PathBuf;

use infomod_render::canvas::{Options, Renderer};
use infomod_render::{Detail, Error, Figure, Loader, Registry, Result, Severity, scene_text, themes};
use pyo3::prelude::*;

use crate::threads::released;

/// The names of the figure tables.
#[pyfunction]
pub fn kinds() -> Vec<&'static str> {
    infomod_render::kinds().collect()
}

#[pyclass(frozen, module = "infomod._native")]
pub struct Scene {
    scene: infomod_render::Scene,
    plain: Figure,
}

impl Scene {
    fn drawn(scene: infomod_render::Scene) -> Result<Self> {
        Ok(Self { plain: scene.draw(Detail::Plain)?, scene })
    }

    /// What `write` makes of the figure, and the renderer's warnings.
    fn output<T>(
        &self,
        renderer: &dyn Renderer,
        dpi: Option<f64>,
        write: impl FnOnce(&Figure, &Options) -> Result<T>,
    ) -> Result<(T, Vec<String>)> {
        if dpi.is_some_and(|dpi| !(dpi.is_finite() && dpi > 0.0)) {
            return Err(Error::new("the resolution must be a positive number"));
        }
        let detailed = renderer.needs_data().then(|| self.scene.draw(Detail::Data)).transpose()?;
        let figure = detailed.as_ref().unwrap_or(&self.plain);
        let written = write(figure, &dpi.into_iter().fold(renderer.options(), Options::with_dpi))?;
        Ok((written, self.scene.warnings(figure, renderer).iter().map(ToString::to_string).collect()))
    }
}

fn counted(step: Option<i64>) -> Result<Option<usize>> {
    let below = |step: i64| Error::new(format!("there is no step {step}, since steps count from 1"));
    step.map(|step| usize::try_from(step).map_err(|_| below(step))).transpose()
}

#[pymethods]
impl Scene {
    /// From TOML, with some `KEY=VALUE` set over it.
    #[staticmethod]
    fn parse(py: Python, text: &str, assignments: Vec<String>) -> PyResult<Self> {
        let loader = assignments.into_iter().fold(Loader::new(), Loader::set);
        released(py, || Self::drawn(loader.read("scene", text.as_bytes())?))
    }

    /// From the arguments of `draw`.
    #[staticmethod]
    fn of_arguments(py: Python, kind: &str, arguments: Vec<String>) -> PyResult<Self> {
        released(py, || Self::drawn(scene_text(kind, &arguments)?.parse()?))
    }

    #[staticmethod]
    fn load(py: Python, path: PathBuf) -> PyResult<Self> {
        released(py, || Self::drawn(infomod_render::Scene::load(path)?))
    }

    fn text(&self) -> &str {
        self.scene.text()
    }

    /// The keys and their values, as JSON.
    fn settings(&self) -> String {
        self.scene.to_json().to_string()
    }

    /// The keys that may name a file, with their values.
    fn paths(&self) -> Vec<(&'static str, String)> {
        let settings = self.scene.to_json();
        let is_built_in =
            |key, name: &str| key == "theme" && themes().any(|(own, _)| own.eq_ignore_ascii_case(name.trim()));
        let path = |key| Some((key, settings[key].as_str().filter(|name| !is_built_in(key, name))?.to_owned()));
        ["theme", "font"].into_iter().filter_map(path).collect()
    }

    /// Each message, and whether it is a warning.
    fn notes(&self) -> Vec<(String, bool)> {
        self.plain.notes().iter().map(|note| (note.to_string(), note.severity() == Severity::Warning)).collect()
    }

    fn steps(&self) -> usize {
        self.plain.steps()
    }

    /// The page's width and height, in points.
    fn size(&self) -> (f64, f64) {
        (self.plain.canvas().width, self.plain.canvas().height)
    }

    fn render(
        &self,
        py: Python,
        format: &str,
        dpi: Option<f64>,
        step: Option<i64>,
    ) -> PyResult<(Vec<u8>, Vec<String>)> {
        released(py, || {
            let (renderer, step, mut bytes) = (Registry::default().find(format)?, counted(step)?, Vec::new());
            self.output(&*renderer, dpi, |figure, options| {
                let only = step.map(|step| figure.step(step)).transpose()?;
                renderer.render(only.as_ref().unwrap_or(figure.canvas_for(&*renderer)), options, &mut bytes)?;
                Ok(bytes)
            })
        })
    }

    fn save(&self, py: Python, path: PathBuf, dpi: Option<f64>, step: Option<i64>) -> PyResult<Vec<String>> {
        released(py, || {
            let (renderer, step) = (Registry::default().for_path(&path)?, counted(step)?);
            Ok(self.output(&*renderer, dpi, |figure, options| figure.save(&*renderer, &path, step, options))?.1)
        })
    }
}

//! One scene to its outputs. Every file is finished before any is renamed into place.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use infomod_render::canvas::Renderer;
use infomod_render::{Detail, Error, Registry, Result, Scene};

use super::arguments::Render;
use super::batch::{Batch, is_stream};
use super::console::{Console, Outcome};
use super::make;

/// Standard input is read no further than this, which is past the limit on a scene.
const ENDLESS: u64 = 1 << 24;

pub fn once(request: &Render, console: Console) -> Outcome {
    let (scene, files) = load(request);
    write(request, &scene?, &files, console)
}

pub fn load(request: &Render) -> (Result<Scene>, Vec<PathBuf>) {
    let loader = request.changes.loader();
    match request.scene.as_deref().filter(|path| !is_stream(path)) {
        Some(path) => loader.load_with_files(path),
        None => {
            let mut bytes = Vec::new();
            let read = io::stdin().take(ENDLESS).read_to_end(&mut bytes);
            (read.map_err(Error::from).and_then(|_| loader.read("standard input", &bytes)), Vec::new())
        }
    }
}

pub fn outputs(request: &Render) -> Result<Vec<(PathBuf, Arc<dyn Renderer>)>> {
    let (registry, format) = (Registry::default(), request.format.as_deref());
    let default = || match request.scene.as_deref().filter(|path| !is_stream(path)) {
        Some(scene) => scene.with_extension(format.unwrap_or("svg").to_lowercase()),
        None => "-".into(),
    };
    let with_renderer = |path: PathBuf| match format.or(is_stream(&path).then_some("svg")) {
        Some(format) => registry.find(format).map(|renderer| (path, renderer)),
        None => registry.for_path(&path).map(|renderer| (path, renderer)),
    };
    // An unknown format is refused before it is made part of a name.
    format.map(|format| registry.find(format)).transpose()?;
    if request.output.is_empty() { vec![default()] } else { request.output.clone() }
        .into_iter()
        .map(with_renderer)
        .collect()
}

pub fn write(request: &Render, scene: &Scene, files: &[PathBuf], console: Console) -> Outcome {
    request.output.iter().chain(&request.deps).try_for_each(|target| protect(target, files))?;
    let outputs = outputs(request)?;
    outputs.iter().try_for_each(|(target, _)| protect(target, files))?;
    let targets = outputs.iter().map(|(target, _)| target.as_path()).filter(|target| !is_stream(target));
    let rule = request.deps.as_deref().map(|path| make::rule(targets, files).map(|rule| (path, rule))).transpose()?;
    let detail = outputs.iter().map(|(_, renderer)| Detail::needed_by(&**renderer)).max().unwrap_or(Detail::Plain);
    let (figure, options) = (console.during("drawing", || scene.draw(detail))?, request.changes.options());
    figure.notes().iter().for_each(|note| console.say(note));
    let mut batch = Batch::default();
    for (target, renderer) in &outputs {
        scene.warnings(&figure, &**renderer).iter().for_each(|warning| console.say(warning));
        if !is_stream(target) {
            let add = || batch.add(target, |out| renderer.render(figure.canvas(), &options, out));
            console.during(&format!("writing {}", target.display()), add)?;
        }
    }
    if let Some((path, rule)) = &rule {
        batch.add(path, |out| out.write_all(rule.as_bytes()))?;
    }
    batch.commit()?;
    for (target, renderer) in outputs.iter().filter(|(target, _)| is_stream(target)) {
        batch.add(target, |out| renderer.render(figure.canvas(), &options, out))?;
    }
    batch.outcome()
}

/// Refuses to write over a file that the scene is read from, under whatever name.
fn protect(target: &Path, files: &[PathBuf]) -> Result<()> {
    let Ok(real) = target.canonicalize() else { return Ok(()) };
    match files.iter().find(|file| file.is_file() && file.canonicalize().is_ok_and(|file| file == real)) {
        Some(file) => Err(Error::new(format!(
            "{} would overwrite {}, which the scene is read from",
            target.display(),
            file.display()
        ))),
        None => Ok(()),
    }
}

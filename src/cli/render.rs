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
    write(request, &scene?, &files, console).map(drop)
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

/// Returns the names of the outputs, with each `{step}` filled in.
pub fn write(request: &Render, scene: &Scene, files: &[PathBuf], console: Console) -> Outcome<Vec<PathBuf>> {
    request.output.iter().chain(&request.deps).try_for_each(|target| protect(target, files))?;
    let outputs = outputs(request)?;
    let detail = outputs.iter().map(|(_, renderer)| Detail::needed_by(&**renderer)).max().unwrap_or(Detail::Plain);
    let (figure, mut targets) = (console.during("drawing", || scene.draw(detail))?, Vec::new());
    for (name, renderer) in &outputs {
        targets.extend(figure.files(name, request.step)?.into_iter().map(|(path, step)| (path, step, &**renderer)));
    }
    targets.iter().try_for_each(|(target, ..)| protect(target, files))?;
    let (streams, targets): (Vec<_>, Vec<_>) = targets.into_iter().partition(|(target, ..)| is_stream(target));
    let names = || targets.iter().map(|(target, ..)| target.as_path());
    let rule = request.deps.as_deref().map(|path| make::rule(names(), files).map(|rule| (path, rule))).transpose()?;
    figure.notes().iter().for_each(|note| console.say(note));
    let warnings = outputs.iter().flat_map(|(_, renderer)| scene.warnings(&figure, &**renderer));
    warnings.for_each(|warning| console.say(warning));
    let add = |batch: &mut Batch, (target, step, renderer): &(PathBuf, Option<usize>, &dyn Renderer)| {
        batch.add(target, |out| figure.write(*renderer, *step, &request.changes.options(*renderer), out))
    };
    let mut batch = Batch::default();
    for target in &targets {
        console.during(&format!("writing {}", target.0.display()), || add(&mut batch, target))?;
    }
    if let Some((path, rule)) = &rule {
        batch.add(path, |out| out.write_all(rule.as_bytes()))?;
    }
    batch.commit()?;
    streams.iter().try_for_each(|stream| add(&mut batch, stream))?;
    batch.outcome().map(|()| names().map(Path::to_owned).collect())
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

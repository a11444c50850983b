//! A picture with no scene file: the arguments become a scene's text, which is drawn as any other.

use std::io::Write;
use std::path::PathBuf;

use infomod_render::{Error, Loader, Scene, scene_text};

use super::arguments::{Draw, Render};
use super::batch::is_stream;
use super::console::{self, Console, Outcome};
use super::render;

pub fn run(request: Draw, console: Console) -> Outcome {
    let Draw { kind, mut arguments, output, format, step, print_scene, changes } = request;
    if print_scene && output.iter().any(|target| is_stream(target)) {
        let error = Error::new("the scene and the picture can't both go to standard output");
        return Err(error.with_help("leave out --print-scene, or name a file after -o").into());
    }
    arguments.extend(changes.assignments());
    let text = scene_text(&kind, &arguments)?;
    let scene = Loader::new().read("arguments", text.as_bytes())?;
    if !output.is_empty() {
        let request = Render { scene: None, output, format, step, deps: None, changes };
        render::write(&request, &scene, &named_files(&scene), console)?;
    }
    if print_scene { console::print(|out| Ok(out.write_all(text.as_bytes())?)) } else { Ok(()) }
}

/// The files that no output may overwrite.
fn named_files(scene: &Scene) -> Vec<PathBuf> {
    let settings = scene.to_json();
    ["theme", "font"].into_iter().filter_map(|key| settings[key].as_str()).map(PathBuf::from).collect()
}

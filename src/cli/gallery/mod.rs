//! Every scene of a folder, drawn or checked.

mod contents;
mod difference;
mod index;
mod manifest;
mod scenes;
mod subjects;

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;

use infomod_render::canvas::Renderer;
use infomod_render::{Detail, Draft, Error, Registry, Result, Scene};
use rayon::prelude::*;

use super::arguments::Gallery;
use super::console::{self, Console, Outcome};
use difference::Differences;
use manifest::Manifest;

struct Run<'a> {
    request: &'a Gallery,
    out: PathBuf,
    formats: Vec<(String, Arc<dyn Renderer>)>,
    manifest: Manifest,
    differences: Differences,
}

/// What became of some files.
#[derive(Default)]
struct Report {
    /// The name and the fingerprint of each file that is as it should be.
    current: Vec<(String, u64)>,
    /// The names of a scene's pictures without their extensions: one, or one for each step.
    stems: Vec<String>,
    written: usize,
    notes: Vec<String>,
    faults: Vec<String>,
}

pub fn run(request: &Gallery, console: Console) -> Outcome {
    let (out, registry) = (request.output.clone().unwrap_or_else(|| request.dir.join("figures")), Registry::default());
    let mut formats: Vec<(String, Arc<dyn Renderer>)> = Vec::new();
    for format in request.format.iter().map(|format| format.trim().to_lowercase()) {
        if formats.iter().all(|(known, _)| *known != format) {
            formats.push((format.clone(), registry.find(&format)?));
        }
    }
    let scenes = scenes::find(&request.dir, &out, &request.changes.loader())?;
    if request.list {
        return list(&request.dir, &scenes);
    }
    let run = Run {
        request,
        formats,
        manifest: Manifest::read(&out)?,
        differences: Differences::new(request.differences.clone()),
        out,
    };
    let bar = console.bar(scenes.len());
    let draw = |(name, scene): &(String, Result<Scene>)| {
        bar.set_message(name.clone());
        let mut report = Report::default();
        if let Err(error) = scene.as_ref().map_err(Error::clone).and_then(|scene| run.draw(name, scene, &mut report)) {
            report.faults.push(format!("{error}\n{name}.toml was not drawn"));
        }
        bar.inc(1);
        report
    };
    let mut reports: Vec<Report> = scenes.par_iter().with_max_len(1).map(draw).collect();
    bar.finish_and_clear();
    reports.push(run.finish(&scenes, &reports));
    reports.iter().flat_map(|report| &report.notes).for_each(|note| console.say(note));
    let faults = reports.iter().flat_map(|report| &report.faults).inspect(|fault| console.insist(fault)).count();
    let (written, current) =
        reports.iter().fold((0, 0), |(written, all), report| (written + report.written, all + report.current.len()));
    match (faults, request.check) {
        (0, true) => console.say(format_args!("all {current} files in {} are up to date", run.out.display())),
        (0, false) => {
            console.say(format_args!("{}: {written} written, {} unchanged", run.out.display(), current - written))
        }
        (_, true) => {
            return Err(Error::new("the gallery is not up to date")
                .with_help("run the same command without --check")
                .into());
        }
        (_, false) => return Err(Error::new("the gallery is not complete").into()),
    }
    Ok(())
}

/// Names have forward slashes on every system, as make needs them.
fn list(folder: &Path, scenes: &[(String, Result<Scene>)]) -> Outcome {
    let mut paths = scenes.iter().map(|(name, _)| folder.join(name).to_string_lossy().replace(MAIN_SEPARATOR, "/"));
    console::print(|out| Ok(paths.try_for_each(|path| writeln!(out, "{path}"))?))
}

impl Run<'_> {
    fn draw(&self, name: &str, scene: &Scene, report: &mut Report) -> Result<()> {
        let figure = scene.draw(
            self.formats.iter().map(|(_, renderer)| Detail::needed_by(&**renderer)).max().unwrap_or(Detail::Plain),
        )?;
        report.stems.extend(figure.files(Path::new(name), None)?.iter().map(|(stem, _)| stem.display().to_string()));
        report.notes.extend(figure.notes().iter().map(|note| format!("{name}: {note}")));
        for (format, renderer) in &self.formats {
            report
                .notes
                .extend(scene.warnings(&figure, &**renderer).iter().map(|warning| format!("{name}: {warning}")));
            for (stem, step) in figure.files(Path::new(name), None)? {
                let (file, mut bytes) = (format!("{}.{format}", stem.display()), Vec::new());
                if index::FILES.contains(&file.as_str()) {
                    let error = Error::new(format!("{file} is the name of the gallery's index"));
                    return Err(error.with_help("rename the scene"));
                }
                figure.write(&**renderer, step, &self.request.changes.options(&**renderer), &mut bytes)?;
                self.settle(&file, &bytes, report);
            }
        }
        Ok(())
    }

    /// Brings one file up to date or, in a check, says how it is not.
    fn settle(&self, file: &str, bytes: &[u8], report: &mut Report) {
        let path = self.out.join(file);
        let old = path.is_file().then(|| fs::read(&path).ok()).flatten();
        let fault = match &old {
            Some(old) if contents::are_same(old, bytes) => None,
            Some(old) if self.request.check => {
                Some(format!("stale: {}{}", path.display(), self.differences.draw(file, old, bytes)))
            }
            None if self.request.check => Some(format!("missing: {}", path.display())),
            _ if path.symlink_metadata().is_ok() && !self.manifest.lists(file) => {
                Some(format!("error: {} was not made by this command, so it is left alone", path.display()))
            }
            _ => save(&path, bytes).map(|()| report.written += 1).err().map(|error| error.to_string()),
        };
        match fault {
            Some(fault) => report.faults.push(fault),
            None => report.current.push((file.into(), manifest::fingerprint(bytes))),
        }
    }

    /// The indexes, the pictures whose scenes are gone, and the manifest.
    fn finish(&self, scenes: &[(String, Result<Scene>)], reports: &[Report]) -> Report {
        let mut report = Report::default();
        let formats: Vec<&str> = self.formats.iter().map(|(format, _)| format.as_str()).collect();
        let drawn = scenes.iter().zip(reports).filter(|(_, report)| self.request.check || !report.current.is_empty());
        // An index shows the last step.
        let entries: Vec<(&str, &Scene)> = drawn
            .filter_map(|((name, scene), report)| {
                Some((report.stems.last().unwrap_or(name).as_str(), scene.as_ref().ok()?))
            })
            .collect();
        for (file, text) in
            index::FILES.into_iter().zip([index::html(&entries, &formats), index::markdown(&entries, &formats)])
        {
            self.settle(file, text.as_bytes(), &mut report);
        }
        let stems: BTreeSet<&String> = reports.iter().flat_map(|report| &report.stems).collect();
        let broken = Vec::from_iter(scenes.iter().zip(reports).filter(|(_, report)| report.stems.is_empty()));
        let has_scene = |stem: &str| {
            stems.contains(&stem.to_owned()) || broken.iter().any(|((name, _), _)| scenes::may_name(name, stem))
        };
        let mut manifest = self.manifest.clone();
        let orphans = manifest.remove_unless(|file| {
            index::FILES.contains(&file) || file.rsplit_once('.').is_some_and(|(stem, _)| has_scene(stem))
        });
        let current: Vec<(String, u64)> =
            reports.iter().chain([&report]).flat_map(|report| report.current.iter().cloned()).collect();
        // Where a file system ignores case or the encoding of accents, an old name may be a current picture's too.
        let real = |file: &str| self.out.join(file).canonicalize().ok();
        let kept: BTreeSet<PathBuf> = current.iter().filter_map(|(file, _)| real(file)).collect();
        for file in orphans.iter().filter(|file| real(file).is_some_and(|path| !kept.contains(&path))) {
            self.remove_orphan(file, &mut report);
        }
        if !self.request.check {
            manifest.extend(current.into_iter());
            report.faults.extend(manifest.write(&self.out).err().map(|error| error.to_string()));
        }
        report
    }

    /// Removes a picture whose scene is gone or, in a check, names it.
    fn remove_orphan(&self, file: &str, report: &mut Report) {
        let path = self.out.join(file);
        if self.request.check {
            report.faults.push(format!("orphaned: {}", path.display()));
        } else if !self.manifest.vouches_for(file, &self.out) {
            report.notes.push(format!("kept {}, whose scene is gone, because it has been edited", path.display()));
        } else if let Err(error) = fs::remove_file(&path) {
            report.faults.push(format!("error: can't remove {}: {error}", path.display()));
        } else {
            report.notes.push(format!("removed {}, whose scene is gone", path.display()));
        }
    }
}

fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder).map_err(|error| Error::new(format!("can't make {}: {error}", folder.display())))?;
    Draft::write(path, |out| out.write_all(bytes))?.commit()
}

//! Finds the scenes of a gallery among the TOML files of a folder and its subfolders.

use std::fs;
use std::path::{Path, PathBuf};

use infomod_render::{Error, Loader, Result, Scene};

/// Each scene, read or broken, by its path from `folder` without the extension. Themes are passed over.
pub fn find(folder: &Path, out: &Path, loader: &Loader) -> Result<Vec<(String, Result<Scene>)>> {
    let mut files = Vec::new();
    collect(folder, "", out.canonicalize().ok().as_deref(), &mut files)?;
    files.sort();
    let (scenes, read): (Vec<_>, Vec<_>) = files.iter().map(|(_, path)| loader.load_with_files(path)).unzip();
    let used: Vec<PathBuf> =
        read.iter().flat_map(|files| &files[1..]).filter_map(|file| file.canonicalize().ok()).collect();
    let is_theme = |path: &Path| {
        let works = || Loader::new().theme(path.to_string_lossy()).read("", b"[sunburst]").is_ok();
        path.canonicalize().is_ok_and(|path| used.contains(&path))
            || (fs::read(path).is_ok_and(|text| text.contains(&b'=')) && works())
    };
    let found = files.into_iter().zip(scenes).filter(|((_, path), scene)| scene.is_ok() || !is_theme(path));
    let found: Vec<_> = found.map(|((name, _), scene)| (name, scene)).collect();
    if found.is_empty() && !out.exists() {
        return Err(Error::new(format!("there is no scene in {}", folder.display()))
            .with_help("scenes are files that end in .toml"));
    }
    Ok(found)
}

/// Whether a scene's name is that of a picture, with some number for any `{step}`.
pub fn may_name(scene: &str, picture: &str) -> bool {
    let rest = scene.split_once("{step}").and_then(|(start, _)| picture.strip_prefix(start)).unwrap_or_default();
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    scene == picture || (1..=digits).any(|length| scene.replace("{step}", &rest[..length]) == picture)
}

/// Hidden entries, links to folders and the folder of pictures are skipped.
fn collect(folder: &Path, prefix: &str, out: Option<&Path>, files: &mut Vec<(String, PathBuf)>) -> Result<()> {
    let unreadable = |error: std::io::Error| Error::new(format!("can't read the folder {}: {error}", folder.display()));
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        if name.starts_with('.') {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) && path.canonicalize().ok().as_deref() != out {
            collect(&path, &format!("{prefix}{name}/"), out, files)?;
        } else if path.is_file() && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
            files.push((format!("{prefix}{}", &name[..name.len() - ".toml".len()]), path));
        }
    }
    Ok(())
}

//! Finds themes and fonts, built in or on disk, and remembers which files were read.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use infomod_canvas::Font;

use super::{LOOK, Theme};
use crate::document::{Faults, Key, Keys, Shape, Table, Value, canonical};
use crate::error::{Diagnostic, Error, Result, brief};
use crate::limits;
use crate::source::{self, Source};

/// Each built-in theme's name and text. Its first line is a comment that describes it.
pub(crate) const BUILT_IN: [(&str, &str); 4] = [
    ("paper", include_str!("../../themes/paper.toml")),
    ("mono", include_str!("../../themes/mono.toml")),
    ("slides", include_str!("../../themes/slides.toml")),
    ("infomod", include_str!("../../themes/infomod.toml")),
];

const KEYS: Keys = Keys(&[&[Key::new("extends", Shape::Text, "The theme that this one changes.").or("paper")], LOOK]);

/// What a scene may reach on disk, and what it has reached.
#[derive(Debug, Default)]
pub(crate) struct Files {
    /// The folder that paths start from. Without one, no file is read.
    pub folder: Option<PathBuf>,
    /// Every file that was asked for, found or not.
    pub read: Vec<PathBuf>,
    pub notes: Vec<Diagnostic>,
}

impl Files {
    fn locate(&mut self, path: &str) -> Result<PathBuf> {
        let folder = self.folder.as_ref().ok_or_else(|| {
            Error::new("this scene may not read files").with_help("use a built-in theme and its font")
        })?;
        let path = folder.join(path);
        self.read.push(path.clone());
        // A pipe or a terminal would be waited on for ever.
        match path.exists() && !path.is_file() {
            true => Err(Error::new(format!("{} is not a file", path.display()))),
            false => Ok(path),
        }
    }

    pub fn font(&mut self, path: &str) -> Result<Arc<Font>> {
        let path = self.locate(path)?;
        let bytes = source::read(&path, limits::FONT_BYTES)?;
        let cause = why_no_font(&bytes);
        Font::new(bytes).map(Arc::new).ok_or_else(|| {
            Error::new(format!("{} {cause}", path.display())).with_help("name a .ttf, .otf or .ttc file with outlines")
        })
    }

    /// A built-in theme, or one from a file, over all that it extends.
    pub fn theme(&mut self, name: &str) -> Result<Theme> {
        self.extended(name, &mut Vec::new())
    }

    fn extended(&mut self, name: &str, chain: &mut Vec<PathBuf>) -> Result<Theme> {
        let known = canonical(name);
        if let Some((name, text)) = BUILT_IN.iter().find(|(built_in, _)| *built_in == known) {
            return self.layer(&Source { name: (*name).into(), text: (*text).into() }, *name == "paper", chain);
        }
        let path = self.locate(name);
        if !name.contains(['.', '/', '\\']) && !path.as_ref().is_ok_and(|path| path.exists()) {
            let error = Error::new(format!("there is no theme `{}`", brief(name)));
            return Err(error.suggest(&known, BUILT_IN.map(|(name, _)| name)));
        }
        let path = path?;
        let bytes = source::read(&path, limits::FILE_BYTES)?;
        let identity = path.canonicalize().unwrap_or_else(|_| path.clone());
        if chain.contains(&identity) {
            return Err(limits::EXTENDS.error(&format!("this loop, in which {} extends itself,", path.display())));
        }
        chain.push(identity);
        limits::EXTENDS.check(chain.len(), || "this chain of `extends`")?;
        let source = Source::decode(&path.display().to_string(), &bytes, &mut self.notes)?;
        let outer = std::mem::replace(&mut self.folder, path.parent().map(Path::to_owned));
        let theme = self.layer(&source, false, chain);
        self.folder = outer;
        theme
    }

    fn layer(&mut self, source: &Source, is_lowest: bool, chain: &mut Vec<PathBuf>) -> Result<Theme> {
        let (document, faults) = (Value::parse(source)?, Faults::default());
        let table = Table::open(&document, KEYS, &faults)?;
        let mut theme = match table.located("extends", Value::text).filter(|_| !is_lowest) {
            Some(parent) => self.extended(&parent.value, chain).map_err(|error| error.at(&parent.place))?,
            None => Theme::default(),
        };
        theme.overlay(&table, self);
        faults.check().map(|_| theme)
    }
}

/// What to say of a file that can't be read as a font, by its first bytes.
fn why_no_font(bytes: &[u8]) -> &'static str {
    match bytes.first_chunk() {
        Some(b"wOFF" | b"wOF2") => "is a compressed web font (WOFF), which can't be read",
        Some(b"%!PS" | [0x80, 1, ..]) => "is a Type 1 font or other PostScript, which can't be read",
        Some(b"\0\x01\0\0" | b"true" | b"OTTO" | b"ttcf") => "is a font that is damaged or has no outlines",
        _ => "is not a TrueType or OpenType font",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theme::{Role, contrast};

    #[test]
    fn every_line_of_a_built_in_theme_shows_on_its_page() {
        for (name, _) in BUILT_IN {
            let theme = Files::default().theme(name).unwrap();
            // A border parts cells, and may have the page's colour.
            for role in Role::ALL.iter().filter(|role| **role != Role::Border) {
                let line = theme.style(*role).stroke;
                assert!(line.is_none_or(|own| contrast(own, theme.page()) > 0.25), "{role:?} in {name}");
            }
        }
    }
}

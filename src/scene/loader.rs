//! Reads a scene, with the changes that a command line or a program makes to it.

use std::path::{Path, PathBuf};

use super::keys::{PANEL, SCENE};
use super::timing::Timing;
use super::{Panel, Scene, kinds};
use crate::document::{Faults, Located, Table, Value};
use crate::error::{Error, Result};
use crate::figures::KINDS;
use crate::limits;
use crate::source::{self, Source};
use crate::theme::{Files, Theme};

/// Reads scenes.
///
/// ```
/// use infomod_render::Loader;
///
/// let scene = Loader::new().theme("mono").set("sunburst.depth=4").read("example", b"[sunburst]")?;
/// assert_eq!(scene.to_json()["sunburst"]["depth"], "4");
/// # Ok::<(), infomod_render::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Loader {
    assignments: Vec<String>,
    theme: Option<String>,
    is_untrusted: bool,
}

impl Loader {
    /// A loader that changes nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets one key, as in `cark.depth=5`.
    #[must_use]
    pub fn set(mut self, assignment: impl Into<String>) -> Self {
        self.assignments.push(assignment.into());
        self
    }

    /// Replaces the scene's theme by a built-in one, or by a file relative to the current folder.
    #[must_use]
    pub fn theme(mut self, theme: impl Into<String>) -> Self {
        self.theme = Some(theme.into());
        self
    }

    /// For scenes from strangers: they can't read files, and they get a small share of the limits on work.
    #[must_use]
    pub fn untrusted(mut self) -> Self {
        self.is_untrusted = true;
        self
    }

    /// Reads a scene file. Paths in it start from its folder.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Scene> {
        self.load_with_files(path).0
    }

    /// Like [`load`](Self::load), and also gives the files that the scene depends on, even after an error.
    pub fn load_with_files(&self, path: impl AsRef<Path>) -> (Result<Scene>, Vec<PathBuf>) {
        let path = path.as_ref();
        let mut files = self.files(path.parent().unwrap_or(Path::new("")));
        files.read.push(path.into());
        let scene = source::read(path, limits::FILE_BYTES)
            .and_then(|bytes| self.parse(&path.display().to_string(), &bytes, &mut files));
        (scene, files.read)
    }

    /// Reads a scene from bytes, which messages call by `name`. Paths in it start from the current folder.
    pub fn read(&self, name: &str, bytes: &[u8]) -> Result<Scene> {
        self.parse(name, bytes, &mut self.files(Path::new("")))
    }

    fn files(&self, folder: &Path) -> Files {
        Files { folder: (!self.is_untrusted).then(|| folder.into()), ..Files::default() }
    }

    fn parse(&self, name: &str, bytes: &[u8], files: &mut Files) -> Result<Scene> {
        let source = Source::decode(name, bytes, &mut files.notes)?;
        let mut settings = Value::parse(&source)?;
        self.assignments.iter().try_for_each(|assignment| settings.set(assignment))?;
        let faults = Faults::default();
        let table = Table::open_with(&settings, SCENE, &faults, in_a_figure)?;
        let mut theme = faults.keep(self.base_theme(&table, files)).unwrap_or_default();
        theme.overlay(&table, files);
        let width = table.located("width", Value::side).unwrap_or(Located { value: 0.0, place: table.place.clone() });
        let (height, title) = (table.get("height", Value::side), table.get("title", Value::text));
        // Only a gallery uses the subject, and it takes that from the settings.
        table.get("subject", Value::text);
        let legend = table.get("legend", Value::flag).unwrap_or(true);
        let steps = Timing::read(&table, &settings);
        let columns = table.get("columns", |value| value.count("the number of columns", 1, limits::PANELS));
        let panels = panels(&table);
        // A misspelt table has its own message, which says more.
        files.notes.extend(faults.check()?);
        let items = if self.is_untrusted { limits::UNTRUSTED_ITEMS } else { limits::ITEMS };
        files.notes.extend(settings.remarks());
        let (panels, notes) = (panels?, std::mem::take(&mut files.notes));
        let text = source.text;
        Ok(Scene { theme, width, height, title, legend, steps, columns, panels, items, notes, text, settings })
    }

    fn base_theme(&self, table: &Table, files: &mut Files) -> Result<Theme> {
        if let Some(theme) = &self.theme {
            let own = files.folder.as_mut().map(std::mem::take);
            let theme = files.theme(theme);
            files.folder = own;
            return theme;
        }
        let name = table.located("theme", Value::text).ok_or_else(|| Error::new("this scene has no theme"))?;
        files.theme(&name.value).map_err(|error| error.at(&name.place))
    }
}

/// For the place of each table, its keys that would do nothing. The scene may have faults.
#[cfg(feature = "explorer-engine")]
pub(crate) fn idle_keys(
    settings: &Value,
) -> std::collections::HashMap<source::Place, std::collections::BTreeSet<String>> {
    let faults = Faults::default();
    if let Ok(table) = Table::open(settings, SCENE, &faults) {
        Timing::read(&table, settings);
        faults.keep(panels(&table));
    }
    faults.idle.take()
}

fn in_a_figure(name: &str) -> Option<String> {
    let owners = KINDS.iter().filter(|kind| kind.keys.iter().any(|key| key.name == name));
    let owners: Vec<String> = owners.map(|kind| format!("`{}.{name}`", kind.name)).collect();
    (!owners.is_empty()).then(|| format!("it belongs in the figure's table: {}", owners.join(", ")))
}

fn at_the_top(name: &str) -> Option<String> {
    SCENE.iter().any(|key| key.name == name).then(|| "it belongs at the top of the scene, before any table".into())
}

fn panels(scene: &Table) -> Result<Vec<Panel>> {
    let Some(list) = scene.raw("panel") else {
        scene.ignore(&["columns"], "without panels");
        return Ok(Vec::from_iter(figure(scene, None)?));
    };
    if let Some(stray) = kinds().find_map(|kind| scene.raw(kind)) {
        let error = Error::new("a scene with panels has no figure of its own");
        return Err(error.with_help("put the figure in a panel: `[[panel]]`, then `[panel.cark]`").at(&stray.place));
    }
    if list.items().is_empty() {
        return Err(Error::new("this list of panels is empty").at(&list.place));
    }
    let panel = |value: &Value| {
        let table = Table::open_with(value, PANEL, scene.faults, at_the_top)?;
        Ok(figure(&table, table.located("caption", Value::text)))
    };
    let panels = scene.list("panel", limits::PANELS, panel).into_iter();
    panels.filter_map(|panel| panel.value.transpose()).collect()
}

/// A table's one figure, or nothing if that has a fault.
fn figure(table: &Table, caption: Option<Located<String>>) -> Result<Option<Panel>> {
    let mut given = KINDS.iter().filter_map(|kind| Some((kind, table.raw(kind.name)?)));
    let Some((kind, value)) = given.next() else {
        let tables = kinds().map(|kind| format!("`[{kind}]`")).collect::<Vec<_>>().join(", ");
        return Err(Error::new("there is no figure to draw here")
            .with_help(format!("add one of {tables}"))
            .at(table.place));
    };
    if let Some((other, value)) = given.next() {
        let error = Error::new(format!("`[{}]` and `[{}]` are two figures", kind.name, other.name));
        return Err(error.with_help("put each in a `[[panel]]`").at(&value.place));
    }
    let figure = Table::open_with(value, kind.keys, table.faults, at_the_top).and_then(|table| (kind.read)(&table));
    Ok(table.faults.keep(figure).map(|figure| Panel { figure, caption, place: value.place.clone() }))
}

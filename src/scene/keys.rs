//! The keys of a scene, and the starter scenes that are derived from them.

use crate::document::{Key, Keys, Shape, canonical};
use crate::error::{Error, Result, brief};
use crate::figures::{KINDS, Kind};
use crate::theme::{self, LOOK};

const FIGURES: [Key; KINDS.len()] = {
    let mut keys = [Key::new("", Shape::Text, ""); KINDS.len()];
    let mut index = 0;
    while index < KINDS.len() {
        keys[index] = Key::new(KINDS[index].name, Shape::Table(KINDS[index].keys), KINDS[index].about);
        index += 1;
    }
    keys
};

/// The widths that journals ask for.
const WIDTHS: [(&str, &str); 6] = [
    ("84mm", "Springer, one column"),
    ("90mm", "Elsevier, one column"),
    ("119mm", "Springer; a LaTeX article"),
    ("140mm", "Elsevier, 1½ columns"),
    ("174mm", "Springer, two columns"),
    ("190mm", "Elsevier, two columns"),
];

pub(super) const PANEL: Keys =
    Keys(&[&[Key::new("caption", Shape::Text, "Text under the panel, after its letter.")], &FIGURES]);

pub(crate) const SCENE: Keys = Keys(&[
    &[
        Key::new("theme", Shape::Text, "A built-in theme, or a file relative to the scene.")
            .or("paper")
            .usually(|| themes().collect()),
        Key::new("width", Shape::Text, "The page's width, in mm, cm, in or pt.").or("120mm").usually(|| WIDTHS.into()),
        Key::new("height", Shape::Text, "The page's height; without it, the figure's."),
        Key::new("title", Shape::Text, "The file's metadata and alternative text. It is not drawn.").of_subject(),
        Key::new("subject", Shape::Text, "The heading that a gallery's index files the scene under. It is not drawn."),
        Key::new("legend", Shape::Flag, "Whether colours and marks are explained under the figure.").or("true"),
        Key::new("steps", Shape::Flag, "Whether what happens in order takes one step at a time.").or("false"),
        Key::new("pause", Shape::Number, "How long each step of a GIF lasts, in s or ms.").or("1s"),
        Key::new("columns", Shape::Count, "The number of panels in a row."),
        Key::new("panel", Shape::List(&Shape::Table(PANEL)), "Several figures in a grid."),
    ],
    LOOK,
    &FIGURES,
]);

/// The keys at the top of a scene, but for those that hold figures.
pub(crate) fn page_keys() -> impl Iterator<Item = &'static Key> {
    SCENE.iter().filter(|key| key.name != "panel" && kinds().all(|kind| kind != key.name))
}

/// The names of the figure tables.
pub fn kinds() -> impl Iterator<Item = &'static str> {
    KINDS.iter().map(|kind| kind.name)
}

/// The name of each built-in theme, and what it is for.
pub fn themes() -> impl Iterator<Item = (&'static str, &'static str)> {
    theme::BUILT_IN.iter().map(|(name, text)| (*name, text.lines().next().unwrap_or("").trim_start_matches("# ")))
}

pub(crate) fn kind_named(written: &str) -> Result<&'static Kind> {
    let name = canonical(written);
    let unknown = || Error::new(format!("there is no figure kind `{}`", brief(written))).suggest(&name, kinds());
    KINDS.iter().find(|kind| kind.name == name).ok_or_else(unknown)
}

/// A scene to start from, with a comment on every key of its figure.
pub fn starter(kind: &str) -> Result<String> {
    let kind = kind_named(kind)?;
    let mut text = format!("# {}\n# Draw it with: infomod-render scene.toml -o figure.pdf\n\n", kind.about);
    text += &format!(
        "# {}, or a file.\ntheme = \"paper\"\n",
        themes().map(|(name, _)| name).collect::<Vec<_>>().join(", ")
    );
    text += &format!("# In mm, cm, in or pt. The height follows.\nwidth = \"120mm\"\n\n[{}]\n", kind.name);
    let mut others = String::new();
    for key in kind.keys.iter() {
        let choices = match key.shape {
            Shape::Choice(names) => format!(" One of: {}.", names.join(", ")),
            Shape::List(Shape::Choice(names)) => format!(" Any of: {}.", names.join(", ")),
            _ => String::new(),
        };
        match kind.starter.lines().find(|line| line.starts_with(&format!("{} =", key.name))) {
            Some(line) => text += &format!("# {}{choices}\n{line}\n", key.about),
            None => others += &format!("#   {}: {}{choices}\n", key.name, key.about),
        }
    }
    Ok(if others.is_empty() { text } else { format!("{text}\n# Further keys:\n{others}") })
}

//! The headings of a gallery's index, and the scenes under each.

use std::collections::BTreeMap;

use infomod_render::Scene;
use serde_json::Value;
use unicode_normalization::UnicodeNormalization;

/// A scene and its name.
pub type Entry<'a> = (&'a str, &'a Scene);

pub struct Subject<'a> {
    pub heading: String,
    /// What a link to it ends in.
    pub anchor: String,
    pub entries: Vec<Entry<'a>>,
}

/// The subjects in alphabetical order. Headings that differ only in case, accents or punctuation are one.
pub fn group<'a>(entries: &[Entry<'a>]) -> Vec<Subject<'a>> {
    let mut subjects = BTreeMap::new();
    for &entry in entries {
        let heading = heading(&entry.1.to_json());
        let anchor = anchor(&heading);
        let subject = subjects.entry(anchor.clone()).or_insert(Subject { heading, anchor, entries: Vec::new() });
        subject.entries.push(entry);
    }
    subjects.into_values().collect()
}

/// A scene's subject, or else the kind of its first figure.
fn heading(settings: &Value) -> String {
    if let Some(subject) = settings["subject"].as_str().filter(|subject| subject.contains(char::is_alphanumeric)) {
        return subject.split_whitespace().collect::<Vec<_>>().join(" ");
    }
    let tables = [settings, &settings["panel"], &settings["panel"][0]];
    let kind = infomod_render::kinds().find(|kind| tables.iter().any(|table| table.get(kind).is_some()));
    match kind.unwrap_or("figure") {
        "cark" => "Çarks".into(),
        "classes" => "Classes of forms".into(),
        "plane" => "Half-plane and disc".into(),
        name => format!("{}{}s", name[..1].to_uppercase(), &name[1..]),
    }
}

fn anchor(heading: &str) -> String {
    let words = heading.split_whitespace().map(|word| word.nfd().filter(|own| own.is_alphanumeric()).collect());
    words.collect::<Vec<String>>().join("-").to_lowercase()
}

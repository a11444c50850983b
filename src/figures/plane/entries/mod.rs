//! Reads the entries of `[plane]`. A new type of entry is an [`EntryType`], which has its keys, a `Geometry`, which sketches
//! one image exactly, and a place in [`ENTRY_TYPES`].

mod arrows;
mod bends;
mod by;
mod circles;
mod classes;
mod convergents;
mod detours;
mod geodesics;
mod keys;
mod points;
mod polygons;
mod sides;

pub(super) use points::Anchor;

use kurbo::Vec2;

use super::entry::{By, Entry, Names};
use super::members::Members;
use crate::document::{Choice, Table, Value};
use crate::error::{Error, Result};
use crate::limits;
use crate::sheet::Annotation;
use crate::theme::Patch;
use keys::{EntryType, FEW};

/// In the order of painting.
pub(super) const ENTRY_TYPES: [EntryType; 8] = [
    polygons::TILES,
    polygons::POLYGONS,
    circles::CIRCLES,
    circles::HOROCYCLES,
    convergents::CONVERGENTS,
    geodesics::GEODESICS,
    arrows::ARROWS,
    points::POINTS,
];

/// The entries of all types, in the order of painting.
pub(super) fn read_all(plane: &Table) -> Vec<(Entry, Members)> {
    let (mut entries, mut images) = (Vec::new(), 0);
    for entry_type in &ENTRY_TYPES {
        let Some(list) = plane.raw(entry_type.list.name) else { continue };
        let values = if entry_type.bare.is_some() { list.elements() } else { list.items() };
        let check = limits::LIST.check(values.len(), || format!("the length of `{}`", entry_type.list.name));
        let values = plane.faults.keep(check.map_err(|error| error.at(&list.place))).map_or(&[][..], |()| values);
        for value in values {
            let one = |value: &Value| read(entry_type, value, plane, &mut images);
            entries.extend(plane.faults.keep(value.located(one)).map(|entry| entry.value));
        }
    }
    entries
}

fn read(entry_type: &EntryType, value: &Value, plane: &Table, images: &mut usize) -> Result<(Entry, Members)> {
    if let (Err(error), None) = (value.entries(), entry_type.bare) {
        let first = entry_type.keys.iter().next().map_or("", |key| key.name);
        return Err(error.with_help(format!("write each {} as a table, such as `{{ {first} = … }}`", entry_type.noun)));
    }
    let whole = entry_type.bare.filter(|_| value.entries().is_err()).map(|key| value.under(key));
    let table = Table::open_with(whole.as_ref().unwrap_or(value), entry_type.keys, plane.faults, elsewhere)?;
    let members = (entry_type.read)(&table)?;
    let by = table.raw("by").map(|by| by.located(|by| by::read(by, members.all.len(), images))).transpose()?;
    let by = by.map(|by| by.value).unwrap_or_default();
    let entry = Entry {
        noun: entry_type.noun,
        look: Patch::read(&table, "colour"),
        has_arrow: table.get_if_listed("arrow", Value::flag).unwrap_or(false)
            && (members.all.len() <= FEW && members.colouring.is_none() || table.raw("arrow").is_some()),
        annotations: annotations(&table, entry_type, &by),
        names: table.get("labels", |value| names(value, entry_type, &table)),
        legend: table.located("legend", Value::text),
        by,
        steps: Annotation::steps(&table),
        place: value.place.clone(),
    };
    Ok((entry, members))
}

fn names(value: &Value, entry_type: &EntryType, table: &Table) -> Result<Names> {
    match value.choice()? {
        Names::Words if table.raw("by").is_none() => {
            Err(Error::new("the words are those of `by`, and this entry has none").with_help("add `by`"))
        }
        names @ (Names::Values | Names::Forms) if !entry_type.names.contains(&names) => {
            Err(Error::new(format!("`{}` have no {}", entry_type.list.name, Names::NAMES[names as usize]))
                .with_help("write `labels = \"words\"`, or give a `label`"))
        }
        names => Ok(names),
    }
}

/// The types that take a key which this one does not.
fn elsewhere(key: &str) -> Option<String> {
    let takers = ENTRY_TYPES.iter().filter(|entry_type| entry_type.keys.iter().any(|own| own.name == key));
    let names: Vec<String> = takers.map(|entry_type| format!("`{}`", entry_type.list.name)).collect();
    (!names.is_empty())
        .then(|| format!("`{key}` does nothing here, so leave it out; it is a key of {}", names.join(", ")))
}

fn annotations(table: &Table, entry_type: &EntryType, by: &By) -> Vec<Annotation> {
    let images = by.listed.len();
    let texts = |value: &Value| match value.items().len() {
        count if count == 1 || count == images => value.items().iter().map(|text| text.located(Value::text)).collect(),
        _ if by.group.is_some() => Err(Error::new("a group's images have no order, so they take no list of labels")
            .with_help("give one label, for the entry itself; `labels = \"words\"` names the images")),
        count => Err(Error::new(format!("there are {count} labels here, but `by` gives {images} to label"))
            .with_help("give one label, or one for each element of `by`")),
    };
    match table.raw("label") {
        None if ["point", "geodesic"].contains(&entry_type.noun) => table.ignore(&["nudge"], "without a `label`"),
        None => table.refuse("nudge", "without a `label`", "give the label that it should move"),
        Some(_) => {}
    }
    let nudges = |value: &Value| match value.items() {
        all if !all.first().is_some_and(Value::is_list) => Ok(vec![Annotation::nudge(value)?]),
        all if all.len() == images => all.iter().map(|own| Ok(own.located(Annotation::nudge)?.value)).collect(),
        all => Err(Error::new(format!("there are {} nudges here, but `by` gives {images} to label", all.len()))
            .with_help("give one pair, or one for each element of `by`")),
    };
    let (texts, nudges): (Vec<_>, Vec<Vec2>) =
        (table.get("label", texts).unwrap_or_default(), table.get("nudge", nudges).unwrap_or(vec![Vec2::ZERO]));
    let own = texts.into_iter().cycle().zip(nudges.into_iter().cycle()).zip(0..images);
    own.map(|((text, nudge), index)| Annotation {
        nudge,
        image: (images > 1).then_some([index, images]),
        ..Annotation::new(text)
    })
    .collect()
}

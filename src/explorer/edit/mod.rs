//! Changes to a scene's text, in place. Every comment stays, and so does every line that a change does not touch.

mod keeping;

use toml_edit::{Array, DocumentMut, InlineTable, Item, RawString, Value};

use crate::document::{Shape, canonical};
use crate::error::{Error, Result};
use crate::scene::keys::SCENE;
use crate::scene::spelling;

/// No action of the page needs more.
const CHANGES: usize = 16;
/// Before each table of a list, which gets a line of its own.
const OWN_LINE: &str = "\n  ";

enum Step<'a> {
    Key(&'a str),
    /// From 0. One value may stand for a list, and is then its entry 0.
    Entry(usize),
}

/// A change is `{"path": ["plane", "points", 0, "at"], "set": "1/2"}`, or has `push` to add to a list, or has neither
/// to remove. Values are written as for `draw`.
pub fn edit(text: &str, changes: &[serde_json::Value]) -> Result<String> {
    if changes.len() > CHANGES {
        return Err(Error::new(format!("this list is past the limit of {CHANGES} changes")));
    }
    let (typed, strict) = keeping::strict(text)?;
    let mut edited = strict.clone();
    for change in changes {
        let mut document: DocumentMut = edited.parse().map_err(refusal)?;
        apply(document.as_item_mut(), change)?;
        // The comments of an entry go with it, or they would seem its neighbour's.
        let is_entry_removed = change["path"].as_array().and_then(|path| path.last()).is_some_and(|last| last.is_u64())
            && change["set"].is_null();
        let now = document.to_string();
        edited = if is_entry_removed { now } else { keeping::with_comments(&now, &edited) };
    }
    Ok(keeping::as_typed(&keeping::with_heading(&edited, &strict), &strict, &typed))
}

fn refusal(error: toml_edit::TomlError) -> Error {
    Error::new(format!("a control can't change this scene: {}", error.message())).with_help("edit its text instead")
}

fn apply(root: &mut Item, change: &serde_json::Value) -> Result<()> {
    let steps = change["path"].as_array().into_iter().flatten();
    let path: Vec<Step> = steps
        .filter_map(|step| step.as_str().map(Step::Key).or(step.as_u64().map(|n| Step::Entry(n as usize))))
        .collect();
    let keys: Vec<&str> =
        path.iter().filter_map(|step| if let Step::Key(key) = step { Some(*key) } else { None }).collect();
    let shape = spelling::shape_at(Shape::Table(SCENE), &keys);
    let value =
        |text: &str, shape| keeping::quote_long_integers(&spelling::value(text, shape)).parse().map_err(refusal);
    let done = match (change["set"].as_str(), change["push"].as_str(), shape) {
        (Some(text), ..) => set(root, &path, value(text, shape)?),
        (_, Some(text), Some(Shape::List(entry))) => push(root, &path, value(text, Some(*entry))?, *entry),
        (_, Some(_), _) => None,
        (None, None, _) => remove(root, &path).or(Some(())),
    };
    done.ok_or_else(|| Error::new(format!("this scene has no place for `{}`", keys.join("."))))
}

/// A key as the table spells it.
fn written(table: &Item, key: &str) -> String {
    let keys = table.as_table_like().into_iter().flat_map(|table| table.iter().map(|(own, _)| own));
    keys.into_iter().find(|own| canonical(own) == key).unwrap_or(key).into()
}

fn find<'a>(item: &'a mut Item, path: &[Step]) -> Option<&'a mut Item> {
    path.iter().try_fold(item, |item, step| match step {
        Step::Entry(0) if !item.is_array() && !item.is_array_of_tables() => Some(item),
        Step::Entry(index) => item.get_mut(index),
        Step::Key(key) => {
            let key = written(item, key);
            item.as_table_like_mut()?.get_mut(&key)
        }
    })
}

fn set(root: &mut Item, path: &[Step], mut value: Value) -> Option<()> {
    if let Some(old) = find(root, path).and_then(Item::as_value_mut) {
        *value.decor_mut() = old.decor().clone();
        *old = value;
        return Some(());
    }
    let (Step::Key(key), above) = path.split_last()? else { return None };
    if find(root, above).is_none() {
        set(root, above, InlineTable::new().into())?;
    }
    remove(root, path);
    let table = find(root, above)?;
    table.as_table_like_mut()?.insert(key, value.into());
    table.as_inline_table_mut().into_iter().for_each(InlineTable::fmt);
    Some(())
}

fn remove(root: &mut Item, path: &[Step]) -> Option<()> {
    find(root, path)?;
    let (last, above) = path.split_last()?;
    match (last, find(root, above)?) {
        (Step::Key(key), table) => {
            let key = written(table, key);
            table.as_table_like_mut()?.remove(&key);
            table.as_inline_table_mut().into_iter().for_each(InlineTable::fmt);
            // A table that only its keys have named would vanish with the last of them.
            if table.as_table_like()?.is_empty() {
                table.as_table_like_mut()?.set_dotted(false);
                table.as_table_mut().into_iter().for_each(|table| table.set_implicit(false));
            }
        }
        (Step::Entry(index), Item::Value(Value::Array(list))) => remove_entry(list, *index),
        (Step::Entry(index), Item::ArrayOfTables(list)) => drop(list.remove(*index)),
        (Step::Entry(_), _) => remove(root, above)?,
    }
    Some(())
}

fn raw(text: Option<&RawString>) -> String {
    text.and_then(RawString::as_str).unwrap_or("").into()
}

/// What stands before an entry starts with the comment of the one before it, so that is handed on to the next.
fn remove_entry(list: &mut Array, index: usize) {
    let own = raw(list.remove(index).decor().prefix());
    let next = list.get(index).map_or_else(|| raw(Some(list.trailing())), |next| raw(next.decor().prefix()));
    let joined = match (own.split_once('\n'), next.split_once('\n')) {
        (Some((comment, _)), Some((_, rest))) => format!("{comment}\n{rest}"),
        (None, Some((_, rest))) => format!("\n{rest}"),
        (_, None) if index == list.len() && !own.contains('#') => next,
        (_, None) => own,
    };
    match list.get_mut(index) {
        Some(next) => next.decor_mut().set_prefix(joined),
        None => list.set_trailing(joined),
    }
}

fn push(root: &mut Item, path: &[Step], value: Value, entry: Shape) -> Option<()> {
    let mut list = match find(root, path) {
        Some(Item::ArrayOfTables(tables)) => {
            tables.push(value.as_inline_table()?.clone().into_table());
            return Some(());
        }
        Some(old) => as_list(old.clone().into_value().ok()?, entry),
        None => Array::new(),
    };
    append(&mut list, value);
    set(root, path, list.into())
}

/// One value may stand for a list, and where the entries are no pairs a matrix is one value.
fn as_list(value: Value, entry: Shape) -> Array {
    let is_row = |first: &Value| first.as_array().is_some_and(|row| !row.iter().any(Value::is_array));
    match value {
        Value::Array(list) if matches!(entry, Shape::Place) || !list.get(0).is_some_and(is_row) => list,
        mut one => {
            if let Some(table) = one.as_inline_table_mut() {
                table.set_dotted(false);
                table.fmt();
            }
            one.decor_mut().clear();
            Array::from_iter([one])
        }
    }
}

fn append(list: &mut Array, value: Value) {
    let has_lines = list.iter().any(|old| raw(old.decor().prefix()).contains('\n'));
    if !has_lines && (list.is_empty() || !value.is_inline_table()) {
        return list.push(value);
    }
    if !has_lines {
        list.iter_mut().for_each(|old| old.decor_mut().set_prefix(OWN_LINE));
    }
    // A comment after the last entry stays on its line.
    let mut ending = raw(Some(list.trailing()));
    if let Some(last) = list.iter_mut().last() {
        ending.insert_str(0, &raw(last.decor().suffix()));
        last.decor_mut().set_suffix("");
    }
    list.push_formatted(value.decorated(format!("{}{OWN_LINE}", ending.trim_end()), ""));
    list.set_trailing_comma(true);
    list.set_trailing("\n");
}

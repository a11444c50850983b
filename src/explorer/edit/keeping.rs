//! What the user typed, kept through a round trip that knows only strict TOML and drops comments with their keys.

use std::collections::HashMap;

use toml::de::DeTable;

use crate::document::{Value, repair};
use crate::error::Result;
use crate::source::Source;

/// The text as it is read, and the same lines as strict TOML.
pub fn strict(text: &str) -> Result<(String, String)> {
    let source = Source::decode("scene", text.as_bytes(), &mut Vec::new())?;
    Value::parse(&source)?;
    let tidy = &repair::tidy(&source)?.text;
    let quoted = if DeTable::parse(tidy).is_ok() { tidy.clone() } else { repair::quote_bare_values(tidy) };
    Ok((source.text, quote_long_integers(&quoted)))
}

/// A scene's integers have any size, but TOML's have 64 bits.
pub fn quote_long_integers(text: &str) -> String {
    let is_border = |own: char| own.is_whitespace() || "=,[]{}".contains(own);
    let (mut quoted, mut copied) = (String::new(), 0);
    for stretch in repair::code(text) {
        quoted += &text[copied..stretch.start];
        copied = stretch.end;
        for piece in text[stretch].split_inclusive(is_border) {
            let token = piece.trim_end_matches(is_border);
            let plain = token.replace('_', "");
            let is_long = plain.parse::<i64>().is_err() && plain.parse::<num_bigint::BigInt>().is_ok();
            quoted += &if is_long { format!("\"{plain}\"{}", &piece[token.len()..]) } else { piece.into() };
        }
    }
    quoted
}

fn comments(text: &str) -> Vec<&str> {
    let code = repair::code(text);
    code.windows(2).map(|pair| &text[pair[0].end..pair[1].start]).filter(|gap| gap.starts_with('#')).collect()
}

/// The comments that one change has dropped come back on lines of their own, where the change begins.
pub fn with_comments(after: &str, before: &str) -> String {
    let mut kept: HashMap<&str, usize> = HashMap::new();
    comments(after).into_iter().for_each(|comment| *kept.entry(comment).or_default() += 1);
    let mut lost = String::new();
    for comment in comments(before) {
        match kept.get_mut(comment) {
            Some(count @ 1..) => *count -= 1,
            _ => lost += &format!("{comment}\n"),
        }
    }
    let lines = after.split_inclusive('\n').zip(before.split_inclusive('\n'));
    let same: usize = lines.take_while(|(new, old)| new == old).map(|(line, _)| line.len()).sum();
    format!("{}{lost}{}", &after[..same], &after[same..])
}

/// The comments at the top stay there, if they are directives such as `#:schema`, or if a blank line sets them off.
pub fn with_heading(after: &str, before: &str) -> String {
    let top = |start: &str| before.split_inclusive('\n').take_while(|line| line.starts_with(start)).map(str::len).sum();
    let (comments, directives): (usize, usize) = (top("#"), top("#:"));
    let heading =
        &before[..if comments > 0 && before[comments..].starts_with('\n') { comments + 1 } else { directives }];
    if after.contains(heading) { format!("{heading}{}", after.replacen(heading, "", 1)) } else { after.into() }
}

/// The lines that are still those of the strict text get back the spelling that they were typed in.
pub fn as_typed(edited: &str, strict: &str, typed: &str) -> String {
    let originals: HashMap<&str, &str> = strict.lines().zip(typed.lines()).collect();
    edited.lines().flat_map(|line| [originals.get(line).unwrap_or(&line), "\n"]).collect()
}

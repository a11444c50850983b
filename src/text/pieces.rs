//! Splits a label at its dollars.

use infomod_canvas::Piece;

use crate::error::{Error, Result};

/// Each character, and whether it lies in mathematics. An opening dollar does, and a closing one does not.
fn modes(source: &str) -> impl Iterator<Item = (usize, char, bool)> {
    let (mut in_math, mut escaped) = (false, false);
    source.char_indices().map(move |(index, character)| {
        in_math ^= character == '$' && !escaped;
        escaped = character == '\\' && !(escaped && in_math);
        (index, character, in_math)
    })
}

/// The stretches between the spaces at which a line may break.
pub(crate) fn words(source: &str) -> Vec<&str> {
    let breaks = modes(source).filter(|&(_, character, in_math)| !in_math && matches!(character, ' ' | '\n'));
    let mut start = 0;
    let word = |end: usize| &source[std::mem::replace(&mut start, end + 1)..end];
    breaks.map(|(index, ..)| index).chain([source.len()]).map(word).filter(|word| !word.is_empty()).collect()
}

/// Outside mathematics `\$` is a dollar, and any other backslash is itself.
pub(super) fn split(source: &str) -> Result<Vec<Piece>> {
    let (mut pieces, mut current, mut was_math) = (Vec::new(), String::new(), false);
    for (_, character, in_math) in modes(source) {
        match character {
            _ if in_math != was_math => {
                let text = std::mem::take(&mut current);
                pieces.push(if was_math { Piece::Math(text) } else { Piece::Plain(text) });
                was_math = in_math;
            }
            '$' if !in_math => {
                current.pop();
                current.push('$');
            }
            '\n' | '\t' if !in_math => current.push(' '),
            _ if character.is_control() => {
                return Err(Error::new(format!(
                    "this label holds the control character U+{:04X}",
                    u32::from(character)
                ))
                .with_help(r"between double quotes, \f, \t and \n are escapes: put TeX between single quotes"));
            }
            _ if character.is_whitespace() => current.push(' '),
            _ => current.push(character),
        }
    }
    if was_math {
        return Err(Error::new("this label has a `$` that is never closed").with_help(r"write a dollar sign as \$"));
    }
    pieces.push(Piece::Plain(current));
    Ok(pieces)
}

/// Whether the character belongs in running text, even if mathematics has it too.
pub(super) fn is_prose(character: char) -> bool {
    character < '\u{250}' || "–—‘’“”…†‡•".contains(character)
}

/// How many words the next line takes. The last line starts with a clause where it can, and is no stray word.
pub(crate) fn line_length(words: &[&str], fits: impl Fn(&[&str]) -> bool) -> usize {
    if fits(words) {
        return words.len();
    }
    let count = Vec::from_iter(1..words.len()).partition_point(|&count| fits(&words[..count]));
    let is_stray = |start: usize| start + 1 == words.len() && words[start].len() < 12;
    match (count / 3..count).rfind(|&end| words[end].ends_with([',', ':', ';', '.']) && !is_stray(end + 1)) {
        Some(end) if fits(&words[end + 1..]) => end + 1,
        _ => count - usize::from(count > 3 && is_stray(count)),
    }
}

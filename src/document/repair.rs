//! Mends what pasting and typing do to TOML, outside its strings and comments.

use std::ops::Range;
use std::sync::Arc;

use toml::de::DeValue;

use crate::error::{Error, Result};
use crate::limits;
use crate::source::{Place, Source, plain};

/// The stretches of a text that are neither strings nor comments.
pub(crate) fn code(text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let (mut stretches, mut at) = (Vec::new(), 0);
    while let Some(found) = bytes[at..].iter().position(|byte| b"\"'#".contains(byte)) {
        stretches.push(at..at + found);
        at += found;
        let (quote, long) = (bytes[at], bytes[at] != b'#' && bytes[at..].starts_with(&[bytes[at]; 3]));
        let closing = &[quote; 3][..if long { 3 } else { 1 }];
        at += closing.len();
        while at < bytes.len() && (long || bytes[at] != b'\n') {
            if quote != b'#' && bytes[at..].starts_with(closing) {
                // A long string may end in quotes of its own.
                at += if long { bytes[at..].iter().take(5).take_while(|&&byte| byte == quote).count() } else { 1 };
                break;
            }
            at = bytes.len().min(at + 1 + usize::from(quote == b'"' && bytes[at] == b'\\'));
        }
    }
    stretches.push(at..bytes.len());
    stretches
}

/// Replaces pasted minus signs, spaces and ∞, and refuses curly quotes and endless brackets.
pub(crate) fn tidy(source: &Source) -> Result<Arc<Source>> {
    let named = |text: String| Arc::new(Source { name: source.name.clone(), text });
    let refuse = |error: Error, at: usize| Err(error.at(&Place::new(&named(source.text.clone()), at..at + 1)));
    let (mut text, mut copied, mut depth) = (String::with_capacity(source.text.len()), 0, 0_usize);
    for stretch in code(&source.text) {
        text += &source.text[copied..stretch.start];
        copied = stretch.end;
        for (offset, character) in source.text[stretch.clone()].char_indices() {
            let at = stretch.start + offset;
            match character {
                '“' | '”' | '„' | '‘' | '’' | '«' | '»' => {
                    let error = Error::new("curly quotes can't stand round a value");
                    return refuse(error.with_help("use straight quotes: \"…\""), at);
                }
                '[' | '{' | '(' if depth == limits::TOML_NESTING.value => {
                    return refuse(limits::TOML_NESTING.error("the nesting of these brackets"), at);
                }
                '[' | '{' | '(' => depth += 1,
                ']' | '}' | ')' => depth = depth.saturating_sub(1),
                _ => {}
            }
            match character {
                '∞' => text += "inf",
                'ç' | 'Ç' if source.text[at + 2..].get(..3).is_some_and(|rest| rest.eq_ignore_ascii_case("ark")) => {
                    text.push('c');
                }
                other => text.push(plain(other)),
            }
        }
    }
    Ok(named(text))
}

/// Puts quotes round each value such as `Qfb(1, 0, -2)` or `8.4 cm` that fills the rest of its line and is no TOML.
pub(crate) fn quote_bare_values(text: &str) -> String {
    let (mut quoted, mut copied) = (String::new(), 0);
    for stretch in code(text) {
        let mut start = stretch.start;
        for line in text[stretch].split_inclusive('\n') {
            let end = start + line.len();
            let is_whole = line.ends_with('\n') || !text[end..].starts_with(['"', '\'']);
            if let Some((key, value)) = line.split_once('=').filter(|_| is_whole)
                && is_bare(value.trim())
                && !key.contains(['{', ','])
            {
                let from = end - value.trim_start().len();
                quoted += &format!("{}'{}'", &text[copied..from], value.trim());
                copied = from + value.trim().len();
            }
            start = end;
        }
    }
    quoted + &text[copied..]
}

fn is_bare(value: &str) -> bool {
    let is_balanced = value.matches(['[', '(', '{']).count() == value.matches([']', ')', '}']).count();
    !value.is_empty() && is_balanced && !value.contains('=') && !value.ends_with(',') && DeValue::parse(value).is_err()
}

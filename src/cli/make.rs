//! The rule that `--deps` writes, with each name as GNU make reads it back.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use infomod_render::{Error, Result};

/// Words that make may take for a directive.
const DIRECTIVES: &str = "define else endef endif export ifdef ifeq ifndef ifneq include -include load -load \
                          override private sinclude undefine unexport vpath";

/// The side of the colon, on which it depends what is special.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Target,
    Prerequisite,
}

/// Each theme and font also gets an empty rule, so that make carries on when one is removed.
pub fn rule<'a>(targets: impl Iterator<Item = &'a Path>, files: &[PathBuf]) -> Result<String> {
    let targets: Vec<String> = targets.map(|target| word(target, Side::Target)).collect::<Result<_>>()?;
    let needed: Vec<String> = files.iter().map(|file| word(file, Side::Prerequisite)).collect::<Result<_>>()?;
    let empty: String =
        files.iter().skip(1).map(|file| Ok(word(file, Side::Target)? + ":\n")).collect::<Result<_>>()?;
    Ok(format!("{}: {}\n{empty}", targets.join(" "), needed.join(" ")))
}

fn word(path: &Path, side: Side) -> Result<String> {
    let refusal = |cause: &str| {
        Error::new(format!("make can't read the name {path:?}, which {cause}"))
            .with_help("rename the file, or leave out --deps")
    };
    let name = path.to_str().ok_or_else(|| refusal("is not UTF-8"))?.replace(MAIN_SEPARATOR, "/");
    match obstacle(&name) {
        Some(cause) => Err(refusal(cause)),
        None if DIRECTIVES.split(' ').any(|directive| directive == name) => Ok(format!("./{name}")),
        None => Ok(escaped(&name, side)),
    }
}

fn escaped(name: &str, side: Side) -> String {
    let escape = |character| match character {
        '$' => "$$".into(),
        // These two are looked for before a backslash counts, so a function hides them.
        '=' => "$(strip =)".into(),
        ';' => r"$(strip \;)".into(),
        ' ' | '#' | ':' | '*' | '?' | '[' => format!(r"\{character}"),
        '%' if side == Side::Target => r"\%".into(),
        '|' if side == Side::Prerequisite => r"\|".into(),
        _ => String::from(character),
    };
    name.chars().map(escape).collect()
}

/// Why no escape helps, if none does.
fn obstacle(name: &str) -> Option<&'static str> {
    let bare = name.trim_start_matches("./");
    let is_shouted = |word: &str| word.chars().all(|letter| letter.is_ascii_uppercase() || letter == '_');
    let has_escapes = [Side::Target, Side::Prerequisite].into_iter().any(|side| escaped(name, side) != name);
    if name.contains(char::is_control) {
        Some("has a control character")
    } else if name.ends_with([' ', '\\', '&', ')']) {
        Some("ends in a space, `\\`, `&` or `)`")
    } else if name.contains('\\') && has_escapes {
        Some("has both a backslash and a character that needs one")
    } else if bare.starts_with('~') {
        Some("it would take for a home folder")
    } else if bare.strip_prefix('.').is_some_and(is_shouted) {
        Some("it would take for a special target")
    } else {
        None
    }
}

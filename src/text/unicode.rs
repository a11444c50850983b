//! Unicode's characters for what TeX makes from fonts, accents and positions.

use unicode_normalization::UnicodeNormalization;

/// The stroke through the character before it.
pub(super) const NEGATION: char = '\u{338}';

/// The symbols that KaTeX's fonts keep at private code points.
const PRIVATE: [(char, &str); 15] = [
    ('\u{e006}', "∤"),
    ('\u{e007}', "∦"),
    ('\u{e00c}', "≨"),
    ('\u{e00d}', "≩"),
    ('\u{e00e}', "≧\u{338}"),
    ('\u{e00f}', "⩾\u{338}"),
    ('\u{e010}', "⩽\u{338}"),
    ('\u{e011}', "≦\u{338}"),
    ('\u{e016}', "⫅\u{338}"),
    ('\u{e017}', "⫋"),
    ('\u{e018}', "⫆\u{338}"),
    ('\u{e019}', "⫌"),
    ('\u{e01a}', "⊊"),
    ('\u{e01b}', "⊋"),
    ('\u{e020}', "\u{338}"),
];

/// Each combining mark, and its commands in mathematics and in text.
const ACCENTS: [(char, &str); 15] = [
    ('\u{300}', r"\grave \`"),
    ('\u{301}', r"\acute \'"),
    ('\u{302}', r"\hat \widehat \^"),
    ('\u{303}', r"\tilde \widetilde \~"),
    ('\u{304}', r"\bar \="),
    ('\u{306}', r"\breve \u"),
    ('\u{307}', r"\dot \."),
    ('\u{308}', r#"\ddot \""#),
    ('\u{30a}', r"\mathring \r"),
    ('\u{30b}', r"\H"),
    ('\u{30c}', r"\check \widecheck \v"),
    ('\u{327}', r"\c"),
    ('\u{20d6}', r"\overleftarrow"),
    ('\u{20d7}', r"\vec \overrightarrow"),
    ('\u{20e1}', r"\overleftrightarrow"),
];

/// A font's character as other programs know it.
pub(super) fn spelled(character: char) -> String {
    let found = PRIVATE.iter().find(|(private, _)| *private == character);
    found.map_or_else(|| character.into(), |(_, text)| (*text).into())
}

/// The same where it is one character. Half of a negated symbol would say the opposite.
pub(super) fn public(character: char) -> char {
    spelled(character).parse().unwrap_or(character)
}

pub(super) fn accent(command: &str) -> Option<char> {
    ACCENTS.iter().find(|(_, commands)| commands.split(' ').any(|known| known == command)).map(|(mark, _)| *mark)
}

/// A letter in one of the fonts that change its meaning, as from Z to ℤ.
pub(super) fn in_alphabet(font: &str, letter: char) -> char {
    // Each alphabet runs from its A, with holes for the letters that Unicode had earlier.
    let (start, earlier) = match font {
        "mathbb" if letter.is_ascii_uppercase() => ('𝔸', "ℂℍℕℙℚℝℤ"),
        "mathcal" | "mathscr" if letter.is_ascii_uppercase() => ('𝒜', "ℬℰℱℋℐℒℳℛ"),
        "mathfrak" => ('𝔄', "ℭℌℑℜℨ"),
        _ => return letter,
    };
    let in_run = ('A'..='Z').chain('a'..='z').zip(start..).find(|(plain, _)| *plain == letter);
    earlier.chars().find(|old| old.nfkc().eq([letter])).or(in_run.map(|(_, styled)| styled)).unwrap_or(letter)
}

/// A character as an exponent, if `sign` is `^`, or else as an index.
pub(super) fn small(sign: char, character: char) -> Option<char> {
    let small =
        if sign == '^' { "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻′°" } else { "₀₁₂₃₄₅₆₇₈₉₊₋" };
    "0123456789+−′∘".chars().zip(small.chars()).find(|(plain, _)| *plain == character).map(|(_, small)| small)
}

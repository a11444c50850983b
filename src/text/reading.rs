//! A formula as one line of plain text, for copying. Its glyphs can't tell: `≠` is two of them, and a bar is none.

use infomod_canvas::{Reading, Typeset};
use ratex_parser::ParseNode;
use ratex_parser::parse_node::AtomFamily;
use unicode_normalization::UnicodeNormalization;

use super::unicode::{self, NEGATION};

/// Gives the glyphs from `first` on the reading of their formula, unless they spell it already.
pub(super) fn attach(formula: &[ParseNode], first: usize, typeset: &mut Typeset) {
    let glyphs = &mut typeset.glyphs[first..];
    glyphs.iter_mut().for_each(|glyph| glyph.character = unicode::public(glyph.character));
    let Some(text) = sequence(formula).map(|text| tidy(&text)) else { return };
    let shown = glyphs.iter().map(|glyph| glyph.character).filter(|character| !character.is_whitespace());
    if !glyphs.is_empty() && !shown.eq(text.chars().filter(|character| !character.is_whitespace())) {
        typeset.readings.push(Reading::new(first..typeset.glyphs.len(), text));
    }
}

/// TeX's `\not` comes before its symbol, and Unicode's after it.
fn sequence(nodes: &[ParseNode]) -> Option<String> {
    let (mut text, mut negates) = (String::new(), false);
    for node in nodes {
        let mut part = read(node)?;
        if part.trim().chars().eq([NEGATION]) {
            negates = true;
            continue;
        }
        if negates && let Some((at, symbol)) = part.char_indices().find(|(_, symbol)| !symbol.is_whitespace()) {
            part.insert(at + symbol.len_utf8(), NEGATION);
            negates = false;
        }
        text += &part;
    }
    text.extend(negates.then_some(NEGATION));
    Some(text)
}

/// Nothing, for a construction without a reading: its glyphs are a better guess than a formula with a hole.
fn read(node: &ParseNode) -> Option<String> {
    use ParseNode::*;
    Some(match node {
        Atom { family: AtomFamily::Rel, text, .. } => format!(" {} ", symbol(text)?),
        Atom { text, .. } | MathOrd { text, .. } | TextOrd { text, .. } | OpToken { text, .. } => symbol(text)?,
        DelimSizing { delim, .. } | Middle { delim, .. } => delimiter(delim)?,
        SpacingNode { text, .. } if text.ends_with("break") => String::new(),
        Kern { dimension, .. } if dimension.number <= 0.0 => String::new(),
        SpacingNode { .. } | Kern { .. } => " ".into(),
        Rule { .. } | Internal { .. } | Phantom { .. } | VPhantom { .. } => String::new(),
        MClass { mclass, body, .. } if mclass == "mrel" => format!(" {} ", sequence(body)?),
        OrdGroup { body, .. } | Text { body, .. } | Styling { body, .. } | MClass { body, .. } => sequence(body)?,
        HtmlMathMl { mathml: body, .. } | MathChoice { text: body, .. } | Op { body: Some(body), .. } => {
            sequence(body)?
        }
        Op { symbol: true, name: Some(name), .. } => symbol(name)?,
        Op { name: Some(name), .. } => format!(" {} ", name.trim_start_matches('\\')),
        OperatorName { body, .. } => format!(" {} ", sequence(body)?),
        Font { font, body, .. } => read(body)?.chars().map(|letter| unicode::in_alphabet(font, letter)).collect(),
        Accent { label, base, .. } => format!("{}{}", operand(base)?, unicode::accent(label)?),
        AccentUnder { base, .. } | HorizBrace { base, .. } => operand(base)?,
        XArrow { label, body, below, .. } => {
            let arrow = symbol(&label.replacen(r"\x", r"\", 1))?;
            let below = below.as_deref().map_or(Some(String::new()), |node| script(node, '_'))?;
            format!(" {arrow}{}{} ", below.trim_end(), script(body, '^')?)
        }
        Overline { body, .. } => ruled(body, '\u{305}')?,
        Underline { body, .. } => ruled(body, '\u{332}')?,
        SupSub { base, sub, sup, .. } => scripted(base.as_deref(), sub.as_deref(), sup.as_deref())?,
        Sqrt { body, index: None, .. } => format!("√{} ", operand(body)?),
        Sqrt { body, index: Some(index), .. } => format!(" {}√{} ", script(index, '^')?, operand(body)?),
        GenFrac { numer, denom, has_bar_line: true, .. } => format!(" {}/{} ", operand(numer)?, operand(denom)?),
        GenFrac { numer, denom, .. } => format!("({}; {})", read(numer)?, read(denom)?),
        LeftRight { left, body, right, .. } => [delimiter(left)?, sequence(body)?, delimiter(right)?].concat(),
        Array { body, .. } => body.iter().map(|cells| row(cells)).collect::<Option<Vec<_>>>()?.join("; "),
        _ => return None,
    })
}

fn symbol(name: &str) -> Option<String> {
    let known = ratex_font::get_math_symbol(name).or_else(|| ratex_font::symbols::get_text_symbol(name));
    match known.and_then(|symbol| symbol.codepoint) {
        Some(character) => Some(unicode::spelled(character)),
        None if name.len() > 1 && name.starts_with('\\') => None,
        None => Some(name.into()),
    }
}

fn delimiter(name: &str) -> Option<String> {
    match name {
        "." => Some(String::new()),
        "<" => symbol(r"\langle"),
        ">" => symbol(r"\rangle"),
        _ => symbol(name),
    }
}

fn row(cells: &[ParseNode]) -> Option<String> {
    Some(cells.iter().map(read).collect::<Option<Vec<_>>>()?.join(", "))
}

fn operand(node: &ParseNode) -> Option<String> {
    Some(bracketed(tidy(&read(node)?)))
}

/// In brackets, unless it is one number or one symbol.
fn bracketed(text: String) -> String {
    let symbols = text.chars().filter(|&character| !unicode_normalization::char::is_combining_mark(character));
    let is_single = symbols.count() <= 1 || text.bytes().all(|byte| byte.is_ascii_digit());
    if is_single { text } else { format!("({text})") }
}

fn ruled(node: &ParseNode, rule: char) -> Option<String> {
    Some(tidy(&read(node)?).chars().flat_map(|character| [character, rule]).collect())
}

fn scripted(base: Option<&ParseNode>, sub: Option<&ParseNode>, sup: Option<&ParseNode>) -> Option<String> {
    let base = base.map_or(Some(String::new()), read)?;
    let sub = sub.map_or(Some(String::new()), |node| script(node, '_'))?;
    let sup = sup.map_or(Some(String::new()), |node| script(node, '^'))?;
    let gap = if base.ends_with(' ') { " " } else { "" };
    Some([base.trim_end(), if sup.is_empty() { &sub } else { sub.trim_end() }, &sup, gap].concat())
}

/// In Unicode's small characters if it has them all, and otherwise after `sign`, which is `^` or `_`.
fn script(node: &ParseNode, sign: char) -> Option<String> {
    let text = tidy(&read(node)?);
    let small: Option<String> = text.chars().map(|character| unicode::small(sign, character)).collect();
    small.or_else(|| Some(format!("{sign}{} ", bracketed(text))))
}

/// Composed, with single spaces, and with none inside a bracket or before a comma.
fn tidy(text: &str) -> String {
    let mut line = String::new();
    for word in text.split_whitespace() {
        let clings =
            line.is_empty() || line.ends_with(['(', '[', '{']) || word.starts_with([')', ']', '}', ',', ';', '/']);
        line.extend((!clings).then_some(' '));
        line += word;
    }
    line.nfc().collect()
}

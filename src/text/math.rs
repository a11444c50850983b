//! TeX mathematics: which of it is allowed, and where its glyphs go.

use std::collections::HashMap;
use std::sync::Arc;

use infomod_canvas::{Font, Glyph, Typeset};
use kurbo::{Affine, BezPath, Point, Rect, Shape, Vec2};
use ratex_font::FontId;
use ratex_layout::{FallbackGlyphMetrics, LayoutOptions};
use ratex_types::{DisplayItem, PathCommand};

use super::vocabulary::{self, Command, command_for};
use super::{fonts, missing, pieces};
use crate::error::{Error, Result, brief};
use crate::limits;

/// The command or the character with which `source` begins.
pub(super) fn first_token(source: &str) -> &str {
    let letters = source.strip_prefix('\\').map(|name| name.bytes().take_while(u8::is_ascii_alphabetic).count());
    &source[..source.ceil_char_boundary(letters.map_or(1, |letters| 1 + letters.max(1)))]
}

/// The source in ASCII commands, once it is known to hold only mathematics.
pub(super) fn checked(source: &str) -> Result<String> {
    let (mut clean, mut rest) = (String::new(), source);
    // For each open group, whether it is text.
    let (mut groups, mut text_follows) = (vec![false], false);
    while let Some(first) = rest.chars().next() {
        let token = first_token(rest);
        rest = &rest[token.len()..];
        let in_text = groups.last() == Some(&true);
        match token {
            "{" | r"\left" | r"\begin" => groups.push(in_text || text_follows),
            "}" | r"\right" | r"\end" => drop(groups.pop()),
            _ => {}
        }
        limits::LABEL_NESTING.check(groups.len().saturating_sub(1), || "the nesting of this label")?;
        check_token(token, rest)?;
        text_follows = vocabulary::command(token) == Some(Command::Text) || text_follows && token == " ";
        clean += &match command_for(first) {
            _ if first.is_ascii() || in_text && pieces::is_prose(first) => token.into(),
            Some(command) if in_text => format!("${command}$"),
            Some(command) => command,
            None => format!(r"\textrm{{{first}}}"),
        };
    }
    Ok(clean)
}

fn check_token(token: &str, rest: &str) -> Result<()> {
    let allowed = match token.strip_prefix('\\') {
        Some("begin" | "end") => vocabulary::environment(rest).is_some(),
        Some(_) => vocabulary::command(token).is_some(),
        // TeX reads `^^5c` as a backslash.
        None => !(["%", "#"].contains(&token) || token == "^" && rest.starts_with('^')),
    };
    if allowed {
        return Ok(());
    }
    let shown = if token == r"\begin" {
        [token, rest.split_inclusive('}').next().unwrap_or("")].concat()
    } else {
        token.into()
    };
    Err(Error::new(format!("`{}` can't be used in a label", brief(shown)))
        .with_help("labels take symbols, fractions, roots, accents, matrices and font commands"))
}

/// Appends checked mathematics to a label.
pub(super) fn set(source: &str, font: Option<&Arc<Font>>, typeset: &mut Typeset) -> Result<()> {
    let invalid = |cause: &str| match cause.to_lowercase().contains("recursion") || cause.contains("depth") {
        true => limits::LABEL_NESTING.error("the nesting of this label"),
        false => Error::new(format!("`${}$` is not valid TeX: {}", brief(source), brief(cause))),
    };
    let nodes = ratex_parser::parser::parse(source).map_err(|error| invalid(&error.message))?;
    let metrics = |character: char| {
        let (_, _, width) = fonts::for_text(character, font)?;
        Some((character, FallbackGlyphMetrics { width, height: 0.7, depth: 0.2 }))
    };
    let fallback: HashMap<_, _> =
        source.chars().filter(|character| !character.is_ascii()).filter_map(metrics).collect();
    let layout = ratex_layout::layout_with_fallback_metrics(&nodes, &LayoutOptions::default(), Arc::new(fallback));
    ratex_layout::validate_layout(&layout).map_err(|cause| invalid(&cause))?;
    let list = ratex_layout::to_display_list(&layout);
    let origin = Vec2::new(typeset.advance, -list.height);
    let bar = |x: f64, y: f64, width: f64, height: f64| (Rect::new(x, y, x + width, y + height) + origin).to_path(0.1);
    let first_glyph = typeset.glyphs.len();
    for item in list.items {
        match item {
            DisplayItem::GlyphPath { x, y, scale, font: name, char_code, .. } => {
                let character = char::from_u32(char_code).unwrap_or_default();
                let stored =
                    FontId::parse(&name).map_or(character, |id| ratex_font::katex_ttf_glyph_char(id, char_code));
                let found = fonts::for_math(&name, stored).or_else(|| fonts::for_text(character, font));
                let (font, id, _) = found.ok_or_else(|| missing(character))?;
                typeset.glyphs.push(Glyph::new(font, id, character, Point::new(x, y) + origin, scale));
            }
            DisplayItem::Line { x, y, width, thickness, .. } => {
                typeset.rules.push(bar(x, y - thickness / 2.0, width, thickness))
            }
            DisplayItem::Rect { x, y, width, height, .. } => typeset.rules.push(bar(x, y, width, height)),
            DisplayItem::Path { x, y, commands, fill, .. } => {
                typeset.rules.push(Affine::translate(origin + Vec2::new(x, y)) * outline(&commands, fill));
            }
        }
    }
    super::reading::attach(&nodes, first_glyph, typeset);
    typeset.advance += list.width;
    Ok(())
}

fn outline(commands: &[PathCommand], filled: bool) -> BezPath {
    /// TeX's rule thickness, in ems.
    const RULE: f64 = 0.04;
    let element = |command: &PathCommand| match *command {
        PathCommand::MoveTo { x, y } => kurbo::PathEl::MoveTo((x, y).into()),
        PathCommand::LineTo { x, y } => kurbo::PathEl::LineTo((x, y).into()),
        PathCommand::QuadTo { x1, y1, x, y } => kurbo::PathEl::QuadTo((x1, y1).into(), (x, y).into()),
        PathCommand::CubicTo { x1, y1, x2, y2, x, y } => {
            kurbo::PathEl::CurveTo((x1, y1).into(), (x2, y2).into(), (x, y).into())
        }
        PathCommand::Close => kurbo::PathEl::ClosePath,
    };
    let path: BezPath = commands.iter().map(element).collect();
    if filled { path } else { kurbo::stroke(path, &kurbo::Stroke::new(RULE), &kurbo::StrokeOpts::default(), 1e-3) }
}

//! Labels: from plain text with TeX between dollars to positioned glyphs, all from embedded fonts.

mod fonts;
mod latex;
mod math;
mod pieces;
mod reading;
pub(crate) mod tex;
mod unicode;
mod vocabulary;

use std::sync::Arc;

use infomod_canvas::{Font, Glyph, Piece, Typeset};
use kurbo::{Point, Rect, Shape};
use unicode_normalization::UnicodeNormalization;

pub(crate) use pieces::{line_length, words};

use crate::error::{Error, Result};
use crate::limits;

/// A typeset label and the box of its ink, in ems.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub typeset: Arc<Typeset>,
    pub ink: Rect,
}

/// Typesets `source`. Text outside dollars is in `font` as far as that reaches, and otherwise in Latin Modern.
pub(crate) fn typeset(source: &str, font: Option<&Arc<Font>>) -> Result<Line> {
    limits::LABEL_LENGTH.check(source.chars().count(), || "the length of this label")?;
    let mut typeset = Typeset::default();
    typeset.source = source.into();
    for piece in pieces::split(&source.nfc().collect::<String>())? {
        match piece {
            Piece::Plain(text) => text.chars().try_for_each(|character| set_plain(character, font, &mut typeset))?,
            Piece::Math(source) => {
                let source = math::checked(&source)?;
                math::set(&source, font, &mut typeset)?;
                latex::push_math(&source, &mut typeset);
            }
        }
    }
    let glyph_box = |glyph: &Glyph| {
        let outline = glyph.font.outline(glyph.id);
        (!outline.elements().is_empty()).then(|| glyph.transform().transform_rect_bbox(outline.control_box()))
    };
    let boxes = typeset.glyphs.iter().filter_map(glyph_box).chain(typeset.rules.iter().map(Shape::bounding_box));
    let ink = boxes.reduce(|a, b| a.union(b)).unwrap_or_default();
    Ok(Line { typeset: Arc::new(typeset), ink })
}

/// A sign such as ∞ is mathematics to LaTeX even outside dollars, and to us too if no text font has it.
fn set_plain(character: char, font: Option<&Arc<Font>>, typeset: &mut Typeset) -> Result<()> {
    let command = vocabulary::command_for(character).filter(|_| !pieces::is_prose(character));
    match (fonts::for_text(character, font), &command) {
        (Some((font, id, advance)), _) => {
            typeset.glyphs.push(Glyph::new(font, id, character, Point::new(typeset.advance, 0.0), 1.0));
            typeset.advance += advance;
        }
        (None, Some(command)) => math::set(command, font, typeset)?,
        (None, None) => return Err(missing(character)),
    }
    match command {
        Some(command) => latex::push_math(&command, typeset),
        None => latex::push_plain(character, typeset),
    }
    Ok(())
}

fn missing(character: char) -> Error {
    Error::new(format!("no font has the character `{character}` (U+{:04X})", u32::from(character)))
        .with_help("name a font file that has it, with `font = \"…\"`")
}

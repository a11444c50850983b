//! The embedded fonts, each parsed when it is first used.

use std::sync::{Arc, OnceLock};

use infomod_canvas::Font;

macro_rules! katex {
    ($($name:literal),+) => {
        [$(($name, include_bytes!(concat!("../../themes/fonts/KaTeX_", $name, ".ttf")))),+]
    };
}

const MATH: [(&str, &[u8]); 19] = katex!(
    "AMS-Regular",
    "Caligraphic-Regular",
    "Fraktur-Bold",
    "Fraktur-Regular",
    "Main-Bold",
    "Main-BoldItalic",
    "Main-Italic",
    "Main-Regular",
    "Math-BoldItalic",
    "Math-Italic",
    "SansSerif-Bold",
    "SansSerif-Italic",
    "SansSerif-Regular",
    "Script-Regular",
    "Size1-Regular",
    "Size2-Regular",
    "Size3-Regular",
    "Size4-Regular",
    "Typewriter-Regular"
);

const TEXT: &[u8] = include_bytes!("../../themes/fonts/lmroman10-regular.otf");

type Slot = OnceLock<Option<Arc<Font>>>;

/// A font, a glyph's number in it, and the glyph's advance.
pub(super) type Found = (Arc<Font>, u16, f64);

fn find(font: &Arc<Font>, character: char) -> Option<Found> {
    font.glyph(character).map(|(id, advance)| (font.clone(), id, advance))
}

fn load(slot: &'static Slot, bytes: &'static [u8]) -> Option<&'static Arc<Font>> {
    slot.get_or_init(|| Font::new(bytes).map(Arc::new)).as_ref()
}

pub(super) fn for_math(name: &str, character: char) -> Option<Found> {
    static LOADED: [Slot; MATH.len()] = [const { Slot::new() }; MATH.len()];
    let index = MATH.iter().position(|(known, _)| *known == name)?;
    find(load(&LOADED[index], MATH[index].1)?, character)
}

pub(super) fn for_text(character: char, own: Option<&Arc<Font>>) -> Option<Found> {
    static LOADED: Slot = Slot::new();
    own.and_then(|font| find(font, character)).or_else(|| find(load(&LOADED, TEXT)?, character))
}

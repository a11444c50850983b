//! Font files and their glyphs' outlines.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use kurbo::BezPath;
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider};

/// A TrueType or OpenType font. Lengths are in ems.
pub struct Font {
    name: String,
    bytes: Cow<'static, [u8]>,
    outlines: Mutex<HashMap<u16, Arc<BezPath>>>,
}

/// Outlines are read at this size, at which most fonts' coordinates are whole.
const EM: f32 = 1000.0;

impl Font {
    /// Reads a font file, if it is one and has outlines. Of a collection, it reads the first font.
    pub fn new(bytes: impl Into<Cow<'static, [u8]>>) -> Option<Self> {
        let bytes = bytes.into();
        let face = first_face(&bytes)?;
        face.outline_glyphs().format()?;
        let name = face.localized_strings(StringId::POSTSCRIPT_NAME).english_or_first();
        let name = name.iter().flat_map(|name| name.chars()).filter(|c| c.is_ascii_alphanumeric() || "-_".contains(*c));
        let name = Some(name.collect::<String>()).filter(|name| !name.is_empty()).unwrap_or_else(|| "Font".into());
        Some(Self { name, bytes, outlines: Mutex::default() })
    }

    /// The PostScript name, in letters, digits, `-` and `_`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The glyph for a character and its advance, if the font has one.
    pub fn glyph(&self, character: char) -> Option<(u16, f64)> {
        let face = first_face(&self.bytes)?;
        let id = face.charmap().map(character).filter(|id| id.to_u32() != 0)?;
        let advance = face.glyph_metrics(Size::new(EM), LocationRef::default()).advance_width(id)?;
        Some((id.to_u32().try_into().ok()?, f64::from(advance) / f64::from(EM)))
    }

    /// A glyph's outline, with y down. It is empty for a space.
    pub fn outline(&self, id: u16) -> Arc<BezPath> {
        let mut outlines = self.outlines.lock().unwrap_or_else(PoisonError::into_inner);
        outlines.entry(id).or_insert_with(|| Arc::new(self.trace(id).unwrap_or_default())).clone()
    }

    fn trace(&self, id: u16) -> Option<BezPath> {
        let glyph = first_face(&self.bytes)?.outline_glyphs().get(GlyphId::from(id))?;
        let mut pen = Pen(BezPath::new());
        glyph.draw((Size::new(EM), LocationRef::default()), &mut pen).ok()?;
        Some(pen.0)
    }
}

fn first_face(bytes: &[u8]) -> Option<FontRef<'_>> {
    FontRef::from_index(bytes, 0).ok()
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

struct Pen(BezPath);

fn point(x: f32, y: f32) -> (f64, f64) {
    (f64::from(x) / f64::from(EM), -f64::from(y) / f64::from(EM))
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(point(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(point(cx, cy), point(x, y));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.0.curve_to(point(cx0, cy0), point(cx1, cy1), point(x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}

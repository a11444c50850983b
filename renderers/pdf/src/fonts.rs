//! Font subsets, and labels shown in them as searchable text.

use std::io;
use std::sync::Arc;

use infomod_canvas::kurbo::Affine;
use infomod_canvas::{Canvas, Font, Text};
use printpdf::{Codepoint, FontId, Op, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, Pt, TextItem, TextMatrix};
use subsetter::GlyphRemapper;

/// Each font in use, in order of first use, with the new numbers of its glyphs.
pub(crate) struct Fonts(Vec<(Arc<Font>, GlyphRemapper)>);

impl Fonts {
    pub(crate) fn embed(canvas: &Canvas, document: &mut PdfDocument) -> io::Result<Self> {
        let mut fonts = Self(Vec::new());
        for glyph in canvas.texts().flat_map(|text| &text.typeset.glyphs) {
            let index = fonts.index(&glyph.font).unwrap_or_else(|| {
                fonts.0.push((glyph.font.clone(), GlyphRemapper::new()));
                fonts.0.len() - 1
            });
            fonts.0[index].1.remap(glyph.id);
        }
        for (index, (font, glyphs)) in fonts.0.iter().enumerate() {
            let failure =
                |cause: String| io::Error::other(format!("the font {} can't be embedded: {cause}", font.name()));
            let subset = subsetter::subset(font.bytes(), 0, glyphs).map_err(|error| failure(error.to_string()))?;
            let mut parsed = ParsedFont::from_bytes(&subset, 0, &mut Vec::new())
                .ok_or_else(|| failure("its subset is unreadable".into()))?;
            parsed.font_name = Some(format!("{}+{}", tag(&subset), font.name()));
            document.resources.fonts.map.insert(id(index), PdfFont::new(parsed));
        }
        Ok(fonts)
    }

    fn index(&self, font: &Arc<Font>) -> Option<usize> {
        self.0.iter().position(|(known, _)| Arc::ptr_eq(known, font))
    }

    /// `to_pdf` takes the canvas, whose y is down, to the PDF's page.
    pub(crate) fn show(&self, text: &Text, to_pdf: Affine, ops: &mut Vec<Op>) {
        let mut current = None;
        for glyph in &text.typeset.glyphs {
            let Some(index) = self.index(&glyph.font) else { continue };
            let Some(number) = self.0[index].1.get(glyph.id) else { continue };
            let size = text.size * glyph.scale;
            if current.replace((index, size)) != Some((index, size)) {
                ops.push(Op::SetFont { font: PdfFontHandle::External(id(index)), size: Pt(size as f32) });
            }
            let matrix =
                to_pdf * text.transform() * glyph.transform() * Affine::scale_non_uniform(1.0 / size, -1.0 / size);
            let matrix = matrix.as_coeffs().map(|entry| ((entry * 1e4).round() / 1e4 + 0.0) as f32);
            let codepoint = Codepoint::with_cid(number, 0.0, glyph.character.to_string());
            ops.push(Op::SetTextMatrix { matrix: TextMatrix::Raw(matrix) });
            ops.push(Op::ShowText { items: vec![TextItem::GlyphIds(vec![codepoint])] });
        }
    }
}

fn id(index: usize) -> FontId {
    FontId(format!("F{index}"))
}

/// The six letters that mark a subset. They depend on its bytes, so two figures in one paper do not clash.
fn tag(subset: &[u8]) -> String {
    let checksum = crate::finish::checksum([subset]);
    (0..6).map(|place| char::from(b'A' + (checksum / 26_u32.pow(place) % 26) as u8)).collect()
}

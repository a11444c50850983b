//! Font subsets, and labels shown in them as searchable text.

use std::sync::Arc;

use infomod_canvas::kurbo::Affine;
use infomod_canvas::{Canvas, Font, Glyph, Shapes, Text};
use printpdf::{
    Codepoint, DictItem, FontId, Op, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, Pt, TextItem, TextMatrix,
};
use subsetter::GlyphRemapper;

/// Each embedded font, in order of first use, with the new numbers of its glyphs.
pub(crate) struct Fonts(Vec<(Arc<Font>, GlyphRemapper)>);

impl Fonts {
    /// Embeds the fonts that can be. [`warnings`] names the others.
    pub(crate) fn embed(canvas: &Canvas, document: &mut PdfDocument) -> Self {
        let mut embedded = Vec::new();
        for (font, glyphs) in in_use(canvas) {
            if let Ok(parsed) = subset(&font, &glyphs) {
                document.resources.fonts.map.insert(id(embedded.len()), PdfFont::new(parsed));
                embedded.push((font, glyphs));
            }
        }
        Self(embedded)
    }

    fn index(&self, font: &Arc<Font>) -> Option<usize> {
        self.0.iter().position(|(known, _)| Arc::ptr_eq(known, font))
    }

    /// What [`show`](Self::show) leaves to be filled: rules, and the glyphs of fonts that are not embedded.
    pub(crate) fn unshown(&self, text: &Text) -> Shapes {
        let is_unshown = |glyph: &Glyph| self.index(&glyph.font).is_none();
        if !text.typeset.glyphs.iter().any(is_unshown) {
            return text.rules();
        }
        let mut rest = text.clone();
        Arc::make_mut(&mut rest.typeset).glyphs.retain(is_unshown);
        rest.outlines()
    }

    /// `to_pdf` takes the canvas, whose y is down, to the PDF's page.
    pub(crate) fn show(&self, text: &Text, to_pdf: Affine, ops: &mut Vec<Op>) {
        let mut current = None;
        let mut readings = text.typeset.readings.iter().peekable();
        let mut reading = None;
        for (place, glyph) in text.typeset.glyphs.iter().enumerate() {
            if reading.is_none() {
                reading = readings.next_if(|next| next.glyphs.start == place);
                ops.extend(reading.map(|reading| begin_actual_text(&reading.text)));
            }
            self.show_glyph(text, glyph, to_pdf, &mut current, ops);
            ops.extend(reading.take_if(|reading| reading.glyphs.end <= place + 1).map(|_| Op::EndMarkedContent));
        }
        ops.extend(reading.map(|_| Op::EndMarkedContent));
    }

    /// `current` is the font and the size that were last set.
    fn show_glyph(
        &self,
        text: &Text,
        glyph: &Glyph,
        to_pdf: Affine,
        current: &mut Option<(usize, f64)>,
        ops: &mut Vec<Op>,
    ) {
        let Some(index) = self.index(&glyph.font) else { return };
        let Some(number) = self.0[index].1.get(glyph.id) else { return };
        let size = text.size * glyph.scale;
        if current.replace((index, size)) != Some((index, size)) {
            ops.push(Op::SetFont { font: PdfFontHandle::External(id(index)), size: Pt(size as f32) });
        }
        let matrix = to_pdf * text.transform() * glyph.transform() * Affine::scale_non_uniform(1.0 / size, -1.0 / size);
        let matrix = matrix.as_coeffs().map(|entry| ((entry * 1e4).round() / 1e4 + 0.0) as f32);
        let codepoint = Codepoint::with_cid(number, 0.0, glyph.character.to_string());
        ops.push(Op::SetTextMatrix { matrix: TextMatrix::Raw(matrix) });
        ops.push(Op::ShowText { items: vec![TextItem::GlyphIds(vec![codepoint])] });
    }
}

/// One for each font that can't be embedded.
pub(crate) fn warnings(canvas: &Canvas) -> Vec<String> {
    let warning = |(font, glyphs): &(Arc<Font>, GlyphRemapper)| {
        let cause = subset(font, glyphs).err()?;
        Some(format!("the font {} {cause}, so the PDF has its text as paths, which can't be searched", font.name()))
    };
    in_use(canvas).iter().filter_map(warning).collect()
}

fn in_use(canvas: &Canvas) -> Vec<(Arc<Font>, GlyphRemapper)> {
    let mut fonts = Fonts(Vec::new());
    for glyph in canvas.texts().flat_map(|text| &text.typeset.glyphs) {
        let index = fonts.index(&glyph.font).unwrap_or_else(|| {
            fonts.0.push((glyph.font.clone(), GlyphRemapper::new()));
            fonts.0.len() - 1
        });
        fonts.0[index].1.remap(glyph.id);
    }
    fonts.0
}

fn subset(font: &Font, glyphs: &GlyphRemapper) -> Result<ParsedFont, String> {
    let bytes = subsetter::subset(font.bytes(), 0, glyphs).map_err(|error| match error {
        subsetter::Error::Unimplemented => "has outlines of a kind that can't be embedded, such as CFF2".into(),
        other => format!("can't be embedded ({other})"),
    })?;
    let mut parsed = ParsedFont::from_bytes(&bytes, 0, &mut Vec::new()).ok_or("has no readable subset")?;
    parsed.font_name = Some(format!("{}+{}", tag(&bytes), font.name()));
    Ok(parsed)
}

/// Opens a stretch of glyphs that is copied as `text`.
fn begin_actual_text(text: &str) -> Op {
    let text = DictItem::String { data: crate::finish::text_string(text), literal: false };
    let properties = DictItem::Dict { map: [("ActualText".into(), text)].into() };
    Op::BeginMarkedContentWithProperties { tag: "Span".into(), properties }
}

fn id(index: usize) -> FontId {
    FontId(format!("F{index}"))
}

/// The six letters that mark a subset. They depend on its bytes, so two figures in one paper do not clash.
fn tag(subset: &[u8]) -> String {
    let checksum = crate::finish::checksum([subset]);
    (0..6).map(|place| char::from(b'A' + (checksum / 26_u32.pow(place) % 26) as u8)).collect()
}

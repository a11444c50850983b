//! Labels as references to glyphs, each of which is defined once.

use std::collections::HashMap;
use std::io::{self, Write};
use std::sync::Arc;

use infomod_canvas::kurbo::Affine;
use infomod_canvas::{Canvas, Decimal, Font, Glyph, Notation, Paint, Shapes, Text};

use crate::escape;
use crate::paths::annotations;

/// Glyphs are defined at this size, so that whole numbers describe them.
const EM: f64 = 1000.0;

/// The element id of each glyph that has an outline.
pub(crate) struct Glyphs(HashMap<(*const Font, u16), String>);

fn key(glyph: &Glyph) -> (*const Font, u16) {
    (Arc::as_ptr(&glyph.font), glyph.id)
}

impl Glyphs {
    /// Writes the definitions. An id names its font, so two figures can share a web page.
    pub(crate) fn define(canvas: &Canvas, out: &mut dyn Write) -> io::Result<Self> {
        let mut ids = HashMap::new();
        let mut definitions = Vec::new();
        for glyph in canvas.texts().flat_map(|text| &text.typeset.glyphs) {
            if ids.contains_key(&key(glyph)) {
                continue;
            }
            let mut outline = Shapes::new("label", Paint::new(None, None));
            outline.push(glyph.font.outline(glyph.id).iter().map(|element| Affine::scale(EM) * element), None);
            if let Some(path) = outline.paths().next() {
                let id = format!("{}-{}", glyph.font.name().trim_start_matches("KaTeX_"), glyph.id);
                write!(definitions, r#"<path id="{id}" d=""#)?;
                Notation::Prefix.write(&mut definitions, path.segments(), 0);
                writeln!(definitions, r#""/>"#)?;
                ids.insert(key(glyph), id);
            }
        }
        if !definitions.is_empty() {
            out.write_all(&[b"<defs>\n", definitions.as_slice(), b"</defs>\n"].concat())?;
        }
        Ok(Self(ids))
    }

    pub(crate) fn write(&self, text: &Text, annotated: bool, out: &mut dyn Write) -> io::Result<()> {
        write!(out, r#"<g fill="{}" aria-label="{}""#, text.colour, escape(&text.typeset.source))?;
        if annotated {
            write!(out, "{}", annotations(text.role, text.data.as_ref()))?;
        }
        if text.opacity < 1.0 {
            write!(out, r#" fill-opacity="{}""#, Decimal(text.opacity, 3))?;
        }
        write!(out, ">")?;
        for glyph in &text.typeset.glyphs {
            let Some(id) = self.0.get(&key(glyph)) else { continue };
            let [a, b, c, d, x, y] = (text.transform() * glyph.transform() * Affine::scale(1.0 / EM)).as_coeffs();
            let ([a, b, c, d], [x, y]) = ([a, b, c, d].map(|n| Decimal(n, 6)), [x, y].map(|n| Decimal(n, 3)));
            write!(out, r##"<use xlink:href="#{id}" transform="matrix({a} {b} {c} {d} {x} {y})"/>"##)?;
        }
        for rules in text.rules().paths() {
            let mut path = br#"<path d=""#.to_vec();
            Notation::Prefix.write(&mut path, rules.segments(), 3);
            out.write_all(&[path.as_slice(), br#""/>"#].concat())?;
        }
        writeln!(out, "</g>")
    }
}

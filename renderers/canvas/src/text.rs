//! Typeset labels.

use std::ops::Range;
use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Rect, Shape};

use crate::{Colour, Data, Font, Paint, Shapes, Steps};

/// One glyph of a label. Lengths are in the label's ems, from the start of its baseline, with y down.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Glyph {
    /// Where the glyph comes from.
    pub font: Arc<Font>,
    /// Its number in the font.
    pub id: u16,
    /// The character that it shows.
    pub character: char,
    /// The start of its own baseline.
    pub at: Point,
    /// Its size: below 1 in an exponent.
    pub scale: f64,
}

impl Glyph {
    /// A glyph at a place.
    pub fn new(font: Arc<Font>, id: u16, character: char, at: Point, scale: f64) -> Self {
        Self { font, id, character, at, scale }
    }

    /// From the font's outline to the label's ems.
    pub fn transform(&self) -> Affine {
        Affine::translate(self.at.to_vec2()) * Affine::scale(self.scale)
    }
}

/// A stretch of a label's source, for renderers that leave the typesetting to TeX.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// Plain text, which must be escaped.
    Plain(String),
    /// TeX mathematics, without its dollars. It holds no command that defines a macro or reads a file.
    Math(String),
}

/// What some glyphs say together, where their characters do not: a stroke and `=` say `≠`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The glyphs' indices in the label.
    pub glyphs: Range<usize>,
    /// One line of plain text.
    pub text: String,
}

impl Reading {
    /// The text of a stretch of glyphs.
    pub fn new(glyphs: Range<usize>, text: String) -> Self {
        Self { glyphs, text }
    }
}

/// A label's source and its layout, in ems.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Typeset {
    /// The text as written, with TeX between dollars.
    pub source: String,
    /// The same text, split and checked.
    pub pieces: Vec<Piece>,
    /// The first thing in it that pdflatex can't set with amsmath and amssymb, if there is one.
    pub beyond_latex: Option<String>,
    /// The glyphs, in reading order.
    pub glyphs: Vec<Glyph>,
    /// The stretches of glyphs that are not read one by one. They are in order, and neither empty nor overlapping.
    pub readings: Vec<Reading>,
    /// Fraction bars, radicals' bars and stretched delimiters, each to be filled.
    pub rules: Vec<BezPath>,
    /// The length of the baseline.
    pub advance: f64,
}

/// A label on the page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Text {
    /// What the label is: `label`, `caption`, `legend`, or the `node` of a tree.
    pub role: &'static str,
    /// What it says.
    pub typeset: Arc<Typeset>,
    /// The em, in points.
    pub size: f64,
    /// The colour of its glyphs.
    pub colour: Colour,
    /// From 0 to 1.
    pub opacity: f64,
    /// The start of its baseline.
    pub origin: Point,
    /// Degrees, clockwise about the origin.
    pub angle: f64,
    /// What it stands for, if the renderer asked for data and the label has some.
    pub data: Option<Data>,
    /// The steps on which it shows.
    pub steps: Steps,
}

impl Text {
    /// An upright, opaque label at the page's corner.
    pub fn new(role: &'static str, typeset: Arc<Typeset>, size: f64, colour: Colour) -> Self {
        Self {
            role,
            typeset,
            size,
            colour,
            opacity: 1.0,
            origin: Point::ZERO,
            angle: 0.0,
            data: None,
            steps: Steps::ALL,
        }
    }

    /// From the label's ems to the page.
    pub fn transform(&self) -> Affine {
        let (sin, cos) = libm::sincos(self.angle.to_radians());
        let (along, across) = (self.size * cos, self.size * sin);
        Affine::new([along, across, -across, along, self.origin.x, self.origin.y])
    }

    /// The glyphs and rules as one filled path on the page, or none for a blank label.
    pub fn outlines(&self) -> Shapes {
        let transform = self.transform();
        let mut path = BezPath::new();
        for glyph in &self.typeset.glyphs {
            let to_page = transform * glyph.transform();
            path.extend(glyph.font.outline(glyph.id).iter().map(|element| to_page * element));
        }
        path.extend(self.rule_outlines());
        self.filled(path)
    }

    /// The rules alone as one filled path on the page, or none if there are no rules.
    pub fn rules(&self) -> Shapes {
        self.filled(self.rule_outlines().collect())
    }

    /// The box of the ink on the page.
    pub fn bounds(&self) -> Rect {
        let outlines = self.outlines();
        outlines.paths().next().map_or(Rect::from_points(self.origin, self.origin), |path| path.bounds())
    }

    /// Rules overlap glyphs, so each is turned the way TrueType outlines are, lest the two cancel.
    fn rule_outlines(&self) -> impl Iterator<Item = kurbo::PathEl> {
        let transform = self.transform();
        self.typeset
            .rules
            .iter()
            .flat_map(move |rule| transform * if rule.area() < 0.0 { rule.reverse_subpaths() } else { rule.clone() })
    }

    fn filled(&self, path: BezPath) -> Shapes {
        let mut shapes = Shapes::new(self.role, Paint { opacity: self.opacity, ..Paint::new(Some(self.colour), None) });
        shapes.decimals = 3;
        shapes.push(path, None);
        shapes
    }
}

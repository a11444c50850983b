//! How one role looks.

use infomod_canvas::{Cap, Colour, Paint, Stroke};

use crate::document::{Key, Keys, Shape, Table, Value};
use crate::error::{Error, Result};
use crate::limits;

pub(crate) const KEYS: Keys = Keys(&[&[
    Key::new("fill", Shape::Text, "The colour inside a shape, or of text; or \"none\"."),
    Key::new("stroke", Shape::Text, "The colour of a line, or \"none\"."),
    Key::new("width", Shape::Number, "The width of a line."),
    Key::new("dash", Shape::List(&Shape::Number), "Lengths drawn and skipped in turn, or \"none\"."),
    Key::new("opacity", Shape::Number, "From 0 to 1."),
    Key::new("size", Shape::Number, "The size of text, a dot or an arrowhead."),
]]);

/// Shorter patterns look solid, and take renderers very long.
const SHORTEST_PATTERN: f64 = 0.2;

/// A role's look, in points.
#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub fill: Option<Colour>,
    pub stroke: Option<Colour>,
    pub width: f64,
    pub dash: Vec<f64>,
    pub opacity: f64,
    pub size: f64,
}

impl Default for Style {
    fn default() -> Self {
        Self { fill: None, stroke: None, width: 0.0, dash: Vec::new(), opacity: 1.0, size: 0.0 }
    }
}

impl Style {
    /// The paint, with a line of another width. A dash of no length is a dot, so only such lines get round ends.
    pub fn paint_at(&self, width: f64) -> Paint {
        let stroke = self.stroke.filter(|_| self.width > 0.0).map(|colour| {
            let mut stroke = Stroke::new(colour, width);
            stroke.dash.clone_from(&self.dash);
            stroke.cap = if self.dash.is_empty() || self.dash.contains(&0.0) { Cap::Round } else { Cap::Butt };
            stroke
        });
        let mut paint = Paint::new(self.fill, stroke);
        paint.opacity = self.opacity;
        paint
    }
}

/// What one `[style.ROLE]` table changes, or one entry of a figure.
#[derive(Clone, Debug, Default)]
pub(crate) struct Patch {
    pub fill: Option<Option<Colour>>,
    pub stroke: Option<Option<Colour>>,
    pub width: Option<f64>,
    dash: Option<Vec<f64>>,
    pub opacity: Option<f64>,
    size: Option<f64>,
}

impl Patch {
    /// Reads those of the keys that the table may have. `stroke` names the one for the line's colour.
    pub fn read(table: &Table, stroke: &str) -> Self {
        Self {
            fill: table.get_if_listed("fill", Value::paint),
            stroke: table.get_if_listed(stroke, Value::paint),
            width: table.get_if_listed("width", Value::size),
            dash: table.get_if_listed("dash", dash),
            opacity: table.get_if_listed("opacity", Value::fraction),
            size: table.get_if_listed("size", positive),
        }
    }

    pub fn apply(&self, style: &mut Style) {
        style.fill = self.fill.unwrap_or(style.fill);
        style.stroke = self.stroke.unwrap_or(style.stroke);
        style.width = self.width.unwrap_or(style.width);
        style.opacity = self.opacity.unwrap_or(style.opacity);
        style.size = self.size.unwrap_or(style.size);
        if let Some(dash) = &self.dash {
            style.dash.clone_from(dash);
        }
    }
}

pub(super) fn positive(value: &Value) -> Result<f64> {
    Some(value.size()?).filter(|size| *size > 0.0).ok_or_else(|| Error::new("this size must be positive"))
}

fn dash(value: &Value) -> Result<Vec<f64>> {
    if value.is_none() {
        return Ok(Vec::new());
    }
    limits::MOVES.check(value.items().len(), || "the length of `dash`")?;
    let lengths: Vec<f64> = value.items().iter().map(Value::size).collect::<Result<_>>()?;
    if !lengths.is_empty() && lengths.iter().sum::<f64>() < SHORTEST_PATTERN * lengths.len() as f64 / 2.0 {
        return Err(Error::new(format!("a dash and its gap must be at least {SHORTEST_PATTERN} pt long")));
    }
    Ok(lengths.repeat(1 + lengths.len() % 2))
}

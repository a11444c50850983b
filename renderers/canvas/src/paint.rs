//! Colours, strokes and fills.

use std::fmt;

/// An sRGB colour: red, green and blue. It prints as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    /// The three channels, from 0 to 1.
    pub fn fractions(self) -> [f64; 3] {
        self.0.map(|channel| f64::from(channel) / 255.0)
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// How a line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cap {
    /// Square, at the end point.
    Butt,
    /// With a half disc.
    Round,
}

impl Cap {
    /// The name that SVG, TikZ and the JSON format share.
    pub fn name(self) -> &'static str {
        match self {
            Self::Butt => "butt",
            Self::Round => "round",
        }
    }
}

/// A line along a path. Its joins are round.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stroke {
    /// The line's colour.
    pub colour: Colour,
    /// The line's width.
    pub width: f64,
    /// An even number of lengths, drawn and skipped in turn; empty for a solid line.
    pub dash: Vec<f64>,
    /// How the line and its dashes end.
    pub cap: Cap,
}

impl Stroke {
    /// A solid line with round ends.
    pub fn new(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: Vec::new(), cap: Cap::Round }
    }
}

/// How a path is painted: first filled, then stroked.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Paint {
    /// The colour inside.
    pub fill: Option<Colour>,
    /// The line along it.
    pub stroke: Option<Stroke>,
    /// From 0 to 1, applied to the fill and to the stroke one after the other.
    pub opacity: f64,
}

impl Paint {
    /// An opaque paint.
    pub fn new(fill: Option<Colour>, stroke: Option<Stroke>) -> Self {
        Self { fill, stroke, opacity: 1.0 }
    }

    /// Whether it leaves any mark.
    pub fn is_visible(&self) -> bool {
        self.opacity > 0.0 && (self.fill.is_some() || self.stroke.is_some())
    }

    /// How far the ink lies outside the path.
    pub fn reach(&self) -> f64 {
        self.stroke.as_ref().map_or(0.0, |stroke| stroke.width / 2.0)
    }
}

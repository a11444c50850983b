//! The line of one link.

use kurbo::{Affine, BezPath, CubicBez, ParamCurve, PathEl, Point, Vec2};

use crate::arithmetic::runs::Turn;
use crate::geometry::curve::{self, direction, unit};

/// The way from a ● at 0 through a ○ at ½ to a ● at 1.
#[derive(Clone, Debug)]
pub(super) enum Course {
    Line(Point, Point),
    Cubic(CubicBez),
    /// About the origin, from one angle to another.
    Arc {
        radius: f64,
        angles: [f64; 2],
    },
    /// Any other, as its two halves.
    Halves(Box<[BezPath; 2]>),
}

/// The direction to one side of a heading, on the page.
pub(super) fn sideways(heading: Vec2, side: Turn) -> Vec2 {
    if side == Turn::Right { heading.turn_90() } else { -heading.turn_90() }
}

impl Course {
    pub fn at(&self, t: f64) -> Point {
        match self {
            Self::Line(from, to) => from.lerp(*to, t),
            Self::Cubic(cubic) => cubic.eval(t),
            Self::Arc { radius, angles: [from, to] } => (direction(from + (to - from) * t) * *radius).to_point(),
            Self::Halves(halves) => {
                let (half, fraction) = if t < 0.5 { (&halves[0], 2.0 * t) } else { (&halves[1], 2.0 * t - 1.0) };
                let end = || half.elements().last().and_then(PathEl::end_point).unwrap_or_default();
                curve::along(half, fraction.max(0.0)).map_or_else(end, |(point, _)| point)
            }
        }
    }

    pub fn heading(&self, t: f64) -> Vec2 {
        const STEP: f64 = 1e-3;
        unit((self.at(t + STEP) - self.at(t - STEP)) / STEP)
    }

    /// The length, to within a few per cent.
    pub fn length(&self) -> f64 {
        match self {
            Self::Line(from, to) => from.distance(*to),
            Self::Cubic(cubic) => cubic.p0.distance(self.at(0.5)) + self.at(0.5).distance(cubic.p3),
            Self::Arc { radius, angles: [from, to] } => radius * (to - from).abs(),
            Self::Halves(halves) => halves.iter().map(curve::length).sum(),
        }
    }

    /// The path from the ○ to one end, at a scale.
    pub fn half(&self, is_first: bool, scale: f64) -> BezPath {
        self.part(0.5, if is_first { 0.0 } else { 1.0 }, scale)
    }

    /// The path between two parameters, at a scale.
    pub fn part(&self, from: f64, to: f64, scale: f64) -> BezPath {
        let scaled = |t: f64| (self.at(t).to_vec2() * scale).to_point();
        match self {
            Self::Line(..) => curve::line(scaled(from), scaled(to)),
            Self::Cubic(cubic) => {
                let CubicBez { p0, p1, p2, p3 } = Affine::scale(scale) * cubic.subsegment(from..to);
                let is_straight = p0.distance_squared(p3) < (20.0 * curve::TOLERANCE).powi(2);
                let step = if is_straight { PathEl::LineTo(p3) } else { PathEl::CurveTo(p1, p2, p3) };
                BezPath::from_vec(vec![PathEl::MoveTo(p0), step])
            }
            Self::Arc { radius, angles: [start, end] } => {
                curve::arc(Point::ZERO, radius * scale, start + (end - start) * from, (end - start) * (to - from))
            }
            Self::Halves(halves) => {
                let has = |half: usize| if half == 0 { from.min(to) < 0.5 } else { from.max(to) > 0.5 };
                let whole = joined((0..2).filter(|&half| has(half)).map(|half| halves[half].clone()));
                Affine::scale(scale) * if from < to { whole } else { whole.reverse_subpaths() }
            }
        }
    }

    pub fn reversed(&self) -> Self {
        match self {
            Self::Line(from, to) => Self::Line(*to, *from),
            Self::Cubic(cubic) => Self::Cubic(CubicBez::new(cubic.p3, cubic.p2, cubic.p1, cubic.p0)),
            Self::Arc { radius, angles: [from, to] } => Self::Arc { radius: *radius, angles: [*to, *from] },
            Self::Halves(halves) => Self::Halves(Box::new([1, 0].map(|half| halves[half].reverse_subpaths()))),
        }
    }
}

/// Paths end to end as one, with straight lines where they don't meet.
pub(super) fn joined(paths: impl IntoIterator<Item = BezPath>) -> BezPath {
    let mut whole = BezPath::new();
    for element in paths.into_iter().flatten() {
        match (element, whole.elements().last().and_then(PathEl::end_point)) {
            (PathEl::MoveTo(start), Some(pen)) if pen.distance(start) < curve::TOLERANCE => {}
            (PathEl::MoveTo(start), Some(_)) => whole.line_to(start),
            _ => whole.push(element),
        }
    }
    whole
}

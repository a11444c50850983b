//! A line with a ruler from 0 to 1 along it, and a side that is its outside.

use std::f64::consts::TAU;

use kurbo::{BezPath, Point, Rect, Vec2};

use super::curve;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Baseline {
    Straight {
        start: Point,
        end: Point,
        outward: Vec2,
    },
    /// Round the origin, counter-clockwise from the right.
    Circle {
        radius: f64,
    },
}

impl Baseline {
    /// From the left.
    pub fn bottom(rect: Rect) -> Self {
        Self::level(rect, rect.y1, 1.0)
    }

    /// From the left.
    pub fn top(rect: Rect) -> Self {
        Self::level(rect, rect.y0, -1.0)
    }

    fn level(rect: Rect, y: f64, down: f64) -> Self {
        Self::Straight { start: Point::new(rect.x0, y), end: Point::new(rect.x1, y), outward: Vec2::new(0.0, down) }
    }

    /// From below.
    pub fn left(rect: Rect) -> Self {
        Self::upright(rect, rect.x0, -1.0)
    }

    /// From below.
    pub fn right(rect: Rect) -> Self {
        Self::upright(rect, rect.x1, 1.0)
    }

    fn upright(rect: Rect, x: f64, right: f64) -> Self {
        Self::Straight { start: Point::new(x, rect.y1), end: Point::new(x, rect.y0), outward: Vec2::new(right, 0.0) }
    }

    pub fn scaled(self, by: f64) -> Self {
        let scaled = |at: Point| (at.to_vec2() * by).to_point();
        match self {
            Self::Straight { start, end, outward } => {
                Self::Straight { start: scaled(start), end: scaled(end), outward }
            }
            Self::Circle { radius } => Self::Circle { radius: radius * by },
        }
    }

    pub fn is_closed(self) -> bool {
        matches!(self, Self::Circle { .. })
    }

    /// The point at a position, and the direction out from there.
    pub fn foot(self, position: f64) -> (Point, Vec2) {
        match self {
            Self::Straight { start, end, outward } => (start.lerp(end, position), outward),
            Self::Circle { radius } => {
                let outward = curve::direction(-position * TAU);
                ((outward * radius).to_point(), outward)
            }
        }
    }

    /// The position of a point of the line. On a straight one that may be below 0 or above 1.
    pub fn position(self, at: Point) -> f64 {
        match self {
            Self::Straight { start, end, .. } if start.y == end.y => (at.x - start.x) / (end.x - start.x),
            Self::Straight { start, end, .. } => (at - start).dot(end - start) / start.distance_squared(end),
            Self::Circle { .. } => (-curve::angle_of(at.to_vec2()) / TAU).rem_euclid(1.0),
        }
    }

    /// The length of the whole ruler, measured some way outside it.
    pub fn length(self, outside: f64) -> f64 {
        match self {
            Self::Straight { start, end, .. } => start.distance(end),
            Self::Circle { radius } => TAU * (radius + outside),
        }
    }

    /// The line between two positions, some way outside.
    pub fn path(self, [from, to]: [f64; 2], outside: f64) -> BezPath {
        match self {
            Self::Straight { start, end, outward } => {
                curve::line(start.lerp(end, from) + outward * outside, start.lerp(end, to) + outward * outside)
            }
            Self::Circle { radius } => curve::arc(Point::ZERO, radius + outside, -TAU * from, TAU * (from - to)),
        }
    }
}

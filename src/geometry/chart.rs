//! The two models on the page.

use kurbo::{BezPath, Point, Rect, Vec2};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::curve::{self, angle_of, arc_to};
use super::{Site, clip, far, ratio, to_float};
use crate::arithmetic::Rational;
use crate::arithmetic::cusp::Cusp;

/// Floats place a curve to within the tolerance while its ends are this near, in points.
const NEAR: f64 = 1e7;

/// A rectangle of the half-plane.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    pub x: [Rational; 2],
    pub y: [Rational; 2],
    /// The left side, the lower side and the width as multiples of `1 / unit`.
    whole: [BigInt; 3],
    unit: BigInt,
}

impl Window {
    pub fn new(x: [Rational; 2], y: [Rational; 2]) -> Self {
        let unit = x[0].denom().lcm(x[1].denom()).lcm(y[0].denom());
        let whole = [&x[0], &y[0], &(&x[1] - &x[0])].map(|side| side.numer() * (&unit / side.denom()));
        Self { x, y, whole, unit }
    }

    pub fn width(&self) -> Rational {
        &self.x[1] - &self.x[0]
    }

    /// The height as a multiple of the width.
    pub fn aspect(&self) -> f64 {
        to_float(&((&self.y[1] - &self.y[0]) / self.width()))
    }

    /// How many binary places a point needs to be drawn in its place.
    pub fn precision(&self) -> u64 {
        64 + 2 * self.unit.bits().saturating_sub(self.whole[2].bits())
    }

    /// A length of `top / bottom` as a multiple of the width.
    pub fn share(&self, top: &BigInt, bottom: &BigInt) -> f64 {
        ratio(&(top * &self.unit), &(bottom * &self.whole[2]))
    }

    /// A finite point from the lower left corner, and its height above the real axis, in multiples of the width.
    fn locate(&self, site: &Site) -> (Vec2, f64) {
        let [left, bottom, width] = &self.whole;
        let divisor = &site.scale * width;
        let x = ratio(&(&site.x * &self.unit - left * &site.scale), &divisor);
        if site.is_ideal() {
            return (Vec2::new(x, -ratio(bottom, width)), 0.0);
        }
        let (square, divisor) = (&site.yy * &self.unit * &self.unit, &divisor * &divisor);
        let height = ratio(&square, &divisor).sqrt();
        if bottom.is_zero() {
            return (Vec2::new(x, height), height);
        }
        // y − y₀ may cancel, but y² − y₀² is exact.
        let floor = bottom * &site.scale;
        let sum = (&square << 128_u8).sqrt() + (&floor << 64_u8);
        (Vec2::new(x, ratio(&((square - &floor * &floor) << 64_u8), &(sum * &site.scale * width))), height)
    }
}

/// From the half-plane to the page.
#[derive(Clone, Debug)]
pub(crate) enum Chart {
    /// The window's lower left corner is the page's origin.
    Half { window: Box<Window>, rect: Rect },
    /// By `z ↦ (z − i)/(z + i)`, with the centre at the page's origin.
    Disc { radius: f64 },
}

impl Chart {
    /// The chart of a window, or of the disc, at a width in points.
    pub fn new(window: Option<&Window>, width: f64) -> Self {
        match window {
            Some(window) => Self::Half {
                window: Box::new(window.clone()),
                rect: Rect::new(0.0, -width * window.aspect(), width, 0.0),
            },
            None => Self::Disc { radius: width / 2.0 },
        }
    }

    pub fn window(&self) -> Option<&Window> {
        if let Self::Half { window, .. } = self { Some(window) } else { None }
    }

    /// The window, or the square round the disc.
    pub fn rect(&self) -> Rect {
        match *self {
            Self::Half { rect, .. } => rect,
            Self::Disc { radius } => Rect::new(-radius, -radius, radius, radius),
        }
    }

    /// A point's place, which may be far off the page. In H, ∞ is infinitely high.
    pub fn point(&self, site: &Site) -> Point {
        self.point_and_height(site).0
    }

    fn point_and_height(&self, site: &Site) -> (Point, f64) {
        match self {
            Self::Half { .. } if site.is_infinite() => (Point::new(0.0, f64::NEG_INFINITY), f64::INFINITY),
            Self::Half { window, rect } => {
                let (at, height) = window.locate(site);
                (Point::new(at.x * rect.x1, -at.y * rect.x1), height * rect.x1)
            }
            Self::Disc { radius } => {
                let (x, y) = (ratio(&site.x, &site.scale), ratio(&site.yy, &(&site.scale * &site.scale)).sqrt());
                let divisor = x * x + (y + 1.0) * (y + 1.0);
                let at = if divisor < 1e200 {
                    Vec2::new(x * x + y * y - 1.0, 2.0 * x) / divisor
                } else {
                    Vec2::new(1.0, 0.0)
                };
                ((at * *radius).to_point(), 0.0)
            }
        }
    }

    /// A point's place, if it is in view.
    pub fn visible(&self, site: &Site) -> Option<Point> {
        Some(self.point(site)).filter(|&point| self.rect().inflate(1e-6, 1e-6).contains(point))
    }

    /// The geodesic between two points, clipped to the view.
    pub fn geodesic(&self, from: &Site, to: &Site) -> BezPath {
        let mut path = BezPath::new();
        self.extend(&mut path, from, to);
        self.clip(path)
    }

    /// The geodesic between two cusps.
    pub fn edge(&self, [from, to]: &[Cusp; 2]) -> BezPath {
        self.geodesic(&from.into(), &to.into())
    }

    pub fn clip(&self, path: BezPath) -> BezPath {
        if let Self::Half { rect, .. } = self { clip::inside(path, *rect) } else { path }
    }

    /// The part of a closed shape that is in view.
    pub fn confine(&self, shape: BezPath) -> BezPath {
        if let Self::Half { rect, .. } = self { clip::confine(shape, *rect) } else { shape }
    }

    /// The outline of a hyperbolic polygon, not clipped yet.
    pub fn polygon(&self, corners: &[Site]) -> BezPath {
        let mut path = BezPath::new();
        corners.iter().zip(corners.iter().cycle().skip(1)).for_each(|(from, to)| self.extend(&mut path, from, to));
        path.close_path();
        path
    }

    /// Adds a geodesic. Far from the window it only keeps to the right side of it.
    fn extend(&self, path: &mut BezPath, from: &Site, to: &Site) {
        let ((start, start_height), (end, end_height)) = (self.point_and_height(from), self.point_and_height(to));
        let sweep = match self {
            Self::Disc { radius } => {
                let (a, b) = (start.to_vec2() / *radius, end.to_vec2() / *radius);
                2.0 * angle_of(Vec2::new((1.0 - a.dot(b)).max(0.0), -a.cross(b)))
            }
            Self::Half { rect, .. }
                if from.is_infinite() || to.is_infinite() || &from.x * &to.scale == &to.x * &from.scale =>
            {
                let x = if from.is_infinite() { end.x } else { start.x };
                return [start.y, end.y]
                    .into_iter()
                    .for_each(|y| join(path, clip::clamp(Point::new(x, y), far::surround(*rect))));
            }
            Self::Half { window, rect } if [start.x, start.y, end.x, end.y].iter().any(|value| value.abs() > NEAR) => {
                return far::View::new(window, *rect).geodesic(path, from, to);
            }
            Self::Half { .. } => 2.0 * libm::atan2(end.x - start.x, start_height + end_height),
        };
        join(path, start);
        arc_to(path, start, end, sweep);
    }

    /// The Ford circle at a cusp, not clipped yet, and its diameter on the page.
    pub fn ford_circle(&self, cusp: &Cusp) -> (BezPath, f64) {
        let foot = self.point(&cusp.into());
        match self {
            Self::Disc { radius } => {
                let size = ratio(&1.into(), &(&cusp.p * &cusp.p + &cusp.q * &cusp.q + 1));
                (curve::circle(Point::ZERO.lerp(foot, 1.0 - size), size * radius), 2.0 * size * radius)
            }
            Self::Half { rect, .. } if cusp.is_infinite() => {
                let around = far::surround(*rect);
                let level = clip::clamp(self.point(&Site { x: 0.into(), yy: 1.into(), scale: 1.into() }), around).y;
                (kurbo::Shape::to_path(&Rect { y1: level, ..around }, 0.1), f64::INFINITY)
            }
            Self::Half { window, rect } => {
                let diameter = window.share(&1.into(), &(&cusp.q * &cusp.q)) * rect.x1;
                if [diameter, foot.x, foot.y].iter().any(|value| value.abs() > NEAR) {
                    return (far::View::new(window, *rect).ford_circle(cusp), diameter);
                }
                (curve::circle(foot - Vec2::new(0.0, diameter / 2.0), diameter / 2.0), diameter)
            }
        }
    }
}

/// Goes on to a point, or starts there.
pub(super) fn join(path: &mut BezPath, point: Point) {
    match path.elements().last().and_then(kurbo::PathEl::end_point) {
        Some(pen) if pen == point => {}
        Some(_) => path.line_to(point),
        None => path.move_to(point),
    }
}

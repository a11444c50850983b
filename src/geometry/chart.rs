//! The two models on the page.

use kurbo::{BezPath, ParamCurve, PathEl, Point, Rect, Vec2};

use super::curve::{self, angle_of, arc_to};
use super::{Site, View, Window, clip, far, to_float};
use crate::arithmetic::cusp::Cusp;

/// Floats place a curve to within the tolerance while its ends are this near, in points.
pub(super) const NEAR: f64 = 1e7;

/// From the half-plane to the page. The origin is the window's lower left corner, or the centre of the disc.
/// Points of the boundary go where the view's spacing puts them.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub view: View,
    /// The window with its heights to scale, or the square round the disc.
    pub(super) flat: Rect,
}

impl Chart {
    /// The chart of a view at a width in points.
    pub fn new(view: &View, width: f64) -> Self {
        let flat = match &view.window {
            Some(window) => Rect::new(0.0, -width * window.aspect(), width, 0.0),
            None => Rect::from_center_size(Point::ZERO, (width, width)),
        };
        Self { view: view.clone(), flat }
    }

    pub fn window(&self) -> Option<&Window> {
        self.view.window.as_ref()
    }

    /// The window, or the square round the disc.
    pub fn rect(&self) -> Rect {
        let aspect = self.window().and_then(|window| window.logarithmic);
        Rect { y0: aspect.map_or(self.flat.y0, |aspect| -aspect * self.flat.x1), ..self.flat }
    }

    /// A point's place, which may be far off the page. In H, ∞ is infinitely high.
    pub fn point(&self, site: &Site) -> Point {
        let at = self.point_and_height(&self.view.spaced(site)).0;
        self.logarithm().map_or(at, |lower| lower(at))
    }

    /// The map from heights to scale to logarithmic ones, if the window has those.
    fn logarithm(&self) -> Option<impl Fn(Point) -> Point> {
        let window = self.window().filter(|window| window.is_logarithmic())?;
        let floor = to_float(&(&window.y[0] / window.width())) * self.flat.x1;
        let unit = self.rect().y0 / libm::log1p(-self.flat.y0 / floor);
        Some(move |at: Point| if at.y < 0.0 { Point::new(at.x, unit * libm::log1p(-at.y / floor)) } else { at })
    }

    /// A path of the flat window on the page.
    fn lowered(&self, path: BezPath) -> BezPath {
        let Some(lower) = self.logarithm() else { return path };
        let mut lowered = BezPath::new();
        for segment in path.segments() {
            let piece = curve::trace(|t| lower(segment.eval(t)));
            let pen = lowered.elements().last().and_then(PathEl::end_point);
            lowered.extend(piece.into_iter().skip(usize::from(pen == Some(lower(segment.eval(0.0))))));
        }
        lowered.extend(path.elements().last().copied().filter(|last| *last == PathEl::ClosePath));
        lowered
    }

    pub(super) fn point_and_height(&self, site: &Site) -> (Point, f64) {
        let scale = self.flat.x1;
        match self.window() {
            Some(_) if site.is_infinite() => (Point::new(0.0, f64::NEG_INFINITY), f64::INFINITY),
            Some(window) => {
                let (at, height) = window.locate(site);
                (Point::new(at.x * scale, -at.y * scale), height * scale)
            }
            None => ((self.view.disc.place(site).0 * scale).to_point(), 0.0),
        }
    }

    /// A point's place, if it is in view.
    pub fn visible(&self, site: &Site) -> Option<Point> {
        Some(self.point(site)).filter(|&point| self.rect().inflate(1e-6, 1e-6).contains(point))
    }

    /// Likewise, but with heights to scale, for a path that is yet to be clipped.
    pub fn visible_flat(&self, site: &Site) -> Option<Point> {
        self.visible(site).map(|_| self.point_and_height(&self.view.spaced(site)).0)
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

    /// The part of an outline that is in view.
    pub fn clip(&self, path: BezPath) -> BezPath {
        if self.window().is_some() { self.lowered(clip::inside(path, self.flat)) } else { path }
    }

    /// The part of a closed shape that is in view.
    pub fn confine(&self, shape: BezPath) -> BezPath {
        if self.window().is_some() { self.lowered(clip::confine(shape, self.flat)) } else { shape }
    }

    /// The outline of a hyperbolic polygon, which is yet to be clipped or confined.
    pub fn polygon(&self, corners: &[Site]) -> BezPath {
        let mut path = BezPath::new();
        corners.iter().zip(corners.iter().cycle().skip(1)).for_each(|(from, to)| self.extend(&mut path, from, to));
        path.close_path();
        path
    }

    /// The geodesics from each point to the next, which are yet to be clipped.
    pub fn chain(&self, corners: &[Site]) -> BezPath {
        let mut path = BezPath::new();
        corners.windows(2).for_each(|ends| self.extend(&mut path, &ends[0], &ends[1]));
        path
    }

    /// Adds a geodesic. Far from the window it only keeps to the right side of it.
    fn extend(&self, path: &mut BezPath, from: &Site, to: &Site) {
        let (from, to) = (self.view.spaced(from), self.view.spaced(to));
        let ((start, start_height), (end, end_height)) = (self.point_and_height(&from), self.point_and_height(&to));
        let sweep = match self.window() {
            None => {
                let (a, b) = (start.to_vec2() / self.flat.x1, end.to_vec2() / self.flat.x1);
                2.0 * angle_of(Vec2::new((1.0 - a.dot(b)).max(0.0), -a.cross(b)))
            }
            Some(_) if from.is_infinite() || to.is_infinite() || &from.x * &to.scale == &to.x * &from.scale => {
                let x = if from.is_infinite() { end.x } else { start.x };
                return [start.y, end.y]
                    .into_iter()
                    .for_each(|y| join(path, clip::clamp(Point::new(x, y), far::surround(self.flat))));
            }
            Some(window) if [start.x, start.y, end.x, end.y].iter().any(|value| value.abs() > NEAR) => {
                return far::Surround::new(window, self.flat).geodesic(path, &from, &to);
            }
            Some(_) => 2.0 * libm::atan2(end.x - start.x, start_height + end_height),
        };
        join(path, start);
        arc_to(path, start, end, sweep);
    }
}

/// Goes on to a point, or starts there.
pub(super) fn join(path: &mut BezPath, point: Point) {
    match path.elements().last().and_then(PathEl::end_point) {
        Some(pen) if pen == point => {}
        Some(_) => path.line_to(point),
        None => path.move_to(point),
    }
}

//! The one way from the half-plane to the page and back: H in a window with a scale of heights, or the disc.

mod chart;
mod circles;
mod crowding;
mod far;
// Only the explorer looks for cusps near a place.
#[cfg_attr(not(feature = "explorer-engine"), allow(dead_code))]
mod inverse;
mod lines;
mod spacing;

use kurbo::{BezPath, ParamCurve, PathEl, PathSeg, Point, Rect};

pub(crate) use crowding::Fan;
pub(crate) use spacing::{Pin, Spacing};

use super::{Baseline, Disc, Heights, Site, Window, clip, curve};

/// Floats place a curve to within the tolerance while its ends are this near, in points.
const NEAR: f64 = 1e7;
/// The factor between the lengths of the pieces of a very tall line.
const GRADE: f64 = 1e6;

#[derive(Clone, Debug)]
pub(crate) enum Model {
    HalfPlane(Box<Window>),
    Disc(Disc),
}

/// The origin of the page is the window's lower left corner, or the centre of the disc.
#[derive(Clone, Debug)]
pub(crate) struct Projection {
    pub model: Model,
    pub spacing: Spacing,
    /// The window with its heights to scale, or the square round the disc. Paths are made and clipped in this.
    flat: Rect,
}

impl Projection {
    /// At a width of one point.
    pub fn new(model: Model, spacing: Spacing) -> Self {
        let flat = match &model {
            Model::HalfPlane(window) => Rect::new(0.0, -window.true_aspect(), 1.0, 0.0),
            Model::Disc(_) => Rect::from_center_size(Point::ZERO, (1.0, 1.0)),
        };
        Self { model, spacing, flat }
    }

    /// The disc round `i`.
    pub fn disc(spacing: Spacing) -> Self {
        Self::new(Model::Disc(Disc::default()), spacing)
    }

    pub fn half_plane(window: Window, spacing: Spacing) -> Self {
        Self::new(Model::HalfPlane(Box::new(window)), spacing)
    }

    /// The same at a width in points.
    pub fn at_width(&self, width: f64) -> Self {
        let unit = Self::new(self.model.clone(), self.spacing.clone());
        Self { flat: unit.flat.scale_from_origin(width), ..unit }
    }

    pub fn is_disc(&self) -> bool {
        matches!(self.model, Model::Disc(_))
    }

    /// The disc has true heights.
    pub fn heights(&self) -> Heights {
        if let Model::HalfPlane(window) = &self.model { window.heights } else { Heights::True }
    }

    /// The binary places that the window or the disc's centre magnifies by.
    pub fn zoom(&self) -> u64 {
        match &self.model {
            Model::HalfPlane(window) => window.precision() - 64,
            Model::Disc(disc) => disc.zoom(),
        }
    }

    /// The window, or the square round the disc.
    pub fn rect(&self) -> Rect {
        match &self.model {
            Model::HalfPlane(window) => Rect { y0: -window.aspect * self.flat.x1, ..self.flat },
            Model::Disc(_) => self.flat,
        }
    }

    /// A point's place, which may be far off the page. In H with true heights, ∞ is infinitely high.
    pub fn point(&self, site: &Site) -> Point {
        self.rescaled(self.flat_point(&self.spaced(site)).0)
    }

    /// A point's place, if it is in view.
    pub fn visible(&self, site: &Site) -> Option<Point> {
        let is_seen = !site.is_infinite() || self.is_disc();
        Some(self.point(site)).filter(|&point| is_seen && self.rect().inflate(1e-6, 1e-6).contains(point))
    }

    /// The lower side of the window, or the circle, whose ruler starts at ∞ unless the disc is turned.
    pub fn boundary(&self) -> Baseline {
        if self.is_disc() { Baseline::Circle { radius: self.flat.x1 } } else { Baseline::bottom(self.flat) }
    }

    /// Where a point of the boundary lies on that ruler.
    pub fn position(&self, site: &Site) -> f64 {
        self.boundary().position(self.point(site))
    }

    /// Whether a point lies on the part of the boundary that is in view.
    pub fn has_on_boundary(&self, site: &Site) -> bool {
        site.is_ideal() && self.visible(site).is_some()
    }

    /// The part of an outline that is in view.
    pub fn clip(&self, path: BezPath) -> BezPath {
        if self.is_disc() { path } else { self.rescaled_path(clip::inside(self.graded(path), self.flat)) }
    }

    /// The part of a closed shape that is in view.
    pub fn confine(&self, shape: BezPath) -> BezPath {
        if self.is_disc() { shape } else { self.rescaled_path(clip::confine(self.graded(shape), self.flat)) }
    }

    /// A point's place with heights to scale, and how far above the real axis of H that is.
    fn flat_point(&self, site: &Site) -> (Point, f64) {
        let scale = self.flat.x1;
        match &self.model {
            Model::HalfPlane(_) if site.is_infinite() => (Point::new(0.0, f64::NEG_INFINITY), f64::INFINITY),
            Model::HalfPlane(window) => {
                let (at, height) = window.locate(site);
                (Point::new(at.x * scale, -at.y * scale), height * scale)
            }
            Model::Disc(disc) => ((disc.place(site).0 * scale).to_point(), 0.0),
        }
    }

    /// From heights to scale to those of the window.
    fn rescaled(&self, at: Point) -> Point {
        match &self.model {
            Model::HalfPlane(window) if window.heights != Heights::True && at.y < 0.0 => {
                Point::new(at.x, self.rect().y0 * window.drawn_share(at.y / self.flat.y0))
            }
            _ => at,
        }
    }

    /// Parts what is far taller than the window is wide into ever shorter pieces towards its lower end. Floats would
    /// lose that end, which a scale that is not true magnifies.
    fn graded(&self, path: BezPath) -> BezPath {
        let longest = GRADE * self.flat.x1;
        if self.heights() == Heights::True || self.flat.height() < longest {
            return path;
        }
        let (mut graded, mut pen) = (BezPath::new(), None);
        for segment in path.segments() {
            let (rise, mut pieces) = (segment.start().y - segment.end().y, Vec::new());
            let mut rest = if rise < 0.0 { segment.reverse() } else { segment };
            while (longest..f64::INFINITY).contains(&(rest.start().y - rest.end().y)) {
                pieces.push(rest.subsegment(1.0 / GRADE..1.0));
                rest = rest.subsegment(0.0..1.0 / GRADE);
            }
            pieces.push(rest);
            if pen.replace(segment.end()) != Some(segment.start()) {
                graded.move_to(segment.start());
            }
            match rise < 0.0 {
                true => graded.extend(pieces.iter().map(|piece| piece.reverse().as_path_el())),
                false => graded.extend(pieces.iter().rev().map(PathSeg::as_path_el)),
            }
        }
        graded.extend(path.elements().last().copied().filter(|last| *last == PathEl::ClosePath));
        graded
    }

    fn rescaled_path(&self, path: BezPath) -> BezPath {
        if self.heights() == Heights::True {
            return path;
        }
        let mut rescaled = BezPath::new();
        for segment in path.segments() {
            let piece = curve::trace(|t| self.rescaled(segment.eval(t)));
            let pen = rescaled.elements().last().and_then(PathEl::end_point);
            rescaled.extend(piece.into_iter().skip(usize::from(pen == Some(self.rescaled(segment.eval(0.0))))));
        }
        rescaled.extend(path.elements().last().copied().filter(|last| *last == PathEl::ClosePath));
        rescaled
    }
}

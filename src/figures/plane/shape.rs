//! The exact curves and regions that entries are made of: how far each reaches, and its paths on the page.

use kurbo::{BezPath, Point, Shape, Vec2};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::arithmetic::Rational;
use crate::arithmetic::cusp::Cusp;
use crate::figures::hyperbolic::window::{Reach, is_near_domain};
use crate::geometry::{
    EuclideanArc, EuclideanCircle, Heights, Path, Projection, Side, Site, clip, curve, exact, square_root,
};

/// The binary places that are enough to choose a window.
const ROUGH: u64 = 32;
/// How far an arrow bends unless it is told, in degrees.
const BEND: f64 = 30.0;
/// How far an arrow stops short of its ends, in points, and at most as a share of its length.
const SHORT: (f64, f64) = (5.0, 0.2);
/// The tail of a straight one stops this many times as short, on a scale that is not true.
const ZIGZAG: f64 = 1.2;

#[derive(Clone, Debug)]
pub(super) enum ExactShape {
    Path(Path),
    /// With a hyperbolic radius.
    Circle(Site, f64),
    /// With the height that it has once its cusp is taken to ∞.
    Horocycle(Cusp, Rational),
    /// An arc on the page, which sets out so many degrees to the left. Without those it bends away from the boundary.
    Arrow(Box<[Site; 2]>, Option<f64>),
}

/// What is in view of a figure.
#[derive(Default)]
pub(super) struct Traced {
    pub line: BezPath,
    /// Clockwise, so that regions of one colour never cancel.
    pub inside: BezPath,
}

impl ExactShape {
    pub fn sites(&self) -> &[Site] {
        match self {
            Self::Path(path) => &path.corners,
            Self::Circle(centre, _) => std::slice::from_ref(centre),
            Self::Horocycle(..) => &[],
            Self::Arrow(ends, _) => &ends[..],
        }
    }

    /// Its sites, the points that its sides go through, and the cusp of a horocycle.
    pub fn points(&self) -> Vec<Site> {
        match self {
            Self::Path(path) => path.points().cloned().collect(),
            Self::Horocycle(cusp, _) => vec![cusp.into()],
            _ => self.sites().into(),
        }
    }

    /// Whether some of it lies to the left of the imaginary axis.
    pub fn reaches_left(&self) -> bool {
        let is_left = |EuclideanCircle { centre: [x, _], radius }| x < radius;
        let arcs = self.sides().filter_map(|Side { from, via, to }| Some(EuclideanArc::new([from, via?, to], ROUGH)));
        match self {
            Self::Circle(centre, radius) => is_left(EuclideanCircle::about(centre, *radius, ROUGH)),
            Self::Horocycle(cusp, height) => EuclideanCircle::touching(cusp, height).is_none_or(is_left),
            _ => self.sites().iter().any(|site| site.x.is_negative()) || arcs.into_iter().any(|arc| arc.reaches_left()),
        }
    }

    pub fn bits(&self) -> u64 {
        let own = if let Self::Horocycle(cusp, height) = self { cusp.q.bits() + height.denom().bits() } else { 0 };
        self.sites().iter().map(|site| site.x.bits().max(site.scale.bits())).fold(own, u64::max)
    }

    pub fn is_region(&self) -> bool {
        self.is_polygon() || matches!(self, Self::Circle(..) | Self::Horocycle(..))
    }

    pub fn is_polygon(&self) -> bool {
        matches!(self, Self::Path(Path { is_closed: true, .. }))
    }

    /// Whether points of the boundary alone give it.
    pub fn is_ideal(&self) -> bool {
        let mut vias = self.sides().filter_map(|side| side.via);
        !matches!(self, Self::Horocycle(..)) && self.sites().iter().all(Site::is_ideal) && vias.all(Site::is_ideal)
    }

    pub fn is_near_domain(&self) -> bool {
        let is_near = |site: &Site| site.is_infinite() || is_near_domain(site);
        let mut points = self.sites().iter().chain(self.sides().filter_map(|side| side.via));
        !matches!(self, Self::Circle(..) | Self::Horocycle(..)) && points.all(is_near)
    }

    pub fn sides(&self) -> impl Iterator<Item = Side<'_>> {
        if let Self::Path(path) = self { Some(path.sides()) } else { None }.into_iter().flatten()
    }

    /// Widens a reach to hold it.
    pub fn widen(&self, reach: &mut Reach, view: &Projection) {
        for Side { from, via, to } in self.sides() {
            let [from, to] = [from, to].map(|end| view.spaced(end));
            match via.map(|via| EuclideanArc::new([&from, &view.spaced(via), &to], ROUGH)) {
                Some(arc) => arc.extremes().iter().for_each(|point| reach.hold_arc([&Site::from(point); 2])),
                None => reach.hold_arc([&from, &to]),
            }
        }
        match self {
            Self::Path(_) => {}
            Self::Circle(centre, radius) => reach.hold_circle(&EuclideanCircle::about(centre, *radius, ROUGH)),
            Self::Horocycle(cusp, height) => match EuclideanCircle::touching(cusp, height) {
                Some(round) => reach.hold_circle(&round),
                None => reach.hold_level(height),
            },
            Self::Arrow(ends, _) if ends.iter().any(Site::is_infinite) => {
                reach.hold_arc(ends.each_ref().map(|end| view.spaced(end)).each_ref().map(AsRef::as_ref));
            }
            Self::Arrow(ends, bend) => {
                let ends = ends.each_ref().map(|end| view.spaced(end));
                ends.iter()
                    .map(AsRef::as_ref)
                    .chain(&apex(&ends[0], &ends[1], *bend))
                    .for_each(|site| reach.hold_arc([site; 2]));
            }
        }
    }

    pub fn trace(&self, view: &Projection) -> Traced {
        let mut whole = match self {
            Self::Path(path) => view.sides(path.sides()),
            Self::Circle(centre, radius) => view.circle(centre, *radius).reverse_subpaths(),
            Self::Horocycle(cusp, height) => view.horocycle(cusp, height).0.reverse_subpaths(),
            Self::Arrow(ends, bend) => {
                let line = arrow(view, ends, *bend).unwrap_or_default();
                let line = if view.is_disc() { line } else { clip::inside(line, view.rect()) };
                return Traced { line, inside: BezPath::new() };
            }
        };
        if self.is_polygon() && !whole.elements().is_empty() {
            whole.close_path();
        }
        let inside = if self.is_region() { view.confine(whole.clone()) } else { BezPath::new() };
        Traced { line: view.clip(whole), inside: if inside.area() < 0.0 { inside.reverse_subpaths() } else { inside } }
    }

    /// Its sides one by one, if it has several.
    pub fn legs(&self, view: &Projection) -> Option<Vec<BezPath>> {
        self.sides().nth(1).map(|_| self.sides().map(|side| view.clip(view.sides([side]))).collect())
    }
}

/// The middle of an arrow in H.
fn apex(from: &Site, to: &Site, bend: Option<f64>) -> Option<Site> {
    let plain = |site: &Site| site.parts().map(|[x, yy]| [x, square_root(&yy, ROUGH + yy.denom().bits())]);
    let ([x0, y0], [x1, y1]) = (plain(from)?, plain(to)?);
    let rise = exact(libm::tan(bend.unwrap_or(if x0 <= x1 { BEND } else { -BEND }).to_radians() / 2.0));
    let [x, y] = [&x0 + &x1 - (&y1 - &y0) * &rise, &y0 + &y1 + (&x1 - &x0) * &rise].map(|sum| sum / BigInt::from(2));
    Some(Site::new(&x, &y.max(Rational::zero()).pow(2)))
}

/// An arrow needs both its ends in view. In H, ∞ is the top of the window above the other end.
fn arrow(view: &Projection, [from, to]: &[Site; 2], bend: Option<f64>) -> Option<BezPath> {
    let above = |other: &Site| view.visible(other).map(|at| Point::new(at.x, view.rect().y0 + SHORT.0));
    let place = |end: &Site, other: &Site| view.visible(end).or_else(|| above(other).filter(|_| end.is_infinite()));
    let [from, to] = [place(from, to)?, place(to, from)?];
    let inward = if !view.is_disc() { Vec2::new(0.0, -1.0) } else { Point::ZERO - from.midpoint(to) };
    let sweep = 2.0 * bend.unwrap_or(if inward.cross(to - from) >= 0.0 { BEND } else { -BEND }).to_radians();
    let arc = |from: Point, to: Point, sweep: f64| {
        let mut path = BezPath::new();
        path.move_to(from);
        curve::arc_to(&mut path, from, to, sweep);
        path
    };
    // The window is chosen for the bend that it has on a true scale.
    let is_held = |sweep: &f64| {
        view.heights() == Heights::True || view.rect().contains_rect(arc(from, to, *sweep).bounding_box())
    };
    let sweep = [sweep, sweep / 2.0].into_iter().find(is_held).unwrap_or(0.0);
    let whole = arc(from, to, sweep);
    let share = (SHORT.0 / curve::length(&whole)).min(SHORT.1);
    // In a zigzag of straight arrows, a tail would run into the head before it.
    let tail = if sweep == 0.0 && view.heights() != Heights::True { (ZIGZAG * share).min(SHORT.1) } else { share };
    Some(arc(curve::along(&whole, tail)?.0, curve::along(&whole, 1.0 - share)?.0, sweep * (1.0 - tail - share)))
}

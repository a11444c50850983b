//! Paints a lattice from back to front: parallelograms, axes, vectors, dots, and then the names.

use infomod_canvas::{Paint, Shapes};
use kurbo::{BezPath, Point, Rect, Vec2};
use num_bigint::BigInt;
use serde_json::json;

use super::basis::{Basis, Coordinates};
use super::legend::{legend, line, shade};
use super::tau::bits;
use super::window::{SMALLER, Window};
use super::{Dot, Lattice, axes};
use crate::arithmetic::Rational;
use crate::error::Result;
use crate::figures::hyperbolic::OUTLINE;
use crate::geometry::{curve, to_float};
use crate::sheet::{Detail, Frame, Job, Layer, Need, Position, Sheet, Sort, Target};
use crate::theme::{Role, Theme};

const NAMES: Need = Need { what: "the names of the basis vectors", remedy: "make the page wider, or `window` smaller" };
/// A dot's diameter is at most a share of the distance to the next: in the lattice, and among the torsion points.
const CROWDED: [f64; 2] = [0.2, 0.45];
/// A torsion point is at most this share of a lattice point's size.
const TORSION: f64 = 0.8;
/// An arrowhead is at most this share of its vector.
const HEAD: f64 = 0.4;
/// It shrinks at most to this share of its size to clear a torsion point.
const LEAST_HEAD: f64 = 0.7;
/// A name stands this many ems from its dot.
const NAME_GAP: f64 = 0.3;
/// A point is by the imaginary axis within so many ems.
const BY_AXIS: f64 = 1.2;
/// Labels go at most this many ems above or below the window, which keeps them out of the legend.
const BEYOND: f64 = 1.6;
/// The points of order 2: their names, twice their coordinates, and the sides on which the names stand.
const HALF_PERIODS: [(&str, [u8; 2], Vec2); 3] = [
    ("1/2", [0, 1], Vec2::new(0.0, 1.0)),
    (r"\tau/2", [1, 0], Vec2::new(-1.0, 0.0)),
    (r"(\tau+1)/2", [1, 1], Vec2::new(0.0, -1.0)),
];
/// What cutting one parallelogram and its vectors to the window costs, in points placed.
const CUTTING: usize = 30;

/// A lattice in its window, at the size of the page.
struct View<'a> {
    lattice: &'a Lattice,
    window: &'a Window<'a>,
    theme: &'a Theme,
    /// The window's width.
    scale: f64,
    /// The least distance between two points of the lattice.
    spacing: f64,
}

pub(super) fn draw<'a>(
    job: Job<'a>,
    frame: Frame,
    lattice: &Lattice,
    window: &Window,
    points: &[(Coordinates, Point)],
) -> Result<Sheet<'a>> {
    for basis in lattice.bases.iter().chain(&lattice.sublattice) {
        window.charge(job, CUTTING, basis.bits())?;
    }
    lattice.annotations.iter().try_for_each(|(at, _)| window.charge(job, 1, bits(&at.value)))?;
    let (theme, unit, legend) =
        (job.theme, window.rect(), legend(job.theme, lattice, axes::are_in_view(window)).shortened(job, frame)?);
    let frame = legend.room(job, frame)?.at_most(Frame::TALLEST.max(frame.width));
    let pad = theme.style(Role::Lattice).size.max(theme.style(Role::Sublattice).size) / 2.0;
    let fit = frame.fit_with(unit, pad, |scale| Ok((unit, axes::extents(job, window, scale)?)))?;
    let view = View { lattice, window, theme, scale: fit.scale, spacing: window.spacing() * fit.scale };
    let mut sheet = Sheet::new(job, fit.area);
    sheet.legend = legend;
    view.viewport(&mut sheet)?;
    sheet.confine_labels(view.rect().inflate(f64::INFINITY, BEYOND * theme.text_size(Role::Label)), None);
    view.parallelograms(&mut sheet)?;
    axes::draw(&mut sheet, window, fit.scale)?;
    view.lines(&mut sheet);
    view.dots(&mut sheet, points)?;
    sheet.annotate(&lattice.annotations, |at| Some(Target::Point(view.place(at)?, view.radius_at(at))))?;
    view.names(&mut sheet)?;
    Ok(sheet)
}

impl Dot {
    fn role(self) -> Role {
        match self {
            Self::Torsion => Role::Torsion,
            Self::Lattice => Role::Lattice,
            Self::Sublattice => Role::Sublattice,
        }
    }
}

impl View<'_> {
    fn rect(&self) -> Rect {
        self.window.rect().scale_from_origin(self.scale)
    }

    fn scaled(&self, place: Point) -> Point {
        (place.to_vec2() * self.scale).to_point()
    }

    fn place(&self, at: &Coordinates) -> Option<Point> {
        self.window.place_inside(at).map(|place| self.scaled(place))
    }

    fn segment(&self, ends: [&Coordinates; 2]) -> Option<[Point; 2]> {
        self.window.segment(ends).map(|ends| ends.map(|end| self.scaled(end)))
    }

    /// Dots shrink where they crowd.
    fn radius(&self, dot: Dot) -> f64 {
        let size = |role: Role| self.theme.style(role).size;
        let plain = size(Role::Lattice).min((CROWDED[0] * self.spacing).max(3.0 * self.theme.min_stroke));
        let diameter = match dot {
            Dot::Lattice => plain,
            Dot::Sublattice if plain < size(Role::Lattice) => size(Role::Sublattice) * plain / size(Role::Lattice),
            Dot::Sublattice => size(Role::Sublattice),
            Dot::Torsion => {
                let room = (CROWDED[1] * self.spacing / self.lattice.torsion as f64).max(self.theme.min_stroke);
                size(Role::Torsion).min(TORSION * plain).min(room)
            }
        };
        diameter / 2.0
    }

    fn radius_at(&self, at: &Coordinates) -> f64 {
        self.lattice.dot_at(at).map_or(0.0, |dot| self.radius(dot))
    }

    fn viewport(&self, sheet: &mut Sheet) -> Result<()> {
        let [x, y] = [&self.window.x, &self.window.y].map(|sides| sides.each_ref().map(to_float));
        sheet.viewport(self.rect(), json!({"model": "C", "window": {"x": x, "y": y}}))
    }

    fn parallelograms(&self, sheet: &mut Sheet) -> Result<()> {
        for (index, basis) in self.lattice.bases.iter().enumerate() {
            let corners = self.window.polygon(&basis.corners());
            if corners.len() > 2 {
                let data = sheet.job.data(Detail::Data, || json!({"matrix": basis.to_json()}))?;
                let path = curve::polygon(corners.into_iter().map(|corner| self.scaled(corner)));
                sheet.item(Role::Parallelogram.name(), shade(self.theme, index), Layer::Ground, path, data);
            }
        }
        Ok(())
    }

    /// Some sides of a parallelogram, by the corners that they start from.
    fn sides(&self, basis: &Basis, starts: std::ops::Range<usize>) -> BezPath {
        let corners = basis.corners();
        let sides = starts.filter_map(|start| self.segment([&corners[start], &corners[(start + 1) % 4]]));
        sides.flat_map(|[from, to]| curve::line(from, to)).collect()
    }

    fn lines(&self, sheet: &mut Sheet) {
        let theme = self.theme;
        let mut outline = |paint: Paint, path: BezPath| {
            if !path.is_empty() {
                sheet.item(OUTLINE, paint, Layer::Solid, path, None);
            }
        };
        if let Some(basis) = &self.lattice.sublattice {
            outline(theme.line(Role::Span), self.sides(basis, 0..4));
        }
        for (index, basis) in self.lattice.bases.iter().enumerate() {
            outline(line(theme, Role::Parallelogram, index), self.sides(basis, 1..3));
        }
        // A vector that two bases share has the colour of the first.
        for (index, basis) in self.lattice.bases.iter().enumerate().rev() {
            basis.vectors().iter().for_each(|tip| self.vector(sheet, tip, line(theme, Role::Vector, index)));
        }
    }

    /// An arrow from 0, whose head touches the dot at its tip if that is in view.
    fn vector(&self, sheet: &mut Sheet, tip: &Coordinates, paint: Paint) {
        let Some([from, mut to]) = self.segment([&Coordinates::default(), tip]) else { return };
        let (heading, room) = (curve::unit(to - from), from.distance(to) - self.radius_at(tip));
        // A head stays between the tip and the last torsion point on its line, unless that leaves it too small to see.
        let (size, order) = (self.theme.style(Role::Vector).size, self.lattice.torsion as f64);
        let free = from.distance(to) / order - self.radius_at(tip) - self.radius(Dot::Torsion);
        let head = size.min(HEAD * room).min(free.max(LEAST_HEAD * size));
        let has_head = head > 0.0 && self.place(tip).is_some();
        if has_head {
            to = from + heading * (room - 0.55 * head);
        }
        sheet.draw(Role::Vector, paint.clone(), Layer::Solid, [curve::line(from, to)]);
        sheet.arrows(&paint, has_head.then(|| curve::arrowhead(to, heading, head)));
    }

    fn dots(&self, sheet: &mut Sheet, points: &[(Coordinates, Point)]) -> Result<()> {
        let (job, kinds) = (sheet.job, [Dot::Torsion, Dot::Lattice, Dot::Sublattice]);
        if let Some(basis) = &self.lattice.sublattice {
            // A test of membership multiplies by the point's coordinates, and divides by the index.
            let own = bits(points.iter().flat_map(|(at, _)| at));
            let quotient = (own + basis.bits()).saturating_sub(basis.index().bits());
            job.calculate(points.len(), 4 * (1 + (own + quotient) / 64), own + basis.bits())?;
        }
        let paint = |dot: Dot| self.theme.paint_within(dot.role(), self.radius(dot) / 2.0);
        let mut runs = kinds.map(|dot| Shapes::new(Role::Lattice.name(), paint(dot)));
        for (at @ [m, n], place) in points {
            let Some(dot) = self.lattice.dot_at(at) else { continue };
            let describe = || json!({"m": m.to_string(), "n": n.to_string(), "sublattice": dot == Dot::Sublattice});
            runs[dot as usize]
                .push(curve::circle(self.scaled(*place), self.radius(dot)), job.data(Detail::Data, describe)?);
        }
        let closest =
            self.spacing / if runs[Dot::Torsion as usize].is_empty() { 1.0 } else { self.lattice.torsion as f64 };
        if points.len() > 1 && closest < 3.0 * self.theme.min_stroke {
            job.note("some points lie too close together to be told apart", SMALLER, &self.lattice.window_place);
        }
        runs.into_iter().for_each(|run| sheet.add(run, Layer::Solid));
        Ok(())
    }

    /// Names 0, each vector and the points of order 2 once, outside the parallelogram if it can. A label of the user's takes a name's place.
    fn names(&self, sheet: &mut Sheet) -> Result<()> {
        let mut named = Vec::from_iter(self.lattice.annotations.iter().map(|(at, _)| at.value.clone()));
        let (job, zero) = (sheet.job, Coordinates::default());
        for basis in self.lattice.bases.iter().chain(&self.lattice.sublattice) {
            let ([first, second], [first_name, second_name]) = (basis.vectors(), basis.names());
            let heading = |tip| self.segment([&zero, tip]).map_or(Vec2::ZERO, |[from, to]| curve::unit(to - from));
            let (u, v) = (heading(&first), heading(&second));
            let corners = [(&first, first_name, u - v), (&second, second_name, v - u), (&zero, "0".into(), -u - v)];
            for (at, name, outward) in corners {
                if named.contains(at) {
                    continue;
                }
                named.push(at.clone());
                let label = job.math(Role::Label, &name)?;
                let label = if *at == zero { label.ranked(1) } else { label.needed(NAMES).allowing_leader() };
                if let Some(place) = self.place(at) {
                    let (radius, gap) = (self.radius_at(at), NAME_GAP * label.size);
                    let mut label = label.of(Target::Point(place, radius), self.theme);
                    // Across the imaginary axis, a name would seem to be a tick's.
                    let aside = self.place(&zero).map_or(0.0, |origin| place.x - origin.x);
                    let is_across = aside * outward.x < 0.0 && aside.abs() < BY_AXIS * label.size;
                    let outward = if is_across { Vec2::new(-outward.x, outward.y) } else { outward };
                    if outward.length() > 1e-9 {
                        label.positions.insert(0, Position::beside(place, curve::unit(outward) * (radius + gap)));
                    }
                    sheet.label(label);
                } else if let Some([from, to]) = self.segment([&zero, at]) {
                    sheet.label(label.of(Target::Line(curve::line(from, to), Sort::Curve), self.theme));
                }
            }
        }
        let half = || Rational::new(1.into(), 2.into());
        for (name, [m, n], outward) in HALF_PERIODS.into_iter().filter(|_| self.lattice.torsion == 2) {
            let at = [m, n].map(|own| half() * BigInt::from(own));
            if let Some(place) = self.place(&at).filter(|_| !named.contains(&at)) {
                let mut label = job
                    .math(Role::Label, name)?
                    .ranked(1)
                    .shrinking_to(self.theme.text_size(Role::Detail))
                    .allowing_leader()
                    .of(Target::Point(place, self.radius_at(&at)), self.theme);
                label.positions.sort_by(|a, b| b.away.dot(outward).total_cmp(&a.away.dot(outward)));
                sheet.label(label);
            }
        }
        Ok(())
    }
}

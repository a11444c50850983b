//! The Farey triangles in view: to a depth, or as deep as can be seen.
//!
//! Depth 0 is the two triangles on `0–∞` in the disc, and every triangle with a corner at ∞ in H. Without a depth,
//! the disc's walk starts at its centre.

use kurbo::Rect;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Model, Pin, Projection, Window, clip, ratio};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::runs::{self, Turn};
use crate::arithmetic::{Matrix, Rational};
use crate::error::Result;
use crate::limits;

/// Arcs narrower than this many line widths are blots.
const NARROWEST_ARC: f64 = 4.0;
/// However fine a walk is, it takes the lines to ∞ in H to be at least this thick, since they have no end.
const FINEST_ROOT: f64 = 0.05;
/// Floats tell whether an arc reaches the view while its ends are this near, in points.
const FLOATS_SUFFICE: f64 = 1e9;
/// The triangles round a pin of more bits are left out, since each would take milliseconds.
const PINNED_BITS: u64 = 1024;

/// The triangle `g·(0, 1, ∞)`, entered across `g·(0, ∞)`.
pub(crate) struct Triangle {
    pub element: Matrix,
    /// Whether its entry and the ends of that are drawn by no other triangle.
    pub is_first: bool,
    /// Whether it is the base triangle of the disc, which is not entered at all.
    pub is_centre: bool,
    /// Whether it is within the depth, or can be seen. The others only fringe those.
    pub is_whole: bool,
}

pub(crate) struct Walk<'a> {
    pub view: &'a Projection,
    pub depth: Option<usize>,
    /// The width of the thinnest line.
    pub grain: f64,
    /// Whether anything is wanted of a triangle and of those beyond it.
    pub is_wanted: &'a dyn Fn(&Matrix) -> bool,
}

impl Triangle {
    fn entered(element: Matrix) -> Self {
        Self { element, is_first: false, is_centre: false, is_whole: true }
    }
}

impl Walk<'_> {
    /// About how many triangles a depth gives, or at least how many the boundary in view must.
    pub fn estimate(&self) -> usize {
        let Some(depth) = self.depth else { return 0 };
        let Model::HalfPlane(window) = &self.view.model else { return limits::doubled(4, depth) };
        let units = match self.view.spacing.pins() {
            [] => (window.x[1].floor() - window.x[0].ceil()).to_integer().max(BigInt::ZERO),
            _ => BigInt::from(1),
        };
        let each = if window.y[0].is_zero() { limits::doubled(2, depth) } else { 1 };
        units.to_usize().unwrap_or(usize::MAX).saturating_mul(each)
    }

    /// `visit` also gets the number of triangles that are sure to lie in view below each.
    pub fn visit(&self, mut visit: impl FnMut(&Triangle, usize) -> Result<()>) -> Result<()> {
        let mut pending = self.visit_roots(&mut visit)?;
        let pinned = self.pinned();
        for apex in &pinned {
            let triangle = Triangle::entered(apex.triangle());
            visit(&triangle, 0)?;
            pending.extend(children(&triangle.element, 0));
        }
        while let Some((element, level)) = pending.pop() {
            if !pinned.is_empty() && pinned.binary_search(&&Cusp::integer(1).moved(&element)).is_ok() {
                continue;
            }
            if !(self.is_wanted)(&element) {
                continue;
            }
            let mut next = Triangle::entered(element);
            if self.depth.is_none() && self.view.is_true() {
                next = self.close_in(next)?;
            }
            let ends = next.element.farey_edge();
            next.is_whole = self.depth.map_or_else(|| self.is_seen(&ends), |depth| level <= depth);
            let (reaches, is_within) = self.position(&ends);
            visit(
                &next,
                self.depth.filter(|_| is_within).map_or(0, |depth| limits::doubled(1, depth.saturating_sub(level))),
            )?;
            if next.is_whole && reaches {
                pending.extend(children(&next.element, level));
            }
        }
        Ok(())
    }

    /// Visits the disc's base triangle, or those of H with a corner at ∞. Returns the next ones, with their levels.
    fn visit_roots(&self, visit: &mut impl FnMut(&Triangle, usize) -> Result<()>) -> Result<Vec<(Matrix, usize)>> {
        let window = match &self.view.model {
            Model::HalfPlane(window) => window,
            Model::Disc(disc) => {
                let base = if self.depth.is_some() { Matrix::identity() } else { disc.tile() };
                visit(&Triangle { is_first: true, is_centre: true, ..Triangle::entered(base.clone()) }, 0)?;
                return Ok([(&base * &Matrix::half_turn(), 0)].into_iter().chain(children(&base, 0)).collect());
            }
        };
        let mut pending = Vec::new();
        for [mut shift, last] in self.shifts(window) {
            while shift <= last {
                let element = Turn::Left.times(shift.clone());
                pending.push((&element * &Turn::Right.times(1), 1));
                visit(&Triangle { is_first: pending.len() == 1, ..Triangle::entered(element) }, 0)?;
                shift += 1;
            }
        }
        Ok(pending)
    }

    /// The ranges of the integers `n` whose triangles `(n, n + 1, ∞)` are drawn.
    fn shifts(&self, window: &Window) -> Vec<[BigInt; 2]> {
        let (pins, narrowest) =
            (self.view.spacing.pins(), NARROWEST_ARC * self.grain.max(FINEST_ROOT) / self.view.rect().width());
        if pins.is_empty() {
            let is_drawn = self.depth.is_some() || window.share(&1.into(), &1.into()) >= narrowest;
            let range = [window.x[0].floor().to_integer() - 1, window.x[1].ceil().to_integer()];
            return is_drawn.then_some(range).into_iter().collect();
        }
        let floor = |pin: &Pin| pin.cusp.p.div_floor(&pin.cusp.q);
        let between = |pair: &[Pin]| {
            let (first, next) = (floor(&pair[0]), floor(&pair[1]));
            let last: BigInt = &next - 1;
            match ratio(&(&last - &first), &1.into()) * narrowest <= pair[1].at - pair[0].at {
                true => vec![[first, last]],
                false => vec![[first.clone(), first], [last.clone(), last]],
            }
        };
        pins.windows(2).flat_map(between).collect()
    }

    /// The pins at which the walk starts afresh, since the way to them may lead through triangles too thin to see.
    fn pinned(&self) -> Vec<&Cusp> {
        let is_root = |cusp: &Cusp| cusp.q.bits() <= 1 && (!self.view.is_disc() || cusp.p.bits() <= 1);
        let cusps = self.view.spacing.pins().iter().map(|pin| &pin.cusp).filter(|_| self.depth.is_none());
        cusps.filter(|cusp| !is_root(cusp) && cusp.p.bits().max(cusp.q.bits()) <= PINNED_BITS).collect()
    }

    /// Whether an arc is wide enough to be drawn.
    pub fn is_wide(&self, ends: &[Cusp; 2]) -> bool {
        self.depth.is_some() || self.view.span(ends) >= NARROWEST_ARC * self.grain
    }

    fn is_seen(&self, ends: &[Cusp; 2]) -> bool {
        self.is_wide(ends) && self.clearance(ends) >= 1.0
    }

    /// How many grains an edge lies from the next.
    pub fn clearance(&self, ends: &[Cusp; 2]) -> f64 {
        self.view.gap(ends) / self.grain
    }

    /// Whether the half disc under an edge reaches the view, and whether it lies within it.
    fn position(&self, ends: &[Cusp; 2]) -> (bool, bool) {
        let Model::HalfPlane(window) = &self.view.model else { return (true, false) };
        let [from, to] = ends.each_ref().map(|end| self.view.point(&end.into()));
        let rect = self.view.rect();
        if [from.x, from.y, to.x].iter().all(|value| value.abs() < FLOATS_SUFFICE) {
            let (centre, radius) = (from.midpoint(to), from.distance(to) / 2.0);
            let is_within = rect.inflate(1e-6, 1e-6).contains_rect(Rect::from_points(from, to));
            return (clip::clamp(centre, rect).distance(centre) < radius, is_within);
        }
        let [from, to] = ends.each_ref().map(|end| self.view.moved(end).finite().unwrap_or_default());
        let nearest = ((&from + &to) / BigInt::from(2)).clamp(window.x[0].clone(), window.x[1].clone());
        (is_under(&from, &to, &nearest, &window.y[0]), false)
    }

    /// Skips the edges that pass over the whole window.
    fn close_in(&self, triangle: Triangle) -> Result<Triangle> {
        let Model::HalfPlane(window) = &self.view.model else { return Ok(triangle) };
        let covers = |element: &Matrix| {
            let ends = element.farey_edge();
            self.view.span(&ends) > self.view.rect().width() && {
                let [from, to] = ends.map(|end| end.finite().unwrap_or_default());
                window.x.iter().all(|x| is_under(&from, &to, x, &window.y[1]))
            }
        };
        if !covers(&triangle.element) {
            return Ok(triangle);
        }
        // An arc covers the window if its ends are further from that than the window is high.
        let beside = [&window.x[0] - &window.y[1], &window.x[1] + &window.y[1]];
        let [from, to] = triangle.element.farey_edge().map(|end| end.finite().unwrap_or_default());
        let start = match from < beside[0] && beside[1] < to {
            true => runs::enclosing(&triangle.element, beside.each_ref()),
            false => triangle.element.clone(),
        };
        let element = runs::descend(start, |element, run| Ok(Some(element * &run.matrix()).filter(covers)))?;
        Ok(Triangle { is_first: element != triangle.element, ..Triangle::entered(element) })
    }
}

fn children(element: &Matrix, level: usize) -> [(Matrix, usize); 2] {
    [Turn::Left, Turn::Right].map(|turn| (element * &turn.times(1), level + 1))
}

/// Whether a point lies under the arc between two others. No fraction is reduced, since that is slow.
fn is_under(from: &Rational, to: &Rational, x: &Rational, y: &Rational) -> bool {
    let offset = |end: &Rational| x.numer() * end.denom() - end.numer() * x.denom();
    let (height, scale) = (y.numer() * x.denom(), y.denom());
    (offset(from) * offset(to) * scale * scale + &height * &height * from.denom() * to.denom()).is_negative()
}

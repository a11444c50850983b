//! The Farey triangles in view: to a depth, or as deep as can be seen.

use kurbo::{Point, Rect};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Chart, Window, clip, ratio};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Matrix, Rational};
use crate::error::Result;

/// Arcs narrower than this many line widths are blots.
const NARROWEST_ARC: f64 = 4.0;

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
    pub chart: &'a Chart,
    pub depth: Option<usize>,
    /// The width of the thinnest line.
    pub grain: f64,
}

impl Walk<'_> {
    /// About how many triangles a depth gives, or at least how many the boundary in view must.
    pub fn estimate(&self) -> usize {
        let Some(depth) = self.depth else { return 0 };
        let Some(window) = self.chart.window() else { return 4 << depth };
        let units = (window.x[1].floor() - window.x[0].ceil()).to_integer().max(BigInt::ZERO);
        let each = if window.y[0].is_zero() { 2 << depth } else { 1 };
        units.to_usize().unwrap_or(usize::MAX).saturating_mul(each)
    }

    /// `visit` also gets the number of triangles that are sure to lie in view below each.
    pub fn visit(&self, mut visit: impl FnMut(&Triangle, usize) -> Result<()>) -> Result<()> {
        let triangle =
            |element: Matrix, is_first: bool| Triangle { element, is_first, is_centre: false, is_whole: true };
        let mut pending = Vec::new();
        if let Some(window) = self.chart.window() {
            if self.depth.is_none() && self.width(window, &1.into()) < NARROWEST_ARC * self.grain {
                return Ok(());
            }
            let (first, last): (BigInt, BigInt) =
                (window.x[0].floor().to_integer() - 1, window.x[1].ceil().to_integer());
            let mut shift: BigInt = first.clone();
            while shift <= last {
                let element = Turn::Left.times(shift.clone());
                pending.push((&element * &Turn::Right.times(1), 1));
                visit(&triangle(element, shift == first), 0)?;
                shift += 1;
            }
        } else {
            visit(&Triangle { is_centre: true, ..triangle(Matrix::identity(), true) }, 0)?;
            pending.extend([(Matrix::half_turn(), 0), (Turn::Left.times(1), 1), (Turn::Right.times(1), 1)]);
        }
        while let Some((element, level)) = pending.pop() {
            let mut next = triangle(element, false);
            if self.depth.is_none() {
                self.close_in(&mut next);
            }
            let ends = next.element.farey_edge();
            next.is_whole = self.depth.map_or_else(|| self.is_seen(&ends), |depth| level <= depth);
            let (reaches, is_within) = self.position(&ends);
            visit(&next, self.depth.filter(|_| is_within).map_or(0, |depth| 1 << depth.saturating_sub(level)))?;
            if next.is_whole && reaches {
                pending.extend([Turn::Left, Turn::Right].map(|turn| (&next.element * &turn.times(1), level + 1)));
            }
        }
        Ok(())
    }

    /// Whether an arc is wide enough to be drawn.
    pub fn is_wide(&self, ends: &[Cusp; 2]) -> bool {
        self.depth.is_some() || self.span(ends) >= NARROWEST_ARC * self.grain
    }

    /// The length of `1 / divisor` on the page.
    fn width(&self, window: &Window, divisor: &BigInt) -> f64 {
        window.share(&1.into(), divisor) * self.chart.rect().width()
    }

    fn span(&self, [from, to]: &[Cusp; 2]) -> f64 {
        match self.chart.window() {
            Some(window) => self.width(window, &(&from.q * &to.q)),
            None => self.chart.point(&from.into()).distance(self.chart.point(&to.into())),
        }
    }

    fn is_seen(&self, ends: &[Cusp; 2]) -> bool {
        self.is_wide(ends) && self.clearance(ends) >= 1.0
    }

    /// How many grains an edge lies from the next. Near a cusp they crowd: at `d` from `p/q` they are `q²d²` apart.
    pub fn clearance(&self, ends: &[Cusp; 2]) -> f64 {
        if self.chart.window().is_some() && ends.iter().any(Cusp::is_infinite) {
            return f64::INFINITY;
        }
        let size = |cusp: &Cusp| {
            if self.chart.window().is_some() { &cusp.q * &cusp.q } else { &cusp.p * &cusp.p + &cusp.q * &cusp.q }
        };
        let (simple, other) = if size(&ends[0]) < size(&ends[1]) { (&ends[0], &ends[1]) } else { (&ends[1], &ends[0]) };
        let span = self.span(ends);
        let mut gap = span * ratio(&size(simple), &size(other)).sqrt();
        if let Some(window) = self.chart.window() {
            let (cusp, rect) = (self.chart.point(&simple.into()), self.chart.rect());
            let farthest = cusp.distance(Point::new(if cusp.x < rect.center().x { rect.x1 } else { rect.x0 }, rect.y0));
            let horocycle = self.width(window, &size(simple));
            gap = if horocycle.is_finite() { gap.min(farthest * (farthest / horocycle)) } else { gap };
        }
        if gap.is_nan() { f64::INFINITY } else { gap / self.grain }
    }

    /// Whether the half disc under an edge reaches the view, and whether it lies within it.
    fn position(&self, ends: &[Cusp; 2]) -> (bool, bool) {
        let Some(window) = self.chart.window() else { return (true, false) };
        let [from, to] = ends.each_ref().map(|end| self.chart.point(&end.into()));
        let rect = self.chart.rect();
        if [from.x, from.y, to.x].iter().all(|value| value.abs() < 1e9) {
            let (centre, radius) = (from.midpoint(to), from.distance(to) / 2.0);
            let is_within = rect.inflate(1e-6, 1e-6).contains_rect(Rect::from_points(from, to));
            return (clip::clamp(centre, rect).distance(centre) < radius, is_within);
        }
        let [from, to] = ends.each_ref().map(|end| end.finite().unwrap_or_default());
        let nearest = ((&from + &to) / BigInt::from(2)).clamp(window.x[0].clone(), window.x[1].clone());
        (is_under(&from, &to, &nearest, &window.y[0]), false)
    }

    /// Skips the edges that pass over the whole window. Strides double, so a run of 10³⁰ takes no time.
    fn close_in(&self, triangle: &mut Triangle) {
        let Some(window) = self.chart.window() else { return };
        let covers = |element: &Matrix| {
            let ends = element.farey_edge();
            self.span(&ends) > self.chart.rect().width() && {
                let [from, to] = ends.map(|end| end.finite().unwrap_or_default());
                window.x.iter().all(|x| is_under(&from, &to, x, &window.y[1]))
            }
        };
        while let Some(turn) =
            [Turn::Left, Turn::Right].into_iter().find(|turn| covers(&(&triangle.element * &turn.times(1))))
        {
            let (mut stride, mut growing) = (BigInt::from(1), true);
            while !stride.is_zero() {
                let next = &triangle.element * &turn.times(stride.clone());
                let fits = covers(&next);
                if fits {
                    (triangle.element, triangle.is_first) = (next, true);
                }
                growing &= fits;
                stride = if growing { stride << 1 } else { stride >> 1 };
            }
        }
    }
}

/// Whether a point lies under the arc between two others. No fraction is reduced, since that is slow.
fn is_under(from: &Rational, to: &Rational, x: &Rational, y: &Rational) -> bool {
    let offset = |end: &Rational| x.numer() * end.denom() - end.numer() * x.denom();
    let (height, scale) = (y.numer() * x.denom(), y.denom());
    (offset(from) * offset(to) * scale * scale + &height * &height * from.denom() * to.denom()).is_negative()
}

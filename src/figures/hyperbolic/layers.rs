//! The tessellations, the Ford circles and the fundamental domain.

use std::collections::{BTreeSet, HashSet};

use infomod_canvas::{Data, Shapes};
use kurbo::BezPath;
use serde_json::json;

use super::fading::Fading;
use crate::arithmetic::Matrix;
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, edge};
use crate::document::choices;
use crate::error::Result;
use crate::geometry::triangles::{Triangle, Walk};
use crate::geometry::{Chart, Fan, Site};
use crate::sheet::{Detail, Job, Layer, Sheet};
use crate::theme::Role;

choices!(
    /// In the order of painting.
    Pattern { Dedekind = "dedekind", Ford = "ford", Domain = "domain", Farey = "farey", Tree = "farey-tree" }
);

/// What a pattern takes of each triangle.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    /// About how many items.
    pub items: usize,
    /// The least distance between its edges, in thinnest lines.
    pub grain: f64,
}

const FAREY: Cost = Cost { items: 2, grain: 1.0 };
const DEDEKIND: Cost = Cost { items: 8, grain: 2.0 };
const FORD: Cost = Cost { items: 2, grain: 0.5 };
/// No eye resolves more than this, in points, whatever a theme allows.
const FINEST: f64 = 0.1;
/// The diameter of the smallest Ford circle, in thinnest lines.
const SMALLEST_CIRCLE: f64 = 2.0;

pub(crate) struct Layers<'a> {
    pub chart: &'a Chart,
    pub depth: Option<usize>,
    pub patterns: &'a [Pattern],
    /// In a flip's picture, the Farey edges that it sees to itself, with the tree across them. The rest of its tree
    /// has no base edge and no data.
    pub flipped: Option<&'a BTreeSet<Edge>>,
}

/// The fills and the lines of one pattern.
struct Painted {
    areas: Shapes,
    lines: Fading,
}

impl Painted {
    fn new(job: &Job, role: Role) -> Self {
        Self { areas: Shapes::new(role.name(), job.theme.area(role)), lines: Fading::new(job.theme, role) }
    }

    fn shape(&mut self, chart: &Chart, outline: BezPath) {
        self.areas.push(chart.confine(outline.clone()), None);
        self.lines.plain(chart.clip(outline));
    }
}

/// The ends of an edge, by which a page can flip it.
pub(crate) fn edge_data(job: &Job, [from, to]: &Edge) -> Result<Option<Data>> {
    job.data(Detail::Interactive, || json!({"from": from.to_string(), "to": to.to_string()}))
}

impl Layers<'_> {
    pub fn draw(&self, sheet: &mut Sheet) -> Result<()> {
        let job = sheet.job;
        let flat = |pattern: &Pattern| match pattern {
            Pattern::Dedekind => Some(self.dedekind(job)),
            Pattern::Ford => Some(self.ford(job)),
            Pattern::Domain => Some(Ok(self.domain(job))),
            Pattern::Farey => Some(self.farey(job)),
            Pattern::Tree => None,
        };
        let painted: Vec<Painted> = self.patterns.iter().filter_map(flat).collect::<Result<_>>()?;
        let (areas, lines): (Vec<_>, Vec<_>) =
            painted.into_iter().map(|pattern| (pattern.areas, pattern.lines.runs)).unzip();
        areas.into_iter().for_each(|run| sheet.add(run, Layer::Ground));
        lines.into_iter().flatten().for_each(|run| sheet.add(run, Layer::Faint));
        if self.patterns.contains(&Pattern::Tree) { self.tree(sheet) } else { Ok(()) }
    }

    pub(super) fn is_flipped(&self, ends: &Edge) -> bool {
        self.flipped.is_some_and(|edges| edges.contains(ends))
    }

    /// Visits the triangles, and counts their items and their arithmetic.
    pub(super) fn walk(
        &self,
        job: &Job,
        Cost { items, grain }: Cost,
        mut visit: impl FnMut(&Walk, &Triangle) -> Result<()>,
    ) -> Result<()> {
        let zoom = self.chart.window().map_or(0, |window| window.precision() - 64);
        let pins = self.chart.view.pins().iter().map(|pin| pin.cusp.p.bits().max(pin.cusp.q.bits())).max();
        let walk = Walk { chart: self.chart, depth: self.depth, grain: grain * job.theme.min_stroke.max(FINEST) };
        job.foresee(walk.estimate().saturating_mul(items))?;
        walk.visit(|triangle, below| {
            job.foresee(below.saturating_mul(items))?;
            job.spend(if triangle.is_whole { items } else { 0 })?;
            // An arc far larger than the window is cut with fractions, which are cancelled a bit at a time.
            let bits = triangle.element.bits().max(zoom);
            job.calculate(items, 20 + bits * bits / 64, bits)?;
            // Each end is placed by multiplying pins.
            pins.map_or(Ok(()), |bits| job.calculate(items, 20 + bits / 8, bits))?;
            visit(&walk, triangle)
        })
    }

    fn farey(&self, job: &Job) -> Result<Painted> {
        let (chart, mut painted) = (self.chart, Painted::new(job, Role::Farey));
        self.walk(job, FAREY, |walk, triangle| {
            let ends = edge(triangle.element.farey_edge());
            if !triangle.is_centre && !self.is_flipped(&ends) && (ends[0].is_infinite() || walk.is_wide(&ends)) {
                let [simple, other] = chart.simpler_first(&ends);
                painted.lines.push(
                    chart.edge(&ends),
                    chart.gap(&ends),
                    chart.fan(simple, other),
                    edge_data(job, &ends)?,
                );
            }
            Ok(())
        })?;
        Ok(painted)
    }

    /// Each Farey triangle is cut into six by its three axes of symmetry, so its fans are twice as dense.
    fn dedekind(&self, job: &Job) -> Result<Painted> {
        let (chart, mut painted) = (self.chart, Painted::new(job, Role::Dedekind));
        let fan = |cusp: &Cusp, neighbour: &Cusp| {
            chart.fan(cusp, neighbour).map(|fan| Fan { horocycle: 2.0 * fan.horocycle, ..fan })
        };
        self.walk(job, DEDEKIND, |walk, triangle| {
            let entry = triangle.element.farey_edge();
            let gap = chart.gap(&entry) / 2.0;
            if !triangle.is_centre && (entry[1].is_infinite() || walk.is_wide(&entry)) {
                let [simple, other] = chart.simpler_first(&entry);
                painted.lines.push(chart.edge(&entry), gap, fan(simple, other), None);
            }
            for third in (0..3).filter(|_| triangle.is_whole) {
                let side = &triangle.element * &Matrix::third_turns(third);
                let (ends, apex) = (side.farey_edge(), Cusp::integer(1).moved(&side));
                let hollow = chart.view.hollow(&side);
                let axis = chart.geodesic(&hollow, &Site::from(&apex));
                painted.lines.push(axis, gap, fan(&apex, chart.simpler_first(&ends)[1]), None);
                let half = chart.polygon(&[hollow, chart.view.solid(&side), Site::from(&ends[1])]);
                painted.areas.push(chart.confine(half), None);
            }
            Ok(())
        })?;
        Ok(painted)
    }

    fn ford(&self, job: &Job) -> Result<Painted> {
        let (mut painted, mut drawn) = (Painted::new(job, Role::Ford), HashSet::new());
        // Filled, the circles would hide nearly all of the shaded triangles.
        painted.areas.paint.fill.take_if(|_| self.patterns.contains(&Pattern::Dedekind));
        let least = if self.depth.is_some() { 0.0 } else { SMALLEST_CIRCLE * job.theme.min_stroke };
        self.walk(job, FORD, |_, triangle| {
            let older = triangle.element.farey_edge().into_iter().filter(|_| triangle.is_first);
            for cusp in older.chain(triangle.is_whole.then(|| Cusp::integer(1).moved(&triangle.element))) {
                let (circle, diameter) = self.chart.ford_circle(&cusp);
                // Only a circle larger than the window can be met twice.
                if diameter >= least && (diameter < self.chart.rect().width() || drawn.insert(cusp)) {
                    painted.shape(self.chart, circle);
                }
            }
            Ok(())
        })?;
        Ok(painted)
    }

    fn domain(&self, job: &Job) -> Painted {
        let [left, right] = [Matrix::half_turn(), Matrix::identity()].map(|element| self.chart.view.solid(&element));
        let mut painted = Painted::new(job, Role::Domain);
        painted.shape(self.chart, self.chart.polygon(&[left, right, (&Cusp::infinity()).into()]));
        painted
    }
}

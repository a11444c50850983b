//! The tessellations, the Ford circles, the fundamental domain and the Farey tree.

use std::collections::{BTreeSet, HashSet};

use infomod_canvas::{Colour, Data, Shapes};
use kurbo::BezPath;
use serde_json::json;

use crate::arithmetic::Matrix;
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, edge};
use crate::arithmetic::runs::Turn;
use crate::document::choices;
use crate::error::Result;
use crate::figures::taper::{self, Tapered};
use crate::geometry::triangles::{Triangle, Walk};
use crate::geometry::{Chart, Site};
use crate::sheet::{Detail, Job, Layer, Sheet};
use crate::theme::{Role, mix};

choices!(
    /// In the order of painting.
    Pattern { Dedekind = "dedekind", Ford = "ford", Domain = "domain", Farey = "farey", Tree = "farey-tree" }
);

pub(crate) struct Layers<'a> {
    pub chart: &'a Chart,
    pub depth: Option<usize>,
    pub patterns: &'a [Pattern],
    /// Farey edges that are not drawn. Nor is the tree in the triangles beside them.
    pub removed: &'a BTreeSet<Edge>,
    /// Whether this is a flip's picture, whose tree has no base edge.
    pub ribbon: bool,
}

/// Lines can't be thinner than the theme's limit, so where they crowd they fade. A line whose neighbours are less than
/// so many grains away keeps this share of its colour.
const FADING: [(f64, f64); 5] = [(1.6, 0.25), (2.8, 0.42), (5.0, 0.6), (10.0, 0.8), (f64::INFINITY, 1.0)];

/// The fills and the lines of one pattern, the faintest lines first.
struct Painted {
    areas: Shapes,
    lines: [Shapes; FADING.len()],
}

impl Painted {
    fn new(job: &Job, role: Role) -> Self {
        let theme = job.theme;
        let faded = |(_, share): (f64, f64)| {
            let page = theme.background.unwrap_or(Colour([255; 3]));
            Shapes::new(
                role.name(),
                theme.line_in(role, theme.style(role).stroke.map(|colour| mix(page, colour, share))),
            )
        };
        Self { areas: Shapes::new(role.name(), theme.area(role)), lines: FADING.map(faded) }
    }

    fn lines(&mut self, clearance: f64) -> &mut Shapes {
        &mut self.lines[FADING.iter().position(|(bound, _)| clearance < *bound).unwrap_or(FADING.len() - 1)]
    }

    fn shape(&mut self, chart: &Chart, outline: BezPath) {
        self.areas.push(chart.confine(outline.clone()), None);
        self.lines(f64::INFINITY).push(chart.clip(outline), None);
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
            Pattern::Ford => Some(self.ford(job).map(|mut circles| {
                // Filled, the circles would hide nearly all of the shaded triangles.
                circles.areas.paint.fill.take_if(|_| self.patterns.contains(&Pattern::Dedekind));
                circles
            })),
            Pattern::Domain => Some(Ok(self.domain(job))),
            Pattern::Farey => Some(self.farey(job)),
            Pattern::Tree => None,
        };
        let painted: Vec<Painted> = self.patterns.iter().filter_map(flat).collect::<Result<_>>()?;
        let (areas, lines): (Vec<_>, Vec<_>) =
            painted.into_iter().map(|pattern| (pattern.areas, pattern.lines)).unzip();
        areas.into_iter().for_each(|run| sheet.add(run, Layer::Ground));
        lines.into_iter().flatten().for_each(|run| sheet.add(run, Layer::Faint));
        if self.patterns.contains(&Pattern::Tree) { self.tree(sheet) } else { Ok(()) }
    }

    /// Visits the triangles, each of which gives about `items` items. Lines are about `grain` apart at least.
    fn walk(
        &self,
        job: &Job,
        items: usize,
        grain: f64,
        mut visit: impl FnMut(&Walk, &Triangle) -> Result<()>,
    ) -> Result<()> {
        let walk = Walk { chart: self.chart, depth: self.depth, grain: grain * job.theme.min_stroke.max(0.1) };
        job.foresee(walk.estimate().saturating_mul(items))?;
        walk.visit(|triangle, below| {
            job.foresee(below.saturating_mul(items))?;
            job.spend(if triangle.is_whole { items } else { 0 })?;
            let bits = triangle.element.bits().max(self.chart.window().map_or(0, |window| window.precision() - 64));
            job.calculate(items, 20 + bits * bits / 64, bits)?;
            visit(&walk, triangle)
        })
    }

    fn farey(&self, job: &Job) -> Result<Painted> {
        let mut painted = Painted::new(job, Role::Farey);
        self.walk(job, 2, 1.0, |walk, triangle| {
            let ends = edge(triangle.element.farey_edge());
            if !triangle.is_centre && !self.removed.contains(&ends) && (ends[0].is_infinite() || walk.is_wide(&ends)) {
                painted.lines(walk.clearance(&ends)).push(self.chart.edge(&ends), edge_data(job, &ends)?);
            }
            Ok(())
        })?;
        Ok(painted)
    }

    /// Each Farey triangle is cut into six by its three axes of symmetry.
    fn dedekind(&self, job: &Job) -> Result<Painted> {
        let mut painted = Painted::new(job, Role::Dedekind);
        self.walk(job, 8, 2.0, |walk, triangle| {
            let entry = triangle.element.farey_edge();
            let clearance = walk.clearance(&entry);
            if !triangle.is_centre && (entry[1].is_infinite() || walk.is_wide(&entry)) {
                painted.lines(clearance).push(self.chart.edge(&entry), None);
            }
            for side in
                (0..3).filter(|_| triangle.is_whole).map(|third| &triangle.element * &Matrix::third_turns(third))
            {
                let [opposite, corner] =
                    [Cusp::integer(1), Cusp::infinity()].map(|cusp| Site::from(&cusp.moved(&side)));
                painted.lines(clearance).push(self.chart.geodesic(&Site::hollow(&side), &opposite), None);
                painted.areas.push(
                    self.chart.confine(self.chart.polygon(&[Site::hollow(&side), Site::solid(&side), corner])),
                    None,
                );
            }
            Ok(())
        })?;
        Ok(painted)
    }

    fn ford(&self, job: &Job) -> Result<Painted> {
        let (mut painted, mut drawn) = (Painted::new(job, Role::Ford), HashSet::new());
        let least = if self.depth.is_some() { 0.0 } else { 2.0 * job.theme.min_stroke };
        self.walk(job, 2, 0.5, |_, triangle| {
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
        let corners = [Site::solid(&Matrix::half_turn()), Site::solid(&Matrix::identity()), (&Cusp::infinity()).into()];
        let mut painted = Painted::new(job, Role::Domain);
        painted.shape(self.chart, self.chart.polygon(&corners));
        painted
    }

    /// Whether a flip has changed the triangle of an edge's ●.
    fn is_changed(&self, element: &Matrix) -> bool {
        let side = |third: usize| edge((element * &Matrix::third_turns(third)).farey_edge());
        !self.removed.is_empty() && (0..3).any(|third| self.removed.contains(&side(third)))
    }

    fn tree(&self, sheet: &mut Sheet) -> Result<()> {
        let (job, chart) = (sheet.job, self.chart);
        let [mut edges, mut base, mut dots] = [(); 3].map(|()| Tapered::new(job.theme));
        self.walk(job, 4, 1.5, |_, triangle| {
            let arrival = &triangle.element;
            if !triangle.is_whole {
                return Ok(());
            }
            let (hollow, solid) = (Site::hollow(arrival), Site::solid(arrival));
            let reach =
                |site: &Site| Some(chart.point(site).distance(chart.point(&solid))).filter(|length| length.is_finite());
            let fineness = |hollow: &Site| taper::fineness(job.theme, 2.0 * reach(hollow).unwrap_or(f64::MAX));
            if let Some(at) = chart.visible(&solid).filter(|_| !self.is_changed(arrival)) {
                let sides = [Turn::Left, Turn::Right].map(|turn| fineness(&Site::hollow(&(arrival * &turn.letter()))));
                dots.dot(Role::Vertex, at, sides[0].min(sides[1]), None);
            }
            if triangle.is_centre {
                return Ok(());
            }
            let own = fineness(&hollow);
            for element in
                [arrival * &Matrix::half_turn(), arrival.clone()].iter().filter(|element| !self.is_changed(element))
            {
                let is_base = !self.ribbon && *element == Matrix::identity();
                let (path, layer) =
                    (chart.geodesic(&hollow, &Site::solid(element)), if is_base { &mut base } else { &mut edges });
                let describe =
                    || json!({"word": element.word().to_string(), "form": null, "spine": false, "base": is_base});
                let data = if self.ribbon { None } else { job.data(Detail::Data, describe)? };
                layer.line(
                    if self.ribbon { "tree" } else { "edge" },
                    if is_base { Role::Base } else { Role::Tree },
                    own,
                    path,
                    data,
                );
            }
            if let Some(at) = chart.visible(&hollow).filter(|_| !self.removed.contains(&edge(arrival.farey_edge()))) {
                dots.dot(Role::Hollow, at, own, None);
            }
            Ok(())
        })?;
        edges.finish(sheet);
        base.finish(sheet);
        sheet.on_top(|sheet| dots.finish(sheet));
        Ok(())
    }
}

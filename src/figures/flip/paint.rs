//! Paints the tessellation on each side of the flips, with the quadrilaterals shaded and the intervals as bands.

use std::borrow::Borrow;
use std::collections::BTreeSet;

use infomod_canvas::{Cap, Paint, Shapes};
use kurbo::{BezPath, Rect, Shape, Size};
use serde_json::json;

use super::history::History;
use super::intervals::{band, colours, thickness};
use super::layout::{Layout, Plan, mirror};
use super::names::Names;
use super::stage::Stage;
use super::{Flip, Show, graph};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, edge};
use crate::error::Result;
use crate::figures::hyperbolic::spread::Marks;
use crate::figures::hyperbolic::{Layers, Pattern, boundary, edge_data, viewport};
use crate::geometry::{Projection, Site, curve};
use crate::sheet::{Detail, Frame, Job, Label, Layer, Position, Sheet, Sort, Target};
use crate::theme::{Role, Theme};

/// The share of the way along the marked edge at which its arrowhead stands.
const HEAD_AT: f64 = 0.7;
/// The shortest edge that has a head, in heads.
const SHORTEST_MARKED: f64 = 3.0;
/// How much larger the head is on the heavy line of a flipped edge.
const HEAVY_HEAD: f64 = 1.7;
/// The names of the flipped edges are so many times as large as other labels.
const NAME_SIZE: f64 = 1.2;
/// The name keeps so many ems from the tree's link across its edge, if it can.
const FROM_LINK: f64 = 2.0;
/// Beside the graph, the dashes and the gaps of a flipped edge, in widths of its line.
const DASH: [f64; 2] = [2.2, 1.1];

/// Beside the graph it is dashed, so that it differs from the link across it.
pub(super) fn flipped_edge(theme: &Theme, has_graph: bool) -> Paint {
    let mut paint = theme.line(Role::Flipped);
    for stroke in paint.stroke.iter_mut().filter(|_| has_graph) {
        (stroke.dash, stroke.cap) = (DASH.map(|length| length * stroke.width).into(), Cap::Butt);
    }
    paint
}

/// Both stages with the arrow between them, and whether their boundary is to scale.
pub(super) fn both<'a>(job: Job<'a>, frame: Frame, flip: &Flip) -> Result<(Sheet<'a>, bool)> {
    let (job, start, polygons) = (job.unfolding(false), History::new(), flip.history.polygons());
    let stages = [Stage::new(flip, &start, &polygons, 0), Stage::new(flip, &flip.history, &polygons, 1)];
    let plan = Plan::new(job, &stages)?;
    let layout = plan.lay_out(frame)?;
    let (jobs, _) = Sheet::stages(job, frame, layout.in_row);
    let [before, after] = [0, 1].map(|index| stages[index].draw(jobs[index], &layout, &plan));
    let mut sheets = [before?, after?];
    let bounds = sheets[0].bounds().union(sheets[1].bounds());
    // The arrow lies on the line through the centres of the discs.
    let is_disc = layout.view.is_disc();
    let bounds = if is_disc && !layout.in_row { bounds.union(mirror(bounds)) } else { bounds };
    for sheet in &mut sheets {
        sheet.cover(bounds);
        sheet.level = is_disc.then_some(0.0);
    }
    Ok((Sheet::before_and_after(job, Frame { height: None, ..frame }, layout.in_row, sheets)?, layout.is_true))
}

fn area(view: &Projection, corners: &[Cusp]) -> BezPath {
    view.confine(view.polygon(&Vec::from_iter(corners.iter().map(Site::from))))
}

/// Shades a polygon in which flips take place.
pub(super) fn shade<'c>(sheet: &mut Sheet, view: &Projection, polygons: impl IntoIterator<Item = &'c Vec<Cusp>>) {
    let wash = sheet.job.theme.wash(Role::Quadrilateral, Role::Flipped);
    sheet.draw(Role::Quadrilateral, wash, Layer::Ground, polygons.into_iter().map(|corners| area(view, corners)));
}

/// Draws some edges, with the data by which a page can flip them.
pub(super) fn edges(
    sheet: &mut Sheet,
    view: &Projection,
    (role, paint, layer): (Role, Paint, Layer),
    edges: impl IntoIterator<Item = impl Borrow<Edge>>,
) -> Result<()> {
    let mut lines = Shapes::new(role.name(), paint);
    for ends in edges {
        lines.push(view.edge(ends.borrow()), edge_data(sheet.job, ends.borrow())?);
    }
    sheet.add(lines, layer);
    Ok(())
}

/// The look of an edge that does not change.
pub(super) fn plain_edge(theme: &Theme) -> (Role, Paint, Layer) {
    (Role::Farey, theme.line(Role::Farey), Layer::Faint)
}

impl Stage<'_> {
    fn draw<'s>(&self, job: Job<'s>, layout: &Layout, plan: &Plan) -> Result<Sheet<'s>> {
        let (flip, view, mut sheet) = (self.flip, &layout.view, Sheet::new(job, layout.area));
        viewport(&mut sheet, view)?;
        shade(&mut sheet, view, self.polygons);
        self.layers(&mut sheet, view)?;
        self.boundary(&mut sheet, layout, plan)?;
        edges(&mut sheet, view, plain_edge(job.theme), self.sides().collect::<BTreeSet<_>>())?;
        self.heavy_edges(&mut sheet, view, self.changed.keys().collect())?;
        graph::draw(&mut sheet, view, &self.links, |_| true);
        sheet.annotate(&flip.annotations, |ends| self.target(view, ends))?;
        for (ends, &index) in &self.changed {
            sheet.label(self.name(job, view, ends, &flip.history.name(index, self.index > 0))?);
        }
        Ok(sheet)
    }

    /// The tessellation and the tree, outside the polygons.
    pub fn layers(&self, sheet: &mut Sheet, view: &Projection) -> Result<()> {
        let patterns = &[Pattern::Farey, Pattern::Tree][..1 + usize::from(self.flip.shows(Show::Graph))];
        let own = self.flip.history.edges[0].keys().cloned().chain(self.sides()).collect();
        Layers { flipped: Some(&own), ..Layers::new(view, self.flip.depth, patterns) }.draw(sheet, Vec::new()).map(drop)
    }

    /// The boundary with its intervals and its numbers.
    pub fn boundary(&self, sheet: &mut Sheet, layout: &Layout, plan: &Plan) -> Result<()> {
        intervals(sheet, self, layout, &plan.marks)?;
        plan.names[self.index]
            .letters(&layout.view, &layout.positions)
            .into_iter()
            .for_each(|letter| sheet.label(letter));
        sheet.stroke(Role::Connector, Layer::Faint, Names::leaders(&layout.view, &layout.axes[self.index]));
        boundary::draw(sheet, &layout.view, [&layout.axes[self.index]]);
        Ok(())
    }

    /// What the user's label belongs to, if that is an edge of this stage.
    pub fn target(&self, view: &Projection, ends: &Edge) -> Option<Target> {
        (ends[0] != ends[1])
            .then(|| self.tessellation.apexes(ends))?
            .map(|_| Target::Line(view.edge(ends), Sort::FareyEdge))
    }

    /// The name of an edge that a flip removes or adds.
    pub fn name(&self, job: Job, view: &Projection, ends: &Edge, tex: &str) -> Result<Label> {
        let mut label = job.math(Role::Label, tex)?;
        label.size *= NAME_SIZE;
        let colour = label.colour.map(|colour| job.theme.style(Role::Flipped).stroke.unwrap_or(colour));
        let label = label
            .coloured(colour)
            .shrinking_to(job.theme.text_size(Role::Label))
            .allowing_leader()
            .ranked(-1)
            .needed(self.flip.need());
        // The name is that of the link across the edge too, so it may stand near that if it must.
        let legs = self.links.iter().filter(|link| link.across == *ends).flat_map(|link| link.legs(view));
        let link = BezPath::from_iter(legs.flat_map(|[from, to]| view.geodesic(&from, &to)));
        let mut label = label.of(Target::Line(view.edge(ends), Sort::Flipped), job.theme);
        // Outside the shade it would stand among edges that do not change.
        let (areas, ink) = (Vec::from_iter(self.polygons.iter().map(|corners| area(view, corners))), label.ink());
        let is_inside = |position: &Position| areas.iter().any(|area| area.contains(position.centre(ink)));
        if label.positions.iter().any(is_inside) {
            label.positions.retain(is_inside);
        }
        let (along, near) = (Vec::from_iter(curve::samples(&link, 1.0)), FROM_LINK * label.size);
        // On the shade's rim it would cut a notch there.
        let rim = Vec::from_iter(areas.iter().flat_map(|area| curve::samples(area, 1.0)));
        label.positions.sort_by_cached_key(|position| {
            let (centre, padded) = (position.centre(ink), ink + Size::new(0.6, 0.6) * label.size);
            let is_on_rim = rim.iter().any(|at| Rect::from_center_size(centre, padded).contains(*at));
            (is_on_rim, along.iter().any(|at| at.distance(centre) < near))
        });
        Ok(label.belonging_to(Sort::Flipped, view.edge(ends).into_iter().chain(link).collect()))
    }

    /// The marked edge, and some edges that change.
    pub fn heavy_edges(&self, sheet: &mut Sheet, view: &Projection, changed: Vec<&Edge>) -> Result<()> {
        let (job, has_graph) = (sheet.job, self.flip.shows(Show::Graph));
        let marked = (!has_graph).then(|| view.edge(&self.marked()));
        let is_changed = changed.contains(&&edge(self.marked()));
        sheet.stroke(Role::Marked, Layer::Faint, marked.clone().filter(|_| !is_changed));
        edges(sheet, view, (Role::Flipped, flipped_edge(job.theme, has_graph), Layer::Solid), changed)?;
        let size = job.theme.style(Role::Marked).size;
        let marked = marked.filter(|path| curve::length(path) > SHORTEST_MARKED * size);
        let (role, size) = if is_changed { (Role::Flipped, HEAVY_HEAD * size) } else { (Role::Marked, size) };
        let head =
            marked.and_then(|path| curve::along(&path, HEAD_AT)).map(|(at, way)| curve::arrowhead(at, way, size));
        sheet.arrows(&job.theme.line(role), head.filter(|head| view.rect().contains_rect(head.control_box())));
        Ok(())
    }
}

fn intervals(sheet: &mut Sheet, stage: &Stage, layout: &Layout, marks: &Marks) -> Result<()> {
    let (job, view, map) = (sheet.job, &layout.view, &stage.flip.history.result.map);
    let (colours, side) = (colours(job.theme, &stage.flip.history), if stage.index > 0 { "image" } else { "source" });
    for (index, (piece, ends)) in map.pieces().zip(stage.intervals()).enumerate() {
        let paint = band(job.theme, colours[index]);
        let mut ranges: Vec<_> =
            marks.stretches(&ends).iter().map(|stops| stops.map(|stop| layout.positions[stop])).collect();
        if let ([[start, _], [_, end]], true) = (ranges.as_slice(), view.is_disc()) {
            ranges = vec![[*start, end + 1.0]];
        }
        let path: BezPath =
            ranges.into_iter().flat_map(|range| view.boundary().path(range, thickness(job.theme) / 2.0)).collect();
        let [from, to] = [&piece.from, &piece.to].map(|ends| ends.each_ref().map(Cusp::to_string));
        let describe = || json!({"side": side, "from": from, "to": to, "matrix": piece.matrix.to_json()});
        sheet.item("interval", paint, Layer::Solid, path, job.data(Detail::Data, describe)?);
    }
    Ok(())
}

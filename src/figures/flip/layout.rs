//! One layout for all stages, so that they are alike and level.
//!
//! The first arrangement in which every label and interval has its room is taken, or else the least crowded. Discs
//! stand in a row before they stand in a column, and `fit` tries true spacing before it spreads the marks.

use std::collections::BTreeSet;

use kurbo::{Point, Rect};
use num_traits::One;

use super::names::Names;
use super::stage::Stage;
use super::{Show, SpacingName, window};
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::figures::Stages;
use crate::figures::hyperbolic::ModelName;
use crate::figures::hyperbolic::spread::{Marks, RequiredRoom, crowding};
use crate::geometry::{Projection, Spacing};
use crate::sheet::{Axis, Extent, Frame, Job, Sheet};
use crate::theme::Role;

/// The least distance between two marks, in points.
const DISTINCT: f64 = 1.5;
/// The least distance between two corners of a quadrilateral: in ems in H and in the disc, and in ● if the graph must fit in.
const SIDE_EMS: [f64; 2] = [1.0, 3.0];
const SIDE_DOTS: f64 = 5.0;
/// The least width of a view that reads well, in ems, and what each flipped edge and the graph add to it.
const NARROWEST: f64 = 7.0;
const PER_EDGE: f64 = 2.0;
const FOR_GRAPH: f64 = 2.0;
/// A layout may be this crowded and still read well, since the demands have a little to spare.
const TOLERATED: f64 = 1.02;
/// A column that is still crowded takes the place of a row only if it has at most this share of its crowding.
const WORTH_A_COLUMN: f64 = 0.8;
/// How far a label may stand out of the frame and still slip in, in points.
const SLACK: f64 = 0.3;
/// So many triangles on the way to ∞ get room.
const WAY_OUT: usize = 4;

#[derive(Clone, Copy, PartialEq)]
struct Arrangement {
    in_row: bool,
    is_spread: bool,
}

pub(super) struct Layout {
    pub view: Projection,
    pub area: Rect,
    /// Of each stage.
    pub axes: Vec<Axis>,
    pub in_row: bool,
    /// Whether the boundary is to scale.
    pub is_true: bool,
    /// Of the stops.
    pub positions: Vec<f64>,
    crowding: f64,
}

pub(super) struct Plan<'a> {
    job: Job<'a>,
    stages: &'a [Stage<'a>],
    /// The view in which nothing is spread.
    plain: Projection,
    pub marks: Marks,
    pub names: Vec<Names>,
}

impl<'a> Plan<'a> {
    pub fn new(job: Job<'a>, stages: &'a [Stage<'a>]) -> Result<Self> {
        let flip = stages[0].flip;
        let spacing = if flip.spacing == SpacingName::Even { Spacing::Even } else { Spacing::True };
        let plain = match flip.model {
            ModelName::Half => window::plain(job, stages, spacing)?,
            ModelName::Disc => Projection::disc(spacing),
        };
        let unit = plain.at_width(1.0);
        let noted = flip
            .annotations
            .iter()
            .filter(|(ends, _)| ends.value[0] == ends.value[1])
            .map(|(ends, _)| ends.value[0].clone());
        let has_landmarks = flip.model == ModelName::Disc && !flip.shows(Show::Graph);
        let landmarks = [-1, 0, 1].map(Cusp::integer).into_iter().filter(|_| has_landmarks);
        let others = stages.iter().flat_map(Stage::numbered).chain(noted).chain(landmarks);
        let mut subject: BTreeSet<Cusp> = stages.iter().flat_map(Stage::subject).collect();
        // The triangles round the quadrilateral hold the far ends of its legs.
        let apexes = stages[0].links.iter().flat_map(|link| link.apexes.clone());
        subject.extend(apexes.filter(|apex| unit.has_on_boundary(&apex.into())));
        subject.retain(|cusp| flip.model == ModelName::Disc || !cusp.is_infinite());
        let has_way_out = flip.model == ModelName::Disc && flip.shows(Show::Graph);
        let others = others.chain(way_out(&subject).filter(|_| has_way_out));
        let marks = Marks::new(&subject, others.filter(|cusp| unit.has_on_boundary(&cusp.into())));
        // Stages that take turns have the same numbers, which then stay in place.
        let all = BTreeSet::from_iter(stages.iter().flat_map(Stage::numbered));
        let numbered = |stage: &Stage| if job.unfolds { all.clone() } else { stage.numbered() };
        let names = stages.iter().map(|stage| Names::new(job, stage, &numbered(stage), &marks, &unit));
        let names = names.collect::<Result<_>>()?;
        Ok(Self { job, stages, plain, marks, names })
    }

    fn arrangements(&self) -> Vec<Arrangement> {
        let flip = self.stages[0].flip;
        let (is_disc, is_spread) = (flip.model == ModelName::Disc, flip.spacing == SpacingName::Fit);
        let in_row = |unasked: bool| self.job.unfolds || Stages::are_in_row(&flip.stages, unasked);
        let first = Arrangement { in_row: in_row(is_disc), is_spread: false };
        let spread = Arrangement { is_spread, ..first };
        let column = Arrangement { in_row: in_row(false), ..first };
        match (is_spread, column == first) {
            (true, false) => vec![first, spread, column, Arrangement { is_spread, ..column }],
            (true, true) => vec![first, spread],
            (false, false) => vec![first, column],
            (false, true) => vec![first],
        }
    }

    pub fn lay_out(&self, frame: Frame) -> Result<Layout> {
        let arrangements = self.arrangements();
        let mut best = self.arrange(frame, arrangements[0])?;
        for arrangement in &arrangements[1..] {
            if best.crowding <= TOLERATED {
                break;
            }
            // A low page may have no room for a column.
            let bound = best.crowding * if arrangement.in_row == best.in_row { 1.0 } else { WORTH_A_COLUMN };
            if let Some(layout) =
                self.arrange(frame, *arrangement).ok().filter(|own| own.crowding < bound.max(TOLERATED))
            {
                best = layout;
            }
        }
        Ok(best)
    }

    fn demands(&self, view: &Projection) -> Vec<RequiredRoom> {
        let (theme, length) = (self.job.theme, view.boundary().length(0.0));
        let dots =
            if self.stages[0].flip.shows(Show::Graph) { SIDE_DOTS * theme.style(Role::Vertex).size } else { 0.0 };
        let side = dots.max(SIDE_EMS[usize::from(view.is_disc())] * theme.text_size(Role::Label)) / length;
        let sides = self.stages[0].sides().flat_map(|ends| self.marks.stretches(&ends));
        let borders = [[0, 1], [self.marks.last() - 1, self.marks.last()]];
        let has_borders = !view.is_disc() && dots > 0.0;
        let sides = sides.chain(borders.into_iter().filter(|_| has_borders)).map(|stops| RequiredRoom {
            stops,
            share: side,
            is_firm: false,
        });
        let gaps = (0..self.marks.last()).map(|gap| RequiredRoom {
            stops: [gap, gap + 1],
            share: DISTINCT / length,
            is_firm: true,
        });
        self.names.iter().flat_map(|names| names.demands(self.job, view)).chain(sides).chain(gaps).collect()
    }

    /// The view in which the marks are spread for a view of some width.
    fn spread(&self, width: f64) -> Projection {
        let demands = self.demands(&self.plain.at_width(width));
        let mut truth = self.marks.positions(&self.plain.at_width(1.0));
        if self.plain.is_disc() {
            // True lengths would give the rest of the circle to the tree's one branch towards ∞, and draw it out.
            if self.stages[0].flip.shows(Show::Graph) {
                truth = Vec::from_iter((0..=self.marks.last()).map(|stop| stop as f64 / self.marks.last() as f64));
            }
            return Projection::disc(self.marks.spread(&demands, &truth, [(); 2].map(|()| Cusp::infinity())));
        }
        window::spread(self.stages, self.marks.spread(&demands, &truth, window::sides(&self.marks.cusps)))
    }

    fn axes(&self, view: &Projection, positions: &[f64]) -> Vec<Axis> {
        self.names.iter().map(|names| names.axis(self.job, view, &self.marks, positions)).collect()
    }

    fn arrange(&self, frame: Frame, Arrangement { in_row, is_spread }: Arrangement) -> Result<Layout> {
        let (job, cell) = (self.job, if self.job.unfolds { frame } else { Sheet::stages(self.job, frame, in_row).1 });
        let extents = |axes: &[Axis], width: f64| {
            let own = axes.iter().flat_map(|axis| axis.extents(width));
            let images = |extent: Extent| [Some(extent), (self.plain.is_disc() && !in_row).then(|| mirrored(extent))];
            own.flat_map(images).flatten().collect::<Vec<_>>()
        };
        let draft = |width: f64| {
            let view = if is_spread { self.spread(width) } else { self.plain.clone() };
            let sized = view.at_width(width);
            let positions = self.marks.positions(&sized);
            (self.axes(&sized, &positions), view, positions)
        };
        let mut last = None;
        // Even the smallest cell leaves something of the view.
        let pad = self.stages[0].overhang(job).min(cell.width.min(cell.height.unwrap_or(f64::MAX)) / 3.0);
        let fit = cell.fit_with(self.plain.rect(), pad, |width| {
            let (axes, view, _) = last.insert(draft(width));
            Ok((view.rect(), extents(axes, width)))
        })?;
        let (_, view, positions) = last.unwrap_or_else(|| draft(fit.scale));
        let (width, area, view) = (fit.scale, fit.area, view.at_width(fit.scale));
        let axes = self.axes(&view, &positions);
        let is_held =
            |extent: &Extent| area.inflate(SLACK, SLACK).contains_rect(extent.around + extent.at.to_vec2() * width);
        let lost = extents(&axes, width).iter().filter(|extent| !is_held(extent)).count() as f64;
        let graph = if self.stages[0].links.is_empty() { 0.0 } else { FOR_GRAPH };
        let least = NARROWEST + PER_EDGE * self.stages[0].changed.len() as f64 + graph;
        let smallness = least * job.theme.text_size(Role::Label) / width;
        let crowding = crowding(&self.demands(&view), &positions).max(smallness) + lost;
        let is_true = !is_spread && self.stages[0].flip.spacing != SpacingName::Even;
        Ok(Layout { view, area, axes, in_row, is_true, positions, crowding })
    }
}

/// An extent's image in the line through the centres of a column of discs. With it, the arrow lies on that line.
fn mirrored(Extent { at, around }: Extent) -> Extent {
    Extent { at: Point::new(-at.x, at.y), around: mirror(around) }
}

pub(super) fn mirror(rect: Rect) -> Rect {
    Rect { x0: -rect.x1, x1: -rect.x0, ..rect }
}

/// The corners of the first triangles on the way from some points to ∞. Left where they fall between those and ∞, they
/// would make slivers, in which the tree is a tangle.
fn way_out(points: &BTreeSet<Cusp>) -> impl Iterator<Item = Cusp> + use<> {
    let mut finite = points.iter().filter(|cusp| !cusp.is_infinite()).cloned();
    let outer = finite.next().zip(finite.next_back()).map(<[Cusp; 2]>::from);
    let parents = |ends: &[Cusp; 2]| {
        Some(ends.iter().max_by_key(|end| &end.q).filter(|end| !end.q.is_one())?.triangle().farey_edge())
    };
    std::iter::successors(outer, parents).skip(1).take(WAY_OUT).flatten()
}

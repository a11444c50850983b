//! The regions, lines, dots and labels of a net.

use std::f64::consts::TAU;

use kurbo::{Point, Rect, Shape, Size, Vec2};

use super::layout::{Home, Layout};
use super::lines::Lines;
use super::{Lettered, wiring};
use crate::error::Result;
use crate::figures::ribbon::room::taper;
use crate::figures::ribbon::{Block, plan, skeleton};
use crate::figures::taper::{self, STURDINESS, Tapered};
use crate::geometry::curve::{self, angle_of, direction};
use crate::sheet::{Detail, Extent, Frame, Job, Label, Layer, Need, Picture, Sheet, Spot};
use crate::theme::Role;

const FACES: Need = Need { what: "the cusps of the faces", remedy: "make the page wider" };
const TAGS: Need = Need { what: "the names of the edges", remedy: "make the page wider, or ask for fewer `labels`" };
/// Half of the gap in a line that passes under another, in dots.
const GAP: f64 = 0.62;
/// The radius of the mark in a corner, in dots.
const CORNER: f64 = 1.45;
/// In ems: the space between an edge and its tag, and between the drawing and the label of the outer face.
const BESIDE: f64 = 0.3;
const OUTSIDE: f64 = 0.8;
/// The places along an edge that its tag may take, the best first.
const ALONG: [f64; 5] = [0.5, 0.38, 0.62, 0.26, 0.74];

struct Painter<'a> {
    job: &'a Job<'a>,
    graph: &'a Lettered<'a>,
    lines: Lines<'a>,
    /// For each edge, its darts from its ○ to its ●.
    edges: Vec<Vec<usize>>,
}

/// The drawing takes at most a size.
pub(super) fn paint(graph: &Lettered, job: &Job, frame: Frame, layout: &Layout, most: Size) -> Result<Picture> {
    let lines = Lines { layout, scale: 1.0 };
    let mut painter = Painter { job, graph, edges: lines.edges(), lines };
    let body = painter.lines.region(layout.wiring.outer).bounding_box();
    let pad = plan::pad(job.theme).max(job.theme.style(Role::Vertex).size / 2.0);
    let mut scale = skeleton::scale(body.size(), most);
    // Where the labels stand depends on the scale, which a second round corrects.
    for _ in 0..2 {
        painter.lines.scale = scale;
        let extents: Vec<Extent> = painter.labels().iter().filter_map(|label| label.extent(scale)).collect();
        scale = scale.min(frame.fit_within(Frame::TALLEST, body, pad, &extents)?.scale);
    }
    painter.lines.scale = scale;
    let extents = painter.labels().into_iter().filter_map(|label| label.extent(scale));
    let ink = extents.fold(body.scale_from_origin(scale).inflate(pad, pad), |ink, label| {
        ink.union(label.around + label.at.to_vec2() * scale)
    });
    let mut sheet = Sheet::new(
        job,
        Rect::from_center_size(ink.center(), (frame.width, frame.height.unwrap_or(ink.height() + 8.0 * painter.em()))),
    );
    painter.regions(&mut sheet);
    painter.edges(&mut sheet)?;
    painter.dots(&mut sheet);
    painter.labels().into_iter().for_each(|label| sheet.label(label));
    Ok(sheet.finish())
}

impl Painter<'_> {
    fn em(&self) -> f64 {
        self.job.theme.text_size(Role::Detail)
    }

    /// The size of an edge's dots against the theme's.
    fn fineness(&self, edge: usize) -> f64 {
        let level = self.graph.net.levels[edge];
        taper::fineness(self.job.theme, 2.0 * wiring::length(level) * self.lines.scale).min(taper(level))
    }

    fn dot(&self) -> f64 {
        self.job.theme.style(Role::Vertex).size * taper::fineness(self.job.theme, 2.0 * self.lines.scale)
    }

    /// Tints each face that is a region, and in each other one the corner that has its label.
    fn regions(&self, sheet: &mut Sheet) {
        let (layout, theme) = (self.lines.layout, self.job.theme);
        for home in &layout.homes {
            match *home {
                Home::Region(region) => {
                    sheet.draw(Role::Face, theme.area(Role::Face), Layer::Ground, [self.lines.region(region)])
                }
                Home::Corner(dart) => {
                    let before = layout.wiring.map.round[layout.wiring.map.round[dart]];
                    let [from, to] = [before, dart].map(|own| angle_of(self.lines.heading(own)));
                    let at = self.lines.start(dart);
                    let mut sector = curve::arc(at, CORNER * self.dot(), from, (to - from).rem_euclid(TAU));
                    sector.line_to(at);
                    sector.close_path();
                    sheet.draw(Role::Corner, theme.paint(Role::Corner), Layer::Solid, [sector]);
                }
                Home::Outside => {}
            }
        }
    }

    fn edges(&self, sheet: &mut Sheet) -> Result<()> {
        let (net, theme, is_under) = (self.graph.net, self.job.theme, self.lines.underpasses());
        let gap = |dart: usize| if is_under[dart] { GAP * self.dot() } else { 0.0 };
        let core = if net.levels.iter().any(|&level| level > 0) { Role::Spine } else { Role::Edge };
        let (mut layers, mut stubs) = ([(); 2].map(|()| Tapered::new(theme)), Vec::new());
        for (edge, darts) in self.edges.iter().enumerate() {
            let (path, level) = (self.lines.path(darts, gap), net.levels[edge]);
            if net.across[edge].is_none() {
                stubs.push(path);
                continue;
            }
            let (layer, role) = match self.graph.base {
                Some(base) if base == edge => (1, Role::Base),
                _ => (0, if level == 0 { core } else { Role::Edge }),
            };
            let data = self.job.data(Detail::Data, || (self.graph.data)(edge))?;
            layers[layer].line("edge", role, (STURDINESS * self.fineness(edge)).min(taper(level)), path, data);
        }
        sheet.draw(Role::Stub, taper::stub(theme), Layer::Solid, stubs);
        layers.into_iter().for_each(|layer| layer.finish(sheet));
        Ok(())
    }

    fn dots(&self, sheet: &mut Sheet) {
        let (net, mut dots) = (self.graph.net, Tapered::new(self.job.theme));
        for edge in (0..net.len()).filter(|_| self.graph.has_dots) {
            if net.star(edge).min_by_key(|&own| (net.levels[own], own)) == Some(edge) {
                dots.dot(
                    Role::Vertex,
                    self.lines.start(self.lines.layout.wiring.map.outward[edge]),
                    self.fineness(edge),
                    None,
                );
            }
            if net.across[edge].is_some_and(|other| edge <= other) {
                dots.dot(Role::Hollow, self.lines.start(self.edges[edge][0]), self.fineness(edge), None);
            }
        }
        dots.finish(sheet);
    }

    fn labels(&self) -> Vec<Label> {
        let mut labels = Vec::new();
        for (face, (_, block)) in self.graph.faces.iter().enumerate() {
            let seat = self.lines.layout.seat(face).map(|seat| (seat.to_vec2() * self.lines.scale).to_point());
            let spot = Spot::on(seat.unwrap_or_else(|| self.outside(block)));
            labels.extend(
                block
                    .labels(&[spot])
                    .into_iter()
                    .enumerate()
                    .map(|(line, label)| if line == 0 { label.needed(FACES) } else { label }),
            );
        }
        for (edge, block) in self.graph.tags.iter().enumerate().filter(|(_, block)| !block.is_empty()) {
            labels.extend(block.labels(&self.beside(edge, block)).into_iter().map(|label| label.needed(TAGS)));
        }
        labels
    }

    /// The spots beside an edge, on its more open side first.
    fn beside(&self, edge: usize, block: &Block) -> Vec<Spot> {
        let path = self.lines.path(&self.edges[edge], |_| 0.0);
        let gap = BESIDE * self.em()
            + if self.graph.base == Some(edge) { self.job.theme.line(Role::Base).reach() } else { 0.0 };
        let places = ALONG.iter().filter_map(|&share| curve::along(&path, share));
        let spots = places.flat_map(|(at, heading)| {
            let spot = |side: f64| Spot::beside(at, heading.turn_90() * (side * gap));
            [1.0, -1.0].map(|side| if block.is_slender() { spot(side).along(heading) } else { spot(side) })
        });
        spots.collect()
    }

    /// The place of the outer face's label: clear of the lines, and as little beyond their box as can be.
    fn outside(&self, block: &Block) -> Point {
        const HEADINGS: u8 = 24;
        let (layout, scale) = (self.lines.layout, self.lines.scale);
        let body = layout.bounds().scale_from_origin(scale);
        let tags = self.graph.tags.iter().map(|tag| tag.size().height).fold(0.0, f64::max);
        let clear = block.size().to_vec2().length() / 2.0 + OUTSIDE * self.em() + tags;
        let distance = |point: Point| {
            scale * layout.distances(layout.wiring.outer, (point.to_vec2() / scale).to_point()).fold(f64::MAX, f64::min)
        };
        let approach = |heading: Vec2| {
            let mut point = body.center() + heading * (body.size().to_vec2().length() + clear);
            (0..12).for_each(|_| point -= heading * (distance(point) - clear).max(0.0));
            point
        };
        let cost = |point: &Point| {
            let whole = body.union(Rect::from_center_size(*point, block.size()));
            (3.0 * (whole.width() - body.width()) + whole.height() - body.height()).round() as u64
        };
        // From the upper right, counter-clockwise.
        let headings = (0..HEADINGS).map(|step| direction(-TAU * (0.125 + f64::from(step) / f64::from(HEADINGS))));
        headings.map(approach).min_by_key(cost).unwrap_or_default()
    }
}

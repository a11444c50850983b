//! The regions and lines of a laid out graph, and the order in which all of it is painted.

mod dots;
mod highlights;

use std::cmp::Ordering;

use infomod_canvas::{Paint, Stroke};
use kurbo::{Affine, BezPath, Point, Rect, Shape};

use super::labels::LocatedBlock;
use super::layout::Layout;
use super::room::{RequiredRoom, taper};
use super::skeleton::Skeleton;
use super::{Edge, Ribbon, arrows};
use crate::error::Result;
use crate::figures::taper::{LINE_SCALE, Tapered, dotted, line, stub};
use crate::geometry::curve;
use crate::sheet::{Bond, Detail, Extent, Layer, Sheet};
use crate::theme::{Role, Theme};
pub(crate) use highlights::{base_band, base_bar, frame_paint};

/// Off the spine, a dot under this share of its full size is left out.
const SMALLEST_DOT: f64 = 0.42;
/// The least share of its width that a band has on a spine.
const THINNEST_BAND: f64 = 0.6;
/// An arrowhead's length in dots, and the most that it takes of its link: on a spine, and off it.
const ARROW: f64 = 1.4;
const ARROW_SHARES: [f64; 2] = [0.33, 0.24];
/// The width of the line round one that lies on the base edge, in points.
const HEAD_RIM: f64 = 1.3;

pub(super) struct Painter<'a> {
    pub ribbon: &'a Ribbon<'a>,
    pub theme: &'a Theme,
    pub skeleton: &'a Skeleton,
    pub room: &'a RequiredRoom,
    pub layout: &'a Layout,
    pub scale: f64,
}

impl Painter<'_> {
    fn at(&self, node: usize, t: f64) -> Point {
        (self.layout.courses[node].at(t).to_vec2() * self.scale).to_point()
    }

    fn path(&self, edge: Edge) -> BezPath {
        self.layout.courses[edge.node].half(edge.is_stem, self.scale)
    }

    fn full_dot(&self) -> f64 {
        self.theme.style(Role::Vertex).size.max(self.theme.style(Role::Hollow).size)
    }

    /// The size of a node's dots, as a share of the theme's.
    fn dot_scale(&self, node: usize) -> f64 {
        let Ribbon { tree, marks, .. } = self.ribbon;
        let own = (self.layout.dots[node] * self.scale / self.full_dot()).min(taper(tree.level(node)));
        if marks.has_arrow(node) && !tree.is_spinal(node) && self.scale >= 1.0 { own.max(SMALLEST_DOT) } else { own }
    }

    /// The same for its lines.
    fn weight(&self, node: usize) -> f64 {
        // A spine's line is heavier, so it thins faster, or it would hide its small dots.
        let (level, dots) = (self.ribbon.tree.level(node), self.dot_scale(node));
        (if level == 0 { dots.max(SMALLEST_DOT) * LINE_SCALE } else { LINE_SCALE } * dots).min(taper(level))
    }

    /// And for a band under them, which on a spine must be seen however small the dots are.
    fn band(&self, node: usize) -> f64 {
        match self.ribbon.tree.is_spinal(node) {
            _ if self.ribbon.marks.stops.contains(&node) => self.weight(node).max(self.scale.min(1.0)),
            true => self.weight(node).max(THINNEST_BAND),
            false => self.weight(node),
        }
    }

    fn is_faded(&self, node: usize) -> bool {
        self.ribbon.marks.is_faded(self.ribbon.tree, node)
    }

    /// How far dots and marks stand out of `body`, which is the box of the lines alone.
    pub fn overhangs(&self, body: Rect) -> Vec<Extent> {
        let (marks, theme) = (self.ribbon.marks, self.theme);
        let extent = |node: usize, t: f64, width: f64| Extent {
            at: self.layout.courses[node].at(t),
            around: Rect::ZERO.inflate(width / 2.0, width / 2.0),
        };
        let near_edge = body.inflate(-self.full_dot() / self.scale, -self.full_dot() / self.scale);
        let nodes = (0..self.layout.courses.len()).filter(|&node| self.has_dots(node));
        let dots = nodes.flat_map(|node| {
            let own = [0.0, 0.5, 1.0].into_iter().skip(usize::from(!self.ribbon.tree.has_stem(node)));
            own.map(move |t| extent(node, t, self.full_dot() * (self.dot_scale(node) + 0.1).min(1.0)))
        });
        let halos =
            marks.halos.iter().flat_map(|(role, edges, _)| edges.iter().map(|edge| (theme.style(*role).width, *edge)));
        let base = marks
            .base
            .map(|edge| (2.0 * self.banded_base().map_or(theme.line(Role::Base), |_| base_band(theme)).reach(), edge));
        let bands = halos.chain(base).flat_map(|(width, edge)| {
            [-0.25, 0.0, 0.25].map(|offset| extent(edge.node, edge.middle() + offset, width))
        });
        let rings =
            marks.rings.iter().map(|&(role, node)| extent(node, 0.5, theme.style(role).size + theme.style(role).width));
        let margin = if marks.arrows.is_empty() { 0.0 } else { self.room.lane() / self.scale };
        let darts = marks.arrows.iter().flat_map(|(walk, ..)| &walk.darts);
        let lanes = darts.flat_map(|dart| {
            [0.0, 0.25, 0.5, 0.625, 0.75, 0.875, 1.0].map(|t| extent(dart.edge.node, t, 2.0 * self.room.lane()))
        });
        dots.chain(lanes)
            .filter(|dot| !near_edge.inflate(-margin, -margin).contains(dot.at))
            .chain(bands)
            .chain(rings)
            .collect()
    }

    pub fn paint(&self, sheet: &mut Sheet, body: Rect, blocks: &[LocatedBlock]) -> Result<()> {
        self.ground(sheet);
        self.mirrors(sheet, body.scale_from_origin(self.scale), blocks);
        blocks.iter().for_each(|located| self.frame(sheet, located));
        for (role, edges, when) in &self.ribbon.marks.halos {
            let mut halos = Tapered::new(self.theme);
            edges
                .iter()
                .for_each(|&edge| halos.line(role.name(), *role, self.band(edge.node), self.halo(*role, edge), None));
            sheet.during(*when, |sheet| halos.finish(sheet));
        }
        sheet.during(self.ribbon.marks.base_time, |sheet| {
            sheet.draw(Role::Base, base_band(self.theme), Layer::Ground, self.banded_base());
        });
        let blank = Paint::new(Some(self.theme.page()), None);
        self.well().into_iter().for_each(|well| sheet.item("halo", blank.clone(), Layer::Ground, well, None));
        self.stubs(sheet);
        self.ellipses(sheet);
        self.edges(sheet)?;
        self.differences(sheet);
        self.dots(sheet)?;
        self.rings(sheet);
        arrows::paint(sheet, &self.ribbon.marks.arrows, &self.layout.courses, self.scale, self.room.arrow_distance());
        blocks.iter().for_each(|located| sheet.label_together(Bond::Stacked, located.labels(self.scale)));
        sheet.label_together(Bond::AllOrNone, blocks.iter().filter_map(|located| located.trailer(self.scale)));
        Ok(())
    }

    fn ground(&self, sheet: &mut Sheet) {
        for (role, region) in &self.layout.regions {
            let paint =
                if *role == Role::Tint { self.theme.wash(*role, Role::Positive) } else { self.theme.area(*role) };
            let region = Affine::scale(self.scale) * region;
            sheet.cover(region.bounding_box());
            sheet.draw(*role, paint, Layer::Ground, [region]);
        }
        let rims = self.skeleton.rims.iter().map(|rim| curve::circle(Point::ZERO, rim * self.scale));
        sheet.stroke(Role::Guide, Layer::Solid, rims);
    }

    fn stubs(&self, sheet: &mut Sheet) {
        let stubs = self.layout.stubs.iter().map(|stub| Affine::scale(self.scale) * stub);
        sheet.draw(Role::Stub, stub(self.theme), Layer::Solid, stubs);
    }

    /// Dotted lines for the stretches that are left out, and where a river goes on.
    fn ellipses(&self, sheet: &mut Sheet) {
        let tree = self.ribbon.tree;
        let gaps = (0..tree.nodes.len()).filter(|&node| tree.nodes[node].gap.is_some());
        let gaps =
            gaps.map(|node| (&self.layout.courses[node], if tree.is_spinal(node) { self.weight(node) } else { 0.5 }));
        for (course, weight) in gaps.chain(self.skeleton.onward.iter().map(|course| (course, self.weight(0)))) {
            let paint = dotted(line(self.theme, Role::Spine, weight));
            sheet.item("ellipsis", paint, Layer::Solid, course.part(0.0, 1.0, self.scale), None);
        }
    }

    fn edges(&self, sheet: &mut Sheet) -> Result<()> {
        let Ribbon { tree, marks, content, .. } = self.ribbon;
        let mut layers = [Tapered::faded, Tapered::new, Tapered::new, Tapered::new].map(|new| new(self.theme));
        let base = marks.base.filter(|_| !marks.searches_base());
        for edge in tree.edges() {
            // Where no ○ parts a link, all of it is the base edge.
            let is_base = |base: Edge| base == edge || !self.ribbon.has_dots && self.share_link(base, edge);
            let (layer, role) = match marks.roles.get(&edge) {
                _ if base.is_some_and(is_base) => (3, Role::Base),
                Some(&role) => (2, role),
                None if tree.is_spinal(edge.node) => (1, Role::Spine),
                None if self.is_faded(edge.node) || self.is_twig(edge.node) || marks.is_beyond(tree, edge) => {
                    (0, Role::Edge)
                }
                None => (1, Role::Edge),
            };
            let weight = if layer > 1 { self.band(edge.node) } else { self.weight(edge.node) };
            let data = sheet.job.data(Detail::Data, || content.edge_data(edge))?;
            layers[layer].line("edge", role, weight, self.path(edge), data);
        }
        let [others @ .., base] = layers;
        others.into_iter().for_each(|layer| layer.finish(sheet));
        sheet.during(marks.base_time, |sheet| base.finish(sheet));
        let bar = |base: Edge| {
            base_bar(
                self.theme,
                self.at(base.node, base.middle()),
                self.layout.courses[base.node].heading(base.middle()),
            )
        };
        sheet.stroke(Role::Base, Layer::Solid, marks.base.filter(|_| marks.searches_base()).map(bar));
        Ok(())
    }

    /// Whether two edges are halves of one link, and no stop tells them apart.
    fn share_link(&self, first: Edge, second: Edge) -> bool {
        let Ribbon { tree, marks, .. } = self.ribbon;
        let is_one = first.node == second.node || !tree.has_stem(first.node) && !tree.has_stem(second.node);
        is_one && marks.arrows.is_empty()
    }

    /// A difference's arrow stands in the middle of its link or, if a ○ is there, on the edge that it points along.
    fn differences(&self, sheet: &mut Sheet) {
        let tree = self.ribbon.tree;
        let head = |node: usize| {
            let sign = match self.ribbon.content.arrow(node) {
                Ordering::Equal => return None,
                way => f64::from(way as i8),
            };
            let (course, t) = (&self.layout.courses[node], 0.5 + if self.ribbon.has_dots { sign / 4.0 } else { 0.0 });
            let share = ARROW_SHARES[usize::from(!tree.is_spinal(node))];
            let length = (ARROW * self.full_dot()).min(share * course.length() * self.scale);
            Some(curve::arrowhead(self.at(node, t), course.heading(t) * sign, length))
        };
        let nodes = (0..tree.nodes.len()).filter(|&node| tree.has_hollow(node) && !self.layout.small.contains(&node));
        // On the heavy base edge a head needs a rim.
        let base = self
            .ribbon
            .marks
            .base
            .filter(|base| nodes.clone().any(|node| node == base.node))
            .and_then(|base| head(base.node));
        let rim = Paint::new(None, Some(Stroke::new(self.theme.page(), HEAD_RIM)));
        base.into_iter().for_each(|head| sheet.item("halo", rim.clone(), Layer::Ground, head, None));
        sheet.arrows(&self.theme.line(Role::Edge), nodes.filter_map(head));
    }
}

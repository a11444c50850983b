//! The regions, lines and dots of a laid out graph.

use std::cmp::Ordering;

use infomod_canvas::{Paint, Stroke};
use kurbo::{Affine, BezPath, Point, Rect, RoundedRect, Shape};

use super::labels::{FRAME, LocatedBlock};
use super::layout::Layout;
use super::room::{RequiredRoom, taper};
use super::skeleton::Skeleton;
use super::{Edge, Marks, Ribbon, Root, arrows};
use crate::error::Result;
use crate::figures::taper::{LINE_SCALE, Tapered, dotted, line, stub};
use crate::geometry::clip;
use crate::geometry::curve::{self, unit};
use crate::sheet::{Bond, Detail, Extent, Layer, Position, Sheet};
use crate::theme::{Role, Theme};

/// Off the spine, a dot under this share of its full size is left out.
const SMALLEST_DOT: f64 = 0.42;
/// A ● is at most this many times as large as the dots after it, or it would swallow their edges.
const STEP_DOWN: f64 = 1.5;
/// The least share of its width that a band has on a spine.
const THINNEST_BAND: f64 = 0.6;
/// An arrowhead's length in dots, and the most that it takes of its link: on a spine, and off it.
const ARROW: f64 = 1.4;
const ARROW_SHARES: [f64; 2] = [0.33, 0.24];
/// The width of the line round one that lies on the base edge, in points.
const HEAD_RIM: f64 = 1.3;
/// The share of its role's colour that a label's frame has.
const FRAME_TINT: f64 = 0.08;
/// A base edge is short under so many of its widths: beside labels or other bands, and else, where in grey only its weight would tell it from
/// a spine. Its band is so many wide, and has this share of its colour: under it, and in its place.
const SHORT_BASE: [f64; 2] = [6.0, 16.0];
const BASE_BANDS: [(f64, f64); 2] = [(2.3, 0.4), (2.7, 0.45)];
/// A mirror axis stops so many ems short of a number.
const MIRROR_GAP: f64 = 0.55;
/// In a branch that gives way or stands on a spine, an unlabelled link has dots only if it is so many ems long.
const SHORTEST_DOTTED: f64 = 1.9;

pub(crate) fn base_band(theme: &Theme, marks: &Marks) -> Paint {
    let (mut paint, (width, share)) = (theme.line(Role::Base), BASE_BANDS[usize::from(marks.searches_base())]);
    if let Some(stroke) = &mut paint.stroke {
        (stroke.width, stroke.colour) = (width * stroke.width, theme.mixed(stroke.colour, share));
    }
    paint
}

/// The paint of the frame round a label: a thin line of its role's colour, and a tint of that.
pub(crate) fn frame_paint(theme: &Theme, role: Role) -> Paint {
    let mut paint = theme.paint_within(role, theme.style(Role::Hollow).width);
    paint.stroke.iter_mut().for_each(|stroke| stroke.dash.clear());
    paint.fill = theme.style(role).fill.map(|colour| theme.mixed(colour, FRAME_TINT));
    paint
}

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

    /// The line of a band. Under a changed edge of a branch it ends with the ●, and leaves the fork there clear. Under a
    /// stop or a reduced form it keeps within its edge, so that it parts from the next.
    fn halo(&self, role: Role, edge: Edge) -> BezPath {
        let cap = self.theme.style(role).width * self.band(edge.node) / 2.0;
        if matches!(role, Role::Step | Role::Reduced) {
            let path = self.path(edge);
            let trim = (if role == Role::Step { 1.0 } else { 1.5 } * cap / curve::length(&path)).min(0.3);
            let at = |t: f64| curve::along(&path, trim + (1.0 - 2.0 * trim) * t).map(|(at, _)| at);
            return curve::trace(|t| at(t).unwrap_or_default());
        }
        if role != Role::Changed || edge.is_stem || self.ribbon.tree.is_spinal(edge.node) {
            return self.path(edge);
        }
        let course = &self.layout.courses[edge.node];
        course.part(0.5, (1.0 - cap / (course.length() * self.scale)).max(0.55), self.scale)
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
        let base = marks.base.map(|edge| {
            (2.0 * self.banded_base().map_or(theme.line(Role::Base), |_| base_band(theme, marks)).reach(), edge)
        });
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
        let band = |sheet: &mut Sheet| {
            sheet.draw(Role::Base, base_band(self.theme, self.ribbon.marks), Layer::Ground, self.banded_base())
        };
        sheet.during(self.ribbon.marks.base_time, band);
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

    /// A mirror axis has a wide gap for each number that lies on it, which then need not leave the middle of its face.
    fn mirrors(&self, sheet: &mut Sheet, body: Rect, blocks: &[LocatedBlock]) {
        for edge in &self.ribbon.marks.mirrors {
            let way = unit(self.at(edge.node, if edge.is_stem { 0.5 } else { 1.0 }).to_vec2());
            let gap = |located: &LocatedBlock| {
                let (position, size) = (*located.positions_at(self.scale).first()?, located.block.size());
                let (centre, margin) = (position.centre(size).to_vec2(), MIRROR_GAP * self.room.em);
                let half = Position { along: way, ..position }.size(position.size(size)) / 2.0;
                let middle = way.dot(centre);
                (way.cross(centre).abs() < half.height)
                    .then_some([middle - half.width - margin, middle + half.width + margin])
            };
            let mut gaps = Vec::from_iter(blocks.iter().filter_map(gap).filter(|[_, end]| *end > 0.0));
            gaps.sort_by(|a, b| a[0].total_cmp(&b[0]));
            let ends = Vec::from_iter([0.0].into_iter().chain(gaps.concat()).chain([body.size().max_side()]));
            let stretches = ends.chunks(2).filter(|own| own[0] < own[1]);
            let ray = stretches.flat_map(|own| curve::line((way * own[0]).to_point(), (way * own[1]).to_point()));
            sheet.stroke(Role::Mirror, Layer::Faint, [clip::inside(ray.collect(), body)]);
        }
    }

    /// The base edge, if in grey it would be lost: in a search, or among the dots if it is short and lies on no other band.
    fn banded_base(&self) -> Option<BezPath> {
        let (marks, width) = (self.ribbon.marks, self.theme.style(Role::Base).width);
        let short = SHORT_BASE[usize::from(!self.ribbon.content.labels_links() && marks.halos.is_empty())];
        // The stages of a change should look alike, though their edges differ in length.
        let short = if marks.places().is_some() { SHORT_BASE[0] / 2.0 } else { short };
        if marks.searches_base() {
            return marks.base.map(|base| self.path(base));
        }
        let is_bare = |base: &Edge| marks.halos.iter().all(|(_, edges, _)| !edges.contains(base));
        marks.base.filter(is_bare).map(|base| self.path(base)).filter(|path| curve::length(path) < short * width)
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

    fn is_roomy(&self, node: usize) -> bool {
        self.ribbon.tree.is_spinal(node) || self.dot_scale(node) >= SMALLEST_DOT
    }

    fn has_dots(&self, node: usize) -> bool {
        let Ribbon { tree, marks, .. } = self.ribbon;
        let is_minor = self.is_faded(node) || tree.is_spinal(0) && !marks.must_show(node);
        // Branches that should look alike would differ in which of their miniatures have room.
        let is_short = || {
            marks.limit.is_some() || self.layout.courses[node].length() * self.scale < SHORTEST_DOTTED * self.room.em
        };
        let gives_way = is_minor && self.layout.small.contains(&node) && is_short();
        self.ribbon.has_dots && self.is_roomy(node) && !gives_way
    }

    /// Whether its link is too small for dots. It is then as faint as a stub.
    fn is_twig(&self, node: usize) -> bool {
        self.ribbon.has_dots && !self.ribbon.has_rims && self.layout.small.contains(&node) && !self.has_dots(node)
    }

    fn dots(&self, sheet: &mut Sheet) -> Result<()> {
        let Ribbon { tree, content, marks, .. } = self.ribbon;
        let mut layers = [Tapered::faded(self.theme), Tapered::new(self.theme)];
        for node in (0..tree.nodes.len()).filter(|&node| self.has_dots(node)) {
            let (own, is_dark) = (self.dot_scale(node), !self.is_faded(node));
            let dots = &mut layers[usize::from(is_dark && !marks.is_beyond(tree, Edge::arrival(node)))];
            let solid = tree.children(node).map(|child| STEP_DOWN * self.dot_scale(child)).fold(own, f64::min);
            dots.dot(Role::Vertex, self.at(node, 1.0), solid.max(SMALLEST_DOT.min(own)), None);
            if tree.has_hollow(node) && (!self.room.label_plan.is_plain || marks.needs_hollow(node)) {
                let data = sheet.job.data(Detail::Interactive, || content.hollow_data(node))?;
                layers[usize::from(is_dark)].dot(Role::Hollow, self.at(node, 0.5), own, data);
            }
        }
        let stubs = self.layout.stub_dots.iter().filter(|_| self.ribbon.has_dots && !self.room.label_plan.is_plain);
        for (role, at) in stubs.flat_map(|own| [Role::Hollow, Role::Vertex].into_iter().zip(own)) {
            layers[0].dot(role, (at.to_vec2() * self.scale).to_point(), SMALLEST_DOT, None);
        }
        if tree.root == Root::Solid && self.has_dots(0) {
            layers[1].dot(Role::Vertex, Point::ZERO, self.dot_scale(0) / taper(1), None);
        }
        layers.into_iter().for_each(|layer| layer.finish(sheet));
        Ok(())
    }

    fn rings(&self, sheet: &mut Sheet) {
        let Ribbon { tree, marks, .. } = self.ribbon;
        let root = || if tree.root == Root::Solid { Point::ZERO } else { self.at(0, 0.5) };
        let rings = marks.rings.iter().map(|&(role, node)| (role, node, self.at(node, 0.5)));
        for (role, node, centre) in rings.chain(marks.has_well.then(|| (Role::Pivot, 0, root()))) {
            let mut paint = line(self.theme, role, if role == Role::Pivot { 1.0 } else { 0.0 });
            paint.stroke.iter_mut().for_each(|stroke| stroke.dash.clear());
            let radius = self.theme.style(role).size * self.dot_scale(node).max(0.6) / 2.0;
            sheet.item("ring", paint, Layer::Solid, curve::circle(centre, radius), None);
        }
    }

    fn frame(&self, sheet: &mut Sheet, located: &LocatedBlock) {
        let positions = located.positions_at(self.scale);
        if let (Some(role), Some(position), Some(line)) =
            (located.block.frame, positions.first(), located.block.lines.first())
        {
            let (size, pad) = (located.block.size(), FRAME * line.size);
            let frame = RoundedRect::from_rect(Rect::from_center_size(Point::ZERO, size).inflate(pad, pad), 2.0 * pad);
            let along = position.along;
            let place = Affine::new([along.x, along.y, -along.y, along.x, 0.0, 0.0])
                .then_translate(position.centre(size).to_vec2());
            sheet.draw(role, frame_paint(self.theme, role), Layer::Ground, [place * frame.to_path(0.01)]);
        }
    }
}

//! What singles out parts of a graph: bands, rings, mirror axes and the frames of labels.

use infomod_canvas::Paint;
use kurbo::{Affine, BezPath, Point, Rect, RoundedRect, Shape, Vec2};

use super::Painter;
use crate::figures::ribbon::labels::{FRAME, LocatedBlock};
use crate::figures::ribbon::{Edge, Ribbon, Root};
use crate::figures::taper::line;
use crate::geometry::clip;
use crate::geometry::curve::{self, unit};
use crate::sheet::{Layer, Position, Sheet};
use crate::theme::{Role, Theme};

/// The share of its role's colour that a label's frame has.
const FRAME_TINT: f64 = 0.08;
/// The band under the base edge is so many times as wide as that, and has this share of its colour.
const BASE_BAND: (f64, f64) = (2.3, 0.4);
/// Beside its own label it has that only if it is shorter than so many of its widths.
const SHORT_BASE: f64 = 6.0;
/// The bar across it is so many times as long as a search's band is wide.
const BASE_BAR: f64 = 1.25;
/// The ring round a well is so many times as large as others, and the bands stop at it.
const WELL: f64 = 1.3;
/// A mirror axis stops so many ems short of a number.
const MIRROR_GAP: f64 = 0.55;

pub(crate) fn base_band(theme: &Theme) -> Paint {
    let (mut paint, (width, share)) = (theme.line(Role::Base), BASE_BAND);
    if let Some(stroke) = &mut paint.stroke {
        (stroke.width, stroke.colour) = (width * stroke.width, theme.mixed(stroke.colour, share));
    }
    paint
}

/// The bar across a base edge that runs through a point in some direction.
pub(crate) fn base_bar(theme: &Theme, at: Point, heading: Vec2) -> BezPath {
    let half = heading.turn_90() * (BASE_BAR * theme.style(Role::Searched).width / 2.0);
    curve::line(at - half, at + half)
}

/// The paint of the frame round a label: a thin line of its role's colour, and a tint of that.
pub(crate) fn frame_paint(theme: &Theme, role: Role) -> Paint {
    let mut paint = theme.paint_within(role, theme.style(Role::Hollow).width);
    paint.stroke.iter_mut().for_each(|stroke| stroke.dash.clear());
    paint.fill = theme.style(role).fill.map(|colour| theme.mixed(colour, FRAME_TINT));
    paint
}

impl Painter<'_> {
    /// The line of a band. Under a changed edge of a branch it ends with the ●, and leaves the fork there clear. Under a
    /// stop or a reduced form it keeps within its edge, so that it parts from the next.
    pub(super) fn halo(&self, role: Role, edge: Edge) -> BezPath {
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

    /// A mirror axis has a wide gap for each number that lies on it, which then need not leave the middle of its face.
    pub(super) fn mirrors(&self, sheet: &mut Sheet, body: Rect, blocks: &[LocatedBlock]) {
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

    /// The base edge has a band, so that it shows in grey, unless it lies on another or would outdo the reduced edges.
    pub(super) fn banded_base(&self) -> Option<BezPath> {
        let marks = self.ribbon.marks;
        let is_bare =
            |base: &Edge| marks.halos.iter().all(|(role, edges, _)| *role != Role::Reduced && !edges.contains(base));
        let is_short = |path: &BezPath| curve::length(path) < SHORT_BASE * self.theme.style(Role::Base).width;
        let path = marks.base.filter(is_bare).map(|base| self.path(base));
        path.filter(|path| !self.ribbon.content.labels_links() || is_short(path))
    }

    pub(super) fn well(&self) -> Option<BezPath> {
        let Ribbon { tree, marks, .. } = self.ribbon;
        let root = || if tree.root == Root::Solid { Point::ZERO } else { self.at(0, 0.5) };
        marks.has_well.then(|| self.ring(Role::Pivot, 0, root(), if marks.is_focused { WELL } else { 1.0 }))
    }

    fn ring(&self, role: Role, node: usize, centre: Point, factor: f64) -> BezPath {
        curve::circle(centre, factor * self.theme.style(role).size * self.dot_scale(node).max(0.6) / 2.0)
    }

    pub(super) fn rings(&self, sheet: &mut Sheet) {
        let rings =
            self.ribbon.marks.rings.iter().map(|&(role, node)| (role, self.ring(role, node, self.at(node, 0.5), 1.0)));
        for (role, ring) in rings.chain(self.well().map(|well| (Role::Pivot, well))) {
            let mut paint = line(self.theme, role, if role == Role::Pivot { 1.0 } else { 0.0 });
            paint.stroke.iter_mut().for_each(|stroke| stroke.dash.clear());
            sheet.item("ring", paint, Layer::Solid, ring, None);
        }
    }

    pub(super) fn frame(&self, sheet: &mut Sheet, located: &LocatedBlock) {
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

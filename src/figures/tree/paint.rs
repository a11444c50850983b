//! Paints an arranged tree. An edge runs from just past its parent's label to just short of its child's.

use infomod_canvas::{Paint, Shapes, Steps};
use kurbo::{Point, Rect, Shape, Vec2};
use serde_json::json;

use super::NODES;
use super::arrangement::{Arrangement, HALO};
use crate::error::Result;
use crate::geometry::curve;
use crate::sheet::{Annotation, Detail, Frame, Job, Layer, Need, Position, Sequence, Sheet, Target};
use crate::text::tex;
use crate::theme::{Role, Theme};

const COUNTS: Need = Need { what: "the counts of skipped rows", remedy: "make the page larger" };
/// In ems: how far an edge stops short of a label, and how far the dashed line from a bound does.
const SHORT: f64 = 0.3;
const BESIDE: f64 = 0.45;
/// How far from the middle of a label the edges to its children start, at most, in ems.
const FORK: f64 = 0.3;
/// On a page of any height, labels beside the tree may stand this many ems above or below it.
const SPARE: f64 = 8.0;
/// The diameter of a bare dot, and the width of the edge to it, as shares of the distance to its neighbour.
const DOT: f64 = 0.62;
const LINE: f64 = 0.2;
/// Beside a path, the other edges have this share of their width.
const BESIDE_PATH: f64 = 0.55;
/// The frame round the end of a path has this share of the path's width.
const FRAME: f64 = 0.5;

/// The dashed line from a bound to the root.
pub(super) fn bound_line(theme: &Theme) -> Paint {
    let mut paint = theme.line(Role::Leader);
    paint.stroke.iter_mut().for_each(|stroke| stroke.dash = vec![SHORT * theme.text_size(Role::Label); 2]);
    paint
}

impl Arrangement<'_> {
    pub fn paint<'s>(
        &self,
        job: Job<'s>,
        frame: Frame,
        annotations: &[&Annotation],
        sequence: Sequence,
    ) -> Result<Sheet<'s>> {
        let all = self.layout.extent();
        let height = frame.height.unwrap_or(all.height() + 2.0 * SPARE * job.theme.text_size(Role::Label));
        let mut sheet = Sheet::new(job, Rect::from_center_size(all.center(), (frame.width, height)));
        self.edges(&mut sheet, sequence);
        self.dots(&mut sheet);
        self.names(&mut sheet, sequence)?;
        self.bounds(&mut sheet);
        self.side_labels(&mut sheet, annotations, sequence)?;
        Ok(sheet)
    }

    /// The directions from the root to the leaves, and from left children to right ones.
    fn axes(&self) -> [Vec2; 2] {
        let [x, y] = [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)];
        if self.is_sideways { [x, y] } else { [y, x] }
    }

    /// The ends of the edge from one box to another. It runs to the middle of a dot.
    fn link(&self, from: Rect, to: Rect, em: f64) -> [Point; 2] {
        let [onward, across] = self.axes();
        let clear = |own: Rect| if own.is_zero_area() { 0.0 } else { 1.0 };
        let run = (to.center() - from.center()).dot(across);
        let fork = across * (clear(from) * (run / 4.0).clamp(-FORK * em, FORK * em));
        [
            rim(from, onward) + onward * (clear(from) * SHORT * em) + fork,
            rim(to, -onward) - onward * (clear(to) * SHORT * em),
        ]
    }

    fn edge_to(&self, node: usize, em: f64) -> Option<[Point; 2]> {
        Some(self.link(self.layout.boxes[self.nodes[node].parent?], self.layout.boxes[node], em))
    }

    /// The distance between the nodes of a level, were it full.
    fn spacing(&self, level: usize) -> f64 {
        self.layout.pitch * (1_u64 << self.rows.saturating_sub(level + 1)) as f64
    }

    fn edges(&self, sheet: &mut Sheet, sequence: Sequence) {
        let (theme, em) = (sheet.job.theme, sheet.job.theme.text_size(Role::Label));
        let (mut bare, mut path, mut named) = (vec![Vec::new(); self.rows], Vec::new(), Vec::new());
        for (index, node) in self.nodes.iter().enumerate() {
            let Some([from, to]) = self.edge_to(index, em) else { continue };
            let (line, [_, plain]) = (curve::line(from, to), self.steps_of(node, sequence));
            let (role, when) =
                if node.is_on_path { (Role::Path, sequence.added(node.level)) } else { (Role::Tree, plain.into()) };
            if node.is_after_gap() {
                sheet.during(when, |sheet| sheet.ellipses(role, [line]));
                continue;
            }
            path.extend(node.is_on_path.then(|| (when, line.clone())));
            let others =
                if self.labels[index].is_some() { &mut named } else { &mut bare[node.level.min(self.rows - 1)] };
            others.extend((plain != Steps::NONE).then(|| (plain.into(), line)));
        }
        let width = theme.style(Role::Tree).width * if path.is_empty() { 1.0 } else { BESIDE_PATH };
        let line = |width: f64| Paint::new(None, theme.paint_within(Role::Tree, width).stroke);
        // Edges to bare dots thin out with their rows, and give way to the labels among them.
        for (level, lines) in bare.iter().enumerate() {
            sheet.draw_timed(Role::Tree, &line(width.min(LINE * self.spacing(level))), Layer::Faint, lines);
        }
        sheet.draw_timed(Role::Tree, &line(width), Layer::Solid, &named);
        sheet.draw_timed(Role::Path, &theme.line(Role::Path), Layer::Solid, &path);
    }

    fn dots(&self, sheet: &mut Sheet) {
        let theme = sheet.job.theme;
        let mut dots = Shapes::new(Role::Point.name(), theme.area(Role::Point));
        for (index, node) in self.nodes.iter().enumerate().filter(|(index, _)| self.labels[*index].is_none()) {
            let diameter = theme.style(Role::Point).size.min(DOT * self.spacing(node.level)).max(theme.min_stroke);
            dots.push(curve::circle(self.layout.boxes[index].center(), diameter / 2.0), None);
        }
        sheet.job.miss(NODES, dots.len());
        sheet.add(dots, Layer::Solid);
    }

    fn names(&self, sheet: &mut Sheet, sequence: Sequence) -> Result<()> {
        let (job, theme) = (sheet.job, sheet.job.theme);
        let mut order: Vec<usize> = (0..self.nodes.len()).collect();
        order.sort_by_key(|&index| &self.nodes[index].row);
        for index in order {
            let (node, own) = (&self.nodes[index], self.layout.boxes[index]);
            let (Some(mut label), [reached, plain]) = (self.labels[index].cloned(), self.steps_of(node, sequence))
            else {
                continue;
            };
            if node.ends_path {
                sheet.during(reached, |sheet| frame(sheet, own, label.size));
            } else if node.is_on_path && sequence.unfolds() {
                let around = Rect::from_center_size(own.center(), label.ink()).inset(HALO * label.size);
                sheet.during(sequence.at(node.level), |sheet| frame(sheet, around, label.size));
            }
            if node.limit.is_none() {
                let data = || json!({"value": node.entry.to_json(), "row": node.row.to_string()});
                label = label.standing_for("node", job.data(Detail::Data, data)?);
            }
            // A node has one place, so it comes even before the user's labels.
            let label = label.at([Position::on(own.center())]).ranked(i32::MIN).needed(NODES);
            let colour = label.colour.map(|colour| theme.style(Role::Path).stroke.unwrap_or(colour));
            for (steps, colour) in
                [(reached, colour), (plain, label.colour)].into_iter().filter(|own| own.0 != Steps::NONE)
            {
                sheet.label(label.clone().coloured(colour).during(steps));
            }
        }
        Ok(())
    }

    fn bounds(&self, sheet: &mut Sheet) {
        let (root, theme) = (self.layout.boxes[0], sheet.job.theme);
        for (label, own) in self.bounds.iter().zip(self.layout.bounds.into_iter().flatten()) {
            let inward = Vec2::new((root.center().x - own.center().x).signum(), 0.0);
            let gap = inward * (BESIDE * label.size);
            let (from, to) = (rim(own, inward) + gap, rim(root, -inward) - gap);
            sheet.draw(Role::Leader, bound_line(theme), Layer::Faint, [curve::line(from, to)]);
            sheet.label(label.clone().at([Position::on(own.center())]).ranked(i32::MIN));
        }
    }

    /// The user's labels, and the counts of skipped rows.
    fn side_labels(&self, sheet: &mut Sheet, annotations: &[&Annotation], sequence: Sequence) -> Result<()> {
        let (job, [onward, across]) = (sheet.job, self.axes());
        let em = job.theme.text_size(Role::Label);
        for (index, node) in self.nodes.iter().enumerate() {
            let (own, [reached, plain]) = (self.layout.boxes[index], self.steps_of(node, sequence));
            let is_left = node.parent.is_some_and(|parent| self.nodes[parent].children[0] == Some(index));
            let outward = if is_left { -across } else { across };
            let mut ways = [outward, -outward, onward];
            // Past a leaf a label can't be taken for its neighbour's.
            ways.rotate_right(usize::from(node.children == [None; 2]));
            for &annotation in &node.annotations {
                sheet.label(
                    job.written(annotations[annotation])?
                        .during(reached | plain)
                        .of(Target::Text(own, ways.into()), job.theme),
                );
            }
            let skipped = node.skipped.as_ref().filter(|_| node.limit.is_none());
            if let (Some(count), Some([from, to])) = (skipped, self.edge_to(index, em)) {
                let label = job.label(Role::Detail, &format!("${}$ rows", tex::integer(count)))?;
                let positions = [-outward, outward].map(|way| Position::beside(from.midpoint(to), way * em));
                sheet.label(label.at(positions).allowing_leader().needed(COUNTS).during(reached | plain));
            }
        }
        Ok(())
    }
}

/// The tint and the line round a node that a path has come to.
fn frame(sheet: &mut Sheet, own: Rect, em: f64) {
    let theme = sheet.job.theme;
    let mut paint = theme.wash(Role::Fan, Role::Path);
    paint.stroke = theme.paint_within(Role::Path, FRAME * theme.style(Role::Path).width).stroke;
    let inner = own.inset(-paint.reach().min(HALO * em / 2.0));
    sheet.draw(Role::Fan, paint, Layer::Ground, [inner.to_rounded_rect(HALO * em).to_path(curve::TOLERANCE)]);
    sheet.cover(own);
}

/// The middle of the side of a box that faces along an axis.
fn rim(own: Rect, way: Vec2) -> Point {
    own.center() + Vec2::new(way.x * own.width(), way.y * own.height()) / 2.0
}

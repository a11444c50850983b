//! Lays out a river from left to right, with the length that each face and each branch needs.
//!
//! One that is too long for the page winds back and forth in rows. It stays one line, with its positive side on its
//! left.

use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

use kurbo::{BezPath, Point, Rect, Size, Vec2};

use super::Ribbon;
use super::content::Face;
use super::course::{Course, joined, sideways};
use super::placed_branch::{PlacedBranch, Rows};
use super::skeleton::{Lake, Parts, Skeleton, SpineCourse, scale};
use super::spine::FaceSpan;
use crate::arithmetic::runs::Turn;
use crate::geometry::curve::{self, arc_to};

/// In ems: the dots with which a river runs on, the least width of a lake beyond its shores, the space between the
/// tips of two rows, the radius of a bend's corners, and the space round the tips on a tinted side.
const ONWARD: f64 = 1.7;
const LAKE: f64 = 1.6;
const BETWEEN_ROWS: f64 = 1.3;
const CORNER: f64 = 1.2;
const MARGIN: f64 = 0.55;
/// The number of the face beyond the last branch stands at most so many ems from its stem and from the river.
const OUTER_NUMBER: f64 = 1.6;
/// A short river is enlarged at most this much. Beyond that it is only made longer.
const LARGEST: f64 = 1.7;
/// How much wider than it must be a branch is drawn, where its row has the room.
const ROOMIEST: f64 = 1.4;
/// How much taller, where the figure stays under this share of the page's height.
const TALLEST: (f64, f64) = (1.45, 0.8);

struct River<'a> {
    parts: &'a Parts<'a>,
    branches: Vec<PlacedBranch>,
    /// The distance of each ● from the first.
    places: Vec<f64>,
}

struct Row {
    vertices: Range<usize>,
    /// The lengths before its first ● and after its last.
    head: f64,
    tail: f64,
    length: f64,
    /// How far it reaches on each side.
    reach: [f64; 2],
}

/// A row on the page.
struct PlacedRow {
    start: Point,
    heading: Vec2,
    /// The factor by which it is stretched.
    factor: f64,
    range: [f64; 2],
}

pub(super) fn arrange(parts: &Parts) -> Skeleton {
    let Parts { spine, shapes, .. } = parts;
    let tops = parts.level_tops(|branch| shapes[branch].depth);
    let branches: Vec<PlacedBranch> = shapes
        .iter()
        .zip(tops)
        .map(|(shape, top)| PlacedBranch::new(shape, Rows::Straight, shape.raised(top)))
        .collect();
    let need = |span: &FaceSpan| {
        span.overhang(|branch| branches[branch].reach()).max(span.room.width + parts.stem_tags(span.between))
    };
    let mut places = vec![0.0];
    spine.space(|link| link.least, need).iter().for_each(|length| places.push(places[places.len() - 1] + length));
    let mut river = River { parts, branches, places };
    let count = river.best_count();
    river.lift(count);
    let rows = river.rows(count);
    river.assemble(&rows)
}

impl River<'_> {
    fn em(&self, ems: f64) -> f64 {
        ems * self.parts.room.em
    }

    /// The fewest rows that fit the page or, if none do, those that come nearest.
    fn best_count(&self) -> usize {
        let mut best = (f64::MIN, 1);
        for count in 1..=self.places.len().div_ceil(2) {
            let size = self.size(&self.rows(count));
            if scale(size, self.parts.page) > best.0 {
                best = (scale(size, self.parts.page), count);
            }
            if best.0 >= 1.0 || size.height * best.0 > self.parts.page.height {
                break;
            }
        }
        best.1
    }

    /// Makes the branches taller, if the page has height to spare.
    fn lift(&mut self, rows: usize) {
        let (size, page) = (self.size(&self.rows(rows)), self.parts.page);
        let spare = TALLEST.1 * page.height / (size.height * scale(size, page).min(LARGEST));
        let factor = spare.clamp(1.0, TALLEST.0);
        self.branches
            .iter_mut()
            .zip(self.parts.shapes)
            .for_each(|(placed, shape)| placed.heights = shape.raised(factor * placed.height()));
    }

    /// Rows of about equal length.
    fn rows(&self, count: usize) -> Vec<Row> {
        let length = self.places[self.places.len() - 1];
        let start = |row: usize| {
            let even = length * row as f64 / count as f64;
            let miss = |&start: &usize| ((self.places[start - 1] + self.places[start]) / 2.0 - even).abs();
            let next = self.places.partition_point(|&place| place < even);
            let near = (next.max(2) - 1..self.places.len().min(next + 2)).filter(|start| self.may_bend(start - 1));
            near.min_by(|a, b| miss(a).total_cmp(&miss(b)))
        };
        let mut starts: Vec<usize> =
            [0].into_iter().chain((1..count).filter_map(start)).chain([self.places.len()]).collect();
        starts.sort_unstable();
        starts.dedup();
        starts.windows(2).map(|ends| self.row(ends[0]..ends[1])).collect()
    }

    /// Round a bend, the base edge or a gap would be far longer than it is.
    fn may_bend(&self, link: usize) -> bool {
        let Ribbon { tree, marks, .. } = self.parts.ribbon;
        let is_plain = |node: usize| tree.nodes[node].gap.is_none() && marks.base.is_none_or(|base| base.node != node);
        self.parts.spine.links[link].owners.into_iter().flatten().all(is_plain)
    }

    fn row(&self, vertices: Range<usize>) -> Row {
        let (spine, (first, last)) = (self.parts.spine, (vertices.start, vertices.end - 1));
        let (mut head, mut tail, mut reach) = (0.0_f64, 0.0_f64, spine.bands.map(|band| band.depth));
        for (branch, placed) in spine.branches.iter().zip(&self.branches).filter(|own| vertices.contains(&own.0.vertex))
        {
            let (side, place) = (branch.side as usize, self.places[branch.vertex]);
            head = head.max(placed.reach()[side] - (place - self.places[first]));
            tail = tail.max(placed.reach()[1 - side] - (self.places[last] - place));
            reach[side] = reach[side].max(placed.height());
        }
        head = if first == 0 { self.end(first, head) } else { head + self.em(MARGIN) };
        tail = if vertices.end == self.places.len() { self.end(last, tail) } else { self.before_bend(last, tail) };
        let length = head + self.places[last] - self.places[first] + tail;
        Row { vertices, head, tail, length, reach: reach.map(|reach| reach.max(self.em(CORNER)) + self.em(MARGIN)) }
    }

    /// The length that is needed beyond the ● at one end of the river, if branches reach `overhang` past it.
    fn end(&self, vertex: usize, overhang: f64) -> f64 {
        match self.parts.spine.vertices[vertex].branches {
            [Some(_), Some(_)] => (overhang + self.em(LAKE)).max(self.parts.corner.width),
            _ => overhang.max(self.em(ONWARD)),
        }
    }

    /// The length of a link before it turns into a bend, which must hold its ○ and its labels.
    fn before_bend(&self, link: usize, overhang: f64) -> f64 {
        let spine = self.parts.spine;
        let faces = spine.spans.iter().filter(|span| span.links.contains(&link));
        let number = |span: &FaceSpan| span.room.width + self.parts.stem_tags(span.between);
        let labels = faces.map(number).fold(spine.links[link].least, f64::max);
        labels.max(overhang + self.em(MARGIN)).max(2.0 * self.em(CORNER))
    }

    /// The width of the tint round the outside of the bends on the right.
    fn outer_margin(&self, rows: &[Row]) -> f64 {
        let lane = self.parts.spine.links.iter().map(|link| link.lane).fold(0.0, f64::max);
        if rows.len() > 1 { self.em(MARGIN) + lane } else { 0.0 }
    }

    fn size(&self, rows: &[Row]) -> Size {
        let width = rows.iter().map(|row| row.length).fold(0.0, f64::max) + self.outer_margin(rows);
        let between = (self.em(BETWEEN_ROWS) - 2.0 * self.em(MARGIN)) * (rows.len() - 1) as f64;
        Size::new(width, rows.iter().flat_map(|row| row.reach).sum::<f64>() + between)
    }

    /// Where the rows lie, each stretched to a width.
    fn placed_rows(&self, rows: &[Row], width: f64) -> Vec<PlacedRow> {
        let mut top = 0.0;
        let reach = |(index, row): (usize, &Row)| {
            let (is_back, above) = (index % 2 == 1, row.reach[index % 2]);
            let range = [top, top + row.reach[0] + row.reach[1]];
            top = range[1] + self.em(BETWEEN_ROWS) - 2.0 * self.em(MARGIN);
            let (x, heading) = if is_back { (width, -1.0) } else { (0.0, 1.0) };
            let start = Point::new(x, range[0] + above);
            PlacedRow { start, heading: Vec2::new(heading, 0.0), factor: width / row.length, range }
        };
        rows.iter().enumerate().map(reach).collect()
    }

    fn assemble(mut self, rows: &[Row]) -> Skeleton {
        let (spine, size) = (self.parts.spine, self.size(rows));
        let whole = self.parts.page.width / scale(size, self.parts.page).min(LARGEST);
        let width = whole - self.outer_margin(rows);
        let placed_rows = self.placed_rows(rows, width);
        let bounds = Rect::new(0.0, 0.0, whole, size.height);
        let mut skeleton = Skeleton { bounds, bends: rows.len() - 1, ..Skeleton::default() };
        let mut points = Vec::new();
        for (row, reach) in rows.iter().zip(&placed_rows) {
            for vertex in row.vertices.clone() {
                let along = row.head + self.places[vertex] - self.places[row.vertices.start];
                points.push(reach.start + reach.heading * (along * reach.factor));
                for (side, branch) in Turn::BOTH.into_iter().zip(spine.vertices[vertex].branches) {
                    let Some(placed) = branch.map(|branch| &mut self.branches[branch]) else { continue };
                    (placed.root, placed.heading) = (points[vertex], sideways(reach.heading, side));
                    placed.widening = reach.factor.min(ROOMIEST);
                }
            }
        }
        skeleton.spine_courses = points
            .windows(2)
            .map(|ends| SpineCourse { labelled: Course::Line(ends[0], ends[1]), bend: None })
            .collect();
        for (row, reach) in rows.iter().zip(&placed_rows).take(rows.len() - 1) {
            let link = row.vertices.end - 1;
            let end = points[link] + reach.heading * (row.tail * reach.factor);
            skeleton.spine_courses[link] = self.bend(points[link], end, points[link + 1]);
        }
        let last = &placed_rows[rows.len() - 1];
        let ends = [placed_rows[0].start, Point::new(if last.heading.x > 0.0 { whole } else { 0.0 }, last.start.y)];
        self.finish_end(&mut skeleton, 0, [points[0], ends[0]], placed_rows[0].range);
        self.finish_end(&mut skeleton, points.len() - 1, [points[points.len() - 1], ends[1]], last.range);
        skeleton.left_side = left_side(&skeleton, ends);
        Skeleton { branches: self.branches, ..skeleton }
    }

    /// The link from a row's last ●, round the row's end, to the first ● of the next.
    fn bend(&self, from: Point, end: Point, to: Point) -> SpineCourse {
        let (heading, middle) = (curve::unit(end - from), from.midpoint(end));
        let radius = self.em(CORNER).min((to.x - end.x).abs());
        let (foot, down) = (Point::new(end.x, to.y), Vec2::new(0.0, radius));
        let mut rest = curve::line(middle, end - heading * radius);
        arc_to(&mut rest, end - heading * radius, end + down, heading.x * FRAC_PI_2);
        rest.line_to(foot - down);
        arc_to(&mut rest, foot - down, foot - heading * radius, heading.x * FRAC_PI_2);
        rest.line_to(to);
        let whole = Course::Halves(Box::new([curve::line(from, middle), rest]));
        SpineCourse { labelled: Course::Line(from, end), bend: Some(whole) }
    }

    /// Adds a lake, or the dots that show that the river goes on, from a ● to the side of the figure.
    fn finish_end(&self, skeleton: &mut Skeleton, vertex: usize, [from, to]: [Point; 2], range: [f64; 2]) {
        let vertex = self.parts.spine.vertices[vertex];
        let [Some(left), Some(right)] = vertex.branches else {
            let branch = vertex.branches.into_iter().flatten().map(|branch| &self.branches[branch]);
            let (along, band) = (curve::unit(to - from), self.em(OUTER_NUMBER).min(from.distance(to) / 2.0));
            let places =
                branch.map(|placed| from + along * band + placed.heading * (placed.heights[1] / 2.0).min(band));
            skeleton.outer_faces.extend(places.map(|at| (Face::Ahead(vertex.node), at)));
            return skeleton.onward.push(Course::Line(from, to));
        };
        let shores = if vertex.is_forward { [left, right] } else { [right, left] };
        // Two lakes on one side of the figure keep apart.
        let is_outer = |y: f64| y <= skeleton.bounds.y0 || y >= skeleton.bounds.y1 - curve::TOLERANCE;
        let inset = |y: f64| if is_outer(y) { 0.0 } else { self.em(MARGIN) };
        let range = [range[0] + inset(range[0]), range[1] - inset(range[1])];
        skeleton.lakes.push(Lake { shores, edge: to.x, range });
        skeleton.corners.push((Face::Ahead(vertex.node), from.midpoint(to)));
    }
}

/// The river from side to side, and back round the top of the figure.
fn left_side(skeleton: &Skeleton, [start, end]: [Point; 2]) -> BezPath {
    let Rect { x0, y0, x1, y1 } = skeleton.bounds;
    let river = skeleton.spine_courses.iter().map(|course| course.whole().part(0.0, 1.0, 1.0));
    let mut outline = joined([curve::line(start, start)].into_iter().chain(river));
    let way_back = if skeleton.bends % 2 == 1 { [(x0, y1), (x1, y1)] } else { [(x1, end.y), (x1, y0)] };
    [(end.x, end.y)].into_iter().chain(way_back).chain([(x1, y0), (x0, y0)]).for_each(|corner| outline.line_to(corner));
    outline.close_path();
    outline
}

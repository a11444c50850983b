//! A coarse bitmap of what is taken. It errs only towards "taken", and its cost does not grow with what it holds.

use infomod_canvas::{Shapes, Steps};
use kurbo::{Affine, PathEl, Point, Rect, Size, Vec2};

use crate::geometry::clip;
use crate::geometry::curve::{times, unit};

/// The side of a cell in points, unless the page is so large that there would be more than `MOST` to a side.
const CELL: f64 = 0.25;
const MOST: f64 = 8192.0;
/// About how many cells wide a thin line is traced.
const THIN_LINE: f64 = 4.0;

/// A rectangle at any angle, on some steps.
#[derive(Clone, Copy, Debug)]
pub(super) struct RotatedBox {
    pub centre: Point,
    pub half: Vec2,
    pub along: Vec2,
    pub steps: Steps,
}

impl RotatedBox {
    pub fn upright_at(centre: Point, size: Size, steps: Steps) -> Self {
        Self { centre, half: size.to_vec2() / 2.0, along: Vec2::new(1.0, 0.0), steps }
    }

    /// The box round a line.
    pub fn over(from: Point, to: Point, reach: f64, steps: Steps) -> Self {
        Self {
            centre: from.midpoint(to),
            half: Vec2::new(from.distance(to) / 2.0 + reach, reach),
            along: unit(to - from),
            steps,
        }
    }

    pub fn padded(self, pad: f64) -> Self {
        Self { half: self.half + Vec2::new(pad, pad), ..self }
    }

    pub fn corners(&self) -> [Point; 4] {
        let corner = |(x, y): (f64, f64)| self.centre + times(Vec2::new(x * self.half.x, y * self.half.y), self.along);
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(corner)
    }

    /// From the page to where the box is upright, round the origin.
    pub fn upright(&self) -> Affine {
        let Vec2 { x, y } = self.along;
        Affine::new([x, -y, y, x, 0.0, 0.0]).pre_translate(-self.centre.to_vec2())
    }

    /// The box there.
    pub fn rect(&self) -> Rect {
        Rect::ZERO.inflate(self.half.x, self.half.y)
    }

    /// It errs only towards yes, and not at all for boxes at one angle.
    pub fn overlaps(&self, other: &Self) -> bool {
        let [a, b, c, d] = other.corners().map(|corner| self.upright() * corner);
        self.steps.meets(other.steps) && Rect::from_points(a, b).union_pt(c).union_pt(d).overlaps(self.rect())
    }

    pub fn distance(&self, from: Point) -> f64 {
        let at = self.upright() * from;
        clip::clamp(at, self.rect()).distance(at)
    }

    pub fn bounds(&self) -> Rect {
        let [a, b, c, d] = self.corners();
        Rect::from_points(a, b).union_pt(c).union_pt(d)
    }
}

pub(super) struct Mask {
    area: Rect,
    cell: f64,
    rows: usize,
    words: usize,
    /// A bitmap for each set of steps on which something is taken.
    planes: Vec<(Steps, Vec<u64>)>,
}

impl Mask {
    pub fn new(area: Rect) -> Self {
        // With whole corners, a trial has the cells that the page will have.
        let area = area.expand();
        let cell = CELL.max(area.size().max_side() / MOST);
        let (rows, words) = ((area.height() / cell) as usize + 1, (area.width() / cell) as usize / 64 + 1);
        Self { area, cell, rows, words, planes: Vec::new() }
    }

    /// The words and bits of every cell that a box touches.
    fn cells(&self, rect: &RotatedBox) -> impl Iterator<Item = (usize, u64)> + use<> {
        let corners = rect.corners().map(|corner| (corner - self.area.origin()) / self.cell);
        let (top, bottom) =
            corners.iter().fold((f64::MAX, f64::MIN), |(top, bottom), c| (top.min(c.y), bottom.max(c.y)));
        let words = self.words;
        (top as usize..self.rows.min((bottom + 1.0) as usize)).flat_map(move |row| {
            let (mut left, mut right) = (f64::MAX, f64::MIN);
            for (from, to) in [(0, 1), (1, 2), (2, 3), (3, 0)].map(|(from, to)| (corners[from], corners[to])) {
                let (low, high) = (from.y.min(to.y).max(row as f64), from.y.max(to.y).min(row as f64 + 1.0));
                if low <= high && from.y != to.y {
                    for x in [low, high].map(|y| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y)) {
                        (left, right) = (left.min(x), right.max(x));
                    }
                }
            }
            let (first, end) = (left as usize, ((right + 1.0) as usize).min(64 * words));
            (first / 64..end.div_ceil(64)).map(move |word| {
                let from = u64::MAX << first.saturating_sub(64 * word);
                (row * words + word, from & (u64::MAX >> (64 * (word + 1)).saturating_sub(end)))
            })
        })
    }

    /// The cells of one word that are taken on any of some steps.
    fn taken(&self, word: usize, steps: Steps) -> u64 {
        self.planes.iter().filter(|(own, _)| own.meets(steps)).fold(0, |all, (_, plane)| all | plane[word])
    }

    pub fn touches(&self, rect: &RotatedBox) -> bool {
        self.cells(rect).any(|(word, bits)| self.taken(word, rect.steps) & bits != 0)
    }

    /// About how long the thin lines in a box are together.
    pub fn length_in(&self, rect: &RotatedBox) -> f64 {
        let cells: u32 = self.cells(rect).map(|(word, bits)| (self.taken(word, rect.steps) & bits).count_ones()).sum();
        f64::from(cells) * self.cell / THIN_LINE
    }

    pub fn take(&mut self, rect: &RotatedBox) {
        let index = self.planes.iter().position(|(steps, _)| *steps == rect.steps).unwrap_or_else(|| {
            self.planes.push((rect.steps, vec![0; self.rows * self.words]));
            self.planes.len() - 1
        });
        let (cells, (_, plane)) = (self.cells(rect), &mut self.planes[index]);
        cells.for_each(|(word, bits)| plane[word] |= bits);
    }

    /// Takes the outline of every path.
    pub fn trace(&mut self, shapes: &Shapes) {
        let (reach, flatness) = (shapes.paint.reach(), self.cell / 2.0);
        for path in shapes.paths() {
            let hull = path.hull();
            if !hull.overlaps(self.area.inflate(reach, reach)) {
                continue;
            }
            if hull.size().max_side() < 6.0 * self.cell {
                self.take(&RotatedBox::upright_at(hull.center(), hull.size(), shapes.steps).padded(reach));
                continue;
            }
            let (mut start, mut pen) = (Point::ZERO, Point::ZERO);
            kurbo::flatten(path.elements(), flatness, |element| {
                let to = element.end_point().unwrap_or(start);
                match element {
                    PathEl::MoveTo(_) => start = to,
                    _ => self.take(&RotatedBox::over(pen, to, reach + flatness, shapes.steps)),
                }
                pen = to;
            });
        }
    }
}

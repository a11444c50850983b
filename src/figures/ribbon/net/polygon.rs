//! The polygon that a cut surface is drawn in, and the letters and arrows of its sides.

use std::f64::consts::{FRAC_PI_2, TAU};

use infomod_canvas::Shapes;
use kurbo::{BezPath, Line, Point, Vec2};
use serde_json::json;

use super::cut::{Cut, Side};
use crate::error::Result;
use crate::geometry::curve::{self, direction, times, unit};
use crate::sheet::{Detail, Job, Label, Layer, Need, Position, Sheet};
use crate::text::tex;
use crate::theme::Role;

const LETTERS: Need = Need { what: "the letters of the paired sides", remedy: "make the page wider" };
/// A side's share of the circle is the number of its ○ plus this, which keeps a torus near to a square.
const SPARE: f64 = 2.0;
/// In higher genus the sides curve inwards by this angle, as in the hyperbolic plane, which also shows the corners.
const SWEEP: f64 = 0.6;
/// Their corners are then narrow, so the ○ keep further from them, by this share of the usual way.
const CORNER: f64 = 0.4;
/// The space between a side's dots and its letter, in ems.
const BESIDE: f64 = 0.3;
/// An arrowhead takes at most this share of the way from a ○ to the next or to a corner, and has at least this share
/// of its size.
const HEAD_ROOM: f64 = 0.6;
const LEAST_HEAD: f64 = 0.45;

impl Cut {
    /// The angle by which the side over a chord turns.
    fn sweep(&self, chord: Line) -> f64 {
        if self.genus > 1 { -SWEEP * chord.p0.to_vec2().cross(chord.p1.to_vec2()).signum() } else { 0.0 }
    }

    /// How far along a side its points lie, counted from its corner: the odd ones are its ○.
    fn share(&self, side: &Side, index: usize) -> f64 {
        let (count, spare) = (2 * side.ends.len(), if self.genus > 1 { CORNER } else { 0.0 });
        if index < count { (index as f64 + spare) / (count as f64 + 2.0 * spare) } else { 1.0 }
    }

    /// The point at a share of that side, and the direction there.
    fn along(&self, chord: Line, share: f64) -> (Point, Vec2) {
        let (half, span) = (self.sweep(chord) / 2.0, chord.p1 - chord.p0);
        let length = if half == 0.0 { share } else { libm::sin(share * half) / libm::sin(half) };
        let turned = |angle: f64| times(span, direction(angle));
        (chord.p0 + turned((share - 1.0) * half) * length, unit(turned((2.0 * share - 1.0) * half)))
    }

    /// Points round a polygon in the unit circle, clockwise: each cut ○, and after it a corner or the point halfway to
    /// the next. Paired sides have one length, and the longest side is at the top.
    pub fn outline(&self) -> Vec<Vec2> {
        let weight = |side: &Side| side.ends.len() as f64 + SPARE;
        let step = TAU / self.sides.iter().map(weight).sum::<f64>();
        let top = (0..self.sides.len()).rev().max_by_key(|&side| self.sides[side].ends.len());
        let before = |top: usize| self.sides[..top].iter().map(weight).sum::<f64>() + weight(&self.sides[top]) / 2.0;
        let (mut angle, mut points) = (-FRAC_PI_2 - step * top.map_or(0.0, before), Vec::new());
        for side in &self.sides {
            let (from, count) = (direction(angle), 2 * side.ends.len());
            angle += step * weight(side);
            points.extend((1..=count).map(|index| {
                self.along(Line::new(from.to_point(), direction(angle).to_point()), self.share(side, index)).0.to_vec2()
            }));
        }
        points
    }

    /// Each side's chord in the direction of its arrow, in a circle of some radius. Gluing reverses the boundary.
    fn lines(&self, radius: f64) -> impl Iterator<Item = (&Side, Line)> {
        let outline = self.outline();
        self.sides.iter().map(move |side| {
            let corner = |end: usize| (outline[(2 * end + outline.len() - 1) % outline.len()] * radius).to_point();
            let line = Line::new(corner(side.ends.start), corner(side.ends.end));
            (side, if side.is_second { line.reversed() } else { line })
        })
    }

    /// The letter of each pair.
    pub fn letters(&self, job: Job) -> Result<Vec<Label>> {
        let letter = |pair: usize| {
            let label = job.math(Role::Label, &tex::letter(pair))?;
            Ok(label.needed(LETTERS).ranked(-1).shrinking_to(job.theme.text_size(Role::Detail)))
        };
        (0..self.sides.len() / 2).map(letter).collect()
    }

    /// Those letters outside their sides, beyond dots of some size. Each is at the arrowhead, since at a ○ it would seem to name that.
    pub fn labels(&self, letters: &[Label], radius: f64, dot: f64) -> Vec<Label> {
        let label = |(side, line): (&Side, Line)| {
            let (letter, (at, heading)) = (&letters[side.pair], self.along(line, self.head(side).0));
            let out = heading.turn_90() * heading.cross(at.to_vec2()).signum();
            let away = |rows: f64| out * (dot / 2.0 + (BESIDE + rows) * letter.size);
            letter.clone().at([0.0, 0.6, 1.2].map(|rows| Position::beside(at, away(rows))))
        };
        self.lines(radius).map(label).collect()
    }

    /// The share of a side at which its arrowhead stands, as near to the middle as its ○ allow, and the share that is free there.
    fn head(&self, side: &Side) -> (f64, f64) {
        match side.ends.len() {
            1 => (0.74, 0.5),
            count => (self.share(side, 2 * count.div_ceil(2)), 1.0 / count as f64),
        }
    }

    /// The sides, each with its arrowhead.
    pub fn draw(&self, sheet: &mut Sheet, radius: f64) -> Result<()> {
        let (job, size) = (sheet.job, sheet.job.theme.style(Role::Cut).size);
        let (paint, mut heads) = (job.theme.line(Role::Cut), Vec::new());
        let mut sides = Shapes::new(Role::Cut.name(), paint.clone());
        for (side, line) in self.lines(radius) {
            let data = job.data(Detail::Data, || json!({"pair": (side.pair + 1).to_string()}))?;
            let mut path = BezPath::new();
            path.move_to(line.p0);
            curve::arc_to(&mut path, line.p0, line.p1, self.sweep(line));
            sides.push(path, data);
            let (share, room) = self.head(side);
            let length = (HEAD_ROOM * room * line.length()).clamp(LEAST_HEAD * size, size);
            let (at, heading) = self.along(line, share);
            heads.push(curve::arrowhead(at, heading, length));
        }
        sheet.add(sides, Layer::Solid);
        sheet.arrows(&paint, heads);
        Ok(())
    }
}

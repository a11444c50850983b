//! Paints one row of a strip, with its upper side on y = 0.

use std::collections::HashMap;

use infomod_canvas::{Paint, Shapes, Steps};
use kurbo::{Point, Rect, Vec2};
use serde_json::json;

use super::fan::{DrawnFan, Vertex};
use super::layout::{ONWARD, Row};
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::geometry::curve;
use crate::sheet::{Detail, Layer, Need, Position, Sheet, Target, When};
use crate::theme::Role;

const CONVERGENTS: Need = Need { what: "the convergents and their quotients", remedy: "make the page wider" };
/// How far a fraction stands from its side of the strip, in ems.
pub(super) const STAND_OFF: f64 = 0.5;
/// Where a quotient that no triangle holds may stand, as shares of the way from the pivot to the rim, the best first.
const QUOTIENT_AT: [f64; 3] = [0.66, 0.78, 0.86];

pub(super) struct Painter<'a, 'b> {
    pub sheet: &'a mut Sheet<'b>,
    /// Of the strip, without its labels.
    pub height: f64,
    /// The time of each fan, by its index.
    pub time: &'a dyn Fn(usize) -> When,
    /// Of each vertex so far, the box of its fraction or else its point, the way out of the strip from there, and its steps.
    pub vertices: HashMap<Cusp, (Rect, Vec2, Steps)>,
}

impl Painter<'_, '_> {
    /// `goes_on` says whether the strip continues before the row, and after it.
    pub fn row(&mut self, row: &Row, goes_on: [bool; 2]) -> Result<()> {
        let first = &row.fans[0];
        let side = |corner: usize| if (first.fan.index + corner) % 2 == 1 { 0.0 } else { self.height };
        let corners: Vec<Point> = row.corners.iter().enumerate().map(|(at, &x)| Point::new(x, side(at))).collect();
        for (fan, own) in row.fans.iter().zip(corners.windows(3)) {
            self.fan(fan, [own[0], own[1], own[2]])?;
        }
        let times = Vec::from_iter([first, first].into_iter().chain(&row.fans).map(|own| (self.time)(own.fan.index)));
        // Before a whole part, 0/1 is no convergent.
        let start = usize::from(first.fan.index == 0);
        if start == 1 {
            let side = curve::line(corners[0], corners[1]);
            self.sheet.during(times[0], |sheet| sheet.stroke(Role::Axis, Layer::Solid, [side]));
            self.name(first.rim[0].0, corners[0], times[0], false);
        }
        let ends = row.fans.iter().map(|fan| fan.rim[fan.rim.len() - 1].0);
        let vertices = [first.rim[0].0, &first.fan.pivot].into_iter().chain(ends);
        let zigzag = vertices.zip(&corners).zip(&times).map(|((vertex, at), when)| (vertex, *at, *when));
        self.zigzag(&Vec::from_iter(zigzag.skip(start)));
        for ((start, sign), _) in
            [(0, -1.0), (corners.len() - 2, 1.0)].into_iter().zip(goes_on).filter(|(_, does)| *does)
        {
            self.onward(&corners[start..start + 2], sign, times[start + 1]);
        }
        Ok(())
    }

    /// A strip of no triangles: the edge from 1/0 to 0/1.
    pub fn edge(&mut self, [top, bottom]: &[Vertex; 2], goes_on: bool) {
        let ends = [Point::ZERO, Point::new(0.0, self.height)];
        self.zigzag(&[(top, ends[0], When::ALWAYS), (bottom, ends[1], When::ALWAYS)]);
        if goes_on {
            self.onward(&ends, 1.0, When::ALWAYS);
        }
    }

    fn fan(&mut self, shown: &DrawnFan, corners @ [start, pivot, end]: [Point; 3]) -> Result<()> {
        let when = (self.time)(shown.fan.index);
        let rim: Vec<(&Vertex, Point)> = shown.rim.iter().map(|&(vertex, at)| (vertex, start.lerp(end, at))).collect();
        self.sheet.during(when, |sheet| triangles(sheet, shown, &rim, corners))?;
        for &(vertex, at) in &rim[1..rim.len() - 1] {
            self.vertices.insert(vertex.cusp.clone(), (Rect::from_points(at, at), self.outward(at), when.steps));
            if shown.is_named {
                self.name(vertex, at, when, false);
            }
        }
        // On an edge it would seem to name that, so it stands in the triangle nearest the middle that has room.
        let (middle, theme) = (start.midpoint(end), self.sheet.job.theme);
        let mut sides = Vec::from_iter(rim.windows(2).map(|side| [side[0].1, side[1].1]));
        sides.sort_by_key(|[from, to]| from.midpoint(*to).distance(middle).round() as i64);
        let inside = |[from, to]: [Point; 2]| {
            shown.fan.quotient.clone().of(Target::Region(curve::polygon([pivot, from, to]), None), theme)
        };
        let held = sides.into_iter().map(inside).find(|own| !own.positions.is_empty());
        let across = QUOTIENT_AT.map(|share| Position::on(pivot.lerp(middle, share)));
        let label = held.unwrap_or_else(|| shown.fan.quotient.clone().at(across));
        self.sheet.label(label.needed(CONVERGENTS).during(when));
        Ok(())
    }

    fn zigzag(&mut self, corners: &[(&Vertex, Point, When)]) {
        let theme = self.sheet.job.theme;
        let style = theme.style(Role::Path);
        let lines = Vec::from_iter(corners.windows(2).map(|pair| (pair[1].2, curve::line(pair[0].1, pair[1].1))));
        let dots = Vec::from_iter(corners.iter().map(|&(_, at, when)| (when, curve::circle(at, style.size / 2.0))));
        self.sheet.on_top(|sheet| {
            sheet.draw_timed(Role::Path, &theme.line(Role::Path), Layer::Solid, &lines);
            sheet.draw_timed(Role::Point, &Paint::new(style.stroke, None), Layer::Solid, &dots);
        });
        corners.iter().for_each(|&(vertex, at, when)| self.name(vertex, at, when, true));
    }

    fn outward(&self, at: Point) -> Vec2 {
        Vec2::new(0.0, if at.y < self.height / 2.0 { -1.0 } else { 1.0 })
    }

    fn name(&mut self, vertex: &Vertex, at: Point, when: When, is_convergent: bool) {
        let (theme, outward, ink) = (self.sheet.job.theme, self.outward(at), vertex.label.ink());
        let position = Position::beside(at, outward * (STAND_OFF * theme.text_size(Role::Label)));
        self.vertices
            .insert(vertex.cusp.clone(), (Rect::from_center_size(position.centre(ink), ink), outward, when.steps));
        let label = vertex.label.clone().at([position]).during(when);
        let colour = label.colour.map(|colour| theme.style(Role::Path).stroke.unwrap_or(colour));
        // A convergent has one position, so it comes even before the user's labels.
        self.sheet.label(if is_convergent {
            label.coloured(colour).ranked(i32::MIN).needed(CONVERGENTS)
        } else {
            label.ranked(1)
        });
    }

    /// Dots that continue both sides of the strip from the ends of an edge.
    fn onward(&mut self, ends: &[Point], sign: f64, when: When) {
        let reach = Vec2::new(sign * ONWARD * self.sheet.job.theme.text_size(Role::Label), 0.0);
        self.sheet
            .during(when, |sheet| sheet.ellipses(Role::Axis, ends.iter().map(|&end| curve::line(end, end + reach))));
    }
}

/// The areas and the lines of a fan, whose corners are the start of its rim, its pivot and the end.
fn triangles(
    sheet: &mut Sheet,
    shown: &DrawnFan,
    rim: &[(&Vertex, Point)],
    corners @ [_, pivot, _]: [Point; 3],
) -> Result<()> {
    let (job, is_tinted) = (sheet.job, shown.fan.index % 2 == 1);
    let paint = if is_tinted { job.theme.wash(Role::Fan, Role::Path) } else { Paint::new(None, None) };
    if is_tinted {
        sheet.draw(Role::Fan, paint.clone(), Layer::Ground, [curve::polygon(corners)]);
    }
    let (mut triangles, mut sides) = (Shapes::new("triangle", paint), Vec::new());
    for (step, pair) in rim.windows(2).enumerate() {
        let [(before, from), (after, to)] = [pair[0], pair[1]];
        if shown.gap == Some(step) {
            sheet.ellipses(Role::Axis, [curve::line(from, to)]);
            continue;
        }
        let vertices = || json!({"vertices": ([&shown.fan.pivot, before, after].map(|own| own.cusp.to_string()))});
        triangles.push(curve::polygon([pivot, from, to]), job.data(Detail::Data, vertices)?);
        sides.push(curve::line(from, to));
    }
    sheet.add(triangles, Layer::Ground);
    sheet.stroke(Role::Farey, Layer::Faint, rim[1..rim.len() - 1].iter().map(|&(_, at)| curve::line(pivot, at)));
    sheet.on_top(|sheet| sheet.stroke(Role::Axis, Layer::Solid, sides));
    Ok(())
}

//! The sides of a domain. Those of a pair share a colour.

use std::collections::BTreeMap;

use infomod_canvas::{Colour, Data, Paint, Shapes};
use kurbo::{BezPath, Point, Vec2};
use serde_json::json;

use super::Domain;
use crate::error::Result;
use crate::figures::plane::share::Share;
use crate::geometry::{Projection, curve};
use crate::sheet::{Detail, Job, Layer, Sheet};
use crate::theme::{Role, Style, Theme, contrast, mix};

/// A side is at least so many times as long as wide, and widths are multiples of this many points.
const SLENDER: f64 = 12.0;
const WIDTH_STEP: f64 = 0.1;
/// A line with less contrast to the page than this is deepened.
const LEAST_CONTRAST: f64 = 0.7;
/// The role of the bar between two sides, its length in their widths, and their least length in its lengths.
const JOINT: &str = "joint";
const TICK: f64 = 3.6;
const TICK_ROOM: f64 = 2.0;
/// Sides turn by a multiple of 60°, so the cosine of a turn is over this only if there is none.
const STRAIGHT: f64 = 0.75;
/// Every second time that the pairs go round the palette, its colours come this much nearer to that of text.
const DARKER: f64 = 0.42;

/// The colour of each pair: the role's own, or else one of the palette or that of text.
fn colours(theme: &Theme, has_palette: bool, pairs: usize) -> Vec<Colour> {
    let (page, text) = (theme.page(), theme.style(Role::Label).fill);
    let of_pair = |pair: usize| {
        let (own, round) = (theme.palette[pair % theme.palette.len()], pair / theme.palette.len());
        // From the third round on, each is blended with another of the palette.
        let own = if round < 2 { own } else { mix(own, theme.palette[(pair + round / 2) % theme.palette.len()], 0.45) };
        let firm = if contrast(own, page) < LEAST_CONTRAST { theme.deepened(own) } else { own };
        mix(firm, text.unwrap_or(firm), DARKER * (round % 2) as f64)
    };
    let plain = theme.style(Role::Side).stroke.or(text.filter(|_| !has_palette));
    (0..pairs).map(|pair| plain.unwrap_or_else(|| of_pair(pair))).collect()
}

/// The line of a side, which is finer the shorter that is.
fn line(theme: &Theme, colour: Colour, length: f64) -> Paint {
    let style = Style { fill: None, stroke: Some(colour), ..theme.style(Role::Side).clone() };
    let widest = (length / SLENDER / WIDTH_STEP).round() * WIDTH_STEP;
    style.paint_at(style.width.min(widest).max(theme.min_stroke))
}

pub(super) fn bar(theme: &Theme, at: Point, heading: Vec2) -> BezPath {
    let half = heading.turn_90() * (TICK * theme.style(Role::Side).width / 2.0);
    curve::line(at - half, at + half)
}

impl Domain<'_> {
    /// Where the cosets have the palette's colours, the sides do without.
    pub(super) fn draw_sides(
        &self,
        sheet: &mut Sheet,
        view: &Projection,
        lines: &[BezPath],
        share: Share,
    ) -> Result<()> {
        let (job, theme) = (sheet.job, sheet.job.theme);
        let colours = colours(theme, self.settings.has_pairings && self.colours.is_none(), self.pairs.len());
        let (mut runs, mut open) = (BTreeMap::new(), Shapes::new(Role::Side.name(), theme.line(Role::Open)));
        for (pair, sides) in self.pairs.iter().enumerate() {
            for &side in sides {
                let paint = line(theme, colours[pair], curve::length(&lines[side]));
                let look = paint.stroke.as_ref().map(|stroke| (stroke.width.to_bits(), stroke.colour.0));
                let run = runs.entry(look).or_insert_with(|| Shapes::new(Role::Side.name(), paint));
                run.push(&lines[side], self.describe(job, side, Some(pair))?);
            }
        }
        for side in (0..lines.len()).filter(|side| self.corners[*side].gluing.is_none()) {
            open.push(&lines[side], self.describe(job, side, None)?);
        }
        [open].into_iter().chain(runs.into_values()).for_each(|run| sheet.add(run, Layer::Solid));
        if self.settings.has_pairings {
            self.part_sides(sheet, view, lines);
            let inks = Vec::from_iter(colours.iter().map(|colour| (*colour, line(theme, *colour, f64::MAX))));
            self.mark_pairs(sheet, view, lines, &inks, share)?;
        }
        Ok(())
    }

    /// Where two sides meet in an ordinary point and lie on one line: the second side, that point and their direction.
    pub(super) fn joints(&self, view: &Projection, lines: &[BezPath]) -> Vec<(usize, Point, Vec2)> {
        let joint = |side: usize| {
            let ((_, before), (_, after)) =
                curve::along(&lines[side - 1], 0.99).zip(curve::along(&lines[side], 0.01))?;
            view.visible(&self.sites[side]).filter(|_| before.dot(after) > STRAIGHT).map(|at| (side, at, after))
        };
        let ordinary =
            (1..lines.len()).filter(|side| self.corners[*side].order.is_none() && !self.sites[*side].is_ideal());
        ordinary.filter_map(joint).collect()
    }

    /// Sets a bar at each of those, since in grey the sides would run together.
    fn part_sides(&self, sheet: &mut Sheet, view: &Projection, lines: &[BezPath]) {
        let (theme, mut bars) = (sheet.job.theme, Shapes::new(JOINT, sheet.job.theme.line(Role::Axis)));
        for (side, at, heading) in self.joints(view, lines) {
            if lines[side - 1..=side]
                .iter()
                .all(|line| curve::length(line) >= TICK_ROOM * TICK * theme.style(Role::Side).width)
            {
                bars.push(bar(theme, at, heading), None);
            }
        }
        sheet.add(bars, Layer::Solid);
    }

    fn describe(&self, job: Job, side: usize, pair: Option<usize>) -> Result<Option<Data>> {
        let [from, to] = self.ends(side).map(|end| &self.corners[end]);
        job.data(Detail::Data, || {
            let matrix = from.gluing.as_ref().map(|gluing| gluing.matrix.to_json());
            let pair = pair.map(|pair| (pair + 1).to_string());
            json!({"from": from.at.to_string(), "to": to.at.to_string(), "pair": pair, "matrix": matrix})
        })
    }
}

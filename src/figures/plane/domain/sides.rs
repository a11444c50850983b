//! The sides of a domain. Those of a pair share a colour and a letter, and their arrowheads show which way round they
//! are glued.

use std::collections::BTreeMap;

use infomod_canvas::{Colour, Data, Paint, Shapes};
use kurbo::{BezPath, Point, Vec2};
use serde_json::json;

use super::Domain;
use crate::error::Result;
use crate::figures::plane::runs::Runs;
use crate::figures::plane::shape::ExactShape;
use crate::figures::plane::share::{Share, Subject};
use crate::geometry::{Path, Projection, curve};
use crate::sheet::{Detail, Job, Label, Layer, Need, Position, Sheet, Sort, When};
use crate::text::tex;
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
/// Letters give way to the user's labels, and the words of the tiles to them.
const RANK: i32 = 5;
/// The shortest side that has a letter and an arrowhead, in ems.
const SHORTEST: f64 = 0.7;
/// One that is shorter than this in the main view, or than this in an inset, is enlarged to the last.
const SMALL: ([f64; 2], f64) = ([1.75, 1.4], 2.4);
/// In an inset it should be this long, and so much of it is enough to name it there.
const ENLARGED: f64 = 1.45;
const AMPLE: f64 = 2.0;
/// What an inset shows of a side that it cuts has a letter and an arrowhead only if it is this long.
const SCRAP: f64 = 3.2;
/// Every second time that the pairs go round the palette, its colours come this much nearer to that of text.
const DARKER: f64 = 0.42;
/// A letter stands so many ems from its side, at these shares of the way along it: by its arrowhead, or else further off.
const PLACES: [(f64, &[f64]); 2] =
    [(0.44, &[0.5, 0.44, 0.56, 0.38, 0.62]), (0.24, &[0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8, 0.14, 0.86])];
/// A side is at least so many times as long as its arrowhead, which keeps at least this share of its size.
const HEAD_ROOM: f64 = 3.0;
const LEAST_HEAD: f64 = 0.55;

const LETTERS: Need = Need {
    what: "the letters of the paired sides",
    remedy: "make the page larger, or show them in `insets` or a smaller `window`",
};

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
            self.mark_pairs(sheet, view, lines, &colours, share)?;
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

    /// A member reverses the direction of the boundary, so the second arrowhead of a pair points back.
    fn mark_pairs(
        &self,
        sheet: &mut Sheet,
        view: &Projection,
        lines: &[BezPath],
        colours: &[Colour],
        share: Share,
    ) -> Result<()> {
        let (job, theme, mut heads) = (sheet.job, sheet.job.theme, Runs::default());
        let (em, size) = (theme.text_size(Role::Label), theme.style(Role::Side).size);
        let named = |pair: usize| {
            Ok::<_, crate::Error>(job.math(Role::Label, &tex::letter(pair))?.needed(LETTERS).ranked(RANK))
        };
        // A side that is too short has a label with no position, so that its partner's falls with it.
        let unplaced = named(0)?;
        for (pair, sides) in self.pairs.iter().enumerate() {
            // Each with the sign of the quarter turn that leads out of the domain.
            for (&side, out) in sides.iter().zip([1.0, -1.0]).filter(|(side, _)| !lines[**side].is_empty()) {
                let path = if out > 0.0 { lines[side].clone() } else { lines[side].reverse_subpaths() };
                let (length, mut label) = (curve::length(&path), unplaced.clone());
                let is_cut = self.ends(side).iter().any(|end| view.visible(&self.sites[*end]).is_none());
                let shape = ExactShape::Path(Path::chain(self.ends(side).map(|end| self.sites[end].clone())));
                let is_enlarged = || share.views.holder(&Subject::new(shape.clone(), 0.0)).is_some();
                let is_scrap = if share.inset.is_some() { is_cut && length < SCRAP * em } else { is_enlarged() };
                if length >= SHORTEST * em && !is_scrap {
                    let head = (length / HEAD_ROOM).clamp(LEAST_HEAD * size, size);
                    let head = curve::along(&path, 0.5).map(|(at, heading)| curve::arrowhead(at, heading, head));
                    let paint = Sheet::head_of(&line(theme, colours[pair], f64::MAX));
                    heads.push(Role::Arrow.name(), paint, &head.unwrap_or_default(), None, When::ALWAYS);
                    label = beside(named(pair)?.shrinking_to(theme.text_size(Role::Detail)), path, out);
                    // The two halves of one side have one letter, so that may stand near both.
                    if self.next[sides[0]] == sides[1] && self.corners[sides[1]].order.is_some() {
                        label = label.belonging_to(Sort::Side, sides.iter().flat_map(|own| &lines[*own]).collect());
                    }
                    label = if share.allows_leaders() { label.allowing_leader() } else { label };
                }
                (label.tie, label.colour) = (Some(pair), label.colour.map(|_| theme.deepened(colours[pair])));
                if (SHORTEST * em..SMALL.0[usize::from(share.inset.is_some())] * em).contains(&length) {
                    share.want(Subject::new(shape.clone(), SMALL.1 * em));
                }
                share
                    .take_over(label, Subject::new(shape, ENLARGED * em), length >= AMPLE * em && !is_scrap)
                    .into_iter()
                    .for_each(|label| sheet.label(label));
            }
        }
        heads.add_to(sheet, Layer::Solid);
        Ok(())
    }
}

/// A letter stands near the middle of its side, and outside the domain if it can.
fn beside(label: Label, side: BezPath, out: f64) -> Label {
    let mut positions = Vec::new();
    for ((gap, shares), sign) in PLACES.into_iter().flat_map(|row| [(row, out), (row, -out)]) {
        let places = shares.iter().filter_map(|share| curve::along(&side, *share));
        positions
            .extend(places.map(|(at, heading)| Position::beside(at, heading.turn_90() * (sign * gap * label.size))));
    }
    label.at(positions).belonging_to(Sort::Side, side)
}

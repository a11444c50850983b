//! The letter of each pair of sides, and the arrowheads that show which way round they are glued.

use infomod_canvas::{Colour, Paint};
use kurbo::BezPath;

use super::Domain;
use crate::error::Result;
use crate::figures::plane::runs::Runs;
use crate::figures::plane::shape::ExactShape;
use crate::figures::plane::share::{Share, Subject};
use crate::geometry::{Path, Projection, curve};
use crate::sheet::{Bond, Label, Layer, Need, Position, Sheet, Sort, When};
use crate::text::tex;
use crate::theme::Role;

/// Letters give way to the user's labels, and the words of the tiles to them.
const RANK: i32 = 5;
/// The shortest side that has a letter and an arrowhead, in ems.
const SHORTEST: f64 = 0.7;
/// One that is shorter than this in the main view, or than this in an inset, is enlarged to the last.
const SMALL: ([f64; 2], f64) = ([1.75, 1.4], 2.4);
/// Where all sides lie under this share of the main view's height, those under so many ems are enlarged.
const LOW: (f64, f64) = (0.11, 3.0);
/// In an inset it should be this long, and so much of it is enough to name it there.
const ENLARGED: f64 = 1.45;
const AMPLE: f64 = 2.0;
/// The main view repeats the letters of sides that are this long there.
const COPIED: f64 = 2.0;
/// What an inset shows of a side that it cuts has a letter and an arrowhead only if it is this long.
const SCRAP: f64 = 3.2;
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

impl Domain<'_> {
    /// Whether the sides that don't go to ∞ are only a fringe along the foot of the view.
    fn lies_low(&self, view: &Projection, lines: &[BezPath]) -> bool {
        let is_finite = |side: &usize| self.ends(*side).iter().all(|end| !self.sites[*end].is_infinite());
        let is_low = |side: usize| view.rect().y1 - lines[side].control_box().y0 < LOW.0 * view.rect().height();
        !view.is_disc() && (0..lines.len()).filter(is_finite).all(is_low)
    }

    /// A member reverses the direction of the boundary, so the second arrowhead of a pair points back.
    pub(super) fn mark_pairs(
        &self,
        sheet: &mut Sheet,
        view: &Projection,
        lines: &[BezPath],
        inks: &[(Colour, Paint)],
        share: Share,
    ) -> Result<()> {
        let (job, theme, mut heads) = (sheet.job, sheet.job.theme, Runs::default());
        let (em, size) = (theme.text_size(Role::Label), theme.style(Role::Side).size);
        let named = |pair: usize| {
            Ok::<_, crate::Error>(job.math(Role::Label, &tex::letter(pair))?.needed(LETTERS).ranked(RANK))
        };
        // A side that is too short has a label with no position, so that its partner's falls with it.
        let unplaced = named(0)?;
        let small = if share.inset.is_some() {
            SMALL.0[1]
        } else if self.lies_low(view, lines) {
            LOW.1
        } else {
            SMALL.0[0]
        };
        for (pair, sides) in self.pairs.iter().enumerate() {
            // The main view has a copy of a pair's letters if both sides are long there, so that it can be read alone.
            let is_long = sides.iter().all(|side| curve::length(&lines[*side]) >= COPIED * em);
            let (has_copies, mut copies) = (share.inset.is_none() && is_long, Vec::new());
            // The two halves of one side have one letter, which may stand near both, and are enlarged together.
            let are_halves = self.next[sides[0]] == sides[1] && self.corners[sides[1]].order.is_some();
            // Each with the sign of the quarter turn that leads out of the domain.
            for (&side, out) in sides.iter().zip([1.0, -1.0]).filter(|(side, _)| !lines[**side].is_empty()) {
                let path = if out > 0.0 { lines[side].clone() } else { lines[side].reverse_subpaths() };
                let (length, mut label) = (curve::length(&path), unplaced.clone());
                let is_cut = self.ends(side).iter().any(|end| view.visible(&self.sites[*end]).is_none());
                let ends =
                    if are_halves { vec![sides[0], sides[1], self.next[sides[1]]] } else { self.ends(side).into() };
                let (parts, sites) = ((ends.len() - 1) as f64, ends.iter().map(|end| self.sites[*end].clone()));
                let shape = ExactShape::Path(Path::chain(Vec::from_iter(sites)));
                let is_enlarged = || share.views.holder(&Subject::new(shape.clone(), 0.0)).is_some();
                let is_scrap =
                    if share.inset.is_some() { is_cut && length < SCRAP * em } else { is_enlarged() && !has_copies };
                if length >= SHORTEST * em && !is_scrap {
                    let head = (length / HEAD_ROOM).clamp(LEAST_HEAD * size, size);
                    let head = curve::along(&path, 0.5).map(|(at, heading)| curve::arrowhead(at, heading, head));
                    let paint = Sheet::head_of(&inks[pair].1);
                    heads.push(Role::Arrow.name(), paint, &head.unwrap_or_default(), None, When::ALWAYS);
                    label = beside(named(pair)?.shrinking_to(theme.text_size(Role::Detail)), path, out);
                    if are_halves {
                        label = label.belonging_to(Sort::Side, sides.iter().flat_map(|own| &lines[*own]).collect());
                    }
                    label = if share.allows_leaders() { label.allowing_leader() } else { label };
                }
                (label.tie, label.colour) = (Some(pair), label.colour.map(|_| theme.deepened(inks[pair].0)));
                if length >= SHORTEST * em && length * parts.sqrt() < small * em {
                    share.want(Subject::new(shape.clone(), parts.sqrt() * SMALL.1 * em));
                }
                let subject = Subject::new(shape, parts * ENLARGED * em);
                match share.take_over(label.clone(), subject, length >= AMPLE * em && !is_scrap) {
                    Some(own) => sheet.label(own),
                    None => copies.extend(has_copies.then(|| label.spare().ranked(RANK + 1))),
                }
            }
            sheet.label_together(Bond::AllOrNone, copies);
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

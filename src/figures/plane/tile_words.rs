//! The words of the tiles. A tile of a domain that is too small for its word has a number, which the legend spells out.

use std::collections::{HashMap, HashSet};
use std::f64::consts::SQRT_2;

use infomod_canvas::Steps;
use kurbo::Shape;

use super::domain::Domain;
use super::labels::{LED, Labels, RANK};
use super::paint::Image;
use super::shape::ExactShape;
use super::share::{Subject, Views};
use super::{Layout, Plane};
use crate::arithmetic::Matrix;
use crate::error::Result;
use crate::figures::hyperbolic::window::fraction;
use crate::figures::hyperbolic::{Layers, Pattern, tile};
use crate::geometry::{Path, Projection, Site};
use crate::sheet::{Frame, Job, Label, Legend, Need, Sheet, Swatch, Target};
use crate::text::tex;
use crate::theme::Role;

const WORDS: Need =
    Need { what: "the words of the tiles", remedy: "make the page wider, or choose a smaller `window`" };
/// A tile that is this many ems wide has a leader, and asks for no inset: for its word, and for a number.
const WIDE: [f64; 2] = [2.8, 1.6];
/// In an inset the largest circle of a tile should be so many ems wider than its label.
const AROUND: f64 = 0.6;
/// The legend spells out at most so many numbers.
const MOST_NUMBERED: usize = 72;

fn word(job: Job, element: &Matrix) -> Result<Label> {
    job.math(Role::Label, &tex::shifts(&element.word()))
}

/// Four points of the largest circle in a tile. An inset needs to show no more of it.
fn core(element: &Matrix) -> ExactShape {
    let site = |(x, yy): ([i32; 2], [i32; 2])| Site::new(&fraction(x), &fraction(yy)).moved(element);
    let points = [([0, 1], [1, 1]), ([1, 2], [9, 4]), ([0, 1], [4, 1]), ([-1, 2], [9, 4])];
    ExactShape::Path(Path::polygon(points.map(site)))
}

fn number(job: Job, role: Role, index: usize) -> Result<Label> {
    job.math(role, &tex::bold(&(index + 1).to_string()))
}

pub(super) fn explain(job: Job, numbered: &[Matrix], legend: &mut Legend) -> Result<()> {
    for (index, element) in numbered.iter().enumerate() {
        let swatch = Swatch::Text(Box::new(number(job, Role::Legend, index)?));
        legend.push(swatch, format!("${}$", tex::shifts(&element.word())));
    }
    if !numbered.is_empty() {
        legend.push(Swatch::Blank, "A small tile has a number in place of its word.");
    }
    Ok(())
}

impl Plane {
    /// The tiles that get numbers, from left to right. None do if the scene has its own insets for their words, or if the
    /// legend can't grow.
    pub(super) fn numbered_tiles(
        &self,
        job: Job,
        frame: Frame,
        domain: Option<&Domain>,
        draft: &Projection,
        views: &Views,
    ) -> Result<Vec<Matrix>> {
        let may_number = job.legend && frame.height.is_none() && self.insets.listed().is_empty();
        let tiles = domain.filter(|_| may_number && self.labels.contains(&Labels::Tiles)).map(|domain| &domain.tiles);
        let (enlarged, mut small) = (Vec::from_iter(views.insets.iter().map(|own| own.view(own.width))), Vec::new());
        for element in tiles.into_iter().flatten() {
            let region = draft.confine(draft.polygon(&tile(element)));
            let (middle, word) = (region.bounding_box().center().x, word(job, element)?);
            let fits = |view: &Projection| {
                let set = word.clone().of(Target::Region(view.confine(view.polygon(&tile(element))), None), job.theme);
                // In an inset it must have room to make way for letters and frames.
                !set.positions.is_empty() && (views.insets.is_empty() || set.size == word.size)
            };
            let own = views.holder(&Subject::new(core(element), 0.0)).map(|index| &enlarged[index]);
            if !region.is_empty() && !own.map_or_else(|| enlarged.iter().chain([draft]).any(fits), fits) {
                small.push((middle, element));
            }
            if small.len() > MOST_NUMBERED {
                return Ok(Vec::new());
            }
        }
        small.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(small.into_iter().map(|(_, element)| element.clone()).collect())
    }

    /// Writes the words in the tiles of the layers, the domain and the entries, but for those that the user labels.
    pub(super) fn name_tiles(
        &self,
        sheet: &mut Sheet,
        layers: &Layers,
        layout: &Layout,
        images: &[Image],
    ) -> Result<()> {
        let (job, view) = (sheet.job, layers.view);
        let is_tiled = [Pattern::Tiles, Pattern::Dedekind].iter().any(|pattern| self.patterns.contains(pattern));
        let mut tiles = if is_tiled { layers.large_tiles(job)? } else { Vec::new() };
        tiles.extend(self.patterns.contains(&Pattern::Domain).then(Matrix::identity));
        let (mut listed, mut named) = (HashMap::new(), HashSet::new());
        if let Some(domain) = &layout.domain {
            listed.extend(domain.tiles.iter().enumerate().map(|(coset, tile)| (tile, domain.ground(job.theme, coset))));
            tiles.extend(domain.tiles.iter().cloned());
        }
        let (lasting, mut timed) = (HashSet::<Matrix>::from_iter(tiles.clone()), HashMap::new());
        for image in images {
            for tile in image.sketch.tiles.iter().filter(|tile| !lasting.contains(tile)) {
                let steps = timed.entry(tile).or_insert(Steps::NONE);
                *steps = *steps | image.sketch.entry.steps;
            }
            let fill = image.pieces.first().map(|(piece, _)| image.sketch.style(piece));
            let ground = fill.and_then(|style| Some(job.theme.mixed(style.fill?, style.opacity)));
            listed.extend(image.sketch.tiles.iter().map(|tile| (tile, ground)));
            named.extend(image.sketch.tiles.iter().filter(|_| image.sketch.annotation.is_some()));
            tiles.extend(image.sketch.tiles.iter().cloned());
        }
        for element in tiles.iter().filter(|element| named.insert(element)) {
            let region = view.confine(view.polygon(&tile(element)));
            let (em, is_needed) =
                (job.theme.text_size(Role::Detail), listed.contains_key(element) && !region.is_empty());
            let width = region.control_box().size().min_side();
            if width < em / 2.0 && !is_needed {
                continue;
            }
            let index = layout.share.views.numbered.borrow().iter().position(|own| own == element);
            let label = index.map_or_else(|| word(job, element), |index| number(job, Role::Label, index))?;
            let subject = Subject::new(core(element), SQRT_2 * (label.clone().at_most(em).ink().width + AROUND * em));
            if width >= em / 2.0 {
                let label = label.ranked(RANK).during(timed.get(element).copied().unwrap_or(Steps::ALL));
                let inside = |label: Label| {
                    label.of(Target::Region(region.clone(), listed.get(element).copied().flatten()), job.theme)
                };
                let (plain, share) = (inside(label.clone()), layout.share);
                let (fits, is_led) = (
                    !plain.positions.is_empty(),
                    width >= em * if share.allows_leaders() { LED } else { WIDE[usize::from(index.is_some())] },
                );
                let label = match is_needed {
                    true if fits && is_led => {
                        share.take_over(plain.allowing_leader().shrinking_to(em).needed(WORDS), subject, true)
                    }
                    true if is_led && share.views.holder(&subject) == share.inset => {
                        share.claim(inside(label.allowing_leader().shrinking_to(em)).needed(WORDS), subject)
                    }
                    true => share.claim(plain.needed(WORDS), subject),
                    false => Some(plain),
                };
                label.into_iter().for_each(|label| sheet.label(label));
            } else {
                layout.share.miss(job, WORDS, subject);
            }
        }
        Ok(())
    }
}

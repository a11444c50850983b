//! The labels of the entries: in a region, beside a line, or at a point.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_4;

use infomod_canvas::Steps;
use kurbo::{BezPath, Shape};

use super::paint::Image;
use super::shape::{ExactShape, Traced};
use super::share::{Share, Subject};
use super::sketch::{MarkedPoint, Piece, Sketch};
use crate::error::Result;
use crate::geometry::{Path, Projection, Site, curve};
use crate::sheet::{Label, Position, Sheet, Sort, Target};
use crate::theme::{Role, Theme};

/// The labels of lines keep out of so many areas. More would make a crowded page slow.
const MOST_AVOIDED: usize = 64;
/// Points nearer than this, in ems, can't be told apart.
const DISTINCT: f64 = 0.45;
/// In an inset, the last of endless convergents that is named lies so far from the one before.
const LAST_STEP: f64 = 1.5;
/// The move of a reduction should be this long, in points, and so should anything that has a label.
const LEGIBLE: f64 = 15.0;

/// The marks that have labels in a view, the user's first. A point that has one gets no automatic one.
pub(super) fn marks<'a>(sketches: &'a [Sketch], draft: &Projection, share: Share) -> Vec<(&'a MarkedPoint, Label)> {
    let all = sketches.iter().flat_map(|sketch| sketch.marks.iter().map(move |mark| (sketch, mark)));
    let mut marks = Vec::from_iter(all.filter_map(|(sketch, mark)| Some((sketch, mark, mark.label.as_ref()?))));
    marks.sort_by_key(|(_, mark, label)| (label.annotation.is_none(), !mark.is_subject));
    let mut named = BTreeMap::new();
    let in_view = |(sketch, mark, label): (&Sketch, &'a MarkedPoint, &Label)| {
        let taken = named.entry(mark.site.parts()).or_insert(Steps::NONE);
        let free = if label.annotation.is_some() { Steps::ALL } else { !*taken };
        *taken = *taken | label.when.steps;
        let label = free.meets(label.when.steps).then(|| label.clone().during(free))?;
        let after = mark.after.as_ref().filter(|after| !after.is_infinite());
        let shape = ExactShape::Path(Path::chain(Vec::from_iter(after.into_iter().chain([&mark.site]).cloned())));
        let subject = Subject::new(shape, label.ink().width + 2.0 * label.size);
        let step = after.map_or(f64::MAX, |after| draft.point(after).distance(draft.point(&mark.site)) / label.size);
        let need = label.need.filter(|_| step < 1.0 && !sketch.is_endless && draft.visible(&mark.site).is_some());
        // The first mark of a continued fraction is the number itself, which is always named.
        let least = if sketch.is_endless && share.inset.is_some() { LAST_STEP } else { DISTINCT };
        let is_dropped = step < least && !std::ptr::eq(mark, &sketch.marks[0]);
        match need {
            Some(need) if is_dropped => share.miss(sketch.context.job, need, subject.clone()),
            Some(_) => _ = share.want(subject.clone()),
            None => {}
        }
        if is_dropped {
            return None;
        }
        // An end keeps a copy of its label in the main view, where the convergents would only crowd.
        let is_copied = if share.inset.is_none() {
            sketch.convergents.is_empty()
                || after.is_none() && (sketch.is_endless || std::ptr::eq(mark, &sketch.marks[0]))
        } else {
            after.is_some() && step >= 1.0
        };
        match label.annotation.is_none() && is_copied {
            true => Some((mark, share.offer(label, subject))),
            false => Some((mark, share.claim(label, subject)?)),
        }
    };
    marks.into_iter().filter_map(in_view).collect()
}

/// The polygons that labels keep out of.
fn areas<'a>(images: &'a [Image]) -> Vec<&'a BezPath> {
    let areas = images.iter().flat_map(|image| &image.pieces).filter(|(piece, _)| piece.is_area());
    areas.map(|(_, traced)| &traced.inside).take(MOST_AVOIDED).collect()
}

/// Labels the marks inside. The boundary has the others. The label of a corner stands as far outside as it can.
pub(super) fn points(sheet: &mut Sheet, view: &Projection, marks: &[(&MarkedPoint, Label)], images: &[Image]) {
    let (radius, areas) = (sheet.job.theme.style(Role::Point).size / 2.0, areas(images));
    let is_folded = images.iter().any(|image| image.is_numbered());
    for (mark, label) in marks.iter().filter(|(mark, _)| !mark.site.is_ideal()) {
        if let Some(at) = view.visible(&mark.site) {
            let target = Target::Point(
                at,
                if mark.has_dot {
                    radius
                } else if mark.is_subject {
                    0.0
                } else {
                    radius / 4.0
                },
            );
            let mut label = label.clone().of(target, sheet.job.theme);
            let ink = label.ink();
            let covered = |position: &Position| {
                let around = (0..8)
                    .map(|eighth| position.centre(ink) + curve::direction(f64::from(eighth) * FRAC_PI_4) * ink.height);
                around.filter(|point| areas.iter().any(|area| area.contains(*point))).count()
            };
            if !mark.is_subject {
                // The point at which a folded geodesic turns lies under its arcs.
                label.positions.sort_by_key(|position| is_folded && position.away.y <= position.away.x.abs() + 1e-9);
                label.positions.sort_by_cached_key(covered);
            }
            sheet.label(label);
        }
    }
}

/// Sets the labels of the curves and regions, and warns of an entry that has no image in view.
pub(super) fn images(sheet: &mut Sheet, view: &Projection, images: &[Image], share: Share) -> Result<()> {
    let (job, areas) = (sheet.job, areas(images));
    let subject = |piece: &Piece| Subject::new(piece.shape.clone(), 2.0 * LEGIBLE);
    for entry in images.chunk_by(|a, b| std::ptr::eq(a.sketch.entry, b.sketch.entry)) {
        let seen: Vec<&Image> = entry.iter().filter(|image| is_seen(image, view)).collect();
        if seen.is_empty() {
            warn_unseen(entry[0].sketch);
        }
        for image in seen {
            let rank =
                |line: &BezPath, role: Role| (!line.is_empty(), role != Role::Family, curve::length(line) as u64);
            let longest = image.pieces.iter().max_by_key(|(piece, traced)| rank(&traced.line, piece.role));
            if let Some((annotation, piece)) = image.sketch.annotation.zip(longest) {
                let lines = image.pieces.iter().flat_map(|(_, traced)| &traced.line).collect();
                if let Some(label) = share.claim(job.written(annotation)?, subject(piece.0)) {
                    name(sheet, image.sketch, piece, label, lines, &areas);
                }
            }
            let is_free = |own: &&(&Piece, Traced)| {
                image.sketch.annotation.is_none() || image.pieces.len() > 1 && !own.1.line.is_empty()
            };
            for (piece, traced) in image.pieces.iter().filter(is_free) {
                let label = piece.label.as_ref().filter(|_| !traced.line.is_empty() || !traced.inside.is_empty());
                if let Some(label) = label.and_then(|label| share.claim(label.clone(), subject(piece))) {
                    let line =
                        if image.is_numbered() { image.clear_stretch(&traced.line) } else { traced.line.clone() };
                    let beside = (*piece, Traced { line, inside: traced.inside.clone() });
                    name(sheet, image.sketch, &beside, label, traced.line.clone(), &areas);
                }
                let length = || view.point(&piece.shape.sites()[0]).distance(view.point(&piece.shape.sites()[1]));
                if piece.role == Role::Move && !traced.line.is_empty() && length() < LEGIBLE {
                    share.want(subject(piece));
                }
            }
            image.sketch.captions.iter().for_each(|(fan, label)| sheet.label(in_fan(job.theme, view, fan, label)));
        }
    }
    Ok(())
}

/// A term stands in the largest triangle of its fan if it can, since on an edge it would seem to name that.
fn in_fan(theme: &Theme, view: &Projection, fan: &ExactShape, label: &Label) -> Label {
    let inside = |region: BezPath| label.clone().of(Target::Region(region, None), theme);
    let Some((pivot, rim)) = fan.sites().split_last() else { return label.clone() };
    let triangles =
        rim.windows(2).map(|side| view.confine(view.polygon(&[&side[0], &side[1], pivot].map(Site::clone))));
    let largest = triangles.max_by(|a, b| a.area().abs().total_cmp(&b.area().abs())).map(inside);
    largest.filter(|own| !own.positions.is_empty()).unwrap_or_else(|| inside(fan.trace(view).inside))
}

fn is_seen(image: &Image, view: &Projection) -> bool {
    image.pieces.iter().any(|(_, traced)| !traced.line.is_empty() || !traced.inside.is_empty())
        || image.sketch.marks.iter().any(|mark| mark.is_subject && view.visible(&mark.site).is_some())
}

/// The page warns of its label, if it has one.
fn warn_unseen(Sketch { context, entry, annotation, pieces, .. }: &Sketch) {
    match annotation {
        Some(_) => {}
        None if pieces.is_empty() => {
            context.job.warn("this point lies outside the window, so it is not drawn", &entry.place)
        }
        None => context.job.warn(&format!("this {} lies outside the window", entry.noun), &entry.place),
    }
}

/// A label stands in a region that is filled, and otherwise beside the piece's line: inside it if it is closed, and else
/// outside the areas, whose own labels those would seem. It belongs to all of `lines`.
fn name(
    sheet: &mut Sheet,
    sketch: &Sketch,
    (piece, traced): &(&Piece, Traced),
    label: Label,
    lines: BezPath,
    areas: &[&BezPath],
) {
    let (theme, style, label) = (sheet.job.theme, sketch.style(piece), label.during(piece.when));
    if piece.shape.is_region() && (style.fill.is_some() || piece.is_area() || traced.line.is_empty()) {
        let ground = style.fill.map(|fill| theme.mixed(fill, style.opacity));
        return sheet.label(label.of(Target::Region(traced.inside.clone(), ground), theme));
    }
    let mut label = label.of(Target::Line(traced.line.clone(), Sort::Curve), theme).belonging_to(Sort::Curve, lines);
    let ink = label.ink();
    let fault = |position: &Position| {
        let at = position.centre(ink);
        (!traced.inside.contains(at), areas.iter().any(|area| area.contains(at)))
    };
    let least = label.positions.iter().map(fault).min();
    label.positions.retain(|position| Some(fault(position)) == least);
    if !traced.inside.is_empty() {
        label.positions.sort_by_key(|position| position.at.y.round() as i64);
    }
    sheet.label(label);
}

//! The one step that places labels: in order of rank, each at its best free position.
//!
//! No label lies on a solid line or on another label, or leaves its area. One that belongs to something stands clearly
//! nearer to that than to anything of the same sort, or has a leader. No two leaders cross.
//!
//! A label has one place on all its steps, and only what shows on one of those is in its way.

mod clarity;
mod holes;
#[cfg(test)]
mod laws;
mod mask;
mod search;
mod trial;

use infomod_canvas::{Paint, Shapes, Text};
use kurbo::{Rect, Shape, Vec2};

use super::label::{Bond, Freedom};
use super::{Job, Label, Layer, Sheet};
use crate::geometry::{clip, curve};
use crate::source::Place;
use crate::theme::Role;
use search::{HOLE, Occupied, Placement};
pub(crate) use trial::Trial;

/// How far outside the figure a label may be sought, in points.
const BEYOND: f64 = 300.0;
/// The radius of the dot at which a leader starts in a region, in ems.
const DOT: f64 = 0.12;

/// Gives each text, with where it is written if it is the user's. Draws the leaders, and cuts the faint lines.
pub(super) fn place(sheet: &mut Sheet) -> Vec<(Text, Option<Place>)> {
    let (job, mut occupied) = (sheet.job, Occupied::new(&sheet.runs, searched_area(sheet)));
    let (mut texts, mut boxes, mut holes) = (Vec::new(), Vec::new(), Vec::new());
    let (mut leaders, mut dots, mut tabs) = (Vec::new(), Vec::new(), Vec::new());
    for group in groups(&sheet.labels) {
        for (label, placement) in bonded(find_all(&mut occupied, group)) {
            let Some(placement) = placement else {
                leave_out(job, &label);
                continue;
            };
            let placement = nudged(job, &occupied, &label, placement);
            let tab =
                label.is_tab.then(|| placement.touching()).filter(|own| !hides_line(&sheet.runs, own.ink.bounds()));
            let placement = tab.unwrap_or(placement);
            occupied.take(&placement);
            tabs.extend(label.is_tab.then(|| placement.ink.bounds().to_path(curve::TOLERANCE)));
            boxes.push(placement.ink.bounds());
            let hole = placement.ink.padded(if label.is_tab { 0.0 } else { HOLE * label.size });
            holes.extend(occupied.faint.touches(&hole).then_some(hole));
            leaders.extend(placement.leader().map(|line| (label.when, curve::line(line.p0, line.p1))));
            let start = placement.leader().filter(|_| label.is_of_region);
            dots.extend(start.map(|line| (label.when, curve::circle(line.p0, DOT * label.size))));
            let place = label.annotation.as_ref().map(|annotation| &annotation.text.place);
            for (steps, shade) in label.when.looks(job.theme) {
                let mut text =
                    label.text(placement.ink.centre, placement.ink.along, job.theme.style(label.role).opacity);
                text.iter_mut().for_each(|text| (text.steps, text.colour) = (steps, shade(text.colour)));
                texts.extend(text.map(|text| (text, place.cloned())));
            }
        }
    }
    for (shapes, layer) in std::mem::take(&mut sheet.runs) {
        let parts =
            if layer == Layer::Faint && !holes.is_empty() { holes::pierced(&shapes, &holes) } else { vec![shapes] };
        sheet.runs.extend(parts.into_iter().map(|part| (part, layer)));
    }
    boxes.into_iter().for_each(|ink| sheet.cover(ink));
    for tab in tabs {
        sheet.item("halo", Paint::new(Some(job.theme.page()), None), Layer::Ground, tab, None);
    }
    let line = job.theme.line(Role::Leader);
    sheet.draw_timed(Role::Leader, &line, Layer::Solid, &leaders);
    for dots in dots.chunk_by(|a, b| a.0 == b.0) {
        let path = dots.iter().flat_map(|(_, dot)| dot).collect();
        sheet.during(dots[0].0, |sheet| sheet.item("joint", Sheet::head_of(&line), Layer::Solid, path, None));
    }
    texts
}

/// Whether a solid line enters a box. Unlike a mask, this tells that from a line that only touches it.
fn hides_line(runs: &[(Shapes, Layer)], tab: Rect) -> bool {
    let (inner, solid) = (tab.inset(-0.01), runs.iter().filter(|(_, layer)| *layer == Layer::Solid));
    let mut near = solid.flat_map(|(shapes, _)| shapes.paths()).filter(|path| path.hull().overlaps(inner));
    near.any(|path| curve::length(&clip::inside(path.to_bez_path(), inner)) > 0.0)
}

/// The part of the page in which labels may look for room.
fn searched_area(sheet: &Sheet) -> Rect {
    let free = sheet.labels.iter().filter(|label| label.freedom != Freedom::Fixed).map(|label| label.area);
    let area = free.reduce(|all, own| all.union(own)).unwrap_or_default();
    area.intersect(sheet.bounds().inflate(BEYOND, BEYOND))
}

/// The labels that stand or fall together, in the order in which they are placed.
fn groups(labels: &[Label]) -> Vec<&[Label]> {
    let mut groups: Vec<&[Label]> = labels.chunk_by(|_, next| next.bond.is_some()).collect();
    groups.sort_by_key(|group| (group[0].freedom != Freedom::Fixed, group[0].rank));
    groups
}

/// The labels of a group as they are drawn, each with its place if it has one.
fn find_all(occupied: &mut Occupied, group: &[Label]) -> Vec<(Label, Option<Placement>)> {
    let attempt = |occupied: &mut Occupied, change: &dyn Fn(Label) -> Label| {
        let mut pending = Vec::new();
        let find = |label: Label| {
            let placement = occupied.find(&label, &pending);
            pending.extend(placement);
            (label, placement)
        };
        Vec::from_iter(group.iter().cloned().map(change).map(find))
    };
    let is_whole = |found: &Vec<(Label, Option<Placement>)>| found.iter().all(|(_, placement)| placement.is_some());
    if group.last().is_some_and(|last| last.bond == Some(Bond::Stacked)) {
        let only = |index: usize, label: Label| Label {
            positions: Vec::from_iter(label.positions.get(index).copied()),
            ..label
        };
        let mut alike =
            (0..group[0].positions.len()).map(|index| attempt(occupied, &|label| only(index, label).without_search()));
        return alike.find(is_whole).unwrap_or_else(|| attempt(occupied, &|label| label));
    }
    let found = attempt(occupied, &|label| label);
    let is_clear = |occupied: &Occupied, found: &[(Label, Option<Placement>)]| {
        found.iter().all(|(_, placement)| {
            placement.is_some_and(|own| own.leader().is_none() && !occupied.faint.touches(&own.ink))
        })
    };
    if group.iter().all(|label| label.smallest >= label.size) || is_clear(occupied, &found) {
        return found;
    }
    // Small type is better than no place, than a leader, and than a gap in a faint line.
    let small = attempt(occupied, &|label| Label { size: label.smallest, ..label });
    let leaders =
        |found: &[(Label, Option<Placement>)]| found.iter().filter_map(|(_, own)| own.as_ref()?.leader()).count();
    let has_fewer = is_whole(&small) && leaders(&small) < leaders(&found);
    if !is_whole(&found) || has_fewer || is_clear(occupied, &small) { small } else { found }
}

/// The same without any place, if the labels stand or fall together and one has none.
fn bonded(mut found: Vec<(Label, Option<Placement>)>) -> Vec<(Label, Option<Placement>)> {
    let is_bonded = found.last().is_some_and(|(last, _)| last.bond == Some(Bond::AllOrNone));
    if is_bonded && found.iter().any(|(_, placement)| placement.is_none()) {
        found.iter_mut().for_each(|(_, placement)| *placement = None);
    }
    found
}

fn leave_out(job: Job, label: &Label) {
    match &label.annotation {
        Some(annotation) => job.warn("this label was left out, since there is no room for it", &annotation.text.place),
        None => label.need.into_iter().for_each(|need| job.miss(need, 1)),
    }
}

fn nudged(job: Job, occupied: &Occupied, label: &Label, placement: Placement) -> Placement {
    let Some(annotation) = label.annotation.as_ref().filter(|annotation| annotation.nudge != Vec2::ZERO) else {
        return placement;
    };
    let wanted = placement.ink.centre + annotation.nudge;
    let moved = placement.moved_within(label.area, wanted);
    if moved.ink.centre.distance(wanted) > 0.1 {
        job.warn("this label's nudge was cut short at the edge of the figure", &annotation.text.place);
    }
    if occupied.is_taken(&moved.ink) {
        job.warn("this label's nudge puts it on a line or on another label", &annotation.text.place);
    }
    moved
}

//! The letters L and R of a cutting sequence, and what must be enlarged for its period to be read.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{BezPath, Point, Rect, Shape, Size};

use super::{Cut, paint};
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::figures::plane::labels::RANK;
use crate::figures::plane::shape::ExactShape;
use crate::figures::plane::share::{Share, Subject};
use crate::figures::plane::sketch::Sketch;
use crate::geometry::{Path, Projection, Site, clip, curve};
use crate::sheet::{Label, Target};
use crate::theme::Role;

/// A letter stands within about so many ems of the geodesic.
const NEAR: f64 = 2.5;
/// The space round a letter on both sides together, in ems.
const CLEAR: f64 = 0.3;
/// A triangle can be counted if its nearest corners are so many ems apart, and has room for a letter if they are so many.
const COUNTED: f64 = 0.75;
const LETTERED: f64 = 1.7;
/// Where at most so many letters of a period are missing, the next triangle is enlarged to so many ems.
const MOST_UNREAD: usize = 3;
const ENLARGED: f64 = 16.0;

/// The letter of each triangle. Where the legend gives the cutting sequence, a fan has one letter with its count, as it
/// has there. That stands half way along the fan, if it has room there.
pub(super) fn letters(sketch: &Sketch, view: &Projection, share: Share, cuts: &[Cut]) -> Result<Vec<Label>> {
    let (job, em) = (sketch.context.job, sketch.context.job.theme.text_size(Role::Label));
    let lines = sketch.cuts.iter().map(|([from, to], _)| view.geodesic(from, to));
    let lines = Vec::from_iter(lines.flat_map(|line| Vec::from_iter(curve::samples(&line, CLEAR * em))));
    let set = |label: Label, cut: &Cut| {
        let (area, label) = (view.confine(cut.outline.clone()), label.ranked(RANK).during(cut.when));
        let inside = |region| {
            let mut own = label.clone().of(Target::Region(region, paint(sketch, cut.turn).fill), job.theme);
            let size = own.ink() + Size::new(CLEAR, CLEAR) * em;
            own.positions
                .retain(|position| !lines.iter().any(|at| Rect::from_center_size(position.at, size).contains(*at)));
            own
        };
        let near = crossing(&area, &lines, NEAR * em).map(|near| inside(clip::confine(area.clone(), near)));
        near.filter(|own| !own.positions.is_empty()).unwrap_or_else(|| inside(area))
    };
    let plain = [job.label(Role::Label, "L")?, job.label(Role::Label, "R")?];
    let mut labels = Vec::from_iter(cuts.iter().map(|cut| set(plain[cut.turn as usize].clone(), cut)));
    let is_whole = matches!(&sketch.cuts[..], [(ends, _)] if ends.iter().all(|end| view.has_on_boundary(end)));
    let Some(period) = sketch.period.filter(|_| is_whole) else { return Ok(labels) };
    let (mut named, mut is_counted) = (Vec::new(), vec![false; cuts.len()]);
    for mut fan in fans(cuts) {
        let whole = fan.clone();
        let letter = ["L", "R"][cuts[fan[0]].turn as usize];
        let power = job.math(Role::Label, &format!(r"\mathrm{{{letter}}}^{{{}}}", fan.len()))?;
        let within =
            Vec::from_iter(lines.iter().filter(|at| fan.iter().any(|index| cuts[*index].outline.contains(**at))));
        let middle = within.get(within.len() / 2).map_or(Point::ZERO, |at| **at);
        fan.retain(|index| !std::mem::take(&mut labels[*index].positions).is_empty());
        fan.sort_by_key(|index| !cuts[*index].outline.contains(middle));
        if let Some(power) =
            fan.iter().map(|index| set(power.clone(), &cuts[*index])).find(|own| !own.positions.is_empty())
        {
            labels[fan[0]] = power;
            whole.iter().for_each(|index| is_counted[*index] = true);
            named.push(Vec::from_iter(whole.iter().map(|index| &cuts[*index])));
        }
    }
    let unread = (0..cuts.len()).filter(|index| !is_counted[*index] && labels[*index].positions.is_empty());
    let unread = Vec::from_iter(unread.map(|index| &cuts[index]));
    let missing = period.saturating_sub(cuts.len() - unread.len());
    if let Some(subject) = uncountable(view, &named, em).or_else(|| next_letter(view, &unread, missing, em)) {
        share.want(subject);
    }
    Ok(labels)
}

/// What to enlarge if no fan of some power can be counted.
fn uncountable(view: &Projection, fans: &[Vec<&Cut>], em: f64) -> Option<Subject> {
    let is_alike = |a: &[&Cut], b: &[&Cut]| (a[0].turn, a.len()) == (b[0].turn, b.len());
    let are_thin = |fan: &&Vec<&Cut>| fans.iter().all(|own| !is_alike(fan, own) || thin_part(view, own, em).is_some());
    thin_part(view, fans.iter().rfind(are_thin)?, em)
}

/// The largest of the triangles without letters, if a period lacks only a few.
fn next_letter(view: &Projection, unread: &[&Cut], missing: usize, em: f64) -> Option<Subject> {
    let whole = unread.iter().filter(|cut| cut.corners.iter().all(|own| view.has_on_boundary(&own.into())));
    let largest = whole.max_by_key(|cut| cut.outline.bounding_box().width() as i64)?;
    (1..=MOST_UNREAD).contains(&missing).then(|| across(&[largest], ENLARGED * em))
}

/// The triangles of a fan that are too thin for letters, at the size at which they are not, if some are too thin to count.
fn thin_part(view: &Projection, fan: &[&Cut], em: f64) -> Option<Subject> {
    let width = |cut: &Cut| {
        let [a, b, c] = cut.corners.each_ref().map(|corner| view.point(&corner.into()));
        a.distance(b).min(b.distance(c)).min(c.distance(a))
    };
    let is_thin = |cut: &&Cut| !cut.corners.iter().any(Cusp::is_infinite) && width(cut) < LETTERED * em;
    let thin = Vec::from_iter(fan.iter().copied().filter(is_thin));
    let thinnest = thin.iter().map(|cut| width(cut)).reduce(f64::min).filter(|own| *own < COUNTED * em)?;
    let bounds = thin.iter().map(|cut| cut.outline.bounding_box()).reduce(|all, own| all.union(own))?;
    Some(across(&thin, bounds.size().to_vec2().hypot() * LETTERED * em / thinnest))
}

/// The geodesic over some triangles, which should be drawn at some size.
fn across(cuts: &[&Cut], size: f64) -> Subject {
    let corners = BTreeSet::from_iter(cuts.iter().flat_map(|cut| &cut.corners));
    let ends = corners.first().into_iter().chain(corners.last()).map(|corner| Site::from(*corner));
    Subject::new(ExactShape::Path(Path::chain(Vec::from_iter(ends))), size)
}

/// The fans of several triangles that lie between two of the other turn, which have their lone vertex as a corner too.
fn fans(cuts: &[Cut]) -> Vec<Vec<usize>> {
    let mut at_corner = BTreeMap::<&Cusp, [Vec<usize>; 2]>::new();
    for (index, cut) in cuts.iter().enumerate() {
        cut.corners.iter().for_each(|corner| at_corner.entry(corner).or_default()[cut.turn as usize].push(index));
    }
    let fan = |[left, right]: [Vec<usize>; 2]| {
        let is_fan =
            |own: &[usize], other: &[usize]| own.len() >= 2 && other.len() == 2 && is_between(cuts, own, other);
        if is_fan(&left, &right) { Some(left) } else { is_fan(&right, &left).then_some(right) }
    };
    at_corner.into_values().filter_map(fan).collect()
}

/// Whether some triangles round one corner make a row, with two others at its ends.
fn is_between(cuts: &[Cut], row: &[usize], ends: &[usize]) -> bool {
    let mut counts = BTreeMap::<&Cusp, usize>::new();
    row.iter()
        .chain(ends)
        .flat_map(|index| &cuts[*index].corners)
        .for_each(|corner| *counts.entry(corner).or_default() += 1);
    row.iter().all(|index| cuts[*index].corners.iter().all(|corner| counts[corner] >= 2))
}

/// The box round the points of a line that lie in a triangle, with a margin, if the triangle is higher than that box must be.
fn crossing(triangle: &BezPath, line: &[Point], margin: f64) -> Option<Rect> {
    let bounds = Some(triangle.control_box()).filter(|bounds| bounds.height() > 2.0 * margin)?;
    let inside = line.iter().filter(|at| bounds.contains(**at) && triangle.contains(**at));
    inside.map(|at| Rect::from_center_size(*at, (2.0 * margin, 2.0 * margin))).reduce(|all, own| all.union(own))
}

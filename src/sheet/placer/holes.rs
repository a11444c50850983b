//! Cuts faint lines away round the labels that lie on them, on the steps on which those show.

use std::collections::BTreeMap;

use infomod_canvas::{Path, Shapes, Steps};
use kurbo::{BezPath, PathEl, Rect};

use super::mask::RotatedBox;
use crate::geometry::{clip, curve};

/// A shorter stretch of a line between two labels would read as an accent, in points.
const SHORTEST: f64 = 4.0;

/// A run for each set of steps on which some paths have the same holes.
pub(super) fn pierced(shapes: &Shapes, holes: &[RotatedBox]) -> Vec<Shapes> {
    let (bounds, mut runs): (Vec<Rect>, _) = (holes.iter().map(RotatedBox::bounds).collect(), BTreeMap::new());
    for path in shapes.paths() {
        let hull = path.hull();
        let near = holes.iter().zip(&bounds).filter(|(_, bounds)| bounds.overlaps(hull));
        let near = Vec::from_iter(near.map(|(hole, _)| hole));
        for steps in partition(shapes.steps, near.iter().map(|hole| hole.steps)) {
            let run = runs.entry(steps).or_insert_with(|| Shapes::new(shapes.role, shapes.paint.clone()));
            let open = Vec::from_iter(near.iter().copied().filter(|hole| hole.steps.meets(steps)));
            run.steps = steps;
            run.push(without(path, &open), path.data().cloned());
        }
    }
    runs.into_values().collect()
}

/// Parts some steps so that each part lies wholly inside or outside each of some sets.
fn partition(whole: Steps, sets: impl Iterator<Item = Steps>) -> Vec<Steps> {
    sets.filter(|set| *set != Steps::ALL).fold(vec![whole], |parts, set| {
        parts.into_iter().flat_map(|part| [part & set, part & !set]).filter(|part| *part != Steps::NONE).collect()
    })
}

fn without(path: Path, holes: &[&RotatedBox]) -> BezPath {
    let cut = |rest: BezPath, hole: &&RotatedBox| {
        hole.upright().inverse() * clip::outside(hole.upright() * rest, hole.rect())
    };
    let rest = holes.iter().fold(path.to_bez_path(), cut);
    if holes.len() < 2 {
        return rest;
    }
    let lines = rest.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    lines.map(|line| BezPath::from_vec(line.into())).filter(|line| curve::length(line) >= SHORTEST).flatten().collect()
}

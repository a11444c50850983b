//! Paints the geodesics, with their arrows and the user's labels.

use infomod_canvas::Shapes;
use kurbo::BezPath;

use super::arrows::Arrows;
use super::geodesics::{Family, Show};
use crate::error::Result;
use crate::figures::hyperbolic::label_curve;
use crate::geometry::{Chart, curve};
use crate::sheet::{Detail, Layer, Sheet};
use crate::theme::Role;

/// A long folded geodesic gets thinner, so that it covers at most this share of its part of the domain.
const MOST_INK: f64 = 0.15;

pub(super) fn draw(sheet: &mut Sheet, chart: &Chart, families: &[Family]) -> Result<()> {
    let job = sheet.job;
    let paths = |family: &Family| -> Vec<BezPath> {
        family.members.iter().map(|member| chart.geodesic(&member.ends[0], &member.ends[1])).collect()
    };
    let traced: Vec<(&Family, Vec<BezPath>)> = families.iter().map(|family| (family, paths(family))).collect();
    let mut arrows = Arrows::new(chart.rect(), job.theme, traced.iter().flat_map(|(_, paths)| paths));
    let (widest, mut runs) = (widest(&traced).max(job.theme.min_stroke), Vec::new());
    // The heavy lines are the first to get their arrows, and the last to be painted.
    for (role, leads) in [(Role::Geodesic, true), (Role::Family, false)] {
        for alike in traced.chunk_by(|(a, _), (b, _)| a.entry.value.colour == b.entry.value.colour) {
            let mut paint = job.theme.line_in(role, alike[0].0.entry.value.colour);
            paint.stroke.iter_mut().for_each(|stroke| stroke.width = stroke.width.min(widest));
            let (mut curves, mut heads) = (Shapes::new("geodesic", paint), Vec::new());
            for (family, paths) in alike {
                let own: Vec<_> =
                    family.members.iter().zip(paths).filter(|(member, _)| member.leads == leads).collect();
                let (size, is_one_curve) = (job.theme.style(role).size, family.entry.value.show == Show::Folded);
                heads.extend(arrows.on(own.iter().map(|(_, path)| *path).collect(), size, is_one_curve));
                for (member, path) in own {
                    curves.push(path, job.data(Detail::Data, || family.describe(member))?);
                }
            }
            runs.push((leads, curves, heads));
        }
    }
    runs.sort_by_key(|(leads, ..)| *leads);
    for (_, curves, heads) in runs {
        let paint = curves.paint.clone();
        sheet.add(curves, Layer::Solid);
        sheet.arrows(&paint, heads);
    }
    name(sheet, traced)
}

/// The width at which the folded geodesics would cover too much of the box that holds them.
fn widest(traced: &[(&Family, Vec<BezPath>)]) -> f64 {
    let folded = traced.iter().filter(|(family, _)| family.entry.value.show == Show::Folded);
    let pieces: Vec<&BezPath> = folded.flat_map(|(_, paths)| paths).filter(|path| !path.is_empty()).collect();
    let hull = pieces.iter().map(|path| path.control_box()).reduce(|all, own| all.union(own));
    let length: f64 = pieces.into_iter().map(curve::length).sum();
    hull.map_or(f64::INFINITY, |hull| MOST_INK * hull.width() * hull.size().max_side() / length)
}

/// Sets each entry's label on its longest curve, and warns of an entry that has none in view.
fn name(sheet: &mut Sheet, traced: Vec<(&Family, Vec<BezPath>)>) -> Result<()> {
    let job = sheet.job;
    for (family, paths) in traced.into_iter().filter(|(family, _)| family.point.is_none()) {
        let paths = family.members.iter().map(|member| member.leads).zip(paths);
        let longest = paths.max_by(|a, b| a.0.cmp(&b.0).then(curve::length(&a.1).total_cmp(&curve::length(&b.1))));
        match (&family.entry.value.note, longest.map(|(_, path)| path).unwrap_or_default()) {
            (Some(note), path) => label_curve(sheet, &path, note)?,
            (None, path) if path.elements().is_empty() => {
                job.warn("this geodesic lies outside the window", &family.entry.place)
            }
            _ => {}
        }
    }
    Ok(())
}

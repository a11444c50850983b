//! The half-plane or the disc, with its tessellations, geodesics and marked points.

pub(super) mod boundary;
mod geodesics;
pub(super) mod layers;
mod settings;
pub(super) mod window;

use kurbo::BezPath;
use serde_json::json;

pub(super) use settings::{KIND, MODEL, Model};

use super::Subject;
use crate::arithmetic::Matrix;
use crate::document::Located;
use crate::error::Result;
use crate::geometry::{Chart, Site, curve};
use crate::sheet::{Detail, Frame, Job, Label, Layer, Note, Picture, Sheet, Spot};
use crate::source::Place;
use crate::theme::Role;
use boundary::{Boundary, Post};
use geodesics::{Family, Geodesic};
use layers::{Layers, Pattern};
use window::Sides;

#[derive(Debug)]
struct Plane {
    model: Model,
    patterns: Vec<Pattern>,
    depth: Option<usize>,
    window: Sides,
    window_place: Option<Place>,
    ticks: bool,
    geodesics: Vec<Located<Geodesic>>,
    points: Vec<Located<(Site, Option<Note>)>>,
    notes: Vec<(Located<Anchor>, Note)>,
}

/// What a user's label belongs to.
#[derive(Debug)]
enum Anchor {
    Point(Site),
    Edge(Matrix),
}

/// A point that may have a dot and a label.
struct Spotlight {
    site: Site,
    has_dot: bool,
    label: Option<Label>,
    place: Place,
}

impl Subject for Plane {
    fn draw(&self, job: &Job, frame: Frame) -> Result<Picture> {
        if let Some(place) = self.window_place.as_ref().filter(|_| self.model == Model::Disc) {
            job.warn("the disc has no window, so all of it is drawn", place);
        }
        let precision = self.window.precision();
        let families = self
            .geodesics
            .iter()
            .map(|entry| Family::new(job, entry, precision).map_err(|error| error.at(&entry.place)));
        let families: Vec<Family> = families.collect::<Result<_>>()?;
        let points = self.spotlights(job, &families)?;
        let arcs = families.iter().flat_map(Family::arcs).chain(points.iter().map(|point| [&point.site; 2]));
        let window =
            (self.model == Model::Half).then(|| self.window.holding(arcs, self.patterns.contains(&Pattern::Domain)));
        let mut boundary = Boundary::new(window.as_ref(), self.overhang(job));
        for family in &families {
            boundary.posts.extend(family.posts(job)?);
        }
        let on_boundary =
            |point: &Spotlight| Some(Post { site: point.site.clone(), label: point.label.clone()?, has_tick: false });
        boundary.posts.extend(
            points.iter().filter(|point| boundary.has(&point.site)).filter_map(on_boundary).collect::<Vec<_>>(),
        );
        if self.ticks {
            boundary.add_ticks(job, frame)?;
        }
        let (chart, mut sheet) = boundary.open(job, frame)?;
        Layers {
            chart: &chart,
            depth: self.depth,
            patterns: &self.patterns,
            removed: &Default::default(),
            ribbon: false,
        }
        .draw(&mut sheet)?;
        boundary.draw(&mut sheet, &chart);
        geodesics::draw(&mut sheet, &chart, &families)?;
        mark(&mut sheet, &chart, &boundary, points);
        for (anchor, note) in &self.notes {
            if let Anchor::Edge(element) = &anchor.value {
                label_curve(&mut sheet, &chart.geodesic(&Site::hollow(element), &Site::solid(element)), note)?;
            }
        }
        Ok(sheet.finish())
    }
}

impl Plane {
    fn spotlights(&self, job: &Job, families: &[Family]) -> Result<Vec<Spotlight>> {
        let mut points = Vec::new();
        for Located { value: (site, note), place } in &self.points {
            points.push(Spotlight {
                site: site.clone(),
                has_dot: true,
                label: note.as_ref().map(|note| job.written(note)).transpose()?,
                place: place.clone(),
            });
        }
        for (anchor, note) in &self.notes {
            if let Anchor::Point(site) = &anchor.value {
                points.push(Spotlight {
                    site: site.clone(),
                    has_dot: false,
                    label: Some(job.written(note)?),
                    place: anchor.place.clone(),
                });
            }
        }
        points.extend(families.iter().filter_map(|family| family.point(job).transpose()).collect::<Result<Vec<_>>>()?);
        job.spend(points.len()).map(|()| points)
    }

    /// How far dots and lines at the edge of the view stand out of it.
    fn overhang(&self, job: &Job) -> f64 {
        let dots = [
            (Role::Point, !self.points.is_empty()),
            (Role::Vertex, self.patterns.contains(&Pattern::Tree) && self.model == Model::Half),
        ];
        let radii =
            dots.into_iter().filter(|(_, is_drawn)| *is_drawn).map(|(role, _)| job.theme.style(role).size / 2.0);
        radii.fold(job.theme.line(Role::Geodesic).reach(), f64::max)
    }
}

fn mark(sheet: &mut Sheet, chart: &Chart, boundary: &Boundary, points: Vec<Spotlight>) {
    let (job, mut dots) = (sheet.job, Vec::new());
    let radius = job.theme.style(Role::Point).size / 2.0;
    for Spotlight { site, has_dot, label, place } in points {
        let Some(at) = chart.visible(&site) else {
            job.warn("this point lies outside the window, so it is not drawn", &place);
            continue;
        };
        dots.extend(has_dot.then(|| curve::circle(at, radius)));
        if let Some(label) = label.filter(|_| !boundary.has(&site)) {
            let spots =
                (!has_dot).then(|| Spot::on(at)).into_iter().chain(Spot::around(at, radius + 0.22 * label.size));
            sheet.label(label.at(spots));
        }
    }
    sheet.draw(Role::Point, job.theme.paint(Role::Point), Layer::Solid, dots);
}

/// Sets a user's label beside a curve, above it if there is room.
pub(super) fn label_curve(sheet: &mut Sheet, path: &BezPath, note: &Note) -> Result<()> {
    let label = sheet.job.written(note)?;
    let beside = |fraction: f64| {
        let (at, heading) = curve::along(path, fraction)?;
        let away = heading.turn_90() * if heading.x > 0.0 { -0.42 } else { 0.42 } * label.size;
        Some([Spot::beside(at, away), Spot::beside(at, -away)])
    };
    let pairs: Vec<[Spot; 2]> = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].into_iter().filter_map(beside).collect();
    match pairs.is_empty() {
        true => sheet
            .job
            .warn("this label was left out, since what it belongs to lies outside the window", &note.text.place),
        false => sheet.label(label.at([0, 1].into_iter().flat_map(|side| pairs.iter().map(move |pair| pair[side])))),
    }
    Ok(())
}

/// The unpainted rectangle that tells a reader of the data where the view lies.
fn viewport(sheet: &mut Sheet, chart: &Chart) -> Result<()> {
    let describe = || match chart.window() {
        Some(window) => {
            let [x, y] = [&window.x, &window.y].map(|range| range.each_ref().map(crate::geometry::to_float));
            json!({"model": "H", "window": {"x": x, "y": y}})
        }
        None => json!({"model": "D", "window": null}),
    };
    let data = sheet.job.data(Detail::Data, describe)?;
    sheet.cover(chart.rect());
    sheet.item(
        "viewport",
        infomod_canvas::Paint::new(None, None),
        Layer::Ground,
        kurbo::Shape::to_path(&chart.rect(), 0.1),
        data,
    );
    Ok(())
}

//! The half-plane or the disc, with its tessellations, geodesics and marked points.
//!
//! The window holds every geodesic and point. If those all lie in the fundamental domain, that fills the page.

mod arrows;
mod geodesics;
mod paint;
mod settings;

use std::collections::HashSet;

pub(super) use settings::KIND;

use super::Subject;
use super::hyperbolic::window::{Reach, Sides, is_near_domain};
use super::hyperbolic::{Boundary, Layers, Model, Pattern, Post, label_curve, viewport};
use crate::arithmetic::Matrix;
use crate::document::Located;
use crate::error::Result;
use crate::geometry::{Chart, Site, Spacing, View, Window, curve};
use crate::sheet::{Frame, Job, Label, Layer, Note, Picture, Sheet, Spot};
use crate::source::Place;
use crate::theme::Role;
use geodesics::{Family, Geodesic, Show};

/// The window of a folded geodesic is at most this many widths high, unless the page has a height.
const TALLEST: f64 = 1.5;
/// The space between a dot and its label, in ems.
const DOT_GAP: f64 = 0.22;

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
        let window = (self.model == Model::Half).then(|| self.window(frame, &families, &points));
        let view = View { window, spacing: Spacing::True };
        let boundary = self.boundary(job, frame, &view, &families, &points)?;
        let (width, area) = boundary.fit(job, frame, |width| boundary.extents(job, width))?;
        let (chart, mut sheet) = (Chart::new(&view, width), Sheet::new(job, area));
        viewport(&mut sheet, &chart)?;
        Layers { chart: &chart, depth: self.depth, patterns: &self.patterns, flipped: None }.draw(&mut sheet)?;
        boundary.draw(&mut sheet, &chart);
        paint::draw(&mut sheet, &chart, &families)?;
        mark(&mut sheet, &chart, points);
        for (anchor, note) in &self.notes {
            if let Anchor::Edge(element) = &anchor.value {
                label_curve(&mut sheet, &chart.geodesic(&view.hollow(element), &view.solid(element)), note)?;
            }
        }
        Ok(sheet.finish())
    }
}

impl Plane {
    fn window(&self, frame: Frame, families: &[Family], points: &[Spotlight]) -> Window {
        let reach =
            || Reach::of(families.iter().flat_map(Family::arcs).chain(points.iter().map(|point| [&point.site; 2])));
        let is_folded = !families.is_empty() && self.geodesics.iter().all(|entry| entry.value.show == Show::Folded);
        let names_edges = self.notes.iter().any(|(anchor, _)| matches!(anchor.value, Anchor::Edge(_)));
        let is_open = self.window.x.is_none() && self.window.y.is_none();
        if is_folded && is_open && !names_edges && points.iter().all(|point| is_near_domain(&point.site)) {
            return reach().round_domain(frame.height.map_or(TALLEST, |height| (height / frame.width).max(1.0)));
        }
        self.window.holding(|| if self.patterns.contains(&Pattern::Domain) { reach().with_domain() } else { reach() })
    }

    fn boundary(
        &self,
        job: &Job,
        frame: Frame,
        view: &View,
        families: &[Family],
        points: &[Spotlight],
    ) -> Result<Boundary> {
        let post = |point: &Spotlight| {
            Some(Post { site: point.site.clone(), label: point.label.clone()?, has_tick: !point.has_dot })
        };
        let ends: Vec<Vec<Post>> = families.iter().map(|family| family.posts(job)).collect::<Result<_>>()?;
        let mut boundary = Boundary::new(view, self.overhang(job));
        boundary.set_posts(points.iter().filter_map(post).chain(ends.into_iter().flatten()));
        if self.ticks {
            boundary.add_ticks(job, frame)?;
        }
        Ok(boundary)
    }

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
        job.spend(points.len())?;
        // The user's labels come first, and a point that has one gets no automatic one.
        points.sort_by_key(|point| point.label.as_ref().is_some_and(|label| label.note.is_none()));
        let mut named = HashSet::new();
        for point in &mut points {
            point.label.take_if(|label| !named.insert(point.site.parts()) && label.note.is_none());
        }
        Ok(points)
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

fn mark(sheet: &mut Sheet, chart: &Chart, points: Vec<Spotlight>) {
    let (job, mut dots) = (sheet.job, Vec::new());
    let radius = job.theme.style(Role::Point).size / 2.0;
    for Spotlight { site, has_dot, label, place } in points {
        let Some(at) = chart.visible(&site) else {
            job.warn("this point lies outside the window, so it is not drawn", &place);
            continue;
        };
        dots.extend(has_dot.then(|| curve::circle(at, radius)));
        if let Some(label) = label.filter(|_| !chart.has_on_rim(&site)) {
            let spots =
                (!has_dot).then(|| Spot::on(at)).into_iter().chain(Spot::around(at, radius + DOT_GAP * label.size));
            sheet.label(label.at(spots));
        }
    }
    sheet.draw(Role::Point, job.theme.paint(Role::Point), Layer::Solid, dots);
}

//! Paints a domain's area, its seams and its elliptic points.

use std::collections::BTreeSet;

use infomod_canvas::{Colour, Paint};
use kurbo::{BezPath, Point, Vec2};
use serde_json::json;

use super::{Domain, seams, sides};
use crate::arithmetic::Matrix;
use crate::error::Result;
use crate::figures::hyperbolic::{Layers, Pattern, tile};
use crate::figures::plane::labels::RANK;
use crate::figures::plane::runs::Runs;
use crate::figures::plane::share::Share;
use crate::geometry::{Baseline, Projection, curve};
use crate::sheet::{Axis, Detail, Job, Layer, Legend, Mark, Sheet, Swatch, Target, When};
use crate::theme::{Role, Theme, mix};

/// The tile F is so much nearer to the colour of the lines than the others.
const STANDARD_SHADE: f64 = 0.17;
/// The mark of an elliptic point is no wider than a third of the shorter side at it, nor smaller than this share of its size.
const LEAST_MARK: f64 = 0.5;
/// The radius of the triangle that looks as large as a circle of radius 1.
const TRIANGLE: f64 = 1.4;

/// A circle for the order 2, and a triangle for 3.
fn mark(order: u8, at: Point, diameter: f64) -> BezPath {
    let corner =
        |third: f64| at + curve::direction((third / 3.0 - 0.25) * std::f64::consts::TAU) * (TRIANGLE * diameter / 2.0);
    if order == 2 { curve::circle(at, diameter / 2.0) } else { curve::polygon([0.0, 1.0, 2.0].map(corner)) }
}

impl Domain<'_> {
    pub fn explain(&self, theme: &Theme, draft: &Projection, legend: &mut Legend) {
        self.colours.iter().for_each(|colours| colours.explain(&self.tiles, legend));
        match self.tiles.len() {
            _ if self.seams.is_empty() => {}
            0 => legend.push(Swatch::Line(Role::Coset), "Thin lines in the domain are Farey edges."),
            count => legend.push(
                Swatch::Line(Role::Coset),
                format!("The domain is made of {count} translates of the standard one, $F$."),
            ),
        }
        if self.settings.has_pairings && !self.pairs.is_empty() {
            let arrow = Swatch::arrow(theme, theme.line(Role::Arrow));
            legend.push(arrow, "Sides with the same letter are glued, arrow onto arrow.");
            if !self.joints(draft, &self.lines(draft)).is_empty() {
                let bar = sides::bar(theme, Point::ZERO, Vec2::new(1.0, 0.0));
                legend
                    .push(Swatch::Mark(theme.line(Role::Axis), bar), "A bar parts two sides that lie on one geodesic.");
            }
        }
        let seen = self.corners.iter().zip(&self.sites).filter(|(_, site)| draft.visible(site).is_some());
        for order in BTreeSet::from_iter(seen.filter_map(|(corner, _)| corner.order)) {
            let shape = mark(order, Point::ZERO, theme.style(Role::Cone).size);
            legend.push(
                Swatch::Mark(theme.paint(Role::Cone), shape),
                format!("This marks an elliptic point of order {order}."),
            );
        }
        if self.corners.iter().any(|corner| corner.gluing.is_none()) {
            legend.push(Swatch::Line(Role::Open), "The domain goes on beyond a dashed side.");
        }
    }

    /// The fill of a coset's tile.
    pub fn ground(&self, theme: &Theme, coset: usize) -> Option<Colour> {
        self.colours.map(|colours| colours.of_coset(coset)).or(theme.style(Role::Coset).fill)
    }

    /// Fills it, and the tiles of a layer if they go by coset. Over those the polygon has no fill.
    pub fn fill(&self, sheet: &mut Sheet, layers: &Layers) -> Result<()> {
        let is_tiled = layers.patterns.contains(&Pattern::Tiles);
        let (view, under) = (layers.view, self.colours.filter(|_| is_tiled));
        under.map(|colours| colours.fill(sheet, layers)).transpose()?;
        let (job, mut areas) = (sheet.job, Runs::default());
        let mut plain = job.theme.area(Role::Coset);
        plain.fill.take_if(|_| layers.is_on_portrait);
        if self.tiles.is_empty() {
            let describe =
                || json!({"vertices": Vec::from_iter(self.corners.iter().map(|corner| corner.at.to_string()))});
            let paint = if under.is_some() { Paint::new(None, None) } else { plain.clone() };
            let area = view.confine(view.polygon(&self.sites));
            areas.push(Role::Polygon.name(), paint, &area, job.data(Detail::Data, describe)?, When::ALWAYS);
        }
        for (coset, element) in self.tiles.iter().enumerate() {
            let describe = || json!({"word": element.word().to_string(), "matrix": element.to_json()});
            let mut paint = plain.clone();
            paint.fill = self.colours.map(|colours| colours.of_coset(coset)).or(plain.fill);
            // The legend speaks of F, which is one of many tiles.
            if self.colours.is_none() && self.tiles.len() > 1 && *element == Matrix::identity() {
                let seam = job.theme.style(Role::Tiling).stroke;
                paint.fill = paint.fill.map(|fill| mix(fill, seam.unwrap_or(fill), STANDARD_SHADE));
            }
            let area = view.confine(view.polygon(&tile(element)));
            areas.push(Role::Tile.name(), paint, &area, job.data(Detail::Data, describe)?, When::ALWAYS);
        }
        if areas.is_empty() {
            let help = "leave out `window` to see where the domain lies";
            job.note(
                "this group's domain is not drawn, since it lies outside the window",
                help,
                &self.settings.group.place,
            );
        }
        areas.add_to(sheet, Layer::Ground);
        Ok(())
    }

    /// Draws the seams, unless a layer of tiles has them or would cross them, then the sides and the elliptic points.
    pub fn outline(&self, sheet: &mut Sheet, layers: &Layers, share: Share) -> Result<()> {
        let view = layers.view;
        if !layers.patterns.contains(&Pattern::Tiles) {
            seams::draw(sheet, view, &self.seams);
        }
        let lines = self.lines(view);
        self.draw_sides(sheet, view, &lines, share)?;
        let (theme, mut marks) = (sheet.job.theme, Runs::default());
        for (mark, share) in self.elliptic_marks(theme, view, &lines) {
            let paint = theme.paint_within(Role::Cone, theme.style(Role::Cone).width * share);
            marks.push(Role::Cone.name(), paint, &mark, None, When::ALWAYS);
        }
        marks.add_to(sheet, Layer::Solid);
        Ok(())
    }

    /// Names the tile F, of which the legend speaks.
    pub fn name_standard_tile(&self, sheet: &mut Sheet, view: &Projection) -> Result<()> {
        let (job, own) = (sheet.job, Matrix::identity());
        if let Some(coset) = self.tiles.iter().position(|tile| *tile == own).filter(|_| !self.seams.is_empty()) {
            let region = Target::Region(view.confine(view.polygon(&tile(&own))), self.ground(job.theme, coset));
            sheet.label(job.math(Role::Label, "F")?.ranked(RANK).of(region, job.theme));
        }
        Ok(())
    }

    fn lines(&self, view: &Projection) -> Vec<BezPath> {
        let ends = (0..self.sites.len()).map(|side| self.ends(side).map(|end| &self.sites[end]));
        ends.map(|[from, to]| view.geodesic(from, to)).collect()
    }

    /// The marks of the elliptic points in view, each with the share of the full size that it has.
    fn elliptic_marks(&self, theme: &Theme, view: &Projection, lines: &[BezPath]) -> Vec<(BezPath, f64)> {
        let size = theme.style(Role::Cone).size;
        let at_corner = |index: usize| {
            let (order, at) = (self.corners[index].order?, view.visible(&self.sites[index])?);
            let room = curve::length(&lines[index]).min(curve::length(&lines[index - 1])) / 3.0;
            let share = (room / size).clamp(LEAST_MARK, 1.0);
            Some((mark(order, at, size * share), share))
        };
        (1..self.corners.len()).filter_map(at_corner).collect()
    }

    /// The name of ∞ over a window of H, for each piece whose two sides that go there are in view.
    pub fn infinity(&self, job: Job, draft: &Projection) -> Result<Option<Axis>> {
        let rect = draft.rect();
        let is_seen = |foot: Point| (rect.x0..=rect.x1).contains(&foot.x) && foot.y > rect.y0;
        let mut axis = Axis::new(job, Baseline::top(rect), rect.width());
        axis.reach = 0.0;
        for feet in self.feet() {
            let [left, right] = feet.map(|foot| draft.point(&self.sites[foot]));
            if is_seen(left) && is_seen(right) {
                let position = left.midpoint(right).x / rect.width();
                axis.marks.push(Mark { position, label: job.math(Role::Label, r"\infty")?, tick: None });
            }
        }
        Ok((!draft.is_disc() && !axis.marks.is_empty()).then_some(axis))
    }
}

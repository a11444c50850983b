//! Images on a sheet, and what keeps lines and labels readable on them.
//!
//! A layout may be tried and given up, so an image gets its pixels only once its sheet is known to be the page's.

use infomod_canvas::{Colour, Image, Paint, Shapes, Stroke, Text};
use kurbo::BezPath;

use super::{Job, Layer, Sheet};
use crate::error::Result;
use crate::limits::{self, Limit};
use crate::source::Place;
use crate::theme::{Role, Theme, contrast, mix};

/// The opacity of an area on an image.
const VEIL: f64 = 0.3;
/// How far a faint line's colour goes towards that of text.
const DEEPER: f64 = 0.7;
/// The rim of the page's colour on each side of a line, in points, and round a letter, in ems.
const RIM: f64 = 0.4;
const HALO: f64 = 0.13;

type Pixels = Vec<[u8; 3]>;

/// An image that has no pixels yet.
pub(crate) struct Pending {
    pub size: [u32; 2],
    /// The operations for each pixel.
    pub cost: usize,
    pub place: Place,
    pub paint: Box<dyn FnOnce(Job) -> Result<Pixels>>,
}

/// A wider copy of some paths in the page's colour, to lie under them.
fn halo(theme: &Theme, shapes: &Shapes, width: f64) -> Shapes {
    let mut halo = Shapes::new("halo", Paint::new(None, Some(Stroke::new(theme.page(), width))));
    shapes.paths().for_each(|path| halo.push(path.elements(), None));
    halo.steps = shapes.steps;
    halo
}

impl Sheet<'_> {
    /// Adds an image inside an outline, and then whatever `draw` adds. Of that, areas let the image through, faint lines
    /// get deeper but still fade into the image's `mean` colour, and solid lines get a rim.
    pub fn on_image<T>(
        &mut self,
        pending: Pending,
        outline: BezPath,
        mean: Colour,
        draw: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (theme, mut ground, image) =
            (self.job.theme, Shapes::new("image", Paint::new(None, None)), Image::blank(pending.size));
        ground.push(outline, None);
        ground.image = Some(image.clone());
        self.pending.push((image, pending));
        self.add(ground, Layer::Ground);
        let start = self.runs.len();
        let result = draw(self);
        let (ink, mut halos) = (theme.style(Role::Label).fill.unwrap_or(mean), Vec::new());
        for (shapes, layer) in &mut self.runs[start..] {
            match (*layer, &mut shapes.paint) {
                (Layer::Ground, Paint { opacity, .. }) => *opacity = opacity.min(VEIL),
                (Layer::Faint, Paint { stroke: Some(Stroke { colour, .. }), .. }) => {
                    *colour = mix(mean, mix(*colour, ink, DEEPER), contrast(*colour, theme.page()).min(1.0));
                }
                (Layer::Solid, Paint { fill: None, stroke: Some(Stroke { colour, .. }), .. }) if *colour == ink => {}
                (Layer::Solid, paint) if paint.opacity == 1.0 && shapes.role != Role::Axis.name() => {
                    let width = 2.0 * (paint.reach() + RIM);
                    halos.push((halo(theme, shapes, width), Layer::Ground));
                }
                _ => {}
            }
        }
        let solid = self.runs.iter().skip(start).position(|(_, layer)| *layer == Layer::Solid).unwrap_or(0);
        self.runs.splice(start + solid..start + solid, halos);
        result
    }

    /// Gives every image its pixels.
    pub fn paint_images(&mut self) -> Result<()> {
        let share = if self.job.is_limited() { limits::UNTRUSTED_PIXELS } else { 1 };
        let (mut pixels, mut work) = (0_usize, 0_usize);
        for (_, Pending { size: [columns, rows], cost, place, .. }) in &self.pending {
            let own = (*columns as usize).saturating_mul(*rows as usize);
            (pixels, work) = (pixels.saturating_add(own), work.saturating_add(own.saturating_mul(*cost)));
            for (limit, amount, what) in
                [(limits::PIXELS, pixels, "this portrait"), (limits::PIXEL_WORK, work, "the work of this portrait")]
            {
                let checked = Limit { value: limit.value / share, ..limit }.check(amount, || what);
                checked.map_err(|error| error.with_help("give a lower `resolution`").at(place))?;
            }
        }
        for (image, Pending { paint, place, .. }) in std::mem::take(&mut self.pending) {
            image.fill(paint(self.job).map_err(|error| error.at(&place))?);
        }
        Ok(())
    }

    /// Gives a rim to each text that lies on an image.
    pub(super) fn add_halos<'t>(&mut self, texts: impl Iterator<Item = &'t Text>) {
        let images = self.runs.iter().filter(|(run, _)| run.image.is_some());
        let images = Vec::from_iter(images.filter_map(|(run, _)| run.bounds()));
        for text in texts.filter(|text| images.iter().any(|image| image.overlaps(text.bounds()))) {
            let mut rim = halo(self.job.theme, &text.outlines(), 2.0 * HALO * text.size);
            rim.steps = text.steps;
            self.runs.push((rim, Layer::Ground));
        }
    }
}

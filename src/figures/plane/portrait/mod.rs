//! The portrait of a modular function, which lies under everything else.

mod colours;
mod pixels;

use std::f64::consts::TAU;

use infomod_canvas::{Colour, Paint};
use kurbo::{Point, Shape as _};

use crate::document::{Key, Located, Shape, Table, Value};
use crate::error::{Error, Result};
use crate::geometry::{Projection, curve, to_float};
use crate::modular::Formula;
use crate::sheet::{Bar, Detail, Job, Legend, Pending, Sheet, Swatch};
use colours::{Palette, is_grey, mean, of_phase};

/// The explorer's first picture has at most so many pixels to the inch.
const COARSE: f64 = 60.0;
const BAR_STEPS: u8 = 96;
/// Fewer pixels without a value are a zero or a pole that is hit exactly.
const FEW: usize = 10;

pub(super) const KEYS: &[Key] = &[
    Key::new(
        "function",
        Shape::Text,
        "A formula in j, lambda, Delta, E4, E6, eta and theta, whose portrait lies under all.",
    ),
    Key::new("contours", Shape::Flag, "Whether the portrait's brightness shows where the function's size doubles.")
        .or("true"),
    Key::new("resolution", Shape::Number, "The portrait's pixels to the inch.").or("300"),
];

#[derive(Clone, Debug)]
pub(super) struct Portrait {
    formula: Located<Formula>,
    has_contours: bool,
    resolution: f64,
}

impl Portrait {
    pub fn read(table: &Table) -> Option<Self> {
        if table.raw("function").is_none() {
            ["contours", "resolution"]
                .iter()
                .for_each(|key| table.refuse(key, "without a `function`", "add `function = \"j\"`"));
        }
        let resolution = |value: &Value| {
            Some(to_float(&value.rational()?))
                .filter(|own| *own >= 1.0)
                .ok_or_else(|| Error::new("a resolution must be at least 1"))
        };
        let (has_contours, resolution) = (table.get("contours", Value::flag), table.get("resolution", resolution));
        let formula = table.located("function", |value| value.parsed("a formula", Formula::parse))?;
        Some(Self { formula, has_contours: has_contours?, resolution: resolution? })
    }

    /// Adds the portrait to a sheet, and then whatever `draw` puts on it.
    pub fn under<T>(&self, sheet: &mut Sheet, view: &Projection, draw: impl FnOnce(&mut Sheet) -> T) -> T {
        let (rect, theme) = (view.rect(), sheet.job.theme);
        let resolution =
            if sheet.job.detail == Detail::Explorer { self.resolution.min(COARSE) } else { self.resolution };
        let size = [rect.width(), rect.height()].map(|length| (length * resolution / 72.0).round().max(1.0) as u32);
        let outline = if view.is_disc() { curve::circle(Point::ZERO, rect.x1) } else { rect.to_path(curve::TOLERANCE) };
        let (own, view) = (self.clone(), view.clone());
        let paint = Box::new(move |job: Job| own.paint(job, &view, size));
        let pending = Pending { size, cost: self.formula.value.length(), place: self.formula.place.clone(), paint };
        sheet.on_image(pending, outline, mean(&theme.phase), draw)
    }

    fn paint(&self, job: Job, view: &Projection, size: [u32; 2]) -> Result<Vec<[u8; 3]>> {
        let Located { value: formula, place } = &self.formula;
        // Each row's height is exact, and Euclid's algorithm takes each band to F.
        let origin = view.chart(0.0).origin.each_ref().map(|part| part.numer().bits() + part.denom().bits());
        let (rows, bits) = (size[1] as usize, view.zoom() + origin[0] + origin[1]);
        job.calculate(rows, 20 + bits / 8, bits)?;
        for bits in formula.multiples().map(|own| own + bits) {
            job.calculate(rows.div_ceil(pixels::BAND), 4 * bits, 4 * bits)?;
        }
        let (pixels, lost) = pixels::paint(formula, view, size, &Palette::new(&job.theme.phase, self.has_contours));
        if lost >= FEW {
            job.warn("in part of the picture this formula cancels all its digits, so that part is grey", place);
        }
        Ok(pixels)
    }

    pub fn explain(&self, job: Job, legend: &mut Legend) {
        let colour =
            |step: u8| of_phase(&job.theme.phase, TAU * ((f64::from(step) + 0.5) / f64::from(BAR_STEPS) - 0.5));
        let colours = (0..BAR_STEPS).map(|step| Colour(colour(step).map(|channel| channel.round() as u8))).collect();
        let ticks = [(0.5, "0"), (0.0, "-1"), (1.0, "1"), (0.25, "-1/2"), (0.75, "1/2")];
        let ticks = ticks.map(|(at, tex)| (at, tex.into())).into();
        legend.bars.push(Bar { title: r"$(\arg f)/\pi$", colours, ticks });
        legend.push(Swatch::Blank, format!("This is the portrait of $f = {}$.", self.formula.value.tex));
        if self.has_contours {
            let way = if is_grey(&job.theme.phase) {
                "From one thin line to the next"
            } else {
                "Across each band, from dark to light"
            };
            legend.push(Swatch::Blank, format!("{way}, $|f|$ doubles."));
        }
        let grey = Swatch::Area(Paint::new(Some(mean(&job.theme.phase)), None));
        let or = if self.formula.value.has_sum() { " or cancels" } else { "" };
        legend.push(grey, format!("Where $f$ changes too fast to be seen{or}, it fades to this grey."));
    }
}

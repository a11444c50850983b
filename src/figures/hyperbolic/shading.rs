//! Colours for Ford circles and Farey triangles, by the denominator or the depth of their cusps.
//!
//! A few values get the palette's colours, and more get the ramp's. A triangle goes by the least simple of its corners.

use std::collections::BTreeSet;

use infomod_canvas::{Colour, Paint};
use num_bigint::BigInt;
use num_traits::Zero;

use crate::arithmetic::cusp::Cusp;
use crate::document::{Choice, choices};
use crate::geometry::{Projection, log};
use crate::sheet::{Bar, Legend, Swatch};
use crate::text::tex;
use crate::theme::Theme;

choices!(ColourBy { Denominator = "denominator", Depth = "depth", Coset = "coset" });

/// The share of a colour that an area keeps, so that lines and labels show on it.
const STRENGTH: f64 = 0.55;
/// The steps in which the ramp is drawn.
const STEPS: u32 = 48;

pub(crate) struct Shading<'a> {
    theme: &'a Theme,
    by: ColourBy,
    is_disc: bool,
    /// The values in view, in order.
    values: Vec<BigInt>,
}

impl<'a> Shading<'a> {
    pub fn new(theme: &'a Theme, by: ColourBy, view: &Projection, cusps: &[Cusp]) -> Self {
        let mut shading = Self { theme, by, is_disc: view.is_disc(), values: Vec::new() };
        let in_view = cusps.iter().filter(|cusp| view.has_on_boundary(&(*cusp).into()));
        let values = |cusps: Vec<&Cusp>| BTreeSet::from_iter(cusps.into_iter().filter_map(|cusp| shading.value(cusp)));
        let seen = Some(values(in_view.collect())).filter(|seen| !seen.is_empty());
        shading.values = seen.unwrap_or_else(|| values(cusps.iter().collect())).into_iter().collect();
        shading
    }

    /// ∞ has no denominator to speak of.
    fn value(&self, cusp: &Cusp) -> Option<BigInt> {
        if self.by == ColourBy::Denominator {
            return Some(cusp.q.clone()).filter(|q| !q.is_zero());
        }
        Some(cusp.depth(!self.is_disc))
    }

    fn is_discrete(&self) -> bool {
        self.values.len() <= self.theme.palette.len()
    }

    /// Where a value lies on the ramp, by its logarithm, since the large shapes have the small values.
    fn share(&self, value: &BigInt) -> f64 {
        let measure = |value: &BigInt| log(&(value + u8::from(self.by == ColourBy::Depth)));
        let [least, greatest] = [self.values.first(), self.values.last()].map(|end| end.map_or(0.0, measure));
        if greatest > least { (measure(value) - least) / (greatest - least) } else { 0.0 }
    }

    fn index(&self, value: &BigInt) -> usize {
        self.values.partition_point(|own| own < value).min(self.values.len().saturating_sub(1))
    }

    fn colour(&self, value: &BigInt) -> Colour {
        if self.is_discrete() { self.theme.palette[self.index(value)] } else { self.theme.ramp(self.share(value)) }
    }

    /// The full colour of what has these cusps.
    pub fn of(&self, cusps: &[Cusp]) -> Option<Colour> {
        cusps.iter().filter_map(|cusp| self.value(cusp)).max().map(|value| self.colour(&value))
    }

    /// The fill for such a colour.
    pub fn fill(&self, colour: Colour) -> Colour {
        self.theme.mixed(colour, if self.is_discrete() { STRENGTH } else { (1.0 + STRENGTH) / 2.0 })
    }

    pub fn explain(&self, legend: &mut Legend) {
        let title = ColourBy::NAMES[self.by as usize];
        if self.is_discrete() {
            legend.push(Swatch::Blank, title);
            for value in &self.values {
                let swatch = Swatch::Area(Paint::new(Some(self.fill(self.colour(value))), None));
                legend.push(swatch, format!("${}$", tex::integer(value)));
            }
            return;
        }
        let colours = (0..STEPS).map(|step| self.fill(self.theme.ramp(f64::from(step) / f64::from(STEPS - 1))));
        let is_round = |value: &&BigInt| matches!(value.to_string().trim_end_matches('0'), "1" | "2" | "5");
        let marked =
            self.values.first().into_iter().chain(self.values.last()).chain(self.values.iter().filter(is_round));
        let ticks = marked.map(|value| (self.share(value), tex::integer(value))).collect();
        legend.bars.push(Bar { title, colours: colours.collect(), ticks });
    }
}

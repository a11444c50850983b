//! From places on the screen back to the plane: the simplest point within reach of a click, and a window in round numbers.
//!
//! A place is two shares of the viewport's rectangle, from its lower left corner, and a reach is a share of its width.

mod rounding;

use std::f64::consts::TAU;

use kurbo::Vec2;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use serde_json::Value;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::notation::{parse_point, parse_rational};
use crate::arithmetic::{Matrix, Rational, Surd};
use crate::error::{Error, Result};
use crate::geometry::curve::{angle_of, direction, times};
use crate::geometry::{exact, to_float};
use rounding::{decimal, evenly, truly};

/// The sides of a window are rounded to about this share of its width.
const ROUNDING: f64 = 0.004;
/// A point inside is rounded to this share of the reach.
const CLICK: f64 = 0.25;

/// A viewport, as its data describes it.
pub struct Sight {
    model: Model,
    is_even: bool,
}

enum Model {
    Half { x: [Rational; 2], y: [Rational; 2], is_logarithmic: bool },
    Disc { centre: [Rational; 2], turn: f64 },
}

/// What a click means.
pub struct Spot {
    pub point: String,
    /// The word of the tile that holds it, unless it is on the boundary.
    pub tile: Option<String>,
}

impl Sight {
    pub fn read(viewport: &Value) -> Result<Self> {
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        let model = if viewport["model"] == "H" {
            let side = |index: usize| parse_rational(&text(&viewport["sides"][index]));
            let (x, y) = ([side(0)?, side(1)?], [side(2)?, side(3)?]);
            let is_logarithmic = viewport["heights"] == "logarithmic" && y[0].is_positive();
            (x[0] < x[1] && y[0] < y[1]).then_some(Model::Half { x, y, is_logarithmic })
        } else {
            let centre = parse_point(&text(&viewport["centre"]))?;
            let turn = text(&viewport["turn"]).parse().ok().filter(|turn: &f64| turn.is_finite()).unwrap_or(0.0);
            let centre = centre.approximate(64 + 2 * centre.bits()).filter(|[_, y]| y.is_positive());
            centre.map(|centre| Model::Disc { centre, turn: f64::to_radians(turn) })
        };
        Ok(Self {
            model: model.ok_or_else(|| Error::new("this is no viewport"))?,
            is_even: viewport["spacing"] == "even",
        })
    }

    /// The window between two corners, as a value of `window`. It is moved up if it would reach below the axis.
    pub fn window(&self, low: Vec2, high: Vec2) -> Result<String> {
        let Model::Half { x, y, is_logarithmic } = &self.model else {
            return Err(Error::new("the disc has no window"));
        };
        if high.x <= low.x || high.y <= low.y {
            return Err(Error::new("this window is empty"));
        }
        let [left, right] = [low.x, high.x].map(|share| between(x, share));
        let [bottom, top] = [low.y, high.y].map(|share| height(y, share, *is_logarithmic));
        let slack = (&right - &left).min(&top - &bottom) * exact(ROUNDING);
        let floor = if bottom > slack { bottom.clone() } else { Rational::zero() };
        let side = |at: &Rational| match self.is_even {
            true => evenly([at - &slack, at + &slack]).to_string(),
            false => decimal(at, &slack),
        };
        let [bottom, top] = [decimal(&floor, &slack), decimal(&(top + floor - bottom), &slack)];
        Ok(format!("{{ x = [{}, {}], y = [{bottom}, {top}] }}", side(&left), side(&right)))
    }

    /// A cusp if the boundary is within reach, else an elliptic point, else short decimals.
    pub fn spot(&self, place: Vec2, reach: f64) -> Result<Spot> {
        let cusp = |cusp: Cusp| Ok(Spot { point: cusp.to_string(), tile: None });
        match &self.model {
            Model::Half { x, y, is_logarithmic } => {
                let at = [between(x, place.x), height(y, place.y, *is_logarithmic)];
                let reach = (&x[1] - &x[0]) * exact(reach);
                if place.y >= 1.0 {
                    return cusp(Cusp::infinity());
                }
                let near = [&at[0] - &reach, &at[0] + &reach];
                if at[1] > reach {
                    self.inner(at, &reach)
                } else {
                    cusp(if self.is_even { evenly(near) } else { truly(near) })
                }
            }
            Model::Disc { centre, turn } => {
                let (w, reach) = (times(place * 2.0 - Vec2::new(1.0, 1.0), direction(-turn)), 2.0 * reach);
                if w.length() > 1.0 - reach {
                    return cusp(self.on_rim(centre, (angle_of(w) / TAU).rem_euclid(1.0), reach / TAU));
                }
                // z = i(1 + w)/(1 − w), for the centre i.
                let stretch = 1.0 / (Vec2::new(1.0, 0.0) - w).length_squared();
                let [x, y, reach] =
                    [-2.0 * w.y, 1.0 - w.length_squared(), 2.0 * reach].map(|part| &centre[1] * exact(part * stretch));
                self.inner([x + &centre[0], y], &reach)
            }
        }
    }

    /// The simplest cusp near a share of a turn from ∞.
    fn on_rim(&self, [x, y]: &[Rational; 2], turn: f64, reach: f64) -> Cusp {
        let ends = [turn - reach, turn + reach];
        if ends[0] <= 0.0 || ends[1] >= 1.0 {
            return Cusp::infinity();
        }
        if !self.is_even {
            return truly(ends.map(|turn| x - y * exact(1.0 / libm::tan(turn * TAU / 2.0))));
        }
        // Each half of the rim is the evenly spaced interval from 0 to 1, under x ↦ x/(1 + x).
        let Cusp { p, q } = evenly(ends.map(|turn| exact(2.0 * turn - 1.0)));
        Cusp { q: q - p.abs(), p }
    }

    fn inner(&self, [x, y]: [Rational; 2], reach: &Rational) -> Result<Spot> {
        if self.is_even {
            return Err(Error::new("even spacing has a place only for the boundary").with_help("click on the boundary"));
        }
        let [real, imaginary] = [&x, &y].map(|part| decimal(part, &(reach * exact(CLICK))));
        let rounded = format!("{real}+{imaginary}i");
        let tile = parse_point(&rounded)?.form().map_or_else(Matrix::identity, |form| form.reduce().matrix());
        let is_near = |point: &Surd| {
            let parts = point.approximate(64 + 2 * point.bits());
            parts.is_some_and(|[own_x, own_y]| (own_x - &x).pow(2) + (own_y - &y).pow(2) <= reach.pow(2))
        };
        let elliptic =
            ["i", "rho", "rho+1"].into_iter().flat_map(parse_point).map(|point| point.moved(&tile)).find(is_near);
        let power =
            |(letter, count): (&str, Option<BigInt>)| count.map_or(letter.into(), |count| format!("{letter}^{count}"));
        let word = tile.word().shifts().into_iter().map(power).collect();
        Ok(Spot { point: elliptic.map_or(rounded, |point| point.to_string()), tile: Some(word) })
    }
}

fn between([low, high]: &[Rational; 2], share: f64) -> Rational {
    low + (high - low) * exact(share)
}

fn height(range: &[Rational; 2], share: f64, is_logarithmic: bool) -> Rational {
    let growth = is_logarithmic.then(|| libm::pow(to_float(&(&range[1] / &range[0])), share));
    growth.filter(|growth| growth.is_normal()).map_or_else(|| between(range, share), |growth| &range[0] * exact(growth))
}

//! From places on the screen back to the plane: the simplest point within reach of a click, and a window in round numbers.
//!
//! A place is two shares of the viewport's rectangle, from its lower left corner, and a reach is a share of its width.

use std::f64::consts::TAU;

use kurbo::Vec2;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use serde_json::Value;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::fraction::simplest;
use crate::arithmetic::notation::{parse_point, parse_rational};
use crate::arithmetic::{Matrix, Rational, Surd};
use crate::error::{Error, Result};
use crate::geometry::curve::{angle_of, direction, times};
use crate::geometry::spacing::LEVELS;
use crate::geometry::{decade, exact, to_float};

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
                match () {
                    () if place.y >= 1.0 => cusp(Cusp::infinity()),
                    () if at[1] > reach => self.inner(at, &reach),
                    () if self.is_even => cusp(evenly([&at[0] - &reach, &at[0] + &reach])),
                    () => cusp(fraction(simplest_in_size(&(&at[0] - &reach), &(&at[0] + &reach)))),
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
            let [low, high] = ends.map(|turn| x - y * exact(1.0 / libm::tan(turn * TAU / 2.0)));
            return fraction(simplest_in_size(&low, &high));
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
    let growth = libm::pow(if is_logarithmic { to_float(&(&range[1] / &range[0])) } else { 0.0 }, share);
    if is_logarithmic && growth.is_normal() { &range[0] * exact(growth) } else { between(range, share) }
}

fn fraction(number: Rational) -> Cusp {
    Cusp::coprime(number.into_raw().into())
}

/// Of several integers, the one nearest to 0.
fn simplest_in_size(low: &Rational, high: &Rational) -> Rational {
    match (low.is_positive(), high.is_negative()) {
        (true, _) => simplest(low, high),
        (_, true) => -simplest(&-high, &-low),
        _ => Rational::zero(),
    }
}

/// The simplest cusp that even spacing puts in a range.
fn evenly([low, high]: [Rational; 2]) -> Cusp {
    let whole = low.ceil();
    let (mut left, mut right) = (fraction(&whole - Rational::one()), fraction(whole.clone()));
    let (mut at, mut step, mut own) = (whole, Rational::one(), right.clone());
    for _ in 0..LEVELS {
        step /= BigInt::from(2);
        match () {
            () if at > high => (right, at) = (own, at - &step),
            () if at < low => (left, at) = (own, at + &step),
            () => break,
        }
        own = Cusp { p: &left.p + &right.p, q: &left.q + &right.q };
    }
    own
}

/// The shortest decimal within some slack of a number.
fn decimal(number: &Rational, slack: &Rational) -> String {
    let finest = decade(slack).denom().to_string().len();
    let rounded = |places: usize| {
        let scale = BigInt::from(10).pow(places as u32);
        let units = (number * &scale).round();
        ((&units / scale - number).abs() <= *slack).then(|| (units.to_integer(), places))
    };
    // With fewer places than these, it could only have more zeros at its end.
    let (units, places) = (finest.saturating_sub(3)..=finest + 1).find_map(rounded).unwrap_or_default();
    let digits = format!("{:0>width$}", units.magnitude().to_string(), width = places + 1);
    let (whole, rest) = digits.split_at(digits.len() - places);
    let sign = if units.is_negative() { "-" } else { "" };
    format!("{sign}{whole}.{}", rest.trim_end_matches('0')).trim_end_matches('.').into()
}

#[cfg(test)]
mod tests {
    use kurbo::Shape;
    use serde_json::json;

    use super::*;
    use crate::{Detail, Scene};

    /// Draws a dot, and clicks on it.
    fn click_on(point: &str, keys: &str) -> Spot {
        let scene: Scene = format!("[plane]\nlayers = 'none'\npoints.at = '{point}'\n{keys}").parse().unwrap();
        let (figure, mut json) = (scene.draw(Detail::Explorer).unwrap(), Vec::new());
        crate::Registry::default()
            .find("json")
            .unwrap()
            .render(figure.canvas(), &Default::default(), &mut json)
            .unwrap();
        let page: Value = serde_json::from_slice(&json).unwrap();
        let item = |role: &str| page["items"].as_array().unwrap().iter().find(|item| item["role"] == role).unwrap();
        let bounds = |role: &str| kurbo::BezPath::from_svg(item(role)["d"].as_str().unwrap()).unwrap().bounding_box();
        let (frame, dot, mut viewport) =
            (bounds("viewport"), bounds("point").center(), item("viewport")["data"].clone());
        viewport["turn"] = viewport["turn"].to_string().into();
        let place = Vec2::new((dot.x - frame.x0) / frame.width(), (frame.y1 - dot.y) / frame.height());
        Sight::read(&viewport).unwrap().spot(place, 0.006).unwrap()
    }

    #[test]
    fn a_click_on_a_dot_finds_its_point_in_every_view() {
        let (half, disc) = ("window = { x = [-2, 2], y = [0, 2] }", "model = 'D'\nturn = 70");
        for keys in [half, disc, "model = 'D'\ncentre = '1/2+i/2'"] {
            for point in ["0", "-1", "2/3", "sqrt(-1)", "(1+sqrt(-3))/2", "(1+sqrt(-1))/2", "0.3+0.7i"] {
                assert_eq!(click_on(point, keys).point, point, "{keys}");
            }
        }
        for (keys, point) in [half, disc].into_iter().flat_map(|keys| ["0", "-3/2", "2/5", "1"].map(|own| (keys, own)))
        {
            assert_eq!(click_on(point, &format!("{keys}\nspacing = 'even'")).point, point, "{keys}");
        }
        assert_eq!(click_on("inf", disc).point, "inf");
        let far = "window = { x = ['10^30', '10^30+1/10^20'] }";
        assert_eq!(
            click_on("10^30+(3+4i)/10^21", far).point,
            format!("1{}.{zeros}3+0.{zeros}4i", "0".repeat(30), zeros = "0".repeat(20))
        );
    }

    #[test]
    fn a_click_finds_the_tile_that_holds_it() {
        for (point, tile) in [("3i/2", "I"), ("-1+3i/2", "T^-1"), ("2i/3", "S"), ("1+2i/3", "TS")] {
            assert_eq!(click_on(point, "window = { x = [-2, 2], y = [0, 2] }").tile.as_deref(), Some(tile));
        }
    }

    #[test]
    fn a_window_has_round_sides_and_stays_above_the_axis() {
        let window = |spacing: &str, low: (f64, f64), high: (f64, f64)| {
            let viewport = json!({"model": "H", "sides": ["0", "1", "0", "1/2"], "spacing": spacing});
            Sight::read(&viewport).unwrap().window(low.into(), high.into()).unwrap()
        };
        assert_eq!(window("true", (0.25001, 0.2), (0.75, 0.7)), "{ x = [0.25, 0.75], y = [0.1, 0.35] }");
        assert_eq!(window("true", (-0.5, -0.5), (1.5, 1.5)), "{ x = [-0.5, 1.5], y = [0, 1] }");
        assert_eq!(window("even", (0.25, 0.0), (0.75, 0.5)), "{ x = [1/3, 2/3], y = [0, 0.25] }");
    }
}

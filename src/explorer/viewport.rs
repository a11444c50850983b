//! From places on the screen back to the plane: the simplest point within reach of a click, and a window in round numbers.
//!
//! A place is two shares of the viewport's rectangle, from its lower left corner, and a reach is a share of its width.

use kurbo::{Point, Vec2};
use num_bigint::BigInt;
use num_traits::Zero;
use serde_json::Value;

use super::decimal::decimal;
use crate::arithmetic::notation::{parse_form, parse_point, parse_rational};
use crate::arithmetic::{Matrix, Rational, Surd};
use crate::error::{Error, Result};
use crate::geometry::{Disc, Heights, Model, Projection, Site, Spacing, Window, exact};

/// The sides of a window are rounded to about this share of its width.
const ROUNDING: f64 = 0.004;
/// A point inside is rounded to this share of the reach.
const CLICK: f64 = 0.25;

/// The projection that the data of a `viewport` item describes.
pub struct Viewport(Projection);

/// What a click means.
pub struct Click {
    pub point: String,
    /// The word of the tile that holds it, unless it is on the boundary.
    pub tile: Option<String>,
}

/// The point of the boundary that a label names, if it does.
pub fn named(label: &str) -> Option<Click> {
    let tex = label.strip_prefix('$')?.strip_suffix('$')?;
    let tex = tex.strip_prefix(r"\mathbf{").and_then(|bold| bold.strip_suffix('}')).unwrap_or(tex);
    let point = parse_point(&tex.replace(r"\infty", "inf").replace(r"\dfrac", r"\frac")).ok().filter(Surd::is_real)?;
    Some(Click { point: point.to_string(), tile: None })
}

impl Viewport {
    pub fn read(viewport: &Value) -> Result<Self> {
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        let model = if viewport["model"] == "H" {
            let side = |index: usize| parse_rational(&text(&viewport["sides"][index]));
            let (x, y) = ([side(0)?, side(1)?], [side(2)?, side(3)?]);
            let heights = match viewport["heights"].as_str().filter(|_| y[0].is_positive()) {
                Some("logarithmic") => Heights::Logarithmic,
                Some("inverse") => Heights::Inverse,
                _ => Heights::True,
            };
            (x[0] < x[1] && y[0] < y[1]).then(|| Model::HalfPlane(Box::new(Window::new(x, y).rescaled(heights, 1.0))))
        } else {
            let centre = parse_point(&text(&viewport["centre"]))?;
            let turn = text(&viewport["turn"]).parse().ok().filter(|turn: &f64| turn.is_finite()).unwrap_or(0.0);
            (!centre.is_real()).then(|| Model::Disc(Disc::new(Some(centre), turn)))
        };
        let spacing = match viewport["spacing"].as_str() {
            Some("even") => Spacing::Even,
            Some("fit") => {
                return Err(Error::new("the spacing `fit` moves with the entries, so a click has no place in it"));
            }
            _ => Spacing::True,
        };
        Ok(Self(Projection::new(model.ok_or_else(|| Error::new("this is no viewport"))?, spacing)))
    }

    fn on_page(&self, place: Vec2) -> Point {
        let rect = self.0.rect();
        Point::new(rect.x0 + place.x * rect.width(), rect.y1 - place.y * rect.height())
    }

    /// The window between two corners, as a value of `window`. It is moved up if it would reach below the axis.
    pub fn window(&self, low: Vec2, high: Vec2) -> Result<String> {
        if self.0.is_disc() {
            return Err(Error::new("the disc has no window"));
        }
        let [[left, bottom], [right, top]] = [low, high].map(|corner| self.0.unproject(self.on_page(corner)).0);
        if right <= left || top <= bottom {
            return Err(Error::new("this window is empty"));
        }
        let slack = (&right - &left).min(&top - &bottom) * exact(ROUNDING);
        let floor = if bottom > slack { bottom.clone() } else { Rational::zero() };
        let side = |at: &Rational| match self.0.is_true() {
            true => decimal(at, &slack),
            false => self.0.simplest_between([at - &slack, at + &slack]).to_string(),
        };
        let [bottom, top] = [decimal(&floor, &slack), decimal(&(top + floor - bottom), &slack)];
        Ok(format!("{{ x = [{}, {}], y = [{bottom}, {top}] }}", side(&left), side(&right)))
    }

    /// The nearest within reach of what is drawn, as points or as forms with their roots. Failing that, it is a cusp if the
    /// boundary is within reach, else an elliptic point, else short decimals.
    pub fn click(&self, place: Vec2, reach: f64, drawn: &[&str]) -> Result<Click> {
        let (at, rect) = (self.on_page(place), self.0.rect());
        let is_inside = match self.0.is_disc() {
            true => at.to_vec2().length() <= rect.x1 + 2.0 * reach,
            false => at.y <= rect.y1 + 2.0 * reach && (-reach..=1.0 + reach).contains(&place.x),
        };
        if !is_inside {
            return Err(Error::new("this place lies outside the picture"));
        }
        let points = |text: &&str| {
            parse_point(text).map(|point| vec![point]).or_else(|_| parse_form(text).map(|form| form.fixed_points()))
        };
        let distance = |point: &Surd| Some(self.0.visible(&Site::near(point, 64 + self.0.zoom()))?.distance(at));
        let near = drawn.iter().flat_map(points).flatten().filter_map(|point| Some((distance(&point)?, point)));
        let nearest = near.filter(|(distance, _)| *distance <= reach).min_by(|a, b| a.0.total_cmp(&b.0));
        let free = self.free_click(at, reach);
        match nearest {
            Some((_, point)) => Ok(Click { point: point.to_string(), tile: free.ok().and_then(|free| free.tile) }),
            None => free,
        }
    }

    fn free_click(&self, at: Point, reach: f64) -> Result<Click> {
        if let Some(cusp) = self.0.cusp_near(at, reach) {
            return Ok(Click { point: cusp.to_string(), tile: None });
        }
        if !self.0.is_true() {
            return Err(Error::new("even spacing has a place only for the boundary").with_help("click on the boundary"));
        }
        let ([x, y], length) = self.0.unproject(at);
        let reach = &(length * exact(reach));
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
        Ok(Click { point: elliptic.map_or(rounded, |point| point.to_string()), tile: Some(word) })
    }
}

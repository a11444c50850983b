//! From pixels back to the plane, in floats about an exact point, so that a deep window is as sharp as a plain one.

use kurbo::{Point, Vec2};
use num_complex::Complex64;

use super::{Model, Projection};
use crate::arithmetic::Rational;
use crate::geometry::disc::from_unit_disc;
use crate::geometry::{Heights, to_float};

/// Places of the page near one row, as the points x + yw of H for some floats w. The spacing must be true.
pub(crate) struct Chart<'a> {
    view: &'a Projection,
    /// x and y.
    pub origin: [Rational; 2],
}

impl Projection {
    pub fn chart(&self, row: f64) -> Chart<'_> {
        let origin = match &self.model {
            Model::HalfPlane(window) => {
                let [x, y] = self.unproject(Point::new(0.0, row)).0;
                [x, y.max(window.width())]
            }
            Model::Disc(_) => self.unproject(Point::ZERO).0,
        };
        Chart { view: self, origin }
    }
}

impl Chart<'_> {
    /// For each place of a row that lies in H: its w, and the hyperbolic length of one point of the page along the row.
    pub fn row(&self, y: f64) -> impl Fn(f64) -> Option<(Complex64, f64)> {
        let scale = 1.0 / self.view.flat.x1;
        // In H, a row has one height. In the disc, it runs along a direction that the disc's turn gives.
        let (across, height, right) = match &self.view.model {
            Model::HalfPlane(window) => {
                let parts = [window.width(), self.view.unproject(Point::new(0.0, y)).0[1].clone()];
                let [width, height] = parts.map(|part| to_float(&(part / &self.origin[1])));
                (width * scale, height, None)
            }
            Model::Disc(disc) => (0.0, 0.0, Some(disc.unturned(Vec2::new(scale, 0.0)))),
        };
        move |x| {
            let ([re, im], length) = match right {
                None => ([x * across, height], across),
                Some(right) => from_unit_disc(right * x - right.turn_90() * y, scale),
            };
            (im > 0.0).then(|| (Complex64::new(re, im), length / im))
        }
    }

    /// How many times as tall as wide the part of H is that a small square on a row shows.
    pub fn aspect(&self, y: f64, side: f64) -> f64 {
        if self.view.heights() == Heights::True {
            return 1.0;
        }
        let [(above, across), (below, _)] = [-side, side].map(|by| self.view.unproject(Point::new(0.0, y + by / 2.0)));
        to_float(&((&above[1] - &below[1]) / across)) / side
    }
}

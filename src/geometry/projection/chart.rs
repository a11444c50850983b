//! From pixels back to the plane, in floats about an exact point, so that a deep window is as sharp as a plain one.

use kurbo::{Point, Vec2};
use num_complex::Complex64;

use super::{Model, Projection};
use crate::arithmetic::Rational;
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
        let (scale, is_disc) = (1.0 / self.view.flat.x1, self.view.is_disc());
        let (across, height) = match &self.view.model {
            Model::HalfPlane(window) => (to_float(&(window.width() / &self.origin[1])) * scale, self.height(y)),
            Model::Disc(_) => (0.0, 0.0),
        };
        let right =
            if let Model::Disc(disc) = &self.view.model { disc.unturned(Vec2::new(scale, 0.0)) } else { Vec2::ZERO };
        move |x| {
            if !is_disc {
                return (height > 0.0).then(|| (Complex64::new(x * across, height), across / height));
            }
            // w = i(1 + u)/(1 − u), for the point u of the unit disc.
            let u = Complex64::new(right.x, right.y) * Complex64::new(x, -y);
            let (room, stretch) = (1.0 - u.norm_sqr(), 1.0 / (1.0 - u).norm_sqr());
            (room > 0.0).then(|| (Complex64::new(-2.0 * u.im, room) * stretch, 2.0 * scale / room))
        }
    }

    fn height(&self, y: f64) -> f64 {
        to_float(&(&self.view.unproject(Point::new(0.0, y)).0[1] / &self.origin[1]))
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

//! The annulus layout: the graph as it lies in the quotient of the half-plane. Here y points up.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, FRAC_PI_6, TAU};

use kurbo::{Point, Vec2};

use super::graph::{Graph, Root};
use super::view::Layout;
use crate::arithmetic::{Form, Matrix, MatrixKind};
use crate::geometry::curve::{angle_of, direction, times, unit};
use crate::geometry::proportions;

/// Above this the map is no longer conformal, but the hole stays large enough to see.
const STEEPEST: f64 = 0.62;

/// From the half-plane of one edge to that of the whole figure, up to a factor `e^shift`.
#[derive(Clone, Copy)]
struct Placing {
    matrix: [f64; 4],
    shift: f64,
}

impl Placing {
    fn then(self, step: &Matrix) -> Self {
        let ([a, b, c, d], [p, q, r, s]) = (self.matrix, proportions([&step.p, &step.q, &step.r, &step.s]));
        let matrix = [a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s];
        let size = matrix.iter().fold(f64::MIN_POSITIVE, |size, entry| size.max(entry.abs()));
        Self { matrix: matrix.map(|entry| entry / size), ..self }
    }

    fn apply(&self, z: Vec2) -> Vec2 {
        let [a, b, c, d] = self.matrix;
        let image = quotient(z * a + Vec2::new(b, 0.0), z * c + Vec2::new(d, 0.0));
        Vec2::new(image.x, image.y.abs())
    }

    /// Sends a spinal form's roots to 0 and ∞.
    fn along_axis(form: &Form) -> Self {
        let [a, b, c] = proportions(form.coefficients());
        let large = -(b + (b * b - 4.0 * a * c).sqrt().copysign(b)) / 2.0;
        let (repelling, attracting) = ((large / a).min(c / large), (large / a).max(c / large));
        Self { matrix: [1.0, -repelling, -1.0, attracting], shift: 0.0 }
    }

    fn progress(&self, z: Vec2) -> f64 {
        self.shift + libm::log(self.apply(z).length().max(f64::MIN_POSITIVE))
    }
}

fn quotient(top: Vec2, bottom: Vec2) -> Vec2 {
    times(top, Vec2::new(bottom.x, -bottom.y)) / bottom.length_squared().max(1e-300)
}

enum Surface {
    Annulus {
        length: f64,
        steepness: f64,
    },
    Cusp {
        width: f64,
    },
    /// The disc about a point, with angles multiplied by the order of its stabiliser.
    Cone {
        apex: Vec2,
        order: u8,
    },
}

pub(super) struct Annulus {
    surface: Surface,
    placings: Vec<Placing>,
    up: Option<Vec2>,
}

impl Annulus {
    pub fn new(graph: &Graph) -> Self {
        let identity = Placing { matrix: [1.0, 0.0, 0.0, 1.0], shift: 0.0 };
        let (surface, mut placings) = match graph.generator.as_ref().map(Matrix::kind) {
            Some(MatrixKind::Hyperbolic) => spine(graph),
            kind => {
                let surface = match graph.root {
                    Root::Ring => Surface::Cusp { width: graph.tops as f64 },
                    Root::Hollow => Surface::Cone { apex: direction(FRAC_PI_2), order: 1 + u8::from(kind.is_some()) },
                    Root::Solid => {
                        Surface::Cone { apex: direction(FRAC_PI_3), order: 1 + 2 * u8::from(kind.is_some()) }
                    }
                };
                (surface, graph.along_tops(identity, |placing, step| placing.then(step)))
            }
        };
        for node in &graph.nodes[graph.tops..] {
            let parent = placings[node.parent.unwrap_or(0) as usize];
            placings.push(
                node.skip.as_ref().map_or_else(|| parent.then(&node.turn.times(1)), |skip| parent.then(&skip.matrix)),
            );
        }
        let mut layout = Self { surface, placings, up: None };
        let weight =
            (0..graph.tops).map(|node| layout.link(node, 1.0).to_vec2()).fold(Vec2::ZERO, |sum, one| sum + one);
        layout.up = Some(unit(if weight.length() > 1e-6 { weight } else { layout.link(0, 1.0).to_vec2() }));
        layout
    }

    fn point(&self, node: usize, z: Vec2) -> Point {
        let placing = &self.placings[node];
        let w = placing.apply(z);
        match self.surface {
            Surface::Annulus { length, steepness } => {
                direction(TAU * placing.progress(z) / length) * libm::exp(-steepness * angle_of(w))
            }
            Surface::Cusp { width } => direction(TAU * w.x / width) * libm::exp(-(TAU / width).min(1.1) * w.y),
            Surface::Cone { apex, order } => {
                let disc = quotient(w - apex, w - Vec2::new(apex.x, -apex.y));
                (1..order).fold(disc, |power, _| times(power, unit(disc)))
            }
        }
        .to_point()
    }
}

/// Each spine node is placed by its own form, so that no error builds up along a long spine.
fn spine(graph: &Graph) -> (Surface, Vec<Placing>) {
    let mut placings: Vec<Placing> = graph.seeds.iter().chain(graph.seeds.first()).map(Placing::along_axis).collect();
    for node in 1..placings.len() {
        placings[node].shift =
            placings[node - 1].progress(direction(FRAC_PI_3)) - placings[node].progress(direction(2.0 * FRAC_PI_3));
    }
    let length = placings.pop().map_or(1.0, |lapped| lapped.shift);
    (Surface::Annulus { length, steepness: (TAU / length).min(STEEPEST) }, placings)
}

impl Layout for Annulus {
    /// The stem and the arrival together are the arc of the unit circle from `e^{2πi/3}` to `e^{πi/3}`.
    fn link(&self, node: usize, t: f64) -> Point {
        self.point(node, direction(FRAC_PI_2 + (1.0 - 2.0 * t) * FRAC_PI_6))
    }

    /// The ray from `e^{πi/3}` up to ∞, turned by `L` to end at 1.
    fn face(&self, node: usize, steps: f64) -> Point {
        let z = Vec2::new(0.5, direction(FRAC_PI_3).y * libm::exp(0.6 * steps));
        self.point(node, quotient(z - Vec2::new(1.0, 0.0), z))
    }

    fn room(&self, _: usize) -> f64 {
        f64::INFINITY
    }

    fn up(&self) -> Option<Vec2> {
        self.up
    }

    fn rims(&self) -> Vec<f64> {
        match self.surface {
            Surface::Annulus { steepness, .. } => vec![1.0, libm::exp(-steepness * std::f64::consts::PI)],
            _ => vec![1.0],
        }
    }
}

//! A layout on the page: turned, scaled, and with the size of each node's lines and dots.

use kurbo::{BezPath, Point, Rect, Vec2};

use super::graph::{Edge, Graph};
use crate::figures::taper;
use crate::geometry::curve::{self, times, unit};
use crate::theme::Theme;

/// Each level is drawn this much finer than the last, down to a floor; crowding can make it finer still.
const TAPER: (f64, f64) = (0.86, 0.6);
/// A wedge crowds a node as much as a link this many times as long does.
const WEDGE: f64 = 2.2;

/// Positions in any unit, with y up.
pub(super) trait Layout {
    /// The way from the parent's ● at 0 through the ○ at ½ to the node's ● at 1.
    fn link(&self, node: usize, t: f64) -> Point;
    /// A way from a node's ● into the face between its children, in steps about as long as theirs.
    fn face(&self, node: usize, steps: f64) -> Point;
    /// How far a node's neighbours are to its sides.
    fn room(&self, node: usize) -> f64;
    /// The direction that should point up, or right if the figure would be tall. Without one, nothing is turned.
    fn up(&self) -> Option<Vec2>;
    /// The radii of the circles that bound the figure.
    fn rims(&self) -> Vec<f64> {
        Vec::new()
    }
}

pub(super) struct View<'a> {
    pub graph: &'a Graph,
    pub layout: &'a dyn Layout,
    pub scale: f64,
    /// The box of the figure at scale 1.
    pub body: Rect,
    rotation: Vec2,
    theme: &'a Theme,
}

impl<'a> View<'a> {
    pub fn new(graph: &'a Graph, layout: &'a dyn Layout, theme: &'a Theme) -> Self {
        let rotation = layout.up().map_or(Vec2::new(1.0, 0.0), |up| Vec2::new(up.y, up.x));
        let mut view = Self { graph, layout, scale: 1.0, body: Rect::ZERO, rotation, theme };
        view.body = view.measure();
        if layout.up().is_some() && view.body.height() > 1.12 * view.body.width() {
            view.rotation = -rotation.turn_90();
            view.body = view.measure();
        }
        view
    }

    fn measure(&self) -> Rect {
        if let Some(&rim) = self.layout.rims().first() {
            return Rect::new(-rim, -rim, rim, rim);
        }
        let tops = (0..self.graph.tops.min(400)).flat_map(|node| self.graph.edges_to(node));
        let curves = tops.flat_map(|edge| (0..=48).map(move |step| self.on_edge(edge, f64::from(step) / 48.0)));
        let ends = self.graph.loose.iter().map(|&(node, _)| self.onward(node));
        let first = self.solid(0);
        (0..self.graph.nodes.len())
            .map(|node| self.solid(node))
            .chain(curves)
            .chain(ends)
            .fold(Rect::from_points(first, first), |rect, point| rect.union_pt(point))
    }

    pub fn page(&self, point: Point) -> Point {
        let Vec2 { x, y } = times(point.to_vec2(), self.rotation) * self.scale;
        Point::new(x, -y)
    }

    pub fn link(&self, node: usize, t: f64) -> Point {
        self.page(self.layout.link(node, t))
    }

    pub fn solid(&self, node: usize) -> Point {
        self.link(node, 1.0)
    }

    pub fn hollow(&self, node: usize) -> Point {
        self.link(node, 0.5)
    }

    /// The direction of a link, away from the root or round the ring.
    pub fn heading(&self, node: usize, t: f64) -> Vec2 {
        unit((self.link(node, t + 1e-3) - self.link(node, t - 1e-3)) * 1e6)
    }

    /// The end of the dots that show a river running on.
    pub fn onward(&self, node: usize) -> Point {
        self.link(node, 1.0 + 0.5 / self.layout.link(node, 0.0).distance(self.layout.link(node, 1.0)).max(0.5))
    }

    /// The link's parameter at a fraction of an edge, counted from its ○.
    pub fn parameter(edge: Edge, fraction: f64) -> f64 {
        0.5 + if edge.is_stem { -0.5 } else { 0.5 } * fraction
    }

    pub fn on_edge(&self, edge: Edge, fraction: f64) -> Point {
        self.link(edge.node, Self::parameter(edge, fraction))
    }

    /// An edge, from its ○ to its ●.
    pub fn path(&self, edge: Edge) -> BezPath {
        curve::trace(|fraction| self.on_edge(edge, fraction))
    }

    /// Twice the length of a node's arrival.
    pub fn length(&self, node: usize) -> f64 {
        let middle = self.link(node, 0.75);
        2.0 * (self.hollow(node).distance(middle) + middle.distance(self.solid(node)))
    }

    pub fn room(&self, node: usize) -> f64 {
        (self.layout.room(node) * self.scale).min(2.0 * self.length(node))
    }

    /// The size of a node's lines and dots against the theme's.
    pub fn fineness(&self, node: usize) -> f64 {
        let taper = (0..self.graph.nodes[node].level.min(8)).fold(1.0, |taper, _| taper * TAPER.0).max(TAPER.1);
        taper.min(taper::fineness(self.theme, self.length(node).min(WEDGE * self.layout.room(node) * self.scale)))
    }
}

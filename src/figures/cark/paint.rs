//! The lines and dots of a graph.

use infomod_canvas::Cap;
use kurbo::{Point, Rect, Shape};
use serde_json::{Value, json};

use super::graph::{Edge, Graph, Root};
use super::lakes::lakes;
use super::marks::Marks;
use super::view::View;
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::figures::taper::{Tapered, line};
use crate::geometry::clip;
use crate::geometry::curve::{self, direction, times, unit};
use crate::sheet::{Detail, Extent, Layer, Sheet};
use crate::theme::{Role, Theme};

pub(super) fn graph(sheet: &mut Sheet, view: &View, marks: &Marks) -> Result<()> {
    let fineness: Vec<f64> = (0..view.graph.nodes.len()).map(|node| view.fineness(node)).collect();
    let theme = sheet.job.theme;
    for lake in lakes(view) {
        sheet.cover(lake.bounding_box());
        sheet.draw(Role::Lake, theme.area(Role::Lake), Layer::Ground, [lake]);
    }
    sheet.stroke(
        Role::Guide,
        Layer::Solid,
        view.layout.rims().into_iter().map(|rim| curve::circle(Point::ZERO, rim * view.scale)),
    );
    let body = view.body.scale_from_origin(view.scale);
    let ray = |&edge: &Edge| {
        let through = view.on_edge(edge, if edge.is_stem { 0.0 } else { 1.0 });
        clip::inside(curve::line(Point::ZERO, (unit(through.to_vec2()) * body.size().max_side()).to_point()), body)
    };
    sheet.stroke(Role::Mirror, Layer::Faint, marks.mirrors.iter().map(ray));
    for (role, edges) in &marks.halos {
        let mut halos = Tapered::new(theme);
        edges.iter().for_each(|&edge| halos.line(role.name(), *role, fineness[edge.node], view.path(edge), None));
        halos.finish(sheet);
    }
    stubs(sheet, view, &fineness);
    edges(sheet, view, marks, &fineness)?;
    vertices(sheet, view, &fineness)?;
    let mut ring = |role: Role, centre: Point, diameter: f64| {
        let mut paint = line(theme, role, if role == Role::Pivot { 1.0 } else { 0.0 });
        paint.stroke.iter_mut().for_each(|stroke| stroke.dash.clear());
        sheet.item("ring", paint, Layer::Solid, curve::circle(centre, diameter / 2.0), None);
    };
    marks
        .rings
        .iter()
        .for_each(|&(role, node)| ring(role, view.hollow(node), theme.style(role).size * fineness[node].max(0.6)));
    // A base edge too short to be seen is circled.
    let dot = theme.style(Role::Vertex).size;
    if view.length(marks.base.node) < dot {
        ring(Role::Base, view.on_edge(marks.base, 0.5), 1.2 * dot);
    }
    Ok(())
}

fn describe(graph: &Graph, edge: Edge, marks: &Marks) -> Value {
    let form = graph.form_on(edge).map(|form| form.to_json());
    let mut data = json!({"word": graph.word(edge).to_string(), "form": form, "spine": graph.is_spinal(edge.node), "base": edge == marks.base});
    if let Some((step, _)) = marks.steps.iter().rfind(|(_, stop)| *stop == edge) {
        data["step"] = step.to_string().into();
    }
    data
}

fn edges(sheet: &mut Sheet, view: &View, marks: &Marks, fineness: &[f64]) -> Result<()> {
    let (job, graph) = (sheet.job, view.graph);
    if job.detail >= Detail::Data {
        job.calculate(2 * graph.nodes.len(), 30 * graph.bits(), graph.bits())?;
    }
    let mut layers = [(); 3].map(|()| Tapered::new(job.theme));
    for edge in graph.edges() {
        let (layer, role) = match marks.roles.get(&edge) {
            _ if edge == marks.base => (2, Role::Base),
            Some(&role) => (1, role),
            None => (0, if graph.is_spinal(edge.node) { Role::Spine } else { Role::Edge }),
        };
        layers[layer].line(
            "edge",
            role,
            fineness[edge.node],
            view.path(edge),
            job.data(Detail::Data, || describe(graph, edge, marks))?,
        );
    }
    layers.into_iter().for_each(|layer| layer.finish(sheet));
    Ok(())
}

/// What is not drawn: the side branches of a path, stretches that are left out, and a river's further course.
fn stubs(sheet: &mut Sheet, view: &View, fineness: &[f64]) {
    let (theme, graph) = (sheet.job.theme, view.graph);
    let mut stubs = Tapered::new(theme);
    for (node, end) in (0..graph.nodes.len()).filter_map(|node| Some((node, stub(theme, view, node)?))) {
        stubs.line("stub", Role::Edge, fineness[node], curve::line(view.solid(node), end), None);
    }
    stubs.finish(sheet);
    let skips = (0..graph.nodes.len()).filter(|&node| graph.nodes[node].skip.is_some());
    let gaps = skips.map(|node| (node, view.solid(graph.parent(node).unwrap_or(node))));
    for (node, end) in gaps.chain(graph.loose.iter().map(|&(node, _)| (node, view.onward(node)))) {
        let mut paint = line(theme, Role::Spine, if graph.is_spinal(node) { 1.0 } else { 0.5 });
        paint
            .stroke
            .iter_mut()
            .for_each(|stroke| (stroke.dash, stroke.cap) = (vec![0.0, 2.2 * stroke.width], Cap::Round));
        sheet.item("ellipsis", paint, Layer::Solid, curve::line(view.solid(node), end), None);
    }
}

fn vertices(sheet: &mut Sheet, view: &View, fineness: &[f64]) -> Result<()> {
    let (job, graph) = (sheet.job, view.graph);
    let mut dots = Tapered::new(job.theme);
    for (node, &own) in fineness.iter().enumerate() {
        // A ● may not swallow the short edges after it.
        dots.dot(
            Role::Vertex,
            view.solid(node),
            graph.children(node).map(|child| 1.5 * fineness[child]).fold(own, f64::min),
            None,
        );
        if graph.nodes[node].skip.is_none() && (graph.root != Root::Hollow || node != 1 || graph.tops == 1) {
            let word = || json!({"word": graph.word(Edge { node, is_stem: false }).to_string()});
            dots.dot(Role::Hollow, view.hollow(node), own, job.data(Detail::Interactive, word)?);
        }
    }
    if graph.root == Root::Solid {
        dots.dot(Role::Vertex, view.link(0, 0.0), (fineness[0] * 1.2).min(1.0), None);
    }
    dots.finish(sheet);
    Ok(())
}

/// The room that dots, stubs and marks take beyond the nodes' centres.
pub(super) fn overhangs(theme: &Theme, view: &View, marks: &Marks) -> Vec<Extent> {
    let graph = view.graph;
    let extent = |at: Point, radius: f64| Extent {
        at: (at.to_vec2() / view.scale).to_point(),
        around: Rect::ZERO.inflate(radius, radius),
    };
    let dot = theme.style(Role::Vertex).size.max(theme.style(Role::Hollow).size);
    // Only what lies near the figure's box can stand out of it.
    let inside = view.body.scale_from_origin(view.scale).inflate(-3.0 * dot, -3.0 * dot);
    let mut extents = Vec::new();
    for node in 0..graph.nodes.len() {
        let ends = [view.solid(node), view.hollow(node)]
            .into_iter()
            .chain((graph.root == Root::Solid && node == 0).then(|| view.link(0, 0.0)));
        for at in ends.filter(|&at| !inside.contains(at)).filter(|_| view.fineness(node) > 0.0) {
            extents.push(extent(at, dot / 2.0 * (view.fineness(node) + 0.1).min(1.0)));
        }
        extents.extend(stub(theme, view, node).map(|end| Extent {
            around: Rect::ZERO.inflate(0.5, 0.5) + (end - view.solid(node)),
            ..extent(view.solid(node), 0.0)
        }));
    }
    for (role, edge) in marks.halos.iter().flat_map(|(role, edges)| edges.iter().map(move |edge| (role, edge))) {
        extents.extend([0.0, 0.5, 1.0].map(|t| extent(view.on_edge(*edge, t), theme.style(*role).width / 2.0)));
    }
    extents.extend(
        marks
            .rings
            .iter()
            .map(|&(role, node)| extent(view.hollow(node), (theme.style(role).size + theme.style(role).width) / 2.0)),
    );
    let base =
        theme.style(Role::Base).width / 2.0 + if view.length(marks.base.node) < 2.0 * dot { 0.6 * dot } else { 0.0 };
    extents.extend([0.0, 0.5, 1.0].map(|t| extent(view.on_edge(marks.base, t), base)));
    extents
}

/// The end of the stub that stands for a node's missing branch.
fn stub(theme: &Theme, view: &View, node: usize) -> Option<Point> {
    let graph = view.graph;
    let mut children = graph.children(node);
    let only = children
        .next()
        .filter(|&only| children.next().is_none() && (!graph.is_spinal(node) || graph.is_spinal(only)))?;
    let side = if graph.nodes[only].turn == Turn::Left { 1.0 } else { -1.0 };
    let angle = if graph.is_spinal(node) { std::f64::consts::FRAC_PI_2 } else { 0.95 };
    let length = (0.4 * view.length(node).min(view.length(only))).min(2.0 * theme.style(Role::Vertex).size);
    Some(view.solid(node) + times(view.heading(node, 1.0), direction(side * angle)) * length)
}

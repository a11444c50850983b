//! The marked values on the graph.

use infomod_canvas::{Paint, Stroke};
use kurbo::{BezPath, Point};
use serde_json::json;

use super::Graph;
use super::boxes::{Range, share};
use crate::arithmetic::Surd;
use crate::error::{Error, Result, brief};
use crate::geometry::{curve, to_float};
use crate::sheet::{Detail, Frame, Job, Layer, Legend, Mark, Need, Sheet, Swatch, Target};
use crate::text::tex;
use crate::theme::{Role, Theme};

/// The radius of a value's dot, and the width of the blank round it, in diameters of a point.
const DOT: (f64, f64) = (0.44, 0.16);
/// Up to so many values have dotted lines to the top and the right side, where no tick is in the way of their coordinates.
const MOST_GUIDED: usize = 3;
/// Their feet are named if that takes at most so many digits.
const LONGEST_FOOT: f64 = 6.0;
const POINTS: Need = Need { what: "the values of the points", remedy: "make the page wider, or mark fewer" };
/// Where a value is wider than this share of the page, the points have these names, and the legend has the values.
const WIDEST: f64 = 0.22;
const NAMES: [&str; 6] = ["P", "Q", "R", "U", "V", "W"];

fn value([x, y]: &[Surd; 2]) -> String {
    format!(r"{} \mapsto {}", tex::in_line(x), tex::in_line(y))
}

pub(super) fn are_named(job: Job, frame: Frame, graph: &Graph) -> bool {
    let is_wide = |own| job.math(Role::Label, &value(own)).is_ok_and(|own| own.ink().width > WIDEST * frame.width);
    let mut unlabelled = graph.points.iter().filter(|(_, annotation)| annotation.is_none());
    job.legend
        && frame.height.is_none()
        && graph.points.len() <= NAMES.len()
        && unlabelled.any(|own| is_wide(&own.0.value))
}

pub(super) fn explain(job: Job, graph: &Graph, are_named: bool, legend: &mut Legend) {
    let (dot, paint) = dot(job.theme, Point::ZERO);
    let mut push = |text: String| legend.push(Swatch::Mark(paint.clone(), dot.clone()), text);
    for ((point, _), name) in graph.points.iter().zip(NAMES).filter(|((_, own), _)| are_named && own.is_none()) {
        let [x, y] = point.value.each_ref().map(tex::in_line);
        push(format!("${name}$ marks $J({x})$ $={y}$."));
    }
    if !are_named && !graph.points.is_empty() {
        push(r"A dot marks a value $x\mapsto J(x)$.".into());
    }
    if (1..=MOST_GUIDED).contains(&graph.points.len()) {
        legend.push(Swatch::Line(Role::Connector), "Dotted lines lead to the rounded coordinates.");
    }
}

/// The feet of the dotted lines on one axis, as decimals that tell a thousandth of its range.
pub(super) fn feet(job: Job, graph: &Graph, axis: usize, range: &Range) -> Result<Vec<Mark>> {
    let places = (3.0 - libm::log10(to_float(&(&range[1] - &range[0]))).ceil()).max(1.0);
    let guided = graph.points.iter().filter(|_| graph.points.len() <= MOST_GUIDED && places <= LONGEST_FOOT);
    let numbers = guided.map(|(point, _)| (&point.value[axis], point.value[axis].to_complex().0));
    let numbers = numbers.filter(|(_, near)| libm::log10(near.abs()) < LONGEST_FOOT - places);
    let foot = |(position, near): (f64, f64)| {
        let label = job.math(Role::Label, &format!("{near:.*}", places as usize))?;
        Ok(Mark { position, label: label.tinted(job.theme.style(Role::Geodesic).stroke), tick: Some(0.0) })
    };
    numbers.filter_map(|(number, near)| Some((share(number, range)?, near))).map(foot).collect()
}

/// Where a number and its image stand on the page.
fn place([x, y]: &[Surd; 2], ranges: &[Range; 2], side: f64) -> Result<Point> {
    let refusal = |cause: String, help: &str| Err(Error::new(cause).with_help(help));
    let taken = format!("Jimm takes {} to {}", brief(x), brief(y));
    match [share(x, &ranges[0]), share(y, &ranges[1])] {
        _ if y.is_infinite() => refusal(taken, "leave it out: a pole is drawn as a broken line if `x` holds it"),
        [Some(across), Some(up)] => Ok(Point::new(across * side, -up * side)),
        [None, _] => refusal(format!("{} is outside the frame", brief(x)), "give a range `x` that holds it"),
        [_, None] => refusal(format!("{taken}, which is outside the frame"), "give a range `y` that holds it"),
    }
}

/// A dot in a colour that the graph has not, with a rim of the page's.
fn dot(theme: &Theme, at: Point) -> (BezPath, Paint) {
    let (own, colour) = (theme.style(Role::Point), theme.style(Role::Geodesic).stroke);
    let colour = own.fill.or(own.stroke).map(|plain| colour.unwrap_or(plain));
    let rim = colour.map(|_| Stroke::new(theme.page(), (DOT.1 * own.size).max(theme.min_stroke)));
    (curve::circle(at, (DOT.0 + DOT.1 / 2.0) * own.size), Paint::new(colour, rim))
}

pub(super) fn draw(sheet: &mut Sheet, graph: &Graph, ranges: &[Range; 2], side: f64, are_named: bool) -> Result<()> {
    let (job, theme) = (sheet.job, sheet.job.theme);
    for (index, (point, annotation)) in graph.points.iter().enumerate() {
        let [x, y] = &point.value;
        let at = place(&point.value, ranges, side).map_err(|error| error.at(&point.place))?;
        let data = job.data(Detail::Data, || json!({"at": x.to_string(), "image": y.to_string()}))?;
        let (dot, paint) = dot(theme, at);
        let guides = [Point::new(at.x, -side), Point::new(side, at.y)].map(|foot| curve::line(foot, at));
        sheet.stroke(Role::Connector, Layer::Solid, guides.into_iter().filter(|_| graph.points.len() <= MOST_GUIDED));
        sheet.item(Role::Point.name(), paint, Layer::Solid, dot, data);
        let text = if are_named { NAMES[index].into() } else { value(&point.value) };
        let own = || Ok(job.math(Role::Label, &text)?.needed(POINTS));
        let label = annotation.as_ref().map_or_else(own, |annotation| job.written(annotation))?;
        let radius = (DOT.0 + DOT.1) * theme.style(Role::Point).size;
        sheet.label(label.allowing_leader().naming_ring(radius).of(Target::Point(at, radius), theme));
    }
    Ok(())
}

//! The marked values on the graph.

use std::collections::BTreeMap;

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
/// A rounded value has so many significant digits.
const DIGITS: f64 = 6.0;
/// An equation may stand on two lines if its sides have more characters than this.
const LONGEST_LINE: usize = 50;
const POINTS: Need = Need { what: "the values of the points", remedy: "make the page wider, or mark fewer" };
/// Where a value is wider than this share of the page, the legend has the values. The points are then told apart by
/// their feet on the top or, if they have none, by these names.
const WIDEST: f64 = 0.22;
const NAMES: [&str; 6] = ["P", "Q", "R", "U", "V", "W"];

/// A value of Jimm, and whether it is exact. It is rounded if its numbers are too long to be written in full.
fn image(y: &Surd) -> (String, bool) {
    let near = y.to_complex().0;
    let whole_digits = libm::log10(near.abs()).floor() + 1.0;
    match [&y.p, &y.m, &y.d, &y.q].into_iter().all(tex::is_in_full) || !(-DIGITS..DIGITS).contains(&whole_digits) {
        true => (tex::in_line(y), true),
        false => (format!("{near:.*}", (DIGITS - whole_digits) as usize), false),
    }
}

fn value([x, y]: &[Surd; 2]) -> String {
    let (y, is_exact) = image(y);
    format!(r"{} \mapsto {}{y}", tex::in_line(x), if is_exact { "" } else { r"{\approx}" })
}

pub(super) fn are_listed(job: Job, frame: Frame, graph: &Graph) -> bool {
    let is_wide = |own| job.math(Role::Label, &value(own)).is_ok_and(|own| own.ink().width > WIDEST * frame.width);
    let mut unlabelled = graph.points.iter().filter(|(_, annotation)| annotation.is_none());
    job.legend
        && frame.height.is_none()
        && graph.points.len() <= NAMES.len()
        && unlabelled.any(|own| is_wide(&own.0.value))
}

pub(super) fn explain(job: Job, graph: &Graph, are_listed: bool, legend: &mut Legend) {
    let (dot, paint) = dot(job.theme, Point::ZERO);
    let mut push = |text: String| legend.push(Swatch::Mark(paint.clone(), dot.clone()), text);
    let listed = graph.points.iter().zip(NAMES).filter(|((_, own), _)| are_listed && own.is_none());
    let equations = listed.map(|((point, _), name)| {
        let (x, (y, is_exact)) = (tex::in_line(&point.value[0]), image(&point.value[1]));
        let space = if x.len() + y.len() > LONGEST_LINE { "$ $" } else { "" };
        (name, format!("$J({x}){space}{}{y}$", if is_exact { "=" } else { r"\approx " }))
    });
    match Vec::from_iter(equations) {
        all if !is_guided(graph) => all.iter().for_each(|(name, own)| push(format!("${name}$ marks {own}."))),
        all if all.is_empty() => {}
        all => {
            let lead = if all.len() == 1 { "A dot marks" } else { "The dots mark" };
            push(format!("{lead} {}.", tex::listed(all.into_iter().map(|(_, own)| own))));
        }
    }
    if !are_listed && !graph.points.is_empty() {
        push(r"A dot marks a value $x\mapsto J(x)$.".into());
    }
    if is_guided(graph) {
        let ends = if are_listed { "$x$, and to $J(x)$ rounded" } else { "the rounded coordinates" };
        legend.push(Swatch::Line(Role::Connector), format!("Dotted lines lead to {ends}."));
    }
}

fn is_guided(graph: &Graph) -> bool {
    (1..=MOST_GUIDED).contains(&graph.points.len())
}

/// The feet of the dotted lines on one axis: exact, or as decimals that tell a thousandth of its range. Equal ones are
/// named once.
pub(super) fn feet(job: Job, graph: &Graph, axis: usize, range: &Range, are_exact: bool) -> Result<Vec<Mark>> {
    let places = (3.0 - libm::log10(to_float(&(&range[1] - &range[0]))).ceil()).max(1.0);
    let text = |number: &Surd| match number.to_complex().0 {
        _ if are_exact => Some(format!("x={}", tex::in_line(number))),
        near => {
            (places + libm::log10(near.abs()).max(0.0) <= LONGEST_FOOT).then(|| format!("{near:.*}", places as usize))
        }
    };
    let numbers = graph.points.iter().filter(|_| is_guided(graph)).map(|(point, _)| &point.value[axis]);
    let feet = numbers.filter_map(|number| Some((text(number)?, share(number, range)?)));
    let foot = |(text, position): (String, f64)| {
        let label = job.math(Role::Label, &text)?.tinted(job.theme.style(Role::Geodesic).stroke);
        Ok(Mark { position, label, tick: Some(0.0) })
    };
    BTreeMap::from_iter(feet).into_iter().map(foot).collect()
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

pub(super) fn draw(sheet: &mut Sheet, graph: &Graph, ranges: &[Range; 2], side: f64, are_listed: bool) -> Result<()> {
    let (job, theme) = (sheet.job, sheet.job.theme);
    for (index, (point, annotation)) in graph.points.iter().enumerate() {
        let [x, y] = &point.value;
        let at = place(&point.value, ranges, side).map_err(|error| error.at(&point.place))?;
        let data = job.data(Detail::Data, || json!({"at": x.to_string(), "image": y.to_string()}))?;
        let (dot, paint) = dot(theme, at);
        let guides = [Point::new(at.x, -side), Point::new(side, at.y)].map(|foot| curve::line(foot, at));
        sheet.stroke(Role::Connector, Layer::Solid, guides.into_iter().filter(|_| is_guided(graph)));
        sheet.item(Role::Point.name(), paint, Layer::Solid, dot, data);
        if are_listed && is_guided(graph) && annotation.is_none() {
            continue;
        }
        let text = if are_listed { NAMES[index].into() } else { value(&point.value) };
        let own = || Ok(job.math(Role::Label, &text)?.needed(POINTS));
        let label = annotation.as_ref().map_or_else(own, |annotation| job.written(annotation))?;
        let radius = (DOT.0 + DOT.1) * theme.style(Role::Point).size;
        sheet.label(label.allowing_leader().naming_ring(radius).of(Target::Point(at, radius), theme));
    }
    Ok(())
}

//! The classes of a negative discriminant as points: the roots of the reduced forms, in the fundamental domain.
//!
//! The domain fills the page's width, and is as tall as it must be for every point to have its name. Its heights y are
//! drawn as 1/y, which is the measure that the points spread evenly in.

use infomod_canvas::{Paint, Shapes};
use kurbo::{Point, Vec2};
use serde_json::json;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Form, Matrix};
use crate::error::Result;
use crate::figures::hyperbolic::window::fraction;
use crate::figures::hyperbolic::{boundary, tile};
use crate::geometry::{Heights, Projection, Site, Spacing, Window, curve};
use crate::sheet::{Annotated, Detail, Frame, Job, Label, Layer, Legend, Need, Position, Sheet, Sort, Swatch, Target};
use crate::text::tex;
use crate::theme::{Role, Theme};

const NAMES: Need = Need { what: "the names of the classes", remedy: "make the page larger" };
/// The window's heights that are tried in turn, as multiples of its width.
const ASPECTS: [f64; 7] = [0.55, 0.75, 1.0, 1.25, 1.5, 1.85, 2.3];
/// It is at least this many ems high for each point.
const ROW: f64 = 1.3;
/// The window is a little wider and lower than the domain, and higher than the point of any class.
const WINDOW: [[[i32; 2]; 2]; 2] = [[[-13, 25], [13, 25]], [[21, 25], [100_000_000, 1]]];
/// About what the axes take of the frame's width and its height, in ems.
const AXES: [f64; 2] = [3.6, 3.6];
/// The share of its colour that the domain has, under so much text.
const PALLOR: f64 = 0.4;
/// Past this many points, dots shrink and only the first are named.
const MANY: usize = 150;
/// Up to this many, the dots are larger by this factor.
const FEW: usize = 16;
const LARGER: f64 = 1.35;
/// A name stands this many ems from its dot.
const NAME_GAP: f64 = 0.28;

/// The directions in which a name may stand from its point, outwards and down, the best first.
type Ways = [(f64, f64); 4];
const WAYS: [Ways; 2] =
    [[(1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (0.0, 1.0)], [(0.0, -1.0), (1.0, 0.0), (-1.0, 0.0), (0.0, 1.0)]];
const DIAGONALS: Ways = [(1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];

pub(super) struct Points<'a> {
    pub forms: &'a [Form],
    pub has_names: bool,
    pub annotations: &'a [Annotated<Form>],
}

fn view(aspect: f64) -> Projection {
    let [x, y] = WINDOW.map(|range| range.map(fraction));
    Projection::half_plane(Window::new(x, y).rescaled(Heights::Inverse, aspect), Spacing::True)
}

fn shade(theme: &Theme) -> Paint {
    let mut paint = theme.area(Role::Domain);
    paint.fill = paint.fill.map(|colour| theme.mixed(colour, PALLOR));
    paint
}

fn explained(theme: &Theme, mut legend: Legend) -> Legend {
    let dot = curve::circle(Point::ZERO, theme.style(Role::Point).size / 2.0);
    let domain =
        r"The fundamental domain has its heights $y$ drawn on the scale of $1/y$, so that $\infty$ is at the top.";
    legend.push(Swatch::Area(shade(theme)), domain);
    let class = "Each primitive class has a dot at the root $x+iy$ of its reduced form.";
    legend.push(Swatch::Mark(theme.paint(Role::Point), dot), class);
    legend
}

impl Points<'_> {
    pub fn draw<'a>(&self, job: Job<'a>, frame: Frame, legend: Legend) -> Result<Sheet<'a>> {
        job.spend(self.forms.len())?;
        let (named, em) = (if self.has_names { self.forms } else { &[] }, job.theme.text_size(Role::Label));
        job.miss(NAMES, named.len().saturating_sub(MANY));
        let names = named.iter().take(MANY).map(|form| job.math(Role::Detail, &tex::form(form)));
        let (names, legend) = (names.collect::<Result<Vec<_>>>()?, explained(job.theme, legend).shortened(job, frame)?);
        let frame = legend.room(job, frame)?;
        let filling = |height: f64| vec![(height - AXES[1] * em).max(em) / (frame.width - AXES[0] * em).max(em)];
        let mut aspects = frame.height.map_or(ASPECTS.into(), filling);
        let least = ROW * job.theme.text_size(Role::Detail) * named.len() as f64 / frame.width;
        aspects.drain(..aspects.partition_point(|aspect| *aspect < least).min(aspects.len() - 1));
        let mut best = (usize::MAX, Sheet::blank(job));
        for (aspect, ways) in aspects.into_iter().flat_map(|aspect| WAYS.map(|ways| (aspect, ways))) {
            let (mut sheet, view) = domain(job, frame, &view(aspect))?;
            self.mark(&mut sheet, &view, &names, ways)?;
            let crowded = sheet.count_crowded();
            best = if crowded < best.0 { (crowded, sheet) } else { best };
            if crowded == 0 {
                break;
            }
        }
        best.1.legend = legend;
        Ok(best.1)
    }

    fn mark(&self, sheet: &mut Sheet, view: &Projection, names: &[Label], ways: Ways) -> Result<()> {
        let (job, count, point) = (sheet.job, self.forms.len(), |form: &Form| view.point(&Site::root(form)));
        let radius = job.theme.style(Role::Point).size / 2.0
            * (MANY as f64 / count as f64).sqrt().clamp(0.25, 1.0)
            * if count <= FEW { LARGER } else { 1.0 };
        let mut dots = Shapes::new(Role::Point.name(), job.theme.paint(Role::Point));
        for form in self.forms {
            dots.push(curve::circle(point(form), radius), job.data(Detail::Data, || json!({"form": form.to_json()}))?);
        }
        sheet.add(dots, Layer::Solid);
        sheet.annotate(self.annotations, |form| Some(Target::Point(point(form.reduce().form()), radius)))?;
        for (name, at) in names.iter().zip(self.forms.iter().map(point)) {
            // The names of mirror images mirror. Next to its image a point has the fewest positions, so it comes first.
            let (gap, out) = (radius + NAME_GAP * name.size, at.x - view.rect().center().x);
            let side = if out < -1e-6 { -1.0 } else { 1.0 };
            let position = |(x, y): (f64, f64)| Position::beside(at, curve::unit(Vec2::new(side * x, y)) * gap);
            let name =
                name.clone().at(ways.into_iter().chain(DIAGONALS).map(position)).belonging_to_point(Sort::Point, at);
            sheet.label(name.allowing_leader().ranked(1 + out.abs() as i32).needed(NAMES));
        }
        Ok(())
    }
}

/// The domain between its axes, and the view at the size that fills the frame.
fn domain<'a>(job: Job<'a>, frame: Frame, unit: &Projection) -> Result<(Sheet<'a>, Projection)> {
    let (theme, draft) = (job.theme, boundary::draft(job, unit, frame));
    let tick = |cusp: &Cusp| Ok((draft.position(&cusp.into()), job.math(Role::Label, &tex::cusp(cusp))?));
    let mut lower = boundary::axis(job, &draft);
    lower.add_classes([[-1, 0, 1].map(|halves| fraction([halves, 2]).into()).into()], tick)?;
    let mut axes = Vec::from_iter([lower].into_iter().chain(boundary::heights(job, &draft, false)?));
    for (axis, name) in axes.iter_mut().zip(["x", "y"]) {
        axis.name = Some(job.math(Role::Label, name)?);
    }
    let extents = |width: f64| Ok((unit.rect(), axes.iter().flat_map(|axis| axis.extents(width)).collect()));
    let fit = frame.fit_with(unit.rect(), theme.line(Role::Axis).reach(), extents)?;
    let (view, mut sheet) = (unit.at_width(fit.scale), Sheet::new(job, fit.area));
    let (outline, rect) = (view.polygon(&tile(&Matrix::identity())), view.rect());
    sheet.draw(Role::Domain, shade(theme), Layer::Ground, [view.confine(outline.clone())]);
    sheet.stroke(Role::Domain, Layer::Solid, [view.clip(outline)]);
    sheet.stroke(
        Role::Axis,
        Layer::Solid,
        [rect.origin(), Point::new(rect.x1, 0.0)].map(|end| curve::line(Point::ZERO, end)),
    );
    axes.iter().for_each(|axis| axis.draw(&mut sheet, fit.scale));
    sheet.confine_labels(rect.union_pt(Point::new(f64::INFINITY, 0.0)), None);
    Ok((sheet, view))
}

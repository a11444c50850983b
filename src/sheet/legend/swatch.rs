//! The samples of marks that a legend explains, and colour bars.

use infomod_canvas::{Colour, Paint};
use kurbo::{Affine, BezPath, Point, Rect, Shape, Vec2};

use crate::error::Result;
use crate::geometry::{Baseline, curve};
use crate::sheet::{Axis, Job, Label, Layer, Position, Sheet};
use crate::theme::{Role, Theme};

/// The space between the numbers of a bar, in ems.
const TICK_SPACE: f64 = 0.6;

pub(crate) enum Swatch {
    Area(Paint),
    Line(Role),
    /// A ring round a ○.
    Ring(Role),
    /// An edge from a ● to a ○.
    Vertices,
    /// A shape about the origin.
    Mark(Paint, BezPath),
    /// What the figure writes for short.
    Text(Box<Label>),
    Blank,
}

pub(crate) struct Bar {
    pub title: &'static str,
    pub colours: Vec<Colour>,
    /// A fraction of the bar's length and some TeX, the most important first.
    pub ticks: Vec<(f64, String)>,
}

impl Swatch {
    /// An arrow with the colour and the weight of a line.
    pub fn arrow(theme: &Theme, mut line: Paint) -> Self {
        let em = theme.text_size(Role::Legend);
        let mut shape = curve::arrowhead(Point::new(1.25 * em, 0.0), Vec2::new(1.0, 0.0), 0.5 * em);
        shape.extend(curve::line(Point::ZERO, Point::new(1.2 * em, 0.0)));
        line.fill = line.stroke.as_ref().map(|stroke| stroke.colour);
        Self::Mark(line, shape)
    }

    pub(super) fn draw<'a>(&self, job: Job<'a>, em: f64) -> Sheet<'a> {
        let (mut sheet, middle) = (Sheet::blank(job), Point::new(0.0, -0.3 * em));
        match self {
            Self::Area(paint) => {
                let mut paint = paint.clone();
                paint.stroke = job.theme.line(Role::Guide).stroke;
                sheet.draw(
                    Role::Legend,
                    paint,
                    Layer::Solid,
                    [Rect::from_center_size(middle, (0.9 * em, 0.9 * em)).to_path(0.1)],
                );
            }
            Self::Line(role) => {
                let line = curve::line(middle, middle + Vec2::new(1.6 * em, 0.0));
                sheet.draw(Role::Legend, job.theme.line(*role), Layer::Solid, [line]);
            }
            Self::Ring(role) => {
                sheet.draw(Role::Legend, job.theme.line(*role), Layer::Solid, [curve::circle(middle, 0.52 * em)]);
                sheet.draw(
                    Role::Legend,
                    job.theme.paint(Role::Hollow),
                    Layer::Solid,
                    [curve::circle(middle, 0.22 * em)],
                );
            }
            Self::Vertices => {
                let end = middle + Vec2::new(1.05 * em, 0.0);
                sheet.draw(Role::Legend, job.theme.line(Role::Edge), Layer::Solid, [curve::line(middle, end)]);
                for (role, at) in [(Role::Vertex, middle), (Role::Hollow, end)] {
                    sheet.draw(Role::Legend, job.theme.paint(role), Layer::Solid, [curve::circle(at, 0.24 * em)]);
                }
            }
            Self::Mark(paint, shape) => {
                let shape = Affine::translate(middle.to_vec2()) * shape;
                sheet.draw(Role::Legend, paint.clone(), Layer::Solid, [shape]);
            }
            Self::Text(label) => {
                let text = Sheet::text(job, (**label).clone());
                let end = Point::new(text.bounds().x1, 0.0);
                sheet.put(text, end, Point::ZERO);
                sheet.cover(Rect::new(-1.2 * em, middle.y, 0.0, 0.0));
            }
            Self::Blank => {}
        }
        sheet
    }
}

impl Bar {
    pub(super) fn draw<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
        let title = job.label(Role::Legend, self.title)?;
        let em = title.size;
        let length = (0.55 * width).min(22.0 * em);
        let bar = Rect::new(0.0, -0.72 * em, length, 0.12 * em);
        let mut sheet =
            Sheet::new(job, Rect::from_center_size(bar.center() - Vec2::new(0.1 * width, 0.0), (width, 9.0 * em)));
        for (index, &colour) in self.colours.iter().enumerate() {
            // Each colour runs on under the next, so that no seam shows.
            let step = length / self.colours.len() as f64;
            let band = Rect { x0: index as f64 * step, x1: length.min((index as f64 + 2.0) * step), ..bar };
            sheet.draw(Role::Legend, Paint::new(Some(colour), None), Layer::Ground, [band.to_path(0.1)]);
        }
        sheet.draw(Role::Legend, job.theme.line(Role::Guide), Layer::Solid, [bar.to_path(0.1)]);
        let mut axis = Axis::new(job, Baseline::bottom(bar), 1.0);
        for (share, tex) in &self.ticks {
            axis.add_ticks([(*share, job.math(Role::Legend, tex)?)], TICK_SPACE);
        }
        axis.draw(&mut sheet, 1.0);
        sheet.label(title.at([Position::beside(Point::new(0.0, bar.center().y), Vec2::new(-0.6 * em, 0.0))]));
        Ok(sheet)
    }
}

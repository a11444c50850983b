//! Legends and colour bars, which go under a figure.

use infomod_canvas::{Colour, Paint};
use kurbo::{Affine, BezPath, Point, Rect, Shape, Vec2};

use super::{Frame, Job, Layer, Need, Picture, Sheet, Spot};
use crate::error::Result;
use crate::geometry::curve;
use crate::theme::Role;

const ENTRIES: Need = Need { what: "the entries of the legend", remedy: "make the page wider" };

pub(crate) enum Swatch {
    Area(Paint),
    Line(Role),
    /// A ring round a ○.
    Ring(Role),
    /// A shape about the origin.
    Mark(Role, BezPath),
    Blank,
}

pub(crate) struct Bar {
    pub title: &'static str,
    pub colours: Vec<Colour>,
    /// A fraction of the bar's length and some TeX, the most important first.
    pub ticks: Vec<(f64, String)>,
}

#[derive(Default)]
pub(crate) struct Legend {
    pub bar: Option<Bar>,
    pub entries: Vec<(Swatch, String)>,
}

impl Legend {
    pub fn push(&mut self, swatch: Swatch, text: impl Into<String>) {
        self.entries.push((swatch, text.into()));
    }

    /// Draws a figure in what the legend leaves of the frame, and sets the legend under it.
    pub fn under(&self, job: &Job, frame: Frame, draw: impl FnOnce(Frame) -> Result<Picture>) -> Result<Picture> {
        frame.check()?;
        let gap = 0.9 * job.theme.text_size(Role::Legend);
        let legend = if job.legend { self.draw(job, frame.width)? } else { Picture::default() };
        let foot = legend.rise(gap);
        let figure = draw(frame.lowered(foot))?;
        Ok(Picture { foot: figure.foot + foot, ..figure.over(legend, gap) })
    }

    /// Entries flow in centred rows of about the same length.
    fn draw(&self, job: &Job, width: f64) -> Result<Picture> {
        let em = job.theme.text_size(Role::Legend);
        let mut entries: Vec<Picture> = self.bar.iter().map(|bar| bar.draw(job, width)).collect::<Result<_>>()?;
        for (swatch, text) in &self.entries {
            let mut entry = swatch.draw(job, em);
            let text = Picture::text(job, &job.label(Role::Legend, text)?);
            entry.put(text, Point::ZERO, Point::new(entry.bounds.x1 + 0.45 * em, 0.0));
            if entry.bounds.width() <= width { entries.push(entry) } else { job.miss(ENTRIES, 1) }
        }
        let widths: Vec<f64> = entries.iter().map(|entry| entry.bounds.width()).collect();
        let fewest = rows(&widths, width, 1.3 * em).len();
        let narrower = (10..=40).map(|share| rows(&widths, width * f64::from(share) / 40.0, 1.3 * em));
        let (mut entries, mut legend) = (entries.into_iter(), Picture::default());
        for count in narrower.into_iter().find(|rows| rows.len() <= fewest).unwrap_or_default() {
            let mut row = Picture::default();
            for entry in entries.by_ref().take(count) {
                let left = Point::new(entry.bounds.x0, 0.0);
                row.put(entry, left, Point::new(row.bounds.x1 + 1.3 * em, 0.0));
            }
            legend = legend.over(row, 0.4 * em);
        }
        Ok(legend)
    }
}

/// How many entries each row takes.
fn rows(widths: &[f64], room: f64, gap: f64) -> Vec<usize> {
    let (mut rows, mut used) = (Vec::new(), f64::INFINITY);
    for width in widths {
        used += gap + width;
        match rows.last_mut() {
            Some(count) if used <= room => *count += 1,
            _ => {
                rows.push(1);
                used = *width;
            }
        }
    }
    rows
}

impl Swatch {
    fn draw(&self, job: &Job, em: f64) -> Picture {
        let (mut sheet, middle) = (Sheet::new(job, Rect::ZERO), Point::new(0.0, -0.3 * em));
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
            Self::Mark(role, shape) => {
                let shape = Affine::translate(middle.to_vec2()) * shape;
                sheet.draw(Role::Legend, job.theme.paint(*role), Layer::Solid, [shape]);
            }
            Self::Blank => {}
        }
        sheet.finish()
    }
}

impl Bar {
    fn draw(&self, job: &Job, width: f64) -> Result<Picture> {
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
        let mut taken: Vec<(f64, f64)> = Vec::new();
        for (fraction, tex) in &self.ticks {
            let (label, foot) = (job.math(Role::Legend, tex)?, Point::new(fraction * length, bar.y1));
            let reach = label.ink().width / 2.0 + 0.3 * em;
            if taken.iter().all(|(x, other)| (x - foot.x).abs() > reach + other) {
                taken.push((foot.x, reach));
                let tick = curve::line(foot, foot + Vec2::new(0.0, 0.22 * em));
                sheet.draw(Role::Legend, job.theme.line(Role::Leader), Layer::Solid, [tick]);
                sheet.label(label.at([Spot::beside(foot, Vec2::new(0.0, 0.5 * em))]));
            }
        }
        sheet.label(title.at([Spot::beside(Point::new(0.0, bar.center().y), Vec2::new(-0.6 * em, 0.0))]));
        Ok(sheet.finish())
    }
}

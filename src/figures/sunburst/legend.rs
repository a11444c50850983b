//! The sentences under a sunburst, which follow the key to its colours.

use infomod_canvas::Paint;
use kurbo::{BezPath, Point, Rect, Shape};

use super::colours::Colouring;
use super::names::Abbreviations;
use super::{Angles, Labels, Sunburst, paint, path};
use crate::arithmetic::Matrix;
use crate::geometry::curve;
use crate::sheet::{Legend, Swatch};
use crate::text::tex;
use crate::theme::{Role, Theme};

/// The most paths whose ends are named.
pub(super) const MOST_PATHS: usize = 6;
/// The most cells before the end of a single path that are listed.
const MOST_CROSSED: usize = 8;
/// The legend is planned with these, which make it longest.
const ALL: Abbreviations = Abbreviations { has_c: true, has_letters: true };

impl Sunburst {
    /// `names` has the short name of each path's end, if the picture gives it one, and `number` is that of a single one.
    /// `way` has the cells before the first, with whether they are outlined.
    pub(super) fn legend(
        &self,
        theme: &Theme,
        mut legend: Legend,
        (names, number): (&[Option<String>], Option<String>),
        (way, is_outlined): (&[Matrix], bool),
    ) -> Legend {
        let word = |element: &Matrix| tex::word(&element.word());
        if self.has_own_centre() {
            let (paint, shape) = sector(theme);
            legend.push(Swatch::Mark(paint, shape), self.about_centre(ALL));
        }
        if !self.paths.is_empty() && theme.line(Role::Path).is_visible() {
            let end = |(element, name): (&Matrix, &Option<String>)| match name {
                Some(name) => format!("${name}={}$", word(element)),
                None => format!("${}$", word(element)),
            };
            let ends = self.paths.iter().map(|path| &path.value).zip(names).map(end);
            let text = match self.paths.len() {
                1 => {
                    let way = Some(way).filter(|way| (1..=MOST_CROSSED).contains(&way.len()));
                    let way = way.map(|way| tex::listed(way.iter().map(|element| format!("${}$", word(element)))));
                    let end = tex::listed(ends);
                    let end = match number {
                        Some(number) => format!("{end}, of {} ${number}$", self.quantity()),
                        None => end,
                    };
                    match (is_outlined, way) {
                        (true, Some(way)) => {
                            format!("The framed cells are {way} on the way to {end}, in the heavy frame.")
                        }
                        (true, None) => format!("The framed cells lie on the way to {end}, in the heavy frame."),
                        (false, way) => {
                            format!("The line crosses {} on the way to {end}.", way.unwrap_or("the cells".into()))
                        }
                    }
                }
                ..=MOST_PATHS => format!("The lines cross the cells on the way to {}.", tex::listed(ends)),
                _ => "Each line crosses the cells on the way to one element.".into(),
            };
            let em = theme.text_size(Role::Legend);
            let cell = Rect::from_center_size(Point::ZERO, (1.3 * em, 0.7 * em)).to_path(curve::TOLERANCE);
            legend.push(
                if is_outlined { Swatch::Mark(path::outline_paint(theme), cell) } else { Swatch::Line(Role::Path) },
                text,
            );
        }
        legend.push(Swatch::Blank, self.about_cells(ALL));
        legend
    }

    /// Takes what the labels turn out not to use out of a legend.
    pub(super) fn trim(&self, legend: &mut Legend, used: Abbreviations) {
        for about in [Self::about_centre, Self::about_cells] {
            let planned = legend.entries.iter_mut().filter(|(_, text)| *text == about(self, ALL));
            planned.for_each(|(_, text)| *text = about(self, used));
        }
    }

    /// What the number in a cell is.
    fn quantity(&self) -> &'static str {
        match self.colouring {
            Colouring::Trace => "absolute trace",
            Colouring::Discriminant => "discriminant",
            _ => "class",
        }
    }

    fn about_centre(&self, used: Abbreviations) -> String {
        let name = if used.has_c { "C=" } else { "" };
        format!("The rings start from ${name}{}$, which is outlined.", tex::word(&self.centre.word()))
    }

    fn about_cells(&self, used: Abbreviations) -> String {
        let (colour, number) = match self.colouring {
            Colouring::Type => (", coloured by its type", ""),
            Colouring::Trace => (", coloured by its absolute trace", "that trace"),
            Colouring::Discriminant => (", coloured by the discriminant of its primitive form", "that discriminant"),
            Colouring::Class => (", coloured by the class of its form", "that class"),
            Colouring::Symmetry => (", coloured by the symmetry of its form", ""),
            Colouring::None => ("", ""),
        };
        let label = if self.labels == Labels::Forms { " A triple is its form." } else { "" };
        let angle = if self.angles == Angles::Farey { " It spans its interval of the boundary." } else { "" };
        let letters = r"Each ring multiplies on the right by $S\colon z\mapsto -1/z$ or a power of $L\colon z\mapsto 1-1/z$, with $L$ before $L^2$ clockwise.";
        let (number, factor) = match self.labels {
            Labels::Words if !number.is_empty() => (format!(" A number gives {number}."), ""),
            Labels::Words if used.has_letters => (String::new(), " Cells with a dot show only that factor."),
            _ => (String::new(), ""),
        };
        format!("Each cell is an element{colour}.{angle}{number}{label} {letters}{factor}")
    }
}

/// A small copy of the centre's outline.
fn sector(theme: &Theme) -> (Paint, BezPath) {
    let radius = 0.72 * theme.text_size(Role::Legend);
    let apex = Point::new(-0.4 * radius, 0.25 * radius);
    let mut shape = curve::arc(apex, radius, -std::f64::consts::FRAC_PI_2, std::f64::consts::TAU / 3.0);
    shape.line_to(apex);
    shape.close_path();
    (theme.paint_within(Role::Centre, paint::OUTLINE_SHARE * 1.5 * radius), shape)
}

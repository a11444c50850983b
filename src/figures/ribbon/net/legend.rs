//! What the lines and dots of a net mean.

use kurbo::Point;

use super::LabelledNet;
use super::cut::Cut;
use crate::figures::taper;
use crate::geometry::curve;
use crate::sheet::{Legend, Swatch};
use crate::theme::{Role, Theme};

/// What the dots and the base edge of any dessin mean.
pub(crate) fn dessin_legend(theme: &Theme, has_dots: bool, has_base: bool) -> Legend {
    let mut legend = Legend::default();
    for (role, value) in [(Role::Vertex, 0), (Role::Hollow, 1728)].into_iter().filter(|_| has_dots || has_base) {
        let paint = theme.paint(role);
        let dot = curve::circle(Point::ZERO, (theme.style(role).size / 2.0 - paint.reach()).max(0.0));
        legend.push(Swatch::Mark(paint, dot), format!("These vertices lie over $j={value}$."));
    }
    if has_base {
        legend.push(Swatch::Line(Role::Base), "The base edge is the coset of $I$.");
    }
    legend
}

impl LabelledNet<'_> {
    pub(super) fn legend(&self, theme: &Theme, cut: &Cut) -> Legend {
        let mut legend = dessin_legend(theme, self.has_dots, self.base.is_some());
        if self.net.has_branches() {
            let stub = curve::line(Point::ZERO, Point::new(theme.text_size(Role::Legend), 0.0));
            legend.push(Swatch::Line(Role::Spine), "The core holds every cycle.");
            legend.push(Swatch::Mark(taper::stub(theme), stub), "A branch goes on for ever.");
        }
        if cut.genus > 0 {
            let surface = if cut.genus == 1 { " into a torus".into() } else { format!("; the genus is {}", cut.genus) };
            legend.push(
                Swatch::Line(Role::Cut),
                format!("Sides glue by letter and arrow{surface}. Parts of a face join across them."),
            );
        }
        legend
    }
}

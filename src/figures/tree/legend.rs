//! The sentences under a tree: its paths, its rule, and each other mark that it has.

use infomod_canvas::Paint;
use kurbo::Point;

use super::Tree;
use super::arrangement::Arrangement;
use super::family::{Family, Goal};
use super::paint;
use crate::geometry::curve;
use crate::sheet::{Legend, Swatch};
use crate::text::tex;
use crate::theme::{Role, Theme};

/// The most paths whose ends are listed.
const MOST_PATHS: usize = 5;

impl Tree {
    pub(super) fn legend(&self, theme: &Theme, arrangement: &Arrangement) -> Legend {
        let (mut legend, half) = (Legend::default(), 0.8 * theme.text_size(Role::Legend));
        if !self.paths.is_empty() && theme.line(Role::Path).is_visible() {
            legend.push(Swatch::Line(Role::Path), self.about_paths());
        }
        if arrangement.nodes.iter().any(|node| node.is_on_path && node.level > arrangement.rows) {
            legend.push(Swatch::Blank, "Past the full levels, the other children are left out.");
        }
        let gaps = Vec::from_iter(arrangement.nodes.iter().filter(|node| node.is_after_gap()));
        if let Some(first) = gaps.first() {
            let text = match [false, true].map(|is_endless| gaps.iter().any(|node| node.limit.is_some() == is_endless))
            {
                [true, true] => "Dots skip the levels that are counted, or run on for ever.",
                [true, false] => "Dots skip the levels that are counted beside them.",
                _ => "Dots run on for ever.",
            };
            let colour = theme.style(if first.is_on_path { Role::Path } else { Role::Tree }).stroke;
            let dots =
                (-2..=2).flat_map(|step| curve::circle(Point::new(0.4 * half * f64::from(step), 0.0), 0.1 * half));
            legend.push(Swatch::Mark(Paint::new(colour, None), dots.collect()), text);
        }
        legend.push(Swatch::Blank, rule(self.family));
        let bounds = match self.family {
            Family::SternBrocot => Some("$0/1$ and $1/0$"),
            Family::Farey => Some("$0/1$ and $1/1$"),
            _ => None,
        };
        if let Some(bounds) = bounds.filter(|_| arrangement.layout.bounds.is_none()) {
            legend.push(Swatch::Blank, format!("The bounds {bounds} count as ancestors."));
        }
        if arrangement.is_sideways {
            legend.push(Swatch::Blank, "The tree lies on its side, with each left child above.");
        }
        if arrangement.has_columns {
            legend.push(Swatch::Blank, "Each triple is written as a column.");
        }
        if arrangement.layout.bounds.is_some() {
            let line = curve::line(Point::new(-half, 0.0), Point::new(half, 0.0));
            legend.push(Swatch::Mark(paint::bound_line(theme), line), "The root is the mediant of the two bounds.");
        }
        if arrangement.labels.iter().any(Option::is_none) {
            let dot = curve::circle(Point::ZERO, theme.style(Role::Point).size / 3.0);
            legend.push(
                Swatch::Mark(theme.area(Role::Point), dot),
                "A dot at the end of an edge is a node without its value.",
            );
        }
        legend
    }

    fn about_paths(&self) -> String {
        let end = |goal: &Goal| match goal {
            Goal::Number(number) => format!("${}$", tex::surd(number)),
            Goal::Triple(triple) => {
                format!("the triple of ${}$", triple.iter().max().map(tex::integer).unwrap_or_default())
            }
            Goal::Greatest(number) => format!("the triple of ${}$", tex::integer(number)),
        };
        let ends = || tex::listed(self.paths.iter().map(|path| end(&path.value)));
        match self.paths.len() {
            1 => format!("The heavy path leads from the root to {}.", ends()),
            2..=MOST_PATHS => format!("The heavy paths lead from the root to {}.", ends()),
            _ => "The heavy paths lead from the root to the framed values.".into(),
        }
    }
}

/// How a node gives its children.
fn rule(family: Family) -> &'static str {
    match family {
        Family::SternBrocot | Family::Farey => {
            "Each fraction is the mediant of its nearest smaller and larger ancestors."
        }
        Family::CalkinWilf => "The children of $a/b$ are $a/(a+b)$ and $(a+b)/b$.",
        Family::Bird => "The two subtrees are the whole tree under $x\\mapsto 1/(x+1)$ and $x\\mapsto 1/x+1$.",
        Family::Markov => "The children of $(a,b,c)$ are $(a,3ab-c,b)$ and $(b,3bc-a,c)$.",
    }
}

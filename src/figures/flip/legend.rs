//! The sentences under a flip: first the flips, and then each other mark that the page has.

use infomod_canvas::Steps;
use kurbo::{Point, Vec2};

use super::history::History;
use super::{Flip, Show, graph, intervals, paint, sequence};
use crate::arithmetic::Matrix;
use crate::arithmetic::flip::Edge;
use crate::geometry::curve;
use crate::sheet::{Frame, Legend, Sequence, Swatch};
use crate::text::tex;
use crate::theme::{Role, Theme};

/// The most flips that get a sentence each.
const MOST_LISTED: usize = 6;
/// The formulas of so many pieces are given, if their entries have at most so many bits.
const MOST_PIECES: usize = 8;
const SHORT_BITS: u64 = 14;
/// The most characters in the ends of an edge that are never parted.
const SHORT_ENDS: usize = 20;

/// `is_true` says whether the boundary of the stages is to scale, and `has_dotted` whether a tick is led through a band.
pub(super) fn legend(
    theme: &Theme,
    frame: Frame,
    flip: &Flip,
    [is_true, has_dotted]: [bool; 2],
    sequence: Sequence,
) -> Legend {
    let mut legend = Legend::default();
    if flip.has_stages() {
        stages(&mut legend, theme, flip, sequence);
    }
    if flip.shows(Show::Intervals) {
        pieces(&mut legend, theme, frame, &flip.history, sequence.unfolds() && flip.history.steps.len() > 1);
    }
    if flip.shows(Show::Map) {
        let text = "The plot shows the map of the boundary, which lies in the modular group from each dot to the next. \
                    Its axes are not to scale, and its diagonal is the identity.";
        legend
            .push(Swatch::Mark(intervals::line(theme, intervals::colours(theme, &flip.history)[0]), dash(theme)), text);
    }
    if flip.shows(Show::Move) {
        let text = "The heavy link turns, and the legs $a$, $b$, $c$ and $d$ change partners.";
        legend.push(Swatch::Line(Role::Flipped), text);
    }
    if flip.has_stages() && !is_true {
        let stages = if sequence.unfolds() { "on every step" } else { "in both stages" };
        legend.push(Swatch::Blank, format!("The boundary is not to scale, but is the same {stages}."));
    }
    if has_dotted {
        legend.push(Swatch::Line(Role::Connector), "A dotted tick marks a point inside an interval.");
    }
    legend
}

fn dash(theme: &Theme) -> kurbo::BezPath {
    let half = 0.8 * theme.text_size(Role::Legend);
    curve::line(Point::new(-half, 0.0), Point::new(half, 0.0))
}

fn stages(legend: &mut Legend, theme: &Theme, flip: &Flip, sequence: Sequence) {
    let (history, has_graph) = (&flip.history, flip.shows(Show::Graph));
    let (count, heavy) = (history.steps.len(), || Swatch::Mark(paint::flipped_edge(theme, has_graph), dash(theme)));
    if sequence.unfolds() {
        let lines = ["The Farey tessellation".into()]
            .into_iter()
            .chain(flips(history, true).map(|[flip, old, new]| format!(r"{flip}: {old} $\to$ {new}")));
        legend.narrate(sequence, Steps::ALL, lines.collect());
        legend.push(heavy(), "A flip has added this edge.");
        legend.push(Swatch::Mark(sequence::removed_edge(theme), dash(theme)), "The last flip has removed this one.");
    } else if count > MOST_LISTED {
        legend.push(heavy(), format!("Of the ${count}$ flips, flip $k$ replaces the edge $e_k$ by $e'_k$."));
    } else {
        for [flip, old, new] in flips(history, false) {
            legend.push(heavy(), format!("{flip} replaces the edge {old} by {new}."));
        }
    }
    if !history.steps.is_empty() {
        let text = "The Farey tessellation changes only in the shaded polygon.";
        legend.push(Swatch::Area(theme.wash(Role::Quadrilateral, Role::Flipped)), text);
    }
    if has_graph {
        let text =
            r"The dual tree has a $\bullet$ in each triangle and a $\circ$ on each edge. It goes on beyond its tips.";
        legend.push(Swatch::Line(Role::Tree), text);
        if !history.steps.is_empty() {
            legend.push(
                Swatch::Mark(graph::heavy(theme, 1.0), dash(theme)),
                "Its link across a flipped edge turns with that edge.",
            );
        }
    } else {
        let head = curve::arrowhead(Point::ZERO, Vec2::new(1.0, 0.0), theme.style(Role::Marked).size);
        let mut paint = theme.line(Role::Marked);
        paint.fill = theme.style(Role::Marked).stroke;
        let shape = dash(theme).into_iter().chain(head).collect();
        legend.push(Swatch::Mark(paint, shape), r"The arrow is the edge from $0$ to $\infty$, and then its image.");
    }
}

/// The formulas of the interval map, if they are few and short, and the page may grow. `has_steps` says whether several
/// flips take turns.
fn pieces(legend: &mut Legend, theme: &Theme, frame: Frame, history: &History, has_steps: bool) {
    let (pieces, colours) = (Vec::from_iter(history.result.map.pieces()), intervals::colours(theme, history));
    let swatch = |index: usize| Swatch::Area(intervals::tint(theme, colours[index]));
    let (fixed, moved): (Vec<_>, Vec<_>) =
        (0..pieces.len()).partition(|own| *pieces[*own].matrix == Matrix::identity());
    let is_short = pieces.len() <= MOST_PIECES && pieces.iter().all(|own| own.matrix.bits() <= SHORT_BITS);
    let first = swatch(moved.first().copied().unwrap_or(0));
    if has_steps {
        legend.push(first, "Each flip moves the intervals on, and adds a prime to their letters.");
    } else if is_short && frame.height.is_none() || moved.is_empty() {
        for index in moved {
            let (letter, formula) = (intervals::letter(index), tex::function(pieces[index].matrix));
            legend.push(swatch(index), format!(r"${letter}$ goes to ${letter}'$ by $x\mapsto {formula}$."));
        }
    } else {
        legend.push(first, "An element of the modular group takes each interval, such as $A$, to its image $A'$.");
    }
    if let Some(own) = fixed.first() {
        let letters = fixed.iter().map(|index| format!("${}$", intervals::letter(*index)));
        let place = if fixed.len() <= MOST_LISTED { tex::listed(letters) } else { "these intervals".into() };
        legend.push(swatch(*own), format!("On {place} the map is the identity."));
    }
}

/// The name of each flip, the edge that it removes, and the one that it adds.
fn flips(history: &History, repeats_ends: bool) -> impl Iterator<Item = [String; 3]> {
    let count = history.steps.len();
    let named = |name: String, ends: &Edge| {
        let [from, to] = if ends[0].is_infinite() { [1, 0] } else { [0, 1] }.map(|end| tex::cusp(&ends[end]));
        // Long ends may stand on two lines.
        let space = if from.len() + to.len() > SHORT_ENDS { "$ $" } else { "" };
        format!("${name}=({from},{space}{to})$")
    };
    let parts = move |index: usize| {
        let step = &history.steps[index];
        let subject = if count == 1 { "The flip".into() } else { format!("Flip ${}$", index + 1) };
        let old = match step.earlier {
            Some(earlier) if repeats_ends => named(history.name(earlier, true), &step.removed),
            Some(earlier) => format!("${}$", history.name(earlier, true)),
            None => named(history.name(index, false), &step.removed),
        };
        [subject, old, named(history.name(index, true), &step.added)]
    };
    (0..count).map(parts)
}

//! The sentences on what a scene is about: a reduction, a search, a change, or its marks.

use std::collections::BTreeSet;

use infomod_canvas::Steps;
use kurbo::{Point, RoundedRect, Shape};
use num_traits::Signed;

use super::Explainer;
use crate::arithmetic::{Form, Matrix, Method};
use crate::figures::quotient::marks::Marked;
use crate::figures::quotient::{Labels, Mark};
use crate::figures::ribbon::{Edge, Root, frame_paint};
use crate::figures::taper;
use crate::geometry::curve;
use crate::sheet::{Legend, Swatch};
use crate::text::tex;
use crate::theme::Role;

/// The legend spells out at most this many solutions.
const EQUATIONS_SHOWN: usize = 8;
/// And so many reduced forms.
const FORMS_SHOWN: usize = 6;

impl Explainer<'_> {
    pub(super) fn reduction(&self, legend: &mut Legend) {
        let (Some(method), Some((count, _))) = (self.marked.method, self.marked.steps.last()) else { return };
        let name = if method == Method::Cark { "The çark".into() } else { format!("{method}’s") };
        if *count == 0 {
            return legend.push(self.of(Role::Step), format!("{name} reduction takes no step from $f_0=f$."));
        }
        let steps =
            if *count == 1 { "one step, along the arrow".into() } else { format!("{count} steps, along the arrows") };
        legend.push(self.arrow(Role::Reduction), format!("{name} reduction takes {steps}."));
        if self.marked.steps.len() <= *count {
            let swatch = self.line(taper::dashed(self.theme.line(Role::Reduction)));
            legend.push(swatch, format!("The dashed arrow stands for {} steps.", count + 2 - self.marked.steps.len()));
        }
        if self.marked.sequence.unfolds() {
            return legend.narrate(self.marked.sequence, Steps::ALL, self.moves(method));
        }
        let stop = |(step, edge): &(usize, Edge)| format!("$f_{{{step}}}={}$", self.form_on(*edge));
        legend.push(
            self.of(Role::Step),
            format!("It passes through {}.", tex::listed(self.marked.steps.iter().map(stop))),
        );
    }

    fn form_on(&self, edge: Edge) -> String {
        self.graph.form_on(edge).as_ref().map(tex::form).unwrap_or_default()
    }

    /// A line for each stop of the reduction, which says how it is reached.
    fn moves(&self, method: Method) -> Vec<String> {
        let Marked { steps, moves, .. } = self.marked;
        let line = |(pair, element): (&[(usize, Edge)], &Matrix)| {
            let name = match pair[1].0 - pair[0].0 {
                1 if method == Method::Cark => format!("${}$", tex::word(&element.word())),
                1 => format!("${}$", tex::shifts(&element.word())),
                count => format!("{count} steps"),
            };
            tex::step(&name, &self.form_on(pair[0].1), &self.form_on(pair[1].1))
        };
        let mut lines = vec![format!("$f_0={}$", self.form_on(steps[0].1))];
        lines.extend(steps.windows(2).zip(moves).map(line));
        lines.last_mut().into_iter().for_each(|last| *last += ", which is reduced");
        lines
    }

    pub(super) fn search(&self, legend: &mut Legend) {
        let (Some(n), found) = (self.marked.sought.as_ref().map(tex::integer), &self.marked.found) else { return };
        if found.is_empty() {
            legend.push(Swatch::Blank, format!("No face holds ${n}$, so there is no primitive solution."));
        }
        let (marks, on_band) = (&self.marked.marks, || self.on_band(Role::Found, self.theme.line(Role::Searched)));
        let has_dead_ends = marks.banded(Role::Searched).any(|edge| marks.roles.get(edge) != Some(&Role::Found));
        if self.has_band(Role::Searched) {
            let start = match self.graph.tree.root {
                Root::Ring => "follows the spine",
                _ if self.graph.tree.is_river() => "follows the river",
                _ => "starts at the well",
            };
            let swatch =
                if has_dead_ends { self.on_band(Role::Edge, self.theme.line(Role::Searched)) } else { on_band() };
            legend.push(swatch, format!("The search for ${n}$ {start}, and climbs these edges."));
        }
        if self.has_line(Role::Found) && (has_dead_ends || !self.has_band(Role::Searched)) {
            // A band's swatch can't hold a dashed line.
            let swatch = if self.theme.style(Role::Found).dash.is_empty() { on_band() } else { self.of(Role::Found) };
            legend.push(swatch, format!("These edges lead to a face ${n}$, and border it."));
        }
        if found.is_empty() {
            return;
        }
        let equations =
            tex::listed(found.iter().take(EQUATIONS_SHOWN).map(|pair| format!("$f{}={n}$", tex::pair(pair))));
        let is_definite = self.graph.form.as_ref().is_some_and(|form| form.discriminant().is_negative());
        let sense = if is_definite { "Up to sign" } else { "Up to automorphs" };
        let sentence = match found.len() {
            1 => format!("{sense}, the only primitive solution is {equations}."),
            ..=EQUATIONS_SHOWN => format!("{sense}, the primitive solutions are {equations}."),
            count => format!("The search finds {count} faces, among them {equations}."),
        };
        let em = self.theme.text_size(Role::Legend);
        let frame = RoundedRect::new(-0.6 * em, -0.42 * em, 0.6 * em, 0.42 * em, 0.42 * em);
        legend.push(Swatch::Mark(frame_paint(self.theme, Role::Found), frame.to_path(0.01)), sentence);
    }

    pub(super) fn faded(&self, legend: &mut Legend) {
        let (tree, marked) = (&self.graph.tree, self.marked);
        if (0..tree.nodes.len()).any(|node| marked.marks.is_faded(tree, node)) {
            let mut paint = self.theme.line(Role::Edge);
            paint.stroke.iter_mut().for_each(|stroke| stroke.colour = self.theme.mixed(stroke.colour, taper::FADED));
            // An edge that the scene names may take a river into its next period.
            let is_whole = self.drawing.expand.is_empty() && self.drawing.annotations.is_empty();
            let sentence = match marked.sought.as_ref().map(tex::integer) {
                _ if marked.steps.len() > 1 => "The reduction does not enter the faint branches.".into(),
                Some(n)
                    if is_whole && marked.marks.has_well && marked.sought.as_ref().is_some_and(Signed::is_positive) =>
                {
                    format!("Values grow outwards, and past the search all exceed ${n}$.")
                }
                Some(n) if is_whole => format!("Values grow in size outwards, so the faint branches add no ${n}$."),
                _ => "The search does not enter the faint branches.".into(),
            };
            legend.push(self.line(paint), sentence);
        }
    }

    pub(super) fn changes(&self, legend: &mut Legend) {
        if self.marked.done.is_some() {
            legend.push(Swatch::Ring(Role::Flipped), "The next flip is about the ringed vertex.");
            legend.push(self.of(Role::Changed), "A flip has turned these two edges.");
        } else if !self.marked.flips.is_empty() {
            let sentence = match self.marked.has_one_flip {
                true => "The flip turns these two edges.",
                false => "Flip $k$ turns the pair of edges $e_k$.",
            };
            let (has_moved, band) = (self.has_line(Role::Flipped), self.theme.line(Role::Changed));
            legend.push(if has_moved { self.on_band(Role::Flipped, band) } else { self.line(band) }, sentence);
            legend.push(Swatch::Ring(Role::Flipped), "They turn about the ringed vertex.");
            if has_moved {
                let stem = curve::line(Point::ZERO, Point::new(0.0, 0.7 * self.theme.text_size(Role::Legend)));
                let swatch = Swatch::Mark(self.theme.line(Role::Flipped), stem);
                legend.push(swatch, "The two stems at their ends move with them.");
            }
        } else if self.has_band(Role::Changed) {
            legend.push(
                self.on_band(Role::Edge, self.theme.line(Role::Changed)),
                "Jimm moves these branches to the other side.",
            );
        }
    }

    pub(super) fn mark(&self, legend: &mut Legend, mark: Mark) {
        let marks = &self.marked.marks;
        let has_pivot = marks.rings.iter().any(|(role, _)| *role == Role::Pivot);
        match mark {
            Mark::Reduced if self.has_band(Role::Reduced) => {
                let method = self.graph.form.as_ref().map_or(Method::Gauss, Form::default_method);
                let list = self.reduced_forms().map(|list| format!(": {list}")).unwrap_or_default();
                legend.push(self.of(Role::Reduced), format!("These edges carry {method}-reduced forms{list}."));
            }
            Mark::Reduced => legend.push(Swatch::Blank, "No edge carries a reduced form."),
            Mark::Symmetry => {
                if !marks.mirrors.is_empty() {
                    legend.push(self.of(Role::Mirror), "The class is ambiguous, with this mirror axis.");
                }
                if has_pivot {
                    legend.push(Swatch::Ring(Role::Pivot), "The class is reciprocal: a half turn about a ringed vertex swaps inside and outside, and negates the values.");
                } else if marks.mirrors.is_empty() && self.graph.tree.root == Root::Ring {
                    legend.push(Swatch::Blank, "The class is neither ambiguous nor reciprocal.");
                }
                if !has_pivot && self.graph.tree.root == Root::Ring && self.is_own_negative() {
                    legend.push(
                        Swatch::Blank,
                        "Half a period on, inside and outside are swapped, and the values negated.",
                    );
                }
            }
        }
    }

    /// Whether the spine has its first form again with the two faces swapped and negated.
    fn is_own_negative(&self) -> bool {
        let forms = &self.graph.first_forms;
        forms.first().is_some_and(|first| {
            forms.iter().any(|own| {
                [&own.a, &own.b, &own.c].map(|part| -part) == [&first.c, &first.b, &first.a].map(Clone::clone)
            })
        })
    }

    /// The list of the reduced forms by their names or, if they have none, are few and the edges do not show them, bare.
    fn reduced_forms(&self) -> Option<String> {
        let named = |(edge, number): (&Edge, usize)| format!("$r_{{{number}}}={}$", self.form_on(*edge));
        if !self.marked.numbered.is_empty() {
            return Some(tex::listed(self.marked.numbered.iter().zip(1..).map(named)));
        }
        if self.shows(Labels::Forms) || !self.gives_form {
            return None;
        }
        let mut forms = BTreeSet::new();
        for edge in self.marked.marks.banded(Role::Reduced) {
            forms.insert(self.form_on(*edge));
            if forms.len() > FORMS_SHOWN {
                return None;
            }
        }
        Some(tex::listed(forms.iter().map(|form| format!("${form}$"))))
    }
}

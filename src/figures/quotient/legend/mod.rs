//! The sentences that explain a çark or a topograph.

mod subject;

use infomod_canvas::Paint;
use kurbo::{BezPath, Point, RoundedRect, Shape, Vec2};
use num_traits::Signed;

use super::graph::Graph;
use super::marks::Marked;
use super::river::period;
use super::{Drawing, LONGEST_PERIOD, Labels};
use crate::figures::ribbon::{Edge, Gap, Root, base_band, base_bar};
use crate::figures::taper;
use crate::geometry::curve;
use crate::sheet::{Legend, Swatch};
use crate::text::tex;
use crate::theme::{Role, Theme};

/// The second takes the place of the first where a ring has no room for its ○.
const VERTICES: &str = r"Vertices $\bullet$ have order 3, and $\circ$ order 2.";
const FEW_VERTICES: &str = r"Vertices $\bullet$ have order 3. Most $\circ$, of order 2, are left out.";

pub(super) struct Explainer<'a> {
    pub theme: &'a Theme,
    pub drawing: &'a Drawing,
    pub graph: &'a Graph,
    pub marked: &'a Marked,
    /// Whether the legend gives the form. If not, that stands under the figure.
    pub gives_form: bool,
}

impl Explainer<'_> {
    /// What the scene is about comes first. `is_drawn` says whether the picture has shapes of a role.
    pub fn legend(&self, is_drawn: impl Fn(&str) -> bool) -> Legend {
        let mut legend = Legend::default();
        self.reduction(&mut legend);
        self.search(&mut legend);
        self.faded(&mut legend);
        self.changes(&mut legend);
        self.drawing.marks.iter().for_each(|mark| self.mark(&mut legend, *mark));
        self.base(&mut legend, is_drawn(Role::Base.name()));
        self.faces(&mut legend);
        self.well(&mut legend);
        self.edges(&mut legend);
        self.tree(&mut legend, is_drawn);
        legend
    }

    fn has_band(&self, role: Role) -> bool {
        self.marked.marks.halos.iter().any(|(own, ..)| *own == role)
    }

    fn has_line(&self, role: Role) -> bool {
        self.marked.marks.roles.values().any(|own| *own == role)
    }

    /// A line that has the usual length with its round ends.
    fn line(&self, paint: Paint) -> Swatch {
        let length = (1.6 * self.theme.text_size(Role::Legend) - 2.0 * paint.reach()).max(1.0);
        Swatch::Mark(paint, curve::line(Point::ZERO, Point::new(length, 0.0)))
    }

    fn of(&self, role: Role) -> Swatch {
        self.line(self.theme.line(role))
    }

    /// A role's line on a band, as an outline round a filled shape.
    fn on_band(&self, role: Role, mut band: Paint) -> Swatch {
        let (line, em) = (self.theme.line(role), self.theme.text_size(Role::Legend));
        // Half of the outline covers the shape, and leaves the line's own width.
        let (rim, line_width) = ((band.reach() - line.reach()).max(line.reach()), 2.0 * line.reach());
        let half = (rim + line_width) / 2.0;
        band.stroke.iter_mut().for_each(|stroke| stroke.width = rim);
        band.fill = line.stroke.map(|stroke| stroke.colour);
        Swatch::Mark(band, RoundedRect::new(0.0, -half, 1.3 * em, half, half).to_path(curve::TOLERANCE))
    }

    /// An arrow in the colour and the weight of a role.
    fn arrow(&self, role: Role) -> Swatch {
        Swatch::arrow(self.theme, self.theme.line(role))
    }

    /// Explains the ring round the well, and names the well by its faces if they have values.
    fn well(&self, legend: &mut Legend) {
        if !self.marked.marks.has_well {
            return;
        }
        let (graph, tree) = (self.graph, &self.graph.tree);
        let mut sentence = "The ring marks the well.".into();
        if self.gives_form && self.shows(Labels::Faces) {
            let mut values =
                Vec::from_iter((0..tree.tops).filter_map(|top| Some(graph.form_on(Edge::arrival(top))?.a)));
            values.sort_by_key(Signed::abs);
            let faces = tex::listed(values.iter().map(|value| format!("${}$", tex::integer(value))));
            sentence = format!("The well is where the faces {faces} meet.");
        }
        let ring = curve::circle(Point::ZERO, 0.45 * self.theme.text_size(Role::Legend));
        legend.push(Swatch::Mark(self.theme.line(Role::Pivot), ring), sentence);
    }

    fn base(&self, legend: &mut Legend, has_band: bool) {
        let (graph, tree) = (self.graph, &self.graph.tree);
        let sentence = match &graph.form {
            _ if !self.drawing.has_base => return,
            None => "The base edge stands for the identity.".into(),
            Some(_) if !self.gives_form => "The base edge carries the form under its çark.".into(),
            Some(_) if self.marked.steps.len() > 1 => "The base edge carries $f=f_0$.".into(),
            Some(_) if self.marked.numbered.first() == self.marked.marks.base.as_ref() => {
                "The base edge carries $f=r_1$.".into()
            }
            Some(form) if self.marked.marks.searches_base() => {
                format!("A bar crosses the base edge, which carries $f={}$.", tex::form(form))
            }
            Some(form) => format!("The base edge carries $f={}$.", tex::form(form)),
        };
        let swatch = match has_band {
            _ if self.marked.marks.searches_base() => {
                Swatch::Mark(self.theme.line(Role::Base), base_bar(self.theme, Point::ZERO, Vec2::new(1.0, 0.0)))
            }
            true => self.on_band(Role::Base, base_band(self.theme)),
            false => self.of(Role::Base),
        };
        legend.push(swatch, sentence);
        if self.has_line(Role::Path) {
            let goal = match graph.left_side() {
                _ if tree.root == Root::Ring => "spine",
                Some(Role::Tint) if tree.is_river() => "river",
                Some(_) => "lake",
                None if graph.generator.is_none() && graph.form.is_some() => "well",
                None => "centre",
            };
            legend.push(self.of(Role::Path), format!("This path joins it to the {goal}."));
        }
    }

    fn shows(&self, labels: Labels) -> bool {
        self.drawing.labels.contains(&labels) && self.graph.can_show(labels)
    }

    fn faces(&self, legend: &mut Legend) {
        let (graph, has_values) = (self.graph, self.shows(Labels::Faces));
        let tint = Swatch::Area(self.theme.wash(Role::Tint, Role::Positive));
        let values = if self.shows(Labels::Differences) { "Bold numbers are" } else { "Faces hold" };
        let own = if self.gives_form && self.drawing.has_base { "values of $f$" } else { "the form’s values" };
        match (graph.left_side() == Some(Role::Tint), has_values) {
            (true, true) => legend.push(tint, format!("{values} {own}, positive if shaded.")),
            (true, false) => legend.push(tint, "The form is positive on the shaded faces."),
            (false, true) => legend.push(Swatch::Blank, format!("{values} {own}.")),
            (false, false) => {}
        }
        if self.shows(Labels::Vectors) {
            legend.push(Swatch::Blank, r"Each face has its vector $\pm(x,y)$.");
        }
    }

    fn edges(&self, legend: &mut Legend) {
        if self.shows(Labels::Differences) {
            legend.push(self.arrow(Role::Edge), "Values climb this way.");
            legend.push(
                Swatch::Blank,
                "A small number is the common difference of the arithmetic progression across its edge.",
            );
        }
        if self.shows(Labels::Forms) {
            legend.push(Swatch::Blank, "A triple is the form on its edge.");
        }
        if self.shows(Labels::Words) {
            legend.push(Swatch::Blank, "A word leads from the base edge to its own.");
        }
    }

    fn tree(&self, legend: &mut Legend, is_drawn: impl Fn(&str) -> bool) {
        let (theme, tree) = (self.theme, &self.graph.tree);
        if self.graph.form.as_ref().is_some_and(|form| !form.discriminant().is_negative()) && is_drawn("lake") {
            legend.push(Swatch::Area(theme.area(Role::Lake)), "A lake has the value 0.");
        }
        if tree.root == Root::Ring {
            legend.push(self.of(Role::Spine), "The heavy cycle is the spine.");
            self.laps(legend);
        } else if tree.is_river() && tree.open_ends.is_empty() {
            legend.push(self.of(Role::Spine), "The river runs from lake to lake.");
        } else if tree.is_river() && self.graph.left_side() != Some(Role::Lake) {
            legend.push(self.of(Role::Spine), "The heavy line is the river.");
        }
        if self.drawing.has_dots {
            legend.push(Swatch::Vertices, if self.marked.is_plain { FEW_VERTICES } else { VERTICES });
        }
        let has_forks = tree.nodes.iter().any(|node| node.level > 1);
        if is_drawn("stub") || self.marked.is_plain || has_forks {
            let swatch = match is_drawn("stub") || !self.marked.is_plain {
                true => Swatch::Mark(taper::stub(theme), fork(theme.text_size(Role::Legend))),
                false => Swatch::Blank,
            };
            legend.push(swatch, "The tree goes on beyond its tips.");
        }
        let has_gap = |gap: Gap| tree.nodes.iter().any(|node| node.gap == Some(gap));
        let dots = || self.line(taper::dotted(theme.line(Role::Spine)));
        if has_gap(Gap::Run) {
            legend.push(dots(), r"Dots with $\times n$ shorten a run of $n$ branches.");
        }
        if has_gap(Gap::Winding) {
            legend.push(dots(), "Dots stand for edges that are left out.");
        }
        if !tree.open_ends.is_empty() {
            legend.push(dots(), self.onward());
        }
    }

    /// Says so if the generator is a power, and so goes round its form's own spine several times.
    fn laps(&self, legend: &mut Legend) {
        let Graph { form, first_forms, skips, .. } = self.graph;
        let laps = first_forms.iter().filter(|own| Some(*own) == first_forms.first()).count();
        if let Some(form) = form.as_ref().filter(|form| {
            form.discriminant().is_positive() && laps > 1 && skips.is_empty() && !self.drawing.marks_jimm
        }) {
            legend.push(Swatch::Blank, format!("The spine drawn for ${}$ has {laps} of its periods.", tex::form(form)));
        }
    }

    /// What the dots at the ends of a river or a shore stand for.
    fn onward(&self) -> String {
        let Graph { form, anchor, .. } = self.graph;
        match form.as_ref().filter(|_| self.graph.left_side() != Some(Role::Lake)) {
            None => "The shore goes on.".into(),
            Some(form) => match period(form, anchor, LONGEST_PERIOD) {
                Some(count) => format!(r"The river repeats after {count} vertices $\bullet$."),
                None => "The river goes on, and repeats.".into(),
            },
        }
    }
}

/// The two stubs on a tip.
fn fork(em: f64) -> BezPath {
    let mut fork = BezPath::new();
    fork.move_to((-0.45 * em, -0.3 * em));
    fork.curve_to((-0.45 * em, 0.5 * em), (0.45 * em, 0.5 * em), (0.45 * em, -0.3 * em));
    fork
}

/// Adds the entries that a legend lacks.
pub(super) fn merge(legend: &mut Legend, other: Legend) {
    for (swatch, text) in other.entries {
        if legend.entries.iter().all(|(_, own)| *own != text) {
            legend.push(swatch, text);
        }
    }
}

/// The entries of a legend that room was planned for.
pub(super) fn within(mut legend: Legend, planned: &Legend) -> Legend {
    let has = |legend: &Legend, text: &str| legend.entries.iter().any(|(_, own)| own == text);
    let is_plain = has(&legend, FEW_VERTICES);
    legend.entries.retain(|(_, text)| match text.as_str() {
        VERTICES if is_plain => false,
        FEW_VERTICES => has(planned, VERTICES),
        text => has(planned, text),
    });
    legend
}

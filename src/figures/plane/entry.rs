//! What all entries of `[plane]` share: a look, labels, and the images under `by`.

use infomod_canvas::Steps;

use crate::arithmetic::{Matrix, Subgroup, Transformation};
use crate::document::{Located, choices};
use crate::sheet::Annotation;
use crate::source::Place;
use crate::theme::{Patch, Role, Style, Theme};

choices!(
    /// The automatic labels of an entry.
    Names { Values = "values", Forms = "forms", Words = "words", None = "none" }
);

/// The share of its line's colour that fills a region, if only that is given.
const PALE: f64 = 0.25;

#[derive(Debug)]
pub(super) struct Entry {
    /// What a message calls it.
    pub noun: &'static str,
    pub look: Patch,
    pub has_arrow: bool,
    /// None, or one for each listed image.
    pub annotations: Vec<Annotation>,
    pub names: Option<Names>,
    pub legend: Option<Located<String>>,
    pub by: By,
    pub steps: Steps,
    pub place: Place,
}

#[derive(Debug)]
pub(super) struct By {
    pub listed: Vec<Transformation>,
    /// With a group, only the identity is listed. The other images are found from the window.
    pub group: Option<Subgroup>,
}

impl Default for By {
    fn default() -> Self {
        Self { listed: vec![Matrix::identity().into()], group: None }
    }
}

impl Entry {
    /// Whether the scene gives it neither `label` nor `labels`.
    pub fn is_unnamed(&self) -> bool {
        self.names.is_none() && self.annotations.is_empty()
    }

    /// An entry in the theme's look.
    pub fn plain(noun: &'static str, annotation: Annotation, place: Place) -> Self {
        Self {
            noun,
            look: Patch::default(),
            has_arrow: false,
            steps: annotation.steps,
            annotations: vec![annotation],
            names: None,
            legend: None,
            by: By::default(),
            place,
        }
    }

    /// Whether its images have labels of their own, so that even those that coincide are all drawn.
    pub fn has_several_labels(&self) -> bool {
        matches!(self.annotations.as_slice(), [first, second, ..] if first.text.place != second.text.place)
    }

    /// A role's style with the entry's own keys. A region that is given just one of its two colours gets the other from it.
    pub fn style(&self, theme: &Theme, role: Role, is_region: bool) -> Style {
        let mut style = theme.style(role).clone();
        match (self.look.stroke, self.look.fill) {
            _ if !is_region => {}
            (Some(Some(line)), None) => style.fill = style.fill.map(|_| theme.mixed(line, PALE)),
            (None, Some(Some(fill))) => style.stroke = style.stroke.map(|_| theme.deepened(fill)),
            _ => {}
        }
        self.look.apply(&mut style);
        style
    }
}

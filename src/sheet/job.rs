//! What the figures of one page share: the theme, the budget, and the notes for the user.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashSet};

use infomod_canvas::{Data, Renderer, Steps};
use serde_json::{Value, json};

use super::annotation::Annotation;
use super::label::{Label, Need};
use super::timing::Sequence;
use crate::error::{Diagnostic, Result, Severity};
use crate::limits::{self, Limit, grouped};
use crate::source::Place;
use crate::text;
use crate::theme::{Role, Theme};

/// How much a canvas says about its paths. The picture is the same at every level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Detail {
    /// Only the data of each `viewport`, which is quickest.
    Plain,
    /// The data of cells, edges, geodesics and intervals.
    Data,
    /// Also what a page needs to respond to a pointer: the data of ○ vertices and of a flip's edges, and an unpainted
    /// `link` from each cell of a sunburst to its parent.
    Interactive,
    /// What the explorer's page needs: where each label is written, a window's exact sides, and cells by their places.
    #[doc(hidden)]
    Explorer,
}

impl Detail {
    /// The least detail that a renderer can work with.
    pub fn needed_by(renderer: &dyn Renderer) -> Self {
        if renderer.needs_data() { Self::Data } else { Self::Plain }
    }
}

/// What the figures of a page have used up, and what they have to tell the user.
#[derive(Clone)]
pub(crate) struct Tally {
    limit: Limit,
    items: Cell<usize>,
    work: Cell<usize>,
    data_bytes: Cell<usize>,
    missed: RefCell<BTreeMap<Need, usize>>,
    notes: RefCell<Vec<Diagnostic>>,
    accounted: RefCell<HashSet<Place>>,
    /// The last step that a sequence has taken.
    steps: Cell<usize>,
}

impl Tally {
    /// For a page of at most so many items.
    pub fn new(limit: Limit) -> Self {
        let (items, work, data_bytes, missed, notes, accounted) = Default::default();
        Self { limit, items, work, data_bytes, missed, notes, accounted, steps: Cell::new(1) }
    }

    pub fn steps(&self) -> usize {
        self.steps.get()
    }

    pub fn into_notes(self) -> Vec<Diagnostic> {
        let note = |(need, count): (Need, usize)| {
            let labels = if count == 1 { "1 label was".into() } else { format!("{} labels were", grouped(count)) };
            let message = format!("{labels} left out for lack of room, among {}", need.what);
            Diagnostic::new(Severity::Note, message, None).with_help(need.remedy)
        };
        self.notes.into_inner().into_iter().chain(self.missed.into_inner().into_iter().map(note)).collect()
    }
}

/// What every step of drawing a page is given.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub theme: &'a Theme,
    pub detail: Detail,
    pub legend: bool,
    /// Whether what happens in order takes a step at a time.
    pub unfolds: bool,
    tally: &'a Tally,
    /// A key and a value that the data of every item gets.
    shared_data: Option<[&'static str; 2]>,
    /// The number of its panel, from 1, or 0 for the whole page.
    panel: usize,
    is_repeat: bool,
}

impl<'a> Job<'a> {
    pub fn new(theme: &'a Theme, detail: Detail, legend: bool, tally: &'a Tally) -> Self {
        Self { theme, detail, legend, unfolds: false, tally, shared_data: None, panel: 0, is_repeat: false }
    }

    /// The job of a part that shows again what the figure has. It gives neither data nor warnings.
    pub fn repeating(self) -> Self {
        Self { is_repeat: true, ..self }
    }

    /// The job of a part that unfolds, or that does not.
    pub fn unfolding(self, unfolds: bool) -> Self {
        Self { unfolds, ..self }
    }

    /// Gives each of so many events a step, if the page unfolds. They start on the first of some steps.
    pub fn sequence(&self, count: usize, steps: Steps) -> Result<Sequence> {
        if !self.unfolds || count < 2 {
            return Ok(Sequence::default());
        }
        let first = (1..=limits::STEPS.value).find(|&step| steps.contains(step)).unwrap_or(1);
        let last = first + count - 1;
        limits::STEPS
            .check(last, || format!("a figure of {} steps", grouped(last)))
            .map_err(|error| error.with_help("unfold less of it, or leave out `steps`"))?;
        let shown = (first..=last).rfind(|&step| steps.contains(step)).unwrap_or(first);
        self.tally.steps.set(self.tally.steps.get().max(shown));
        Ok(Sequence { first, count })
    }

    /// What has been spent and said so far.
    pub fn save(&self) -> Tally {
        self.tally.clone()
    }

    /// Goes back to that, so that a layout that is given up leaves no trace.
    pub fn restore(&self, saved: &Tally) {
        let Tally { limit: _, steps: _, items, work, data_bytes, missed, notes, accounted } = self.tally;
        [(items, &saved.items), (work, &saved.work), (data_bytes, &saved.data_bytes)]
            .into_iter()
            .for_each(|(own, saved)| own.set(saved.get()));
        missed.borrow_mut().clone_from(&saved.missed.borrow());
        notes.borrow_mut().clone_from(&saved.notes.borrow());
        accounted.borrow_mut().clone_from(&saved.accounted.borrow());
    }

    /// The share of the limit on items or on arithmetic that has been used since then, whichever is greater.
    pub fn spent_since(&self, saved: &Tally) -> f64 {
        let share =
            |now: &Cell<usize>, then: &Cell<usize>, limit: Limit| (now.get() - then.get()) as f64 / limit.value as f64;
        share(&self.tally.items, &saved.items, limits::ITEMS).max(share(&self.tally.work, &saved.work, limits::WORK))
    }

    /// The job of a part whose items all have one more field in their data.
    pub fn with_data(self, key: &'static str, value: &'static str) -> Self {
        Self { shared_data: Some([key, value]), ..self }
    }

    /// The job of one cell of a grid, by which the explorer tells its items from those of the others.
    pub fn in_panel(self, index: usize) -> Self {
        Self { panel: self.panel * limits::PANELS.value + index + 1, ..self }
    }

    /// Refuses a figure if this many more items would be too many.
    pub fn foresee(&self, items: usize) -> Result<()> {
        self.tally
            .limit
            .check(self.tally.items.get().saturating_add(items), || "the size of this figure")
            .map_err(|error| error.with_help("draw less of it, with a smaller `depth`"))
    }

    /// Counts items before they are made.
    pub fn spend(&self, items: usize) -> Result<()> {
        self.foresee(items).map(|()| self.tally.items.set(self.tally.items.get() + items))
    }

    /// Whether its limits are the lower ones of a scene that is not trusted.
    pub fn is_limited(&self) -> bool {
        self.tally.limit.value < limits::ITEMS.value
    }

    /// A limit, lowered as far as the one on items is.
    fn scaled(&self, limit: Limit) -> Limit {
        Limit { value: limit.value / (limits::ITEMS.value / self.tally.limit.value), ..limit }
    }

    /// Counts `count` calculations that each take `passes` passes over numbers of `bits`.
    pub fn calculate(&self, count: usize, passes: u64, bits: u64) -> Result<()> {
        let each = usize::try_from(passes.saturating_mul(4 + bits / 64)).unwrap_or(usize::MAX);
        self.tally.work.set(self.tally.work.get().saturating_add(count.saturating_mul(each)));
        self.scaled(limits::WORK)
            .check(self.tally.work.get(), || "the arithmetic for this figure")
            .map_err(|error| error.with_help("draw less of it, or with smaller numbers"))
    }

    /// An item's data, if the canvas has that much detail.
    pub fn data(&self, least: Detail, describe: impl FnOnce() -> Value) -> Result<Option<Data>> {
        if self.detail < least || self.is_repeat {
            return Ok(None);
        }
        let mut value = describe();
        if let Some([key, shared]) = self.shared_data {
            value[key] = shared.into();
        }
        if self.detail >= Detail::Explorer && self.panel > 0 {
            value["panel"] = self.panel.into();
        }
        let data = Data::new(&value);
        self.tally.data_bytes.set(self.tally.data_bytes.get() + data.as_json().len());
        self.scaled(limits::DATA_BYTES).check(self.tally.data_bytes.get(), || "the data of this figure")?;
        Ok(Some(data))
    }

    /// A label of ours, which is left out if it does not fit.
    pub fn label(&self, role: Role, source: &str) -> Result<Label> {
        let line = text::typeset(source, self.theme.font.as_ref())?;
        Ok(Label::new(line, role, self.theme.text_size(role), self.theme.style(role).fill))
    }

    pub fn math(&self, role: Role, tex: &str) -> Result<Label> {
        self.label(role, &format!("${tex}$"))
    }

    /// A label that the user wrote. It comes first, and may stand away from its place.
    pub fn written(&self, annotation: &Annotation) -> Result<Label> {
        let label =
            self.label(Role::Label, &annotation.text.value).map_err(|error| error.at(&annotation.text.place))?;
        if label.colour.is_none() {
            self.account_for(&annotation.text.place);
        }
        let Annotation { text, nudge, image, .. } = annotation;
        let origin = || json!({"written": text.place.offset(), "nudge": [nudge.x, -nudge.y], "image": image});
        let label = label.standing_for(Role::Label.name(), self.data(Detail::Explorer, origin)?);
        let mut label = label.allowing_leader().ranked(i32::MIN).during(annotation.steps);
        label.annotation = Some(annotation.clone());
        Ok(label)
    }

    /// Counts labels that a reader needs, and that have no room.
    pub fn miss(&self, need: Need, labels: usize) {
        if labels > 0 {
            *self.tally.missed.borrow_mut().entry(need).or_default() += labels;
        }
    }

    pub fn warn(&self, message: &str, place: &Place) {
        self.account_for(place);
        self.tell(Diagnostic::new(Severity::Warning, message, Some(place)));
    }

    /// Tells the user something about a figure that is drawn as it was asked for.
    pub fn note(&self, message: &str, help: &str, place: &Place) {
        self.tell(Diagnostic::new(Severity::Note, message, Some(place)).with_help(help));
    }

    fn tell(&self, diagnostic: Diagnostic) {
        self.tally.notes.borrow_mut().extend((!self.is_repeat).then_some(diagnostic));
    }

    /// Records that what is written at a place is on the page, or that a warning says why not.
    pub fn account_for(&self, place: &Place) {
        self.tally.accounted.borrow_mut().insert(place.clone());
    }

    /// Warns of each of the user's labels that nothing has accounted for.
    pub fn check_labels<'p>(&self, labels: impl Iterator<Item = &'p Place>) {
        for place in labels.filter(|place| !self.tally.accounted.borrow().contains(place)) {
            self.warn("this label was left out, since what it belongs to is outside the window or is not drawn", place);
        }
    }
}

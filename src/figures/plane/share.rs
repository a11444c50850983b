//! Which view of a figure labels what. A thing has its label in the strongest inset that holds it whole, and else in the
//! main view. The views note what they can't label, so that insets can be chosen for that.

use std::cell::RefCell;

use super::shape::ExactShape;
use crate::arithmetic::{Matrix, Rational};
use crate::figures::hyperbolic::window::Reach;
use crate::geometry::{Projection, Site, Spacing, Window};
use crate::sheet::{Job, Label, Need};

/// The ranges of x and y.
pub(super) type Bounds = [[Rational; 2]; 2];

pub(super) struct Inset {
    pub window: Window,
    /// How large it draws a length, on a scale that all insets of the figure share.
    pub scale: f64,
    /// As it is planned, in points. It may be drawn larger.
    pub width: f64,
}

impl Inset {
    pub fn view(&self, width: f64) -> Projection {
        Projection::half_plane(self.window.clone(), Spacing::True).at_width(width)
    }

    pub fn holds(&self, [x, y]: [&[Rational; 2]; 2]) -> bool {
        [(x, &self.window.x), (y, &self.window.y)].iter().all(|(own, sides)| sides[0] <= own[0] && own[1] <= sides[1])
    }

    fn has(&self, site: &Site) -> bool {
        site.coordinates(self.window.precision()).is_some_and(|[x, y]| self.holds([&[x.clone(), x], &[y.clone(), y]]))
    }
}

/// Something that a reader needs named.
#[derive(Clone)]
pub(super) struct Subject {
    pub shape: ExactShape,
    /// How long it should be for that, in points; or for a point, how far from the next.
    pub size: f64,
}

impl Subject {
    pub fn new(shape: ExactShape, size: f64) -> Self {
        Self { shape, size }
    }

    fn is_same(&self, other: &Self) -> bool {
        self.shape.sites().iter().map(Site::parts).eq(other.shape.sites().iter().map(Site::parts))
    }

    pub fn bounds(&self) -> Option<Bounds> {
        let mut reach = Reach::of(self.shape.sites().iter().map(|site| [site; 2]));
        self.shape.widen(&mut reach, &Projection::disc(Spacing::True));
        reach.bounds()
    }
}

/// The insets of a figure, and what its views have to name.
#[derive(Default)]
pub(super) struct Views {
    pub insets: Vec<Inset>,
    /// By the keys of their labels.
    pub subjects: RefCell<Vec<Subject>>,
    /// The keys of those that are too small to be offered a label.
    pub small: RefCell<Vec<usize>>,
    /// The keys of those that a later view has named in their stead.
    pub relieved: RefCell<Vec<usize>>,
    /// The tiles that have numbers in place of their words, as the main view has chosen them.
    pub numbered: RefCell<Vec<Matrix>>,
}

impl Views {
    /// Forgets what the views have noted, before they are painted again.
    pub fn forget(&self) {
        self.subjects.take();
        self.small.take();
        self.relieved.take();
    }

    /// The strongest of the insets that pass a test.
    pub fn strongest(&self, test: impl Fn(&Inset) -> bool) -> Option<usize> {
        let passed = self.insets.iter().enumerate().filter(|(_, inset)| test(inset));
        passed.max_by(|a, b| a.1.scale.total_cmp(&b.1.scale)).map(|(index, _)| index)
    }

    /// The inset that has another's frame.
    pub fn parent(&self, Inset { window, scale, .. }: &Inset) -> Option<usize> {
        self.strongest(|other| other.scale < *scale && other.holds([&window.x, &window.y]))
    }

    pub fn holder(&self, subject: &Subject) -> Option<usize> {
        let is_near = |inset: &Inset| subject.shape.sites().iter().all(|site| inset.has(site));
        let [x, y] = self.insets.iter().any(is_near).then(|| subject.bounds())??;
        self.strongest(|inset| inset.holds([&x, &y]))
    }

    pub fn scale(&self, inset: Option<usize>) -> f64 {
        inset.map_or(0.0, |index| self.insets[index].scale)
    }
}

/// The part that one view has in the labels.
#[derive(Clone, Copy)]
pub(super) struct Share<'a> {
    pub views: &'a Views,
    /// None for the main view.
    pub inset: Option<usize>,
}

impl Share<'_> {
    /// The label as this view has it: not at all if a stronger one has it, and as a mere copy if a weaker one does.
    pub fn claim(&self, mut label: Label, subject: Subject) -> Option<Label> {
        let holder = self.views.holder(&subject);
        if holder != self.inset {
            return (self.views.scale(holder) < self.views.scale(self.inset)).then(|| label.optional());
        }
        label.key = label.need.map(|_| self.note(subject));
        Some(label)
    }

    /// Likewise, but an inset that shows enough of something takes over from a weaker view, which has less room.
    pub fn take_over(&self, mut label: Label, subject: Subject, shows_enough: bool) -> Option<Label> {
        let (views, mut relieved) = (self.views, self.views.relieved.borrow_mut());
        if views.scale(views.holder(&subject)) >= views.scale(self.inset) {
            return self.claim(label, subject);
        }
        let last = views.subjects.borrow().iter().rposition(|own| shows_enough && own.is_same(&subject));
        let Some(key) = last else { return Some(label.spare()) };
        relieved.push(key);
        label.key = Some(self.note(subject));
        Some(label)
    }

    /// Whether a label without room may have a leader. Once there are insets, that is better than one more.
    pub fn allows_leaders(&self) -> bool {
        !self.views.insets.is_empty()
    }

    /// As [`claim`](Self::claim), but a copy stays where a stronger view has it.
    pub fn offer(&self, label: Label, subject: Subject) -> Label {
        self.claim(label.clone(), subject).unwrap_or_else(|| label.optional())
    }

    /// Notes that something is too small to read here, unless it is another view's. Returns whether it did.
    pub fn want(&self, subject: Subject) -> bool {
        let is_own = self.views.holder(&subject) == self.inset;
        self.views.small.borrow_mut().extend(is_own.then(|| self.note(subject)));
        is_own
    }

    /// Likewise for something that is too small for its label.
    pub fn miss(&self, job: Job, need: Need, subject: Subject) {
        job.miss(need, usize::from(self.want(subject)));
    }

    fn note(&self, subject: Subject) -> usize {
        let mut subjects = self.views.subjects.borrow_mut();
        subjects.push(subject);
        subjects.len() - 1
    }
}

//! When things show. Steps belong to the page, so a kind only gives each of its shapes and labels a [`When`].

use infomod_canvas::{Colour, Shapes, Steps};

use crate::theme::Theme;

/// The share of its colour that something keeps once a newer thing stands out.
const QUIET: f64 = 0.55;

/// The steps on which something shows, and those on which it is paler.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct When {
    pub steps: Steps,
    quiet: Steps,
}

impl From<Steps> for When {
    fn from(steps: Steps) -> Self {
        Self { steps, quiet: Steps::NONE }
    }
}

impl Default for When {
    fn default() -> Self {
        Self::ALWAYS
    }
}

impl When {
    pub const ALWAYS: Self = Self { steps: Steps::ALL, quiet: Steps::NONE };
    pub const QUIET: Self = Self { steps: Steps::ALL, quiet: Steps::ALL };

    /// It shows when both do, and is paler when either is.
    pub fn and(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        Self { steps: self.steps & other.steps, quiet: self.quiet | other.quiet }
    }

    /// The same, but in its full colour on some steps.
    pub fn standing_out(self, steps: Steps) -> Self {
        Self { quiet: self.quiet & !steps, ..self }
    }

    /// The steps of each look that it has, and what that look makes of a colour.
    pub fn looks(self, theme: &Theme) -> impl Iterator<Item = (Steps, impl Fn(Colour) -> Colour)> {
        let looks = [(self.steps & !self.quiet, 1.0), (self.steps & self.quiet, QUIET)].into_iter();
        let shade = move |share: f64| move |colour| if share < 1.0 { theme.mixed(colour, share) } else { colour };
        looks.filter(|(steps, _)| *steps != Steps::NONE).map(move |(steps, share)| (steps, shade(share)))
    }

    /// A run in each of its looks.
    pub fn apply(self, theme: &Theme, shapes: Shapes) -> Vec<Shapes> {
        let looks = Vec::from_iter(self.and(shapes.steps).looks(theme));
        let copies = std::iter::repeat_n(shapes, looks.len());
        let styled = copies.zip(looks).map(|(mut own, (steps, shade))| {
            (own.steps, own.paint.fill) = (steps, own.paint.fill.map(&shade));
            own.paint.stroke.iter_mut().for_each(|stroke| stroke.colour = shade(stroke.colour));
            own
        });
        styled.collect()
    }
}

/// Events that happen in order, each on a step of its own. They count from 0. The last one stays, if the page goes on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sequence {
    pub(super) first: usize,
    pub(super) count: usize,
}

impl Default for Sequence {
    /// All events at once, as on a page without `steps`.
    fn default() -> Self {
        Self { first: 1, count: 1 }
    }
}

impl Sequence {
    pub fn unfolds(self) -> bool {
        self.count > 1
    }

    /// The step of an event, and all after it.
    pub fn since(self, event: usize) -> Steps {
        Steps::starting(self.first + event.min(self.count - 1))
    }

    /// The steps on which an event is the newest.
    pub fn at(self, event: usize) -> Steps {
        if event + 1 >= self.count { self.since(event) } else { self.since(event) & !self.since(event + 1) }
    }

    /// For what an event adds: it stands out at first, and then stays quieter.
    pub fn added(self, event: usize) -> When {
        When { steps: self.since(event), quiet: self.since(event) & !self.at(event) }
    }
}

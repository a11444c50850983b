//! Insets: windows of H that are drawn again, larger, and tied to their frames.
//!
//! Automatic ones are found by trial. The figure is drawn, `windows` covers what has lost its label, and the figure is drawn
//! again with those. What still has no label then asks for a larger scale.

mod arrange;
mod frames;
mod parts;
mod rows;
mod strips;
mod windows;

use super::share::Views;
use super::{Plane, domain::Domain};
use crate::document::{Key, Located, Shape, Table, Value};
use crate::error::{Error, Result};
use crate::figures::hyperbolic::Pattern;
use crate::figures::hyperbolic::window::{Reach, Sides, WINDOW};
use crate::geometry::{Heights, Projection, Site, Window};
use crate::limits;
use crate::sheet::{Frame, Job, Sheet, Trial};
pub(super) use frames::{frame_paint, frames_on, has_oversized};
use rows::Plan;
use windows::Wanted;

/// A window is at most this many times as wide as high, or as high as wide.
const LONGEST: f64 = 20.0;
/// An overview is at most this share of the page's width high. If it must shrink for that, it is at most this share wide, so
/// that insets have room beside it.
const OVERVIEW: (f64, f64) = (0.48, 0.55);
/// Insets are sought for at most so many labels among so many, in so many rounds, and until this share of the limits is spent.
const MOST_LOST: usize = 120;
const MOST_NAMED: usize = 1000;
const ROUNDS: usize = 8;
const EFFORT: f64 = 0.1;

pub(super) const KEY: Key = Key::new(
    "insets",
    Shape::Either(&[Shape::Choice(&["auto", "none"]), Shape::List(&Shape::Table(WINDOW))]),
    "Windows of H that are drawn again, larger. `auto` adds them where labels would be lost.",
)
.of_subject()
.or("auto");

#[derive(Debug)]
pub(super) enum Insets {
    Auto,
    Listed(Vec<Located<Window>>),
}

impl Insets {
    pub fn read(table: &Table) -> Self {
        let window = |value: &Value| {
            if value.entries().is_err() {
                return Err(Error::new("`insets` is `auto`, `none` or a list of windows")
                    .with_help("write a window as `{ x = [0, \"1/4\"], y = [0, \"1/10\"] }`"));
            }
            let table = Table::open(value, WINDOW, table.faults)?;
            let sides = Sides { x: Some(table.require("x", Value::range)?.value), ..Sides::read(&table) };
            let window = sides.or(|reach| reach, || Reach::default().with_border());
            let is_long = !(1.0 / LONGEST..=LONGEST).contains(&window.aspect);
            match is_long {
                true => Err(Error::new(format!("one side of this inset is more than {LONGEST} times the other"))),
                false => Ok(window),
            }
        };
        match table.raw("insets") {
            Some(value) if value.is_none() => Self::Listed(Vec::new()),
            Some(value) if !value.is_word("auto") => Self::Listed(table.list("insets", limits::INSETS, window)),
            _ => Self::Auto,
        }
    }

    pub fn listed(&self) -> &[Located<Window>] {
        if let Self::Listed(windows) = self { windows } else { &[] }
    }

    pub fn widen(&self, reach: &mut Reach) {
        for Window { x, y, .. } in self.listed().iter().map(|window| &window.value) {
            (0..2).for_each(|side| reach.hold_arc([&Site::new(&x[side], &y[side].pow(2)); 2]));
        }
    }
}

/// The keys of what has no label on a sheet, or is too small to read.
fn lost(sheet: &Sheet, views: &Views) -> Vec<usize> {
    let (mut lost, count) = (views.small.borrow().clone(), views.subjects.borrow().len());
    if count > MOST_NAMED {
        return Vec::new();
    } else if lost.len() < count {
        lost.extend(Trial::new(sheet).lost);
    }
    lost
}

impl Plane {
    /// The main view with its insets.
    pub(super) fn with_insets<'a>(&self, job: Job<'a>, frame: Frame, domain: Option<&Domain>) -> Result<Sheet<'a>> {
        let (start, bare) = (job.save(), Plan::default());
        let (sheet, view) = self.arrange(job, frame, domain, &bare)?;
        match &self.insets {
            Insets::Auto if !self.moves_boundary() => Ok(self.mend(job, frame, domain, (sheet, &view, bare), &start)),
            Insets::Listed(windows) if !windows.is_empty() => {
                job.restore(&start);
                Ok(self.arrange(job, frame, domain, &Plan::listed(job, frame, &view, windows))?.0)
            }
            _ => Ok(sheet),
        }
    }

    /// Whether an inset would seem a part of the picture, if it stood in the main view.
    fn is_shaded(&self) -> bool {
        self.portrait.is_some() || self.patterns.contains(&Pattern::Ford)
    }

    /// The width of the main view over strips, if it shows nothing but a domain, whole.
    fn overview(&self, frame: Frame, view: &Projection) -> Option<f64> {
        let is_bare =
            self.entries.is_empty() && self.edges.is_empty() && self.patterns.is_empty() && self.portrait.is_none();
        let is_free =
            self.window_place.is_none() && frame.height.is_none() && !view.is_disc() && view.heights() == Heights::True;
        let share = OVERVIEW.0 * view.rect().width() / view.rect().height();
        let share = if share < 1.0 { share.min(OVERVIEW.1) } else { 1.0 };
        (self.group.is_some() && is_bare && is_free).then_some(share * frame.width)
    }

    /// The figure with the insets that save the most labels, if any save half of them.
    fn mend<'a>(
        &self,
        job: Job<'a>,
        frame: Frame,
        domain: Option<&Domain>,
        (sheet, view, mut plan): (Sheet<'a>, &Projection, Plan),
        start: &crate::sheet::Tally,
    ) -> Sheet<'a> {
        let (mut missing, mut effort) = (lost(&sheet, &plan.views), job.spent_since(start));
        let is_under = self.is_shaded() && !view.is_disc() && frame.height.is_none();
        let (mut best, mut most, mut wanted) =
            ((sheet, job.save()), missing.len() / 2, Wanted::new(view, self.overview(frame, view), is_under));
        for _ in 0..ROUNDS {
            if missing.is_empty() || missing.len() > MOST_LOST || effort > EFFORT {
                break;
            }
            let Some(next) = wanted.cover(job, frame, &plan.views, &missing) else { break };
            job.restore(start);
            let Ok((sheet, _)) = self.arrange(job, frame, domain, &next) else { break };
            (missing, effort, plan) = (lost(&sheet, &next.views), effort + job.spent_since(start), next);
            if missing.len() <= most {
                (best, most) = ((sheet, job.save()), missing.len().saturating_sub(1));
            }
        }
        job.restore(&best.1);
        best.0
    }
}

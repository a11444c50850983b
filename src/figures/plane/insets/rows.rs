//! Insets stand in rows, and those of a row have one height.

use std::ops::Range;

use kurbo::Size;
use num_traits::Zero;

use crate::document::Located;
use crate::figures::plane::share::{Inset, Views};
use crate::geometry::{Heights, Model, Projection, Window, to_float};
use crate::sheet::{Frame, Job};
use crate::theme::Role;

/// In ems: the room beside an inset and that for the ticks of its heights; over it for its letter, and
/// under it for its ticks.
pub(super) const BESIDE: f64 = 0.5;
const HEIGHTS: f64 = 2.2;
pub(super) const OVER: f64 = 1.6;
pub(super) const UNDER: f64 = 2.1;
/// The share of the figure's width that a row takes at most, so that it may fit inside.
pub(super) const WIDEST: f64 = 0.86;
/// The longer side of a listed inset, as a share of the figure's width.
const LISTED: f64 = 0.28;
/// Beside strips a row grows by at most this factor. Other rows fill the width while they are lower than so many times
/// the main view, or than the first of these shares of the width, and never beyond the second.
pub(super) const STRETCH: f64 = 1.7;
const OF_MAIN: f64 = 1.25;
const STRETCHED_HEIGHT: [f64; 2] = [0.33, 0.56];
/// In ems: the height that one more inset is worth, one inside another, and one more row.
const SIMPLICITY: f64 = 1.2;
const NESTING: f64 = 9.0;
const ROW: f64 = 6.0;
/// Beside an overview, insets may be this many times as high as it is wide.
const BY_OVERVIEW: f64 = 1.35;
/// An inset magnifies at least this much, if the page is wide enough.
pub(super) const LEAST_ZOOM: f64 = 2.0;

#[derive(Clone)]
pub(super) struct Row {
    pub insets: Range<usize>,
    /// That of its windows, in points.
    pub height: f64,
}

#[derive(Default)]
pub(super) struct Plan {
    pub views: Views,
    pub rows: Vec<Row>,
    /// How many of the first rows are strips that show all of a domain's sides, and the main view's width over those.
    pub strips: usize,
    pub overview: Option<f64>,
}

/// The room on the left of an inset and on its right, in ems.
pub(super) fn margins(is_raised: bool) -> [f64; 2] {
    [BESIDE + if is_raised { HEIGHTS } else { 0.0 }, BESIDE]
}

/// Parts some widths into the fewest rows that hold them in order, of lengths as even as may be.
pub(super) fn pack(widths: &[f64], room: f64) -> Vec<Range<usize>> {
    let mut start = 0;
    let range = |count: usize| {
        start += count;
        start - count..start
    };
    crate::sheet::even_rows(widths, room, 0.0).into_iter().map(range).collect()
}

impl Plan {
    /// The scene's own windows, for a main view.
    pub fn listed(job: Job, frame: Frame, view: &Projection, windows: &[Located<Window>]) -> Self {
        let (em, room) = (job.theme.text_size(Role::Label), WIDEST * frame.width);
        let beside = |window: &Window| em * margins(!window.y[0].is_zero()).iter().sum::<f64>();
        let width = |window: &Window| {
            let own = match &view.model {
                Model::HalfPlane(main) => to_float(&(window.width() / main.width())) * view.rect().width(),
                Model::Disc(_) => 0.0,
            };
            let longer = window.aspect.max(1.0);
            let usual = LISTED * frame.width / longer / window.aspect.min(1.0).sqrt();
            usual.max(LEAST_ZOOM * own).min((room - beside(window)) / longer)
        };
        for Located { value: window, place } in windows.iter().filter(|_| view.heights() == Heights::True) {
            if matches!(&view.model, Model::HalfPlane(main) if window.width() >= main.width()) {
                job.warn("this inset is as wide as the `window`, so it magnifies nothing", place);
            }
        }
        let windows = Vec::from_iter(windows.iter().map(|window| &window.value));
        let mut plan = Self::default();
        for insets in pack(&Vec::from_iter(windows.iter().map(|own| width(own) + beside(own))), room) {
            let own = &windows[insets.clone()];
            let sum = |length: &dyn Fn(&Window) -> f64| own.iter().map(|window| length(window)).sum::<f64>();
            let height = sum(&width) / sum(&|window| 1.0 / window.aspect);
            let scale = |window: &Window| height / window.aspect * to_float(&(windows[0].width() / window.width()));
            plan.views.insets.extend(own.iter().map(|window| Inset {
                window: (*window).clone(),
                scale: scale(window),
                width: height / window.aspect,
            }));
            plan.rows.push(Row { insets, height });
        }
        plan
    }

    /// The width of a row's windows, and that of the room beside them.
    fn widths(&self, job: Job, row: &Row) -> [f64; 2] {
        let windows = self.views.insets[row.insets.clone()].iter().map(|inset| &inset.window);
        let beside: f64 = windows.clone().flat_map(|window| margins(!window.y[0].is_zero())).sum();
        [windows.map(|window| row.height / window.aspect).sum(), beside * job.theme.text_size(Role::Label)]
    }

    /// The room that some rows take with their labels.
    pub fn size(&self, job: Job, rows: &[Row]) -> Size {
        let width = rows.iter().map(|row| self.widths(job, row).iter().sum()).fold(0.0, f64::max);
        Size::new(width, rows.iter().map(|row| row.height + (OVER + UNDER) * job.theme.text_size(Role::Label)).sum())
    }

    /// The rows that stand under the main view. Those after the strips stand beside an overview, if they have room there.
    pub fn under(&self, job: Job, frame: Frame) -> &[Row] {
        let size = self.size(job, &self.rows[self.strips..]);
        let has_room = |overview: f64| size.width <= frame.width - overview && size.height <= BY_OVERVIEW * overview;
        if self.overview.is_some_and(has_room) { &self.rows[..self.strips] } else { &self.rows }
    }

    /// The height that it takes, and more for each inset and each row, and for wide ones.
    pub fn cost(&self, job: Job, frame: Frame) -> f64 {
        let rows = self.under(job, frame);
        let own =
            |inset: &Inset| if self.strips == 0 && self.views.parent(inset).is_some() { NESTING } else { SIMPLICITY };
        let ems = self.views.insets.iter().map(own).sum::<f64>() + ROW * rows.len() as f64;
        let area = self.rows.iter().map(|row| self.size(job, std::slice::from_ref(row)).area()).sum::<f64>();
        self.size(job, rows).height + area / frame.width + ems * job.theme.text_size(Role::Label)
    }

    /// The greatest factor by which some rows can all be scaled to fit some room.
    pub fn fitting(&self, job: Job, rows: &[Row], room: Size) -> f64 {
        let windows: f64 = rows.iter().map(|row| row.height).sum();
        let widths = rows.iter().map(|row| self.widths(job, row)).map(|[own, beside]| (room.width - beside) / own);
        widths.fold(1.0 + (room.height - self.size(job, rows).height) / windows, f64::min)
    }

    /// The factors by which the rows grow towards a width, under a main view of some height.
    pub fn stretches(&self, job: Job, width: f64, main: f64) -> Vec<f64> {
        let windows: f64 = self.rows.iter().map(|row| row.height).sum();
        let spare = ((OF_MAIN * main).clamp(STRETCHED_HEIGHT[0] * width, STRETCHED_HEIGHT[1] * width)
            - self.size(job, &self.rows).height)
            .max(0.0);
        let factor = |[own, beside]: [f64; 2]| ((width - beside) / own).min(1.0 + spare / windows);
        self.rows.iter().map(|row| factor(self.widths(job, row))).collect()
    }
}

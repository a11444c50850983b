//! Sets the block of insets in the empty room of the main view, or else under it.

use kurbo::{Point, Rect, Size, Vec2};
use num_traits::Zero;

use super::frames;
use super::rows::{self, OVER, Plan, Row};
use crate::error::Result;
use crate::figures::hyperbolic::Pattern;
use crate::figures::plane::Plane;
use crate::figures::plane::domain::Domain;
use crate::figures::plane::share::Share;
use crate::geometry::{Projection, Spacing};
use crate::sheet::{Frame, Job, Sheet, Trial};
use crate::theme::Role;

/// The space over the block there, in ems.
const GAP: f64 = 0.6;
/// How much of the faint lines the block may hide, in turn. The last two are only for the lines between a domain's tiles.
const HIDDEN: [f64; 4] = [0.0, 0.1, 0.6, 1.3];
/// On a low page it stands beside the main view if that leaves this share of the width.
const BESIDE: f64 = 0.35;
/// Lines join frames and insets that are at most this share of the width apart.
const JOINED: f64 = 0.22;
/// The rows take at most this share of a page that has a height.
const OF_HEIGHT: f64 = 0.5;

impl Plane {
    /// The whole figure, and its main view.
    pub(super) fn arrange<'a>(
        &self,
        job: Job<'a>,
        frame: Frame,
        domain: Option<&Domain>,
        plan: &Plan,
    ) -> Result<(Sheet<'a>, Projection)> {
        let (start, em) = (job.save(), job.theme.text_size(Role::Label));
        let main = |frame: Frame| {
            let (mut sheet, view) = self.picture(job, frame, domain, Share { views: &plan.views, inset: None })?;
            let frames = frames::draw(job, &mut sheet, &view, &plan.views, None, self.insets.listed())?;
            Ok::<_, crate::Error>((sheet, view, frames))
        };
        let (mut sheet, mut view, mut frames) = main(frame)?;
        if plan.rows.is_empty() {
            sheet.join_ties();
            return Ok((sheet, view));
        }
        let (mut room, mut rows) = (self.empty_room(&sheet, &view, plan, &frames, domain), plan.rows.clone());
        let (is_inside, whole) = (room.is_some(), sheet.bounds());
        let beside = Rect { x0: whole.x1 + GAP * em, x1: whole.x0 + frame.width, ..whole };
        let fitting = plan.fitting(job, &rows, beside.size());
        if !is_inside && frame.height.is_some() && beside.width() >= BESIDE * frame.width && fitting > 0.0 {
            rows.iter_mut().for_each(|row| row.height *= fitting);
            room = Some(Rect::from_center_size(beside.center(), plan.size(job, &rows)));
        } else if !is_inside {
            rows.iter_mut().zip(plan.stretches(job, frame.width)).for_each(|(row, factor)| row.height *= factor);
        }
        if let Some(page) = frame.height.filter(|_| room.is_none()) {
            let least = em / rows.iter().map(|row| row.height).sum::<f64>();
            let share = plan.fitting(job, &rows, Size::new(f64::INFINITY, OF_HEIGHT * page)).max(least).min(1.0);
            rows.iter_mut().for_each(|row| row.height *= share);
            job.restore(&start);
            plan.views.forget();
            (sheet, view, frames) = main(frame.lowered(plan.size(job, &rows).height + GAP * em))?;
        }
        let under = Point::new(sheet.bounds().center().x, sheet.bounds().y1 + GAP * em);
        let top = room.map_or(under, |room| Point::new(room.center().x, room.y0));
        let borders = self.put_rows(&mut sheet, domain, (plan, &rows), top, &mut frames)?;
        // Inside the view the lines would be taken for its own, and those of several insets would cross its ticks.
        if let ([(_, own)], [border], false) = (&frames[..], &borders[..], view.is_disc() || is_inside) {
            frames::connect(&mut sheet, *own, *border, JOINED * frame.width);
        }
        sheet.join_ties();
        Ok((sheet, view))
    }

    /// Room for the block in the main view, near the frames. It would seem a part of a disc, or of what layers shade.
    fn empty_room(
        &self,
        sheet: &Sheet,
        view: &Projection,
        plan: &Plan,
        frames: &[(usize, Rect)],
        domain: Option<&Domain>,
    ) -> Option<Rect> {
        let near = frames.iter().map(|(_, frame)| *frame).reduce(|all, frame| all.union(frame)).unwrap_or(view.rect());
        let has_shading = self.patterns.iter().any(|pattern| ![Pattern::Farey, Pattern::Tree].contains(pattern));
        let has_tiles = self.patterns.is_empty() && domain.is_some_and(|domain| !domain.tiles.is_empty());
        let trial = (!view.is_disc() && !has_shading).then(|| Trial::new(sheet))?;
        let room = |faint: &f64| trial.room(plan.size(sheet.job, &plan.rows), view.rect(), near.center(), *faint);
        HIDDEN[..if has_tiles { HIDDEN.len() } else { 2 }].iter().find_map(room)
    }

    /// Draws the rows from the middle of their top, adds the frames that they hold, and returns their borders.
    fn put_rows(
        &self,
        sheet: &mut Sheet,
        domain: Option<&Domain>,
        (plan, rows): (&Plan, &[Row]),
        mut top: Point,
        frames: &mut Vec<(usize, Rect)>,
    ) -> Result<Vec<Rect>> {
        let (job, views, mut borders) = (sheet.job, &plan.views, Vec::new());
        let em = job.theme.text_size(Role::Label);
        for row in rows {
            let size = plan.size(job, std::slice::from_ref(row));
            let mut corner = top - Vec2::new(size.width / 2.0, 0.0);
            top.y += size.height;
            for index in row.insets.clone() {
                let window = &views.insets[index].window;
                let own = Projection::half_plane(window.clone(), Spacing::True).at_width(row.height / window.aspect);
                let mut inset = self.inset(job.repeating(), &own, domain, Share { views, inset: Some(index) })?;
                let inner = frames::draw(job, &mut inset, &own, views, Some(index), &[])?;
                let [left, right] = rows::margins(!window.y[0].is_zero()).map(|ems| ems * em);
                let by = corner + Vec2::new(left, OVER * em) - own.rect().origin();
                frames.extend(inner.into_iter().map(|(child, frame)| (child, frame + by)));
                top.y = top.y.max(inset.bounds().y1 + by.y);
                sheet.put(frames::enlargement(inset, own.rect(), index)?, Point::ZERO, by.to_point());
                borders.push(own.rect() + by);
                corner.x += left + own.rect().width() + right;
            }
        }
        Ok(borders)
    }
}

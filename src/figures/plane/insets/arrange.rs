//! Sets each inset in the empty room of the main view, or else all in a block under it.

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

/// The space over the block, in ems.
const GAP: f64 = 0.6;
/// In the main view the insets grow by the first of these factors that leaves room for all.
const ZOOMS: [f64; 4] = [1.7, 1.45, 1.2, 1.0];
/// How much of the faint lines each may hide there.
const HIDDEN: f64 = 0.05;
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
        if let Some(rooms) = self.empty_rooms(&sheet, &view, plan, &frames) {
            for (row, room) in rooms {
                self.put_rows(&mut sheet, domain, (plan, &[row]), Point::new(room.center().x, room.y0), &mut frames)?;
            }
            sheet.join_ties();
            return Ok((sheet, view));
        }
        let (mut room, mut rows, whole) = (None, plan.rows.clone(), sheet.bounds());
        let beside = Rect { x0: whole.x1 + GAP * em, x1: whole.x0 + frame.width, ..whole };
        let fitting = plan.fitting(job, &rows, beside.size());
        if frame.height.is_some() && beside.width() >= BESIDE * frame.width && fitting > 0.0 {
            rows.iter_mut().for_each(|row| row.height *= fitting);
            room = Some(Rect::from_center_size(beside.center(), plan.size(job, &rows)));
        } else {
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
        // A single inset stands as nearly under its frame as the width allows.
        let (bounds, single) = (sheet.bounds(), frames.first().filter(|_| plan.views.insets.len() == 1));
        let slack = ((bounds.width() - plan.size(job, &rows).width) / 2.0).max(0.0);
        let aside = single.map_or(0.0, |(_, own)| (own.center().x - bounds.center().x).clamp(-slack, slack));
        let under = Point::new(bounds.center().x + aside, bounds.y1 + GAP * em);
        let top = room.map_or(under, |room| Point::new(room.center().x, room.y0));
        let borders = self.put_rows(&mut sheet, domain, (plan, &rows), top, &mut frames)?;
        // The lines of several insets would cross the ticks.
        if let ([(_, own)], [border], false) = (&frames[..], &borders[..], view.is_disc()) {
            frames::connect(&mut sheet, *own, *border, JOINED * frame.width);
        }
        sheet.join_ties();
        Ok((sheet, view))
    }

    /// Room for each inset in the main view, near its frame. It would seem a part of a disc, or of what layers shade.
    fn empty_rooms(
        &self,
        sheet: &Sheet,
        view: &Projection,
        plan: &Plan,
        frames: &[(usize, Rect)],
    ) -> Option<Vec<(Row, Rect)>> {
        let has_shading = self.patterns.iter().any(|pattern| ![Pattern::Farey, Pattern::Tree].contains(pattern));
        let trial = (!view.is_disc() && !has_shading).then(|| Trial::new(sheet))?;
        let all = plan.rows.iter().flat_map(|row| row.insets.clone().map(|index| (index, row.height)));
        let mut all = Vec::from_iter(all.map(|(index, height)| {
            let frame = frames.iter().find(|(own, _)| *own == index).map_or(view.rect(), |(_, frame)| *frame);
            (index, height, frame.center())
        }));
        // Those at the sides have the least choice.
        let outwards = |at: Point| (at.x - view.rect().center().x).abs();
        all.sort_by(|a, b| outwards(b.2).total_cmp(&outwards(a.2)));
        ZOOMS.into_iter().find_map(|zoom| {
            let mut rooms: Vec<(Row, Rect)> = Vec::new();
            for &(index, height, near) in &all {
                let row = Row { insets: index..index + 1, height: zoom * height };
                let size = plan.size(sheet.job, std::slice::from_ref(&row));
                let is_free = |room: &Rect| rooms.iter().all(|(_, other)| !other.overlaps(*room));
                let room = trial.rooms(size, view.rect(), near, HIDDEN).find(is_free)?;
                rooms.push((row, room));
            }
            Some(rooms)
        })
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

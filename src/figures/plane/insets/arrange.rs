//! Sets the insets as a block: in the empty room of the main view, or else under it or beside it.

use kurbo::{Affine, Point, Rect, Shape, Size, Vec2};
use num_traits::Zero;

use super::frames::{self, Outline};
use super::rows::{self, OVER, Plan, Row};
use crate::error::Result;
use crate::figures::plane::Plane;
use crate::figures::plane::domain::Domain;
use crate::figures::plane::share::Share;
use crate::geometry::Projection;
use crate::sheet::{Frame, Job, Sheet, Trial};
use crate::theme::Role;

/// The space over the block, in ems.
const GAP: f64 = 0.6;
/// The space between the ticks of an inset and its box, in ems.
const PADDING: f64 = 0.25;
/// In the main view the insets may grow by these factors, up to a height of this share of its width.
const ZOOMS: [f64; 8] = [1.0, 1.05, 1.1, 1.2, 1.3, 1.4, 1.55, 1.7];
const GROWN: f64 = 0.38;
/// How much of the faint lines they may hide there: in a low view, and in one that is about as tall as it is wide.
const HIDDEN: [f64; 2] = [0.5, 3.0];
/// Hiding that much of them once is as bad as so much less growth.
const HIDING: f64 = 3.0;
/// On a low page it stands beside the main view if that leaves this share of the width.
const BESIDE: f64 = 0.35;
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
        let (mut sheet, view) = self.views(job, frame, domain, plan)?;
        sheet.make_spare(&plan.views.relieved.borrow());
        sheet.join_ties();
        Ok((sheet, view))
    }

    fn views<'a>(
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
        let (mut sheet, mut view, mut frames) = main(Frame { width: plan.overview.unwrap_or(frame.width), ..frame })?;
        if plan.rows.is_empty() {
            return Ok((sheet, view));
        }
        if plan.strips > 0 {
            self.put_strips(&mut sheet, frame, domain, plan, frames)?;
            return Ok((sheet, view));
        }
        if let Some((rows, room)) = self.empty_room(&sheet, &view, plan, &frames) {
            sheet.vacate(room);
            let top = Point::new(room.center().x, room.y0);
            let boxes = self.put_rows(&mut sheet, domain, (plan, &rows), (top, true), &mut frames)?;
            frames::tie(&mut sheet, &frames, &boxes, true)?;
            return Ok((sheet, view));
        }
        let (mut room, mut rows, whole) = (None, plan.rows.clone(), sheet.bounds());
        let beside = Rect { x0: whole.x1 + GAP * em, x1: whole.x0 + frame.width, ..whole };
        let fitting = plan.fitting(job, &rows, beside.size());
        if frame.height.is_some() && beside.width() >= BESIDE * frame.width && fitting > 0.0 {
            rows.iter_mut().for_each(|row| row.height *= fitting);
            room = Some(Rect::from_center_size(beside.center(), plan.size(job, &rows)));
        } else {
            rows.iter_mut()
                .zip(plan.stretches(job, frame.width, view.rect().height()))
                .for_each(|(row, factor)| row.height *= factor);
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
        let boxes = self.put_rows(&mut sheet, domain, (plan, &rows), (top, false), &mut frames)?;
        frames::tie(&mut sheet, &frames, &boxes, !view.is_disc() && room.is_some())?;
        Ok((sheet, view))
    }

    /// Sets the strips under an overview, and the other insets beside that or under them.
    fn put_strips(
        &self,
        sheet: &mut Sheet,
        frame: Frame,
        domain: Option<&Domain>,
        plan: &Plan,
        mut frames: Vec<Outline>,
    ) -> Result<()> {
        let (job, mut above) = (sheet.job, sheet.bounds());
        let gap = GAP * job.theme.text_size(Role::Label);
        let (under, beside) = plan.rows.split_at(plan.under(job, frame).len());
        let room = Size::new(frame.width - above.width() - gap, above.height().max(plan.size(job, beside).height));
        let factor = if beside.is_empty() { 1.0 } else { plan.fitting(job, beside, room).min(rows::STRETCH) };
        let beside = Vec::from_iter(beside.iter().map(|row| Row { height: factor * row.height, ..row.clone() }));
        let size = plan.size(job, &beside);
        let corner = Point::new(above.x1 + gap + size.width / 2.0, above.y1 - size.height);
        above.x1 += if beside.is_empty() { 0.0 } else { gap + size.width };
        let top = Point::new(above.center().x, above.y1 + gap);
        let grown = |(index, row): (usize, &Row)| {
            let most = plan.fitting(job, std::slice::from_ref(row), Size::new(frame.width, f64::INFINITY));
            Row { height: row.height * if index < plan.strips { 1.0 } else { most.min(rows::STRETCH) }, ..row.clone() }
        };
        let under = &Vec::from_iter(under.iter().enumerate().map(grown));
        let mut boxes = self.put_rows(sheet, domain, (plan, under), (top, false), &mut frames)?;
        boxes.extend(self.put_rows(sheet, domain, (plan, &beside), (corner, false), &mut frames)?);
        frames::tie(sheet, &frames, &boxes, false)
    }

    /// The rows at the size that makes the best use of the main view's room, and that room. A disc has none.
    fn empty_room(
        &self,
        sheet: &Sheet,
        view: &Projection,
        plan: &Plan,
        frames: &[Outline],
    ) -> Option<(Vec<Row>, Rect)> {
        let trial = (!view.is_disc() && !self.is_shaded()).then(|| Trial::for_room(sheet))?;
        let near = frames.iter().map(|frame| frame.line.bounding_box()).reduce(|all, own| all.union(own))?.center();
        let within = view.rect();
        let grown = ZOOMS.into_iter().filter_map(|zoom| {
            let rows = Vec::from_iter(plan.rows.iter().map(|row| Row { height: zoom * row.height, ..row.clone() }));
            let size = Some(plan.size(sheet.job, &rows))
                .filter(|size| zoom == 1.0 || size.height <= GROWN * within.width())?;
            let (hidden, room) = trial.room(size, within, near)?;
            (hidden <= HIDDEN[usize::from(within.height() >= 0.9 * within.width())]).then_some((
                HIDING * hidden - zoom,
                rows,
                room,
            ))
        });
        grown.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, rows, room)| (rows, room))
    }

    /// Draws the rows from the middle of their top, adds the frames that they hold, and returns their boxes. Inside
    /// the main view an inset's box holds its ticks too.
    fn put_rows(
        &self,
        sheet: &mut Sheet,
        domain: Option<&Domain>,
        (plan, rows): (&Plan, &[Row]),
        (mut top, is_inside): (Point, bool),
        frames: &mut Vec<Outline>,
    ) -> Result<Vec<Rect>> {
        let (job, views, mut borders) = (sheet.job, &plan.views, Vec::new());
        let em = job.theme.text_size(Role::Label);
        for row in rows {
            let size = plan.size(job, std::slice::from_ref(row));
            let mut corner = top - Vec2::new(size.width / 2.0, 0.0);
            top.y += size.height;
            for index in row.insets.clone() {
                let window = &views.insets[index].window;
                let own = views.insets[index].view(row.height / window.aspect);
                let mut inset = self.inset(job.repeating(), &own, domain, Share { views, inset: Some(index) })?;
                let inner = frames::draw(job, &mut inset, &own, views, Some(index), &[])?;
                let [left, right] = rows::margins(!window.y[0].is_zero()).map(|ems| ems * em);
                let by = corner + Vec2::new(left, OVER * em) - own.rect().origin();
                frames.extend(inner.into_iter().map(|own| Outline { line: Affine::translate(by) * own.line, ..own }));
                top.y = top.y.max(inset.bounds().y1 + by.y);
                let Rect { x0, y1, .. } = inset.bounds();
                let x0 = if x0 < own.rect().x0 - PADDING * em { x0 - PADDING * em } else { own.rect().x0 };
                let border = if is_inside { Rect { x0, y1: y1 + PADDING * em, ..own.rect() } } else { own.rect() };
                sheet.put(frames::enlargement(inset, border), Point::ZERO, by.to_point());
                borders.push(border + by);
                corner.x += left + own.rect().width() + right;
            }
        }
        Ok(borders)
    }
}

//! The flips one at a time, in one picture. Each step has its new edge heavy, and the one that it replaces dotted.

use std::collections::BTreeSet;

use infomod_canvas::{Paint, Steps};
use kurbo::Point;

use super::history::{History, Step};
use super::layout::Plan;
use super::paint::{edges, flipped_edge, plain_edge, shade};
use super::stage::Stage;
use super::{Flip, Show, graph};
use crate::error::Result;
use crate::figures::Stages;
use crate::figures::hyperbolic::{boundary, viewport};
use crate::figures::taper::dotted;
use crate::geometry::Projection;
use crate::sheet::{Frame, Job, Layer, Sequence, Sheet, When};
use crate::theme::{Role, Theme};

/// The edge that a flip has just removed.
pub(super) fn removed_edge(theme: &Theme) -> Paint {
    dotted(theme.paint_within(Role::Flipped, 0.7 * theme.style(Role::Flipped).width))
}

/// The picture, and whether its boundary is to scale.
pub(super) fn draw<'a>(job: Job<'a>, frame: Frame, flip: &Flip, sequence: Sequence) -> Result<(Sheet<'a>, bool)> {
    Stages::check_unfolded(&flip.stages, job);
    let (mut pasts, polygons) = (vec![History::new()], flip.history.polygons());
    for step in &flip.history.steps {
        let mut past = pasts[pasts.len() - 1].clone();
        past.flip(&step.removed).map(|()| pasts.push(past))?;
    }
    let stages = Vec::from_iter(pasts.iter().enumerate().map(|(done, past)| Stage::new(flip, past, &polygons, done)));
    let plan = Plan::new(job, &stages)?;
    let layout = plan.lay_out(frame)?;
    let (view, mut sheet) = (&layout.view, Sheet::new(job, layout.area));
    viewport(&mut sheet, view)?;
    for (Step { removed, added, .. }, done) in flip.history.steps.iter().zip(1..) {
        let corners = Vec::from_iter(BTreeSet::from_iter(removed.iter().chain(added).cloned()));
        sheet.during(sequence.added(done), |sheet| shade(sheet, view, [&corners]));
    }
    stages[0].layers(&mut sheet, view)?;
    edges(&mut sheet, view, plain_edge(job.theme), stages[0].sides().collect::<BTreeSet<_>>())?;
    for stage in &stages {
        let mut own = Sheet::new(Sheet::stage(job, stage.index, stages.len()), layout.area);
        stage.boundary(&mut own, &layout, &plan)?;
        inner_edges(&mut own, view, stage)?;
        sheet.during(sequence.at(stage.index), |sheet| sheet.put(own, Point::ZERO, Point::ZERO));
    }
    boundary::confine_labels(&mut sheet, view);
    names(&mut sheet, view, &stages, sequence)?;
    sheet.level = view.is_disc().then_some(0.0);
    Ok((sheet, layout.is_true))
}

/// The edges inside the polygons, and the graph across them.
fn inner_edges(sheet: &mut Sheet, view: &Projection, stage: &Stage) -> Result<()> {
    let (theme, last) = (sheet.job.theme, stage.index.checked_sub(1));
    let made_by = |test: fn(usize, usize) -> bool| {
        stage.changed.iter().filter(move |(_, flip)| test(**flip + 1, stage.index)).map(|(ends, _)| ends)
    };
    edges(sheet, view, plain_edge(theme), made_by(|flip, done| flip > done))?;
    let heavy = (Role::Flipped, flipped_edge(theme, stage.flip.shows(Show::Graph)), Layer::Solid);
    sheet.during(When::QUIET, |sheet| edges(sheet, view, heavy, made_by(|flip, done| flip < done)))?;
    let removed = last.map(|last| view.edge(&stage.flip.history.steps[last].removed));
    sheet.draw(Role::Flipped, removed_edge(theme), Layer::Solid, removed);
    stage.heavy_edges(sheet, view, made_by(|flip, done| flip == done).collect())?;
    graph::draw(sheet, view, &stage.links, |link| stage.changed.get(&link.across).copied() == last);
    Ok(())
}

/// An edge keeps its name, and any label of the user's, in one place for as long as it is drawn.
fn names(sheet: &mut Sheet, view: &Projection, stages: &[Stage], sequence: Sequence) -> Result<()> {
    let (job, flip) = (sheet.job, stages[0].flip);
    let history = &flip.history;
    for ((index, step), stage) in history.steps.iter().enumerate().zip(&stages[1..]) {
        let remover = history.steps.iter().position(|later| later.earlier == Some(index));
        let [removal, later] = remover.map_or([Steps::NONE; 2], |own| [sequence.at(own + 1), sequence.since(own + 1)]);
        let name = stage.name(job, view, &step.added, &history.name(index, true))?;
        sheet.label(name.during(sequence.added(stage.index).standing_out(removal).and(removal | !later)));
        if step.earlier.is_none() {
            let name = stage.name(job, view, &step.removed, &history.name(index, false))?;
            sheet.label(name.during(sequence.at(stage.index)));
        }
    }
    for own in flip.annotations.chunks(1) {
        let having = Vec::from_iter(stages.iter().filter(|stage| stage.target(view, &own[0].0.value).is_some()));
        let steps = having.iter().fold(Steps::NONE, |steps, stage| steps | sequence.at(stage.index));
        sheet.during(steps, |sheet| sheet.annotate(own, |ends| having.first()?.target(view, ends)))?;
    }
    Ok(())
}

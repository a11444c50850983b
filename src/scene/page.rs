//! Makes the page: sets the sheets of a scene's panels over their legends, places the labels, and cuts it to size.

use std::sync::OnceLock;

use infomod_canvas::Canvas;
use kurbo::Point;

use super::{Figure, Panel, Scene};
use crate::error::{Diagnostic, Result};
use crate::limits;
use crate::sheet::{Detail, Finished, Frame, Job, Sheet, Tally};

pub(super) fn draw(scene: &Scene, detail: Detail) -> Result<Figure> {
    let (tally, margins) = (Tally::new(scene.items), 2.0 * scene.theme.margin);
    let job = Job::new(&scene.theme, detail, scene.legend, &tally).unfolding(scene.steps.unfolds.is_some());
    let frame = Frame { width: scene.width.value - margins, height: scene.height.map(|height| height - margins) };
    let draw = |job, index: usize, frame: Frame| {
        let panel = &scene.panels[index];
        panel.figure.draw(job, frame).map_err(|error| error.at(&panel.place))
    };
    let sheet = frame.check().and_then(|()| match scene.panels.as_slice() {
        [Panel { caption: None, .. }] => draw(job, 0, frame)?.with_legend(frame.width),
        panels => {
            let columns = scene.columns.unwrap_or(if panels.len() == 4 { 2 } else { 3 }).min(panels.len());
            let captions: Vec<_> = (0..panels.len())
                .map(|index| (caption(panels, index), panels[index].caption.as_ref().map(|caption| &caption.place)))
                .collect();
            Sheet::grid(job, frame, columns, &captions, draw)?.with_legend(frame.width)
        }
    });
    let mut sheet = sheet.map_err(|error| error.at(&scene.width.place))?;
    sheet.paint_images()?;
    let Finished { mut items, bounds, written } = sheet.finish(frame);
    let height = scene.height.unwrap_or(((bounds.height() + margins) * 100.0).ceil() / 100.0);
    limits::PAGE
        .check(height.ceil() as usize, || "the height of this page")
        .map_err(|error| error.at(&scene.width.place))?;
    let mut canvas = Canvas::new(scene.width.value, height);
    items.iter_mut().for_each(|item| item.translate(Point::new(canvas.width / 2.0, height / 2.0) - bounds.center()));
    (canvas.items, canvas.title, canvas.background) = (items, scene.title.clone(), scene.theme.background);
    let mut labels = Vec::new();
    scene.settings.find_all(&["label"], &mut labels);
    let mut corners = Vec::new();
    scene.settings.find_all(&["corners"], &mut corners);
    labels.extend(corners.into_iter().flat_map(|list| list.items()).filter(|corner| !corner.is_word("")));
    job.check_labels(labels.into_iter().filter(|label| label.text().is_ok()).map(|label| &label.place));
    let idle = scene.steps.apply(&mut canvas, tally.steps());
    let notes = Diagnostic::counted(scene.notes.iter().cloned().chain(idle).chain(tally.into_notes()));
    Ok(Figure { whole: canvas, last: OnceLock::new(), written, notes })
}

/// `(a) …`, and after `(z)` come `(aa)`, `(ab)` and so on.
fn caption(panels: &[Panel], index: usize) -> String {
    let letter = |number: usize| char::from(b'a' + number as u8);
    let name: String = (index / 26).checked_sub(1).into_iter().chain([index % 26]).map(letter).collect();
    match &panels[index].caption {
        Some(caption) => format!("({name}) {}", caption.value),
        None => format!("({name})"),
    }
}

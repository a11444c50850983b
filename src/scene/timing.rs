//! What a scene says about the steps of its page.

use infomod_canvas::Canvas;

use crate::document::{Table, Value};
use crate::error::{Diagnostic, Severity};
use crate::source::Place;

#[derive(Debug)]
pub(super) struct Timing {
    /// Where `steps = true` is written.
    pub unfolds: Option<Place>,
    /// The greatest step that any `on` names.
    last: usize,
    pause: f64,
}

impl Timing {
    pub fn read(page: &Table, settings: &Value) -> Self {
        let unfolds = page.located("steps", Value::flag).filter(|steps| steps.value).map(|steps| steps.place);
        let mut timed = Vec::new();
        settings.find_all(&["on"], &mut timed);
        let last = timed.iter().filter_map(|on| on.steps().ok()).fold(1, |last, (_, own)| last.max(own));
        if unfolds.is_none() && last == 1 {
            page.ignore(&["pause"], "without steps");
        }
        Self { unfolds, last, pause: page.get("pause", Value::pause).unwrap_or_default() }
    }

    /// Times a canvas whose figures have unfolded in so many steps. Returns a warning if they should have, and have not.
    pub fn apply(&self, canvas: &mut Canvas, unfolded: usize) -> Option<Diagnostic> {
        (canvas.steps, canvas.pause) = (self.last.max(unfolded), self.pause);
        let place = self.unfolds.as_ref().filter(|_| unfolded == 1)?;
        let warning = Diagnostic::new(
            Severity::Warning,
            "`steps` does nothing here, since there is nothing to unfold",
            Some(place),
        );
        Some(warning.with_help("add a `reduction` that makes a move, flips, convergents, a strip or a path"))
    }
}

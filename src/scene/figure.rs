//! A drawn scene, and its steps.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use infomod_canvas::{Canvas, Options, Renderer, Text};

use crate::error::{Diagnostic, Error, Result};
use crate::output::Draft;
use crate::source::Place;

/// What stands for the number of a step in a file's name.
const STEP: &str = "{step}";

/// A drawn scene.
#[derive(Clone, Debug)]
pub struct Figure {
    /// The items of all steps.
    pub(super) whole: Canvas,
    pub(super) last: OnceLock<Canvas>,
    /// Each text of the user's, and where it is written.
    pub(super) written: Vec<(Text, Place)>,
    pub(super) notes: Vec<Diagnostic>,
}

impl Figure {
    /// What any [`Renderer`] can write: the figure, or its last step.
    pub fn canvas(&self) -> &Canvas {
        if self.steps() == 1 { &self.whole } else { self.last.get_or_init(|| self.whole.step(self.steps())) }
    }

    /// The same, but with all steps if the renderer [shows them](Renderer::shows_steps).
    pub fn canvas_for(&self, renderer: &dyn Renderer) -> &Canvas {
        if renderer.shows_steps() { &self.whole } else { self.canvas() }
    }

    /// How many steps it has, which is 1 for a still figure.
    pub fn steps(&self) -> usize {
        self.whole.steps
    }

    /// One step, counted from 1.
    pub fn step(&self, step: usize) -> Result<Canvas> {
        self.check(step).map(|()| self.whole.step(step))
    }

    fn check(&self, step: usize) -> Result<()> {
        let (cause, help) = match self.steps() {
            count if (1..=count).contains(&step) => return Ok(()),
            1 => ("only one".into(), "give the scene `steps = true`, or give its entries `on`"),
            count => (format!("the steps 1 to {count}"), "choose one of those"),
        };
        Err(Error::new(format!("there is no step {step}: this figure has {cause}")).with_help(help))
    }

    /// Warnings about the scene, and notes on labels that a reader needs and that had no room.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }

    /// The files that an output's name stands for, each with the one step that it holds, if it holds just one.
    #[doc(hidden)]
    pub fn files(&self, name: &Path, step: Option<usize>) -> Result<Vec<(PathBuf, Option<usize>)>> {
        step.map(|step| self.check(step)).transpose()?;
        let Some(pattern) = name.to_str().filter(|name| name.contains(STEP)) else {
            return Ok(vec![(name.into(), step)]);
        };
        let steps = step.map_or(1..=self.steps(), |step| step..=step);
        Ok(steps.map(|step| (pattern.replace(STEP, &step.to_string()).into(), Some(step))).collect())
    }

    /// Writes one step, or all that the renderer can show.
    #[doc(hidden)]
    pub fn write(
        &self,
        renderer: &dyn Renderer,
        step: Option<usize>,
        options: &Options,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match step {
            Some(step) => renderer.render(&self.whole.step(step), options, out),
            None => renderer.render(self.canvas_for(renderer), options, out),
        }
    }

    /// Writes the [files](Self::files) of a name. All are finished before any is renamed into place.
    #[doc(hidden)]
    pub fn save(&self, renderer: &dyn Renderer, name: &Path, step: Option<usize>, options: &Options) -> Result<()> {
        let draft = |(path, step): (PathBuf, _)| Draft::write(&path, |out| self.write(renderer, step, options, out));
        let drafts: Vec<Draft> = self.files(name, step)?.into_iter().map(draft).collect::<Result<_>>()?;
        drafts.into_iter().try_for_each(Draft::commit)
    }
}

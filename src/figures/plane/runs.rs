//! Paths in the order of painting. Neighbours that look alike share a run.

use infomod_canvas::{Data, Paint, Shapes};
use kurbo::BezPath;

use crate::sheet::{Layer, Sheet, When};
use crate::theme::Theme;

#[derive(Default)]
pub(super) struct Runs(Vec<(Shapes, When)>);

impl Runs {
    pub fn push(&mut self, role: &'static str, paint: Paint, path: &BezPath, data: Option<Data>, when: When) {
        if self.0.last().is_none_or(|(last, own)| last.role != role || last.paint != paint || *own != when) {
            self.0.push((Shapes::new(role, paint), when));
        }
        self.0.last_mut().into_iter().for_each(|(run, _)| run.push(path, data.clone()));
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|(run, _)| run.is_empty())
    }

    pub fn add_to(self, sheet: &mut Sheet, layer: Layer) {
        self.finish(sheet.job.theme).for_each(|run| sheet.add(run, layer));
    }

    pub fn finish(self, theme: &Theme) -> impl Iterator<Item = Shapes> {
        self.0.into_iter().flat_map(|(run, when)| when.apply(theme, run))
    }
}

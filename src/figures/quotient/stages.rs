//! Several çarks with one legend: the stages of a change, on rings of one size, or a grid.

use infomod_canvas::Steps;
use kurbo::{Point, Rect, Vec2};

use super::alignment::{align, match_branches};
use super::legend::{Explainer, merge, within};
use super::{Depth, Drawing, FirstNodes, Flips, Grown};
use crate::error::Result;
use crate::figures::ribbon::{Alignment, DetailLimit, Legibility, Root};
use crate::sheet::{Frame, Job, Legend, Position, Sheet, Swatch};
use crate::source::Place;
use crate::theme::Role;

/// The radii that are tried for the rings, as shares of the largest circle that a stage has room for. The best is first.
const SHARES: [f64; 5] = [0.58, 0.52, 0.64, 0.46, 0.4];
const LARGEST_SHARE: f64 = 0.84;
/// The rings of a grid get one size if they are at most so many.
const MOST_ALIKE: usize = 16;
/// A spine of at most so many ● has room for two levels of branches.
const SMALL_SPINE: usize = 16;

pub(crate) struct Stage {
    pub start: FirstNodes,
    pub flips: Flips,
    /// The text under it.
    pub name: String,
}

impl Drawing {
    /// `legend` has what the caller wants said first.
    pub fn draw_stages<'s>(
        &self,
        job: Job<'s>,
        frame: Frame,
        in_row: bool,
        stages: &[Stage; 2],
        mut legend: Legend,
    ) -> Result<Sheet<'s>> {
        let job = job.unfolding(false);
        let grow = |stage: &Stage| self.grow(job, Sheet::stages(job, frame, in_row).1, &stage.start, &stage.flips);
        let mut grown = [grow(&stages[0])?, grow(&stages[1])?];
        let has_one_flip = stages.iter().all(|stage| matches!(stage.flips.edges[..], [(1, _)]));
        grown.iter_mut().for_each(|own| own.marked.has_one_flip = has_one_flip);
        let matched = self.marks_jimm.then(|| match_branches(grown.each_ref().map(|own| (&own.graph, &own.marked))));
        if let Some(tops) = matched.flatten().filter(|_| job.legend) {
            let count = tops[0].len().min(tops[1].len());
            for (own, tops) in grown.iter_mut().zip(tops) {
                own.marked.marks.lettered = tops.into_iter().zip(('A'..='Z').take(count).cycle()).collect();
            }
            legend.push(Swatch::Blank, "Each branch keeps its letter.");
        }
        let mut reserved = Legend::default();
        legend.entries.iter().for_each(|(_, text)| reserved.push(Swatch::Blank, text));
        grown.iter().for_each(|own| merge(&mut reserved, self.explainer(job, own, false).legend(|_| true)));
        let reserved = reserved.planned().shortened(job, frame)?;
        let frame = reserved.room(job, frame)?;
        let ((jobs, cell), gap) = (Sheet::stages(job, frame, in_row), job.theme.text_size(Role::Caption));
        let name = |stage: &Stage| Sheet::paragraph(job, &stage.name, cell.width, None);
        let names = [name(&stages[0])?, name(&stages[1])?];
        let cell = cell.lowered(names[0].rise(gap).max(names[1].rise(gap)));
        self.line_up(job, cell, &mut grown)?;
        let mut sheets = [self.paint(jobs[0], cell, &mut grown[0])?, self.paint(jobs[1], cell, &mut grown[1])?];
        let bottom = sheets[0].bounds().y1.max(sheets[1].bounds().y1);
        let has_rings = sheets.iter().all(|sheet| sheet.level.is_some());
        let mut both = Vec::from_iter(sheets.iter_mut().zip(&grown));
        // An odd spine has no marks, and those of its image should be explained first.
        both.sort_by_key(|(_, own)| own.marked.marks.halos.is_empty());
        for (sheet, own) in both {
            merge(&mut legend, self.explainer(job, own, false).legend(|role| sheet.has(role)));
            if in_row && has_rings {
                // The names stand on one line.
                sheet.cover(Rect::new(0.0, 0.0, 0.0, bottom));
            }
        }
        let ([before, after], [first, second]) = (sheets, names);
        let both = [before.with_footer(first, gap), after.with_footer(second, gap)];
        let mut sheet = Sheet::before_and_after(job, frame, in_row, both)?;
        if self.marks_jimm {
            let aside = if in_row { Vec2::new(0.0, -1.0) } else { Vec2::new(1.0, 0.0) };
            let position = Position::beside(Point::ZERO, aside * (1.1 * job.theme.style(Role::Arrow).size));
            sheet.label(job.math(Role::Label, "J")?.at([position]));
        }
        sheet.legend = within(legend, &reserved);
        Ok(sheet)
    }

    /// Draws each stage on a step of its own, all in one place. Their names say what the steps do.
    pub fn draw_sequence<'s>(&self, job: Job<'s>, frame: Frame, stages: &[Stage]) -> Result<Sheet<'s>> {
        let (sequence, job) = (job.sequence(stages.len(), Steps::ALL)?, job.unfolding(false));
        let is_small = |stage: &Stage| stage.start.lap.as_ref().is_some_and(|lap| lap.drawn(None) <= SMALL_SPINE);
        if self.depth == Depth::Auto && stages.iter().all(is_small) {
            // With a depth of its own on each step, a branch that no flip touches would shrink and grow.
            return Self { depth: Depth::Fixed(2), ..self.clone() }.draw_sequence(job.unfolding(true), frame, stages);
        }
        let grow = |stage: &Stage| self.grow(job, frame, &stage.start, &stage.flips);
        let mut grown: Vec<Grown> = stages.iter().map(grow).collect::<Result<_>>()?;
        let [mut planned, mut legend] = [(); 2].map(|()| Legend::default());
        for own in [&mut planned, &mut legend] {
            own.narrate(sequence, Steps::ALL, stages.iter().map(|stage| stage.name.clone()).collect());
        }
        for own in &mut grown {
            own.marked.has_one_flip = stages.len() == 2;
            merge(&mut planned, self.explainer(job, own, false).legend(|_| true));
        }
        let (planned, mut sheets) = (planned.planned().shortened(job, frame)?, Vec::new());
        let frame = planned.room(job, frame)?;
        self.line_up(job, frame, &mut grown)?;
        for (done, own) in grown.iter_mut().enumerate() {
            let sheet = self.paint(Sheet::stage(job, done, stages.len()), frame, own)?;
            merge(&mut legend, self.explainer(job, own, false).legend(|role| sheet.has(role)));
            sheets.push(sheet);
        }
        let mut sheet = Sheet::in_turn(job, frame, sequence, sheets);
        sheet.legend = within(legend, &planned);
        Ok(sheet)
    }

    /// Draws several çarks in a grid, each over its caption, with one legend for all, which goes on from a given one.
    pub fn draw_grid<'s>(
        job: Job<'s>,
        frame: Frame,
        columns: usize,
        carks: &[(Self, &FirstNodes)],
        captions: &[(String, Option<&Place>)],
        mut legend: Legend,
    ) -> Result<Sheet<'s>> {
        let cell = Sheet::cell(job, frame, columns, carks.len());
        let grow = |(drawing, start): &(Self, &FirstNodes)| drawing.grow(job, cell, start, &Flips::default());
        let mut grown: Vec<Grown> = carks.iter().map(grow).collect::<Result<_>>()?;
        if let Some((drawing, _)) = carks.first().filter(|_| grown.iter().all(|own| own.graph.tree.root == Root::Ring))
        {
            if (2..=MOST_ALIKE).contains(&grown.len()) {
                drawing.size_alike(job, cell, &mut grown, &vec![Alignment::default(); carks.len()])?;
            }
            drawing.limit_detail(job, cell, &mut grown)?;
        }
        let mut planned = Legend::default();
        legend.entries.iter().for_each(|(_, text)| planned.push(Swatch::Blank, text));
        for ((drawing, _), grown) in carks.iter().zip(&grown) {
            merge(&mut planned, drawing.explainer(job, grown, false).legend(|_| true));
        }
        let planned = planned.planned().shortened(job, frame)?;
        let mut sheet = Sheet::grid(job, planned.room(job, frame)?, columns, captions, |job, index, cell| {
            let (drawing, grown) = (&carks[index].0, &mut grown[index]);
            let sheet = drawing.paint(job, cell, grown)?;
            merge(&mut legend, drawing.explainer(job, grown, false).legend(|role| sheet.has(role)));
            Ok(sheet)
        })?;
        sheet.legend = within(legend, &planned);
        Ok(sheet)
    }

    /// Lets the stages of a change differ only in what it changes, if all are rings.
    fn line_up(&self, job: Job, cell: Frame, grown: &mut [Grown]) -> Result<()> {
        let Some(alignments) = align(&Vec::from_iter(grown.iter().map(|own| (&own.graph, &own.marked)))) else {
            return Ok(());
        };
        self.size_alike(job, cell, grown, &alignments)?;
        self.limit_detail(job, cell, grown)
    }

    /// Limits each ring to the detail that all have room for.
    fn limit_detail(&self, job: Job, cell: Frame, grown: &mut [Grown]) -> Result<()> {
        let mut limit = DetailLimit::NONE;
        for own in grown.iter_mut() {
            own.marked.marks.limit = Some(DetailLimit::NONE);
            limit = limit.min(self.ribbon(job, own, |ribbon| ribbon.detail(job, cell))?);
        }
        grown.iter_mut().for_each(|own| own.marked.marks.limit = Some(limit));
        Ok(())
    }

    /// Gives all rings their alignments, and the one radius at which most is labelled, unless the numbers of a spine
    /// would be lost by that. Rings that share nothing but their size don't turn their numbers for it either.
    fn size_alike(&self, job: Job, cell: Frame, grown: &mut [Grown], alignments: &[Alignment]) -> Result<()> {
        let score = |grown: &[Grown]| -> Result<Legibility> {
            let own = |own: &Grown| self.ribbon(job, own, |ribbon| ribbon.legibility(job, cell));
            let all: Vec<Legibility> = grown.iter().map(own).collect::<Result<_>>()?;
            Ok(Legibility {
                levels: all.iter().map(|own| own.levels).min().unwrap_or(0),
                ..all.into_iter().min().unwrap_or_default()
            })
        };
        let set = |grown: &mut [Grown], share: Option<f64>| {
            for (own, alignment) in grown.iter_mut().zip(alignments) {
                own.marked.marks.alignment = Some(Alignment { share, ..alignment.clone() });
            }
        };
        grown.iter_mut().for_each(|own| own.marked.marks.limit = Some(DetailLimit::NONE));
        let (unaligned, mut least) = (score(grown)?, 0.0_f64);
        set(grown, None);
        for own in grown.iter() {
            least = least.max(self.ribbon(job, own, |ribbon| ribbon.least_ring(job, cell))? * 1.01);
        }
        let mut best = (Legibility::default(), SHARES[0]);
        for share in SHARES.map(|share| share.max(least).min(LARGEST_SHARE)) {
            set(grown, Some(share));
            best = Some((score(grown)?, share)).filter(|own| own.0 > best.0).unwrap_or(best);
        }
        set(grown, Some(best.1));
        let is_turned = alignments[0].angles.is_empty() && unaligned.is_upright && !best.0.is_upright;
        if is_turned || unaligned.has_numbers && !best.0.has_numbers {
            grown.iter_mut().for_each(|own| own.marked.marks.alignment = None);
        }
        Ok(())
    }

    pub(super) fn explainer<'a>(&'a self, job: Job<'a>, grown: &'a Grown, gives_form: bool) -> Explainer<'a> {
        Explainer { theme: job.theme, drawing: self, graph: &grown.graph, marked: &grown.marked, gives_form }
    }
}

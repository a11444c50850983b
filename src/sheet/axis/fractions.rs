//! The ticks of a range of real numbers: its simplest fractions, or round integers if it is long.
//!
//! Fractions come a denominator at a time, until one would crowd. So none stands where a simpler one is missing, but for
//! those that then fill a long empty stretch.

use num_bigint::BigInt;

use super::Axis;
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::fraction::interval_above;
use crate::arithmetic::runs::enclosing;
use crate::arithmetic::{Matrix, Rational};
use crate::error::Result;
use crate::geometry::{decade, exact};
use crate::sheet::{Job, Label};
use crate::text::tex;
use crate::theme::Role;

/// Round integers are at least this many ems apart, and divide a range into at most this many steps.
const INTEGER_EMS: f64 = 4.5;
const MOST_STEPS: f64 = 9.0;
/// Where a step would be no longer than this, each integer has a tick.
const EACH_INTEGER: f64 = 1.25;
/// No axis has more whole denominators than give so many fractions.
const MOST_FRACTIONS: usize = 17;
/// So many integers give the scale without fractions between them.
const ENOUGH: usize = 6;
/// The denominators along an inset are at most this many times the least.
const CONFINED_GROWTH: u32 = 8;
/// Fractions closer than one of so many parts of a range count as one.
const RESOLUTION: u32 = 1000;
/// An axis is too empty if its ticks have more than the first of these ems each, or leave more than the second in one piece.
const TOO_EMPTY: [f64; 2] = [16.5, 26.0];
/// Then each stretch of more than so many ems gets the simplest fraction of its middle third.
const STRETCH: f64 = 6.5;
/// The least space between two ticks, in ems: side by side, and one over the other.
const SPACE: [f64; 2] = [0.7, 1.1];
/// They keep so many more where they may have to slide off a further row's ticks.
const SLIDING: f64 = 0.6;

impl Axis {
    fn space(&self) -> f64 {
        SPACE[usize::from(!self.baseline.is_closed() && self.baseline.foot(0.0).1.y == 0.0)]
            + if self.crossings.is_empty() { 0.0 } else { SLIDING }
    }

    /// Adds classes of ticks in turn, up to the first that has no room. `tick` gives a number's position and its label.
    pub fn add_classes(
        &mut self,
        classes: impl IntoIterator<Item = Vec<Cusp>>,
        tick: impl Fn(&Cusp) -> Result<(f64, Label)>,
    ) -> Result<()> {
        for class in classes {
            if !self.add_ticks(class.iter().map(&tick).collect::<Result<Vec<_>>>()?, self.space()) {
                break;
            }
        }
        Ok(())
    }

    /// Adds the ticks of the range that the whole baseline shows.
    pub fn add_range(
        &mut self,
        job: Job,
        range: &[Rational; 2],
        tick: impl Fn(&Cusp) -> Result<(f64, Label)>,
    ) -> Result<()> {
        let (width, tick) = (&range[1] - &range[0], &tick);
        let ems = self.baseline.scaled(self.draft).length(0.0) / job.theme.text_size(Role::Label);
        let steps = (ems / INTEGER_EMS).clamp(2.0, MOST_STEPS) as u32;
        for step in [steps, steps / 2, steps / 4].into_iter().map(|steps| &width / BigInt::from(steps.max(1))) {
            if step <= exact(EACH_INTEGER) {
                break;
            }
            if self.add_ticks(round_multiples(range, &step).iter().map(tick).collect::<Result<Vec<_>>>()?, self.space())
            {
                return Ok(());
            }
        }
        let whole = enclosing(&interval_above(&range[0]), range.each_ref());
        // A fraction that loses its middle to dots tells little, so two are enough.
        let is_short = |cusp: &Cusp| [&cusp.p, &cusp.q].into_iter().all(tex::is_in_full);
        let mut classes = fractions(range, &whole);
        let most = classes.first().filter(|_| self.is_confined).map(|simplest| &simplest[0].q * CONFINED_GROWTH);
        classes.retain(|class| most.as_ref().is_none_or(|most| class[0].q <= *most));
        let count = if classes.first().is_some_and(|own| own.len() >= ENOUGH) { 1 } else { classes.len() };
        let classes = classes.into_iter().take(count).enumerate();
        self.add_classes(
            classes.take_while(|(index, class)| *index < 2 || is_short(&class[0])).map(|own| own.1),
            tick,
        )?;
        let stops = Vec::from_iter([0.0].into_iter().chain(self.ticks.iter().map(|(at, _)| *at)).chain([1.0]));
        let mut gaps = Vec::from_iter(stops.windows(2).map(|ends| [ends[0], ends[1]]));
        let (count, longest) = (gaps.len() - 1, gaps.iter().map(|[from, to]| to - from).fold(0.0, f64::max));
        if count > 0 && self.is_confined
            || count > 1 && ems <= TOO_EMPTY[0] * count as f64 && (longest * ems <= TOO_EMPTY[1] || longest < 0.55)
        {
            return Ok(());
        }
        while let Some([from, to]) = gaps.pop() {
            if (to - from) * ems > STRETCH {
                let third = [1.0, 2.0].map(|thirds| sum(&range[0], &width, exact(from + (to - from) * thirds / 3.0)));
                let fraction = Cusp::integer(1).moved(&enclosing(&whole, third.each_ref()));
                let ((at, label), is_wanted) = (tick(&fraction)?, is_short(&fraction) || self.ticks.iter().count() < 2);
                let is_set = is_wanted && from < at && at < to && self.add_ticks([(at, label)], self.space());
                gaps.extend(is_set.then_some([[from, at], [at, to]]).into_iter().flatten());
            }
        }
        Ok(())
    }
}

/// `start + step·times`. Long fractions are slow to cancel, and this one need not be.
fn sum(start: &Rational, step: &Rational, times: Rational) -> Rational {
    let (top, bottom) = (step.numer() * times.numer(), step.denom() * times.denom());
    Rational::new_raw(start.numer() * &bottom + top * start.denom(), bottom * start.denom())
}

/// The multiples in a range of the first round number that is at least `step`.
pub(crate) fn round_multiples([low, high]: &[Rational; 2], step: &Rational) -> Vec<Cusp> {
    let mut rounds = [1, 2, 5, 10].into_iter().map(|times| decade(step) * BigInt::from(times));
    let step = rounds.find(|round| round >= step).unwrap_or_else(|| step.ceil());
    let multiples = std::iter::successors(Some((low / &step).ceil() * &step), |x| Some(x + &step));
    multiples.take_while(|x| x <= high).map(Cusp::from).collect()
}

/// The simplest fractions of a range that lies in a Farey interval, a denominator at a time.
fn fractions([low, high]: &[Rational; 2], whole: &Matrix) -> Vec<Vec<Cusp>> {
    let gap = (high - low) / BigInt::from(RESOLUTION);
    let beside = |cusp: &Cusp, sign: i32| sum(&cusp.finite().unwrap_or_default(), &gap, BigInt::from(sign).into());
    let search = |within: &Matrix, low: Rational, high: Rational| {
        let interval = (low <= high).then(|| enclosing(within, [&low, &high]))?;
        Some((Cusp::integer(1).moved(&interval), interval, low, high))
    };
    let (mut open, mut found) = (Vec::from_iter(search(whole, low.clone(), high.clone())), Vec::<Cusp>::new());
    while let Some(index) = (0..open.len()).min_by_key(|&index| &open[index].0.q) {
        let (fraction, interval, low, high) = open.swap_remove(index);
        if found.len() == MOST_FRACTIONS {
            found.retain(|cusp| cusp.q < fraction.q);
            break;
        }
        open.extend(search(&interval, low, beside(&fraction, -1)));
        open.extend(search(&interval, beside(&fraction, 1), high));
        found.push(fraction);
    }
    found.chunk_by(|a, b| a.q == b.q).map(<[Cusp]>::to_vec).collect()
}

#[cfg(test)]
mod tests {
    use num_traits::One;

    use super::*;

    #[test]
    fn the_fractions_of_the_unit_interval_are_a_farey_sequence() {
        let classes = fractions(&[Rational::default(), Rational::one()], &interval_above(&Rational::default()));
        assert_eq!(classes.iter().map(Vec::len).collect::<Vec<_>>(), [2, 1, 2, 2, 4, 2]);
    }
}

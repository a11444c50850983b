//! The one window of all stages in H. It holds the quadrilaterals, the ends of the intervals and the move on the graph.

use num_integer::Integer;
use num_traits::{One, Zero};

use super::stage::Stage;
use crate::arithmetic::Rational;
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::figures::hyperbolic::window::{Reach, fraction};
use crate::geometry::{Projection, Site, Spacing, Window};
use crate::sheet::Job;

/// The room on each side for the letter of the outer interval, and the least height, as shares of the width.
const BORDER: [i32; 2] = [1, 12];
const LEAST_ASPECT: [i32; 2] = [3, 10];
/// Each site enters several fractions, and each of those is cancelled a bit at a time.
const PASSES_PER_BIT: u64 = 400;

/// The finite arcs and points that must be seen, where a view has them.
fn held(stages: &[Stage], view: &Projection) -> Vec<[Site; 2]> {
    let points = stages.iter().flat_map(Stage::subject).map(|cusp| [cusp.clone(), cusp]);
    let finite = stages[0].sides().chain(points).filter(|ends| !ends.iter().any(Cusp::is_infinite));
    let legs = stages.iter().flat_map(|stage| &stage.links).flat_map(|link| link.legs(view));
    finite.map(|ends| ends.map(|end| Site::from(&view.moved(&end)))).chain(legs).collect()
}

fn over(x: [Rational; 2], reach: &Reach) -> Window {
    let top = reach.top().max((&x[1] - &x[0]) * fraction(LEAST_ASPECT));
    Window::new(x, [Rational::zero(), top])
}

/// The view in a spacing that does not depend on the window.
pub(super) fn plain(job: Job, stages: &[Stage], spacing: Spacing) -> Result<Projection> {
    let view = Projection::half_plane(over([Rational::zero(), Rational::one()], &Reach::default()), spacing);
    let arcs = held(stages, &view);
    for bits in arcs.iter().flatten().map(|site| site.x.bits().max(site.scale.bits())) {
        job.calculate(1, PASSES_PER_BIT * bits, bits)?;
    }
    let reach = Reach::of(arcs.iter().map(<[Site; 2]>::each_ref));
    let ([left, right], _) = reach.with_border();
    let border = (&right - &left) * fraction(BORDER);
    Ok(Projection::half_plane(over([left - &border, right + &border], &reach), view.spacing))
}

/// The nearest integers outside some marks, which are the sides of a spread window.
pub(super) fn sides(marks: &[Cusp]) -> [Cusp; 2] {
    let left = marks.first().map_or(0.into(), |first| Integer::div_ceil(&first.p, &first.q));
    let right = marks.last().map_or(0.into(), |last| last.p.div_floor(&last.q));
    [Cusp::integer(left - 1), Cusp::integer(right + 1)]
}

/// The view between the outer pins of a spacing.
pub(super) fn spread(stages: &[Stage], spacing: Spacing) -> Projection {
    let pins = spacing.pins();
    let x = [pins.first(), pins.last()].map(|pin| pin.and_then(|pin| pin.cusp.finite()).unwrap_or_default());
    let view = Projection::half_plane(over(x.clone(), &Reach::default()), spacing);
    let reach = Reach::of(held(stages, &view).iter().map(<[Site; 2]>::each_ref));
    Projection::half_plane(over(x, &reach), view.spacing)
}

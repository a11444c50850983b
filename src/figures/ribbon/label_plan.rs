//! Which labels get room, and the order in which they are given up when the page is small.

use super::content::Scope;
use crate::arithmetic::runs::Turn;

/// Sizes of the dots, as shares of the theme's: that at which nothing is tight, a smaller one, and the least that looks
/// well. Even the first is below 1, since dots grow when the figure is enlarged to the page.
pub(super) const AMPLE_DOTS: f64 = 0.78;
pub(super) const SMALL_DOTS: f64 = 0.66;
const FAIR_DOTS: f64 = 0.52;
/// The evenness of a ring that looks even, and of one that is not yet lopsided.
const EVEN: f64 = 0.85;
const FAIRLY_EVEN: f64 = 0.6;
/// The evenness that a search starts from, since its branches need more angle than the others.
const FOR_FOCUS: f64 = 0.45;
/// The lengths of a reduction's stops that are tried, as shares of the full one.
const STOP_SCALES: [f64; 3] = [1.0, 0.7, 0.45];

/// The ways to draw a spine, the best first. The ○ and the stubs go before a number turns.
const SPINES: [LabelPlan; 12] = {
    const fn spine(orientation: Option<Orientation>, dot_scale: f64, evenness: f64, is_plain: bool) -> LabelPlan {
        LabelPlan { orientation, dot_scale, evenness, is_plain, ..LabelPlan::BARE }
    }
    let (upright, turned) = (Some(Orientation::Upright), Some(Orientation::Turned));
    [
        spine(upright, AMPLE_DOTS, EVEN, false),
        spine(upright, SMALL_DOTS, EVEN, false),
        spine(upright, SMALL_DOTS, FAIRLY_EVEN, false),
        spine(upright, SMALL_DOTS, EVEN, true),
        spine(upright, SMALL_DOTS, FAIRLY_EVEN, true),
        spine(upright, FAIR_DOTS, 0.0, true),
        spine(turned, SMALL_DOTS, 0.0, false),
        spine(turned, FAIR_DOTS, 0.0, false),
        spine(turned, 0.4, 0.0, false),
        spine(turned, 0.26, 0.0, false),
        spine(None, FAIR_DOTS, 0.0, true),
        spine(None, 0.2, 0.0, true),
    ]
};

/// How the labels along a spine stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Orientation {
    Upright,
    /// At a right angle to the spine.
    Turned,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LabelPlan {
    /// The size of the dots, as a share of the theme's.
    pub dot_scale: f64,
    /// `None` if no room is kept for the numbers of the spine's faces. They then stand only where they fit anyway.
    pub orientation: Option<Orientation>,
    /// The least length of a ring's links, as a share of their mean.
    pub evenness: f64,
    /// Whether the ○ and the stubs are left out.
    pub is_plain: bool,
    /// The tags that get room, if any do.
    pub tags: Option<Scope>,
    /// Whether all faces on the way to what the scene is about get room.
    pub labels_subject: bool,
    /// Whether the faces that a search finds get room for their vectors.
    pub has_trailers: bool,
    /// The length of a reduction's stops, as a share of the full one.
    pub stop_scale: f64,
    /// The least length of a river's link that has an arrowhead on it, in dots.
    pub arrow_link: f64,
    /// The side of a ring that lies inside it. It is the left, unless a subject there needs the room outside.
    pub inside: Turn,
    /// Whether a river in many rows, or a long reduction, may make the figure taller than usual.
    pub is_tall: bool,
}

/// What the figure could use room for.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub is_ring: bool,
    pub has_tags: bool,
    pub has_subject: bool,
    pub is_focused: bool,
    pub has_stops: bool,
    pub may_be_tall: bool,
    /// Whether the subject lies on the left of a ring, which may be turned inside out.
    pub may_evert: bool,
}

impl LabelPlan {
    /// Where no labels fit, the graph is laid out for its dots alone, and shrunk to the page.
    pub const BARE: Self = Self {
        dot_scale: 1.0,
        orientation: None,
        evenness: 0.0,
        is_plain: false,
        tags: None,
        labels_subject: false,
        has_trailers: false,
        stop_scale: 1.0,
        arrow_link: 0.0,
        inside: Turn::Left,
        is_tall: false,
    };

    /// Every plan that keeps the spine's numbers or a reduction's stops, the best first. The stops count for most, and
    /// tags for more than large dots.
    pub fn candidates(wanted: Wanted) -> impl Iterator<Item = Self> {
        let scopes = [Some(Scope::All), Some(Scope::Subject), None];
        let scopes = scopes.into_iter().take(3 - usize::from(wanted.has_stops)).skip(usize::from(!wanted.has_tags));
        let scales = STOP_SCALES.into_iter().take(if wanted.has_stops { STOP_SCALES.len() } else { 1 });
        scales.flat_map(move |stop_scale| {
            scopes.clone().flat_map(move |tags| {
                let is_for_subject = wanted.has_subject && !wanted.has_stops && tags.is_some();
                let for_subject = Self::for_subject(wanted).filter(move |_| is_for_subject);
                for_subject.chain(Self::for_spine(wanted, tags)).map(move |plan| Self { tags, stop_scale, ..plan })
            })
        })
    }

    /// Only a ring has an evenness, or leaves out its ○.
    fn spines(wanted: Wanted, orientation: Option<Orientation>) -> impl Iterator<Item = Self> {
        let suits = move |plan: &Self| wanted.is_ring || !plan.is_plain && plan.evenness != FAIRLY_EVEN;
        let is_plain = wanted.is_ring && orientation == Some(Orientation::Turned);
        let own = move |plan: &Self| plan.orientation == orientation && (orientation.is_none() || suits(plan));
        SPINES.into_iter().filter(own).map(move |plan| Self { is_plain: plan.is_plain || is_plain, ..plan })
    }

    fn for_subject(wanted: Wanted) -> impl Iterator<Item = Self> {
        [Orientation::Upright, Orientation::Turned].into_iter().flat_map(move |orientation| {
            Turn::BOTH.into_iter().take(1 + usize::from(wanted.may_evert)).flat_map(move |inside| {
                let fair = Self::spines(wanted, Some(orientation)).filter(|plan| plan.dot_scale >= FAIR_DOTS);
                let most = if wanted.is_focused { FOR_FOCUS } else { 1.0 };
                fair.map(move |plan| Self { labels_subject: true, inside, evenness: plan.evenness.min(most), ..plan })
            })
        })
    }

    /// A ring that is inside out or a taller figure is better than turned numbers.
    fn for_spine(wanted: Wanted, tags: Option<Scope>) -> impl Iterator<Item = Self> {
        let last = if wanted.may_evert && wanted.has_stops { Turn::Right } else { Turn::Left };
        let shapes = [Some((Turn::Left, false)), (last == Turn::Right).then_some((last, false))];
        let shapes = shapes.into_iter().chain([wanted.may_be_tall.then_some((last, true))]).flatten();
        let count = 2 + usize::from(wanted.has_stops && tags == Some(Scope::Subject));
        [Some(Orientation::Upright), Some(Orientation::Turned), None].into_iter().take(count).flat_map(move |own| {
            let is_tried = move |&(_, is_tall): &(Turn, bool)| {
                is_tall || wanted.is_ring || !wanted.may_be_tall || own == Some(Orientation::Upright)
            };
            shapes.clone().filter(is_tried).flat_map(move |(inside, is_tall)| {
                Self::spines(wanted, own).map(move |plan| Self { inside, is_tall, ..plan })
            })
        })
    }

    /// Whether the spine has its numbers without tiny dots, short stops or an unusually tall figure.
    pub fn fits_easily(self) -> bool {
        self.orientation.is_some() && self.dot_scale >= FAIR_DOTS && self.stop_scale >= 1.0 && !self.is_tall
    }
}

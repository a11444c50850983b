//! How much a plan makes room for, and the order in which it gives things up.

use super::content::Scope;

/// Two sizes of the dots in a plan, against the theme's: that at which nothing is tight, and the least that looks well.
/// Even the first is under the full size, which dots reach as the figure is enlarged.
pub(super) const AMPLE: f64 = 0.78;
const FAIR: f64 = 0.52;

/// The poses and the sizes of dots that are tried for a spine's labels, the best first.
const RUNGS: [(Pose, f64); 6] = [
    (Pose::Upright, AMPLE),
    (Pose::Upright, 0.66),
    (Pose::Turned, 0.66),
    (Pose::Turned, FAIR),
    (Pose::Turned, 0.4),
    (Pose::Turned, 0.26),
];

/// How the labels along a spine stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pose {
    Upright,
    /// At a right angle to the spine.
    Turned,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Ambition {
    /// The size of the dots against the theme's.
    pub fineness: f64,
    /// Without one, the spine's faces get no room, and are numbered only where they have it anyway.
    pub pose: Option<Pose>,
    /// The tags that get room, if any do.
    pub tags: Option<Scope>,
    /// Whether all faces on the way to the subject get room.
    pub opens_subject: bool,
    /// Whether a river may take so many rows that the figure is taller than usual.
    pub is_tall: bool,
}

/// What there is to make room for.
#[derive(Clone, Copy)]
pub(super) struct Wishes {
    pub has_tags: bool,
    pub has_subject: bool,
    pub may_be_tall: bool,
}

impl Ambition {
    /// Where no labels fit, the graph is laid out for its dots alone, and shrunk to the page.
    pub const BARE: Self = Self { fineness: 1.0, pose: None, tags: None, opens_subject: false, is_tall: false };

    /// Every ambition that keeps the spine's numbers, the highest first. Tags count for more than large dots.
    pub fn ladder(wishes: Wishes) -> impl Iterator<Item = Self> {
        let scopes = [Some(Scope::All), Some(Scope::Subject), None].into_iter().skip(usize::from(!wishes.has_tags));
        scopes.flat_map(move |tags| {
            let rungs =
                RUNGS.map(|(pose, fineness)| Self { fineness, pose: Some(pose), tags, ..Self::BARE }).into_iter();
            let for_subject =
                rungs.clone().filter(move |rung| wishes.has_subject && tags.is_some() && rung.fineness >= FAIR);
            // More rows are better than turned numbers.
            let usual = rungs.clone().filter(move |rung| !wishes.may_be_tall || rung.pose == Some(Pose::Upright));
            let tall = rungs.filter(move |_| wishes.may_be_tall).map(|rung| Self { is_tall: true, ..rung });
            for_subject.map(|rung| Self { opens_subject: true, ..rung }).chain(usual).chain(tall)
        })
    }

    /// Whether the spine has its numbers with nothing strained for them.
    pub fn is_at_ease(self) -> bool {
        self.pose.is_some() && self.fineness >= FAIR && !self.is_tall
    }
}

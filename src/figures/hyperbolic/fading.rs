//! Lines that fade where they crowd, since they can't be thinner than the theme's limit.
//!
//! The closer a line is to its neighbours, the less of its colour it keeps. So it pales on its way into a cusp, and a
//! fan ends in a light tint and not in a blot. The first few lines of a fan stay darker, and lead the eye to the cusp.

use infomod_canvas::{Data, Shapes};
use kurbo::{BezPath, ParamCurve, PathSeg, Point};

use crate::geometry::{Fan, bisect};
use crate::theme::{Role, Theme, mix};

/// A line whose neighbours are less than so many of the thinnest lines away keeps this share of its colour.
const TONES: [(f64, f64); 6] = [(1.4, 0.11), (2.1, 0.21), (3.3, 0.36), (5.5, 0.56), (9.0, 0.78), (f64::INFINITY, 1.0)];
const FULL: usize = TONES.len() - 1;
/// A line does not change its tone for a shorter stretch than this, in points.
const SHORTEST: f64 = 1.2;
/// Halvings that find the end of a stretch to well within a point.
const HALVINGS: usize = 11;

/// The lines of one role, the faintest first.
pub(crate) struct Fading {
    pub runs: [Shapes; TONES.len()],
    grain: f64,
}

impl Fading {
    pub fn new(theme: &Theme, role: Role) -> Self {
        let page = theme.page();
        let faded = |(_, share): (f64, f64)| {
            let colour = theme.style(role).stroke.map(|colour| mix(page, colour, share));
            Shapes::new(role.name(), theme.line_in(role, colour))
        };
        Self { runs: TONES.map(faded), grain: theme.min_stroke }
    }

    /// Lets the lines fade already where they are so many times as far apart.
    pub fn fade_sooner(&mut self, factor: f64) {
        self.grain *= factor;
    }

    /// Adds a line in its full colour.
    pub fn plain(&mut self, path: BezPath) {
        self.runs[FULL].push(path, None);
    }

    /// Adds a line that runs into a fan, and is at most `gap` from the next. Its darkest stretch gets the data.
    pub fn push(&mut self, mut path: BezPath, gap: f64, fan: Option<Fan>, data: Option<Data>) {
        let mut own = TONES.iter().position(|(bound, _)| gap < bound * self.grain).unwrap_or(FULL);
        if let Some(fan) = fan {
            let (mut done, farthest) = (0.0, reach(&path, fan.cusp));
            for (tone, (bound, _)) in TONES.iter().enumerate().take(own).skip(FULL.saturating_sub(fan.rank)) {
                let radius = (bound * self.grain * fan.horocycle).sqrt();
                // The window may hold only a stretch near the cusp, far fainter than the line's widest gap.
                if radius >= farthest + SHORTEST {
                    own = tone;
                    break;
                } else if radius > done + SHORTEST && radius < farthest - SHORTEST {
                    let [near, far] = split(&path, fan.cusp, radius);
                    self.runs[tone].push(near, None);
                    (path, done) = (far, radius);
                }
            }
        }
        self.runs[own].push(path, data);
    }
}

/// How far a path gets from a point, of which it only moves away or towards.
fn reach(path: &BezPath, from: Point) -> f64 {
    path.iter().filter_map(|element| element.end_point()).map(|end| end.distance(from)).fold(0.0, f64::max)
}

/// The parts of such a path within a distance of the point, and beyond it.
fn split(path: &BezPath, centre: Point, radius: f64) -> [BezPath; 2] {
    let is_far = |at: Point| at.distance_squared(centre) > radius * radius;
    let mut parts: [Vec<PathSeg>; 2] = Default::default();
    for segment in path.segments() {
        let (first, last) = (is_far(segment.start()), is_far(segment.end()));
        if first == last {
            parts[usize::from(first)].push(segment);
        } else {
            let [cut, _] = bisect([0.0, 1.0], HALVINGS, |t| is_far(segment.eval(t)) == first);
            parts[usize::from(first)].push(segment.subsegment(0.0..cut));
            parts[usize::from(last)].push(segment.subsegment(cut..1.0));
        }
    }
    parts.map(|segments| BezPath::from_path_segments(segments.into_iter()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::curve;

    #[test]
    fn a_split_line_loses_nothing() {
        let arc = curve::arc(Point::new(50.0, 0.0), 50.0, 0.0, std::f64::consts::PI);
        let [near, far] = split(&arc, Point::ZERO, 20.0);
        assert!((reach(&near, Point::ZERO) - 20.0).abs() < 0.1);
        assert_eq!(far.segments().last().unwrap().end(), near.segments().next().unwrap().start());
        assert!((curve::length(&near) + curve::length(&far) - curve::length(&arc)).abs() < 1.0);
    }
}

//! The things that a label can belong to, and the positions that each offers it.

use infomod_canvas::Colour;
use kurbo::{BezPath, Point, Rect, Size, Vec2};

use super::label::{Freedom, Label, Sort};
use super::position::Position;
use crate::geometry::{curve, inside};
use crate::theme::{Role, Theme};

/// In ems: the space between a label and a dot, a line or other text, and round a label in a region.
const DOT_GAP: f64 = 0.22;
const LINE_GAP: f64 = 0.42;
const TEXT_GAP: f64 = 0.45;
const PADDING: f64 = 0.16;
/// The directions round a dot in eighths of a turn, the upper right one first.
const ROUND_DOT: [f64; 8] = [-1.0, -3.0, -2.0, 0.0, 4.0, 1.0, 3.0, 2.0];
/// The shares of the way along a line at which its label may stand, the best first.
const ALONG_LINE: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

/// A place of a figure, on the page.
pub(crate) enum Target {
    /// A dot of some radius. The label may stand on a point that has none.
    Point(Point, f64),
    /// The label stands beside it, above if it can.
    Line(BezPath, Sort),
    /// A closed shape, with its colour if it is filled. The label stands inside, in small type if it must.
    Region(BezPath, Option<Colour>),
    /// The box of other text, and the directions in which the label may stand from that.
    Text(Rect, Vec<Vec2>),
}

impl Label {
    /// The label with the positions that a target offers. It has none if that is empty, or is a region too small.
    pub fn of(self, target: Target, theme: &Theme) -> Self {
        let em = self.size;
        match target {
            Target::Point(at, radius) => {
                let way = |eighths: f64| curve::direction(eighths * std::f64::consts::FRAC_PI_4);
                let around = ROUND_DOT.map(|eighths| Position::beside(at, way(eighths) * (radius + DOT_GAP * em)));
                let on = (radius == 0.0).then(|| Position::on(at));
                self.at(on.into_iter().chain(around)).belonging_to_point(Sort::Point, at)
            }
            Target::Line(path, sort) => self.at(beside(&path, LINE_GAP * em)).belonging_to(sort, path),
            Target::Region(outline, ground) => self.inside(&outline, ground, theme).naming_region(),
            Target::Text(own, ways) => {
                // A leader starts at the position, so that lies clear of the text.
                let half = TEXT_GAP * em / 2.0;
                let side = |way: Vec2| own.center() + Vec2::new(way.x * own.width(), way.y * own.height()) / 2.0;
                self.at(ways.into_iter().map(|way| Position::beside(side(way) + way * half, way * half)))
            }
        }
    }

    fn inside(self, region: &BezPath, ground: Option<Colour>, theme: &Theme) -> Self {
        let has_leader = self.freedom == Freedom::Leader;
        let places = |label: &Self| {
            let (size, bounds) = (label.ink() + Size::new(2.0, 2.0) * PADDING * label.size, region.control_box());
            (has_leader || size.width <= bounds.width() && size.height <= bounds.height())
                .then(|| inside::places(region, size))?
        };
        let ink = ground.map_or(self.colour, |ground| theme.ink_on(self.role, ground));
        let fitting = [self.size, theme.text_size(Role::Detail)].into_iter().find_map(|size| {
            let label = self.clone().at_most(size);
            let free = places(&label).map(|places| places.free).filter(|free| !free.is_empty())?;
            Some(label.coloured(ink).at(free.into_iter().map(Position::on)))
        });
        fitting.unwrap_or_else(|| {
            let roomiest = has_leader.then(|| places(&self)).flatten();
            self.at(roomiest.map(|places| Position::on(places.best)))
        })
    }
}

/// The positions at a distance beside a line, those above it first.
fn beside(path: &BezPath, gap: f64) -> Vec<Position> {
    let pair = |share: f64| {
        let (at, heading) = curve::along(path, share)?;
        let away = heading.turn_90() * if heading.x > 0.0 { -gap } else { gap };
        Some([Position::beside(at, away), Position::beside(at, -away)])
    };
    let pairs: Vec<[Position; 2]> = ALONG_LINE.into_iter().filter_map(pair).collect();
    [0, 1].into_iter().flat_map(|side| pairs.iter().map(move |pair| pair[side])).collect()
}

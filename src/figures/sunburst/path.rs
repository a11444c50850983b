//! The paths from the centre.
//!
//! A cell lies within the angle of all the cells before it, so its path is one straight ray. A label in the way moves
//! aside if its cell has the room, and otherwise the ray passes behind it.

use infomod_canvas::{Paint, Stroke};
use kurbo::{Affine, BezPath, Point, Rect, Vec2};

use super::cells::Cell;
use super::paint::outline;
use super::rings::{Rings, sweep};
use crate::geometry::clip;
use crate::geometry::curve::{self, angle_of, direction, times};
use crate::sheet::{Label, Layer, Sheet, Spot};
use crate::theme::{Role, Theme};

/// The width of the casing that keeps a path clear on any cell, in widths of the path.
const CASING: f64 = 1.7;
/// The space between a path and a label, in ems.
const CLEARANCE: f64 = 0.1;
/// Where a ray may end, as shares of its cell's angle from the middle. The best is first.
const AIMS: [f64; 7] = [0.0, -0.17, 0.17, -0.3, 0.3, -0.4, 0.4];

#[derive(Clone, Copy)]
struct Ray {
    cell: Cell,
    tip: Point,
    /// Whether the path stops in this cell, and does not go on beyond the rim.
    stops: bool,
}

/// The box that a label at a spot keeps free, in a frame where it is upright.
struct Clearing {
    upright: Affine,
    rect: Rect,
}

impl Clearing {
    fn new(theme: &Theme, label: &Label, spot: &Spot) -> Self {
        let pad = theme.line(Role::Path).reach() + CLEARANCE * label.size;
        Self {
            upright: Affine::rotate(-angle_of(spot.along)) * Affine::translate(-spot.at.to_vec2()),
            rect: Rect::from_center_size(Point::ZERO, label.ink()).inflate(pad, pad),
        }
    }

    fn cuts(&self, ray: &Ray) -> bool {
        !clip::inside(self.upright * ray.line(), self.rect).is_empty()
    }

    fn covers_dot(&self, theme: &Theme, ray: &Ray) -> bool {
        let (tip, beyond) =
            (self.upright * ray.tip, theme.style(Role::Path).size / 2.0 - theme.line(Role::Path).reach());
        ray.stops && clip::clamp(tip, self.rect).distance(tip) <= beyond.max(0.0)
    }
}

impl Ray {
    /// The ray to a cell that passes behind the fewest of the labels on its way.
    fn aimed(theme: &Theme, rings: &Rings, (cell, stops): (Cell, bool), labels: &[&Label]) -> Self {
        let ([from, to], (heading, distance)) = (rings.sides(cell), rings.polar(cell));
        let ray = |aim: f64| {
            let heading: Vec2 = times(heading, direction(aim * sweep(from, to)));
            Self { cell, tip: (heading * distance).to_point(), stops }
        };
        let blocked = |ray: &Self| labels.iter().filter(|label| free_spot(theme, label, &[*ray]).is_none()).count();
        AIMS.map(ray).into_iter().min_by_key(blocked).unwrap_or_else(|| ray(0.0))
    }

    fn line(&self) -> BezPath {
        curve::line(Point::ZERO, self.tip)
    }
}

/// The first of a label's spots that is clear of some rays and their dots.
fn free_spot(theme: &Theme, label: &Label, rays: &[Ray]) -> Option<Spot> {
    label.spots.iter().copied().find(|spot| {
        let clearing = Clearing::new(theme, label, spot);
        !rays.iter().any(|ray| clearing.cuts(ray) || clearing.covers_dot(theme, ray))
    })
}

/// Draws the paths to some cells, each with whether it stops there, and fixes the spots of the labels on the way.
pub(super) fn draw(sheet: &mut Sheet, rings: &Rings, ends: &[(Cell, bool)], labels: &mut [(Cell, Label)]) {
    let theme = sheet.job.theme;
    let passes = |end: Cell, cell: Cell| end.lineage().any(|own| own == cell);
    let is_in_cell = |label: &Label| label.spots.iter().all(|spot| spot.leader.is_none());
    let mut met: Vec<&mut (Cell, Label)> = labels.iter_mut().filter(|(_, label)| is_in_cell(label)).collect();
    met.retain(|(cell, _)| ends.iter().any(|(end, _)| passes(*end, *cell)));
    let aim = |end: &(Cell, bool)| {
        let own: Vec<&Label> = met.iter().filter(|(cell, _)| passes(end.0, *cell)).map(|(_, label)| label).collect();
        Ray::aimed(theme, rings, *end, &own)
    };
    let rays: Vec<Ray> = ends.iter().filter(|_| theme.line(Role::Path).is_visible()).map(aim).collect();
    for (_, label) in &mut met {
        label.spots = free_spot(theme, label, &rays).or(label.spots.first().copied()).into_iter().collect();
        label.rank = label.rank.min(-1);
    }
    paint(sheet, rings, &rays, &met.iter().map(|(_, label)| label).collect::<Vec<_>>());
}

/// Paints the rays round some labels. A cell whose label leaves no room for a dot is outlined.
fn paint(sheet: &mut Sheet, rings: &Rings, rays: &[Ray], labels: &[&Label]) {
    let (theme, style) = (sheet.job.theme, sheet.job.theme.style(Role::Path));
    let clearings: Vec<Clearing> =
        labels.iter().filter_map(|label| Some(Clearing::new(theme, label, label.spots.first()?))).collect();
    let (mut lines, mut frames, mut dots) = (Vec::new(), Vec::new(), Vec::new());
    for ray in rays {
        let behind =
            |line: BezPath, own: &Clearing| own.upright.inverse() * clip::outside(own.upright * line, own.rect);
        lines.push(clearings.iter().filter(|clearing| clearing.cuts(ray)).fold(ray.line(), behind));
        if clearings.iter().any(|clearing| clearing.covers_dot(theme, ray)) {
            let (mut frame, rim) = (BezPath::new(), rings.radius - theme.line(Role::Path).reach());
            outline(&mut frame, rings.sides(ray.cell), rings.inner(ray.cell.ring), rings.outer(ray.cell.ring).min(rim));
            frames.push(frame);
        } else if ray.stops {
            dots.push(curve::circle(ray.tip, (style.size / 2.0).min(rings.radius - ray.tip.to_vec2().length())));
        }
    }
    let casing = theme.line(Role::Path).stroke.zip(theme.style(Role::Border).stroke);
    let casing = casing.map(|(path, colour)| Stroke::new(colour, CASING * path.width));
    sheet.draw(Role::Border, Paint::new(None, casing), Layer::Ground, lines.clone());
    sheet.stroke(Role::Path, Layer::Ground, lines.into_iter().chain(frames));
    sheet.draw(Role::Point, Paint::new(style.stroke, None), Layer::Ground, dots);
}

//! Where the labels of a net stand: a face's in the middle of each of its parts, and an edge's beside it.

use std::f64::consts::FRAC_PI_4;

use kurbo::{ParamCurve, Point, Rect, Size, Vec2};

use super::map::reverse;
use super::paint::Painter;
use crate::figures::ribbon::Block;
use crate::geometry::clip;
use crate::geometry::curve::{self, direction};
use crate::sheet::{Label, Need, Position, Sort};
use crate::theme::Role;

const FACES: Need = Need { what: "the cusps of the faces", remedy: "make the page wider" };
const TAGS: Need = Need { what: "the names of the edges", remedy: "make the page wider, or ask for fewer `labels`" };
/// In ems: the space between a label and what it names, and between the drawing and the label of the outer face.
const BESIDE: f64 = 0.3;
const OUTSIDE: f64 = 1.1;
/// The places along an edge that its tag may take, the best first.
const ALONG: [f64; 5] = [0.5, 0.38, 0.62, 0.26, 0.74];
/// How far a face's label may stand from the middle of its room, in shares of that.
const NUDGES: [f64; 2] = [0.14, 0.32];
/// A face with room for less than this share of its label shows only its name.
const TIGHTEST: f64 = 0.82;
/// Among more tags than this, leaders would only add to the crowd.
const MOST_LED: usize = 72;

impl Painter<'_> {
    /// The lines of each block.
    pub fn labels(&self) -> Vec<Vec<Label>> {
        let (mut blocks, size) = (Vec::new(), self.cusp_size());
        for ((_, block), parts) in self.graph.faces.iter().zip(&self.label_points) {
            let block = block.clone().map(|label| label.at_most(size).shrinking_to(self.em()));
            let outside = || vec![Position::on(self.outside(block.size()))];
            let first =
                if parts.is_empty() { outside() } else { parts.iter().flat_map(|part| self.inside(*part)).collect() };
            let whole = block.clone().map(|label| label.needed(FACES));
            if parts.first().is_none_or(|part| self.share(&block, part.0) >= TIGHTEST) {
                blocks.push(whole.labels(&first));
            } else {
                // The name stands alone, and the other lines have no position.
                blocks.extend(whole.lines.into_iter().zip([first, Vec::new()]).map(|(line, own)| vec![line.at(own)]));
            }
            let names = block.lines.iter().take(1).cycle().zip(parts.iter().skip(1));
            blocks.extend(names.map(|(name, part)| vec![name.clone().at(self.inside(*part))]));
        }
        let tags = self.graph.tags.iter().enumerate().filter(|(_, block)| !block.is_empty());
        let may_lead = tags.clone().count() <= MOST_LED;
        for (edge, block) in tags {
            let path = self.lines.path(&self.edges[edge]);
            let free = |label: Label| if may_lead { label.allowing_leader() } else { label };
            let own = |label: Label| free(label).needed(TAGS).belonging_to(Sort::Edge, path.clone());
            blocks.push(block.clone().map(own).labels(&self.beside(edge, block)));
        }
        blocks
    }

    /// The share of a block that a disc has room for.
    fn share(&self, block: &Block, radius: f64) -> f64 {
        2.0 * radius * self.lines.scale / block.size().to_vec2().length()
    }

    /// The size of the cusps: the theme's, or down to that of small text if a face is tight.
    fn cusp_size(&self) -> f64 {
        let share =
            |((_, block), parts): (&(usize, Block), &Vec<(f64, Point)>)| Some(self.share(block, parts.first()?.0));
        let least = self.graph.faces.iter().zip(&self.label_points).filter_map(share).fold(1.0, f64::min);
        (least * self.job.theme.text_size(Role::Cusp)).max(self.em())
    }

    /// A point of a region, and then some round it that are within its room.
    fn inside(&self, (room, point): (f64, Point)) -> Vec<Position> {
        let around = |share: f64| (0..8).map(move |eighth| direction(FRAC_PI_4 * f64::from(eighth)) * (share * room));
        let offsets = [Vec2::ZERO].into_iter().chain(NUDGES.into_iter().flat_map(around));
        offsets.map(|offset| Position::on(((point.to_vec2() + offset) * self.lines.scale).to_point())).collect()
    }

    /// Points along the rim of a region.
    fn rim(&self, region: usize) -> Vec<Point> {
        let path = self.lines.region(region);
        path.segments().flat_map(|piece| [0.0, 0.25, 0.5, 0.75].map(|share| piece.eval(share))).collect()
    }

    /// The positions beside an edge. Those in a much narrower region come last, so that its name stands alone.
    fn beside(&self, edge: usize, block: &Block) -> Vec<Position> {
        let path = self.lines.path(&self.edges[edge]);
        let gap = BESIDE * self.em()
            + if self.graph.base == Some(edge) { self.job.theme.line(Role::Base).reach() } else { 0.0 };
        let (regions, dart) = (&self.lines.layout.pieces.map.regions, self.edges[edge][0]);
        let rim = |side: f64| regions.all[regions.of[if side > 0.0 { reverse(dart) } else { dart }]].len();
        let places = ALONG.iter().filter_map(|&share| curve::along(&path, share));
        let mut places = Vec::from_iter(places.flat_map(|place| [(place, 1.0), (place, -1.0)]));
        places.sort_by_key(|&(_, side)| 2 * rim(side) < rim(-side));
        let position = |((at, heading), side): ((Point, Vec2), f64)| {
            let position = Position::beside(at, heading.turn_90() * (side * gap));
            if block.is_slender() { position.along(heading) } else { position }
        };
        places.into_iter().map(position).collect()
    }

    /// The place of the outer face's label: in the emptiest corner of the drawing's box or gap along its top, and over that
    /// if it must be. From there it moves in towards the drawing.
    fn outside(&self, size: Size) -> Point {
        let rim = self.rim(self.lines.layout.pieces.outer);
        let body = rim.iter().fold(Rect::from_points(rim[0], rim[0]), |all, point| all.union_pt(*point));
        let tags = self.graph.tags.iter().map(|tag| tag.size().height).fold(0.0, f64::max);
        let clearance = |centre: &Point| {
            let rect = Rect::from_center_size(*centre, size);
            rim.iter().map(|point| point.distance(clip::clamp(*point, rect))).fold(f64::MAX, f64::min)
        };
        let corner = |[x, y]: [f64; 2], beyond: f64| {
            let reach = (body.size() - size).to_vec2() / 2.0;
            body.center() + Vec2::new(x * reach.x.max(0.0), y * (reach.y + beyond))
        };
        let emptiest = |beyond: f64| {
            let top = (-9..10).rev().map(|tenths| [f64::from(tenths) / 10.0, -1.0]);
            let places =
                top.chain([[-1.0, 1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]]).map(|signs| corner(signs, beyond));
            places.max_by_key(|centre| (clearance(centre) / self.em() * 4.0) as u64)
        };
        let mut centres = (0..).filter_map(|step| emptiest(f64::from(step) * BESIDE * self.em())).take(100);
        let is_clear = |centre: &Point, ems: f64| clearance(centre) >= ems * self.em() + tags;
        let start = centres.find(|centre| is_clear(centre, OUTSIDE)).unwrap_or_default();
        let inwards = (1..20).map(|step| start.lerp(body.center(), f64::from(step) / 20.0));
        inwards.take_while(|centre| is_clear(centre, 2.0 * OUTSIDE)).last().unwrap_or(start)
    }
}

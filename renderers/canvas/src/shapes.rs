//! Runs of paths that share a role and a paint, stored flat so that millions fit in memory.

use std::ops::Range;

use kurbo::{BezPath, ParamCurveExtrema, PathEl, Point, Rect, Vec2};

use crate::{Data, Image, Paint, Steps};

/// One step of a path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    /// Starts a subpath.
    Move(Point),
    /// A straight line.
    Line(Point),
    /// A cubic Bézier curve: two control points and the end.
    Curve(Point, Point, Point),
    /// A line back to the subpath's start.
    Close,
}

#[derive(Clone, Copy, Debug)]
enum Verb {
    Move,
    Line,
    Curve,
    Close,
}

/// Paths with one role and one paint. Filled paths that overlap turn the same way, so that they can be merged.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shapes {
    /// What the paths are: `cell`, `edge`, `geodesic` and so on.
    pub role: &'static str,
    /// How each is painted.
    pub paint: Paint,
    /// The decimal places that keep the smallest path's shape.
    pub decimals: u8,
    /// The steps on which they show.
    pub steps: Steps,
    /// Pixels that are stretched over the run's [`bounds`](Self::bounds), and show inside its one path. Its paint is then
    /// invisible, so a renderer that knows no images skips it.
    pub image: Option<Image>,
    verbs: Vec<Verb>,
    points: Vec<[f32; 2]>,
    /// Where each path ends in `verbs` and in `points`.
    ends: Vec<[u32; 2]>,
    data: Vec<Option<Data>>,
}

impl Shapes {
    /// An empty run.
    pub fn new(role: &'static str, paint: Paint) -> Self {
        let (verbs, points, ends, data) = Default::default();
        Self { role, paint, decimals: 2, steps: Steps::ALL, image: None, verbs, points, ends, data }
    }

    /// Makes room for some more paths, each of about so many segments and points.
    pub fn reserve(&mut self, paths: usize, segments: usize, points: usize) {
        self.ends.reserve(paths);
        self.verbs.reserve(paths * segments);
        self.points.reserve(paths * points);
    }

    /// Adds a path, unless it is empty. Quadratic curves become cubic ones.
    pub fn push(&mut self, path: impl IntoIterator<Item = PathEl>, data: Option<Data>) {
        let before = self.verbs.len();
        let mut pen = Point::ZERO;
        for element in path {
            match element {
                PathEl::MoveTo(to) => self.step(Verb::Move, &[to]),
                PathEl::LineTo(to) => self.step(Verb::Line, &[to]),
                PathEl::QuadTo(by, to) => {
                    self.step(Verb::Curve, &[pen.lerp(by, 2.0 / 3.0), to.lerp(by, 2.0 / 3.0), to])
                }
                PathEl::CurveTo(first, second, to) => self.step(Verb::Curve, &[first, second, to]),
                PathEl::ClosePath => self.step(Verb::Close, &[]),
            }
            pen = element.end_point().unwrap_or(pen);
        }
        if self.verbs.len() == before {
            return;
        }
        if data.is_some() {
            self.data.resize(self.ends.len(), None);
            self.data.push(data);
        }
        self.ends.push([self.verbs.len() as u32, self.points.len() as u32]);
    }

    #[inline]
    fn step(&mut self, verb: Verb, points: &[Point]) {
        self.verbs.push(verb);
        self.points.extend(points.iter().map(|point| [point.x as f32, point.y as f32]));
    }

    /// The number of paths.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no path.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// One path.
    ///
    /// # Panics
    /// If `index` is not below [`len`](Self::len).
    #[inline]
    pub fn path(&self, index: usize) -> Path<'_> {
        let start = index.checked_sub(1).map_or([0, 0], |before| self.ends[before]);
        let end = self.ends[index];
        Path {
            verbs: &self.verbs[start[0] as usize..end[0] as usize],
            points: &self.points[start[1] as usize..end[1] as usize],
            data: self.data.get(index).and_then(Option::as_ref),
        }
    }

    /// Every path, in order.
    pub fn paths(&self) -> impl Iterator<Item = Path<'_>> {
        (0..self.len()).map(|index| self.path(index))
    }

    /// How many consecutive paths should be painted as one: 1 where merging would change the picture.
    ///
    /// Merged fills show no seams. Merged strokes may cross, which slows a reader down, so fewer are taken.
    pub fn batch_size(&self) -> usize {
        match (&self.paint.fill, &self.paint.stroke) {
            _ if self.paint.opacity < 1.0 => 1,
            (Some(_), Some(_)) => 1,
            (Some(_), None) => 2048,
            (None, _) => 32,
        }
    }

    /// The indices of the paths, in ranges of [`batch_size`](Self::batch_size).
    pub fn batches(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let (size, len) = (self.batch_size(), self.len());
        (0..len).step_by(size).map(move |start| start..len.min(start + size))
    }

    /// The box of the ink, if there are paths.
    pub fn bounds(&self) -> Option<Rect> {
        let reach = self.paint.reach();
        self.paths().map(|path| path.bounds()).reduce(|a, b| a.union(b)).map(|rect| rect.inflate(reach, reach))
    }

    #[doc(hidden)]
    pub fn translate(&mut self, by: Vec2) {
        for [x, y] in &mut self.points {
            (*x, *y) = ((f64::from(*x) + by.x) as f32, (f64::from(*y) + by.y) as f32);
        }
    }
}

/// One path of a run.
#[derive(Clone, Copy, Debug)]
pub struct Path<'a> {
    verbs: &'a [Verb],
    points: &'a [[f32; 2]],
    data: Option<&'a Data>,
}

impl<'a> Path<'a> {
    /// The steps of the path.
    pub fn segments(self) -> impl Iterator<Item = Segment> + 'a {
        let mut points = self.points.iter().map(widen);
        self.verbs.iter().filter_map(move |verb| {
            Some(match verb {
                Verb::Move => Segment::Move(points.next()?),
                Verb::Line => Segment::Line(points.next()?),
                Verb::Curve => Segment::Curve(points.next()?, points.next()?, points.next()?),
                Verb::Close => Segment::Close,
            })
        })
    }

    /// The same steps, as kurbo has them.
    pub fn elements(self) -> impl Iterator<Item = PathEl> + 'a {
        self.segments().map(|segment| match segment {
            Segment::Move(to) => PathEl::MoveTo(to),
            Segment::Line(to) => PathEl::LineTo(to),
            Segment::Curve(first, second, to) => PathEl::CurveTo(first, second, to),
            Segment::Close => PathEl::ClosePath,
        })
    }

    /// A copy for geometric work.
    pub fn to_bez_path(self) -> BezPath {
        self.elements().collect()
    }

    /// What the path stands for, if the renderer asked for data and the path has some.
    pub fn data(self) -> Option<&'a Data> {
        self.data
    }

    /// A box round all points and control points: quick, and never too small.
    #[inline]
    pub fn hull(self) -> Rect {
        let first = widen(&self.points[0]);
        self.points.iter().fold(Rect::from_points(first, first), |rect, point| rect.union_pt(widen(point)))
    }

    /// The tight box of the path, without the stroke's width.
    pub fn bounds(self) -> Rect {
        if !self.verbs.iter().any(|verb| matches!(verb, Verb::Curve)) {
            return self.hull();
        }
        let boxes = kurbo::segments(self.elements()).map(|segment| ParamCurveExtrema::bounding_box(&segment));
        boxes.reduce(|a, b| a.union(b)).unwrap_or_default()
    }
}

#[inline]
fn widen(&[x, y]: &[f32; 2]) -> Point {
    Point::new(x.into(), y.into())
}

//! Draws one horizontal band of the page.

use std::borrow::Cow;
use std::io;

use infomod_canvas::kurbo::{CubicBez, Point, Rect, Vec2};
use infomod_canvas::{Cap, Colour, Path, Segment, Shapes, Stroke};
use tiny_skia::{Color, FillRule, LineCap, LineJoin, PathBuilder, Pixmap, StrokeDash, Transform};

/// Rows in a band.
const HEIGHT: u32 = 128;

pub(crate) struct Page<'a> {
    runs: &'a [Cow<'a, Shapes>],
    background: Option<Colour>,
    size: [u32; 2],
    scale: f64,
    /// For each band, the run and the index of every path that touches it.
    contents: Vec<Vec<[u32; 2]>>,
}

impl<'a> Page<'a> {
    pub(crate) fn new(runs: &'a [Cow<'a, Shapes>], background: Option<Colour>, size: [u32; 2], scale: f64) -> Self {
        let mut contents = vec![Vec::new(); size[1].div_ceil(HEIGHT) as usize];
        let last = contents.len() - 1;
        let band = |y: f64| ((y * scale / f64::from(HEIGHT)) as usize).min(last);
        for (run, shapes) in
            runs.iter().enumerate().filter(|(_, shapes)| shapes.paint.is_visible() || shapes.image.is_some())
        {
            let reach = shapes.paint.reach();
            for (index, path) in shapes.paths().enumerate() {
                let hull = path.hull();
                for touched in &mut contents[band(hull.y0 - reach)..=band(hull.y1 + reach)] {
                    touched.push([run as u32, index as u32]);
                }
            }
        }
        Self { runs, background, size, scale, contents }
    }

    pub(crate) fn bands(&self) -> usize {
        self.contents.len()
    }

    pub(crate) fn has_image(&self, band: usize) -> bool {
        self.runs.iter().any(|run| run.image.is_some())
            && self.contents[band].iter().any(|[run, _]| self.runs[*run as usize].image.is_some())
    }

    pub(crate) fn draw(&self, band: usize) -> io::Result<Pixmap> {
        let top = band as u32 * HEIGHT;
        let mut pixmap = Pixmap::new(self.size[0], HEIGHT.min(self.size[1] - top))
            .ok_or_else(|| io::Error::other("the picture has no pixels"))?;
        if let Some(Colour([red, green, blue])) = self.background {
            pixmap.fill(Color::from_rgba8(red, green, blue, 255));
        }
        for run in self.contents[band].chunk_by(|a, b| a[0] == b[0]) {
            let shapes = &self.runs[run[0][0] as usize];
            for batch in run.chunks(shapes.batch_size()) {
                let paths = batch.iter().map(|&[_, index]| shapes.path(index as usize));
                let flat = shapes.paint.fill.filter(|_| shapes.paint.stroke.is_none());
                let shows = |path: &Path| !flat.is_some_and(|colour| self.is_all(colour, path.hull(), &pixmap, top));
                let segments = paths.filter(shows).flat_map(Path::segments);
                let Some(path) = self.to_pixels(segments, top.into(), &pixmap) else { continue };
                if let Some((image, bounds)) = shapes.image.as_ref().and_then(|image| Some((image, shapes.bounds()?))) {
                    let bounds = bounds.scale_from_origin(self.scale) - Vec2::new(0.0, top.into());
                    crate::image::paint(&mut pixmap, image, bounds, &path);
                }
                if let Some(colour) = shapes.paint.fill {
                    fill(&mut pixmap, &path, colour, shapes.paint.opacity);
                }
                // tiny-skia's own strokes are too light when thinner than a pixel, so outlines are filled instead.
                if let Some(stroke) = &shapes.paint.stroke
                    && let Some(outline) = self.outline(&path, stroke)
                {
                    fill(&mut pixmap, &outline, stroke.colour, shapes.paint.opacity);
                }
            }
        }
        Ok(pixmap)
    }

    /// Whether every pixel that a box touches has a colour already, so that filling with it would change nothing.
    /// Most cells of a deep sunburst lie on their own colour.
    fn is_all(&self, Colour(colour): Colour, hull: Rect, band: &Pixmap, top: u32) -> bool {
        let (hull, width) = (hull.scale_from_origin(self.scale) - Vec2::new(0.0, top.into()), band.width() as usize);
        let span = |from: f64, to: f64, size: usize| (from as usize).min(size)..((to + 1.0) as usize).min(size);
        let (columns, own) = (span(hull.x0, hull.x1, width), [colour[0], colour[1], colour[2], 255]);
        let (pixels, _) = band.data().as_chunks::<4>();
        span(hull.y0, hull.y1, band.height() as usize)
            .all(|row| pixels[row * width..][columns.clone()].iter().all(|pixel| *pixel == own))
    }

    /// tiny-skia cuts a cubic at a band's edge with the system's `acos` and `cos`, whose last bits vary. A quadratic needs
    /// only square roots, so a cubic that reaches an edge becomes some of those.
    fn to_pixels(&self, segments: impl Iterator<Item = Segment>, top: f64, band: &Pixmap) -> Option<tiny_skia::Path> {
        /// In pixels.
        const ACCURACY: f64 = 0.02;
        let pixel = |at: Point| Point::new(at.x * self.scale, at.y * self.scale - top);
        let bounds = Rect::new(0.0, 0.0, band.width().into(), band.height().into());
        let (mut path, mut last) = (PathBuilder::new(), Point::ZERO);
        for segment in segments {
            match segment {
                Segment::Move(to) => {
                    last = pixel(to);
                    path.move_to(last.x as f32, last.y as f32);
                }
                Segment::Line(to) => {
                    last = pixel(to);
                    path.line_to(last.x as f32, last.y as f32);
                }
                Segment::Curve(a, b, to) => {
                    let [from, a, b, to] = [last, pixel(a), pixel(b), pixel(to)];
                    let hull = Rect::from_points(from, a).union_pt(b).union_pt(to);
                    if bounds.contains_rect(hull) || !bounds.overlaps(hull) {
                        path.cubic_to(a.x as f32, a.y as f32, b.x as f32, b.y as f32, to.x as f32, to.y as f32);
                    } else {
                        for (_, _, quad) in CubicBez::new(from, a, b, to).to_quads(ACCURACY) {
                            path.quad_to(quad.p1.x as f32, quad.p1.y as f32, quad.p2.x as f32, quad.p2.y as f32);
                        }
                    }
                    last = to;
                }
                Segment::Close => path.close(),
            }
        }
        path.finish()
    }

    fn outline(&self, path: &tiny_skia::Path, stroke: &Stroke) -> Option<tiny_skia::Path> {
        /// The stroker works to a quarter of a pixel unless it is told that the picture is this much finer.
        const FINENESS: f32 = 4.0;
        let pen = tiny_skia::Stroke {
            width: (stroke.width * self.scale) as f32,
            line_cap: if stroke.cap == Cap::Round { LineCap::Round } else { LineCap::Butt },
            line_join: LineJoin::Round,
            ..Default::default()
        };
        match StrokeDash::new(stroke.dash.iter().map(|length| (length * self.scale) as f32).collect(), 0.0) {
            Some(dash) => path.dash(&dash, FINENESS)?.stroke(&pen, FINENESS),
            None => path.stroke(&pen, FINENESS),
        }
    }
}

fn fill(pixmap: &mut Pixmap, path: &tiny_skia::Path, Colour([red, green, blue]): Colour, opacity: f64) {
    let mut paint = tiny_skia::Paint::default();
    paint.set_color_rgba8(red, green, blue, (opacity * 255.0).round() as u8);
    pixmap.fill_path(path, &paint, FillRule::Winding, Transform::identity(), None);
}

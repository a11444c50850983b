//! What holds on every page: nothing overlaps, leaves the page, falls under the limits or crosses in a çark.
//!
//! The geometry here is exact, and shares nothing with the mask that places the labels.

use infomod_render::canvas::{Canvas, Text};
use infomod_render::{Detail, Loader};
use kurbo::{Affine, BezPath, Line, PathEl, Point, Rect, Shape};
use proptest::prelude::*;
use rayon::prelude::*;

use crate::harness::seeded;
use crate::scenes;

/// A label's ink, in a frame where it is upright, and the way into that frame.
fn upright(text: &Text) -> (Rect, Affine) {
    let turn = Affine::rotate(-text.angle.to_radians());
    let outlines = text.outlines();
    let boxes = outlines.paths().map(|path| (turn * path.to_bez_path()).bounding_box());
    (boxes.reduce(|all, own| all.union(own)).unwrap(), turn)
}

pub fn lines(path: BezPath) -> Vec<Line> {
    let mut flat = Vec::<PathEl>::new();
    kurbo::flatten(path, 0.01, |element| flat.push(element));
    kurbo::segments(flat)
        .map(|segment| kurbo::ParamCurve::start(&segment)..kurbo::ParamCurve::end(&segment))
        .map(|ends| Line::new(ends.start, ends.end))
        .collect()
}

pub fn cross(first: Line, second: Line) -> bool {
    let side = |line: Line, at: Point| (line.p1 - line.p0).cross(at - line.p0);
    side(first, second.p0) * side(first, second.p1) < 0.0 && side(second, first.p0) * side(second, first.p1) < 0.0
}

fn enters(line: Line, rect: Rect) -> bool {
    let diagonals =
        [Line::new((rect.x0, rect.y0), (rect.x1, rect.y1)), Line::new((rect.x0, rect.y1), (rect.x1, rect.y0))];
    rect.contains(line.p0) || rect.contains(line.p1) || diagonals.into_iter().any(|diagonal| cross(line, diagonal))
}

pub fn collisions(canvas: &Canvas) -> Vec<String> {
    let texts: Vec<(&Text, Rect, (Rect, Affine))> =
        canvas.texts().map(|text| (text, text.bounds(), upright(text))).collect();
    let mut obstacles: Vec<(&str, Rect, BezPath)> = Vec::new();
    for shapes in canvas.shapes() {
        let is_mark = ["vertex", "hollow", "point", "arrow"].contains(&shapes.role);
        // An interval's band holds its letter. The laws of flips keep other labels off it. A halo is a rim.
        if is_mark || (shapes.paint.stroke.is_some() && !["border", "halo", "interval"].contains(&shapes.role)) {
            obstacles.extend(shapes.paths().map(|path| (shapes.role, path.hull(), path.to_bez_path())));
        }
    }
    let mut faults = Vec::new();
    for (text, bounds, (ink, turn)) in &texts {
        let touches =
            |path: &BezPath| lines(*turn * path).into_iter().any(|line| enters(line, ink.inflate(-0.02, -0.02)));
        let hit = obstacles.iter().find(|(_, hull, path)| hull.overlaps(*bounds) && touches(path));
        faults.extend(hit.map(|(role, ..)| format!("{} lies on a {role}", text.typeset.source)));
        obstacles.push(("label", *bounds, turn.inverse() * ink.to_path(0.1)));
    }
    faults
}

pub fn crossings(canvas: &Canvas) -> Vec<String> {
    let paths = canvas.shapes().filter(|shapes| shapes.role == "edge").flat_map(|shapes| shapes.paths());
    // Edges meet at their ends, and one shorter than this is lost in its own line.
    const END: f64 = 0.25;
    let edges: Vec<(Rect, Vec<Line>)> = paths.map(|path| (path.hull(), lines(path.to_bez_path()))).collect();
    let edges: Vec<_> = edges.iter().filter(|(hull, _)| hull.size().max_side() > END).collect();
    let mut faults = Vec::new();
    for (index, (hull, own)) in edges.iter().enumerate() {
        for (_, other) in edges[..index].iter().filter(|(other, _)| other.overlaps(*hull)) {
            let pairs = own.iter().flat_map(|own| other.iter().map(move |other| (*own, *other)));
            let mut points =
                pairs.filter(|&(own, other)| cross(own, other)).filter_map(|(own, other)| own.crossing_point(other));
            let is_inner = |at: &Point| [own[0].p0, own[own.len() - 1].p1].iter().all(|end| end.distance(*at) > END);
            faults.extend(points.find(is_inner).map(|at| format!("edges cross at {at:.1}")));
        }
    }
    faults
}

fn faults(scene: &str, millimetres: f64) -> Vec<String> {
    let loader = Loader::new().theme("paper").set(format!("width={millimetres}mm"));
    let figure = match loader.read("scene", scene.as_bytes()).and_then(|scene| scene.draw(Detail::Plain)) {
        Ok(figure) => figure,
        Err(error) => return vec![error.to_string()],
    };
    let canvas = figure.canvas();
    let page = Rect::new(0.0, 0.0, canvas.width, canvas.height).inflate(0.01, 0.01);
    let mut faults = [collisions(canvas), crossings(canvas)].concat();
    assert!((canvas.width - millimetres * 72.0 / 25.4).abs() < 0.01);
    for text in canvas.texts().filter(|text| text.size < 7.0 || !page.contains_rect(text.bounds())) {
        faults.push(format!("{} is too small or off the page", text.typeset.source));
    }
    for shapes in canvas.shapes() {
        let is_thin = shapes.paint.stroke.as_ref().is_some_and(|stroke| stroke.width < 0.3);
        if is_thin || shapes.bounds().is_some_and(|bounds| !page.contains_rect(bounds)) {
            faults.push(format!("a {} is too thin or off the page", shapes.role));
        }
    }
    faults
}

fn at_both_widths(scene: &str) -> Vec<String> {
    let named = |width: f64| faults(scene, width).into_iter().map(move |fault| format!("{width} mm: {fault}"));
    [84.0, 174.0].into_iter().flat_map(named).take(4).collect()
}

fn assert_clean(scenes: &[(String, String)]) {
    let named = |(name, scene): &(String, String)| {
        at_both_widths(scene).iter().map(|fault| format!("{name}, {fault}")).collect::<Vec<_>>()
    };
    let faults: Vec<String> = scenes.par_iter().flat_map(named).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_gallery_is_clean() {
    assert_clean(&scenes::gallery());
}

#[test]
fn the_gallery_lacks_no_label_that_a_reader_needs() {
    scenes::gallery().par_iter().for_each(|(name, scene)| {
        let figure = Loader::new().read(name, scene.as_bytes()).unwrap().draw(Detail::Plain).unwrap();
        assert!(figure.notes().is_empty(), "{name}: {}", figure.notes()[0]);
    });
}

#[test]
fn long_lopsided_and_far_carks_are_clean() {
    let elements =
        ["LSL^2S", "(LS)^9L^2S", "(LS)^100(L^2S)^100", "(LSL^2S)^100", "(LS)^199L^2S", "(L^2S)^60LS", "T^40"];
    let forms = ["1,12,-1", "1,0,-991", "100003,200001,99991"].map(|form| format!("form = [{form}]"));
    let elements = elements.map(|word| format!("word = '{word}'")).into_iter().chain(forms);
    let layouts =
        |element: String| ["radial", "annulus"].map(|layout| format!("[cark]\n{element}\nlayout = '{layout}'"));
    assert_clean(&elements.flat_map(layouts).map(|scene| (scene.clone(), scene)).collect::<Vec<_>>());
}

#[test]
fn a_label_nudged_onto_a_line_is_seen_by_this_check() {
    let geodesic = "{ from = 0, to = 'inf', label = 'a long label', nudge = [-12, 0] }";
    let either = [geodesic.to_owned(), geodesic.replace("-12", "12")];
    assert!(either.iter().any(|geodesic| !faults(&format!("[plane]\ngeodesics = {geodesic}"), 84.0).is_empty()));
}

fn keeps_needed_labels(scene: &str) -> Result<(), TestCaseError> {
    let figure = Loader::new().set("width=174mm").read("scene", scene.as_bytes()).unwrap().draw(Detail::Plain).unwrap();
    // No page holds a deep tree's last rows, a form on every edge of a long spine, or the least sides of a large domain.
    let is_long = figure.notes().iter().any(|note| note.message().contains("the edges on the spine"));
    let has_many_sides = ["Gamma1(12)", "Gamma1(13)"].iter().any(|group| scene.contains(group));
    let is_excused = |message: &str| {
        is_long && message.contains("on the spine")
            || has_many_sides && message.contains("paired sides")
            || ["of the tree", "too dense"].iter().any(|own| message.contains(own))
    };
    let losses =
        figure.notes().iter().map(|note| note.message()).filter(|own| own.contains("left out") && !is_excused(own));
    prop_assert_eq!(Vec::from_iter(losses), [""; 0]);
    let has = |text: &str| figure.canvas().texts().any(|own| own.typeset.source == text);
    for text in ["$x$", r"$\gamma$"] {
        let is_asked_for = scene.contains(&format!("label = '{text}'"));
        prop_assert!(has(text) || !is_asked_for, "{} is left out", text);
    }
    prop_assert!(
        figure.canvas().texts().any(|text| text.role == "label" || text.role == "node") || scene.contains("word = 'I'")
    );
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(250) })]

    #[test]
    fn random_scenes_are_clean(scene in scenes::random()) {
        prop_assert_eq!(at_both_widths(&scene), Vec::<String>::new());
    }

    #[test]
    fn random_scenes_keep_the_labels_that_a_reader_needs(scene in scenes::random()) {
        keeps_needed_labels(&scene)?;
    }

    #[test]
    fn random_lattices_are_clean_and_keep_their_labels(scene in scenes::lattice()) {
        prop_assert_eq!(at_both_widths(&scene), Vec::<String>::new());
        keeps_needed_labels(&scene)?;
    }
}

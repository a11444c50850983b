//! What the figures say, read from the JSON renderer and held against the mathematics.

use std::collections::BTreeSet;

use infomod_render::arithmetic::{BigInt, Form, Matrix};
use kurbo::{BezPath, ParamCurve, Point, Rect, Shape};
use serde_json::{Value, json};

use crate::harness::{CARK, data, form, forms, integer, items, list, matrix, reference, texts, word};

fn path(item: &Value) -> BezPath {
    BezPath::from_svg(item["d"].as_str().unwrap()).unwrap()
}

fn named(item: &Value) -> Matrix {
    word(item["word"].as_str().unwrap())
}

fn spine(edges: &[Value]) -> Vec<Form> {
    edges.iter().filter(|edge| edge["spine"] == true).map(|edge| form(&edge["form"])).collect()
}

#[test]
fn a_sunburst_holds_each_short_word_once() {
    for centre in ["I", "LSL^2S", "(LSL^2S)^240"] {
        let cells = data(&format!("[sunburst]\ndepth = 8\ncentre = '{centre}'"), "cell");
        let places: BTreeSet<_> = cells.iter().map(|cell| (&word(centre).inverse() * &named(cell)).word()).collect();
        assert_eq!((cells.len(), places.len()), (1530, 1530));
        assert!(places.iter().all(|place| place.length() <= BigInt::from(16)));
        for cell in &cells {
            assert_eq!(named(cell), matrix(&cell["matrix"]));
            assert_eq!(named(cell).form(), cell["form"].is_array().then(|| form(&cell["form"])));
        }
    }
}

#[test]
fn a_sunburst_runs_clockwise_from_the_top() {
    let cells = items("[sunburst]\ndepth = 2", "cell");
    let disc = cells.iter().map(|cell| path(cell).bounding_box()).reduce(|all, own| all.union(own)).unwrap();
    let at = |degrees: f64, share: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let point = disc.center() + kurbo::Vec2::new(sin, -cos) * (share * disc.width() / 2.0);
        cells.iter().find(|cell| path(cell).contains(point)).unwrap()["data"]["word"].clone()
    };
    assert_eq!([60.0, 180.0, 300.0].map(|degrees| at(degrees, 0.05)), ["I", "L", "L^2"]);
    assert_eq!([30.0, 90.0, 150.0].map(|degrees| at(degrees, 0.98)), ["SLS", "SL^2S", "LSLS"]);
}

#[test]
fn carks_have_the_reference_spines() {
    for row in reference("indefinite").iter().filter(|row| integer(&row["spine_edges"]) < BigInt::from(3000)) {
        let edges = data(&format!("[cark]\nform = {}\ndepth = 1\nlabels = 'none'", row["form"]), "edge");
        let mut reduced: Vec<Form> = spine(&edges).into_iter().filter(Form::is_reduced).collect();
        reduced.sort();
        assert_eq!(BigInt::from(spine(&edges).len()), integer(&row["spine_edges"]));
        assert_eq!(reduced, forms(&row["reduced"]));
        let base: Vec<_> = edges.iter().filter(|edge| edge["base"] == true).collect();
        assert_eq!((base.len(), &base[0]["word"], &base[0]["form"]), (1, &json!("I"), &row["form"]));
        for edge in &edges {
            assert_eq!(form(&row["form"]).act(&named(edge)), form(&edge["form"]));
            assert_eq!(edge["spine"], form(&edge["form"]).is_spinal());
        }
    }
}

#[test]
fn carks_of_every_type_have_their_sizes() {
    let sizes = |element: &str| {
        let edges = data(&format!("[cark]\n{element}"), "edge");
        (edges.len(), edges.iter().filter(|edge| edge["spine"] == true).count())
    };
    assert_eq!(sizes("form = [-14, 2, 1]"), (112, 14));
    assert_eq!(sizes("form = [-14, 2, 1]\nlayout = 'annulus'"), (112, 14));
    assert_eq!(sizes("form = [-14, 2, 1]\ndepth = 0"), (14, 14));
    assert_eq!(sizes("word = '(LSL^2S)^3'"), (96, 12));
    assert_eq!(sizes("word = 'T^-4'"), (64, 8));
    assert_eq!(sizes("word = 'S'").1, 0);
    assert_eq!(sizes("word = 'L'").1, 0);
}

#[test]
fn the_spine_runs_counter_clockwise_round_the_positive_faces() {
    let edges = items(CARK, "edge");
    let spine: Vec<&Value> = edges.iter().filter(|edge| edge["data"]["spine"] == true).collect();
    let centre = spine.iter().map(|edge| path(edge).bounding_box()).reduce(|all, own| all.union(own)).unwrap().center();
    let place = |own: &Form| {
        let edge = spine.iter().find(|edge| form(&edge["data"]["form"]) == *own).unwrap();
        path(edge).bounding_box().center() - centre
    };
    // With y down, a counter-clockwise turn has a negative cross product.
    let cycle: Vec<Form> = Form::new(-14, 2, 1).cycle().unwrap().spine().unwrap().collect();
    assert!(cycle.windows(2).all(|pair| place(&pair[0]).cross(place(&pair[1])) < 0.0));
}

#[test]
fn a_far_base_edge_keeps_its_form_and_a_visibly_short_path() {
    let far = Form::new(-14, 2, 1).act(&word("SL^2S(LSL^2S)^125"));
    let scene = format!("[cark]\nform = '{far}'");
    let edges = data(&scene, "edge");
    assert!(far.coefficients()[0].to_string().len() > 100 && edges.len() < 200);
    assert_eq!(form(&edges.iter().find(|edge| edge["base"] == true).unwrap()["form"]), far);
    assert!(!items(&scene, "ellipsis").is_empty());
}

#[test]
fn expanding_an_edge_adds_a_level() {
    let edges = data(&format!("{CARK}depth = 1"), "edge");
    let leaf = edges.iter().find(|edge| edge["spine"] == false).unwrap();
    assert_eq!(data(&format!("{CARK}depth = 1\nexpand = {}", leaf["word"]), "edge").len(), edges.len() + 4);
}

#[test]
fn a_drawn_reduction_stops_where_the_arithmetic_does() {
    let far = Form::new(-14, 2, 1).act(&word("SL^2SLSLSL^2S"));
    for method in ["gauss", "cark"] {
        let edges = data(&format!("[cark]\nform = '{far}'\nreduction = '{method}'"), "edge");
        for (index, stop) in far.reduce_by(method.parse().unwrap()).unwrap().steps().enumerate() {
            let step = json!((index + 1).to_string());
            assert_eq!(form(&edges.iter().find(|edge| edge["step"] == step).unwrap()["form"]), stop);
        }
    }
}

#[test]
fn the_drawn_search_finds_what_the_printed_algorithm_misses() {
    for n in [10, 21, 34, 49, -35, -51, -59] {
        let equations = texts(&format!("{CARK}represent = {n}"));
        assert!(equations.iter().any(|text| text.contains("$f(") && text.contains(&format!(")={n}$"))), "{n}");
    }
    assert!(texts(&format!("{CARK}represent = 2")).iter().any(|text| text.starts_with("No face holds $2$")));
}

#[test]
fn symmetries_are_marked_as_the_reference_has_them() {
    for row in reference("indefinite").iter().filter(|row| integer(&row["spine_edges"]) < BigInt::from(300)) {
        let scene = format!("[cark]\nform = {}\ndepth = 1\nmark = 'symmetry'", row["form"]);
        assert_eq!(!items(&scene, "mirror").is_empty(), row["ambiguous"], "{row}");
        assert_eq!(texts(&scene).iter().any(|text| text.contains("half turn")), row["reciprocal"], "{row}");
    }
}

fn pieces(edges: &str, side: &str) -> Vec<Value> {
    let intervals = data(&format!("[flip]\ndepth = 2\nedges = {edges}"), "interval");
    let own = intervals.iter().filter(|interval| interval["side"] == side);
    own.map(|piece| json!({"from": piece["from"], "to": piece["to"], "matrix": piece["matrix"]})).collect()
}

#[test]
fn flips_exchange_the_reference_intervals() {
    for row in reference("flips") {
        for side in ["source", "image"] {
            assert_eq!(pieces(&row["edges"].to_string(), side), list(&row["pieces"]), "{}", row["edges"]);
        }
    }
}

#[test]
fn flips_obey_their_relations() {
    let matrices = |edges| pieces(edges, "source").iter().map(|piece| matrix(&piece["matrix"])).collect::<Vec<_>>();
    assert_eq!(matrices("[[0, 1]]").len(), 4);
    assert_eq!(matrices("[[0, 'inf'], [-1, 1]]"), [word("S")]);
    assert_eq!(matrices("[[0, 'inf'], [-1, 1], [0, 'inf'], [-1, 1]]"), [word("I")]);
    assert_eq!(matrices("[[0, 1], [1, 'inf'], ['1/2', 'inf'], ['1/2', 2], [0, 2]]"), [word("I")]);
}

#[test]
fn the_half_plane_holds_the_whole_move_on_the_graph() {
    for (edges, legs) in [("[[0, 1]]", 4), ("[[0, 'inf']]", 4), ("[[0, '1/2']]", 4), ("[[0, 1], [1, 'inf']]", 8)] {
        let scene = format!("[flip]\nmodel = 'H'\nshow = 'graph'\nedges = {edges}");
        let boxes = |role| items(&scene, role).iter().map(|item| path(item).bounding_box()).collect::<Vec<_>>();
        let views: Vec<Rect> = boxes("viewport").iter().map(|view| view.inset(-1.0)).collect();
        // The flipped edges themselves reach the axis, so only the graph's edges can lie well inside.
        let inside = boxes("flipped").into_iter().filter(|leg| views.iter().any(|view| view.contains_rect(*leg)));
        assert_eq!(inside.count(), legs, "{edges}");
    }
}

/// A plane's one geodesic, and its viewport.
fn geodesic(keys: &str) -> (BezPath, Rect) {
    let scene = format!("[plane]\nlayers = 'none'\n{keys}");
    (path(&items(&scene, "geodesic")[0]), path(&items(&scene, "viewport")[0]).bounding_box())
}

fn samples(path: &BezPath) -> Vec<Point> {
    path.segments().flat_map(|segment| (0..=8).map(move |step| segment.eval(f64::from(step) / 8.0))).collect()
}

#[test]
fn a_geodesic_is_the_half_circle_towards_the_attracting_point() {
    let (curve, view) = geodesic("window = { x = [-1, 1], y = [0, 1] }\ngeodesics = { form = [-14, 2, 1] }");
    let unit = view.width() / 2.0;
    let in_plane = |at: &Point| Point::new((at.x - view.center().x) / unit, (view.y1 - at.y) / unit);
    let points: Vec<Point> = samples(&curve).iter().map(in_plane).collect();
    assert!(points.iter().all(|at| (at.distance((1.0 / 14.0, 0.0).into()) - 15_f64.sqrt() / 14.0).abs() < 2e-4));
    assert!((points[0].x - 0.348070).abs() < 1e-4 && (points[points.len() - 1].x + 0.205213).abs() < 1e-4);
    assert!(texts("[plane]\ngeodesics = { form = [-14, 2, 1] }").contains(&r"$\frac{1+\sqrt{15}}{14}$".into()));
}

#[test]
fn a_nearly_straight_geodesic_is_a_clean_diameter() {
    let (curve, view) = geodesic("model = 'D'\ngeodesics = { from = -1, to = '1.000000000001' }");
    let hull = curve.control_box();
    assert!(hull.width() < 0.01 && (hull.height() - view.height()).abs() < 0.01, "{hull}");
    assert!(samples(&curve)[0].distance((view.center().x, view.y0).into()) < 0.01);
}

#[test]
fn a_huge_circle_is_clipped_before_it_is_written() {
    let (curve, view) = geodesic("window = { x = [-1, 1] }\ngeodesics = { from = 0, to = 1000000000 }");
    assert!(view.inflate(0.01, 0.01).contains_rect(curve.control_box()));
    assert!((curve.control_box().height() - view.height()).abs() < 0.01);
}

#[test]
fn a_spine_has_a_geodesic_for_each_form() {
    let shown = |show| data(&format!("[plane]\ngeodesics = {{ form = [-14, 2, 1], show = '{show}' }}"), "geodesic");
    let set = |show| shown(show).iter().map(|curve| form(&curve["form"])).collect::<BTreeSet<_>>();
    let cycle = Form::new(-14, 2, 1).cycle().unwrap();
    assert_eq!(set("spine"), cycle.spine().unwrap().collect());
    assert_eq!(set("reduced"), cycle.forms().collect());
}

#[test]
fn a_folded_geodesic_stays_in_the_domain_and_keeps_its_length() {
    let keys = "[plane]\nlayers = 'none'\nwindow = { x = [-1, 1], y = [0, 5] }";
    let scene = format!("{keys}\ngeodesics = {{ form = [-14, 2, 1], show = 'folded' }}");
    let view = path(&items(&scene, "viewport")[0]).bounding_box();
    let (unit, mut length) = (view.width() / 2.0, 0.0);
    for segment in items(&scene, "geodesic").iter().flat_map(|item| path(item).segments().collect::<Vec<_>>()) {
        let at = |step: i32| segment.eval(f64::from(step) / 64.0) - Point::new(view.center().x, view.y1);
        assert!((0..=64).all(|step| at(step).x.abs() / unit < 0.501 && at(step).length() / unit > 0.999));
        length +=
            (0..64).map(|step| -2.0 * (at(step + 1) - at(step)).length() / (at(step) + at(step + 1)).y).sum::<f64>();
    }
    assert!((length - 4.126874).abs() < 0.005, "{length}");
}

#[test]
fn a_topograph_carries_the_forms_of_its_words() {
    for own in ["(2,1,3)", "(1,0,-3)", "(2,7,3)", "(1,2,1)", "(-3,1,-5)"] {
        let edges = data(&format!("[topograph]\nform = '{own}'\ndepth = 3"), "edge");
        assert!(edges.len() > 20);
        edges.iter().for_each(|edge| assert_eq!(own.parse::<Form>().unwrap().act(&named(edge)), form(&edge["form"])));
    }
}

#[test]
fn every_class_is_drawn() {
    assert_eq!(data("[classes]\ndiscriminant = 229", "edge").iter().filter(|edge| edge["base"] == true).count(), 3);
    assert_eq!(data("[classes]\ndiscriminant = -47", "point").len(), 5);
}

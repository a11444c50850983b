//! A mark, its name and its sentence in the legend agree, and what is compared is drawn alike.

use infomod_render::arithmetic::Form;
use kurbo::{Point, Shape};
use proptest::prelude::*;

use crate::flips::{Page, distance, ends, path};
use crate::harness::{form, seeded};

fn small_forms() -> impl Strategy<Value = Form> {
    let forms = (1..7, -7..8, -8..0).prop_map(|(a, b, c)| Form::new(a, b, c));
    forms.prop_filter("a square or imprimitive", |form| form.cycle().is_ok() && form.is_primitive())
}

fn marked(given: &Form) -> Page {
    Page::wide(119, &format!("[cark]\nform = '{given}'\nmark = ['reduced', 'symmetry']"))
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(40) })]

    #[test]
    fn each_name_of_a_reduced_form_stands_by_its_edge(given in small_forms()) {
        let page = marked(&given);
        let (edges, legend) = (page.items("edge"), page.legend().replace([' ', '$'], ""));
        let names = Vec::from_iter(page.labels().into_iter().filter(|(text, _)| text.starts_with("r_")));
        let count = page.paths("reduced").len();
        prop_assert_eq!(names.len(), if count <= 10 { count } else { 0 });
        for (name, at) in names {
            let nearest = edges.iter().min_by(|a, b| distance(&path(a), at).total_cmp(&distance(&path(b), at)));
            let own = form(&nearest.unwrap()["data"]["form"]).to_string().replace(' ', "");
            prop_assert!(legend.contains(&format!("{name}={own}")), "{} is by {} in {}", name, own, legend);
        }
    }

    #[test]
    fn the_legend_tells_of_each_symmetry_that_negates_the_values(given in small_forms()) {
        let [a, b, c] = given.coefficients().map(Clone::clone);
        let is_like = |other: Form| given.equivalence(&other).unwrap().is_some();
        let (is_reciprocal, legend) = (is_like(Form::new(-&a, -&b, -&c)), marked(&given).legend());
        prop_assert_eq!(legend.contains("a half turn"), is_reciprocal);
        prop_assert_eq!(legend.contains("Half a period"), !is_reciprocal && is_like(Form::new(-a, b, -c)));
    }

    #[test]
    fn the_tree_behind_a_flip_has_no_loose_end_and_no_stray_dot(whole in -4..4, q in 1..5) {
        let edge = format!("['{}/{}', '{}/{q}']", whole * (q + 1) + 1, q + 1, whole * q + 1);
        let page = Page::wide(140, &format!("[flip]\nedges = [{edge}]\nshow = 'graph'"));
        let dots = Vec::from_iter([page.boxes("vertex"), page.boxes("hollow")].concat().iter().map(|own| own.center()));
        let tips = Vec::from_iter(page.paths("tree").iter().flat_map(ends));
        let is_among = |at: &Point, others: &[Point]| others.iter().any(|other| other.distance(*at) < 0.1);
        // The legend has one line of the tree, and the heavy link in each stage has a ○ of its own.
        prop_assert!(tips.iter().filter(|at| !is_among(at, &dots)).count() <= 2);
        prop_assert_eq!(dots.iter().filter(|at| !is_among(at, &tips)).count(), 2);
        // Only the two ● of a heavy link have just two other edges.
        let valence = |dot: Point| tips.iter().filter(|at| at.distance(dot) < 0.1).count();
        prop_assert_eq!(page.boxes("vertex").iter().filter(|own| valence(own.center()) == 2).count(), 4);
    }
}

#[test]
fn a_mirror_axis_keeps_clear_of_the_numbers_on_it() {
    let page = marked(&Form::new(9, -2, -6));
    let axis = page.paths("mirror");
    for number in ["-55", "-11", "5"] {
        let (_, at) = page.labels().into_iter().find(|(text, _)| *text == number).unwrap();
        assert!((at.x - axis[0].bounding_box().x0).abs() < 0.1, "{number}");
        assert!(axis.iter().all(|own| distance(own, at) > 6.0), "{number}");
    }
}

#[test]
fn a_long_face_has_its_number_by_the_base_edge() {
    let page = Page::wide(84, "[cark]\nform = [5, -11, -5]\ndepth = 2");
    let base = path(page.items("edge").into_iter().find(|edge| edge["data"]["base"] == true).unwrap());
    for value in ["5", "-5"] {
        assert!(page.labels().iter().any(|(text, at)| *text == value && distance(&base, *at) < 20.0), "{value}");
    }
}

#[test]
fn a_flip_marks_the_branches_that_it_moves_and_leaves_the_others_alike() {
    let page = Page::wide(140, "[cark]\nword = '(LS)^3(L^2S)^1(LS)^2L^2S'\ndepth = 2\nflips = '(LS)^3'");
    let counts =
        |points: Vec<Point>| [true, false].map(|is_left| points.iter().filter(|at| (at.x < 198.0) == is_left).count());
    let [before, after] = counts(page.boxes("vertex").iter().map(|own| own.center()).collect());
    assert_eq!(before, after);
    // Two edges are flipped, and two stems of two edges each are moved.
    let coloured = page.items("edge").into_iter().filter(|edge| edge["stroke"]["colour"] == "#7a1f8f");
    assert_eq!(counts(coloured.map(|edge| ends(&path(edge))[0]).collect()), [6, 6]);
    assert_eq!(counts(page.boxes("changed").iter().map(|own| own.center()).collect()), [2, 2]);
}

#[test]
fn the_base_edge_of_a_search_has_its_name_well_apart_from_the_numbers() {
    for (form, sought) in [("[2, 1, 7]", 52), ("[3, -1, 4]", 34), ("[5, -1, 6]", 68)] {
        let page = Page::wide(119, &format!("[topograph]\nform = {form}\nrepresent = {sought}"));
        let base = path(page.items("edge").into_iter().find(|edge| edge["data"]["base"] == true).unwrap());
        assert_eq!(page.items("base").len(), 1, "{form}");
        let (name, others): (Vec<_>, Vec<_>) = page.labels().into_iter().partition(|(text, _)| *text == "f");
        assert!(distance(&base, name[0].1) < 12.0, "{form}");
        assert!(others.iter().all(|(_, at)| at.distance(name[0].1) > 12.0), "{form}");
    }
}

#[test]
fn the_frame_gives_the_coordinates_of_a_value_of_jimm() {
    // Jimm takes √2 − 1 = [0; 2, 2, …] to √2/2 = [0; 1, 2, 2, …].
    let page = Page::wide(174, "[jimm]\npoints = 'sqrt(2)-1'");
    let (dot, at) = (page.boxes("point")[0].center(), |text| page.labels().iter().find(|own| own.0 == text).unwrap().1);
    assert!((at("0.414").x - dot.x).abs() < 0.5 && (at("0.707").y - dot.y).abs() < 0.5);
}

#[test]
fn no_inset_lies_in_another_that_magnifies_nearly_as_much() {
    let page =
        Page::wide(119, "[plane]\nlayers = 'ford'\nlabels = 'circles'\nconvergents = { of = '19/11', show = 'path' }");
    assert_eq!(page.items("inset").len(), 1);
}

#[test]
fn the_classes_of_a_discriminant_have_rings_of_one_size() {
    for (discriminant, count) in [(44, 2), (96, 4), (140, 4)] {
        let discs = Page::wide(119, &format!("[classes]\ndiscriminant = {discriminant}")).boxes("tint");
        assert_eq!(discs.len(), count);
        assert!(discs.iter().all(|own| (own.width() / discs[0].width() - 1.0).abs() < 0.03), "{discs:?}");
    }
}

#[test]
fn a_frame_has_the_size_of_its_window_unless_the_legend_says_otherwise() {
    for (number, is_true) in [("sqrt(14)", true), ("sqrt(7)", true), ("sqrt(10)", true), ("sqrt(101)", false)] {
        let keys =
            format!("[plane]\nlayers = 'ford'\nlabels = 'circles'\nconvergents = {{ of = '{number}', show = 'path' }}");
        let page = Page::wide(119, &keys);
        let scale = |role: &str| {
            let item = page.items(role)[0];
            let side = |index: usize| item["data"]["window"]["x"][index].as_f64().unwrap();
            path(item).bounding_box().width() / (side(1) - side(0))
        };
        assert_eq!((scale("inset") / scale("viewport") - 1.0).abs() < 0.02, is_true, "{number}");
        assert_eq!(page.legend().contains("drawn larger"), !is_true, "{number}");
    }
}

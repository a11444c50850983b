//! Points, geodesics and horocycles folded into a subgroup's domain, and a point's way into F.

use std::collections::BTreeSet;

use infomod_render::arithmetic::{Form, Matrix, Subgroup};
use kurbo::{BezPath, ParamCurve, Shape};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::entries::{Plane, apart, flattened};
use crate::flips::{distance, path};
use crate::harness::{data, draw, form, items, seeded, texts};

const GROUPS: [&str; 6] = ["Gamma(1)", "Gamma0(2)", "Gamma0(3)", "Gamma(2)", "Gamma0(5)", "Gamma0(7)"];

fn domains() -> impl Strategy<Value = (Subgroup, String)> {
    let usual = (prop::sample::select(&GROUPS[..]), "tiles|polygon", "H|D")
        .prop_map(|(group, shape, model)| (group, format!("shape = '{shape}'\nmodel = '{model}'")));
    prop_oneof![6 => usual, 1 => Just(("Gamma0(2)", "cosets = ['T', 'S', 'ST']".to_owned()))]
        .prop_map(|(group, keys)| (group.parse().unwrap(), format!("group = '{group}'\ninsets = 'none'\n{keys}")))
}

/// Whether a line lies in the domain or on its border.
fn is_in_domain(plane: &Plane, line: &BezPath) -> bool {
    let areas = [plane.page.paths("tile"), plane.page.paths("polygon")].concat();
    line.segments()
        .map(|segment| segment.eval(0.4))
        .all(|at| areas.iter().any(|area| flattened(area).contains(at) || distance(area, at) < 2.5))
}

/// The hyperbolic length of all items of a role.
fn length(plane: &Plane, role: &str) -> f64 {
    let segments = Vec::from_iter(plane.page.paths(role).iter().flat_map(|line| Vec::from_iter(line.segments())));
    let step = |segment: &kurbo::PathSeg, step: i32| {
        [step, step + 1].map(|end| plane.back(segment.eval(f64::from(end) / 16.0)))
    };
    segments
        .iter()
        .flat_map(|segment| (0..16).map(move |own| step(segment, own)))
        .map(|[from, to]| apart(from, to))
        .sum()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_folded_point_is_in_the_domain_and_in_its_orbit((group, domain) in domains(), word in "(S|T|T\\^-2){1,8}", b in prop::sample::select(&[-1, 1][..])) {
        let given = Form::new(2, b, 3).act(&word.parse().unwrap());
        let plane = Plane::of(&format!("{domain}\npoints = {{ at = '{given}', show = 'folded' }}"));
        let point = plane.page.items("point")[0];
        let [from, to] = [&given, &form(&point["data"]["form"])].map(Form::reduce);
        prop_assert_eq!(from.form(), to.form());
        prop_assert!(group.word(&(&to.matrix() * &from.matrix().inverse())).unwrap().is_some());
        prop_assert!(is_in_domain(&plane, &path(point)));
    }

    #[test]
    fn a_folded_geodesic_has_the_length_of_its_least_power_in_the_group((group, domain) in domains(), (a, b, c) in (1..4, -3..4, -3..0)) {
        let given = Form::new(a, b, c);
        prop_assume!(given.cycle().is_ok());
        let automorph = given.automorph().unwrap();
        let powers = std::iter::successors(Some(automorph.clone()), |power: &Matrix| Some(power * &automorph));
        let period = powers.into_iter().find(|power| group.word(power).unwrap().is_some()).unwrap().geodesic_length().unwrap();
        let plane = Plane::of(&format!("{domain}\ngeodesics = {{ form = [{a}, {b}, {c}], show = 'folded' }}"));
        prop_assert!((length(&plane, "geodesic") / period - 1.0).abs() < 0.01, "{} for {period}", length(&plane, "geodesic"));
        prop_assert!(plane.page.paths("geodesic").iter().all(|line| is_in_domain(&plane, line)));
    }

    #[test]
    fn a_folded_horocycle_is_as_long_as_its_cusp_is_wide((group, domain) in domains(), (at, through) in prop::sample::select(&[("inf", "2i/3"), ("0", "3i/2"), ("1", "1+3i/2")][..])) {
        let plane = Plane::of(&format!("{domain}\nhorocycles = {{ at = '{at}', through = '{through}', show = 'folded' }}"));
        let width = group.class_of(&at.parse().unwrap()).unwrap().0.width as f64;
        prop_assert!((length(&plane, "horocycle") / (1.5 * width) - 1.0).abs() < 0.01, "{} for {width}", length(&plane, "horocycle"));
        prop_assert!(plane.page.paths("horocycle").iter().all(|line| is_in_domain(&plane, line)));
    }
}

#[test]
fn a_point_goes_into_the_domain_by_named_moves() {
    let scene = "legend = false\n[plane]\nticks = false\npoints = { at = '3/7+i/10', show = 'reduction' }";
    assert_eq!(
        texts(scene),
        ["$S$", "$T^{2}$", "$S$", "$T^{-1}$", "$z_{0}$", "$z_{1}$", "$z_{2}$", "$z_{3}$", "$z_{4}$"]
    );
    assert_eq!(data(scene, "point")[4], json!({"at": "(-47+245*sqrt(-1))/148", "step": 4}));
}

#[test]
fn the_domain_holds_its_left_side_and_the_left_half_of_its_arc() {
    for (at, stops, end) in [
        ("1/2+2i", 2, "(-1+4*sqrt(-1))/2"),
        ("rho+1", 2, "(-1+sqrt(-3))/2"),
        ("(7+24i)/25", 2, "(-7+24*sqrt(-1))/25"),
        ("i", 1, "sqrt(-1)"),
    ] {
        let [way, folded] = ["reduction", "folded"]
            .map(|show| data(&format!("[plane]\npoints = {{ at = '{at}', show = '{show}' }}"), "point"));
        assert_eq!((way.len(), &way[way.len() - 1]["at"], &folded[0]["at"]), (stops, &json!(end), &json!(end)));
    }
}

#[test]
fn only_a_matrix_of_determinant_one_moves_what_is_folded() {
    let at = |by: &str| {
        data(&format!("[plane]\npoints = {{ at = '5+2i', show = 'folded', by = {by} }}"), "point")[0]["at"].clone()
    };
    assert_eq!([at("'T'"), at("[[2, 1], [0, 1]]")], ["1+2*sqrt(-1)", "4*sqrt(-1)"]);
}

#[test]
fn at_infinite_index_the_domain_is_that_of_the_whole_group() {
    draw("[plane]\ngroup = '<T^3, S>'\nshape = 'polygon'\npoints = { at = '5+2i', show = 'folded' }")
        .done()
        .said(&["infinite index", "into F"]);
}

#[test]
fn the_domain_fills_a_window_that_cuts_off_its_cusp() {
    let scene = "[plane]\nwindow = { y = [0.8, 3] }\ngeodesics = { form = [1, 0, -2501], show = 'folded' }";
    assert_eq!(data(scene, "viewport")[0]["window"], json!({"x": [-0.6, 0.6], "y": [0.8, 3.0]}));
}

#[test]
fn classes_differ_in_their_dashes_and_a_shared_geodesic_shows_both_colours() {
    let looks = |discriminant: i32| {
        let scene =
            format!("[plane]\ngeodesics = {{ discriminant = {discriminant}, show = 'folded', colour-by = 'class' }}");
        let look = |piece: &Value| (piece["stroke"]["colour"].to_string(), piece["stroke"]["dash"].is_array());
        let looks = BTreeSet::from_iter(items(&scene, "geodesic").iter().map(look));
        let is_shared = crate::flips::Page::of(&scene).legend().contains("two colours");
        (looks.len(), looks.iter().filter(|(_, is_dashed)| *is_dashed).count(), is_shared)
    };
    // The unit of 40 has norm −1, so there f and −f are in one class.
    assert_eq!([12, 40, 229].map(looks), [(2, 1, true), (2, 1, false), (3, 1, true)]);
}

#[test]
fn only_a_curve_that_would_hide_the_domain_is_translucent() {
    let opacity = |discriminant: i32| {
        let scene = format!("[plane]\ngeodesics = {{ discriminant = {discriminant}, show = 'folded' }}");
        items(&scene, "geodesic")[0]["opacity"].as_f64().unwrap_or(1.0)
    };
    assert!(opacity(60) == 1.0 && opacity(99_961) < 0.3);
}

#[test]
fn what_is_folded_has_its_domain_under_it() {
    let scene = "[plane]\ngeodesics = { form = [1, 0, -7], show = 'folded' }";
    assert!(!items(scene, "domain").is_empty());
    assert_eq!(items(scene, "domain").len(), items(&format!("{scene}\nlayers = 'domain'"), "domain").len());
    assert!(items(&format!("{scene}\nlayers = 'none'"), "domain").is_empty());
}

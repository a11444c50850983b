//! The rules of the half-plane and the disc, held against the page's geometry.

use std::collections::BTreeSet;

use kurbo::{Point, Shape};
use proptest::prelude::*;

use crate::flips::{Page, distance, ends, path};
use crate::harness::{draw, items, seeded, texts};

fn fraction(text: &str) -> (i64, i64) {
    let text = text.trim_matches('$');
    let (p, q) = text.split_once('/').unwrap_or(if text == r"\infty" { ("1", "0") } else { (text, "1") });
    (p.parse().unwrap(), q.parse().unwrap())
}

fn ticks(scene: &str) -> BTreeSet<(i64, i64)> {
    texts(scene).iter().map(|text| fraction(text)).collect()
}

fn is_reduced(p: i64, q: i64) -> bool {
    (2..=p.abs().max(q)).all(|divisor| p % divisor != 0 || q % divisor != 0)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn no_tick_stands_where_a_simpler_one_is_missing(left in -40..40_i64, length in 3..40_i64, width in 60..180) {
        let window = format!("window.x = ['{left}/10', '{}/10']", left + length);
        let shown = ticks(&format!("width = '{width}mm'\n[plane]\nlayers = 'none'\n{window}"));
        let greatest = shown.iter().map(|(_, q)| *q).max().unwrap();
        let all = (1..=greatest).flat_map(|q| (-8 * q..=8 * q).map(move |p| (p, q)));
        let simple = all.filter(|&(p, q)| is_reduced(p, q) && (left * q..=(left + length) * q).contains(&(10 * p)));
        prop_assert!(shown.len() > 1);
        prop_assert_eq!(shown, simple.collect::<BTreeSet<_>>());
    }
}

#[test]
fn the_ticks_of_the_unit_interval_and_of_the_disc_are_the_simplest() {
    assert!(ticks("[plane]\nlayers = 'ford'\nwindow.x = [0, 1]").is_superset(&[(1, 3), (1, 4), (3, 4)].into()));
    let disc = ticks("width = '84mm'\n[plane]\nmodel = 'D'");
    assert_eq!((disc.len(), disc.iter().map(|(p, q)| p.abs().max(*q)).max()), (16, Some(3)));
}

#[test]
fn a_point_is_labelled_once() {
    let count =
        |keys: &str, text: &str| texts(&format!("[plane]\n{keys}")).iter().filter(|own| own.contains(text)).count();
    assert_eq!(count("geodesics = [{ from = 0, to = 1 }, { from = 1, to = 2 }]", "$1$"), 1);
    assert_eq!(count("geodesics = [{ form = [1, 1, -1] }, { form = [-2, -2, 2] }]", "sqrt"), 2);
    assert_eq!(count("geodesics = [{ form = [1, 1, 1] }, { form = [2, 2, 2] }]", "sqrt"), 1);
    assert_eq!(count("geodesics = { from = 0, to = 1 }\npoints = { at = 1, label = 'here' }", "$1$"), 0);
}

#[test]
fn the_ends_of_geodesics_are_missed_aloud_and_ticks_are_not() {
    let many: Vec<String> = (0..150).map(|index| format!("{{ from = '{index}/997', to = 5 }}")).collect();
    draw(format!("width = '60mm'\n[plane]\ngeodesics = [{}]", many.join(","))).done().said(&["note", "ends = false"]);
    assert_eq!(draw("width = '20mm'\n[plane]\nmodel = 'D'").done().messages, "");
}

#[test]
fn depth_is_the_same_on_both_sides_of_zero() {
    for (depth, keys) in (0..4).flat_map(|depth| ["model = 'D'", "window.x = [-2, 2]"].map(|keys| (depth, keys))) {
        let page = Page::of(&format!("[plane]\nlayers = 'farey-tree'\nticks = false\ndepth = {depth}\n{keys}"));
        let (centre, edges) = (page.boxes("viewport")[0].center(), page.paths("edge"));
        let mirror = |at: Point| match keys.starts_with("model") {
            true => Point::new(at.x, 2.0 * centre.y - at.y),
            false => Point::new(2.0 * centre.x - at.x, at.y),
        };
        let solids: Vec<Point> = edges.iter().map(|edge| ends(edge)[1]).collect();
        assert!(solids.len() > 1 && solids.iter().all(|at| solids.iter().any(|own| own.distance(mirror(*at)) < 0.05)));
    }
}

/// Lines are 0.3 or 0.4 pt wide, so a dozen through one spot would be a blot.
#[test]
fn lines_are_pale_where_they_crowd_at_a_cusp() {
    for layer in ["farey", "dedekind"] {
        let page = Page::of(&format!("[plane]\nmodel = 'D'\nlayers = '{layer}'"));
        let view = page.boxes("viewport")[0];
        let red = |item: &serde_json::Value| {
            u8::from_str_radix(&item["stroke"]["colour"].as_str().unwrap()[1..3], 16).unwrap()
        };
        let lines: Vec<_> = page.items(layer).into_iter().filter(|item| item["stroke"].is_object()).collect();
        for cusp in [Point::new(view.x0, view.center().y), Point::new(view.center().x, view.y0)] {
            let near: Vec<u8> =
                lines.iter().filter(|line| distance(&path(line), cusp) < 0.1).map(|line| red(line)).collect();
            let dark = near.iter().filter(|red| **red < 200).count();
            assert!(near.len() > 20 && (1..=12).contains(&dark), "{layer}: {dark} of {}", near.len());
        }
    }
}

#[test]
fn a_folded_geodesic_fills_its_page_and_its_arrows_stand_apart() {
    for form in ["[1, 0, -19]", "[-14, 2, 1]", "[1, 0, -991]", "[1, 3, -1]"] {
        let page = Page::of(&format!("[plane]\nlayers = 'domain'\ngeodesics = {{ form = {form}, show = 'folded' }}"));
        let (view, heads) = (page.boxes("viewport")[0], page.boxes("arrow"));
        let curve = page.boxes("geodesic").into_iter().reduce(|all, own| all.union(own)).unwrap();
        assert!(
            curve.width() > 170.0 && curve.height() > 0.6 * view.height() && view.height() < 360.0,
            "{form}: {curve}"
        );
        assert!(curve.y0 > view.y0 + 1.0 && !heads.is_empty(), "{form}");
        for (index, head) in heads.iter().enumerate() {
            assert!(heads[..index].iter().all(|other| other.center().distance(head.center()) > 10.0), "{form}");
        }
    }
}

#[test]
fn logarithmic_heights_are_what_the_viewport_says() {
    let scene = "[plane]\ngeodesics = { form = [1, 0, -19], show = 'folded' }";
    let viewport = &items(scene, "viewport")[0];
    let (view, y) =
        (path(viewport).bounding_box(), [0, 1].map(|end| viewport["data"]["window"]["y"][end].as_f64().unwrap()));
    let top = items(scene, "geodesic").iter().map(|item| path(item).bounding_box().y0).fold(f64::MAX, f64::min);
    assert_eq!(viewport["data"]["heights"], "logarithmic");
    assert!((y[0] * (y[1] / y[0]).powf((view.y1 - top) / view.height()) - 19_f64.sqrt()).abs() < 0.002);
}

#[test]
fn each_fan_of_a_cutting_sequence_has_one_letter_with_its_count() {
    // (5 + √61)/6 = [2; 7, 2, 2, …], and (3 + √33)/4 = [2; 5, 2, 1, …].
    for (form, power) in [("3, -5, -3", r"\mathrm{R}^{7}"), ("2, -3, -3", r"\mathrm{R}^{5}")] {
        let page =
            crate::flips::Page::wide(119, &format!("[plane]\ngeodesics = {{ form = [{form}], triangles = true }}"));
        let beyond = page.labels().into_iter().find(|(text, _)| *text == "2").unwrap().1.x;
        let letters = page.labels().into_iter().filter(|(text, at)| text.contains(['L', 'R']) && at.x > beyond);
        assert_eq!(Vec::from_iter(letters.map(|(text, _)| text)), [power], "{form}");
    }
    // The three triangles at ∞ are counted too, though each has room for a letter.
    let names = texts("width = '119mm'\n[plane]\ngeodesics = { form = [1, 1, -5], triangles = true }");
    assert_eq!(["L", r"$\mathrm{L}^{3}$"].map(|own| names.iter().filter(|name| *name == own).count()), [0, 3]);
}

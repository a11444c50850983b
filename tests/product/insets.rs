//! The plane gives its subject room: by insets, by the spacing `fit`, and by stronger ink.

use std::collections::{BTreeMap, BTreeSet};

use infomod_render::{Detail, Scene};
use kurbo::{Point, Rect, Shape};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::flips::{Page, ends, path};
use crate::harness::{data, draw, items, list, render, seeded, texts, word};
use crate::layout::collisions;

fn scene(keys: &str) -> String {
    format!("width = '119mm'\n[plane]\n{keys}")
}

fn page(keys: &str) -> Page {
    Page(list(&serde_json::from_slice::<Value>(&render(&scene(keys), "json")).unwrap()["items"]).to_vec())
}

fn notes(keys: &str) -> usize {
    let figure = scene(keys).parse::<Scene>().unwrap().draw(Detail::Plain).unwrap();
    assert_eq!(collisions(figure.canvas()), [""; 0], "{keys}");
    figure.notes().len()
}

/// The borders of the insets, in the order of their letters.
fn borders(page: &Page) -> Vec<Rect> {
    let stroked = page.items("enlargement").into_iter().filter(|item| !item["stroke"].is_null());
    stroked.map(|item| path(item).bounding_box()).collect()
}

#[test]
fn no_domain_up_to_level_30_loses_a_letter_and_no_two_pairs_look_alike() {
    for (level, shape) in (2..=30).flat_map(|level| ["tiles", "polygon"].map(|shape| (level, shape))) {
        let keys = format!("group = 'Gamma0({level})'\nshape = '{shape}'");
        assert_eq!(notes(&keys), 0, "{keys}");
        let (page, mut letters) = (page(&keys), BTreeMap::<_, usize>::new());
        let is_letter = |text: &&str| text.starts_with(|first: char| first.is_ascii_lowercase());
        page.labels()
            .into_iter()
            .map(|(text, _)| text)
            .filter(is_letter)
            .for_each(|own| *letters.entry(own).or_default() += 1);
        let sides = Vec::from_iter(page.items("side").into_iter().filter(|side| !side["data"].is_null()));
        let colours = BTreeSet::from_iter(sides.iter().map(|side| side["stroke"]["colour"].to_string()));
        assert!(letters.len() == sides.len() / 2 && letters.values().all(|count| *count >= 2), "{keys}: {letters:?}");
        assert_eq!(colours.len(), sides.len() / 2, "{keys}");
        let without = format!("{keys}\ninsets = 'none'");
        // Sides that are only a fringe along the foot of the view must be longer.
        let bare = self::page(&without);
        let (view, tops) = (bare.boxes("viewport")[0], bare.boxes("side").into_iter().map(|side| side.y0));
        let is_fringe = tops.filter(|top| *top > view.y0 + 0.1).all(|top| view.y1 - top < 0.11 * view.height());
        let is_long = |side: &Value| path(side).perimeter(0.01) >= if is_fringe { 24.0 } else { 14.0 };
        let is_legible = notes(&without) == 0 && items(&scene(&without), "side").iter().all(is_long);
        assert_eq!(page.items("inset").is_empty(), is_legible, "{keys}");
        assert_eq!(sides.len(), items(&scene(&without), "side").len(), "{keys}");
    }
}

#[test]
fn insets_save_the_words_of_tiles_and_the_convergents() {
    let words = texts(&scene("group = 'Gamma1(7)'\nlabels = 'tiles'"));
    let words = BTreeSet::from_iter(words.iter().filter(|text| text.starts_with("$S") || *text == "$I$"));
    assert_eq!(words.len(), 24);
    let names = texts(&scene("convergents = '103993/33102'"));
    for convergent in ["3", "22/7", "333/106", "355/113", "103993/33102"] {
        assert!(names.contains(&format!(r"$\mathbf{{{convergent}}}$")), "{convergent}: {names:?}");
    }
    draw(scene("convergents = '103993/33102'\ninsets = 'none'")).done().said(&["among the convergents"]);
}

#[test]
fn a_number_in_a_tile_stands_for_the_word_of_that_tile() {
    for group in ["Gamma0(11)", "Gamma0(13)"] {
        let page = page(&format!("group = '{group}'\nlabels = 'tiles'\ninsets = 'none'"));
        let key = Vec::from_iter(page.items("legend").into_iter().filter_map(|item| item["text"].as_str()));
        let numbers = Vec::from_iter(page.labels().into_iter().filter(|(text, _)| text.starts_with(r"\mathbf")));
        assert!(!numbers.is_empty() && page.items("inset").is_empty(), "{group}");
        for (number, at) in numbers {
            let spelt = key[key.iter().position(|text| text.trim_matches('$') == number).unwrap() + 1];
            let tile = page.items("tile").into_iter().find(|tile| path(tile).contains(at)).unwrap();
            let own = word(tile["data"]["word"].as_str().unwrap());
            assert_eq!(word(&spelt.replace(['$', '{', '}'], "")), own, "{group}: {number}");
        }
    }
}

#[test]
fn a_single_inset_takes_the_empty_room_and_no_more_height() {
    let [with, without] =
        ["", "\ninsets = 'none'"].map(|keys| page(&format!("group = 'Gamma0(12)'\nshape = 'polygon'{keys}")));
    let (view, borders) = (with.boxes("viewport")[0], borders(&with));
    assert!(borders.len() == 1 && view.contains_rect(borders[0]));
    assert!((view.height() - without.boxes("viewport")[0].height()).abs() < 0.01);
    assert!(with.boxes("connector").iter().all(|line| (line.y0 - borders[0].y1).abs() < 0.01));
    assert_eq!(with.items("connector").len(), 2);
}

#[test]
fn a_crowded_domain_has_every_side_and_cusp_in_strips_under_an_overview() {
    for keys in
        ["group = 'Gamma0(35)'", "group = 'Gamma0(26)'\nshape = 'polygon'", "group = 'Gamma1(7)'\nlabels = 'tiles'"]
    {
        let page = page(keys);
        let (view, borders, frames) = (page.boxes("viewport")[0], borders(&page), page.boxes("inset"));
        assert!(
            view.height() < 0.5 * borders[0].width() && view.y1 < borders[0].y0 && borders[0].y1 < borders[1].y0,
            "{keys}"
        );
        assert!(borders[0].width() > 3.5 * frames[0].width(), "{keys}");
        let names = Vec::from_iter(page.labels().into_iter().map(|(text, _)| text));
        for side in page.items("side").into_iter().filter(|side| !side["data"].is_null()) {
            let (own, from) = (path(side).bounding_box(), side["data"]["from"].as_str().unwrap());
            assert!(
                own.y0 <= view.y0 + 0.01
                    || frames[..2].iter().any(|frame| frame.inflate(0.01, 0.01).contains_rect(own)),
                "{keys}"
            );
            assert!(from.contains(['s', 'i']) || names.contains(&from), "{keys}: {from}");
        }
    }
}

#[test]
fn a_reduction_from_far_down_climbs_a_logarithmic_scale() {
    let heights = |keys: &str| data(&scene(keys), "viewport")[0]["heights"].clone();
    let keys = "points = { at = '408/985+i/1000', show = 'reduction' }";
    assert_eq!([heights(keys), heights(&format!("{keys}\nheights = 'true'"))], ["logarithmic", "true"]);
    assert_eq!(heights("points = { at = '2/7+i/12', show = 'reduction' }"), "true");
    let page = page("heights = 'logarithmic'\npoints = { at = '4/11+i/40', show = 'reduction' }");
    let arrows = Vec::from_iter(page.items("arrow").into_iter().filter(|own| own["fill"].is_null()).map(path));
    assert!(arrows.len() == 4 && arrows.iter().all(|own| own.elements().len() == 2), "{arrows:?}");
}

#[test]
fn the_first_small_circle_of_endless_convergents_is_enlarged_and_named() {
    for (number, convergent) in [("sqrt(7)", "37/14"), ("sqrt(3)", "19/11"), ("sqrt(2)", "17/12")] {
        let keys = format!("layers = 'ford'\nlabels = 'circles'\nconvergents = {{ of = '{number}', show = 'path' }}");
        let page = page(&keys);
        let (_, at) = page.labels().into_iter().find(|(text, _)| *text == format!(r"\mathbf{{{convergent}}}")).unwrap();
        assert!(borders(&page).len() == 1 && at.y > borders(&page)[0].y0 && notes(&keys) == 0, "{number}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn an_inset_shows_its_window_larger_and_repeats_no_data(
        view in prop::sample::select(&["window = { x = [-1, 1], y = [0, 1] }", "model = 'D'", "model = 'D'\ncentre = 'rho'"][..]),
        (left, low, width, height) in (-80..60, 0..3, 2..20, 2..20),
        page_height in prop::sample::select(&["", "height = '90mm'\n"][..]),
    ) {
        let (low, at) = (10 * low, [f64::from(left) + 0.25 * f64::from(width), f64::from(10 * low) + 0.5 * f64::from(height)]);
        let entries = format!("{view}\npoints = {{ at = ['{}/400', '{}/400'], label = 'P' }}", 4.0 * at[0], 4.0 * at[1]);
        let window = format!("x = ['{left}/100', '{}/100'], y = ['{low}/100', '{}/100']", left + width, low + height);
        let [with, without] = [format!("{entries}\ninsets = {{ {window} }}"), entries].map(|keys| {
            let json: Value = serde_json::from_slice(&render(&format!("{page_height}{}", scene(&keys)), "json")).unwrap();
            (Rect::new(0.0, 0.0, json["width"].as_f64().unwrap(), json["height"].as_f64().unwrap()), Page(list(&json["items"]).to_vec()))
        });
        let ((paper, page), sides) = (&with, |from: i32, length: i32| [from, from + length].map(|side| f64::from(side) / 100.0));
        prop_assert_eq!(&page.items("inset")[0]["data"], &json!({"window": {"x": sides(left, width), "y": sides(low, height)}}));
        let described = |page: &Page| page.0.iter().filter(|item| !item["data"].is_null()).count();
        prop_assert_eq!(described(page), described(&without.1) + 1);
        let (border, frame, dots) = (borders(page)[0], page.boxes("inset")[0], page.boxes("point"));
        prop_assert!(paper.contains_rect(border) && !border.overlaps(frame));
        // Inside the view, the border holds the ticks too.
        let axes = page.items("axis").into_iter().map(|axis| path(axis).bounding_box());
        let axis = axes.filter(|axis| border.inflate(0.01, 0.01).contains_rect(*axis)).max_by(|a, b| a.width().total_cmp(&b.width()));
        let border = Rect { y0: border.y0, ..axis.unwrap() };
        prop_assert!((border.height() / border.width() * f64::from(width) / f64::from(height) - 1.0).abs() < 0.01);
        prop_assert!(frame.contains(dots[0].center()));
        prop_assert!(dots[1].center().distance(Point::new(border.x0 + 0.25 * border.width(), border.center().y)) < 0.05);
        let labels = Vec::from_iter(page.labels().into_iter().filter(|(text, _)| *text == "P"));
        prop_assert!(labels.len() == 1 && border.contains(labels[0].1));
        let letters = page.labels().iter().filter(|(text, _)| *text == r"\boxed{\mathsf{A}}").count();
        prop_assert!([(2, true), (0, false)].contains(&(letters, page.items("connector").is_empty())));
    }

    #[test]
    fn fitted_convergents_all_have_room_in_their_order(
        terms in prop::collection::vec(1..40_i64, 2..5),
        whole in -20..20_i64,
        model in prop::sample::select(&["H", "D"][..]),
    ) {
        let (p, q) = terms.iter().rev().fold((1, 1), |(p, q), term| (term * p + q, p));
        let keys = format!("model = '{model}'\nspacing = 'fit'\nconvergents = '{}/{p}'", whole * p + q);
        prop_assert_eq!(notes(&keys), 0);
        let page = page(&keys);
        let (centre, steps) = (page.boxes("viewport")[0].center(), page.items("convergent"));
        let mut stops = Vec::from_iter(steps.iter().map(|step| {
            let (to, [from, at]) = (step["data"]["to"].as_str().unwrap(), ends(&path(step)));
            assert!(from.distance(at) >= 15.0, "{keys}: {to}");
            let (p, q) = to.split_once('/').unwrap_or((to, "1"));
            let place = if model == "H" { at.x } else { (centre.y - at.y).atan2(at.x - centre.x).rem_euclid(std::f64::consts::TAU) };
            (p.parse::<f64>().unwrap() / q.parse::<f64>().unwrap(), place)
        }));
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        prop_assert!(stops.len() > terms.len() && stops.is_sorted_by(|a, b| a.1 < b.1), "{:?}", stops);
    }
}

#[test]
fn with_no_point_to_spread_the_boundary_stays_as_it_is() {
    let edges = |keys: &str| items(&scene(&format!("model = 'D'\n{keys}")), "farey").len() as f64;
    assert!((edges("spacing = 'fit'") / edges("") - 1.0).abs() < 0.1);
}

#[test]
fn on_a_low_page_the_insets_stand_beside_the_view() {
    let keys = "layers = 'ford'\nwindow = { x = [0, 1], y = [0, 0.6] }\ninsets = { x = [0.38, 0.42], y = [0, 0.02] }";
    let json: Value = serde_json::from_slice(&render(&format!("height = '40mm'\n{}", scene(keys)), "json")).unwrap();
    let page = Page(list(&json["items"]).to_vec());
    let (view, border) = (page.boxes("viewport")[0], borders(&page)[0]);
    assert!(view.height() > 70.0 && view.x1 < border.x0 && border.x1 < json["width"].as_f64().unwrap());
}

#[test]
fn only_the_circles_of_convergents_are_shaded() {
    let circles = items(&scene("layers = 'ford'\nconvergents = { of = 'phi', show = 'path', terms = 5 }"), "ford");
    let shaded = circles.iter().filter(|circle| !circle["fill"].is_null() && !circle["data"].is_null());
    let shaded = BTreeSet::from_iter(shaded.map(|circle| circle["data"]["cusp"].as_str().unwrap()));
    assert!(circles.len() > 20);
    assert_eq!(shaded, BTreeSet::from(["1", "2", "3/2", "5/3", "8/5"]));
}

#[test]
fn a_short_move_of_a_reduction_is_enlarged() {
    let keys = "points = { at = '0.02+0.97i', show = 'reduction' }\nwindow = { x = [-2, 2], y = [0, 2] }";
    let lengths = Vec::from_iter(
        page(keys).items("arrow").iter().filter(|own| own["fill"].is_null()).map(|own| path(own).perimeter(0.01)),
    );
    assert!(lengths.len() == 2 && lengths[0] < 15.0 && lengths[1] >= 15.0, "{lengths:?}");
    assert_eq!(data(&scene(keys), "inset").len(), 1);
}

#[test]
fn bad_insets_and_spacings_are_refused() {
    for (keys, words) in [
        ("insets = 'some'", "`auto`, `none` or a list of windows"),
        ("insets = { y = [0, 1] }", "`x`"),
        ("insets = { x = [0, 1], y = [0, 0.001] }", "more than 20 times"),
        ("insets = { x = [0, 1], y = [-1, 1] }", "below the real axis"),
        ("insets = { x = [0, 1] }\nspacing = 'even'", "in even spacing"),
        ("spacing = 'fit'\npoints = { at = 'i' }", "in fit spacing"),
        ("spacing = 'fit'\ngroup = 'Gamma0(11)'", "in fit spacing"),
    ] {
        draw(scene(keys)).refused(&[words, "scene.toml:"]);
    }
    draw(scene("window = { x = [0, 1] }\ninsets = { x = [-5, 5] }")).done().said(&["magnifies nothing"]);
    draw(scene("window = { x = [0, 1] }\ninsets = { x = [5, 5.5] }")).done().said(&["frame lies outside the window"]);
}

#[test]
fn strips_save_most_letters_where_no_insets_could_save_all() {
    let sides = items(&scene("group = 'Gamma0(48)'\ninsets = 'none'"), "side").len();
    let names = texts(&scene("group = 'Gamma0(48)'"));
    let is_letter = |text: &&String| text.strip_prefix('$').is_some_and(|own| own.starts_with(char::is_lowercase));
    assert!(4 * names.iter().filter(is_letter).count() >= 3 * sides, "{sides}: {names:?}");
}

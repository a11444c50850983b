//! The rules of a sunburst's centre and paths, held against the page's geometry.

use std::collections::BTreeSet;

use kurbo::Shape;
use proptest::prelude::*;

use crate::flips::{Page, ends, path};
use crate::harness::{draw, seeded, word};
use crate::laws::words;

fn assert_clean_path(keys: &str, end: &str) {
    let (plain, page) = (Page::of(keys), Page::of(&format!("{keys}\npath = '{end}'")));
    let names = |page: &Page| page.labels().into_iter().map(|(text, _)| text.to_owned()).collect::<BTreeSet<_>>();
    let is_lost = |(text, _): &(&str, _)| !names(&page).contains(*text);
    let lost = Vec::from_iter(plain.labels().into_iter().filter(is_lost).map(|(_, at)| at));
    let centre = page.boxes("underlay")[0].center();
    let cell = page.items("cell").into_iter().find(|cell| word(cell["data"]["word"].as_str().unwrap()) == word(end));
    let (line, cell) = (&page.paths("path")[0], path(cell.unwrap()));
    // The legend is longer, but the disc stays where it is.
    for at in lost {
        let own = page.paths("cell").into_iter().find(|own| own.contains(at)).unwrap();
        let is_crossed = (1..200).any(|step| own.contains(centre.lerp(ends(line)[1], f64::from(step) / 200.0)));
        assert!(is_crossed && !cell.contains(at) && at.distance(centre) > 25.0, "{end}");
    }
    let heading = (ends(line)[1] - centre).normalize();
    let points = line.iter().filter_map(|element| element.end_point());
    assert!(points.into_iter().all(|at| heading.cross(at - centre).abs() < 0.05), "{end}");
    assert!((1..500).any(|step| cell.contains(centre + heading * (0.25 * f64::from(step)))), "{end}");
}

#[test]
fn a_path_from_another_centre_is_straight_and_costs_only_labels_on_its_way() {
    assert_clean_path("[sunburst]\ncentre = 'LSL^2SLSLS'\ndepth = 8", "LSL^2SLSLSLSL^2SL");
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(40) })]

    #[test]
    fn any_path_is_straight_and_costs_only_labels_on_its_way(end in words(5)) {
        prop_assume!(word(&end.to_string()).word().length() <= 11.into());
        assert_clean_path("[sunburst]\ndepth = 6", &end.to_string());
    }
}

#[test]
fn only_the_innermost_labels_are_missed_aloud() {
    assert_eq!(draw("width = '84mm'\n[sunburst]\ndepth = 8").done().messages, "");
    draw("width = '30mm'\n[sunburst]\nlabels = 'matrices'").done().said(&["note", "innermost", "wider"]);
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(100) })]

    #[test]
    fn any_centre_is_outlined_and_named(
        centre in words(9),
        depth in 3..9,
        labels in prop::sample::select(&["words", "matrices", "forms"][..]),
    ) {
        let element = word(&centre.to_string());
        let page = Page::of(&format!("[sunburst]\ncentre = '{centre}'\ndepth = {depth}\nlabels = '{labels}'"));
        let cell = page.items("cell").into_iter().find(|cell| word(cell["data"]["word"].as_str().unwrap()) == element);
        let (cell, outlines) = (path(cell.unwrap()), page.boxes("centre"));
        prop_assert_eq!(outlines.len(), usize::from(element != word("I")));
        for outline in outlines {
            prop_assert_eq!(page.legend().contains("$C="), page.labels().iter().any(|(text, _)| text.starts_with('C')));
            prop_assert!(outline.center().distance(cell.bounding_box().center()) < 0.5);
            prop_assert!(page.labels().iter().any(|(_, at)| cell.contains(*at)) && page.legend().contains("start from $"));
        }
    }

    #[test]
    fn a_word_that_starts_with_the_centre_is_that_of_its_cell(centre in words(4)) {
        let page = Page::of(&format!("[sunburst]\ncentre = '{centre}'\ndepth = 7"));
        for (text, at) in page.labels() {
            let cell = page.items("cell").into_iter().find(|cell| path(cell).contains(at)).unwrap();
            let text = text.replace(['{', '}'], "").replace('C', &format!("({centre})"));
            prop_assert_eq!(word(&text), word(cell["data"]["word"].as_str().unwrap()));
        }
    }
}

#[test]
fn several_paths_are_told_apart_by_name() {
    let page = Page::of("[sunburst]\ndepth = 7\npath = ['SLS', 'LSLSL^2SLSL^2S']");
    assert!(["W_1", "W_2"].iter().all(|name| page.labels().iter().any(|(text, _)| text == name)));
    assert!(page.legend().contains("$W_1=SLS$"), "{}", page.legend());
}

#[test]
fn the_identity_keeps_its_name_where_the_words_start_from_the_centre() {
    let page = Page::wide(84, "[sunburst]\ncentre = 'LSL^2SL'\ndepth = 7");
    let names = Vec::from_iter(page.labels().into_iter().map(|(text, _)| text));
    assert!(names.contains(&"C") && names.contains(&"I"), "{names:?}");
}

#[test]
fn a_cell_shows_the_trace_that_colours_it() {
    let page = Page::wide(119, "[sunburst]\ndepth = 5\ncolour-by = 'trace'");
    let cells = page.items("cell");
    for (text, at) in page.labels() {
        let cell = cells.iter().rfind(|cell| path(cell).contains(at)).unwrap();
        let trace = word(cell["data"]["word"].as_str().unwrap()).trace();
        assert_eq!(text.rsplit(r"\colon").next().unwrap().trim_matches(['{', '}']), trace.to_string());
    }
    assert_eq!(page.labels().len(), cells.len());
}

#[test]
fn a_cell_has_the_number_that_the_legend_gives_its_class() {
    let page = Page::wide(119, "[sunburst]\ndepth = 3\ncolour-by = 'class'");
    let (_, number) = page.labels().into_iter().find_map(|(text, _)| text.split_once(r"LSL^2S\colon")).unwrap();
    let class = word("LSL^2S").form().unwrap().representative().unwrap();
    assert!(page.legend().contains(&format!("{}: ${class}$", number.trim_matches(['{', '}']))), "{}", page.legend());
}

#[test]
fn a_ring_has_words_in_all_its_cells_or_in_none() {
    for (width, keys) in [(84, "centre = 'L^2SL^2S'\ndepth = 5"), (119, "depth = 7"), (100, "centre = 'LSL'")] {
        let page = Page::wide(width, &format!("[sunburst]\n{keys}"));
        let count = page.labels().iter().filter(|(text, _)| !text.contains("cdot")).count();
        let whole = (0..12).scan(0, |sum, ring| Some(*sum + (3 << (ring / 2))).inspect(|own| *sum = *own));
        // The identity may lie in a further ring.
        assert!(whole.skip(2).any(|cells| count == cells || count == cells + 1), "{keys}: {count}");
    }
}

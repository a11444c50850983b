//! The rules of a sunburst's centre and paths, held against the page's geometry.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use kurbo::{Shape, Vec2};
use proptest::prelude::*;

use crate::flips::{Page, ends, path};
use crate::harness::{draw, seeded, word};
use crate::laws::words;

/// A path is the frames of the cells that its end descends from, or else one straight ray, which costs labels only on its way.
fn assert_clean_path(keys: &str, end: &str) -> bool {
    let (plain, page) = (Page::of(keys), Page::of(&format!("{keys}\npath = '{end}'")));
    let names = BTreeSet::from_iter(page.labels().into_iter().map(|(text, _)| text));
    let lost = Vec::from_iter(plain.labels().into_iter().filter(|(text, _)| !names.contains(text)).map(|(_, at)| at));
    let centre = page.boxes("underlay")[0].center();
    let cell = page.items("cell").into_iter().find(|cell| word(cell["data"]["word"].as_str().unwrap()) == word(end));
    let (lines, cell) = (page.paths("path"), path(cell.unwrap()));
    let is_framed = page.legend().contains("framed");
    let heading = match is_framed {
        true => (0..3600).map(|step| Vec2::from_angle(f64::from(step) * TAU / 3600.0)).collect(),
        false => vec![(ends(&lines[0])[1] - centre).normalize()],
    };
    let ray = |heading: Vec2| (1..1200).map(move |step| centre + heading * (0.25 * f64::from(step)));
    let through = Vec::from_iter(
        heading.into_iter().filter(|own| ray(*own).step_by(8).any(|at| cell.contains(at)) || !is_framed),
    );
    let (heading, last) = (through.into_iter().sum::<Vec2>().normalize(), lines.last().unwrap());
    if is_framed {
        // A ray to the end passes through each frame in turn, and leaves them only beyond the last.
        let frames = Vec::from_iter(ray(heading).map_while(|at| lines.iter().position(|own| own.contains(at))));
        assert!(frames.is_sorted() && BTreeSet::from_iter(&frames).len() == lines.len(), "{end}");
        assert!(last.bounding_box().center().distance(cell.bounding_box().center()) < 2.0, "{end}");
    } else {
        let points = lines[0].iter().filter_map(|element| element.end_point());
        assert!(points.into_iter().all(|at| heading.cross(at - centre).abs() < 0.05), "{end}");
        assert!(ray(heading).any(|at| cell.contains(at)), "{end}");
    }
    // The legend is longer, but the disc stays where it is.
    for at in lost.into_iter().filter(|at| !(cell.contains(*at) && names.contains("W"))) {
        let own = page.paths("cell").into_iter().find(|own| own.contains(at)).unwrap();
        let is_crossed = ray(heading).take_while(|at| !cell.contains(*at)).any(|at| own.contains(at));
        assert!(!is_framed && is_crossed && at.distance(centre) > 25.0, "{end} at {at}");
    }
    is_framed
}

#[test]
fn a_path_is_framed_where_its_cells_are_large_and_else_straight() {
    let keys = "[sunburst]\ncentre = 'LSL^2SLSLS'\ndepth = 8";
    assert!(assert_clean_path(keys, "LSL^2SLSLSLSL^2"));
    assert!(!assert_clean_path(keys, "LSL^2SLSLSLSL^2SLSLSL^2SLSL"));
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(40) })]

    #[test]
    fn any_path_reaches_its_end_and_costs_only_labels_on_its_way(end in words(5)) {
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
    let page = Page::wide(119, "[sunburst]\ndepth = 6\ncolour-by = 'trace'");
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

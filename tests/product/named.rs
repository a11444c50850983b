//! What a legend or a caption speaks of has its name in the picture, where a reader can tell whose it is.

use std::collections::BTreeSet;

use kurbo::{Point, Shape};

use crate::flips::{Page, distance, ends, path};

fn plane(keys: &str) -> Page {
    Page::wide(119, &format!("[plane]\n{keys}"))
}

fn places(page: &Page, text: &str) -> Vec<Point> {
    page.labels().into_iter().filter(|(own, _)| *own == text).map(|(_, at)| at).collect()
}

#[test]
fn the_letter_of_an_inset_touches_it_and_its_frame() {
    for number in ["25/9", "46/19", "76/33", "10/23"] {
        let page =
            plane(&format!("layers = 'ford'\nlabels = 'circles'\nconvergents = {{ of = '{number}', show = 'path' }}"));
        let (tabs, frames) = (page.boxes("halo"), page.boxes("inset"));
        assert!(!frames.is_empty(), "{number}");
        // One that has no room there has a leader.
        for frame in frames
            .into_iter()
            .filter(|own| page.paths("leader").iter().all(|line| !own.inflate(1.0, 1.0).contains(ends(line)[0])))
        {
            assert!(
                tabs.iter().any(|tab| tab.inflate(0.05, 0.05).overlaps(frame) && tab.intersect(frame).area() < 0.5),
                "{number}"
            );
        }
        let borders = page.items("enlargement").into_iter().filter(|item| !item["stroke"].is_null());
        for (border, letter) in borders.map(|item| path(item).bounding_box()).zip(["A", "B"]) {
            let tabs = places(&page, &format!(r"\boxed{{\mathsf{{{letter}}}}}"));
            assert!(tabs.iter().any(|at| at.distance(border.origin()) < 9.0), "{number}: {letter}");
        }
    }
}

#[test]
fn an_overview_repeats_the_letters_of_its_long_sides_in_pairs() {
    let page = plane("group = 'Gamma0(6) & Gamma_theta'");
    let view = page.boxes("viewport")[0];
    let count = |letter: &str| places(&page, letter).into_iter().filter(|at| at.y < view.y1).count();
    assert_eq!(["a", "b", "c", "f", "g"].map(count), [2, 2, 2, 0, 0]);
}

#[test]
fn a_polygon_names_each_vertex_even_if_the_fractions_must_move_apart() {
    let page = plane("group = 'Gamma0(8) & Gamma_theta'\nshape = 'polygon'");
    let sides = page.items("side").into_iter().filter_map(|side| side["data"]["from"].as_str());
    for vertex in sides.filter(|from| *from != "inf") {
        assert!(!places(&page, vertex).is_empty(), "{vertex}");
    }
}

#[test]
fn a_cutting_sequence_has_an_inset_just_if_its_period_could_not_be_read() {
    let insets = |form: &str| plane(&format!("geodesics = {{ form = {form}, triangles = true }}")).items("inset").len();
    // The periods are L⁴R⁴, whose second fan is too thin to count; L³R²LR², whose L is a sliver; and L³R.
    assert_eq!(["[1, 2, -4]", "[4, -4, -13]", "[1, -3, -3]"].map(insets), [1, 1, 0]);
}

#[test]
fn jimm_rounds_a_value_that_is_too_long_to_write_and_names_equal_feet_once() {
    // Both start [0; 1, n] with a large n, so their images are near 1/φ² = 0.381966….
    let page = Page::wide(119, "[jimm]\npoints = ['7-sqrt(37)', 'sqrt(46)/7']");
    assert!(page.legend().contains(r"\approx 0.381966") && !page.legend().contains("ldots"), "{}", page.legend());
    assert_eq!(places(&page, "0.382").len(), 1);
    let [left, right] = [r"x=7-\sqrt{37}", r"x=\sqrt{46}/7"].map(|name| places(&page, name)[0]);
    assert!(left.x < right.x && left.y < page.boxes("nest")[0].y0);
}

#[test]
fn the_rows_of_an_upright_lattice_are_equally_long_and_its_half_periods_are_named() {
    for tau in ["-0.05+1.35i", "0.1+1.2i", "1.04+1.5i", "i"] {
        let page = Page::wide(84, &format!("[lattice]\ntau = '{tau}'\ntorsion = 2"));
        let rows = Vec::from_iter(
            page.items("lattice")
                .into_iter()
                .map(|dot| &dot["data"])
                .filter(|own| !own.to_string().contains('/'))
                .map(|own| &own["m"]),
        );
        let lengths = BTreeSet::from_iter(rows.iter().map(|row| rows.iter().filter(|own| *own == row).count()));
        assert_eq!(lengths.len(), 1, "{tau}");
        assert_eq!(["1/2", r"\tau/2", r"(\tau+1)/2"].map(|name| places(&page, name).len()), [1; 3], "{tau}");
    }
}

#[test]
fn the_end_of_a_path_in_a_small_cell_has_a_name_and_the_legend_its_trace() {
    let page = Page::wide(119, "[sunburst]\ndepth = 6\ncolour-by = 'trace'\npath = 'LSLSLSL^2SL'");
    let end = *page.boxes("path").last().unwrap();
    assert!(end.contains(places(&page, "W")[0]) && page.legend().contains("of absolute trace $6$"));
}

#[test]
fn a_number_keeps_near_the_spine_where_no_arrow_runs_under_it() {
    let page = Page::wide(119, "[cark]\nform = [34, 32, 7]\nreduction = 'gauss'");
    assert!(distance(&page.paths("tint")[0], places(&page, "-2")[0]) < 16.0);
}

#[test]
fn the_branches_of_a_river_are_numbered_to_one_depth() {
    let page = Page::wide(140, "[topograph]\nform = [7, 4, -5]");
    // The forks of the branch of 78 have 175, and those of its neighbours 163.
    assert_eq!((places(&page, "78").len(), places(&page, "175").is_empty()), (1, places(&page, "163").is_empty()));
}

#[test]
fn a_lettered_branch_keeps_its_side_under_jimm_just_if_it_has_no_band() {
    for form in ["[4, 1, -1]", "[4, 4, -5]", "[1, 1, -9]", "[1, 0, -8]", "[1, 1, -3]"] {
        let page = Page::wide(140, &format!("[cark]\nform = {form}\ndepth = 2\njimm = true"));
        let (discs, bands) = (page.boxes("tint"), page.paths("changed"));
        // The stage of a letter, its side, and whether a band lies on the way from it to the spine.
        let branch = |at: Point| {
            let stage = usize::from(at.distance(discs[1].center()) < at.distance(discs[0].center()));
            let (way, radius) = (at - discs[stage].center(), discs[stage].width() / 2.0);
            let root = discs[stage].center() + way.normalize() * radius;
            (stage, way.length() < radius, bands.iter().any(|band| distance(band, root) < 3.0))
        };
        let letters = BTreeSet::from_iter(
            page.labels().into_iter().map(|own| own.0).filter(|own| own.len() == 1 && ("A"..="I").contains(own)),
        );
        assert_eq!(letters.len() % 2, 1, "{form}");
        for letter in letters {
            let all = Vec::from_iter(places(&page, letter).into_iter().map(branch));
            let sides = BTreeSet::from_iter(all.iter().map(|(_, is_inside, is_moved)| is_inside != is_moved));
            assert_eq!((all.len(), sides.len(), all.iter().filter(|own| own.2).count()), (3, 1, 1), "{form}: {letter}");
        }
    }
}

#[test]
fn the_name_of_an_axis_makes_way_for_a_value_of_jimm() {
    let page = Page::wide(84, "[jimm]\npoints = ['(sqrt(43)-5)/2', 'sqrt(17)-4']");
    assert_eq!(["J(x)", r"x=\sqrt{17}-4"].map(|name| places(&page, name).len()), [1, 1]);
}

#[test]
fn no_domain_up_to_level_30_has_its_sides_only_as_a_fringe_under_an_empty_page() {
    for level in 2..=30 {
        let page = plane(&format!("group = 'Gamma0({level})'"));
        let (view, sides) = (page.boxes("viewport")[0], page.boxes("side"));
        let top = sides
            .iter()
            .map(|side| side.y0)
            .filter(|top| (view.y0 + 0.1..view.y1).contains(top))
            .fold(view.y1, f64::min);
        assert!(view.y1 - top > 0.1 * view.height() || !page.items("inset").is_empty(), "{level}");
    }
}

#[test]
fn a_folded_geodesic_keeps_its_numbers_when_it_is_moved() {
    let page = plane("ticks = false\ngeodesics = { form = [1, 5, -3], show = 'folded', by = 'T' }");
    assert!((1..=10).all(|number| places(&page, &number.to_string()).len() == 1), "{:?}", page.labels());
    assert!(places(&page, "i").is_empty() && page.legend().contains("retraces"));
}

#[test]
fn a_path_that_ends_beyond_the_depth_is_not_given_the_trace_of_a_cell_on_its_way() {
    let legend = |depth: u8| {
        Page::wide(119, &format!("[sunburst]\ndepth = {depth}\ncolour-by = 'trace'\npath = '(LSL^2S)^2'")).legend()
    };
    // LSL²S has the trace 3, so its square has 3² − 2.
    assert!(legend(6).contains("of absolute trace $7$") && !legend(3).contains("of absolute trace"));
}

//! The legend of a flip, a sunburst, a tree, a strip, Jimm, classes or a lattice explains the marks that it has, and no others.

use kurbo::Point;
use proptest::prelude::*;
use proptest::sample::select;

use crate::flips::{Page, distance, ends, path};
use crate::harness::{draw, seeded};
use crate::laws::words;

/// The page has items of each role just if its legend has the words. The legend is sentences, and all of it is there.
fn assert_explains(scene: &str, marks: &[(&str, &str)]) {
    let page = Page::of(scene);
    let legend = page.legend();
    for (role, words) in marks {
        assert_eq!(!page.items(role).is_empty(), legend.contains(words), "{role} in {scene}\n{legend}");
    }
    assert!(legend.ends_with('.'), "{scene}\n{legend}");
    assert!(!draw(format!("width = '84mm'\n{scene}")).done().messages.contains("legend"), "{scene}");
    assert_eq!(Page::of(&format!("legend = false\n{scene}")).legend(), "");
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(60) })]

    #[test]
    fn flips_and_sunbursts(
        edge in words(5),
        show in select(&["'intervals'", "'graph'", "'map'", "['intervals', 'graph']"][..]),
        keys in select(&["", "centre = 'LSL'", "path = 'LSLSL'"][..]),
    ) {
        let marks =
            [("flipped", "replaces"), ("quadrilateral", "shaded"), ("interval", "'$ by"), ("vertex", "dual"), ("map", "plot")];
        assert_explains(&format!("[flip]\nedges = '{edge}'\nshow = {show}"), &marks);
        assert_explains(&format!("[sunburst]\n{keys}"), &[("centre", "outlined"), ("path", "on the way"), ("cell", "Each cell")]);
    }

    #[test]
    fn trees_and_strips(p in 1..900, q in 1..900, depth in 2..9, kind in select(&["stern-brocot", "calkin-wilf", "bird"][..])) {
        let marks = [("fan", "heavy path"), ("ellipsis", "Dots"), ("point", "without its value")];
        assert_explains(&format!("[tree]\nkind = '{kind}'\ndepth = {depth}\npath = '{p}/{q}'"), &marks);
        assert_explains(&format!("[strip]\nof = '{p}/{q}'"), &[("path", "zigzag"), ("fan", "shaded")]);
    }

    #[test]
    fn jimm_classes_and_lattices(
        right in 1..4,
        points in select(&["", "points = 'sqrt(2)-1'"][..]),
        n in 1..90,
        keys in select(&["", "bases = 'none'", "window = { x = [5, 19], y = [5, 19] }\nbases = 'none'"][..]),
    ) {
        let marks = [("nest", "Each box"), ("mirror", "golden"), ("point", "A dot marks")];
        assert_explains(&format!("[jimm]\nx = [0, {right}]\n{points}"), &marks);
        assert_explains(&format!("[classes]\ndiscriminant = {}", 1 - 4 * n), &[("domain", "$1/y$"), ("point", "a dot")]);
        let marks = [("lattice", "the lattice"), ("parallelogram", "The basis"), ("complex-axis", "axes")];
        assert_explains(&format!("[lattice]\ntau = [{right}, 1, {n}]\n{keys}"), &marks);
    }

    #[test]
    fn a_legend_keeps_within_a_given_height(height in 30..90) {
        for figure in ["flip.edges = 'I'", "tree.path = '5/7'", "strip.of = '67/24'", "jimm = {}", "lattice.tau = 'i'", "classes.discriminant = -71"] {
            let page = Page::of(&format!("height = '{height}mm'\n{figure}"));
            let bottom = f64::from(height) * 72.0 / 25.4;
            prop_assert!(page.boxes("legend").iter().all(|line| line.y0 >= 0.0 && line.y1 <= bottom), "{}", figure);
        }
    }
}

#[test]
fn legends_give_the_numbers_that_the_figures_are_about() {
    for (scene, text) in [
        ("lattice.tau = [2, 1, 3]", r"\tau=-1/4+i\sqrt{23}/4$"),
        ("lattice.tau = [1, 0, 12]", r"\tau=2i\sqrt{3}$"),
        ("lattice.tau = '0.3+1.1i'", r"\tau=0.3+1.1i$"),
        ("lattice.tau = '3/10+1.1i'", r"\tau=3/10+11i/10$"),
        ("strip.of = '-13/47'", "$-13/47=-[0;3,1,1,1,1,2]$"),
        ("strip = { of = 'sqrt(7)', terms = 3 }", r"=[2;1,1,\ldots]$"),
    ] {
        assert!(Page::of(scene).legend().contains(text), "{}", Page::of(scene).legend());
    }
}

#[test]
fn a_long_way_lays_a_small_tree_on_its_side() {
    let nodes = Page::of("[tree]\nkind = 'calkin-wilf'\ndepth = 3\npath = '43/30'").boxes("node");
    let all = nodes.iter().fold(nodes[0], |all, own| all.union(*own));
    assert!(all.width() > 2.0 * all.height());
}

#[test]
fn the_legend_gives_a_cutting_sequence_and_the_ends_of_a_reduction() {
    let says = |scene: &str, words: &str| crate::harness::texts(scene).iter().any(|text| text.contains(words));
    // (1 + √7)/2 = [1; 1, 4, 1, 1, 1, 4, …], and its fan of four turns round the cusp 2.
    assert!(says("[plane]\ngeodesics = { form = [2, -2, -3], triangles = true }", "L^{4}RLR"));
    assert!(says("[plane]\ngeodesics = { form = [-2, 2, 3], triangles = true }", "LR^{4}LR"));
    let reduction = "[plane]\npoints = { at = '3/7+i/10', show = 'reduction' }";
    assert!(says(reduction, r"z_{4}=(-47+245i)/148"));
    assert!(says(&reduction.replace(" }", ", labels = 'values' }"), "z_{1}=(-2100+490i)/949"));
}

#[test]
fn each_numbered_arc_of_a_folded_geodesic_starts_where_the_last_one_is_glued() {
    for (form, count, turns_back) in [("[1, 3, -3]", 6, false), ("[1, 0, -6]", 8, false), ("[1, 5, -3]", 10, true)] {
        let page =
            Page::wide(119, &format!("[plane]\nticks = false\ngeodesics = {{ form = {form}, show = 'folded' }}"));
        let (arcs, labels, middle) = (page.paths("geodesic"), page.labels(), page.boxes("viewport")[0].center().x);
        assert_eq!(labels.iter().filter(|(text, _)| *text != "i").count(), count, "{form}");
        assert_eq!([labels.len() > count, page.legend().contains("retraces")], [turns_back; 2], "{form}");
        // The ends of the arcs that a number stands beside. An arc that is run both ways is drawn twice.
        let beside = |number: usize| {
            let at = labels.iter().find(|(text, _)| *text == number.to_string()).unwrap().1;
            let least = arcs.iter().map(|arc| distance(arc, at)).fold(f64::MAX, f64::min);
            Vec::from_iter(arcs.iter().filter(|arc| distance(arc, at) < least + 0.01).map(ends))
        };
        for number in 1..count {
            let mirrored = |[_, end]: &[Point; 2]| Point::new(2.0 * middle - end.x, end.y);
            let starts_at = |at: Point| beside(number + 1).iter().any(|[start, _]| start.distance(at) < 0.1);
            assert!(beside(number).iter().map(mirrored).any(starts_at), "{form}: {number}");
        }
    }
}

#[test]
fn a_shallow_sunburst_has_a_label_in_every_cell_and_a_deep_one_has_only_words() {
    let letters = |page: &Page| page.labels().iter().filter(|(text, _)| text.contains("cdot")).count();
    let [shallow, deep] = [4, 8].map(|depth| Page::wide(119, &format!("[sunburst]\ncentre = 'LS'\ndepth = {depth}")));
    assert_eq!((shallow.labels().len(), letters(&shallow) > 0, letters(&deep)), (90, true, 0));
}

#[test]
fn the_base_edge_lies_on_a_band_however_long_it_is() {
    let bands = |form: &str| Page::wide(119, &format!("[cark]\nform = {form}\ndepth = 'auto'")).items("base").len();
    assert_eq!([bands("[5, 7, -3]"), bands("[1, 0, -2]")], [1, 1]);
}

#[test]
fn the_arrows_of_a_reduction_keep_off_the_stops_that_they_pass() {
    for point in ["5/13+i/12", "3/7+i/10", "0.31+0.02i"] {
        let page = Page::wide(119, &format!("[plane]\npoints = {{ at = '{point}', show = 'reduction' }}"));
        let lines = Vec::from_iter(page.items("arrow").into_iter().filter(|own| own["fill"].is_null()).map(path));
        let stops = page.boxes("point");
        assert_eq!(stops.len(), lines.len() + 1);
        for (index, line) in lines.iter().enumerate() {
            let passed = stops[..index].iter().chain(&stops[index + 2..]);
            assert!(passed.map(|stop| distance(line, stop.center())).all(|gap| gap > 6.0), "{point}: {index}");
        }
    }
}

#[test]
fn short_sentences_stand_in_two_columns_where_the_page_is_wide_enough() {
    let columns = |millimetres: u32| {
        let page = crate::flips::Page::wide(millimetres, "[cark]\nform = [2, 5, -5]");
        let lines = page.items("legend").into_iter().filter(|item| item["text"].is_string());
        let mut starts = Vec::from_iter(lines.map(|line| crate::flips::path(line).control_box().x0));
        starts.sort_by(f64::total_cmp);
        starts.dedup_by(|later, kept| *later - *kept < 1.0);
        starts.len()
    };
    assert_eq!([84, 119].map(columns), [1, 2]);
}

#[test]
fn a_reduction_shades_the_domain_that_it_leads_into() {
    for layers in ["farey", "tiles", "none"] {
        let page =
            Page::of(&format!("[plane]\nlayers = '{layers}'\npoints = {{ at = '0.37+0.02i', show = 'reduction' }}"));
        let last = page.boxes("point").into_iter().map(|dot| dot.center()).min_by(|a, b| b.x.total_cmp(&a.x)).unwrap();
        let is_over = page.boxes("domain").iter().any(|domain| (domain.x0..domain.x1).contains(&last.x));
        assert_eq!([is_over, page.legend().contains("$F$ is shaded")], [layers != "none"; 2], "{layers}");
    }
}

#[test]
fn fans_leave_the_shade_to_the_ford_circles_unless_they_have_a_fill() {
    for (fill, is_shaded) in [("", false), (", fill = 'gold'", true)] {
        let page = Page::of(&format!("[plane]\nlayers = 'ford'\nconvergents = {{ of = '7/5'{fill} }}"));
        let triangles = page.items("triangle");
        assert!(
            !triangles.is_empty() && triangles.iter().all(|own| own["fill"].is_string() == is_shaded),
            "{triangles:?}"
        );
        assert_eq!(page.legend().contains("This fan turns"), is_shaded);
    }
}

#[test]
fn a_search_says_in_what_sense_it_has_every_solution() {
    for (form, n, sense, rest) in
        [("[2, 1, 3]", 26, "Up to sign", "all exceed"), ("[1, 0, -7]", 9, "Up to automorphs", "add no")]
    {
        let legend = Page::wide(119, &format!("[topograph]\nform = {form}\nrepresent = {n}")).legend();
        assert!(legend.contains(sense) && legend.contains(&format!("{rest} ${n}$")), "{legend}");
    }
}

#[test]
fn both_stages_of_a_flip_leave_out_their_hollow_vertices_or_neither() {
    let page = Page::wide(119, "[cark]\nform = [3, 8, -7]\nflips = 'LS'\ndepth = 2");
    assert!(page.legend().contains("are left out") && page.items("hollow").len() <= 4);
}

#[test]
fn a_value_of_jimm_has_a_level_and_an_upright_line_to_the_axes() {
    let page = Page::of("[jimm]\npoints = 'sqrt(2)-1'");
    let (at, guides) = (page.boxes("point")[0].center(), page.boxes("connector"));
    assert!(guides.iter().any(|own| own.width() < 0.01 && (own.x0 - at.x).abs() < 0.05));
    assert!(guides.iter().any(|own| own.height() < 0.01 && (own.y0 - at.y).abs() < 0.05));
}

#[test]
fn no_branch_leads_to_a_face_that_lies_on_the_spine() {
    let legend = Page::wide(119, "[cark]\nform = [1, 0, -61]\nrepresent = 3\ndepth = 2").legend();
    assert!(legend.contains("$f(8,1)=3$") && !legend.contains("and border it"), "{legend}");
}

#[test]
fn an_inset_before_the_one_with_its_frame_names_that() {
    let page = Page::wide(119, "[plane]\ngroup = 'Gamma0(9) & Gamma^0(2)'");
    assert!(page.0.iter().any(|item| item["text"].as_str().is_some_and(|text| text.contains(r"\text{ from }"))));
}

#[test]
fn a_flip_gives_the_formula_of_each_piece_that_moves() {
    // The flip of (1, 2) takes [1, 2] to [1, 3/2], [2, 3] to [3/2, 2] and [3, ∞] to [2, ∞].
    let legend = Page::wide(174, "[flip]\nedges = [[1, 2]]").legend();
    for words in [r"$B'$ by $x\mapsto (2x-1)/x$", r"(x-5)/(x-4)$", r"$D'$ by $x\mapsto x-1$", "On $A$ the map is"] {
        assert!(legend.contains(words), "{words} in {legend}");
    }
}

#[test]
fn legends_list_what_has_no_room_in_the_picture() {
    for (scene, words) in [
        ("[cark]\nform = [1, 7, -9]\nmark = 'reduced'", "$r_{1}=(1,9,-1)$ and $r_{2}=(-1,9,1)$"),
        ("[sunburst]\npath = 'LSL^2S'", "$L$, $LS$ and $LSL^2$ on the way"),
        ("[jimm]\npoints = 'sqrt(7)-2'", r"A dot marks $J(\sqrt{7}-2)="),
    ] {
        let legend = Page::wide(84, scene).legend();
        assert!(legend.contains(words), "{words} in {legend}");
    }
}

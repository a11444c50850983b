//! The legend of a flip, a sunburst, a tree, a strip, Jimm, classes or a lattice explains the marks that it has, and no others.

use proptest::prelude::*;
use proptest::sample::select;

use crate::flips::Page;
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
            [("flipped", "replaces"), ("quadrilateral", "shaded"), ("interval", "interval $A$"), ("vertex", "dual"), ("map", "plot")];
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
        let marks = [("nest", "Each box"), ("mirror", "golden"), ("point", "A dot")];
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
        ("lattice.tau = '0.3+1.1i'", r"\tau=3/10+11i/10$"),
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
    assert!(says(reduction, r"z_{4}=\frac{-47+245i}{148}"));
}

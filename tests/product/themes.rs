//! Themes, styles, legends and panels.

use serde_json::Value;

use crate::harness::{CARK, Folder, items, list, project, render, run, texts};
use crate::scenes;

fn page(bytes: &[u8]) -> Value {
    serde_json::from_slice(bytes).unwrap()
}

#[test]
fn the_built_in_themes_are_listed() {
    let listing = run(&["themes"]).done().text();
    assert_eq!(
        listing.lines().filter_map(|line| line.split(' ').next()).collect::<Vec<_>>(),
        ["paper", "mono", "slides", "infomod"]
    );
}

#[test]
fn mono_has_only_greys() {
    for (name, scene) in scenes::of_each_kind() {
        let drawn = page(
            &Folder::with(scene).run(&["scene.toml", "--theme", "mono", "--format", "json", "-o", "-"]).done().out,
        );
        let colours = list(&drawn["items"]).iter().flat_map(|item| [&item["fill"], &item["stroke"]["colour"]]);
        for colour in colours.filter_map(Value::as_str) {
            assert!(colour[1..3] == colour[3..5] && colour[3..5] == colour[5..7], "{name}: {colour}");
        }
    }
}

#[test]
fn a_style_overrides_a_theme_which_overrides_its_parent() {
    let folder = Folder::new();
    folder.write("paper/scene.toml", format!("theme = '../look/own.toml'\nstyle.base.width = 3\n{CARK}"));
    folder.write("look/own.toml", "extends = 'house.toml'\n[style.base]\nstroke = 'teal'\nwidth = 5");
    folder.write("look/house.toml", "extends = 'slides'\n[style.base]\nstroke = 'red'\nopacity = 0.5");
    let drawn = page(&folder.run(&["paper/scene.toml", "--format", "json", "-o", "-"]).done().out);
    let base = list(&drawn["items"]).iter().find(|item| item["data"]["base"] == true).unwrap();
    assert_eq!((base["stroke"]["colour"].as_str(), base["stroke"]["width"].as_f64()), (Some("#008080"), Some(3.0)));
    assert_eq!(base["opacity"], 0.5);
    assert_ne!(drawn["background"], "#ffffff");
}

#[test]
fn a_theme_sets_the_least_stroke_and_text() {
    let scene = format!("min-stroke = 0.8\nmin-text = 10\n{CARK}depth = 5");
    assert!(items(&scene, "path").iter().filter_map(|item| item["stroke"]["width"].as_f64()).all(|width| width >= 0.8));
    let sizes: Vec<f64> = items(&scene, "text").iter().map(|item| item["size"].as_f64().unwrap()).collect();
    assert!(!sizes.is_empty() && sizes.iter().all(|size| *size >= 10.0));
}

#[test]
fn sizes_are_physical() {
    for width in ["84mm", "174mm"] {
        let scene =
            format!("width = '{width}'\nstyle.label.size = 9\n[plane]\npoints = {{ at = [0, 1], label = 'here' }}");
        assert!(items(&scene, "label").iter().all(|label| label["size"] == 9));
        assert!(texts(&scene).contains(&"here".into()));
    }
}

#[test]
fn a_users_font_is_used_and_a_broken_one_is_refused() {
    let folder = Folder::with(format!("font = 'own.ttf'\n{CARK}annotate = {{ at = 'I', label = 'base' }}"));
    folder.write("own.ttf", std::fs::read(project("themes/fonts/KaTeX_Main-Bold.ttf")).unwrap());
    assert!(folder.run(&["scene.toml", "-o", "-"]).done().text().contains("Main-Bold"));
    folder.write("own.ttf", "no font");
    folder.run(&["scene.toml"]).refused(&["scene.toml:1:", "font"]);
}

#[test]
fn a_legend_can_be_turned_off() {
    assert!(texts("[sunburst]\ndepth = 3").contains(&"parabolic".into()));
    assert!(!items("[sunburst]\ncolour-by = 'trace'", "legend").is_empty());
    assert!(items("legend = false\n[sunburst]\ncolour-by = 'trace'", "legend").is_empty());
}

#[test]
fn panels_are_lettered_in_a_grid() {
    let panel = "[[panel]]\ncaption = 'a çark'\ncark = { word = 'LS' }\n";
    let captions = items(&format!("columns = 2\n{}", panel.repeat(3)), "caption");
    assert_eq!(
        captions.iter().map(|item| &item["text"]).collect::<Vec<_>>(),
        ["(a) a çark", "(b) a çark", "(c) a çark"]
    );
    let baseline = |index: usize| captions[index]["origin"][1].as_f64().unwrap();
    assert!(baseline(0) == baseline(1) && baseline(2) > baseline(0));
}

#[test]
fn a_caption_breaks_before_its_last_clause_and_only_if_it_must() {
    let panel =
        "[[panel]]\ncaption = 'A sunburst of two levels, which has eighteen cells, in four rings'\nsunburst.depth = 2";
    let lines = |width: &str| texts(&format!("width = '{width}'\n{panel}"));
    assert!(lines("84mm").contains(&"in four rings".into()));
    assert!(lines("119mm").iter().any(|line| line.ends_with(", in four rings")));
}

#[test]
fn margins_are_tight_and_even() {
    for scene in
        ["[sunburst]", CARK, "[plane]\nmodel = 'D'\ndepth = 4", "[flip]\nedges = 'L'\ndepth = 4\nstages = 'row'"]
    {
        let image = image::load_from_memory(&render(&format!("width = '84mm'\n{scene}"), "png")).unwrap().to_luma8();
        let ink = || image.enumerate_pixels().filter(|(.., pixel)| pixel[0] < 250);
        let sides = ink().map(|(x, y, _)| [x, y, image.width() - 1 - x, image.height() - 1 - y]);
        let margins = sides.reduce(|least, own| std::array::from_fn(|side| least[side].min(own[side]))).unwrap();
        assert!(
            margins.iter().all(|&pixels| (1.5..4.0).contains(&(f64::from(pixels) * 72.0 / 600.0))),
            "{scene}: {margins:?}"
        );
    }
}

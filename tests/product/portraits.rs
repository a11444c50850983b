//! Portraits of modular functions: their pixels in every view, and their files in every format.

use base64::Engine;
use image::RgbImage;
use infomod_render::canvas::{Canvas, Options};
use serde_json::Value;

use crate::harness::{Folder, draw, items, list, render};
use crate::raster::{distance, png};

const DISC: &str = "width = '6cm'\n[plane]\nmodel = 'D'\nfunction = 'E4'\nresolution = 100\nlayers = 'domain'\n";

fn images(scene: &str) -> Vec<RgbImage> {
    let page: Value = serde_json::from_slice(&render(&format!("width = '3in'\n{scene}"), "json")).unwrap();
    let decode = |image: &Value| base64::engine::general_purpose::STANDARD.decode(image["png"].as_str().unwrap());
    list(&page["images"]).iter().map(|own| image::load_from_memory(&decode(own).unwrap()).unwrap().to_rgb8()).collect()
}

fn portrait(keys: &str) -> RgbImage {
    images(&format!("[plane]\nticks = false\nresolution = 100\n{keys}")).remove(0)
}

/// The colour at some shares of the width and the height, from the top left.
fn at(image: &RgbImage, [x, y]: [f64; 2]) -> [u8; 3] {
    image.get_pixel((x * f64::from(image.width())) as u32, (y * f64::from(image.height())) as u32).0
}

fn is_near(first: [u8; 3], second: [u8; 3], slack: u8) -> bool {
    first.into_iter().zip(second).all(|(a, b)| a.abs_diff(b) <= slack)
}

#[test]
fn a_pixel_has_the_colour_of_its_argument_in_every_view() {
    // Red, green, blue and black stand for the arguments 0, π/2, π and 3π/2. High up, j is about 1/q.
    let of = |keys: &str| {
        let scene =
            format!("phase = ['red', 'lime', 'blue', 'black']\n[plane]\nfunction = 'j'\ncontours = false\n{keys}");
        images(&scene).remove(0)
    };
    for heights in ["true", "logarithmic", "inverse"] {
        let image = of(&format!("window = {{ x = [0, 1], y = [2, 3] }}\nheights = '{heights}'"));
        for (x, colour) in [(0.25, [0, 0, 0]), (0.5, [0, 0, 255]), (0.75, [0, 255, 0])] {
            assert!(is_near(at(&image, [x, 0.3]), colour, 6), "{heights}: {:?} at {x}", at(&image, [x, 0.3]));
        }
    }
    // The turn takes ∞ to the top, and then x grows to the right.
    let disc = of("model = 'D'\ncentre = '1/2+3i'\nturn = 90");
    assert!(is_near(at(&disc, [0.5, 0.5]), [0, 0, 255], 16));
    assert!(is_near(at(&disc, [0.5 + 0.25 / 12.0, 0.5]), [0, 255, 0], 24));
}

#[test]
fn a_far_or_deep_window_is_as_sharp_as_a_plain_one() {
    let plain = portrait("function = 'j'\nwindow = { x = [0, 1], y = [0, 1] }");
    let far = portrait("function = 'j'\nwindow = { x = ['10^40', '10^40+1'], y = [0, 1] }");
    let scaled =
        portrait("function = 'j(1000000000000000000000z)'\nwindow = { x = [7, '7+1/10^21'], y = [0, '1/10^21'] }");
    assert!(distance(&plain, &far).0 < 0.01 && distance(&plain, &scaled).0 < 0.01);
    // Near the cusp 0, E4 is z^-4, which is positive on the imaginary axis and negative on the diagonals.
    let cusp =
        portrait("function = 'E4'\ncontours = false\nwindow = { x = ['-1/10^50', '1/10^50'], y = [0, '2/10^50'] }");
    assert!(is_near(at(&cusp, [0.5, 0.2]), at(&plain_j(), [0.0, 0.0]), 6));
    assert!(is_near(at(&cusp, [0.9, 0.6]), at(&plain_j(), [0.5, 0.0]), 6));
}

fn plain_j() -> RgbImage {
    portrait("function = 'j'\ncontours = false\nwindow = { x = [0, 1], y = [2, 3] }")
}

#[test]
fn what_swings_too_fast_is_one_grey() {
    for window in ["x = ['-1/500', '1/500'], y = [0, '1/500']", "x = [0, 100000], y = [0, 50000]"] {
        let image = portrait(&format!("function = 'j'\nwindow = {{ {window} }}"));
        assert!(image.pixels().all(|pixel| pixel == image.get_pixel(0, 0)), "{window}");
    }
}

#[test]
fn an_inset_has_a_portrait_of_its_own_and_no_layer_is_drawn_by_default() {
    let scene = "[plane]\nfunction = 'lambda'\nresolution = 40\ninsets = [{ x = [0, 0.25], y = [0, 0.25] }]";
    assert_eq!(images(scene).len(), 2);
    assert!(items(scene, "farey").is_empty());
}

#[test]
fn layers_and_domains_have_no_fill_but_an_entry_keeps_its_own() {
    let page = "[style.coset]\nfill = 'gold'\n[plane]\nfunction = 'j'\nresolution = 10\ngroup = 'Gamma0(2)'";
    let scene =
        format!("{page}\nlayers = ['ford', 'dedekind']\ncircles = {{ centre = 'i', radius = 0.3, fill = 'gold' }}");
    let fills = |role: &str| Vec::from_iter(items(&scene, role).iter().map(|item| item["fill"].is_string()));
    assert_eq!((fills("tile"), fills("fill")), (vec![false; 3], vec![true]));
    assert!(fills("ford").contains(&false) && ![fills("ford"), fills("dedekind")].concat().contains(&true));
}

#[test]
fn the_bytes_do_not_depend_on_the_threads_and_tikz_is_refused() {
    let folder = Folder::with(DISC);
    let with = |threads: &str| {
        let mut command =
            folder.command(env!("CARGO_BIN_EXE_infomod-render"), &["scene.toml", "-o", "own.png", "--dpi", "150"]);
        assert!(command.env("RAYON_NUM_THREADS", threads).status().unwrap().success());
        folder.read("own.png")
    };
    assert_eq!(with("1"), with("5"));
    let svg = String::from_utf8(render(DISC, "svg")).unwrap();
    assert_eq!((svg.matches("<image ").count(), svg.matches("<clipPath ").count()), (1, 1));
    folder.run(&["scene.toml", "-o", "own.tikz"]).refused(&["TikZ can't hold", "as PDF"]);
    assert!(!folder.names("").contains(&"own.tikz".into()));
}

#[test]
#[ignore = "needs poppler, librsvg, Ghostscript and qpdf"]
fn other_programs_see_the_same_portrait() {
    let folder = Folder::with(DISC.replace("layers = 'domain'", "points = { at = 'i' }"));
    for name in ["own.png", "own.pdf", "own.svg", "own.eps"] {
        folder.run(&["scene.toml", "-o", name, "--dpi", "300"]).done();
    }
    folder.outside("qpdf", &["--check", "own.pdf"]).done();
    folder.outside("pdftoppm", &["-r", "300", "-png", "-singlefile", "own.pdf", "pdf"]).done();
    folder.outside("rsvg-convert", &["-d", "300", "-p", "300", "-o", "svg.png", "own.svg"]).done();
    let device = ["-q", "-dSAFER", "-dEPSCrop", "-r300", "-sDEVICE=png16m", "-o", "eps.png", "own.eps"];
    folder.outside("gs", &device).done();
    let own = png(&folder, "own.png");
    for name in ["pdf.png", "svg.png", "eps.png"] {
        let other = png(&folder, name);
        for [x, y] in [[260, 250], [450, 330], [330, 470], [420, 420], [40, 40]] {
            assert!(is_near(own.get_pixel(x, y).0, other.get_pixel(x, y).0, 30), "{name} at {x}, {y}");
        }
    }
}

#[test]
fn a_renderer_that_knows_no_images_gets_a_warning() {
    let scene: infomod_render::Scene = DISC.parse().unwrap();
    let figure = scene.draw(infomod_render::Detail::Plain).unwrap();
    struct Old;
    impl infomod_render::canvas::Renderer for Old {
        fn render(&self, _: &Canvas, _: &Options, _: &mut dyn std::io::Write) -> std::io::Result<()> {
            Ok(())
        }
    }
    assert!(scene.warnings(&figure, &Old)[0].message().contains("portrait may be missing"));
    assert!(figure.canvas().shapes().all(|run| run.image.is_none() || !run.paint.is_visible()));
}

#[test]
fn what_is_wrong_with_a_formula_is_shown_at_its_place() {
    let with = |keys: &str| draw(format!("[plane]\n{keys}"));
    for (formula, column, cause) in [
        ("j + lamda", 17, "did you mean `lambda`"),
        ("j(z+1)", 15, "positive rational multiple"),
        ("j(0z)", 15, "positive rational multiple"),
        ("eta^0.5", 17, "must be an integer"),
        ("j^99999", 15, "past the limit"),
        ("E4 ? 2", 16, "this is `?`"),
        ("j/0", 15, "divides by 0"),
    ] {
        with(&format!("function = '{formula}'")).refused(&[&format!(":2:{column}"), cause]);
    }
    with("function = '(j'").refused(&["expected `)`"]);
    with("function = 'j(2z'").refused(&["not closed"]);
    with("function = 'E2'").refused(&["and the functions j, lambda"]);
    with("function = '1728'").refused(&["no function"]);
    with("contours = false").refused(&["without a `function`"]);
    with("function = 'j'\nspacing = 'even'").refused(&["even spacing"]);
    with("function = 'j'\nresolution = 10000").refused(&["100,000,000 pixels", "lower `resolution`"]);
    with("function = 'E4^3-E6^2'\nresolution = 30\nwindow = { x = [0, 5], y = [5, 9] }").done().said(&["cancels"]);
}

//! The renderers agree with each other and with themselves.

use crate::harness::{CARK, Folder, render};
use crate::raster::{self, DPI, FLAT, assert_alike, assert_flat_disc, through_resvg};
use crate::scenes;

const FORMATS: [&str; 7] = ["svg", "pdf", "png", "eps", "tikz", "html", "json"];

fn both(scene: &str) -> (image::RgbImage, image::RgbImage) {
    let folder = Folder::with(scene);
    folder.run(&["scene.toml", "-o", "a.svg", "-o", "a.png", "--dpi", DPI]).done();
    (through_resvg(&folder.read("a.svg")), raster::png(&folder, "a.png"))
}

#[test]
fn the_svg_through_resvg_is_the_png() {
    for (name, scene) in scenes::of_each_kind() {
        let (svg, png) = both(&scene);
        assert_alike(&svg, &png, &name);
    }
}

#[test]
fn the_comparison_sees_one_changed_label() {
    let labelled = |label| both(&format!("{CARK}annotate = {{ at = 'I', label = '{label}' }}")).1;
    assert!(raster::distance(&labelled("17"), &labelled("71")).1 > raster::TOLERANCE);
}

#[test]
fn cells_have_no_seams() {
    let (svg, png) = both(FLAT);
    assert_flat_disc(&svg);
    assert_flat_disc(&png);
}

#[test]
fn cells_smaller_than_a_pixel_add_their_true_colour() {
    let folder = Folder::with(
        "legend = false\nstyle.border.stroke = 'none'\n[sunburst]\ndepth = 13\ncolour-by = 'trace'\nlabels = 'none'",
    );
    let mean = |dpi: &str| {
        folder.run(&["scene.toml", "-o", "a.png", "--dpi", dpi]).done();
        let image = raster::png(&folder, "a.png");
        image.iter().map(|&value| f64::from(value)).sum::<f64>() / image.len() as f64
    };
    let (coarse, fine) = (mean("63.5"), mean("762"));
    assert!((coarse - fine).abs() < 1.0, "{coarse} and {fine}");
}

#[test]
fn the_bytes_depend_on_neither_the_run_nor_the_threads() {
    let deep = ("deep".into(), "[sunburst]\ndepth = 11".into());
    for (name, scene) in scenes::of_each_kind().into_iter().chain([deep]) {
        let folder = Folder::with(scene);
        let [one, three] = ["1", "3"].map(|threads| {
            let files = FORMATS.map(|format| format!("-o{threads}.{format}"));
            let arguments = ["scene.toml", "--dpi", "100", "--threads", threads].into_iter();
            folder.run(&arguments.chain(files.iter().map(String::as_str)).collect::<Vec<_>>()).done();
            FORMATS.map(|format| folder.read(&format!("{threads}.{format}")))
        });
        assert!(one == three, "{name}");
    }
}

#[test]
fn a_png_has_its_size_its_resolution_and_its_transparency() {
    let folder = Folder::with(format!("width = '2in'\nheight = '1in'\nbackground = 'none'\n{CARK}"));
    folder.run(&["scene.toml", "-o", "a.png", "--dpi", "254"]).done();
    let bytes = folder.read("a.png");
    let image = image::load_from_memory(&bytes).unwrap().to_rgba8();
    assert_eq!((image.dimensions(), image.get_pixel(0, 0)[3]), ((508, 254), 0));
    let per_metre = [b"pHYs", &10_000_u32.to_be_bytes()[..]].concat();
    assert!(bytes.windows(8).any(|window| window == per_metre));
}

#[test]
fn users_text_stays_text() {
    let text = r"<script>alert(1)</script> ]]> ) \ & --> %";
    let scene = format!("title = '{text}'\n{CARK}depth = 1\nannotate = {{ at = 'I', label = '{text}' }}");
    let [svg, html, tikz, json] =
        ["svg", "html", "tikz", "json"].map(|format| String::from_utf8(render(&scene, format)).unwrap());
    through_resvg(svg.as_bytes());
    assert!(svg.contains("&lt;script&gt;") && !svg.contains("<script") && !html.contains("<script>alert"));
    assert!(tikz.contains(r"\textbackslash") && tikz.contains(r"\&") && tikz.contains(r"\%"));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()["title"], text);
}

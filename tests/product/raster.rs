//! Pictures as pixels, and how far two of them are apart.

use image::{RgbImage, imageops};
use resvg::tiny_skia::{Color, Pixmap, Transform};

use crate::harness::Folder;

pub const DPI: &str = "288";
/// Pixels to the point, at that resolution.
const SCALE: u32 = 4;
/// The most that the same picture differs by in one square, from one reader to another.
pub const TOLERANCE: u8 = 32;

pub fn png(folder: &Folder, name: &str) -> RgbImage {
    image::load_from_memory(&folder.read(name)).unwrap().to_rgb8()
}

pub fn through_resvg(svg: &[u8]) -> RgbImage {
    let tree =
        usvg::Tree::from_data(svg, &usvg::Options { dpi: 72.0, ..Default::default() }, &Default::default()).unwrap();
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * SCALE as f32).round() as u32);
    let mut pixmap = Pixmap::new(width, height).unwrap();
    pixmap.fill(Color::WHITE);
    resvg::render(&tree, Transform::from_scale(SCALE as f32, SCALE as f32), &mut pixmap.as_mut());
    RgbImage::from_raw(
        width,
        height,
        pixmap.data().chunks(4).flat_map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect(),
    )
    .unwrap()
}

/// The mean and the greatest difference, of 255, between squares two points wide. One missing digit shows in the second.
pub fn distance(first: &RgbImage, second: &RgbImage) -> (f64, u8) {
    assert!(first.width().abs_diff(second.width()) <= 1 && first.height().abs_diff(second.height()) <= 1);
    let side = 2 * SCALE;
    let [columns, rows] = [first.width(), first.height()].map(|length| (length - 1) / side);
    let coarse =
        |image| imageops::thumbnail(&*imageops::crop_imm(image, 0, 0, columns * side, rows * side), columns, rows);
    let gaps: Vec<u8> =
        coarse(first).iter().zip(coarse(second).iter()).map(|(first, second)| first.abs_diff(*second)).collect();
    (gaps.iter().map(|&gap| f64::from(gap)).sum::<f64>() / gaps.len() as f64, *gaps.iter().max().unwrap())
}

#[track_caller]
pub fn assert_alike(first: &RgbImage, second: &RgbImage, what: &str) {
    let (mean, greatest) = distance(first, second);
    assert!(mean < 1.5 && greatest <= TOLERANCE, "{what}: mean {mean:.2}, greatest {greatest}");
}

/// Twelve levels of cells in one colour, without borders.
pub const FLAT: &str = "[style]\ncell.fill = '#204060'\nborder.stroke = 'none'\n\
                        [sunburst]\ndepth = 12\ncolour-by = 'none'\nlabels = 'none'";

#[track_caller]
pub fn assert_flat_disc(image: &RgbImage) {
    let half = f64::from(image.width()) / 2.0;
    let inside =
        image.enumerate_pixels().filter(|(x, y, _)| (f64::from(*x) - half).hypot(f64::from(*y) - half) < 0.97 * half);
    let gaps = inside
        .flat_map(|(.., pixel)| pixel.0.into_iter().zip([0x20, 0x40, 0x60]).map(|(own, flat)| own.abs_diff(flat)));
    assert!(gaps.max().unwrap() <= 2);
}

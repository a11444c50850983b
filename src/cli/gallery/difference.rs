//! A stale picture, its new version and their difference, side by side.

use std::path::PathBuf;
use std::sync::OnceLock;

use image::imageops::{self, FilterType};
use image::{ImageFormat, Rgba, RgbaImage};
use resvg::tiny_skia::{Color, Pixmap, Transform};

/// The most pixels on either side of each of the three pictures.
const SIDE: f32 = 900.0;
const GAP: u32 = 16;
const WHITE: Rgba<u8> = Rgba([255; 4]);

/// The folder for these pictures, made when the first is drawn.
pub struct Differences {
    chosen: Option<PathBuf>,
    temporary: OnceLock<Option<PathBuf>>,
}

impl Differences {
    pub fn new(chosen: Option<PathBuf>) -> Self {
        Self { chosen, temporary: OnceLock::new() }
    }

    /// Draws the difference of two SVG or PNG files, and returns the words that say where it is.
    pub fn draw(&self, file: &str, old: &[u8], new: &[u8]) -> String {
        let Some(new) = raster(file, new) else { return String::new() };
        let old = raster(file, old).unwrap_or_else(|| RgbaImage::from_pixel(new.width(), new.height(), WHITE));
        let temporary = || Some(tempfile::Builder::new().prefix("infomod-differences-").tempdir().ok()?.keep());
        let Some(folder) = self.chosen.as_ref().or_else(|| self.temporary.get_or_init(temporary).as_ref()) else {
            return "; there is no temporary folder for the difference".into();
        };
        let (path, mut bytes) = (folder.join(format!("{file}.diff.png")), std::io::Cursor::new(Vec::new()));
        let encoded = triptych(&old, &new).write_to(&mut bytes, ImageFormat::Png).map_err(|error| error.to_string());
        match encoded.and_then(|()| super::save(&path, bytes.get_ref()).map_err(|error| error.message().to_owned())) {
            Ok(()) => format!("\n  old, new and difference: {}", path.display()),
            Err(cause) => format!("\n  the difference was not drawn: {cause}"),
        }
    }
}

/// A file's picture on white, scaled to fit.
fn raster(file: &str, bytes: &[u8]) -> Option<RgbaImage> {
    if file.ends_with(".svg") {
        let tree = usvg::Tree::from_data(bytes, &usvg::Options::default(), &usvg::Resolvers::default()).ok()?;
        let scale = SIDE / tree.size().width().max(tree.size().height());
        let size = tree.size().to_int_size().scale_by(scale)?;
        let mut pixmap = Pixmap::new(size.width(), size.height())?;
        pixmap.fill(Color::WHITE);
        resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
        return RgbaImage::from_raw(size.width(), size.height(), pixmap.take());
    }
    let picture =
        image::load_from_memory_with_format(bytes, ImageFormat::Png).ok().filter(|_| file.ends_with(".png"))?;
    let picture = picture.resize(SIDE as u32, SIDE as u32, FilterType::Triangle).into_rgba8();
    let mut page = RgbaImage::from_pixel(picture.width(), picture.height(), WHITE);
    imageops::overlay(&mut page, &picture, 0, 0);
    Some(page)
}

/// The third picture is the new one, faded, and red wherever the two differ.
fn triptych(old: &RgbaImage, new: &RgbaImage) -> RgbaImage {
    let (width, height) = (old.width().max(new.width()), old.height().max(new.height()));
    let difference = RgbaImage::from_fn(width, height, |x, y| {
        let [old, new] = [old, new].map(|picture| picture.get_pixel_checked(x, y).unwrap_or(&WHITE).0);
        let grey = 255 - (255 - new[1]) / 5;
        if old.iter().zip(new).any(|(old, new)| old.abs_diff(new) > 4) {
            Rgba([220, 0, 30, 255])
        } else {
            Rgba([grey, grey, grey, 255])
        }
    });
    let mut all = RgbaImage::from_pixel(3 * width + 2 * GAP, height, Rgba([128, 128, 128, 255]));
    for (column, picture) in (0..).zip([old, new, &difference]) {
        imageops::overlay(&mut all, picture, i64::from(column * (width + GAP)), 0);
    }
    all
}

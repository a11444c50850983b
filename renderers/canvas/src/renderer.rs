//! The trait that every output format implements.

use std::io::{self, Write};

use crate::Canvas;

/// Settings that belong to the output, not to the figure.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Pixels to the inch, for raster formats. The default is 600.
    pub dpi: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self { dpi: 600.0 }
    }
}

impl Options {
    /// The same options at another resolution.
    #[must_use]
    pub fn with_dpi(mut self, dpi: f64) -> Self {
        self.dpi = dpi;
        self
    }
}

/// Writes a canvas in one file format. The same canvas must give the same bytes.
pub trait Renderer: Send + Sync {
    /// Writes the file's bytes.
    fn render(&self, canvas: &Canvas, options: &Options, out: &mut dyn Write) -> io::Result<()>;

    /// Whether paths should carry their [`Data`](crate::Data), which takes time to compute.
    fn needs_data(&self) -> bool {
        false
    }

    /// Whether it writes all the steps of a figure, and heeds each item's [`Steps`](crate::Steps). If not, it gets the last.
    fn shows_steps(&self) -> bool {
        false
    }

    /// Whether it paints the [`image`](crate::Shapes::image) of a run. If not, the user is warned of one.
    fn paints_images(&self) -> bool {
        false
    }

    /// Its options, unless the user gives others.
    fn options(&self) -> Options {
        Options::default()
    }

    /// What the user should know about this canvas in this format.
    fn warnings(&self, _canvas: &Canvas) -> Vec<String> {
        Vec::new()
    }
}

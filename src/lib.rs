//! Figures of the modular group from short TOML scenes, and exact arithmetic of binary quadratic forms.
//!
//! A [`Scene`] is drawn onto a [`canvas`], which a renderer from the [`Registry`] writes as a file.
//! The mathematics is in [`arithmetic`].
//!
//! ```
//! use infomod_render::Scene;
//!
//! let scene: Scene = "[sunburst]\ndepth = 4".parse()?;
//! assert!(scene.render("svg")?.starts_with(b"<svg"));
//! # Ok::<(), infomod_render::Error>(())
//! ```

pub mod arithmetic;
mod document;
mod error;
mod figures;
mod geometry;
mod limits;
mod modular;
mod output;
mod place;
mod registry;
mod scene;
mod sheet;
mod source;
mod text;
mod theme;

// These two serve the command and the bindings alone, and are no part of the stable interface.
#[cfg(feature = "explorer-engine")]
#[doc(hidden)]
pub mod explorer;
#[doc(hidden)]
pub mod queries;

pub use error::{Diagnostic, Error, Result, Severity};
pub use infomod_canvas as canvas;
pub use output::Draft;
pub use registry::Registry;
pub use scene::{Figure, Loader, Scene, kinds, scene_text, schema, starter, themes};
pub use sheet::Detail;

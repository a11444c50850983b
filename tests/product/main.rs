//! The product from outside: the public library and the real binary.
//!
//! Tests that need other programs are ignored by default, and `.ci/run` runs them.

mod axes;
mod cases;
mod clarity;
mod cosets;
mod dessins;
mod domains;
mod draw;
mod entries;
mod errors;
mod explained;
#[cfg(feature = "explorer")]
mod explorer;
mod factoring;
mod figure_data;
mod files;
mod flips;
mod folding;
mod font_files;
mod fractions;
mod gallery;
mod harness;
mod imports;
mod insets;
mod jimm;
mod journeys;
mod key_tables;
mod labels;
mod latex;
mod lattices;
mod laws;
mod layers;
mod layout;
mod lenient;
mod limits;
mod losses;
mod manual;
mod marks;
mod mutation;
mod named;
mod notation;
mod orbits;
mod overlay;
mod pari;
mod paths;
mod pictures;
mod plane;
#[cfg(unix)]
mod plugins;
mod portraits;
mod queries;
mod raster;
mod reach;
mod read_back;
mod readers;
mod released;
mod ribbons;
mod scenes;
mod schema;
#[cfg(unix)]
mod shells;
mod steps;
mod strips;
mod subgroups;
mod subjects;
mod sunbursts;
mod talks;
mod themes;
mod trees;
mod vectors;
mod watch;

//! A renderer as a Rust type: it counts a figure's paths by role.
//!
//! `cargo run --example inventory -- gallery/cark.toml`

use std::collections::BTreeMap;
use std::io::{self, Write};

use infomod_render::canvas::{Canvas, Options, Renderer};
use infomod_render::{Detail, Registry, Scene};

struct Inventory;

impl Renderer for Inventory {
    fn render(&self, canvas: &Canvas, _: &Options, out: &mut dyn Write) -> io::Result<()> {
        let mut counts = BTreeMap::<&str, usize>::new();
        for shapes in canvas.shapes() {
            *counts.entry(shapes.role).or_default() += shapes.len();
        }
        counts.iter().try_for_each(|(role, count)| writeln!(out, "{count:7} {role}"))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a scene file")?;
    let renderer = Registry::default().with("inventory", Inventory).find("inventory")?;
    let figure = Scene::load(path)?.draw(Detail::needed_by(&*renderer))?;
    Ok(renderer.render(figure.canvas(), &Options::default(), &mut io::stdout())?)
}

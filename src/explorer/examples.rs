//! The gallery's scenes, which are part of the binary.

use serde_json::{Value, json};
use toml::de::DeTable;

macro_rules! gallery {
    ($($name:literal)+) => { &[$(($name, include_str!(concat!("../../gallery/", $name, ".toml")))),+] };
}

const SCENES: &[(&str, &str)] = gallery! {
    "cark" "cark-annulus" "cark-far" "cark-flip" "cark-forms" "cark-long" "cark-mono" "cark-reduction"
    "cark-reductions" "cark-represent" "cark-slides" "cark-spines" "cark-types" "classes" "classes-definite" "contour"
    "convergents" "convergents-ford" "convergents-spread" "cutting-sequence" "dedekind" "dessin-beauville"
    "dessin-dodecahedron" "dessin-honeycomb" "dessin-infinite" "dessin-klein" "dessin-noncongruence" "dessin-torus"
    "domain-cosets" "domain-disc" "domain-elliptic" "domain-gamma-two" "domain-insets" "domain-own" "domain-polygon"
    "domain-textbook" "domain-tiles" "elliptic-points" "farey-depth" "farey-fractions" "farey-round" "farey-tree"
    "farey-tree-disc" "flip-far" "flip-graph" "flip-intervals" "flip-map" "flip-mono" "flip-move" "ford"
    "ford-denominators" "fricke" "gamma-two" "geodesic" "geodesic-folded" "geodesic-on-curve" "geodesics-all"
    "geodesics-disc" "geodesics-half-plane" "hecke" "heegner" "horoballs" "horocycle-folded" "jimm-bird" "jimm-cark"
    "jimm-graph" "jimm-line" "lattice" "orbit" "portrait-delta" "portrait-j" "portrait-newform"
    "reduction" "strip" "strip-root" "sunburst" "sunburst-classes"
    "sunburst-farey" "sunburst-infomod" "sunburst-mono" "sunburst-trace" "talk-flips" "talk-point" "talk-reduction"
    "tile-sides" "tiling" "tiling-disc"
    "topograph-conway" "topograph-reduction" "topograph-represent" "topograph-river" "topograph-rows" "topographs"
    "tree-calkin-wilf" "tree-markov" "tree-stern-brocot"
};

pub fn all() -> Value {
    let example = |(name, scene): &(&str, &str)| {
        let table = DeTable::parse(scene).ok();
        let text = |key: &str| table.as_ref()?.get_ref().get(key)?.get_ref().as_str();
        json!({"name": name, "title": text("title"), "subject": text("subject"), "scene": scene})
    };
    SCENES.iter().map(example).collect()
}

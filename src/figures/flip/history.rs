//! Which flip removes each edge, and which adds it. Flip k removes the edge eₖ, and adds e′ₖ.

use std::collections::BTreeMap;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, Tessellation, edge};
use crate::error::Result;

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub removed: Edge,
    pub added: Edge,
    /// The earlier flip that added the edge which this one removes.
    pub earlier: Option<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct History {
    pub steps: Vec<Step>,
    /// The Farey edges that are flipped, and the edges that they have become, each with the index of its flip.
    pub edges: [BTreeMap<Edge, usize>; 2],
    pub result: Tessellation,
}

impl History {
    pub fn new() -> Self {
        Self { steps: Vec::new(), edges: Default::default(), result: Tessellation::farey() }
    }

    pub fn flip(&mut self, ends: &Edge) -> Result<()> {
        let (removed, apexes, index) = (edge(ends.clone()), self.result.apexes(ends), self.steps.len());
        self.result.flip(ends)?;
        let (added, [first, last]) = (apexes.map_or_else(|| removed.clone(), edge), &mut self.edges);
        let earlier = last.remove(&removed);
        first.extend(earlier.is_none().then(|| (removed.clone(), index)));
        last.insert(added.clone(), index);
        self.steps.push(Step { removed, added, earlier });
        Ok(())
    }

    /// The corners of the polygons in which flips take place, even where a later one undoes an earlier.
    pub fn polygons(&self) -> Vec<Vec<Cusp>> {
        Tessellation { removed: self.edges[0].keys().cloned().collect(), ..Tessellation::farey() }.polygons()
    }

    /// The name of the edge that a flip removes, or of the one that it adds. A lone flip needs no number.
    pub fn name(&self, index: usize, is_added: bool) -> String {
        let prime = if is_added { "'" } else { "" };
        if self.steps.len() == 1 { format!("e{prime}") } else { format!("e{prime}_{{{}}}", index + 1) }
    }
}

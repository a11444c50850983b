//! The edges of a dessin: the cosets of the core, and as much of the Farey branches as is drawn.

use crate::arithmetic::runs::Run;
use crate::arithmetic::{Matrix, Subgroup};
use crate::error::Result;
use crate::figures::ribbon::Net;
use crate::limits;

pub(super) struct Graph<'a> {
    group: &'a Subgroup,
    pub net: Net,
    /// An element of each edge's coset.
    pub elements: Vec<Matrix>,
}

fn check(edges: usize, help: &str) -> Result<()> {
    limits::DESSIN.check(edges, || "the size of this dessin").map_err(|error| error.with_help(help))
}

impl<'a> Graph<'a> {
    pub fn core(group: &'a Subgroup) -> Result<Self> {
        let cosets = group.cosets();
        check(cosets.len(), "`[plane]` draws the domains of larger groups")?;
        let all = || 0..cosets.len();
        let net = Net {
            round: all().map(|coset| cosets.round(coset)).collect(),
            across: all().map(|coset| cosets.across(coset)).collect(),
            levels: Vec::new(),
        };
        Ok(Self { group, net, elements: group.elements().to_vec() })
    }

    /// An edge's coset, if the group numbers it.
    pub fn coset(&self, edge: usize) -> Option<usize> {
        (edge < self.group.cosets().len()).then_some(edge)
    }

    /// The other edge at an edge's ○. If there is none yet, it is added with its ●.
    fn cross(&mut self, edge: usize) -> Result<usize> {
        let first = self.net.len();
        if self.net.across[edge].is_none() {
            check(first + 3, "draw less of the branches, with a smaller `depth`")?;
            let element = &self.elements[edge] * &Matrix::half_turn();
            self.elements.extend((0..3).map(|thirds| &element * &Matrix::third_turns(thirds)));
            self.net.round.extend([first + 1, first + 2, first]);
            self.net.across.extend([Some(edge), None, None]);
        }
        Ok(*self.net.across[edge].get_or_insert(first))
    }

    /// An element's edge, with the branches grown as far as that.
    pub fn reach(&mut self, element: &Matrix) -> Result<usize> {
        let edge = self.group.kept_coset(element)?.map_or_else(|| self.walk(element), Ok)?;
        self.cross(edge).map(|_| edge)
    }

    fn walk(&mut self, element: &Matrix) -> Result<usize> {
        let word = element.word();
        limits::WALK
            .check(word.length().try_into().unwrap_or(usize::MAX), || "this element's way through the cosets")?;
        let mut edge = if word.starts_with_s { self.cross(0)? } else { 0 };
        for turn in word.runs.iter().flat_map(Run::turns) {
            edge = self.cross((0..=turn as usize).fold(edge, |edge, _| self.net.round[edge]))?;
        }
        if word.open { self.cross(edge) } else { Ok(edge) }
    }

    /// For each edge, whether only a Farey branch lies beyond its ○.
    fn leads_out(&self) -> Vec<bool> {
        let net = &self.net;
        let mut leads_out = Vec::from_iter(net.across.iter().map(Option::is_none));
        let mut pending = Vec::from_iter((0..net.len()).filter(|&edge| leads_out[edge]));
        while let Some(edge) = pending.pop() {
            if let [inward] = Vec::from_iter(net.star(edge).filter(|&own| !leads_out[own]))[..] {
                pending.extend(net.across[inward].inspect(|&outward| leads_out[outward] = true));
            }
        }
        leads_out
    }

    /// Draws every branch so many ● deep, and gives each edge its level.
    pub fn grow(&mut self, depth: usize) -> Result<()> {
        let leads_out = self.leads_out();
        let is_in_core = |edge: usize| self.net.star(edge).filter(|&own| leads_out[own]).count() < 2;
        let stems = (0..self.net.len()).filter(|&edge| leads_out[edge] && is_in_core(edge));
        let (mut pending, mut levels) = (Vec::from_iter(stems.map(|stem| (stem, 1))), Vec::new());
        while let Some((stem, level)) = pending.pop() {
            levels.push((stem, level));
            if level <= depth || self.net.across[stem].is_some() {
                let arrival = self.cross(stem)?;
                levels.push((arrival, level));
                pending.extend(self.net.star(arrival).skip(1).map(|next| (next, level + 1)));
            }
        }
        self.net.levels = vec![0; self.net.len()];
        levels.into_iter().for_each(|(edge, level)| self.net.levels[edge] = level);
        Ok(())
    }
}

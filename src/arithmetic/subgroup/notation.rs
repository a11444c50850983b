//! Reads a subgroup: families, generators or permutations, joined by `&`.

use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;

use super::Subgroup;
use super::cosets::{Cosets, Signed};
use super::families::Family;
use super::folding::fold;
use super::permutation::Permutation;
use crate::arithmetic::notation::{parse_matrix, parse_whole};
use crate::error::{Error, Result, brief};
use crate::limits;
use crate::source::{Place, plain};

const HELP: &str = "write `Gamma0(11)`, `GammaH(33,[2])`, `<T^2, [[1,0],[2,1]]>` or `S=(1,2)(3,4); L=(1,2,3)`";

impl FromStr for Subgroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_group(text).map_err(|error| error.at(&Place::whole("input", text)))
    }
}

pub(crate) fn parse_group(text: &str) -> Result<Subgroup> {
    let text: String = text.chars().map(plain).collect();
    let parts: Vec<&str> = text.split(['&', '∩']).map(str::trim).collect();
    limits::INTERSECTED.check(parts.len(), || "the length of this intersection")?;
    // One group of permutations keeps the numbers of its cosets.
    if parts.len() == 1 && text.contains('=') {
        return Subgroup::new(permutations(&text)?, false);
    }
    let mut meet = part(parts[0])?;
    for text in &parts[1..] {
        meet = meet.meet(&part(text)?)?;
    }
    Subgroup::new(meet.projective()?, !text.contains(['=', '<', '⟨']))
}

fn part(text: &str) -> Result<Signed> {
    if let Some(rest) = text.strip_prefix(['<', '⟨']) {
        let list =
            rest.strip_suffix(['>', '⟩']).ok_or_else(|| Error::new("this `<` is never closed").with_help(HELP))?;
        return Ok(fold(&entries(list).into_iter().map(parse_matrix).collect::<Result<Vec<_>>>()?)?.into());
    }
    if text.contains('=') { Ok(permutations(text)?.into()) } else { family(text) }
}

/// The parts of a list, which are parted by the commas outside all brackets.
fn entries(list: &str) -> Vec<&str> {
    let mut depth = 0_i64;
    let parts = |next: char| {
        depth += i64::from("([{".contains(next)) - i64::from(")]}".contains(next));
        next == ',' && depth == 0
    };
    list.split(parts).map(str::trim).filter(|entry| !entry.is_empty()).collect()
}

fn family(text: &str) -> Result<Signed> {
    let unknown = || Error::new(format!("`{}` is not a group", brief(text))).with_help(HELP);
    let (name, arguments) = text.strip_suffix(')').and_then(|rest| rest.split_once('(')).ok_or_else(unknown)?;
    let name = name.to_lowercase().replace(['_', ' ', '{', '}', '\\'], "");
    let mark = name.strip_prefix("gamma").or(name.strip_prefix('γ')).ok_or_else(unknown)?;
    let arguments = entries(arguments);
    let level = level(arguments.first().ok_or_else(unknown)?)?;
    let family = match (mark, &arguments[1..]) {
        ("", []) => Family::Principal,
        ("0" | "₀", []) => Family::Lower(None),
        ("1" | "₁", []) => Family::Lower(Some(Vec::new())),
        ("^0" | "⁰", []) => Family::Upper(None),
        ("^1" | "¹", []) => Family::Upper(Some(Vec::new())),
        ("h" | "ₕ", [units]) => {
            let units = entries(units.trim_start_matches('[').trim_end_matches(']'));
            limits::MOVES.check(units.len(), || "the number of generators of H")?;
            let unit = |text: &str| Ok(i64::try_from(parse_whole(text)?.mod_floor(&level.into())).unwrap_or(0));
            Family::Lower(Some(units.into_iter().map(unit).collect::<Result<_>>()?))
        }
        _ => return Err(unknown()),
    };
    family.cosets(level)
}

/// The index is at least the level.
fn level(text: &str) -> Result<i64> {
    let level = parse_whole(text)?;
    if level < BigInt::from(1) {
        return Err(Error::new(format!("a level must be at least 1, not {}", brief(level))));
    }
    let level = usize::try_from(level).unwrap_or(usize::MAX);
    limits::INDEX.check(level, || "the index of this group").map(|()| level as i64)
}

fn permutations(text: &str) -> Result<Cosets> {
    let mut given: [Option<Vec<Vec<usize>>>; 3] = Default::default();
    let mut rest = text.trim();
    while let Some((name, after)) = rest.split_once('=') {
        let name = name.trim_matches([';', ',', ' ', '\n', '\t']);
        let slot = ["S", "L", "T"].iter().position(|known| known.eq_ignore_ascii_case(name));
        let slot =
            slot.ok_or_else(|| Error::new(format!("`{}` is none of S, L and T", brief(name))).with_help(HELP))?;
        let end = after.find(char::is_alphabetic).unwrap_or(after.len());
        if given[slot].replace(cycles(&after[..end])?).is_some() {
            return Err(Error::new(format!("{name} is given twice")));
        }
        rest = &after[end..];
    }
    if !rest.is_empty() {
        return Err(Error::new(format!("`{}` is not a permutation", brief(rest))).with_help(HELP));
    }
    let count = given.iter().flatten().flatten().flatten().max().copied().unwrap_or(1);
    limits::INDEX.check(count, || "the index of this group")?;
    let [s, l, t] = given.map(|cycles| cycles.map(|cycles| permutation(&cycles, count)).transpose());
    Cosets::permuted_by([s?, l?, t?])
}

fn cycles(text: &str) -> Result<Vec<Vec<usize>>> {
    let fault = |part: &str| {
        Error::new(format!("`{}` is not a cycle", brief(part.trim())))
            .with_help("write cycles of numbers from 1, as in `(1,2)(3,4)`")
    };
    let cycle = |part: &str| {
        let inside =
            part.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).ok_or_else(|| fault(part))?;
        let numbers = inside.split([',', ' ']).filter(|number| !number.is_empty());
        numbers.map(|number| number.trim().parse().ok().filter(|point| *point > 0).ok_or_else(|| fault(part))).collect()
    };
    text.trim_end_matches([';', ',', ' ', '\n', '\t']).split_inclusive(')').map(cycle).collect()
}

fn permutation(cycles: &[Vec<usize>], count: usize) -> Result<Permutation> {
    let mut images = vec![None; count];
    for (from, to) in cycles.iter().flat_map(|cycle| cycle.iter().zip(cycle.iter().cycle().skip(1))) {
        if images[from - 1].replace(*to as u32 - 1).is_some() {
            return Err(
                Error::new(format!("{from} stands twice in one permutation")).with_help("its cycles must be disjoint")
            );
        }
    }
    Ok(Permutation(images.into_iter().zip(0..).map(|(image, point)| image.unwrap_or(point)).collect()))
}

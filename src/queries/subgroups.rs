//! The queries about subgroups.

use rayon::prelude::*;
use serde_json::{Value, json};

use super::answer::{Answer, Field};
use crate::arithmetic::{BigInt, CuspClass, Element, FareySymbol, Matrix, Pairing, Subgroup};
use crate::{Error, Result};

/// People are shown this many entries of a list.
const FEW: usize = 24;

/// A list, of which people see the first lines.
fn list<T: Sync>(
    entries: &[T],
    json: impl Fn(&T) -> Value + Sync + Send,
    line: impl Fn(&T) -> String,
) -> Field<'static> {
    let mut lines: Vec<String> = entries.iter().take(FEW).map(line).collect();
    lines.extend((entries.len() > FEW).then(|| format!("… {} in all; --json has every one", entries.len())));
    Field::new(
        Value::Array(entries.par_iter().map(json).collect()),
        if lines.is_empty() { "none".into() } else { lines.join("\n") },
    )
}

fn counts(counts: impl IntoIterator<Item = usize>) -> Vec<String> {
    counts.into_iter().map(|count| count.to_string()).collect()
}

pub fn subgroup(group: &Subgroup) -> Answer<'static> {
    let cusp = |class: &CuspClass| json!({"cusp": class.cusp.to_string(), "width": class.width.to_string()});
    let (word, [two, three]) = (|element: &Matrix| element.word().to_string(), group.elliptic());
    let mut answer = Answer::default()
        .with("index", group.index().map_or_else(|| Field::new(Value::Null, "infinite".into()), Field::text))
        .with("genus", group.genus().map(Field::text))
        .with("cusps", list(&group.cusps(), cusp, |class| format!("{}, of width {}", class.cusp, class.width)))
        .with("elliptic", Field::new(json!(counts([two, three])), format!("{two} of order 2, {three} of order 3")))
        .with("level", group.level())
        .with("congruence", group.is_congruence())
        .with("normal", group.is_normal())
        .with("generators", list(group.generators(), Matrix::to_json, Matrix::to_string))
        .with("cosets", group.representatives().map(|elements| list(elements, |element| word(element).into(), word)))
        .with("permutations", group.permutations().map(Field::text))
        .with("farey_symbol", symbol(group.farey_symbol()));
    answer.is_summary = true;
    answer
}

fn symbol(FareySymbol { fractions, pairings, .. }: &FareySymbol) -> Field<'static> {
    let name = |pairing: &Pairing| match pairing {
        Pairing::Even => "even".into(),
        Pairing::Odd => "odd".into(),
        Pairing::Free(number) => number.to_string(),
        _ => "open".into(),
    };
    let (fractions, pairings) =
        (Vec::from_iter(fractions.iter().map(ToString::to_string)), Vec::from_iter(pairings.iter().map(name)));
    let ends = fractions.iter().map(String::as_str).chain(["inf"]);
    let sides: String = pairings.iter().zip(ends).map(|(pairing, end)| format!(" [{pairing}] {end}")).collect();
    Field::new(json!({"fractions": fractions, "pairings": pairings}), format!("-inf{sides}"))
}

pub fn contains(group: &Subgroup, element: &str) -> Result<Answer<'static>> {
    let matrix = element.parse::<Element>()?.matrix()?;
    let matrix =
        matrix.ok_or_else(|| Error::new("this form stands for no element, since only the identity fixes it"))?;
    let word = group.word(&matrix)?;
    let answer = Answer::default().with("contains", word.is_some());
    Ok(answer
        .with("coset", group.coset(&matrix)?.map(|coset| Field::text(coset + 1)))
        .with("word", word.map(Field::text)))
}

pub fn cusp(group: &Subgroup, cusp: &str) -> Result<Answer<'static>> {
    let (class, matrix) = group.class_of(&cusp.parse()?)?;
    Ok(Answer::default()
        .with("cusp", Field::text(class.cusp))
        .with("width", Field::text(class.width))
        .with("matrix", &matrix))
}

pub fn subgroups(index: &BigInt) -> Result<Answer<'static>> {
    let index = usize::try_from(index.max(&BigInt::ZERO)).unwrap_or(usize::MAX);
    let (mut count, mut classes, mut lines) = (0, Vec::new(), Vec::new());
    for (group, conjugates) in Subgroup::classes(index)? {
        let mut widths = Vec::from_iter(group.cusps().iter().map(|class| class.width));
        widths.sort_by(|a, b| b.cmp(a));
        let (name, genus) = (group.permutations().unwrap_or_default(), group.genus().unwrap_or(0));
        let (widths, elliptic, is_congruence) = (counts(widths), counts(group.elliptic()), group.is_congruence());
        let kind = if is_congruence { "congruence" } else { "not congruence" };
        lines.push(format!(
            "{name}\n  genus {genus}, widths {}, elliptic {}, {kind}, conjugates {conjugates}",
            widths.join(" "),
            elliptic.join(" ")
        ));
        classes.push(json!({
            "group": name, "conjugates": conjugates.to_string(), "genus": genus.to_string(),
            "widths": widths, "elliptic": elliptic, "congruence": is_congruence,
        }));
        count += conjugates;
    }
    Ok(Answer::default()
        .with("count", Field::text(count))
        .with("classes", Field::new(classes.into(), lines.join("\n"))))
}

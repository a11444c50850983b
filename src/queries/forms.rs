//! The short queries about one form or two.

use serde_json::Value;

use super::answer::{Answer, Field};
use crate::Result;
use crate::arithmetic::{BigInt, Cycle, Form, Reduction, Solutions};

pub fn evaluate(form: &Form, x: BigInt, y: BigInt) -> Answer<'static> {
    Answer::default().with("value", form.evaluate(x, y))
}

pub fn reduce(reduction: &Reduction) -> Answer<'_> {
    let matrix = reduction.matrix();
    let answer = Answer::default().with("form", reduction.form()).with("matrix", &matrix).with("word", matrix.word());
    answer.with("steps", Field::few_forms(reduction.steps()))
}

pub fn spine(cycle: &Cycle, is_reduced_only: bool, is_zagier: bool) -> Result<Answer<'_>> {
    let mut answer = Answer::default();
    if !is_reduced_only {
        answer = answer.with("forms", Field::forms(cycle.spine()?));
    }
    let reduced = if is_zagier { Field::forms(cycle.zagier()?) } else { Field::forms(cycle.forms()) };
    Ok(answer.with("reduced", reduced).with("signature", Field::Numbers(cycle.signature())))
}

pub fn equivalent(first: &Form, second: &Form) -> Result<Answer<'static>> {
    let proof = first.equivalence(second)?;
    let answer = Answer::default().with("equivalent", proof.is_some()).with("matrix", proof.as_ref());
    Ok(answer.with("word", proof.map(|matrix| matrix.word())))
}

pub fn compose(first: &Form, second: &Form) -> Result<Answer<'static>> {
    Ok(Answer::default().with("form", &first.compose(second)?))
}

pub fn solve(solutions: &Solutions, count: Option<usize>) -> Result<Answer<'static>> {
    let pairs = match count {
        Some(count) => solutions.first(count)?,
        None => solutions.orbits()?.to_vec(),
    };
    let pairs: Vec<[String; 2]> = pairs.iter().map(|pair| pair.each_ref().map(BigInt::to_string)).collect();
    let lines: Vec<String> = pairs.iter().map(|[x, y]| format!("({x},{y})")).collect();
    let field = Field::new(
        pairs.into_iter().map(|pair| Value::from(pair.to_vec())).collect(),
        match (count, lines.is_empty()) {
            (Some(0), _) => "none asked for".into(),
            (_, true) => "none".into(),
            (_, false) => lines.join("\n"),
        },
    );
    Ok(Answer::default().with("solutions", field).with("automorph", solutions.automorph()))
}

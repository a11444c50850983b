//! Everything that is known about an element and its form.

use num_integer::Integer;
use serde_json::{Value, json};

use super::answer::{Answer, Field};
use crate::arithmetic::{BigInt, ContinuedFraction, Cycle, Element, Form, FormKind, Matrix, Method, Surd};

/// Where a spine is too long to walk, what needs it is left out and `omitted` says so.
pub fn info(element: &Element) -> Answer<'static> {
    let form = element.form().ok();
    let form = form.as_ref();
    let indefinite = form.filter(|form| form.kind() == FormKind::Indefinite);
    let (cycle, too_long) = match indefinite.map(Form::cycle).transpose() {
        Ok(cycle) => (cycle, None),
        Err(error) => (None, Some(error)),
    };
    let automorph = cycle.as_ref().map(Cycle::automorph);
    let matrix = match element {
        Element::Form(_) if indefinite.is_some() => automorph.clone(),
        _ => element.matrix().ok().flatten(),
    };
    let (cycle, no_cycle) = (cycle.as_ref(), form.filter(|_| indefinite.is_none()));
    let ambiguous = cycle.map(Cycle::is_ambiguous).or_else(|| no_cycle?.is_ambiguous().ok());
    let reciprocal = cycle.map(Cycle::is_reciprocal).or_else(|| no_cycle?.is_reciprocal().ok());
    let fraction = cycle.and_then(|cycle| cycle.continued_fraction().ok());
    let fraction = fraction.or_else(|| no_cycle?.continued_fraction().ok()?);
    let word = matrix.as_ref().map(Matrix::word);
    let length = matrix
        .as_ref()
        .and_then(Matrix::geodesic_length)
        .map(|length| Field::new(length.into(), format!("{length:.6}")));
    let kind = matrix.as_ref().map(Matrix::kind).map(Field::text).or(indefinite.map(|_| Field::text("hyperbolic")));
    let mut answer = Answer::default()
        .with("word", word.clone())
        .with("word_length", word.map(|word| word.length()))
        .with("matrix", matrix.as_ref())
        .with("trace", matrix.as_ref().map(Matrix::trace))
        .with("type", kind)
        .with("geodesic_length", length)
        .with("form", form)
        .with("kind", form.map(Form::kind).map(Field::text))
        .with("gram", form.map(gram))
        .with("discriminant", form.map(Form::discriminant))
        .with("primitive", form.map(Form::is_primitive))
        .with("spinal", indefinite.map(Form::is_spinal))
        .with("reduced", form.map(reduced))
        .with("automorph", automorph.as_ref())
        .with("pell", indefinite.zip(automorph.as_ref()).map(|(form, automorph)| pell(form, unit(form, automorph))))
        .with(
            "negative_pell",
            indefinite.zip(cycle.and_then(Cycle::negative_pell)).map(|(form, unit)| pell(form, unit)),
        )
        .with("signature", cycle.map(Cycle::signature).map(Field::Numbers))
        .with("spine_edges", cycle.map(Cycle::spine_edges))
        .with("ambiguous", ambiguous)
        .with("reciprocal", reciprocal)
        .with("fixed_points", form.map(Form::fixed_points).filter(|points| !points.is_empty()).map(fixed_points))
        .with("continued_fraction", fraction.map(continued_fraction));
    if let Some(error) = too_long {
        let what =
            "the automorph and its word, the Pell solution, the signature, the symmetries and the continued fraction";
        answer = answer.with("omitted", Field::omitted(what, &error));
    }
    answer.is_summary = true;
    answer
}

fn gram(form: &Form) -> Field<'static> {
    let [a, b, c] = form.coefficients();
    let half = if b.is_even() { (b / 2_u8).to_string() } else { format!("{b}/2") };
    Field::new(json!([[a.to_string(), half], [half, c.to_string()]]), format!("[[{a},{half}],[{half},{c}]]"))
}

fn reduced(form: &Form) -> Field<'static> {
    let senses = [("gauss", Method::Gauss), ("lagrange", Method::Lagrange), ("zagier", Method::Zagier)];
    let said = |(_, method): &(_, Method)| {
        Some(format!("{method}: {}", if form.is_reduced_by(*method)? { "yes" } else { "no" }))
    };
    let json = senses.iter().map(|(name, method)| (*name, form.is_reduced_by(*method))).collect();
    Field::new(json, senses.iter().filter_map(said).collect::<Vec<_>>().join(", "))
}

fn unit(form: &Form, automorph: &Matrix) -> [BigInt; 2] {
    [automorph.trace(), automorph.rows()[1][0] / form.primitive_part().coefficients()[0]]
}

fn pell(form: &Form, unit: [BigInt; 2]) -> Field<'static> {
    let [t, u] = unit.map(|number| number.to_string());
    let scope = if form.is_primitive() { "" } else { ", for the primitive part" };
    Field::new(json!([t, u]), format!("t = {t}, u = {u}{scope}"))
}

fn fixed_points(points: Vec<Surd>) -> Field<'static> {
    let (mut json, mut lines) = (Vec::new(), Vec::new());
    for point in points {
        let (re, im) = point.to_complex();
        json.push(json!({"exact": point.to_string(), "re": re, "im": im}));
        lines.push(match im {
            _ if !(re.abs() < 1e15 && im < 1e15 && point.to_string().contains(['/', 's'])) => point.to_string(),
            0.0 => format!("{point} ≈ {re:.6}"),
            _ => format!("{point} ≈ {re:.6} + {im:.6}i"),
        });
    }
    Field::new(json.into(), lines.join("\n"))
}

fn continued_fraction(fraction: ContinuedFraction) -> Field<'static> {
    let [head, period] =
        [&fraction.head, &fraction.period].map(|terms| terms.iter().map(BigInt::to_string).collect::<Vec<_>>());
    Field::new(json!({"head": Value::from(head), "period": Value::from(period)}), fraction.to_string())
}

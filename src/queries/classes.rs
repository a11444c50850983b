//! The classes of a discriminant, and their group.

use super::answer::{Answer, Field};
use crate::arithmetic::{BigInt, Classes};

pub fn classes(classes: &Classes) -> Answer<'_> {
    let structure = classes.structure().map(|orders| {
        let factors: Vec<String> = orders.iter().map(|order| format!("Z/{order}")).collect();
        Field::new(
            orders.iter().map(usize::to_string).collect(),
            if factors.is_empty() { "trivial".into() } else { factors.join(" x ") },
        )
    });
    Answer::default()
        .with("narrow_class_number", BigInt::from(classes.iter().len()))
        .with("class_number", classes.class_number().map(BigInt::from))
        .with("structure", structure)
        .with("classes", Field::forms(classes.iter()))
        .with("orders", classes.orders().map(|orders| Field::Counts(Box::new(orders))))
        .with("generators", classes.generators().map(|forms| Field::forms(forms.into_iter())))
        .with("genera", classes.genera().map(Field::lists))
}

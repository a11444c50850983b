//! Laws of the arithmetic, on seeded random input.

use infomod_render::arithmetic::{BigInt, Classes, Form, FormKind, Matrix, MatrixKind, Method};
use num_integer::Integer;
use proptest::prelude::*;

use crate::harness::{seeded, word};

pub fn words(letters: usize) -> impl Strategy<Value = String> {
    let letter = prop::sample::select(&["S", "L", "L^2", "T", "LS", "L^2S", "T^-3", "(LS)^5"][..]);
    prop::collection::vec(letter, 1..letters).prop_map(|letters| letters.join(" "))
}

fn elements() -> impl Strategy<Value = Matrix> {
    words(40).prop_map(|text| word(&text))
}

pub fn forms(size: i64) -> impl Strategy<Value = Form> {
    let coefficients = [-size..=size, -size..=size, -size..=size].prop_filter("the zero form", |all| *all != [0; 3]);
    coefficients.prop_map(|[a, b, c]| Form::new(a, b, c))
}

pub fn indefinite(size: i64) -> impl Strategy<Value = Form> {
    forms(size).prop_filter("indefinite", |form| form.kind() == FormKind::Indefinite)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_printed_word_reads_back_as_its_element(element in elements()) {
        prop_assert_eq!(word(&element.word().to_string()), element);
    }

    #[test]
    fn acting_twice_is_acting_by_the_product(form in forms(50), first in elements(), second in elements()) {
        prop_assert_eq!(form.act(&first).act(&second), form.act(&(&first * &second)));
    }

    #[test]
    fn conjugating_an_element_acts_on_its_form(element in elements(), by in elements()) {
        prop_assume!(element.kind() == MatrixKind::Hyperbolic);
        let conjugate = &(&by.inverse() * &element) * &by;
        prop_assert_eq!(conjugate.form(), element.form().map(|form| form.act(&by)));
        prop_assert_eq!(element.inverse().form(), element.form().map(|form| -&form));
    }

    #[test]
    fn a_reduction_stops_at_its_first_reduced_form(seed in forms(12), by in elements()) {
        let form = seed.act(&by);
        for method in [Method::Gauss, Method::Cark, Method::Lagrange, Method::Zagier] {
            let Some(was_reduced) = form.is_reduced_by(method) else { continue };
            let reduction = form.reduce_by(method).unwrap();
            prop_assert_eq!(&form.act(&reduction.matrix()), reduction.form());
            prop_assert_eq!(reduction.form().is_reduced_by(method), Some(true));
            prop_assert_eq!(was_reduced, *reduction.form() == form);
            let reduced = reduction.steps().filter(|step| step.is_reduced_by(method) == Some(true));
            prop_assert_eq!(reduced.count(), usize::from(!was_reduced));
        }
    }

    #[test]
    fn a_moved_form_is_equivalent_by_a_path_no_longer(form in forms(30), by in elements()) {
        let moved = form.act(&by);
        let proof = form.equivalence(&moved).unwrap().unwrap();
        prop_assert_eq!(&form.act(&proof), &moved);
        prop_assert!(proof.word().length() <= by.word().length());
        prop_assert_eq!(form.representative().unwrap(), moved.representative().unwrap());
    }

    #[test]
    fn the_spine_is_the_class_with_ac_negative(form in indefinite(25)) {
        let cycle = form.cycle().unwrap();
        let spine: Vec<Form> = cycle.spine().unwrap().collect();
        prop_assert!(spine.iter().all(|edge| edge.is_spinal() && edge.discriminant() == form.discriminant()));
        prop_assert_eq!(BigInt::from(spine.len()), 2 * cycle.signature().iter().sum::<BigInt>());
        prop_assert_eq!(spine.iter().filter(|edge| edge.is_reduced()).count(), cycle.signature().len());
        prop_assert_eq!(&form.act(&cycle.automorph()), &form);
        prop_assert_eq!(cycle.automorph().form(), Some(form.primitive_part()));
    }

    #[test]
    fn symmetries_are_equivalences(form in indefinite(25)) {
        let [a, b, c] = form.coefficients().map(Clone::clone);
        prop_assert_eq!(form.is_ambiguous().unwrap(), form.is_equivalent(&Form::new(a, -b, c)).unwrap());
        prop_assert_eq!(form.is_reciprocal().unwrap(), form.is_equivalent(&-&form).unwrap());
    }

    #[test]
    fn the_first_solutions_are_those_that_trying_finds(form in forms(7), x in -5..=5, y in -5..=5) {
        const RADIUS: i64 = 12;
        let n = form.evaluate(x, y);
        let square = (-RADIUS..=RADIUS).flat_map(|x| (-RADIUS..=RADIUS).map(move |y| (x, y)));
        let mut tried: Vec<_> =
            square.filter(|&(x, y)| x * x + y * y <= RADIUS * RADIUS && form.evaluate(x, y) == n).collect();
        tried.sort_by_key(|&(x, y)| (x * x + y * y, -x, -y));
        let coprime: Vec<_> = tried.iter().copied().filter(|(x, y)| x.gcd(y) == 1).collect();
        for (solutions, tried) in [(form.solve(n.clone()), tried), (form.solve_primitive(n.clone()), coprime)] {
            let expected: Vec<[BigInt; 2]> = tried.iter().map(|&(x, y)| [x.into(), y.into()]).collect();
            prop_assert_eq!(solutions.unwrap().first(tried.len()).unwrap(), expected);
        }
    }

    #[test]
    fn composition_makes_the_classes_a_group(discriminant in -4000..4000_i64, picks: [prop::sample::Index; 3]) {
        let discriminant = 4 * (discriminant / 2) + discriminant.rem_euclid(2);
        prop_assume!(discriminant < 0 || discriminant.isqrt().pow(2) != discriminant);
        let classes = Classes::of(discriminant).unwrap();
        let [f, g, h] = picks.map(|pick| pick.get(classes.forms()));
        let times = |first: &Form, second: &Form| first.compose(second).unwrap();
        prop_assert!(classes.forms().contains(&times(f, g)));
        prop_assert_eq!(times(f, g), times(g, f));
        prop_assert_eq!(times(&times(f, g), h), times(f, &times(g, h)));
        let [a, b, c] = f.coefficients().map(Clone::clone);
        prop_assert_eq!(&times(&times(f, &Form::new(a, -b, c)), g), g);
        prop_assert_eq!(classes.structure().unwrap().iter().product::<usize>(), classes.forms().len());
    }
}

//! Large numbers in `solve` and `classes`, and what a class group and a cycle say beyond their lists.

use std::collections::{BTreeSet, HashSet};

use infomod_render::arithmetic::{BigInt, Classes, Form, Method, Target};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::harness::{form, forms, integer, is_thorough, list, query, run, seeded};
use crate::laws::indefinite;

/// Primes that are 1 modulo 4, of 20, 40 and 50 digits.
const PRIMES: [&str; 3] = ["(10^19+97)", "(10^39+37)", "(10^49+9)"];

/// The solutions of x² + y² = N, each checked.
fn squares(n: &str) -> Vec<[BigInt; 2]> {
    let answer = query(&["solve", "1,0,1", n]);
    let pairs = Vec::from_iter(list(&answer["solutions"]).iter().map(|pair| [integer(&pair[0]), integer(&pair[1])]));
    let n = infomod_render::arithmetic::parse_integer(n).unwrap();
    assert!(pairs.iter().all(|[x, y]| x * x + y * y == n));
    pairs
}

#[test]
fn the_seventh_fermat_number_is_a_sum_of_two_squares_in_four_ways() {
    let pairs = squares("2^128+1");
    assert!(pairs.len() == 4 && pairs.contains(&[BigInt::from(2).pow(64), 1.into()]));
}

#[test]
fn a_long_number_is_solved_if_its_hard_part_is_short_or_it_is_a_product() {
    let [short, middle, long] = PRIMES;
    assert_eq!(squares(&format!("{middle}*{long}")).len(), 4);
    assert_eq!(squares(&format!("{middle}^2*{long}")).len(), 6);
    // Adding 0 to a formula does not hide its factors, so these are written out.
    let written = |formula: String| infomod_render::arithmetic::parse_integer(&formula).unwrap().to_string();
    assert_eq!(squares(&written("2^300*1000000009*(10^99+289)".into())).len(), 4);
    assert_eq!(squares(&written(format!("2^300*{short}*(2^64+13)"))).len(), 4);
    if is_thorough() {
        run(&["solve", "1,0,1", &written(format!("{middle}*{long}"))]).refused(&["70 digits", "product", "not known"]);
    }
}

#[test]
fn factoring_reports_its_progress_and_can_be_stopped() {
    let target = Target::from(BigInt::from(2).pow(128) + 1);
    let mut shares = Vec::new();
    let watch = |share: f64| {
        shares.push(share);
        true
    };
    Form::new(1, 0, 1).solve_watched(&target, false, watch).unwrap();
    assert!(shares.len() > 1 && shares.iter().all(|share| (0.0..=1.0).contains(share)));
    assert!(Form::new(1, 0, 1).solve_watched(&target, false, |_| false).unwrap_err().message().contains("interrupted"));
}

#[test]
fn zero_needs_no_cycle() {
    assert_eq!(query(&["solve", "1,0,-(10^40+7)", "0"]), json!({"solutions": [["0", "0"]], "automorph": null}));
}

#[test]
fn a_discriminant_of_thirteen_digits_has_its_group() {
    let classes = Classes::of(-1_000_000_000_039_i64).unwrap();
    assert_eq!((classes.structure(), classes.iter().len()), (Some(&[1_113_261][..]), 1_113_261));
    run(&["classes", "-10^14"]).refused(&["14 digits"]);
}

#[test]
fn the_query_has_the_orders_the_generators_and_the_genera() {
    let answer = query(&["classes", "-56"]);
    assert_eq!((&answer["orders"], list(&answer["generators"]).len()), (&json!(["1", "2", "4", "4"]), 1));
    let genera = Vec::from_iter(list(&answer["genera"]).iter().map(forms));
    assert_eq!(genera, [[Form::new(1, 0, 14), Form::new(2, 0, 7)], [Form::new(3, -2, 5), Form::new(3, 2, 5)]]);
    assert_eq!(query(&["classes", "49"])["orders"], Value::Null);
}

#[test]
fn orders_generators_and_genera_agree_with_composition() {
    let rich = [-3299, -4027, -5460, -11_651, -16 * 1155, -243 * 27, 32_009, 4 * 1155, 9 * 25 * 229, 64 * 105];
    for discriminant in (-300..300).chain(rich) {
        let Some(classes) = Classes::of(discriminant).ok().filter(|own| own.structure().is_some()) else { continue };
        let (all, one) = (classes.forms(), &classes.forms()[0]);
        let powers = |own: &Form| {
            let rest = std::iter::successors(Some(own.clone()), |power| power.compose(own).ok());
            Vec::from_iter(rest.take_while(|power| power != one).chain([one.clone()]))
        };
        assert!(classes.orders().unwrap().eq(all.iter().map(|own| powers(own).len())), "{discriminant}");
        let mut spanned = BTreeSet::from([one.clone()]);
        for (generator, order) in classes.generators().unwrap().iter().zip(classes.structure().unwrap()) {
            let powers = powers(generator);
            assert_eq!(powers.len(), *order, "{discriminant}");
            spanned = spanned.iter().flat_map(|own| powers.iter().map(|power| own.compose(power).unwrap())).collect();
        }
        assert!(spanned.iter().eq(all), "{discriminant}");
        let squares = BTreeSet::from_iter(all.iter().map(|own| own.compose(own).unwrap()));
        let genera = Vec::from_iter(classes.genera().unwrap().into_iter().map(Vec::from_iter));
        assert_eq!((genera.len() * squares.len(), &genera[0][0]), (all.len(), one), "{discriminant}");
        for genus in genera {
            assert!(BTreeSet::from_iter(squares.iter().map(|own| own.compose(&genus[0]).unwrap())).iter().eq(&genus));
        }
    }
}

#[test]
fn zagiers_cycles_have_each_of_his_reduced_forms_once() {
    for discriminant in [5, 12, 28, 60, 229, 316] {
        let cycle = |class: Form| forms(&query(&["spine", &class.to_string(), "--zagier"])["reduced"]);
        let mut listed = Vec::from_iter(Classes::of(discriminant).unwrap().iter().flat_map(cycle));
        let pairs = (1..discriminant).flat_map(|a| (1..discriminant).map(move |c| (a, c)));
        let all = pairs.map(|(a, c): (i64, i64)| Form::new(a, (discriminant + 4 * a * c).isqrt(), c));
        let is_wanted = |form: &Form| {
            let [a, b, c] = form.coefficients();
            form.discriminant() == discriminant.into() && form.is_primitive() && *b > a + c
        };
        listed.sort();
        assert!(listed.iter().eq(&BTreeSet::from_iter(all.filter(is_wanted))), "{discriminant}");
    }
    assert_eq!(form(&query(&["spine", "1,0,-3", "--zagier"])["reduced"][0]), Form::new(1, 4, 1));
}

#[test]
fn info_names_a_unit_of_norm_minus_one() {
    let unit = |form: &str| query(&["info", form])["negative_pell"].clone();
    assert_eq!([unit("1,0,-61"), unit("2,2,-2")], [json!(["59436", "3805"]), json!(["1", "1"])]);
    assert_eq!([unit("1,0,-34"), unit("1,0,1")], [Value::Null, Value::Null]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn one_walk_says_what_the_separate_ones_do(form in indefinite(40)) {
        let (cycle, primitive) = (form.cycle().unwrap(), form.primitive_part());
        prop_assert_eq!((cycle.is_ambiguous(), cycle.is_reciprocal()), (form.is_ambiguous()?, form.is_reciprocal()?));
        let [a, b, c] = primitive.coefficients();
        prop_assert_eq!(cycle.negative_pell().is_some(), primitive.is_equivalent(&Form::new(-a, b.clone(), -c))?);
        if let Some([t, u]) = cycle.negative_pell() {
            prop_assert_eq!(&t * &t - primitive.discriminant() * &u * &u, (-4).into());
            prop_assert_eq!(&t * &t + 2, cycle.automorph().trace());
        }
        let zagier = HashSet::<Form>::from_iter(cycle.zagier()?);
        prop_assert_eq!(zagier.len(), cycle.zagier()?.len());
        prop_assert!(zagier.iter().all(|own| own.is_reduced_by(Method::Zagier) == Some(true)));
    }
}

//! The functions against PARI/GP, and against their laws.

use std::f64::consts::{PI, TAU};

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{One, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::elementary::{exp, ln};
use super::{Evaluator, Formula};
use crate::arithmetic::Rational;
use crate::arithmetic::float::{log, to_float};
use crate::arithmetic::notation::parse_rational;

fn near(formula: &Formula, anchor: &[Rational; 2], w: Complex64) -> Option<Complex64> {
    let mut points = [w];
    Evaluator::new(formula, anchor).logarithms(&mut points);
    Some(points[0]).filter(|own| !own.is_nan())
}

fn at(formula: &str, point: &[Rational; 2]) -> Option<Complex64> {
    near(&Formula::parse(formula).unwrap(), point, Complex64::I)
}

fn point(x: &str, y: &str) -> [Rational; 2] {
    [x, y].map(|part| parse_rational(part).unwrap())
}

#[track_caller]
fn assert_near(found: Complex64, wanted: Complex64, case: &str) {
    let turn = (found.im - wanted.im + PI).rem_euclid(TAU) - PI;
    assert!((found.re - wanted.re).abs() < 1e-6 && turn.abs() < 1e-6, "{case}: {found} for {wanted}");
}

#[test]
fn values_are_those_of_pari_from_any_anchor() {
    let lines = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/functions.jsonl")).unwrap();
    assert_eq!(lines.lines().count(), 80);
    for line in lines.lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let formula = Formula::parse(case["function"].as_str().unwrap()).unwrap();
        let [x, y] = point(case["z"][0].as_str().unwrap(), case["z"][1].as_str().unwrap());
        let wanted = Complex64::new(case["ln_abs"].as_f64().unwrap(), case["arg"].as_f64().unwrap());
        for anchor in [[x.clone(), y.clone()], point("0", "1"), point("-2/7", "1/10"), point("5/3", "3")] {
            let w = Complex64::new(to_float(&((&x - &anchor[0]) / &anchor[1])), to_float(&(&y / &anchor[1])));
            assert_near(near(&formula, &anchor, w).unwrap(), wanted, line);
        }
    }
}

/// The Dedekind sum s(d, c), by its reciprocity law.
fn dedekind(d: &BigInt, c: &BigInt) -> Rational {
    let d = num_integer::Integer::mod_floor(d, c);
    match d.is_zero() {
        true => Rational::zero(),
        false => Rational::new(&d * &d + c * c + 1 - 3 * c * &d, 12 * c * &d) - dedekind(c, &d),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(1704), failure_persistence: None, ..Default::default() })]

    #[test]
    fn exp_and_ln_are_those_of_libm(size in prop_oneof![-2.0..2.0, -300.0..300.0], angle in -PI..PI) {
        let z = Complex64::new(libm::cos(angle), libm::sin(angle)) * libm::exp(size);
        let logarithm = Complex64::new(size, angle);
        prop_assert!((exp(logarithm) - z).l1_norm() < (3e-15 + 3e-16 * size.abs()) * z.l1_norm());
        prop_assert!((ln(z) - logarithm).l1_norm() < 1e-10);
    }

    #[test]
    fn forms_transform_by_their_weights_under_matrices_of_any_size(
        shifts in prop::collection::vec(prop_oneof![-9..-1, 2..10], 1..60),
        parts in [-999..999, 50..2000],
    ) {
        let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1].map(BigInt::from);
        for shift in shifts.into_iter().map(BigInt::from) {
            (a, b, c, d) = (&shift * &a - c, shift * &b - d, a, b);
        }
        let [a, b, c, d] = if c < BigInt::ZERO { [-a, -b, -c, -d] } else { [a, b, c, d] }.map(Rational::from_integer);
        let [x, y] = parts.map(|part: i32| Rational::new(part.into(), 1009.into()));
        let (re, im) = (&c * &x + &d, &c * &y);
        let norm = &re * &re + &im * &im;
        let image = [((&a * &x + &b) * &re + &a * &y * &im) / &norm, &y / &norm];
        let angle = libm::atan2(1.0, to_float(&(&re / &im)));
        let factor = Complex64::new((log(norm.numer()) - log(norm.denom())) / 2.0, angle);
        let halves = (&a + &d) / (&c * Rational::from_integer(12.into())) - dedekind(d.numer(), c.numer());
        let halves = to_float(&Rational::new(halves.numer() % (2 * halves.denom()), halves.denom().clone()));
        let weights = [("j", 0.0), ("E4", 4.0), ("E6", 6.0), ("Delta", 12.0), ("eta", 0.5)];
        for (formula, weight) in weights {
            let root = Complex64::new(0.0, if formula == "eta" { PI * (halves - 0.25) } else { 0.0 });
            let wanted = at(formula, &[x.clone(), y.clone()]).unwrap() + factor * weight + root;
            assert_near(at(formula, &image).unwrap(), wanted, &format!("{formula} under {c} and {d}"));
        }
    }
}

#[test]
fn a_point_has_the_same_value_alone_and_among_many() {
    let (formula, anchor) = (Formula::parse("lambda - E6(3z)/j").unwrap(), point("0", "1"));
    let points = Vec::from_iter((1..300).map(|step| Complex64::new(f64::from(step) / 97.0, f64::from(step) / 200.0)));
    let mut together = points.clone();
    Evaluator::new(&formula, &anchor).logarithms(&mut together);
    assert_eq!(together, Vec::from_iter(points.iter().map(|w| near(&formula, &anchor, *w).unwrap())));
}

#[test]
fn identities_hold_and_a_sum_that_cancels_has_no_value() {
    let z = point("3/10", "7/10");
    for (left, right) in [
        ("(E4^3 - E6^2)/1728", "η(τ)**24"),
        ("256(1 - λ + λ^2)^3/(λ^2 (1-λ)^2)", "E₄^3 Δ^{-1}"),
        ("-j(3/2*z) + 2·j(3z/2) + 0", "j(1.5z)"),
        ("10^400*j - 10^400 j/2 + (j - j)", "5*10^399*j"),
    ] {
        assert_near(at(left, &z).unwrap(), at(right, &z).unwrap(), left);
    }
    assert_near(at("j", &[Rational::zero(), Rational::one()]).unwrap(), libm::log(1728.0).into(), "j(i)");
    assert_eq!([at("E4^3-E6^2", &point("0", "8")), at("eta^24-Delta", &z), at("1/(j-j)", &z)], [None; 3]);
}

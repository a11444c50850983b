//! Seeded random cases against PARI/GP, which checks each of our answers and names those that it doubts.

use std::fmt::Display;

use infomod_render::arithmetic::{BigInt, Classes, Form, FormKind, parse_integer};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::harness::{Folder, project, seeded, word};
use crate::laws::{forms, indefinite, words};

fn sample<T>(count: usize, strategy: impl Strategy<Value = T>) -> Vec<T> {
    let mut runner = TestRunner::new(seeded(1000));
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

fn vector(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(","))
}

fn qfb(form: &Form) -> String {
    format!("Qfb{form}")
}

/// The calls of functions in `pari.gp` that do not return 1.
fn doubted(calls: &[String]) -> Vec<&String> {
    let folder = Folder::new();
    folder.write(
        "calls.gp",
        calls.iter().map(|call| format!("print(iferr({call}, E, 0));\n")).collect::<String>() + "quit\n",
    );
    let checks = project("tests/product/pari.gp");
    let verdicts = folder.outside("gp", &["-q", "-f", "-s", "256M", checks.to_str().unwrap(), "calls.gp"]).text();
    assert_eq!(verdicts.lines().count(), calls.len(), "{verdicts}");
    calls.iter().zip(verdicts.lines()).filter(|(_, verdict)| *verdict != "1").map(|(call, _)| call).collect()
}

#[track_caller]
fn assert_agreed(calls: impl IntoIterator<Item = String>) {
    let calls: Vec<String> = calls.into_iter().collect();
    let doubted = doubted(&calls);
    assert!(doubted.is_empty(), "{} of {}: {:#?}", doubted.len(), calls.len(), &doubted[..doubted.len().min(5)]);
}

/// PARI has no negative definite forms, and none of square discriminant.
fn usual(size: i64) -> impl Strategy<Value = Form> {
    forms(size).prop_filter_map("usual", |form| {
        let is_definite = form.discriminant() < 0.into();
        let form = if is_definite && *form.coefficients()[0] < 0.into() { -&form } else { form };
        (is_definite || form.kind() == FormKind::Indefinite).then(|| form.primitive_part())
    })
}

#[test]
#[ignore = "needs gp"]
fn reductions() {
    assert_agreed(sample(1000, (usual(2000), words(60))).iter().map(|(form, by)| {
        let far = form.act(&word(by));
        format!("isreduction({}, {})", qfb(&far), qfb(far.reduce().form()))
    }));
}

#[test]
#[ignore = "needs gp"]
fn cycles_and_automorphs() {
    assert_agreed(sample(800, indefinite(300)).iter().map(Form::primitive_part).map(|form| {
        let cycle = form.cycle().unwrap();
        format!(
            "iscycle({}, {}, {})",
            qfb(&form),
            vector(cycle.forms().map(|form| qfb(&form))),
            cycle.automorph().trace()
        )
    }));
}

#[test]
#[ignore = "needs gp"]
fn solutions() {
    assert_agreed(sample(1000, (usual(20), -300..300, 1..300, 0..4)).iter().map(|(form, x, y, shift)| {
        let n: BigInt = form.evaluate(*x, *y) + shift / 3;
        let n = if n == 0.into() { 1.into() } else { n };
        let solutions = form.solve(n.clone()).unwrap();
        format!("issolved({}, {n}, {})", qfb(form), vector(solutions.orbits().unwrap().iter().map(vector)))
    }));
}

#[test]
#[ignore = "needs gp"]
fn class_groups() {
    assert_agreed(sample(500, usual(250)).into_iter().chain(sample(12, usual(16_000))).map(|form| {
        let classes = Classes::of(form.discriminant()).unwrap();
        let (narrow, wide) = (classes.forms().len(), classes.class_number().unwrap());
        format!("isgroup({}, {narrow}, {wide}, {})", form.discriminant(), vector(classes.structure().unwrap()))
    }));
}

#[test]
#[ignore = "needs gp"]
fn large_class_groups() {
    let discriminants = [-1_000_000_007, 1_000_000_009, -1_000_000_000_039, 999_999_999_997, -99_999_999_999_995_i64];
    assert_agreed(discriminants.into_iter().chain([99_999_999_999_997, -4 * 9_699_690 * 9_699]).flat_map(
        |discriminant| {
            let classes = Classes::of(discriminant).unwrap();
            let (narrow, wide, structure) =
                (classes.iter().len(), classes.class_number().unwrap(), classes.structure());
            let some = classes.iter().zip(classes.orders().unwrap()).step_by(narrow.div_ceil(20));
            let orders =
                some.filter(|_| discriminant < 0).map(|(form, order)| format!("hasorder({}, {order})", qfb(&form)));
            Vec::from_iter(
                orders.chain([format!("isgroup({discriminant}, {narrow}, {wide}, {})", vector(structure.unwrap()))]),
            )
        },
    ));
}

#[test]
#[ignore = "needs gp"]
fn genera_and_the_orders_of_generators() {
    assert_agreed(sample(400, usual(120)).iter().map(|form| {
        let (discriminant, classes) = (form.discriminant(), Classes::of(form.discriminant()).unwrap());
        let genera = vector(classes.genera().unwrap().into_iter().map(|genus| vector(genus.map(|own| qfb(&own)))));
        let generators = classes.generators().unwrap().into_iter().zip(classes.structure().unwrap());
        let orders = String::from_iter(generators.map(|(own, order)| format!("hasorder({}, {order}) && ", qfb(&own))));
        format!("{orders}(!isfundamental({discriminant}) || aregenera({genera}))")
    }));
}

#[test]
#[ignore = "needs gp"]
fn units_of_norm_minus_one_and_zagiers_cycles() {
    assert_agreed(sample(500, indefinite(40)).iter().map(Form::primitive_part).map(|form| {
        let cycle = form.cycle().unwrap();
        let (unit, zagier) =
            (cycle.negative_pell().into_iter().flatten(), cycle.zagier().unwrap().map(|own| qfb(&own)));
        format!(
            "isnegativepell({}, {}) && iszagier({}, {})",
            form.discriminant(),
            vector(unit),
            qfb(&form),
            vector(zagier)
        )
    }));
}

#[test]
#[ignore = "needs gp"]
fn solutions_for_long_numbers() {
    let halves = sample(12, (usual(9), any::<[u64; 4]>()));
    let values = halves.into_iter().map(|(form, [x, y, z, w])| {
        let value =
            form.evaluate(x >> 16, y >> 16) * (BigInt::from(z >> 24).pow(2) - form.discriminant() * (w >> 44).pow(2));
        (form, value)
    });
    let sixty = (Form::new(1, 0, 1), parse_integer("(10^29+481)*(10^30+57)").unwrap());
    assert_agreed(values.chain([sixty]).map(|(form, n)| {
        let solutions = form.solve(n.clone()).unwrap();
        format!("issolved({}, {n}, {})", qfb(&form), vector(solutions.orbits().unwrap().iter().map(vector)))
    }));
}

#[test]
#[ignore = "needs gp"]
fn compositions() {
    assert_agreed(sample(800, (usual(150), any::<prop::sample::Index>(), words(12))).iter().map(|(form, pick, by)| {
        let other = pick.get(Classes::of(form.discriminant()).unwrap().forms()).act(&word(by));
        format!("isproduct({}, {}, {})", qfb(form), qfb(&other), qfb(&form.compose(&other).unwrap()))
    }));
}

#[test]
#[ignore = "needs gp"]
fn wrong_answers_are_doubted() {
    let wrong = [
        "isreduction(Qfb(1,0,-3), Qfb(-1,2,2))",
        "iscycle(Qfb(1,1,-1), [Qfb(1,1,-1)], 3)",
        "issolved(Qfb(1,0,1), 5, [[2,1]])",
        "isgroup(60, 4, 2, [4])",
        "hasorder(Qfb(2,0,7), 4)",
        "aregenera([[Qfb(1,0,14), Qfb(3,2,5)], [Qfb(2,0,7), Qfb(3,-2,5)]])",
        "isnegativepell(5, [])",
        "iszagier(Qfb(-1,0,3), [Qfb(2,6,3)])",
        "isproduct(Qfb(2,1,3), Qfb(2,1,3), Qfb(2,1,3))",
    ];
    assert_eq!(doubted(&wrong.map(String::from)).len(), wrong.len());
}

//! The query `fraction`, and exact values as the operands of the others.

use infomod_render::arithmetic::BigInt;
use serde_json::json;

use crate::harness::{list, query, run};

#[test]
fn a_fraction_has_all_its_convergents() {
    let answer = query(&["fraction", "355/113"]);
    assert_eq!((&answer["head"], &answer["period"]), (&json!(["3", "7", "16"]), &json!([])));
    assert_eq!(answer["convergents"], json!(["3", "22/7", "355/113"]));
    assert_eq!(query(&["fraction", "-7/3", "--terms", "2"])["convergents"], json!(["-3", "-2"]));
}

#[test]
fn a_root_has_a_period_and_its_convergents_solve_pell() {
    let answer = query(&["fraction", "sqrt(7)"]);
    assert_eq!((&answer["head"], &answer["period"]), (&json!(["2"]), &json!(["1", "1", "1", "4"])));
    assert_eq!(list(&answer["convergents"]).len(), 10);
    assert_eq!(query(&["fraction", "sqrt(61)", "--terms", "2*11"])["convergents"][21], "1766319049/226153980");
}

#[test]
fn a_period_too_long_to_walk_still_gives_convergents() {
    let radicand: BigInt = BigInt::from(10).pow(30) + 57;
    let answer = query(&["fraction", "sqrt(10^30+57)", "--terms", "6"]);
    assert!(answer["period"].is_null() && answer["omitted"].as_str().unwrap().contains("past the limit"));
    let (p, q) = answer["convergents"][5].as_str().unwrap().split_once('/').unwrap();
    let [p, q] = [p, q].map(|part| part.parse::<BigInt>().unwrap());
    // Every convergent of √D has |p² − Dq²| < 2√D.
    assert!((p.pow(2) - &radicand * q.pow(2)).pow(2) < 4 * radicand);
}

#[test]
fn every_number_of_a_query_may_be_a_formula() {
    let pairs = [
        ("solve 1,0,1 10^6 --count 2^3", "solve 1,0,1 1000000 --count 8"),
        ("classes -10^6-3", "classes -1000003"),
        ("evaluate 1,0,-2^5 -2^3 3*5", "evaluate 1,0,-32 -8 15"),
        ("info sqrt(2)", "info 1,0,-2"),
        ("info rho", "info 1,1,1"),
        ("info LR:RL", "info [[2,1],[1,1]]"),
        ("info T^(10^3)", "info T^1000"),
    ];
    let answer = |line: &str| query(&line.split(' ').collect::<Vec<_>>());
    pairs.iter().for_each(|(formula, plain)| assert_eq!(answer(formula), answer(plain), "{formula}"));
}

#[test]
fn a_misplaced_operand_gets_the_way_out() {
    let faults: [(&[&str], &[&str]); 9] = [
        (&["info", "355/113"], &["infomod-render fraction 355/113"]),
        (&["info", "RLLR"], &["input:1:1", "LR:RLLR"]),
        (&["classes", "1,1,6"], &["form (1,1,6)", "infomod-render classes -23"]),
        (&["solve", "1,0,1", "10^6+x"], &["input:1:6"]),
        (&["solve", "1,0,1", "5", "--count", "-1"], &["--count -1", "negative"]),
        (&["fraction", "rho"], &["not a real number"]),
        (&["fraction", "inf"], &["not a real number"]),
        (&["fraction", "1+(sqrt(2)+sqrt(3))"], &["input:1:4", "mixes"]),
        (&["fraction", "[1;2,0,3]"], &["input:1:6", "positive"]),
    ];
    faults.iter().for_each(|(arguments, words)| assert!(run(arguments).refused(words).out.is_empty()));
}

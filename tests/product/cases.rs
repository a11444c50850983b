//! Arithmetic of the kinds that are easy to get wrong, through the binary.

use infomod_render::arithmetic::Form;
use serde_json::json;

use crate::harness::{form, forms, list, matrix, query};

#[test]
fn the_shortest_cycle_has_two_forms() {
    assert_eq!(forms(&query(&["spine", "1,1,-1"])["reduced"]), [Form::new(1, 1, -1), Form::new(-1, 1, 1)]);
}

#[test]
fn equivalence_is_symmetric_and_proved() {
    for [first, second] in [["3,4,-2", "-2,4,3"], ["-2,4,3", "3,4,-2"], ["0,2,0", "0,2,0"], ["0,0,5", "5,10,5"]] {
        let answer = query(&["equivalent", first, second]);
        assert_eq!(answer["equivalent"], true);
        assert_eq!(first.parse::<Form>().unwrap().act(&matrix(&answer["matrix"])), second.parse().unwrap());
    }
    assert_eq!(query(&["equivalent", "1,0,-3", "-1,0,3"]), json!({"equivalent": false, "matrix": null, "word": null}));
}

#[test]
fn a_negative_definite_form_stays_negative() {
    assert_eq!(form(&query(&["reduce", "-225,-743,-743"])["form"]), Form::new(-157, 157, -225));
}

#[test]
fn imprimitive_solutions_are_found() {
    assert_eq!(query(&["solve", "1,0,5", "4"])["solutions"], json!([["2", "0"]]));
    assert_eq!(query(&["solve", "1,0,5", "4", "--primitive"])["solutions"], json!([]));
}

#[test]
fn the_wrong_sign_has_no_solution() {
    assert_eq!(query(&["solve", "x^2+y^2", "-1"])["solutions"], json!([]));
}

#[test]
fn whole_orbits_are_listed() {
    let answer = query(&["solve", "1,-1,-1", "1", "--count", "40"]);
    let solutions = list(&answer["solutions"]);
    assert_eq!(solutions.len(), 40);
    assert!(solutions.contains(&json!(["5", "3"])) && solutions.contains(&json!(["13", "8"])));
}

#[test]
fn matrices_act_on_the_right() {
    assert_eq!(Form::new(2, 3, 4).substitute([[1, 2], [3, 4]]), Form::new(47, 134, 96));
}

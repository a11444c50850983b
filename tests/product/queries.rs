//! The query commands: their fields, their notations, and the questions that do not apply.

use infomod_render::arithmetic::Form;
use serde_json::json;

use crate::harness::{form, forms, integer, list, matrix, query, run, word};

#[test]
fn info_on_the_example_of_the_paper() {
    let info = query(&["info", "-14,2,1"]);
    let exact = json!({
        "word": "SLSLSLSLSL^2SLSL", "word_length": "14", "matrix": [["3", "-1"], ["-14", "5"]], "trace": "8",
        "type": "hyperbolic", "form": ["-14", "2", "1"], "gram": [["-14", "1"], ["1", "1"]], "discriminant": "60",
        "primitive": true, "spinal": true, "reduced": {"gauss": false, "lagrange": null, "zagier": false},
        "automorph": [["3", "-1"], ["-14", "5"]], "pell": ["8", "1"], "signature": ["6", "1"], "spine_edges": "14",
        "ambiguous": true, "reciprocal": false, "continued_fraction": {"head": ["-1", "1", "3"], "period": ["1", "6"]},
    });
    exact.as_object().unwrap().iter().for_each(|(field, value)| assert_eq!(&info[field], value, "{field}"));
    assert!((info["geodesic_length"].as_f64().unwrap() - 4.126874).abs() < 1e-6);
    assert_eq!(info["fixed_points"][0]["exact"], "(1-sqrt(15))/14");
    assert!((info["fixed_points"][1]["re"].as_f64().unwrap() - 0.348070).abs() < 1e-6);
}

#[test]
fn info_on_other_examples() {
    let info = query(&["info", "(LS)^2(L^2S)^3LSL"]);
    assert_eq!((&info["matrix"], &info["form"]), (&json!([["16", "-7"], ["7", "-3"]]), &json!(["7", "-19", "7"])));
    let info = query(&["info", "5,11,-5"]);
    assert_eq!((&info["signature"], &info["gram"][0][1]), (&json!(["2", "2", "1", "1"]), &json!("11/2")));
    assert_eq!((&info["reciprocal"], &info["ambiguous"]), (&json!(true), &json!(false)));
    assert_eq!(query(&["info", "T^1000000000000"])["word"], "(LS)^1000000000000");
    assert_eq!(query(&["info", "I"])["form"], json!(null));
}

#[test]
fn info_says_what_a_long_spine_leaves_out() {
    let info = query(&["info", "1,0,-1000000000000000000000000000057"]);
    assert_eq!(info["discriminant"], "4000000000000000000000000000228");
    assert!(info["signature"].is_null() && info["omitted"].as_str().unwrap().contains("past the limit"));
}

#[test]
fn every_notation_gives_the_same_form() {
    let forms =
        ["(-14, 2, 1)", "[-14,2,1]", "Qfb(-14,2,1)", "-14x^2+2xy+y^2", "-14*x^2 + 2*x*y + y^2", "−14,\u{a0}2, 1"];
    let elements = ["[[3,-1],[-14,5]]", "[3,-1;-14,5]", "[  3  -1]\n[-14   5]", "(SL)^4 s·L²*(sl)^{2}"];
    for element in forms.iter().chain(&elements) {
        assert_eq!(query(&["evaluate", element, "-2", "3"])["value"], "-59", "{element}");
    }
}

#[test]
fn a_form_of_a_thousand_digits_is_reduced_by_each_method() {
    let far = Form::new(-14, 2, 1).act(&word(&format!("(LSL^2S)^600 T^{} S T^-7", "9".repeat(250))));
    assert!(far.coefficients()[0].to_string().len() > 1000);
    for method in ["gauss", "cark"] {
        let answer = query(&["reduce", &far.to_string(), "--method", method]);
        assert_eq!(far.act(&matrix(&answer["matrix"])), form(&answer["form"]));
        assert_eq!(word(answer["word"].as_str().unwrap()), matrix(&answer["matrix"]));
        assert_eq!(list(&answer["steps"]).last(), Some(&answer["form"]));
        assert!(form(&answer["form"]).is_spinal());
    }
    let answer = query(&["reduce", &far.to_string(), "--method", "zagier"]);
    assert_eq!(far.act(&matrix(&answer["matrix"])), form(&answer["form"]));
}

#[test]
fn the_spine_lists_every_edge() {
    let answer = query(&["spine", "-14,2,1"]);
    assert_eq!(forms(&answer["forms"]).len(), 14);
    assert!(forms(&answer["forms"]).contains(&Form::new(-14, 2, 1)));
    assert!(query(&["spine", "-14,2,1", "--reduced"]).get("forms").is_none());
}

#[test]
fn a_prime_of_forty_digits_is_a_sum_of_two_squares() {
    let prime = "1000000000000000000000000000000000000037";
    let answer = query(&["solve", "1,0,1", prime]);
    assert_eq!(list(&answer["solutions"]).len(), 2);
    for pair in list(&answer["solutions"]) {
        assert_eq!(integer(&pair[0]).pow(2) + integer(&pair[1]).pow(2), prime.parse().unwrap());
    }
}

#[test]
fn classes_and_their_products() {
    let answer = query(&["classes", "-23"]);
    assert_eq!((&answer["structure"], list(&answer["classes"]).len()), (&json!(["3"]), 3));
    assert_eq!(form(&query(&["compose", "2,1,3", "2,1,3"])["form"]), Form::new(2, -1, 3));
    let square = query(&["classes", "81"]);
    assert_eq!((&square["narrow_class_number"], &square["structure"]), (&json!("6"), &json!(null)));
}

#[test]
fn a_question_that_does_not_apply_gets_its_reason() {
    let questions: [(&[&str], &str); 9] = [
        (&["spine", "1,0,1"], "definite"),
        (&["spine", "1,0,-4"], "square"),
        (&["reduce", "1,0,1", "--method", "gauss"], "definite"),
        (&["reduce", "1,0,-3", "--method", "lagrange"], "indefinite"),
        (&["classes", "0"], "0"),
        (&["classes", "7"], "4"),
        (&["compose", "1,0,1", "1,0,2"], "discriminant"),
        (&["evaluate", "I", "1", "1"], "no form"),
        (&["info", "[[2,0],[0,1]]"], "determinant 2"),
    ];
    for (arguments, reason) in questions {
        assert!(run(arguments).refused(&[reason]).out.is_empty());
    }
}

#[test]
fn people_get_aligned_lines() {
    let text = run(&["reduce", "7,-19,7"]).done().text();
    let starts: Vec<usize> = text.lines().map(|line| line.len() - line[6..].trim_start().len()).collect();
    assert!(starts.len() > 3 && starts.iter().all(|start| *start == starts[0]), "{text}");
}

//! Whatever the queries print as a value, in text or in JSON, is read back as that value.

use infomod_render::arithmetic::{Form, Matrix, Surd};
use proptest::prelude::*;
use serde_json::Value;

use crate::harness::{form, list, matrix, query, run, seeded, word};
use crate::laws::{forms, indefinite, words};

/// The lines of one field of a query's text, without any decimal approximation.
fn printed(arguments: &[&str], field: &str) -> Vec<String> {
    let text = run(arguments).done().text();
    let mut lines = text.lines().skip_while(|line| !line.starts_with(&format!("{field}  ")));
    let first = &lines.next().expect(field)[field.len()..];
    let all = [first].into_iter().chain(lines.take_while(|line| line.starts_with(' ')));
    all.map(|line| line.split('≈').next().unwrap().trim().to_owned()).collect()
}

fn surd(text: &str) -> Surd {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

fn strings(value: &Value) -> Vec<&str> {
    list(value).iter().map(|entry| entry.as_str().unwrap()).collect()
}

/// A list of JSON, as it is pasted without its quotes.
fn pasted(value: &Value) -> String {
    value.to_string().replace('"', "")
}

fn real_numbers() -> impl Strategy<Value = String> {
    (-50..50, -3..4, 2..30, 1..12).prop_map(|(p, m, d, q): (i32, i32, i32, i32)| format!("({p} + {m}√{d})/{q}"))
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn words_and_matrices_of_info(text in words(10)) {
        let (arguments, element) = (["info", text.as_str()], word(&text));
        let json = query(&arguments);
        let texts = ["word", "matrix"].map(|field| printed(&arguments, field).remove(0));
        for shown in texts.into_iter().chain([json["word"].as_str().unwrap().into(), pasted(&json["matrix"])]) {
            prop_assert_eq!(&shown.parse::<Matrix>().unwrap(), &element);
        }
        prop_assert_eq!(matrix(&json["matrix"]), element);
    }

    #[test]
    fn forms_surds_and_cusps_of_info(given in forms(6)) {
        let text = given.to_string();
        let (arguments, points) = (["info", text.as_str()], given.fixed_points());
        let json = query(&arguments);
        for shown in [printed(&arguments, "form").remove(0), pasted(&json["form"])] {
            prop_assert_eq!(&shown.parse::<Form>().unwrap(), &given);
        }
        let in_text: Vec<Surd> = printed(&arguments, "fixed points").iter().map(|point| surd(point)).collect();
        let in_json: Vec<Surd> = list(&json["fixed_points"]).iter().map(|point| surd(point["exact"].as_str().unwrap())).collect();
        prop_assert_eq!((&in_text, &in_json), (&points, &points));
    }

    #[test]
    fn an_attracting_point_and_its_continued_fraction_stand_for_their_form(given in indefinite(9)) {
        let text = given.to_string();
        for field in ["fixed points", "continued fraction"] {
            let shown = printed(&["info", &text], field).remove(0);
            prop_assert_eq!(form(&query(&["info", &shown])["form"]), given.primitive_part());
        }
    }

    #[test]
    fn expansions_and_convergents_of_fraction(text in real_numbers()) {
        let (arguments, number) = (["fraction", text.as_str()], surd(&text));
        let json = query(&arguments);
        prop_assert_eq!(&surd(&printed(&arguments, "value")[0]), &number);
        prop_assert_eq!(&surd(json["expansion"].as_str().unwrap()), &number);
        let convergents = strings(&json["convergents"]);
        prop_assert_eq!(&printed(&arguments, "convergents"), &convergents);
        let mut terms = strings(&json["head"]).into_iter().chain(strings(&json["period"]).into_iter().cycle());
        let mut so_far = Vec::new();
        for convergent in convergents {
            so_far.extend(terms.next());
            prop_assert_eq!(surd(convergent), surd(&format!("[{}]", so_far.join(",").replacen(',', ";", 1))));
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    /// Among them are those with four terms, which look like a matrix.
    #[test]
    fn continued_fractions_as_elements(given in indefinite(7)) {
        let fraction = given.continued_fraction().unwrap().unwrap();
        prop_assert_eq!(fraction.to_string().parse::<Form>().unwrap(), given.primitive_part());
    }
}

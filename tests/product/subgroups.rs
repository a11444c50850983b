//! Subgroups: reference values, the published counts, and laws.

use std::collections::HashMap;

use infomod_render::arithmetic::{BigInt, Element, Matrix, Subgroup};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::harness::{Folder, list, query, reference, run, seeded};

fn group(text: &str) -> Subgroup {
    text.parse().unwrap()
}

fn matrix(word: &str) -> Matrix {
    word.parse::<Element>().unwrap().matrix().unwrap().unwrap()
}

fn generated(generators: &[Matrix]) -> Subgroup {
    group(&format!("<{}>", Vec::from_iter(generators.iter().map(Matrix::to_string)).join(", ")))
}

fn widths(answer: &Value) -> Vec<usize> {
    let mut widths =
        Vec::from_iter(list(&answer["cusps"]).iter().map(|cusp| cusp["width"].as_str().unwrap().parse().unwrap()));
    widths.sort_by(|a: &usize, b| b.cmp(a));
    widths
}

/// The value of a printed product, by the reader of words.
fn value(product: &str, generators: &[Matrix]) -> Matrix {
    let spelt = |word: String, (index, generator): (usize, &Matrix)| {
        word.replace(&format!("g{}", index + 1), &format!("({})", generator.word()))
    };
    if product == "1" {
        Matrix::identity()
    } else {
        matrix(&generators.iter().enumerate().rev().fold(product.into(), spelt))
    }
}

#[test]
fn the_reference_groups_have_their_invariants_however_they_are_given() {
    for row in reference("subgroups") {
        let name = row["group"].as_str().unwrap();
        let answer = query(&["subgroup", name]);
        for field in ["index", "genus", "elliptic", "level", "congruence", "normal"] {
            assert_eq!(answer[field], row[field], "{name}: {field}");
        }
        assert_eq!(json!(Vec::from_iter(widths(&answer).iter().map(usize::to_string))), row["widths"], "{name}");
        let own = group(name);
        let [two, three] = own.elliptic();
        assert_eq!(own.generators().len(), two + three + 2 * own.genus().unwrap() + own.cusps().len() - 1, "{name}");
        for other in [generated(own.generators()), group(&own.permutations().unwrap())] {
            assert_eq!((other.index(), other.is_congruence()), (own.index(), own.is_congruence()), "{name}");
            assert_eq!(other.generators(), own.generators(), "{name}");
        }
        for (coset, element) in own.representatives().unwrap().iter().enumerate() {
            assert_eq!(own.coset(element).unwrap(), Some(coset), "{name}");
        }
    }
}

#[test]
fn the_census_has_the_published_counts() {
    // OEIS A005133 and A121350.
    let counts =
        [1, 1, 4, 8, 5, 22, 42, 40, 120, 265, 286, 764].into_iter().zip([1, 1, 2, 2, 1, 8, 6, 7, 14, 27, 26, 80]);
    for (index, (subgroups, classes)) in (1..).zip(counts) {
        let answer = query(&["subgroups", &format!("{index}")]);
        assert_eq!((&answer["count"], list(&answer["classes"]).len()), (&json!(format!("{subgroups}")), classes));
    }
    let answer = query(&["subgroups", "12"]);
    let free =
        list(&answer["classes"]).iter().filter(|class| class["genus"] == "0" && class["elliptic"] == json!(["0", "0"]));
    let mut beauville =
        Vec::from_iter(free.map(|class| String::from_iter(list(&class["widths"]).iter().filter_map(Value::as_str))));
    beauville.sort();
    assert_eq!(beauville, ["3333", "4422", "5511", "6321", "8211", "9111"]);
}

/// Whether no matrix mod the level is reached with two cosets.
fn is_congruence_by_definition(group: &Subgroup) -> bool {
    let (level, elements) = (i64::try_from(group.level().unwrap()).unwrap(), group.representatives().unwrap());
    let images = |letter: &str| {
        Vec::from_iter(elements.iter().map(|own| group.coset(&(own * &matrix(letter))).unwrap().unwrap()))
    };
    let (across, along, start) = (images("S"), images("T"), [1 % level, 0, 0, 1 % level]);
    let (mut cosets, mut pending) = (HashMap::from([(start, 0)]), vec![start]);
    while let Some(own @ [p, q, r, s]) = pending.pop() {
        let coset = cosets[&own];
        for (next, image) in [([q, -p, s, -r], across[coset]), ([p, p + q, r, r + s], along[coset])] {
            let next = next.map(|entry| entry.rem_euclid(level));
            match cosets.insert(next, image) {
                None => pending.push(next),
                Some(before) if before != image => return false,
                Some(_) => {}
            }
        }
    }
    true
}

#[test]
fn the_congruence_test_agrees_with_the_definition() {
    for (group, _) in (1..=12).flat_map(|index| Subgroup::classes(index).unwrap()) {
        assert_eq!(group.is_congruence(), is_congruence_by_definition(&group), "{:?}", group.permutations());
    }
}

const WORD: &str = "(S|L|T|T\\^-3|T\\^7){1,9}";

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_family_holds_what_its_congruences_say(word in WORD, level in 1..13_i64) {
        let element = matrix(&word);
        let [[p, q], [r, s]] = element.rows().map(|row| row.map(|entry| i64::try_from(entry).unwrap()));
        let is_zero = |entry: i64| entry % level == 0;
        let is_one = [1, -1].iter().any(|sign| is_zero(p - sign) && is_zero(s - sign));
        let families = [("0", is_zero(r)), ("^0", is_zero(q)), ("1", is_zero(r) && is_one), ("^1", is_zero(q) && is_one)];
        for (mark, holds) in families.into_iter().chain([("", is_zero(q) && is_zero(r) && is_one)]) {
            prop_assert_eq!(group(&format!("Gamma{mark}({level})")).word(&element).unwrap().is_some(), holds);
        }
    }

    #[test]
    fn a_product_of_generators_is_a_member_and_its_word_gives_it_back(
        words in prop::collection::vec(WORD, 1..4),
        picks in prop::collection::vec((0..3_usize, -9..9), 1..5),
    ) {
        let group = group(&format!("<{}>", words.join(", ")));
        let member = matrix(&String::from_iter(picks.iter().map(|(pick, power)| format!("({})^{power}", words[pick % words.len()]))));
        let product = group.word(&member).unwrap().unwrap().to_string();
        prop_assert_eq!(value(&product, group.generators()), member);
        prop_assert!(group.generators().len() <= words.len());
    }

    #[test]
    fn a_member_takes_each_cusp_to_its_class(p in -99..99, q in 1..99, name in "Gamma(0|1|\\^0|)\\([1-9]\\)") {
        let group = group(&name);
        let (class, proof) = group.class_of(&format!("{p}/{q}").parse().unwrap()).unwrap();
        let [top, bottom]: [BigInt; 2] = proof.rows().map(|[x, y]| x * p + y * q);
        let image = if bottom == BigInt::ZERO { "inf".into() } else { format!("{top}/({bottom})") };
        prop_assert!(group.word(&proof).unwrap().is_some() && group.cusps().contains(&class));
        prop_assert_eq!(class.cusp, image.parse().unwrap());
    }

    #[test]
    fn any_text_is_a_group_or_an_error(text in "(Gamma|Γ₀|H|\\^1|[ST=L<>&;,()]|\\(1,2\\)|\\([0-9]\\)|\\[2\\]| ){0,12}") {
        prop_assert!(text.parse::<Subgroup>().map_or_else(|error| !error.message().is_empty(), |group| group.index() != Some(0)));
    }
}

#[test]
fn huge_entries_and_infinite_index_are_answered() {
    let huge = "T^(11*10^500) S T^(11*10^400) S";
    let answer = query(&["subgroup", "Γ₀(11)", "--contains", huge]);
    assert_eq!(value(answer["word"].as_str().unwrap(), group("Gamma_0(11)").generators()), matrix(huge));
    let thin = query(&["subgroup", "<T^3, [[1,0],[3,1]]>"]);
    assert_eq!((&thin["index"], widths(&thin), &thin["normal"]), (&Value::Null, vec![3, 3], &json!(false)));
    assert_eq!(query(&["subgroup", "<T^3, [[1,0],[3,1]]>", "--contains", "[[-8,3],[-27,10]]"])["contains"], true);
    assert_eq!(query(&["subgroup", "<T^3, [[1,0],[3,1]]>", "--contains", "[[4,-3],[3,-2]]"])["contains"], false);
    assert_eq!(query(&["subgroup", "Gamma(7)", "--cusp", "6/7"])["cusp"], "inf");
    assert_eq!(query(&["subgroup", "S=(1,2)(3,4); T=(1,4,3)"])["index"], "4");
}

#[test]
fn a_bad_group_is_told_its_fault() {
    for (text, words) in [
        ("S=(1,2); L=(3,4,5)", "not transitive"),
        ("S=(1,2,3); L=(1,2,3)", "S^2 = 1"),
        ("S=(1,2); T=()", "L^3 = 1"),
        ("S=(1,2); L=(1,2,3); T=(1,2)", "T = LS"),
        ("S=(1,2)(2,3); L=()", "stands twice"),
        ("S=(1,2)", "two of S, L and T"),
        ("Gamma0(0)", "at least 1"),
        ("GammaH(33,[3])", "not a unit"),
        ("Gamma(1000)", "past the limit"),
        ("Gamma0(10^30)", "past the limit"),
        ("<T^(10^9)>", "past the limit"),
        ("Delta(3)", "not a group"),
    ] {
        run(&["subgroup", text]).refused(&[words]);
    }
    run(&["subgroups", "25"]).refused(&["past the limit"]);
}

#[test]
#[ignore = "needs gp"]
fn gamma_zero_has_the_sides_genus_and_widths_that_gp_finds() {
    let folder = Folder::new();
    let widths = "vecsort([mfcuspwidth(n, c) | c <- mfcusps(n)], , 4)";
    folder.write("a.gp", format!("for(n = 2, 200, print([#mspolygon(n)[1], mfdim([n, 2], 1), {widths}]))\nquit\n"));
    let theirs = folder.outside("gp", &["-q", "-f", "a.gp"]).done().text();
    let ours = (2..=200).map(|level| {
        let own = group(&format!("Gamma0({level})"));
        let mut widths = Vec::from_iter(own.cusps().iter().map(|class| class.width));
        widths.sort_by(|a, b| b.cmp(a));
        format!("[{}, {}, {widths:?}]", own.farey_symbol().pairings.len(), own.genus().unwrap())
    });
    assert_eq!(Vec::from_iter(ours), Vec::from_iter(theirs.lines()));
}

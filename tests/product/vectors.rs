//! The arithmetic against reference values that were computed elsewhere.

use infomod_render::arithmetic::{BigInt, Classes, Method};

use crate::harness::{form, forms, integer, list, matrix, reference};

#[test]
fn indefinite_forms() {
    for row in reference("indefinite") {
        let own = form(&row["form"]);
        let cycle = own.cycle().unwrap();
        let mut reduced: Vec<_> = cycle.forms().collect();
        reduced.sort();
        assert_eq!(own.discriminant(), integer(&row["discriminant"]));
        assert_eq!(own.automorph().unwrap(), matrix(&row["automorph"]), "{own}");
        assert_eq!(reduced, forms(&row["reduced"]), "{own}");
        assert_eq!(cycle.signature(), list(&row["signature"]).iter().map(integer).collect::<Vec<_>>(), "{own}");
        assert_eq!(cycle.spine_edges(), integer(&row["spine_edges"]), "{own}");
        assert_eq!(*own.reduce_by(Method::Cark).unwrap().form(), form(&row["nearest_spine_form"]), "{own}");
        assert_eq!(own.is_ambiguous().unwrap(), row["ambiguous"], "{own}");
        assert_eq!(own.is_reciprocal().unwrap(), row["reciprocal"], "{own}");
    }
}

#[test]
fn definite_forms() {
    for row in reference("definite") {
        assert_eq!(*form(&row["form"]).reduce().form(), form(&row["reduced"]));
    }
}

#[test]
fn class_groups() {
    for row in reference("classes") {
        let classes = Classes::of(integer(&row["discriminant"])).unwrap();
        let structure: Vec<BigInt> = classes.structure().unwrap().iter().map(|&order| order.into()).collect();
        assert_eq!(BigInt::from(classes.forms().len()), integer(&row["narrow_class_number"]), "{row}");
        assert_eq!(BigInt::from(classes.class_number().unwrap()), integer(&row["class_number"]), "{row}");
        // The narrow group of a real order that is not maximal has no reference value.
        if let Some(orders) = row.get("structure") {
            assert_eq!(structure, list(orders).iter().map(integer).collect::<Vec<_>>(), "{row}");
        }
    }
}

#[test]
fn representations() {
    for row in reference("representations") {
        let (own, n) = (form(&row["form"]), integer(&row["n"]));
        for (solutions, count) in
            [(own.solve(n.clone()), "orbits"), (own.solve_primitive(n.clone()), "primitive_orbits")]
        {
            let solutions = solutions.unwrap();
            let orbits = solutions.orbits().unwrap();
            assert_eq!(BigInt::from(orbits.len()), integer(&row[count]), "{row}");
            assert!(orbits.iter().all(|[x, y]| own.evaluate(x.clone(), y.clone()) == n), "{row}");
        }
    }
}

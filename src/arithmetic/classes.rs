//! The classes of a discriminant, and their group.

use std::collections::{HashMap, HashSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_prime::nt_funcs::factorize64;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::Form;
use super::form::exact_root;
use crate::error::{Error, Result, brief};
use crate::limits;

/// The classes of primitive forms of one discriminant; for a negative one, the positive forms.
///
/// ```
/// use infomod_render::arithmetic::Classes;
///
/// let classes = Classes::of(60)?;
/// assert_eq!(classes.forms().len(), 4);
/// assert_eq!(classes.class_number(), Some(2));
/// assert_eq!(classes.structure(), Some(&[2, 2][..]));
/// # Ok::<(), infomod_render::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Classes {
    forms: Vec<Form>,
    class_number: Option<usize>,
    structure: Option<Vec<usize>>,
}

impl Classes {
    /// Lists the classes. The discriminant must be 0 or 1 modulo 4, and not 0.
    pub fn of(discriminant: impl Into<BigInt>) -> Result<Self> {
        let discriminant: BigInt = discriminant.into();
        let digits = discriminant.magnitude().to_string().len();
        limits::DISCRIMINANT_DIGITS.check(digits, || format!("the discriminant {}", brief(&discriminant)))?;
        let small = discriminant.to_i64().unwrap_or_default();
        if small.rem_euclid(4) > 1 {
            return Err(Error::new(format!("{small} is no discriminant: b² − 4ac is 0 or 1 modulo 4"))
                .with_help(format!("the forms x² − Dy² with D = {small} have discriminant {}", 4 * small)));
        }
        if small == 0 {
            return Err(Error::new("discriminant 0 has no class group"));
        }
        if let Some(root) = exact_root(&discriminant).and_then(|root| root.to_i64()) {
            let forms = (0..root).filter(|a| a.gcd(&root) == 1).map(|a| Form::new(a, root, 0)).collect();
            return Ok(Self { forms, class_number: None, structure: None });
        }
        let group = Group::new(small)?;
        let order = group.forms.len();
        let norm_minus_one = small < 0 || group.class_of(&-&group.forms[0]) == 0;
        let class_number = Some(if norm_minus_one { order } else { order / 2 });
        Ok(Self { structure: Some(group.structure()), forms: group.forms, class_number })
    }

    /// The form that stands for each class, in order, so the principal class is first.
    /// Their number is the narrow class number.
    pub fn forms(&self) -> &[Form] {
        &self.forms
    }

    /// The class number in the wide sense, unless the discriminant is a square.
    pub fn class_number(&self) -> Option<usize> {
        self.class_number
    }

    /// The invariant factors of the narrow class group, largest first, unless the discriminant is a square.
    pub fn structure(&self) -> Option<&[usize]> {
        self.structure.as_deref()
    }
}

struct Group {
    discriminant: BigInt,
    forms: Vec<Form>,
    /// The class of each reduced form, by its `a` and `b`.
    classes: HashMap<[i64; 2], usize>,
}

fn key(form: &Form) -> [i64; 2] {
    [&form.a, &form.b].map(|coefficient| coefficient.to_i64().unwrap_or_default())
}

impl Group {
    fn new(discriminant: i64) -> Result<Self> {
        let mut group = Self { discriminant: discriminant.into(), forms: Vec::new(), classes: HashMap::new() };
        for [a, b, c] in reduced_forms(discriminant) {
            if group.classes.contains_key(&[a, b]) {
                continue;
            }
            let (form, class) = (Form::new(a, b, c), group.forms.len());
            group.classes.insert([a, b], class);
            if discriminant > 0 {
                group.classes.extend(form.cycle()?.forms().map(|member| (key(&member), class)));
            }
            group.forms.push(form);
        }
        Ok(group)
    }

    fn class_of(&self, form: &Form) -> usize {
        self.classes[&key(form.reduce().form())]
    }

    fn power(&self, class: usize, exponent: u64) -> usize {
        let product = |a: usize, b: usize| self.class_of(&self.forms[a].product(&self.forms[b], &self.discriminant));
        (0..exponent.ilog2()).rev().fold(class, |power, bit| {
            let square = product(power, power);
            if exponent >> bit & 1 == 1 { product(square, class) } else { square }
        })
    }

    /// Raising a `p`-group to the power `p` shrinks it by one `p` for each cyclic factor that is left.
    fn structure(&self) -> Vec<usize> {
        let order = self.forms.len();
        let mut invariants = Vec::new();
        for (prime, exponent) in factorize64(order as u64) {
            let mut subgroup = self.sylow(prime.pow(exponent as u32) as usize);
            while subgroup.len() > 1 {
                let powers: HashSet<usize> = subgroup.iter().map(|&class| self.power(class, prime)).collect();
                let rank = (subgroup.len() / powers.len()).ilog(prime as usize) as usize;
                invariants.resize(invariants.len().max(rank), 1);
                invariants[..rank].iter_mut().for_each(|invariant| *invariant *= prime as usize);
                subgroup = powers.into_iter().collect();
            }
        }
        invariants
    }

    /// The subgroup of a prime-power order, grown coset by coset.
    fn sylow(&self, size: usize) -> Vec<usize> {
        let mut members = vec![0];
        let mut known = HashSet::from([0]);
        for class in 0..self.forms.len() {
            if members.len() == size {
                break;
            }
            let generator = &self.forms[self.power(class, (self.forms.len() / size) as u64)];
            let shift = |&member: &usize| self.class_of(&self.forms[member].product(generator, &self.discriminant));
            let mut coset = members.clone();
            while !known.contains(&shift(&coset[0])) {
                coset = coset.iter().map(shift).collect();
                known.extend(&coset);
                members.extend(&coset);
            }
        }
        members
    }
}

/// The primitive reduced forms with `a > 0`, in order: for each `b`, from the divisors of `ac`.
fn reduced_forms(discriminant: i64) -> Vec<[i64; 3]> {
    let largest = if discriminant < 0 { (-discriminant / 3).isqrt() } else { discriminant.isqrt() };
    let middles: Vec<i64> = (discriminant & 1..=largest).step_by(2).collect();
    let with_middle = |&b: &i64| {
        let product = (b * b - discriminant) / 4;
        let candidates = divisors(product.unsigned_abs()).into_iter().map(move |a| [a, b, product / a]);
        candidates.flat_map(move |[a, b, c]| {
            let reduced = if discriminant < 0 { b <= a && a <= c } else { b > (a + c).abs() };
            let wanted = reduced && a.gcd(&b).gcd(&c) == 1;
            let mirrored = wanted && discriminant < 0 && 0 < b && b < a && a < c;
            wanted.then_some([a, b, c]).into_iter().chain(mirrored.then_some([a, -b, c]))
        })
    };
    let mut forms: Vec<[i64; 3]> = middles.par_iter().flat_map_iter(with_middle).collect();
    forms.sort_unstable();
    forms
}

fn divisors(number: u64) -> Vec<i64> {
    factorize64(number).into_iter().fold(vec![1], |divisors, (prime, exponent)| {
        let powers = (0..=exponent as u32).map(|power| prime.pow(power) as i64);
        powers.flat_map(|power| divisors.iter().map(move |divisor| divisor * power)).collect()
    })
}

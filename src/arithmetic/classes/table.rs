//! The classes of a discriminant that is no square, numbered, and their products. All of it is in machine integers.

use super::roots::{Roots, bezout};

/// The mark of a form that is in no class yet, or is not reduced.
const NONE: u32 = u32::MAX;

pub(super) struct Table {
    roots: Roots,
    /// The class of each reduced form among the roots.
    classes: Vec<u32>,
    /// The `a` and `b` of each class's least reduced form with `a > 0`, in order.
    pub forms: Vec<[i32; 2]>,
}

impl Table {
    pub fn new(discriminant: i64) -> Self {
        let roots = Roots::new(discriminant);
        let (mut classes, mut forms) = (vec![NONE; roots.len()], Vec::new());
        for (index, [a, b]) in roots.all() {
            if classes[index] != NONE || !is_reduced(&roots, [a, b]) {
                continue;
            }
            let (mut index, mut form) = (index, completed(discriminant, [a, b]));
            while classes[index] == NONE {
                classes[index] = forms.len() as u32;
                if discriminant > 0 {
                    form = step(roots.root, step(roots.root, form));
                    index = roots.index([form[0], form[1]]);
                }
            }
            forms.push([a as i32, b as i32]);
        }
        Self { roots, classes, forms }
    }

    pub fn into_forms(self) -> Vec<[i32; 2]> {
        self.forms
    }

    pub fn form(&self, class: u32) -> [i64; 3] {
        completed(self.roots.discriminant, self.forms[class as usize].map(i64::from))
    }

    pub fn class_of(&self, mut form: [i64; 3]) -> u32 {
        let roots = &self.roots;
        if roots.discriminant < 0 {
            form = definite(form);
        }
        while roots.discriminant > 0 && !(form[0] > 0 && is_reduced(roots, [form[0], form[1]])) {
            form = step(roots.root, form);
        }
        self.classes[roots.index([form[0], form[1]])]
    }

    /// The powers of the least class after the principal one. Half are inverses of the others, and take no product.
    pub fn first_powers(&self) -> Vec<u32> {
        let generator = self.form(u32::from(self.forms.len() > 1));
        let (mut rising, mut falling, mut power) = (Vec::new(), Vec::new(), 0);
        while falling.last() != Some(&power) {
            let [a, b, c] = self.form(power);
            let inverse = self.class_of([a, -b, c]);
            rising.push(power);
            if inverse == power && power != 0 {
                break;
            }
            falling.push(inverse);
            power = self.product(generator, power);
        }
        rising.extend(falling[1..].iter().rev());
        rising
    }

    /// Dirichlet's composition, which is quickest if the first form has a small `a`.
    pub fn product(&self, [first, middle, _]: [i64; 3], class: u32) -> u32 {
        let [a, b, c] = self.form(class);
        let mean = (middle + b) / 2;
        let [shared, inverse, _] = bezout(a, first);
        let [common, x, y] = if shared == 1 { [1, 1, 0] } else { bezout(shared, mean) };
        let (own, other) = (first / common, a / common);
        let shift = (x * inverse % own * (mean - b) - c % own * y) % own;
        let last = i128::from(c * common) + i128::from(shift) * i128::from(b + other * shift);
        let last = i64::try_from(last).map_or_else(|_| (last / i128::from(own)) as i64, |last| last / own);
        self.class_of([own * other, b + 2 * other * shift, last])
    }
}

pub(super) fn completed(discriminant: i64, [a, b]: [i64; 2]) -> [i64; 3] {
    [a, b, (b * b - discriminant).checked_div(4 * a).unwrap_or(0)]
}

/// For `a > 0`; and for `−a < b ≤ a`, if the form is definite.
fn is_reduced(roots: &Roots, [a, b]: [i64; 2]) -> bool {
    match roots.discriminant {
        negative @ ..0 => b * b - negative >= 4 * a * a + i64::from(b < 0),
        _ => (1..=roots.root).contains(&b) && 2 * a - b <= roots.root && roots.root < 2 * a + b,
    }
}

/// Gauss's step on an indefinite form.
fn step(root: i64, [a, b, c]: [i64; 3]) -> [i64; 3] {
    let shift = (c.abs().max(root) + b).div_euclid(2 * c.abs()) * c.signum();
    let half = c * shift - b;
    [c, half + c * shift, a + shift * half]
}

/// The reduced form of a positive definite one.
fn definite([mut a, mut b, mut c]: [i64; 3]) -> [i64; 3] {
    loop {
        if b <= -a || b > a {
            let shift = (a - b).div_euclid(2 * a);
            (b, c) = (b + 2 * a * shift, c + shift * (b + a * shift));
        }
        if a < c || (a == c && b >= 0) {
            return [a, b, c];
        }
        (a, b, c) = (c, -b, a);
    }
}

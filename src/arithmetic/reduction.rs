//! The four reductions. Runs are taken by division, so the work grows with the digits and not with the size.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::cusp::Cusp;
use super::runs::Turn;
use super::surd::floor;
use super::{Form, FormKind, Matrix};
use crate::error::{Error, Result, brief};

/// A sense in which a form is reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// For indefinite forms: `ac < 0` and `b > |a + c|`.
    Gauss,
    /// For indefinite forms: `ac < 0`, which is to lie on the spine.
    Cark,
    /// For definite and degenerate forms, of which each class has one reduced form.
    Lagrange,
    /// For indefinite forms: `a > 0`, `c > 0` and `b > a + c`.
    Zagier,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["Gauss", "çark", "Lagrange", "Zagier"][*self as usize])
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.trim().to_lowercase().as_str() {
            "gauss" => Ok(Self::Gauss),
            "cark" | "çark" => Ok(Self::Cark),
            "lagrange" => Ok(Self::Lagrange),
            "zagier" => Ok(Self::Zagier),
            other => Err(Error::new(format!("`{}` is no method of reduction", brief(name)))
                .suggest(other, ["gauss", "cark", "lagrange", "zagier"])),
        }
    }
}

/// The way from a form to the first reduced form that a method meets.
#[derive(Clone, Debug)]
pub struct Reduction {
    input: Form,
    form: Form,
    pub(crate) moves: Vec<Matrix>,
}

impl Reduction {
    /// The reduced form.
    pub fn form(&self) -> &Form {
        &self.form
    }

    /// The matrix `M` with `input·M = form`.
    pub fn matrix(&self) -> Matrix {
        Matrix::product(self.moves.iter().cloned())
    }

    /// The form after each move, a whole run of turns being one move. There are none if the input is reduced.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Form> {
        let mut form = self.input.clone();
        self.moves.iter().map(move |step| {
            form = form.act(step);
            form.clone()
        })
    }

    fn take(&mut self, step: Matrix) {
        self.form = self.form.act(&step);
        self.moves.push(step);
    }

    fn gauss(&mut self, root: &BigInt) {
        while !self.form.satisfies(Method::Gauss) {
            let shift = gauss_step(&mut self.form, root);
            self.moves.push(gauss_matrix(shift));
        }
    }

    fn cark(&mut self, root: &BigInt) {
        if self.form.separates_signs() {
            return;
        }
        let sign = self.form.a.sign();
        if self.form.b.sign() == sign {
            self.take(Matrix::half_turn());
        }
        // Both roots of f(x, 1) are positive now, and the path runs towards them until it parts them.
        while self.form.ahead().sign() == sign {
            let [a, b, c] = self.form.coefficients().map(Signed::abs);
            let (turn, kept) = if a < c { (Turn::Left, a) } else { (Turn::Right, c) };
            self.take(turn.times(floor(&b, false, root, &(2 * kept))));
        }
        let turn = if self.form.c.abs() < self.form.a.abs() { Turn::Right } else { Turn::Left };
        self.take(turn.letter());
    }

    fn zagier(&mut self, root: &BigInt) {
        while !self.form.satisfies(Method::Zagier) {
            let Form { a, b, c } = &self.form;
            let shift = zagier_shift(&self.form, root);
            if shift != BigInt::from(2) {
                self.take(zagier_matrix(shift));
                continue;
            }
            // Each step with n = 2 lowers 1/(w − 1) by one, for both roots w of f(x, −1). The run ends when the
            // first is below 1, and the form is reduced when the second is below −1.
            let (top, bottom) = (b - 2 * a, 2 * (a - b + c));
            let count: BigInt = floor(&top, false, root, &bottom).min(floor(&top, true, root, &bottom) + 2);
            self.take(Matrix::unimodular(&count + 1, count.clone(), -&count, 1 - count));
        }
    }

    fn definite(&mut self) {
        while !self.form.satisfies(Method::Lagrange) {
            let normal = |form: &Form| (form.a.abs() - &form.b).div_floor(&(2 * form.a.abs())) * form.a.signum();
            let shift = normal(&self.form);
            let step =
                if shift.is_zero() { gauss_matrix(normal(&self.form.across())) } else { Turn::Left.times(shift) };
            self.take(step);
        }
    }

    /// Moves a zero of the form to `(0, 1)`: the attracting one, which leaves `b = +√Δ`.
    fn degenerate(&mut self, root: &BigInt) {
        if !(self.form.c.is_zero() && self.form.b == *root) {
            let Cusp { p, q } = self.form.rational_root(root);
            self.take(&Matrix::with_column(&p, &q) * &Matrix::half_turn());
        }
        if !self.form.satisfies(Method::Lagrange) {
            self.take(Turn::Right.times(-self.form.a.div_floor(root)));
        }
    }
}

/// Replaces `f` by `f·[[0, −1], [1, s]]` and returns `s`. `root` is `⌊√Δ⌋`.
pub(super) fn gauss_step(form: &mut Form, root: &BigInt) -> BigInt {
    let size = form.c.abs();
    let mut shift = (size.clone().max(root.clone()) + &form.b).div_floor(&(size << 1u8));
    if form.c.is_negative() {
        shift = -shift;
    }
    let moved = &form.c * &shift;
    let half = &moved - &form.b;
    form.a += &shift * &half;
    form.b = half + moved;
    std::mem::swap(&mut form.a, &mut form.c);
    shift
}

pub(super) fn gauss_matrix(shift: BigInt) -> Matrix {
    Matrix::unimodular(0, -1, 1, shift)
}

/// `⌈(b + √Δ)/2a⌉`.
pub(super) fn zagier_shift(form: &Form, root: &BigInt) -> BigInt {
    floor(&form.b, true, root, &(2 * &form.a)) + 1
}

pub(super) fn zagier_matrix(shift: BigInt) -> Matrix {
    Matrix::unimodular(shift, 1, -1, 0)
}

impl Form {
    /// The reduction of the form's kind: Gauss's if it is indefinite, and Lagrange's otherwise.
    pub fn default_method(&self) -> Method {
        if self.kind() == FormKind::Indefinite { Method::Gauss } else { Method::Lagrange }
    }

    /// Whether the form is reduced in the sense of its kind.
    pub fn is_reduced(&self) -> bool {
        self.satisfies(self.default_method())
    }

    /// Whether the form is reduced in one sense, if that applies to its kind.
    pub fn is_reduced_by(&self, method: Method) -> Option<bool> {
        self.admits(method).then(|| self.satisfies(method))
    }

    /// Reduces the form by the method of its kind.
    pub fn reduce(&self) -> Reduction {
        self.run(self.default_method())
    }

    /// Reduces the form by one method, or says why that does not apply.
    ///
    /// ```
    /// use infomod_render::arithmetic::{Form, Method};
    ///
    /// let reduction = Form::new(-8, -27, -20).reduce_by(Method::Cark)?;
    /// assert_eq!(reduction.form(), &Form::new(2, -9, -1));
    /// assert!(Form::new(1, 0, 1).reduce_by(Method::Zagier).is_err());
    /// # Ok::<(), infomod_render::Error>(())
    /// ```
    pub fn reduce_by(&self, method: Method) -> Result<Reduction> {
        if self.admits(method) {
            return Ok(self.run(method));
        }
        let kinds = if method == Method::Lagrange { "definite and degenerate" } else { "indefinite" };
        Err(Error::new(format!("{method} reduction is for {kinds} forms, and {}", self.described()))
            .with_help(format!("use {} reduction", self.default_method())))
    }

    fn admits(&self, method: Method) -> bool {
        (method == Method::Lagrange) != (self.kind() == FormKind::Indefinite)
    }

    /// For a method that applies to the form's kind.
    pub(crate) fn satisfies(&self, method: Method) -> bool {
        let Self { a, b, c } = self;
        match method {
            Method::Cark => self.separates_signs(),
            Method::Gauss => self.separates_signs() && *b > (a + c).abs(),
            Method::Zagier => a.is_positive() && c.is_positive() && *b > a + c,
            Method::Lagrange if c.is_zero() => b.is_zero() || (!a.is_negative() && a < b),
            Method::Lagrange => {
                let (a, size, c) = (a.magnitude(), b.magnitude(), c.magnitude());
                !self.separates_signs()
                    && !a.is_zero()
                    && size <= a
                    && a <= c
                    && !(b.is_negative() && (size == a || a == c))
            }
        }
    }

    fn run(&self, method: Method) -> Reduction {
        let mut reduction = Reduction { input: self.clone(), form: self.clone(), moves: Vec::new() };
        let discriminant = self.discriminant();
        match method {
            Method::Gauss => reduction.gauss(&discriminant.sqrt()),
            Method::Cark => reduction.cark(&discriminant.sqrt()),
            Method::Zagier => reduction.zagier(&discriminant.sqrt()),
            Method::Lagrange if discriminant.is_negative() => reduction.definite(),
            Method::Lagrange => reduction.degenerate(&discriminant.sqrt()),
        }
        reduction
    }
}

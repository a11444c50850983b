//! The classes of a discriminant, and their group.

mod group;
mod roots;
mod table;

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Form;
use super::form::exact_root;
use crate::error::{Error, Result, brief};
use crate::limits;
use group::{Group, Growth};
use table::{Table, completed};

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
    discriminant: i64,
    /// The `a` and `b` of each class. As forms they take twelve times the memory, so those are made when asked for.
    pairs: Vec<[i32; 2]>,
    forms: OnceLock<Vec<Form>>,
    class_number: Option<usize>,
    group: Option<Group>,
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
        let empty =
            Self { discriminant: small, pairs: Vec::new(), forms: OnceLock::new(), class_number: None, group: None };
        if let Some(root) = exact_root(&discriminant).and_then(|root| root.to_i32()) {
            return Ok(Self { pairs: (0..root).filter(|a| a.gcd(&root) == 1).map(|a| [a, root]).collect(), ..empty });
        }
        let table = Table::new(small);
        let is_halved = small > 0 && table.class_of(table.form(0).map(|coefficient| -coefficient)) != 0;
        let (growth, pairs) = (Growth::of(&table), table.into_forms());
        let class_number = Some(pairs.len() >> usize::from(is_halved));
        Ok(Self { pairs, class_number, group: Some(growth.group()), ..empty })
    }

    fn form(&self, class: usize) -> Form {
        let [a, b, c] = completed(self.discriminant, self.pairs[class].map(i64::from));
        Form::new(a, b, c)
    }

    /// The same as [`forms`](Self::forms), one by one, which takes no memory.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Form> {
        (0..self.pairs.len()).map(|class| self.form(class))
    }

    /// The form that stands for each class, in order, so the principal class is first.
    /// Their number is the narrow class number.
    pub fn forms(&self) -> &[Form] {
        self.forms.get_or_init(|| self.iter().collect())
    }

    /// The class number in the wide sense, unless the discriminant is a square.
    pub fn class_number(&self) -> Option<usize> {
        self.class_number
    }

    /// The invariant factors of the narrow class group, largest first, unless the discriminant is a square.
    pub fn structure(&self) -> Option<&[usize]> {
        Some(&self.group.as_ref()?.structure)
    }

    /// A class for each factor of the [structure](Self::structure), of that order. The group is their direct product.
    pub fn generators(&self) -> Option<Vec<Form>> {
        Some(self.group.as_ref()?.generators.iter().map(|&class| self.form(class as usize)).collect())
    }

    /// The order of each class, unless the discriminant is a square.
    pub fn orders(&self) -> Option<impl ExactSizeIterator<Item = usize>> {
        Some(self.group.as_ref()?.orders.iter().map(|&order| order as usize))
    }

    /// The classes of each genus, which is a coset of the squares. The principal genus is first.
    pub fn genera(&self) -> Option<Vec<impl ExactSizeIterator<Item = Form>>> {
        let group = self.group.as_ref()?;
        let mut genera = vec![Vec::new(); 1 << group.structure.iter().filter(|order| order.is_even()).count()];
        group.genera.iter().zip(0_u32..).for_each(|(&genus, class)| genera[usize::from(genus)].push(class));
        genera.sort_unstable();
        Some(genera.into_iter().map(|genus| genus.into_iter().map(|class| self.form(class as usize))).collect())
    }
}

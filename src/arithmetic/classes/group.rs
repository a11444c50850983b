//! The structure of a class group, with the order and the genus of every class.
//!
//! The group is grown from its least classes, one product for each member. That gives every class as a product of
//! their powers, and the relations between them. Smith's normal form turns those into coordinates in cyclic factors.

use num_integer::Integer;

use super::table::Table;

#[derive(Clone, Debug)]
pub(super) struct Group {
    /// The invariant factors, largest first, and a class that generates each.
    pub structure: Vec<usize>,
    pub generators: Vec<u32>,
    /// For each class.
    pub orders: Vec<u32>,
    /// For each class, the parities of its coordinates in the factors of even order.
    pub genera: Vec<u16>,
}

/// Member `Σ eᵢ·n₀⋯nᵢ₋₁` is `Π gᵢ^eᵢ`, where `gᵢ^nᵢ` is the first power of `gᵢ` that the earlier ones generate.
pub(super) struct Growth {
    members: Vec<u32>,
    /// Each `nᵢ`, and which member `gᵢ^nᵢ` is.
    steps: Vec<(usize, usize)>,
}

impl Growth {
    pub fn of(table: &Table) -> Self {
        let (mut members, mut is_member) = (table.first_powers(), vec![false; table.forms.len()]);
        let mut steps = vec![(members.len(), 0)];
        members.iter().for_each(|&class| is_member[class as usize] = true);
        while let Some(class) = is_member.iter().position(|&is_member| !is_member) {
            let (generator, size) = (table.form(class as u32), members.len());
            let power = loop {
                let next = table.product(generator, members[members.len() - size]);
                if std::mem::replace(&mut is_member[next as usize], true) {
                    break next;
                }
                members.push(next);
            };
            steps.push((members.len() / size, members[..size].iter().position(|&own| own == power).unwrap_or(0)));
        }
        Self { members, steps }
    }

    /// A row for each relation, modulo the group's order.
    fn relations(&self) -> Vec<Vec<i64>> {
        let row = |(index, &(own, mut power)): (usize, &(usize, usize))| {
            let digits = self.steps.iter().map(|(radix, _)| {
                let digit;
                (power, digit) = power.div_rem(radix);
                -(digit as i64)
            });
            let mut row = Vec::from_iter(digits);
            row[index] = own as i64;
            row.into_iter().map(|entry| entry.rem_euclid(self.members.len() as i64)).collect()
        };
        self.steps.iter().enumerate().map(row).collect()
    }

    /// The coordinate of each member in a cyclic factor, from those of the `gᵢ`.
    fn coordinates(&self, factor: &Factor) -> Vec<u32> {
        let mut all = Vec::with_capacity(self.members.len());
        all.push(0);
        for (&(count, _), &own) in self.steps.iter().zip(&factor.coordinates) {
            for index in 0..all.len() * (count - 1) {
                let sum = all[index] + own;
                all.push(if sum < factor.order { sum } else { sum - factor.order });
            }
        }
        all
    }

    pub fn group(self) -> Group {
        let (count, factors) = (self.members.len(), smith(self.relations(), self.members.len() as i64));
        let (mut orders, mut genera) = (vec![1_u32; count], vec![0; count]);
        // For each class, the sum of its coordinates as far as 2, and the last factor in which it has one.
        let mut weights = vec![(0_u8, 0_u8); count];
        for (index, factor) in factors.iter().enumerate() {
            let own = cyclic_orders(factor.order);
            for (&class, coordinate) in self.members.iter().zip(self.coordinates(factor)).filter(|(_, own)| *own > 0) {
                let (class, order) = (class as usize, own[coordinate as usize]);
                orders[class] = if orders[class] == 1 { order } else { orders[class].lcm(&order) };
                genera[class] |= if factor.order.is_even() { (coordinate as u16 & 1) << index } else { 0 };
                weights[class] = (weights[class].0 + coordinate.min(2) as u8, index as u8);
            }
        }
        let generator = |index: usize| weights.iter().position(|&own| own == (1, index as u8)).unwrap_or(0) as u32;
        let structure = factors.iter().map(|factor| factor.order as usize).collect();
        Group { structure, generators: (0..factors.len()).map(generator).collect(), orders, genera }
    }
}

/// The order of each residue.
fn cyclic_orders(modulus: u32) -> Vec<u32> {
    let small = Vec::from_iter((1..=modulus.isqrt()).filter(|own| modulus.is_multiple_of(*own)));
    let mut orders = vec![1; modulus as usize];
    for divisor in small.iter().copied().chain(small.iter().rev().map(|own| modulus / own)) {
        let order = modulus / divisor;
        orders.iter_mut().step_by(divisor as usize).for_each(|own| *own = order);
    }
    orders
}

/// A cyclic factor, and the coordinate in it of each `gᵢ`.
struct Factor {
    order: u32,
    coordinates: Vec<u32>,
}

/// The factors of the group that some relations define, largest first. The rows of the identity are set under the
/// relations, and so keep a record of what is done to the columns.
fn smith(mut rows: Vec<Vec<i64>>, order: i64) -> Vec<Factor> {
    let (size, mut factors) = (rows.len(), Vec::new());
    rows.extend((0..size).map(|row| Vec::from_iter((0..size).map(|column| i64::from(row == column)))));
    for at in 0..size {
        while !isolate(&mut rows, at, order) {}
        let own = rows[at][at].gcd(&order);
        let coordinates = rows[size..].iter().map(|row| (row[at] % own) as u32).collect();
        factors.extend((own > 1).then_some(Factor { order: own as u32, coordinates }));
    }
    factors.reverse();
    factors
}

/// Divides the row and the column of a diagonal place by the least entry from there on. Says whether that entry now
/// stands alone, and divides all the rest.
fn isolate(rows: &mut [Vec<i64>], at: usize, order: i64) -> bool {
    let size = rows.len() / 2;
    let rest = || (at..size).flat_map(|row| (at..size).map(move |column| (row, column)));
    let Some((row, column)) = rest().filter(|&(i, j)| rows[i][j] != 0).min_by_key(|&(i, j)| rows[i][j]) else {
        return true;
    };
    rows.swap(at, row);
    rows.iter_mut().for_each(|row| row.swap(at, column));
    let add = |rows: &mut [Vec<i64>], to: usize, from: usize, times: i64| {
        (0..size)
            .for_each(|column| rows[to][column] = (rows[to][column] + times * rows[from][column]).rem_euclid(order));
    };
    for other in at + 1..size {
        add(rows, other, at, -rows[other][at] / rows[at][at]);
        let quotient = rows[at][other] / rows[at][at];
        rows.iter_mut().for_each(|row| row[other] = (row[other] - quotient * row[at]).rem_euclid(order));
    }
    if (at + 1..size).any(|other| rows[at][other] != 0 || rows[other][at] != 0) {
        return false;
    }
    rows[at][at] = rows[at][at].gcd(&order);
    let stray = rest().find(|&(row, column)| rows[row][column] % rows[at][at] != 0);
    stray.inspect(|&(row, _)| add(rows, at, row, 1)).is_none()
}

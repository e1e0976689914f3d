//! What a table cell holds. One recurrence serves every task; only + and × change.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use num_bigint::BigUint;
use num_traits::One;

use super::problem::HARD;
use crate::formula::{Lit, Var};

pub trait Semiring {
    type Value: Clone;

    fn zero(&self) -> Self::Value;
    fn one(&self) -> Self::Value;
    fn add(&self, sum: &mut Self::Value, term: &Self::Value);
    fn times(&self, left: &Self::Value, right: &Self::Value) -> Self::Value;

    /// A value once a literal (in the formula's numbering) is made true; `None` if it stays the same.
    #[inline]
    fn with_literal(&self, _value: &Self::Value, _literal: Lit) -> Option<Self::Value> {
        None
    }

    /// A value once soft clauses of some total cost are given up; `None` if it stays the same.
    #[inline]
    fn with_penalty(&self, _value: &Self::Value, _cost: u64) -> Option<Self::Value> {
        None
    }

    /// What the variable's `false` and `true` weigh.
    fn weights_of(&self, var: Var) -> [Self::Value; 2] {
        let one = self.one();
        var.literals()
            .map(|literal| self.with_literal(&one, literal).unwrap_or_else(|| one.clone()))
    }

    /// About the bytes of one value, in a problem with this many variables.
    fn bytes(&self, _var_count: usize) -> usize {
        size_of::<Self::Value>()
    }

    /// About the bytes that this value has allocated.
    fn heap_bytes(&self, _value: &Self::Value) -> usize {
        0
    }
}

/// The least cost: min for +, and + for ×.
pub struct LeastCost;

impl Semiring for LeastCost {
    type Value = u64;

    fn zero(&self) -> u64 {
        HARD
    }

    fn one(&self) -> u64 {
        0
    }

    #[inline]
    fn add(&self, sum: &mut u64, term: &u64) {
        *sum = (*sum).min(*term);
    }

    fn times(&self, left: &u64, right: &u64) -> u64 {
        left.saturating_add(*right)
    }

    #[inline]
    fn with_penalty(&self, value: &u64, cost: u64) -> Option<u64> {
        Some(value.saturating_add(cost))
    }
}

/// The exact number of models.
pub struct Count;

impl Semiring for Count {
    type Value = BigUint;

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        BigUint::one()
    }

    fn add(&self, sum: &mut BigUint, term: &BigUint) {
        *sum += term;
    }

    fn times(&self, left: &BigUint, right: &BigUint) -> BigUint {
        left * right
    }

    fn bytes(&self, var_count: usize) -> usize {
        48 + var_count / 8
    }

    fn heap_bytes(&self, value: &BigUint) -> usize {
        24 + value.bits() as usize / 8
    }
}

/// The total weight of the models, with every literal's weight scaled to a whole number.
pub struct Weighted {
    /// Each literal's weight, by its code.
    weights: Vec<IBig>,
    mean_bits: usize,
}

impl Weighted {
    pub fn new(weights: Vec<IBig>) -> Self {
        let bits: usize = weights.chunks(2).map(|pair| longer_bits(&pair[0], &pair[1])).sum();
        Self { mean_bits: bits.div_ceil((weights.len() / 2).max(1)), weights }
    }

    /// How much longer the variable can make a value.
    pub fn bits(&self, var: Var) -> usize {
        let [if_false, if_true] = var.literals().map(|literal| &self.weights[literal.code()]);
        longer_bits(if_false, if_true)
    }
}

fn longer_bits(first: &IBig, second: &IBig) -> usize {
    (first.unsigned_abs() + second.unsigned_abs()).bit_len()
}

impl Semiring for Weighted {
    type Value = IBig;

    fn zero(&self) -> IBig {
        IBig::ZERO
    }

    fn one(&self) -> IBig {
        IBig::ONE
    }

    fn add(&self, sum: &mut IBig, term: &IBig) {
        *sum += term;
    }

    fn times(&self, left: &IBig, right: &IBig) -> IBig {
        left * right
    }

    fn with_literal(&self, value: &IBig, literal: Lit) -> Option<IBig> {
        let weight = &self.weights[literal.code()];
        (!weight.is_one() && !value.is_zero()).then(|| value * weight)
    }

    fn bytes(&self, var_count: usize) -> usize {
        48 + var_count.saturating_mul(self.mean_bits) / 8
    }

    fn heap_bytes(&self, value: &IBig) -> usize {
        24 + value.bit_len() / 7
    }
}

/// Chooses among the terms of a sum on the way back from the total to one assignment.
pub trait Chooser<Value> {
    /// One of `terms`, or `None` if all are zero.
    fn choose<Item>(&mut self, terms: impl Iterator<Item = (Item, Value)>) -> Option<Item>;
    /// The value of a variable that no clause depends on, given what `false` and `true` weigh.
    fn free_value(&mut self, weights: [Value; 2]) -> bool;
}

impl Chooser<u64> for LeastCost {
    fn choose<Item>(&mut self, terms: impl Iterator<Item = (Item, u64)>) -> Option<Item> {
        terms.filter(|term| term.1 != HARD).min_by_key(|term| term.1).map(|term| term.0)
    }

    fn free_value(&mut self, _: [u64; 2]) -> bool {
        false
    }
}

//! The models one after another: a number is taken apart into the choices on the way back from the total.

use super::semiring::{Chooser, Semiring};

/// Counts that stop at the largest `u64`. Every smaller rank leads to the same model as with exact counts.
pub struct CappedCount;

impl Semiring for CappedCount {
    type Value = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, sum: &mut u64, term: &u64) {
        *sum = sum.saturating_add(*term);
    }

    fn times(&self, left: &u64, right: &u64) -> u64 {
        left.saturating_mul(*right)
    }
}

/// The rank of the model among those that the choices so far have left.
pub struct Rank(pub u64);

impl Chooser<u64> for Rank {
    /// The rank's remainder by the total picks the term, and its quotient is left for other parts.
    fn choose<Item>(&mut self, terms: impl Iterator<Item = (Item, u64)>) -> Option<Item> {
        let terms = Vec::from_iter(terms);
        let total = terms.iter().fold(0u64, |sum, term| sum.saturating_add(term.1));
        let mut within = self.0.checked_rem(total)?;
        for (item, count) in terms {
            if within < count {
                self.0 = self.0 / total * count + within;
                return Some(item);
            }
            within -= count;
        }
        None
    }

    fn free_value(&mut self, _: [u64; 2]) -> bool {
        self.choose([(false, 1), (true, 1)].into_iter()) == Some(true)
    }
}

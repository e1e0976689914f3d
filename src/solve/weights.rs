//! A formula's literal weights as whole numbers, and what simplification does to them.

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::simplify::Removal;
use crate::budget::{Meter, OverBudget};
use crate::formula::{Formula, Lit, Var};
use crate::long::{multiplication_work, product, signed};

/// A variable's two weights share a denominator, and the weight of a model has all of those.
pub struct WholeWeights {
    /// Each literal's numerator, by its code.
    pub numerators: Vec<IBig>,
    /// The denominator that each variable's two literals share.
    pub denominators: Vec<UBig>,
}

impl WholeWeights {
    pub fn of(formula: &Formula, meter: &mut Meter) -> Result<Self, OverBudget> {
        let given =
            |literal| match formula.literal_weights.as_ref().and_then(|all| all.get(&literal)) {
                Some(weight) => (signed(weight.numer()), signed(weight.denom()).unsigned_abs()),
                None => (IBig::ONE, UBig::ONE),
            };
        let mut whole = Self {
            numerators: vec![IBig::ONE; 2 * formula.var_count()],
            denominators: Vec::with_capacity(formula.var_count()),
        };
        for var in formula.vars() {
            let pair = var.literals().map(given);
            let common = &pair[0].1 / (&pair[0].1).gcd(&pair[1].1) * &pair[1].1;
            meter.spend(8 * multiplication_work(common.bit_len() as f64) as usize)?;
            for (literal, (numerator, denominator)) in var.literals().into_iter().zip(pair) {
                whole.numerators[literal.code()] = numerator * (&common / denominator);
            }
            whole.denominators.push(common);
        }
        Ok(whole)
    }

    /// Makes room for so many variables. The new ones are helpers, whose literals weigh 1.
    pub fn cover(&mut self, var_count: usize) {
        self.numerators.resize(2 * var_count, IBig::ONE);
    }

    /// Makes both literals weigh 1.
    pub fn clear(&mut self, var: Var) {
        var.literals().iter().for_each(|literal| self.numerators[literal.code()] = IBig::ONE);
        self.denominators[var.index()] = UBig::ONE;
    }

    pub fn is_even(&self, var: Var) -> bool {
        let [if_false, if_true] = var.literals().map(|literal| &self.numerators[literal.code()]);
        if_false == if_true
    }

    /// Moves the weights of each variable that equals a literal onto that literal.
    pub fn follow(&mut self, removals: &[Removal], meter: &mut Meter) -> Result<(), OverBudget> {
        // Gathered first, since a long chain of equal variables makes a long product.
        let mut gathered: hashbrown::HashMap<Lit, Vec<IBig>> = hashbrown::HashMap::new();
        for removal in removals {
            let &Removal::Equal(var, literal) = removal else { continue };
            for own in var.literals() {
                let mut moved = gathered.remove(&own).unwrap_or_default();
                moved.push(std::mem::replace(&mut self.numerators[own.code()], IBig::ONE));
                let factors = gathered.entry(literal.signed(own.is_positive())).or_default();
                if factors.len() < moved.len() {
                    std::mem::swap(factors, &mut moved);
                }
                factors.append(&mut moved);
            }
        }
        for (literal, factors) in gathered {
            self.numerators[literal.code()] *= product(factors, meter)?;
        }
        Ok(())
    }

    /// What a removed variable adds to every model's weight, once the removals have been followed.
    pub fn factor(&self, removal: &Removal) -> IBig {
        let of = |literal: Lit| &self.numerators[literal.code()];
        match *removal {
            Removal::Fixed(literal) => of(literal).clone(),
            // Only a variable whose weights are even is resolved away.
            Removal::Resolved(var, _) => of(Lit::new(var, true)).clone(),
            Removal::Free(var) => var.literals().into_iter().map(of).sum(),
            Removal::Equal(..) => IBig::ONE,
        }
    }
}

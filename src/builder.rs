//! Formulas from clauses and weights, for programs. Literals and variables are numbered as in DIMACS.

use num_rational::BigRational;
use thiserror::Error;

use crate::formula::{Formula, Lit, Var, Weight};
use crate::input::limits;

/// Why a [`Formula`] could not be built.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildError {
    /// This number is 0, beyond the last variable, or that of a helper.
    #[error("{0} names none of the formula's variables")]
    NoSuchVariable(i32),
    /// The soft weights add up to 2⁶⁴ − 1 or more.
    #[error("the soft weights add up to 2^64 - 1 or more")]
    TooHeavy,
    /// There are more variables, clauses or literals than a file may have.
    #[error("more variables, clauses or literals than a formula may have")]
    TooLarge,
}

impl Formula {
    /// A CNF over the variables 1 to `var_count`. A negative number is a negated variable.
    ///
    /// ```
    /// use kinterval::{Budget, Formula};
    ///
    /// let formula = Formula::from_clauses(3, [[1, -2], [2, 3]])?;
    /// assert_eq!(kinterval::count_models(&formula, Budget::default())?, 4u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_clauses(
        var_count: usize,
        clauses: impl IntoIterator<Item = impl AsRef<[i32]>>,
    ) -> Result<Self, BuildError> {
        let mut formula = Self::new(var_count).within_limits()?;
        for clause in clauses {
            formula.push(formula.literals(clause.as_ref())?);
            formula = formula.within_limits()?;
        }
        Ok(formula)
    }

    /// A weighted partial MaxSAT problem. Its models are those of the hard clauses.
    ///
    /// ```
    /// use kinterval::Weight::{Hard, Soft};
    /// use kinterval::{Budget, Formula};
    ///
    /// let clauses = [(Hard, vec![1, 2]), (Soft(3), vec![-1]), (Soft(5), vec![-2])];
    /// let formula = Formula::from_weighted_clauses(2, clauses)?;
    /// let optimum = kinterval::solve_maxsat(&formula, Budget::default())?.expect("1 ∨ 2 can hold");
    /// assert_eq!((optimum.cost(), optimum.assignment()), (3, &[true, false][..]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_weighted_clauses(
        var_count: usize,
        clauses: impl IntoIterator<Item = (Weight, impl AsRef<[i32]>)>,
    ) -> Result<Self, BuildError> {
        let mut formula = Self::new_weighted(var_count).within_limits()?;
        let mut room = u64::MAX - 1;
        for (weight, clause) in clauses {
            if let Weight::Soft(cost) = weight {
                room = room.checked_sub(cost).ok_or(BuildError::TooHeavy)?;
            }
            formula.push_weighted(formula.literals(clause.as_ref())?, weight);
            formula = formula.within_limits()?;
        }
        Ok(formula)
    }

    /// This formula with these literal weights in place of any others, for
    /// [`count_weighted`](crate::count_weighted). A literal that is not listed weighs 1, whatever
    /// its negation weighs; of two weights for one literal the later holds.
    pub fn with_literal_weights(
        mut self,
        weights: impl IntoIterator<Item = (i32, BigRational)>,
    ) -> Result<Self, BuildError> {
        let weighed =
            weights.into_iter().map(|(number, weight)| Ok((self.literal(number)?, weight)));
        self.literal_weights = Some(weighed.collect::<Result<_, _>>()?);
        Ok(self)
    }

    /// This formula with only these variables shown, for [`count_projected`](crate::count_projected).
    pub fn with_projection(
        mut self,
        shown: impl IntoIterator<Item = i32>,
    ) -> Result<Self, BuildError> {
        let var = |number| self.literal(number).map(Lit::var);
        let mut shown: Vec<Var> = shown.into_iter().map(var).collect::<Result<_, _>>()?;
        crate::sorting::sort(&mut shown);
        shown.dedup();
        self.projection = Some(shown);
        Ok(self)
    }

    fn literal(&self, number: i32) -> Result<Lit, BuildError> {
        let exists = (1..=self.var_count()).contains(&(number.unsigned_abs() as usize));
        let literal = exists.then(|| Lit::from_dimacs(number));
        literal
            .filter(|literal| !self.is_helper(literal.var()))
            .ok_or(BuildError::NoSuchVariable(number))
    }

    pub(crate) fn literals(&self, numbers: &[i32]) -> Result<Vec<Lit>, BuildError> {
        numbers.iter().map(|&number| self.literal(number)).collect()
    }

    fn within_limits(self) -> Result<Self, BuildError> {
        let fits = self.var_count() <= limits::VARIABLES
            && self.clause_count() <= limits::CLAUSES
            && self.literal_count() <= limits::LITERALS;
        if fits { Ok(self) } else { Err(BuildError::TooLarge) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse;

    #[test]
    fn a_built_formula_is_the_one_that_its_text_gives() {
        let third = BigRational::new(1.into(), 3.into());
        let built = Formula::from_clauses(3, [vec![1, -2], vec![], vec![2, 2]])
            .and_then(|formula| formula.with_projection([3, 1, 3]))
            .and_then(|formula| formula.with_literal_weights([(1, third.clone()), (-1, third)]));
        let text =
            "p cnf 3 3\nc p show 1 3 0\nc p weight 1 1/3 0\nc p weight -1 1/3 0\n1 -2 0\n0\n2 2 0";
        assert_eq!(built, Ok(parse(text).unwrap().formula));
        let built =
            Formula::from_weighted_clauses(2, [(Weight::Hard, [1]), (Weight::Soft(7), [-2])]);
        assert_eq!(built, Ok(parse("h 1 0\n7 -2 0").unwrap().formula));
    }

    #[test]
    fn what_no_file_could_say_is_refused() {
        for number in [0, 3, -3, i32::MIN] {
            let refusal = Err(BuildError::NoSuchVariable(number));
            assert_eq!(Formula::from_clauses(2, [[1, number]]), refusal);
            assert_eq!(Formula::new(2).with_projection([number]), refusal);
        }
        let heavy = |last| [u64::MAX - 2, last].map(|cost| (Weight::Soft(cost), [1]));
        assert!(Formula::from_weighted_clauses(1, heavy(1)).is_ok());
        assert_eq!(Formula::from_weighted_clauses(1, heavy(2)), Err(BuildError::TooHeavy));
        assert_eq!(Formula::from_clauses(usize::MAX, [[1]]), Err(BuildError::TooLarge));
    }
}

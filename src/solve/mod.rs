//! Exact answers by dynamic programming.
//!
//! One DP has two callers. [`Explanation`] runs it on the ordering on screen, with every set kept.
//! The answers go through the planner, which may simplify, split, reorder and drop dead rows.

mod answers;
mod explain;
mod plan;
mod problem;
mod rounded;
mod search;
mod semiring;
mod simplify;
mod sweep;
#[cfg(test)]
mod tests;
mod trail;
mod weights;

use num_bigint::BigUint;

pub use answers::Optimum;
pub(crate) use answers::{Answer, Solver, Survey, Weighing};
pub(crate) use explain::{Cell, CutPicture, Explanation, Family, PsValues, Source, TableWindow};
pub(crate) use plan::Method;
pub(crate) use problem::Task;

use crate::budget::{Budget, Meter, OverBudget};
use crate::formula::Formula;

/// The number of assignments that satisfy every clause of a CNF, or every hard clause of a WCNF.
/// Literal weights, projection lines and a preprocessor's multiplier in the input play no part.
pub fn count_models(formula: &Formula, budget: Budget) -> Result<BigUint, OverBudget> {
    Ok(Solver::new(formula, Meter::new(budget)).count()?.value)
}

/// An assignment that falsifies the least weight, or `None` if the hard clauses cannot all hold.
/// Without weights, every clause or rule of the input is soft and weighs 1.
pub fn solve_maxsat(formula: &Formula, budget: Budget) -> Result<Option<Optimum>, OverBudget> {
    Ok(Solver::new(formula, Meter::new(budget)).optimum()?.value)
}

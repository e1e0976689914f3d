//! Exact answers.
//!
//! The paper's DP, in `sweep`, has two callers. [`Explanation`] runs it on the ordering on screen, with
//! every set kept. The answers go through `portfolio`, which may `simplify`, split and reorder, and races
//! the DP against three methods that are not the paper's: `search`, with component caching, and for MaxSAT
//! `cores` and `frontier`. The numbers that share out the work are in `tuning`.

mod answers;
mod blocking;
mod bounds;
mod circuit;
mod components;
mod conflict;
mod conversion;
mod cores;
mod explain;
mod fitting;
mod frontier;
mod optimum;
mod portfolio;
mod problem;
mod propagation;
mod query;
mod ranking;
mod remainder;
mod retrace;
mod rounded;
mod sat;
mod search;
mod semiring;
mod simplify;
mod structure;
mod sweep;
#[cfg(test)]
mod tests;
mod tuning;
mod weights;
mod width_bounds;

use num_bigint::BigUint;
use num_rational::BigRational;

pub(crate) use answers::{Distribution, Solver, Weighing};
pub(crate) use bounds::Bounds;
pub(crate) use conflict::minimal_conflict;
pub(crate) use explain::{
    Allowance, Cell, CutPicture, Explanation, Predecessor, PsValues, SetWindow, TableWindow,
};
pub(crate) use fitting::{Sweeping, Widths};
pub use optimum::{Optimum, Stopped};
pub(crate) use portfolio::{Answer, Forced, Method, Steering, Way};
pub(crate) use problem::Task;
pub use query::Query;
pub(crate) use remainder::Remainder;
pub(crate) use structure::{Blame, Culprit, PartSummary, Structure};

use crate::budget::{Budget, Meter, OverBudget};
use crate::formula::Formula;

/// The number of assignments that satisfy every clause of a CNF, or every hard clause of a WCNF.
/// Literal weights, projection lines and a preprocessor's multiplier in the input play no part.
pub fn count_models(formula: &Formula, budget: Budget) -> Result<BigUint, OverBudget> {
    Ok(Solver::new(formula, Meter::new(budget)).count()?.value)
}

/// The sum, over all models, of the product of their literals' weights, times any multiplier in the
/// input. A projection plays no part.
///
/// ```
/// use kinterval::{Budget, Formula};
///
/// let weights = [(1, "1/4".parse()?), (-1, "3/4".parse()?)];
/// let formula = Formula::from_clauses(2, [[1, 2]])?.with_literal_weights(weights)?;
/// assert_eq!(kinterval::count_weighted(&formula, Budget::default())?.to_string(), "5/4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_weighted(formula: &Formula, budget: Budget) -> Result<BigRational, OverBudget> {
    Ok(Solver::new(formula, Meter::new(budget)).weighted_count()?.value.to_rational())
}

/// The number of assignments of the shown variables that extend to a model. Without a projection all
/// are shown. Literal weights and a multiplier play no part.
///
/// ```
/// use kinterval::{Budget, Formula};
///
/// let formula = Formula::from_clauses(3, [[1, 2], [-2, 3]])?.with_projection([1, 2])?;
/// assert_eq!(kinterval::count_projected(&formula, Budget::default())?, 3u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_projected(formula: &Formula, budget: Budget) -> Result<BigUint, OverBudget> {
    Ok(Solver::new(formula, Meter::new(budget)).projecting().count()?.value)
}

/// As [`count_weighted`], over the assignments that [`count_projected`] counts; the weights of hidden
/// variables play no part. This is the count that any file asks for.
///
/// ```
/// use kinterval::Budget;
///
/// let text = "p cnf 2 2\nc p show 1 0\nc p weight 1 0.25 0\nc p weight -1 0.75 0\n1 2 0\n1 -2 0";
/// let formula = kinterval::parse(text)?.formula;
/// assert_eq!(kinterval::count_projected_weighted(&formula, Budget::default())?.to_string(), "1/4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_projected_weighted(
    formula: &Formula,
    budget: Budget,
) -> Result<BigRational, OverBudget> {
    Ok(Solver::new(formula, Meter::new(budget)).projecting().weighted_count()?.value.to_rational())
}

/// An assignment that falsifies the least weight, or `None` if the hard clauses cannot all hold.
/// Without weights, every clause or rule of the input is soft and weighs 1. [`Query::maxsat`] also gives
/// the bounds of a run that is stopped.
pub fn solve_maxsat(formula: &Formula, budget: Budget) -> Result<Option<Optimum>, OverBudget> {
    Ok(Solver::new(formula, Meter::new(budget))
        .optimum(&|_, _| ())
        .map_err(|stopped| stopped.cause)?
        .value)
}

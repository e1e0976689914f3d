//! Questions with fixed literals or cancellation, for programs.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use num_bigint::BigUint;
use num_rational::BigRational;

use super::answers::{Distribution, Solver, Weighing};
use super::optimum::{Optimum, Stopped};
use crate::budget::{Budget, Meter, OverBudget};
use crate::builder::BuildError;
use crate::formula::{Formula, Lit};

/// A formula with the conditions under which it is asked about. Each question has the whole budget.
///
/// All but [`maxsat`](Self::maxsat) follow the formula's projection, if it has one.
///
/// ```
/// use kinterval::{Formula, Query};
///
/// let formula = Formula::from_clauses(3, [[1, 2], [2, 3]])?;
/// let query = Query::new(&formula).fixing([-1])?;
/// assert_eq!(query.count()?, 2u32.into());
/// assert_eq!(query.shares()?, Some(vec![0.0, 1.0, 0.5]));
/// assert!(query.samples(5, 1)?.is_some_and(|models| models.iter().all(|model| model[1])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Query<'formula> {
    formula: &'formula Formula,
    budget: Budget,
    fixed: Vec<Lit>,
    is_cancelled: Option<Arc<AtomicBool>>,
    weighing: Weighing,
}

impl<'formula> Query<'formula> {
    /// A query with the default budget, and nothing fixed.
    pub fn new(formula: &'formula Formula) -> Self {
        Self {
            formula,
            budget: Budget::default(),
            fixed: Vec::new(),
            is_cancelled: None,
            weighing: Weighing::Uniform,
        }
    }

    /// This query with another budget.
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Asks only about the assignments in which these literals hold too, numbered as in DIMACS.
    pub fn fixing(mut self, literals: impl IntoIterator<Item = i32>) -> Result<Self, BuildError> {
        self.fixed.extend(self.formula.literals(&Vec::from_iter(literals))?);
        Ok(self)
    }

    /// A run stops soon after any thread sets this flag.
    pub fn cancelled_by(self, flag: Arc<AtomicBool>) -> Self {
        Self { is_cancelled: Some(flag), ..self }
    }

    /// Makes shares and samples follow the literal weights. `None` if one of those is negative.
    pub fn weighted(self) -> Option<Self> {
        (!self.formula.has_negative_weight())
            .then_some(Self { weighing: Weighing::ByLiterals, ..self })
    }

    fn solver(&self) -> Solver<'_, 'static> {
        let meter = self.is_cancelled.iter().fold(Meter::new(self.budget), Meter::until);
        Solver::new(self.formula, meter).fixing(&self.fixed).projecting()
    }

    /// The number of models, as [`count_projected`](crate::count_projected) has it.
    pub fn count(&self) -> Result<BigUint, OverBudget> {
        Ok(self.solver().count()?.value)
    }

    /// Their total weight, as [`count_projected_weighted`](crate::count_projected_weighted) has it.
    pub fn weighted_count(&self) -> Result<BigRational, OverBudget> {
        Ok(self.solver().weighted_count()?.value.to_rational())
    }

    /// An assignment of least cost, or `None` if the hard clauses and the fixed literals cannot all hold.
    ///
    /// ```
    /// use kinterval::Query;
    ///
    /// let formula = kinterval::parse("h 1 2 0\n3 -1 0\n5 -2 0")?.formula;
    /// match Query::new(&formula).fixing([-1])?.maxsat() {
    ///     Ok(optimum) => assert_eq!(optimum.map(|it| it.cost()), Some(5)),
    ///     Err(stopped) => println!("{}: from {} to {:?}", stopped.cause().reason(), stopped.lower_bound(), stopped.best()),
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn maxsat(&self) -> Result<Option<Optimum>, Stopped> {
        Ok(self.solver().optimum(&|_, _| ())?.value)
    }

    /// For each variable, the share of the models in which it is true; 0 for a hidden one. `None` if
    /// there is no model, or none that weighs anything.
    pub fn shares(&self) -> Result<Option<Vec<f64>>, OverBudget> {
        Ok(self
            .solver()
            .distribution(self.weighing, 0, 0)?
            .map(|Distribution { shares, .. }| shares))
    }

    /// So many models, drawn independently; the same for the same seed. The value of a hidden variable
    /// means nothing. `None` as for [`shares`](Self::shares).
    pub fn samples(&self, count: usize, seed: u64) -> Result<Option<Vec<Vec<bool>>>, OverBudget> {
        Ok(self
            .solver()
            .distribution(self.weighing, count, seed)?
            .map(|Distribution { samples, .. }| samples))
    }
}

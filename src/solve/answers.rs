//! The questions that can be asked of a formula, each with the simplification that is valid for it.

use dashu_int::ops::UnsignedAbs;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::plan::{Filling, Method, Plan};
use super::problem::{HARD, Problem, Task};
use super::rounded::{Rounded, RoundedCount};
use super::semiring::{Chooser, LeastCost, Semiring, Weighted};
use super::simplify::{Keep, Removal};
use super::weights::WholeWeights;
use crate::budget::{Meter, OverBudget};
use crate::formula::{Formula, Lit, Multiplier, Var};
use crate::long::{self, Digits, Fraction};

pub struct Answer<Value> {
    pub value: Value,
    pub method: Method,
}

/// An assignment of least cost.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Optimum {
    cost: u64,
    assignment: Vec<bool>,
}

impl Optimum {
    /// The total weight of the soft clauses that the assignment falsifies.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// One value for each variable, in their order; [`Formula::is_helper`] tells which are helpers.
    pub fn assignment(&self) -> &[bool] {
        &self.assignment
    }
}

/// What a model counts for in a [`Survey`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Weighing {
    Uniform,
    /// The product of its literals' weights, none of which may be negative.
    ByLiterals,
}

/// What the models have in common, and a few of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Survey {
    pub weighing: Weighing,
    /// For each variable, the share of the models in which it is true. It is 0 or 1 only for never
    /// and always.
    pub shares: Vec<f64>,
    /// Drawn independently, each model as likely as it weighs.
    pub samples: Vec<Vec<bool>>,
}

/// Answers questions about one formula, all within one budget.
pub struct Solver<'run, 'report> {
    formula: &'run Formula,
    fixed: &'run [Lit],
    first_level: u32,
    meter: Meter<'report>,
}

impl<'run, 'report> Solver<'run, 'report> {
    pub fn new(formula: &'run Formula, meter: Meter<'report>) -> Self {
        Self { formula, fixed: &[], first_level: 0, meter }
    }

    /// Asks only about the models in which these literals hold. MaxSAT is not affected.
    pub fn fixing(self, fixed: &'run [Lit]) -> Self {
        Self { fixed, ..self }
    }

    /// Makes even small formulas go through the planner's later stages.
    #[cfg(test)]
    pub fn starting_at_level(self, first_level: u32) -> Self {
        Self { first_level, ..self }
    }

    fn plan(&mut self, keep: Keep, keeps_tables: bool) -> Result<Plan, OverBudget> {
        self.plan_for(self.formula, keep, keeps_tables)
    }

    fn plan_for(
        &mut self,
        formula: &Formula,
        keep: Keep,
        keeps_tables: bool,
    ) -> Result<Plan, OverBudget> {
        let task = if keep == Keep::Optimum { Task::MaxSat } else { Task::Count };
        let mut problem = Problem::of(formula, task);
        if task == Task::Count {
            self.fixed.iter().for_each(|&literal| problem.push([literal], HARD));
        }
        Plan::new(&problem, keep, Filling { task, keeps_tables }, self.first_level, &mut self.meter)
    }

    pub fn count(&mut self) -> Result<Answer<BigUint>, OverBudget> {
        let Plan { reduction, parts, method } =
            self.plan(Keep::Models { pinned: vec![false; self.formula.var_count()] }, false)?;
        if reduction.is_unsatisfiable() {
            return Ok(Answer { value: BigUint::ZERO, method });
        }
        let mut counts = Vec::new();
        for part in &parts {
            counts.push(long::unsigned(&part.count(&mut self.meter)?).into());
        }
        let free =
            reduction.removals.iter().filter(|removal| matches!(removal, Removal::Free(_))).count();
        let count = long::product(counts, &mut self.meter)?.unsigned_abs() << free;
        Ok(Answer { value: BigUint::from_bytes_le(&count.to_le_bytes()), method })
    }

    pub fn weighted_count(&mut self) -> Result<Answer<Fraction>, OverBudget> {
        let mut weights = WholeWeights::of(self.formula, &mut self.meter)?;
        let pinned = self.formula.vars().map(|var| !weights.is_even(var)).collect();
        let Plan { reduction, parts, method } = self.plan(Keep::Models { pinned }, false)?;
        if reduction.is_unsatisfiable() {
            return Ok(Answer { value: Fraction::whole(&BigUint::ZERO), method });
        }
        weights.follow(&reduction.removals, &mut self.meter)?;
        let mut factors: Vec<_> =
            reduction.removals.iter().map(|removal| weights.factor(removal)).collect();
        let semiring = Weighted::new(weights.numerators);
        for part in &parts {
            factors.push(part.weighted_count(&semiring, &mut self.meter)?);
        }
        if let Some(Multiplier { value, .. }) = &self.formula.multiplier {
            factors.push(long::signed(value.numer()));
            weights.denominators.push(long::signed(value.denom()).unsigned_abs());
        }
        let numerator = long::product(factors, &mut self.meter)?;
        let value = Fraction::reduced(numerator, &weights.denominators, &mut self.meter)?;
        Ok(Answer { value, method })
    }

    /// The order in which `count` or `optimum` takes the variables, part after part. Those that it
    /// settles without a table come last.
    pub fn var_order(&mut self, task: Task) -> Result<Answer<Vec<Var>>, OverBudget> {
        let var_count = self.formula.var_count();
        let priced = (task == Task::MaxSat && self.formula.has_rules_of_several_clauses())
            .then(|| self.formula.with_selectors());
        let Plan { parts, method, .. } = match (task, &priced) {
            (Task::Count, _) => {
                self.plan(Keep::Models { pinned: vec![false; var_count] }, false)?
            }
            (_, Some((priced, _))) => self.plan_for(priced, Keep::Optimum, true)?,
            (_, None) => self.plan(Keep::Optimum, true)?,
        };
        let own = |var: Var| priced.as_ref().map_or(var, |(_, origins)| origins[var.index()]);
        let mut is_listed = vec![false; var_count];
        let all = parts
            .iter()
            .flat_map(|part| part.var_order())
            .map(own)
            .filter(|var| var.index() < var_count)
            .chain(self.formula.vars());
        let value =
            all.filter(|var| !std::mem::replace(&mut is_listed[var.index()], true)).collect();
        Ok(Answer { value, method })
    }

    /// The count times any multiplier, in decimal, since writing it out can take as long as finding it.
    pub fn count_digits(&mut self) -> Result<Answer<Digits>, OverBudget> {
        let Answer { value, method } = self.count()?;
        let count = match &self.formula.multiplier {
            None => Fraction::whole(&value),
            Some(Multiplier { value: factor, .. }) => {
                let product = long::product(
                    vec![long::unsigned(&value).into(), long::signed(factor.numer())],
                    &mut self.meter,
                )?;
                Fraction::reduced(
                    product,
                    &[long::signed(factor.denom()).unsigned_abs()],
                    &mut self.meter,
                )?
            }
        };
        Ok(Answer { value: count.digits(&mut self.meter)?, method })
    }

    pub fn weighted_count_digits(&mut self) -> Result<Answer<Digits>, OverBudget> {
        let Answer { value, method } = self.weighted_count()?;
        Ok(Answer { value: value.digits(&mut self.meter)?, method })
    }

    /// `None` if the hard clauses cannot all hold.
    pub fn optimum(&mut self) -> Result<Answer<Option<Optimum>>, OverBudget> {
        if !self.formula.has_rules_of_several_clauses() {
            return self.optimum_of(self.formula);
        }
        let (priced, origins) = self.formula.with_selectors();
        let mut answer = self.optimum_of(&priced)?;
        if let Some(Optimum { cost, assignment }) = &mut answer.value {
            let own = origins
                .iter()
                .zip(&*assignment)
                .filter(|(var, _)| var.index() < self.formula.var_count());
            *assignment = own.map(|(_, &value)| value).collect();
            assert_eq!(self.formula.cost(assignment), Some(*cost), "each rule must be paid once");
        }
        Ok(answer)
    }

    fn optimum_of(&mut self, formula: &Formula) -> Result<Answer<Option<Optimum>>, OverBudget> {
        let Plan { reduction, parts, method } = self.plan_for(formula, Keep::Optimum, true)?;
        let mut cost = reduction.cost;
        let mut assignment = vec![false; formula.var_count()];
        for part in &parts {
            let filled = part.fill(&LeastCost, &mut self.meter)?;
            cost = cost.saturating_add(filled.total().copied().unwrap_or(HARD));
            if cost == HARD {
                break;
            }
            filled.assign(&LeastCost, &mut LeastCost, &mut assignment);
        }
        if cost == HARD {
            return Ok(Answer { value: None, method });
        }
        reduction.restore(&mut assignment, |_| false);
        assert_eq!(
            formula.cost(&assignment),
            Some(cost),
            "the optimum must hold up against the input"
        );
        Ok(Answer { value: Some(Optimum { cost, assignment }), method })
    }

    /// `None` if there is no model, or none that weighs anything.
    pub fn survey(
        &mut self,
        weighing: Weighing,
        sample_count: usize,
        seed: u64,
    ) -> Result<Option<Survey>, OverBudget> {
        let var_count = self.formula.var_count();
        let Plan { reduction, parts, .. } =
            self.plan(Keep::Models { pinned: vec![true; var_count] }, true)?;
        if reduction.is_unsatisfiable() {
            return Ok(None);
        }
        let mut count = RoundedCount::default();
        if weighing == Weighing::ByLiterals {
            assert!(!self.formula.has_negative_weight(), "a share of signed weights is no share");
            let mut weights = WholeWeights::of(self.formula, &mut self.meter)?;
            weights.follow(&reduction.removals, &mut self.meter)?;
            if reduction.removals.iter().any(|removal| weights.factor(removal).is_zero()) {
                return Ok(None);
            }
            let rounded = |weight: dashu_int::IBig| Rounded::of(&weight.unsigned_abs());
            count.weights = weights.numerators.into_iter().map(rounded).collect();
        }
        self.meter.afford((sample_count as u64).saturating_mul(var_count as u64 + 24))?;
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut tallies = vec![[Rounded::ZERO; 2]; var_count];
        let mut samples = vec![vec![false; var_count]; sample_count];
        for part in &parts {
            let filled = part.fill(&count, &mut self.meter)?;
            if filled.total().is_none_or(|total| total.is_zero()) {
                return Ok(None);
            }
            filled.tally(&count, &mut tallies, &mut self.meter)?;
            for sample in &mut samples {
                self.meter.spend(100 * part.origin.len())?;
                filled.assign(&count, &mut rng, sample);
            }
        }
        for sample in &mut samples {
            self.meter.spend(var_count)?;
            reduction.restore(sample, |var| rng.free_value(count.weights_of(var)));
        }
        for removal in reduction.removals.iter().rev() {
            let signed = |literal: Lit, [if_false, if_true]: [Rounded; 2]| {
                if literal.is_positive() { [if_false, if_true] } else { [if_true, if_false] }
            };
            let (var, tally) = match *removal {
                Removal::Fixed(literal) => {
                    (literal.var(), signed(literal, [Rounded::ZERO, Rounded::ONE]))
                }
                Removal::Equal(var, literal) => {
                    (var, signed(literal, tallies[literal.var().index()]))
                }
                Removal::Free(var) => (var, count.weights_of(var)),
                Removal::Resolved(..) => unreachable!("every variable is pinned"),
            };
            tallies[var.index()] = tally;
        }
        let share = |[if_false, if_true]: [Rounded; 2]| if_true.strict_share(if_false);
        Ok(Some(Survey { weighing, shares: tallies.into_iter().map(share).collect(), samples }))
    }
}

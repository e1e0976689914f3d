//! The questions that can be asked of a formula, each with the simplification that is valid for it.

use std::sync::Mutex;

use dashu_int::ops::UnsignedAbs;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::components::components;
use super::conversion::{Numbering, with_counting_rules};
use super::optimum::{Optimiser, Optimum, Stopped};
use super::portfolio::{Answer, Evaluate, Filling, Portfolio, Solution, Steering};
use super::problem::{HARD, Problem, Task, Visibility};
use super::ranking::{CappedCount, Rank};
use super::retrace::Retracing;
use super::rounded::{Rounded, RoundedCount};
use super::semiring::{Chooser, Semiring, Weighted};
use super::simplify::Removal;
use super::weights::WholeWeights;
use crate::budget::{Meter, OverBudget};
use crate::formula::{Formula, Lit, Multiplier, Var};
use crate::long::{self, Digits, Fraction};

const COUNTING: Filling = Filling { task: Task::Count, keeps_tables: false, keeps_clauses: false };

/// Leaves the programs for later.
const KEEP: Evaluate = &|_, _, _, _| Ok(());

/// What a model counts for in a [`Distribution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Weighing {
    Uniform,
    /// The product of its literals' weights, none of which may be negative.
    ByLiterals,
}

/// What the models have in common, and a few of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Distribution {
    pub weighing: Weighing,
    /// For each variable, the share of the models in which it is true. It is 0 or 1 only for never
    /// and always.
    pub shares: Vec<f64>,
    /// Drawn independently, each model as likely as it weighs.
    pub samples: Vec<Vec<bool>>,
}

impl Distribution {
    /// With the variables of these indices, in this order.
    pub fn reordered(&self, indices: &[usize]) -> Self {
        let sample = |values: &Vec<bool>| indices.iter().map(|&index| values[index]).collect();
        Self {
            weighing: self.weighing,
            shares: indices.iter().map(|&index| self.shares[index]).collect(),
            samples: self.samples.iter().map(sample).collect(),
        }
    }
}

/// Answers questions about one formula, all within one budget.
pub struct Solver<'run, 'report> {
    formula: &'run Formula,
    fixed: &'run [Lit],
    projects: bool,
    steering: Steering<'run>,
    numbering: Numbering,
    meter: Meter<'report>,
}

impl<'run, 'report> Solver<'run, 'report> {
    pub fn new(formula: &'run Formula, meter: Meter<'report>) -> Self {
        let numbering = Numbering::after(formula.var_count());
        Self {
            formula,
            fixed: &[],
            projects: false,
            steering: Steering::default(),
            numbering,
            meter,
        }
    }

    /// Asks only about the models in which these literals hold.
    pub fn fixing(self, fixed: &'run [Lit]) -> Self {
        Self { fixed, ..self }
    }

    /// Follows the formula's projection: a model is then an assignment of the shown variables that
    /// extends to the hidden ones, and only their weights matter. MaxSAT is not affected.
    pub fn projecting(self) -> Self {
        Self { projects: true, ..self }
    }

    pub fn steered(self, steering: Steering<'run>) -> Self {
        Self { steering, ..self }
    }

    fn is_hidden(&self, var: Var) -> bool {
        self.projects && self.formula.is_hidden(var)
    }

    fn plan(
        &mut self,
        visibility: impl Fn(&Self, Var) -> Visibility,
        filling: Filling,
        evaluate: Evaluate,
    ) -> Result<Solution, OverBudget> {
        let mut problem = Problem::of(self.formula, Task::Count);
        problem.visibility = problem.vars().map(|var| visibility(self, var)).collect();
        self.fixed.iter().for_each(|&literal| problem.push([literal], HARD));
        let numbering = &self.numbering;
        let problem = with_counting_rules(problem, numbering, &mut self.meter)?;
        let mut whole = Solution::default();
        let parts = components(&problem, &mut whole.reduction);
        drop(problem);
        Portfolio { filling, steering: self.steering, ledger: None, numbering, evaluate }.solve(
            parts,
            &mut whole,
            &mut self.meter,
        )?;
        Ok(whole)
    }

    fn visibility(&self, var: Var) -> Visibility {
        if self.is_hidden(var) { Visibility::Hidden } else { Visibility::Shown }
    }

    fn weights(&mut self) -> Result<WholeWeights, OverBudget> {
        let mut weights = WholeWeights::of(self.formula, &mut self.meter)?;
        self.formula.vars().filter(|&var| self.is_hidden(var)).for_each(|var| weights.clear(var));
        Ok(weights)
    }

    pub fn count(&mut self) -> Result<Answer<BigUint>, OverBudget> {
        let counts = Mutex::new(Vec::new());
        let count_part = |_, _: &Problem, solution: &mut Solution, meter: &mut Meter| {
            let own =
                solution.parts.drain(..).map(|part| Ok(long::unsigned(&part.count(meter)?).into()));
            let own: Vec<_> = own.collect::<Result<_, OverBudget>>()?;
            counts.lock().expect("no thread has panicked").extend(own);
            Ok(())
        };
        let Solution { reduction, method, .. } =
            self.plan(Self::visibility, COUNTING, &count_part)?;
        if reduction.is_unsatisfiable() {
            return Ok(Answer { value: BigUint::ZERO, method });
        }
        let counts = counts.into_inner().expect("no thread has panicked");
        let free =
            reduction.removals.iter().filter(|removal| matches!(removal, Removal::Free(_))).count();
        let count = long::product(counts, &mut self.meter)?.unsigned_abs() << free;
        Ok(Answer { value: BigUint::from_bytes_le(&count.to_le_bytes()), method })
    }

    pub fn weighted_count(&mut self) -> Result<Answer<Fraction>, OverBudget> {
        let mut weights = self.weights()?;
        let visibility = |solver: &Self, var| {
            if weights.is_even(var) { solver.visibility(var) } else { Visibility::Pinned }
        };
        let Solution { reduction, parts, method, .. } = self.plan(visibility, COUNTING, KEEP)?;
        if reduction.is_unsatisfiable() {
            return Ok(Answer { value: Fraction::whole(&BigUint::ZERO), method });
        }
        weights.cover(self.numbering.count());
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

    /// Takes the way of `count` or `optimum` again. The portfolio counts work and not time, so that
    /// is the way that the answer took.
    pub fn retrace(&mut self, task: Task) -> Result<Retracing, OverBudget> {
        if task == Task::MaxSat {
            return self.optimiser().retrace(&mut self.meter);
        }
        let solution =
            self.plan(Self::visibility, Filling { keeps_clauses: true, ..COUNTING }, KEEP)?;
        Ok(Retracing::of(&solution, |var| (var.index() < self.formula.var_count()).then_some(var)))
    }

    fn optimiser(&self) -> Optimiser<'run> {
        Optimiser::new(self.formula, self.fixed, self.steering)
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

    /// `None` if the hard clauses cannot all hold. `improved` hears of better assignments on the
    /// way, each with its cost.
    pub fn optimum(
        &mut self,
        improved: &(dyn Fn(u64, Vec<bool>) + Sync),
    ) -> Result<Answer<Option<Optimum>>, Stopped> {
        self.optimiser().optimum(improved, &mut self.meter)
    }

    /// Programs with a way back, in which every shown variable has its place.
    fn plan_for_models(&mut self) -> Result<Solution, OverBudget> {
        let visibility = |solver: &Self, var| {
            if solver.is_hidden(var) { Visibility::Hidden } else { Visibility::Pinned }
        };
        self.plan(visibility, Filling { keeps_tables: true, ..COUNTING }, KEEP)
    }

    /// The model of this rank, from 0, in an order of the solver's own that starts again after the last.
    /// `None` if there is no model. The values of hidden variables mean nothing.
    pub fn model(&mut self, rank: u64) -> Result<Option<Vec<bool>>, OverBudget> {
        let Solution { reduction, parts, .. } = self.plan_for_models()?;
        if reduction.is_unsatisfiable() {
            return Ok(None);
        }
        let mut rank = Rank(rank.min(u64::MAX - 1));
        let mut model = vec![false; self.numbering.count()];
        for part in &parts {
            let filled = part.fill(&CappedCount, &mut self.meter)?;
            if filled.total().is_none_or(|&total| total == 0) {
                return Ok(None);
            }
            filled.assign(&CappedCount, &mut rank, &mut model);
        }
        reduction.restore(&mut model, |_| rank.free_value([1, 1]));
        model.truncate(self.formula.var_count());
        Ok(Some(model))
    }

    /// `None` if there is no model, or none that weighs anything. What it says of a hidden variable
    /// means nothing.
    pub fn distribution(
        &mut self,
        weighing: Weighing,
        sample_count: usize,
        seed: u64,
    ) -> Result<Option<Distribution>, OverBudget> {
        let Solution { reduction, parts, .. } = self.plan_for_models()?;
        let var_count = self.numbering.count();
        if reduction.is_unsatisfiable() {
            return Ok(None);
        }
        let mut count = RoundedCount::default();
        if weighing == Weighing::ByLiterals {
            assert!(!self.formula.has_negative_weight(), "a share of signed weights is no share");
            let mut weights = self.weights()?;
            weights.cover(var_count);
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
            sample.truncate(self.formula.var_count());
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
                Removal::Resolved(..) => continue,
            };
            tallies[var.index()] = tally;
        }
        let share = |var: Var| {
            let [if_false, if_true] = tallies[var.index()];
            if self.is_hidden(var) { 0.0 } else { if_true.strict_share(if_false) }
        };
        Ok(Some(Distribution {
            weighing,
            shares: self.formula.vars().map(share).collect(),
            samples,
        }))
    }
}

//! A MaxSAT run. Cancel ends the worker, so what is known has to be reported on the way.

use std::cell::Cell;
use std::sync::Mutex;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::account::Account;
use super::context::Context;
use super::request::Job;
use crate::budget::{Meter, OverBudget, Progress};
use crate::document::Source;
use crate::figure::Shared;
use crate::formula::{ClauseId, Formula};
use crate::solve::{Answer, Solver, Stopped};

/// An assignment that satisfies the hard clauses.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Solution {
    pub cost: u64,
    pub assignment: Vec<bool>,
    pub falsified: Vec<ClauseId>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cost {
    /// The best assignment, or `None` if the hard clauses conflict.
    pub optimum: Option<Shared<Solution>>,
    pub method: Account,
}

/// What a run has shown before its end.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Bounds {
    /// No assignment costs less than this.
    pub lower: u64,
    pub best: Option<Shared<Solution>>,
    /// The cost of the first assignment, from which the bounds have closed in.
    pub first_upper: u64,
}

/// A MaxSAT run so far.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct MaxSatRun {
    pub bounds: Option<Bounds>,
    pub cost: Option<Result<Shared<Cost>, OverBudget>>,
}

/// Solves MaxSAT, which no hidden and no fixed variable affects.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct SolveMaxSat(pub Source);

impl Job for SolveMaxSat {
    type Output = MaxSatRun;

    fn run(&self, context: &Context, report: &dyn Fn(MaxSatRun)) -> Option<MaxSatRun> {
        context.with_formula(&self.0, |formula| MaxSatRun::of(formula, context, report))
    }

    /// A report holds only what is new, and a run that starts again takes nothing back.
    fn combine(earlier: &MaxSatRun, later: MaxSatRun) -> MaxSatRun {
        let bounds = match (earlier.bounds.clone(), later.bounds) {
            (Some(earlier), Some(later)) => Some(Bounds {
                lower: earlier.lower.max(later.lower),
                first_upper: earlier.first_upper.max(later.first_upper),
                best: later.best.into_iter().chain(earlier.best).min_by_key(|best| best.cost),
            }),
            (earlier, later) => later.or(earlier),
        };
        MaxSatRun { bounds, cost: later.cost }
    }
}

impl MaxSatRun {
    /// Runs to the end, and reports each gain of the bounds.
    pub(super) fn of(formula: &Formula, context: &Context, report: &dyn Fn(Self)) -> Self {
        let started = Instant::now();
        let solution = |(cost, assignment): (u64, Vec<bool>)| {
            let falsified = formula.falsified(&assignment).collect();
            Shared::new(Solution { cost, falsified, assignment })
        };
        let unreported = Mutex::new(None);
        let unreported = || unreported.lock().expect("a worker has one thread");
        let reported_lower = Cell::new(0);
        let report_gain = |lower: u64| {
            let best = unreported().take().map(solution);
            if reported_lower.replace(lower) < lower || best.is_some() {
                let first_upper = best.as_ref().map_or(0, |best| best.cost);
                report(Self { bounds: Some(Bounds { lower, best, first_upper }), cost: None });
            }
        };
        let on_progress = |progress: Progress| {
            (context.progress)(progress);
            if let Some(gap) = progress.gap {
                report_gain(gap.lower);
            }
        };
        let improved = |cost, assignment| *unreported() = Some((cost, assignment));
        let meter = Meter::reporting(context.budget, on_progress);
        let cost = match Solver::new(formula, meter).optimum(&improved) {
            Ok(Answer { value, method }) => Ok(Shared::new(Cost {
                optimum: value.map(|best| solution((best.cost(), best.assignment().to_vec()))),
                method: Account::of(&method, started.elapsed()),
            })),
            Err(Stopped { cause, bounds }) => {
                *unreported() = bounds.best;
                report_gain(bounds.lower);
                Err(cause)
            }
        };
        Self { bounds: None, cost: Some(cost) }
    }
}

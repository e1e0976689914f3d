//! Counts, ps-values and conflicts. Large numbers travel as decimal text.

use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::account::Account;
use super::context::{Context, Counted, explaining_budget};
use super::maxsat::{MaxSatRun, SolveMaxSat};
use super::request::Job;
use crate::budget::{Budget, Meter, OverBudget};
use crate::document::Source;
use crate::figure::Shared;
use crate::formula::{Formula, Lit};
use crate::order::{Analysis, Look};
use crate::solve::{Answer, Explanation, PsValues, Solver, Task, Way, Weighing, minimal_conflict};

/// The page counts by itself up to so many vertices and edges, and up to this k.
const COUNTED_AT_ONCE: usize = 150;
const LARGEST_K_AT_ONCE: usize = 3;
const CONFLICT_TIME: Duration = Duration::from_secs(10);

/// An answer, or `None` while it has not come.
pub(crate) type Known<T> = Option<Result<Shared<T>, OverBudget>>;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Count {
    /// A whole number, or a fraction for a weighted count.
    pub digits: Rc<str>,
    /// The number to six digits, as in `-1.37729e-5`.
    pub rounded: String,
    pub method: Account,
}

/// What can be asked of a formula.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Question {
    Count(Weighing),
    MaxSat,
}

impl Question {
    /// What a file is there for: the optimum of a WCNF, and otherwise its count, weighted or not.
    pub fn main(formula: &Formula) -> Self {
        if formula.is_weighted() {
            Self::MaxSat
        } else if formula.literal_weights.is_some() {
            Self::Count(Weighing::ByLiterals)
        } else {
            Self::Count(Weighing::Uniform)
        }
    }
}

/// Counts the models in which the fixed literals hold.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct CountModels {
    pub counted: Counted,
    pub fixed: Vec<Lit>,
    pub weighing: Weighing,
}

/// The count of a formula's models in which the fixed literals hold.
pub(crate) fn count_of(
    formula: &Formula,
    fixed: &[Lit],
    weighing: Weighing,
    meter: Meter,
) -> Result<Shared<Count>, OverBudget> {
    let started = Instant::now();
    let mut solver = Solver::new(formula, meter).fixing(fixed).projecting();
    let Answer { value, method } = match weighing {
        Weighing::Uniform => solver.count_digits()?,
        Weighing::ByLiterals => solver.weighted_count_digits()?,
    };
    Ok(Shared::new(Count {
        digits: value.to_string().into(),
        rounded: value.scientific(),
        method: Account::of(&method, started.elapsed()),
    }))
}

impl Job for CountModels {
    type Output = Result<Shared<Count>, OverBudget>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        context.with_formula(&self.counted.source, |written| {
            count_of(&self.counted.formula(written), &self.fixed, self.weighing, context.meter())
        })
    }
}

/// Answers a text's main question. It can start before the page has read the text and knows which.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct MainAnswer(pub Source);

#[derive(Serialize, Deserialize)]
pub(crate) enum MainOutput {
    Count(Result<Shared<Count>, OverBudget>),
    MaxSat(MaxSatRun),
}

impl Job for MainAnswer {
    type Output = MainOutput;

    fn run(&self, context: &Context, report: &dyn Fn(MainOutput)) -> Option<MainOutput> {
        context.with_formula(&self.0, |formula| match Question::main(formula) {
            Question::Count(weighing) => {
                MainOutput::Count(count_of(formula, &[], weighing, context.meter()))
            }
            Question::MaxSat => {
                let report = |run| report(MainOutput::MaxSat(run));
                MainOutput::MaxSat(MaxSatRun::of(formula, context, &report))
            }
        })
    }

    fn combine(earlier: &MainOutput, later: MainOutput) -> MainOutput {
        match (earlier, later) {
            (MainOutput::MaxSat(earlier), MainOutput::MaxSat(later)) => {
                MainOutput::MaxSat(SolveMaxSat::combine(earlier, later))
            }
            (_, later) => later,
        }
    }
}

/// Finds the ps-value of every cut of the ordering on screen.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct MeasureWidth(pub Source, pub Look);

impl Job for MeasureWidth {
    type Output = Result<Shared<PsValues>, OverBudget>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        let shown = context.shown(&self.0, &self.1)?;
        let meter = &mut context.meter_within(explaining_budget());
        let run = Explanation::new(&shown.formula, shown.merge.ordering(), Task::Count, meter);
        Some(run.map(|run| Shared::new(run.ps_values())))
    }
}

/// Finds lines that cannot all hold, though they can without any one of them.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct FindConflict(pub Source);

impl Job for FindConflict {
    type Output = Vec<u32>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        let parsed = context.read(&self.0.as_cnf()).ok()?;
        let meter = &mut context.meter_for(CONFLICT_TIME);
        minimal_conflict(&parsed.analysis.formula, &parsed.clause_lines, meter).ok()?
    }
}

/// The count of a formula so small that the page can sweep it within a frame, with no worker.
pub(crate) fn count_at_once(analysis: &Analysis) -> Option<Count> {
    let Analysis { formula, graph, merge, .. } = analysis;
    if graph.size() > COUNTED_AT_ONCE
        || merge.k() > LARGEST_K_AT_ONCE
        || formula.has_rules()
        || formula.is_projected()
        || formula.multiplier.is_some()
    {
        return None;
    }
    let meter = &mut Meter::new(Budget::default());
    let mut explanation =
        Explanation::of_clauses(formula, merge.ordering(), Task::Count, meter).ok()?;
    let last = explanation.picture(analysis.vertex_count(), None, meter).ok()?;
    let width = explanation.ps_values().width();
    let words = format!("the paper's DP on the merge as written; width {width}");
    let digits = last.table.value(last.chosen)?;
    let algorithms = "the paper's DP".into();
    let way = Way::Sweeps { algorithms, parts: 1, width, is_simplified: false };
    let method = Account { words, way, has_order: false, has_sweep: false };
    Some(Count { digits: digits.into(), rounded: digits.into(), method })
}

//! Counts, optima and ps-values, as replies.

use std::rc::Rc;
use std::time::Duration;

use web_time::Instant;

use super::budgets::{explaining_budget, full_budget};
use super::optimum::optimum;
use super::outbox::Outbox;
use super::protocol::{Account, Cost, Count, Reply};
use crate::budget::{Budget, Meter, OverBudget};
use crate::formula::{Formula, Lit};
use crate::gallery::{Family, Recipe};
use crate::input::{Notation, parse, write};
use crate::long::Digits;
use crate::order::Analysis;
use crate::solve::{Answer, Explanation, Method, Solver, Task};

/// Each of the other answers gets this much first, so that a hard one does not hold up the easy ones.
const FIRST_TURN: Duration = Duration::from_millis(400);
/// The page counts by itself up to so many vertices and edges, and up to this k.
const COUNTED_AT_ONCE: usize = 150;
const LARGEST_K_AT_ONCE: usize = 3;

#[derive(Clone, Copy)]
pub enum Question {
    Count,
    WeightedCount,
    Cost,
}

impl Question {
    /// Those that apply, the main one first.
    fn about(formula: &Formula) -> &'static [Self] {
        match (formula.is_weighted(), formula.literal_weights.is_some()) {
            (true, true) => &[Self::Cost, Self::WeightedCount, Self::Count],
            (true, false) => &[Self::Cost, Self::Count],
            (false, true) => &[Self::WeightedCount, Self::Count, Self::Cost],
            (false, false) => &[Self::Count, Self::Cost],
        }
    }

    pub fn answer(
        self,
        formula: &Formula,
        fixed: &[Lit],
        budget: Budget,
        outbox: &Outbox,
    ) -> Reply {
        let started = Instant::now();
        let described = |method: Method| Account {
            words: format!("{method}; {:.1} ms", 1000.0 * started.elapsed().as_secs_f64()),
            has_order: method.has_order(),
            has_sweep: method.has_sweep(),
        };
        let count = |Answer { value, method }: Answer<Digits>| {
            Rc::new(Count {
                digits: value.to_string().into(),
                rounded: value.scientific(),
                method: described(method),
            })
        };
        let counted = |ask: fn(&mut Solver) -> Result<Answer<Digits>, OverBudget>| {
            ask(&mut Solver::new(formula, outbox.meter(budget)).fixing(fixed).projecting())
                .map(count)
        };
        match self {
            Self::Count => Reply::Count(counted(|solver| solver.count_digits())),
            Self::WeightedCount => {
                Reply::WeightedCount(counted(|solver| solver.weighted_count_digits()))
            }
            Self::Cost => {
                Reply::Cost(optimum(formula, budget, outbox).map(|Answer { value, method }| {
                    Rc::new(Cost { optimum: value, method: described(method) })
                }))
            }
        }
    }
}

pub fn main_answer(formula: &Formula, outbox: &Outbox) {
    outbox.send(Question::about(formula)[0].answer(formula, &[], full_budget(), outbox));
}

pub fn other_answers(formula: &Formula, outbox: &Outbox) {
    let mut turns = Question::about(formula)[1..].to_vec();
    // With one question there is nothing to hold up.
    if turns.len() > 1 {
        turns.retain(|question| {
            match question.answer(formula, &[], full_budget().with_time(FIRST_TURN), outbox) {
                Reply::Count(Err(over))
                | Reply::WeightedCount(Err(over))
                | Reply::Cost(Err(over))
                    if !over.is_out_of_memory() =>
                {
                    true
                }
                reply => {
                    outbox.send(reply);
                    false
                }
            }
        });
    }
    turns
        .into_iter()
        .for_each(|question| outbox.send(question.answer(formula, &[], full_budget(), outbox)));
}

pub fn width(analysis: &Analysis, outbox: &Outbox) -> Reply {
    let (ordering, mut meter) = (analysis.merge.ordering(), outbox.meter(explaining_budget()));
    let explanation = Explanation::new(&analysis.formula, ordering, Task::Count, &mut meter);
    Reply::Width(explanation.map(|explanation| Rc::new(explanation.ps_values())))
}

/// The count of a formula so small that the page can sweep it within a frame, with no worker.
pub fn count_at_once(analysis: &Analysis) -> Option<Count> {
    let Analysis { formula, graph, merge, .. } = analysis;
    if graph.size() > COUNTED_AT_ONCE
        || merge.k() > LARGEST_K_AT_ONCE
        || formula.is_projected()
        || formula.multiplier.is_some()
    {
        return None;
    }
    let meter = &mut Meter::new(Budget::default());
    let mut explanation = Explanation::new(formula, merge.ordering(), Task::Count, meter).ok()?;
    let last = explanation.picture(analysis.vertex_count(), None, meter).ok()?;
    let words = format!(
        "the paper's DP on the merge as written; width {}",
        explanation.ps_values().width()
    );
    let digits = last.table.value(last.chosen)?;
    let method = Account { words, has_order: true, has_sweep: false };
    Some(Count { digits: digits.into(), rounded: digits.into(), method })
}

/// One formula that is swept as written, and one that goes through every stage of the portfolio.
pub fn warm_up() {
    let recipes = [
        Recipe { width: 24, k: 2, ..Recipe::new(Family::Interval, 600) },
        Recipe { width: 7, k: 3, shuffled: true, ..Recipe::new(Family::Window, 150) },
    ];
    for recipe in recipes {
        let Ok(reading) = parse(&write(&recipe.build(), Notation::Dimacs)) else { continue };
        let budget = Budget::default().with_time(Duration::from_millis(120));
        let analysis = Analysis::of(reading.formula);
        for question in [Question::Count, Question::Cost] {
            question.answer(&analysis.formula, &[], budget, &Outbox::new(&mut drop));
        }
    }
}

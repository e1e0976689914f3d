//! Counts, optima, ps-values and shares, as replies.

use std::rc::Rc;
use std::time::Duration;

use web_time::Instant;

use super::optimum::optimum;
use super::outbox::{Outbox, explaining_budget, full_budget};
use super::protocol::{Account, Cost, Count, Models, Reply};
use crate::budget::{Budget, Meter, OverBudget};
use crate::formula::{Formula, Lit};
use crate::gallery::{Family, Recipe};
use crate::input::{Notation, parse, write};
use crate::long::Digits;
use crate::order::Analysis;
use crate::solve::{Answer, Explanation, Method, Solver, Survey, Task, Weighing};

/// Each of the other answers gets this much first, so that a hard one does not hold up the easy ones.
pub const FIRST_TURN: Duration = Duration::from_millis(400);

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
        };
        let count = |Answer { value, method }: Answer<Digits>| {
            Rc::new(Count {
                digits: value.to_string().into(),
                rounded: value.scientific(),
                method: described(method),
            })
        };
        let counted = |ask: fn(&mut Solver) -> Result<Answer<Digits>, OverBudget>| {
            let solve =
                |meter: Meter| ask(&mut Solver::new(formula, meter).fixing(fixed).projecting());
            outbox.metered(budget, solve).map(count)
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

pub fn other_answers(analysis: &Analysis, outbox: &Outbox) {
    let formula = &analysis.formula;
    // `None` stands for the ps-values.
    let mut turns: Vec<Option<Question>> =
        Question::about(formula)[1..].iter().copied().map(Some).collect();
    turns.push(None);
    let take = |turn: Option<Question>, limit: fn(Budget) -> Budget| match turn {
        Some(question) => question.answer(formula, &[], limit(full_budget()), outbox),
        None => width(analysis, limit(explaining_budget()), outbox),
    };
    turns.retain(|&turn| match take(turn, |budget| budget.with_time(FIRST_TURN)) {
        Reply::Count(Err(over))
        | Reply::WeightedCount(Err(over))
        | Reply::Cost(Err(over))
        | Reply::Width(Err(over))
            if over.is_out_of_time() =>
        {
            true
        }
        reply => {
            outbox.send(reply);
            false
        }
    });
    // The ps-values have the smallest budget, so now they go first.
    turns.sort_by_key(Option::is_some);
    turns.into_iter().for_each(|turn| outbox.send(take(turn, |budget| budget)));
}

pub fn width(analysis: &Analysis, budget: Budget, outbox: &Outbox) -> Reply {
    let explain = |mut meter: Meter| {
        Explanation::new(&analysis.formula, analysis.merge.ordering(), Task::Count, &mut meter)
    };
    Reply::Width(
        outbox.metered(budget, explain).map(|explanation| Rc::new(explanation.ps_values())),
    )
}

pub fn survey(
    formula: &Formula,
    asked: &Models,
    outbox: &Outbox,
) -> Result<Option<Survey>, OverBudget> {
    outbox.metered(full_budget(), |meter| {
        let mut solver = Solver::new(formula, meter).fixing(&asked.fixed).projecting();
        solver.survey(asked.weighing, asked.sample_count, asked.seed.into())
    })
}

pub fn models(formula: &Formula, asked: &Models, outbox: &Outbox) {
    outbox.send(Question::Count.answer(formula, &asked.fixed, full_budget(), outbox));
    outbox.send(Reply::Survey(survey(formula, asked, outbox).map(|survey| survey.map(Rc::new))));
    if asked.weighing == Weighing::ByLiterals {
        outbox.send(Question::WeightedCount.answer(formula, &asked.fixed, full_budget(), outbox));
    }
}

/// One formula that is swept as written, and one that goes through every stage of the planner.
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

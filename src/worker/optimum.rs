//! A MaxSAT run as replies. Cancel ends the worker, so what is known has to be sent on the way.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Mutex;

use super::outbox::Outbox;
use super::protocol::{Reply, Solution};
use crate::budget::{Budget, Meter, OverBudget, Progress};
use crate::formula::Formula;
use crate::solve::{Answer, Solver, Stopped};

pub fn optimum(
    formula: &Formula,
    budget: Budget,
    outbox: &Outbox,
) -> Result<Answer<Option<Rc<Solution>>>, OverBudget> {
    let solution = |(cost, assignment): (u64, Vec<bool>)| {
        Rc::new(Solution { cost, falsified: formula.falsified(&assignment).collect(), assignment })
    };
    let (unsent, sent_lower) = (Mutex::new(None), Cell::new(0));
    let unsent = || unsent.lock().expect("a worker has one thread");
    let send_news = |lower: u64| {
        let better = unsent().take().map(solution);
        if sent_lower.replace(lower) < lower || better.is_some() {
            outbox.send(Reply::Bounds { lower, better });
        }
    };
    let mut report = |progress: Progress| {
        outbox.send(Reply::Progress(progress));
        progress.gap.into_iter().for_each(|gap| send_news(gap.lower));
    };
    let improved = |cost, assignment| *unsent() = Some((cost, assignment));
    match Solver::new(formula, Meter::reporting(budget, &mut report)).optimum(&improved) {
        Ok(Answer { value, method }) => {
            let value = value.map(|best| solution((best.cost(), best.assignment().to_vec())));
            Ok(Answer { value, method })
        }
        Err(Stopped { cause, bounds }) => {
            *unsent() = bounds.best;
            send_news(bounds.lower);
            Err(cause)
        }
    }
}

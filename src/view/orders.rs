//! The orders that a formula can be looked at in, and the jobs that find them.

use std::rc::Rc;

use super::subject::Subject;
use crate::document::{OrderChoice, Permutation};
use crate::figure::Shared;
use crate::job::{Counted, Found, Request, Retrace, SearchOrders};
use crate::order::Orders;
use crate::solve::Task;

impl Subject<'_> {
    /// The search with both orders free.
    pub fn search(self) -> SearchOrders {
        SearchOrders(self.reading.graph_source.clone())
    }

    /// The best orders that the search has found so far, with what is proved of the least k.
    pub fn found(self) -> Option<Shared<Found>> {
        Some(self.results.get(&self.search())?.found.clone())
    }

    /// The formula as it is given to the solver for this answer. MaxSAT hides no variable.
    pub fn solved(self, task: Task) -> Counted {
        match task {
            Task::Count => self.counted(),
            Task::MaxSat => Counted { source: self.source(), flipped: Vec::new() },
        }
    }

    /// The job that finds the orders of a choice, unless they come with the reading.
    pub fn order_job(self, choice: OrderChoice) -> Option<Request> {
        match choice {
            OrderChoice::Written | OrderChoice::Clauses => None,
            OrderChoice::Variables | OrderChoice::Found => Some(self.search().into()),
            OrderChoice::Solver(task) => Some(Retrace(self.solved(task), task).into()),
        }
    }

    /// The orders of a choice. There are none until they have been found, and none for those as written.
    pub fn orders_of(self, choice: OrderChoice) -> Option<Rc<Orders>> {
        match choice {
            OrderChoice::Written => None,
            OrderChoice::Clauses => Some(self.reading.parsed.best_clause_order.clone()),
            OrderChoice::Variables => self.results.get(&self.search())?.by_vars.clone(),
            OrderChoice::Solver(task) => {
                Result::clone(&*self.results.get(&Retrace(self.solved(task), task))?).ok()
            }
            OrderChoice::Found => Some(self.found()?.orders.clone()),
        }
    }

    /// The orders that are held in place of the chosen ones, with their merge.
    pub fn kept_orders(self) -> Option<Rc<Orders>> {
        let kept = self.arrangement.kept.as_ref()?;
        let found = self.found();
        let merge = || match found.as_ref().map(|found| &found.orders) {
            // The search's own value is taken if it is the same, so that no job has to run again.
            Some(orders) if Permutation::of(orders) == **kept => Some(orders.clone()),
            _ => kept.merged(&self.written().graph).map(Rc::new),
        };
        Option::clone(&self.memo.get((self.written().clone(), kept.clone()), merge))
    }

    /// The job that the orders on screen come from, if they do from one.
    pub fn chosen_order_job(self) -> Option<Request> {
        if self.kept_orders().is_some() { None } else { self.order_job(self.arrangement.choice) }
    }
}

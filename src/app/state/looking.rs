//! Choosing the orders that the formula is looked at in, and taking in those that workers find.

use std::rc::Rc;

use super::action::Action;
use super::looks::{Arrival, Looks, Search};
use super::model::{State, Status};
use super::replies::Replies;
use crate::figure::Shared;
use crate::link::{OrderChoice, Parsed, View};
use crate::narration::grouped;
use crate::order::{Analysis, Look, Moment, Orders, Vertex};
use crate::solve::Task;
use crate::view::{Finding, Found, Need, Swept};
use crate::worker::{Job, Request};

/// A graph of up to so many vertices and edges is rearranged between two frames.
const ARRANGED_AT_ONCE: usize = 10_000;
/// Its tidy merge takes longer.
const TIDIED_AT_ONCE: usize = 2000;
/// From this k on, the pictures of the written orders show little but added edges.
const POOR_K: usize = 5;
/// A file of so many variables and clauses is too long to follow step by step.
const REAL_SIZE: usize = 100;

/// Whether the written orders are poor, and another order of the clauses is better.
pub(super) fn is_poor(parsed: &Parsed) -> bool {
    parsed.analysis.merge.k() >= POOR_K.max(parsed.best_clause_order.k() + 1)
}

/// Whether a text is another one altogether, which no single keystroke makes it.
pub(super) fn is_pasted(before: &str, after: &str) -> bool {
    let (before, after) = (before.trim(), after.trim());
    after.lines().nth(3).is_some()
        && before.lines().next() != after.lines().next()
        && before.lines().next_back() != after.lines().next_back()
}

impl State {
    /// `None` until they have been found, and for the orders as written.
    pub fn orders_of(&self, choice: OrderChoice) -> Option<&Rc<Orders>> {
        let Looks { by_vars, solver, found, .. } = &self.looks;
        match choice {
            OrderChoice::Written => None,
            OrderChoice::Clauses => Some(&self.last_read.parsed.best_clause_order),
            OrderChoice::Variables => by_vars.as_ref(),
            OrderChoice::Solver => {
                solver.as_ref().filter(|own| own.0 == self.screen.solver_task()).map(|own| &own.1)
            }
            OrderChoice::Found => found.as_ref().map(|found| &found.orders),
        }
    }

    /// `None` while the chosen orders are being found.
    pub fn wanted_look(&self) -> Option<Look> {
        let choice = self.screen.order_choice();
        let orders = self.orders_of(choice).cloned();
        (orders.is_some() || choice == OrderChoice::Written)
            .then_some(Look { orders, is_tidy: self.screen.is_tidy() })
    }

    /// Whether the pictures are of the text in the editor, in the orders that are chosen.
    pub fn is_up_to_date(&self) -> bool {
        self.status == Status::Current && self.wanted_look().as_ref() == Some(&self.looks.look)
    }

    pub(super) fn needs_a_worker(&self, look: &Look) -> bool {
        let most = if look.is_tidy { TIDIED_AT_ONCE } else { ARRANGED_AT_ONCE };
        *look != Look::default() && self.written().graph.size() > most
    }

    pub(super) fn update_look(&mut self) {
        if let Some(look) = self.wanted_look()
            && look != self.looks.look
            && !self.needs_a_worker(&look)
        {
            self.looks.shown = look.at(&self.last_read.parsed.analysis).into();
            self.looks.look = look;
        }
    }

    pub fn swept(&self) -> Option<&Shared<Swept>> {
        let (analysis, need, swept) = self.looks.swept.as_ref()?;
        (*analysis == self.looks.shown && *need == Need::sweep(&self.screen)).then_some(swept)
    }

    pub(super) fn choose_orders(&mut self, choice: OrderChoice) {
        if matches!(choice, OrderChoice::Found | OrderChoice::Variables) {
            self.search_again();
        }
        let (before, screen) = (self.screen.order_choice(), &mut self.screen);
        (screen.orders, screen.solver_order) = (choice, None);
        if choice != before {
            (screen.clause, screen.variable, screen.cell, screen.camera) = (None, None, None, None);
            (screen.obstruction, screen.picks) = (0, Vec::new());
        }
    }

    pub(super) fn search_again(&mut self) {
        if self.looks.search == Search::Stopped {
            self.looks.search = Search::Unfinished;
        }
    }

    /// Takes in what a worker has found so far. `ending` says how its job ended, once it has.
    pub(super) fn hear(&mut self, request: &Request, replies: &Replies, ending: Option<Search>) {
        let Request::About(source, job) = request else { return };
        if *source != self.last_read.source {
            return;
        }
        let looks = &mut self.looks;
        match (job, &replies.orders, &replies.finding) {
            (Job::Search, ..) => {
                looks.by_vars = replies.by_vars.clone().or(looks.by_vars.take());
                // A search that is started again passes through orders that are known already.
                let is_news = |new: &Shared<Found>| {
                    looks.found.iter().all(|old| new.verdict.k <= old.verdict.k)
                };
                looks.found = replies.found.clone().filter(is_news).or(looks.found.take());
                looks.search = ending.unwrap_or(looks.search);
            }
            (&Job::SolverOrders(task), Some(Ok(orders)), _) => {
                looks.solver = Some((task, orders.clone()))
            }
            (Job::Look { look, .. }, ..) => {
                if let Some(shown) = replies.shown.clone().filter(|_| *look != looks.look) {
                    (looks.look, looks.shown) = (look.clone(), shown);
                }
            }
            (Job::Find(look, need), _, Some(Ok(Finding::Sweep(swept)))) if *look == looks.look => {
                looks.swept = Some((looks.shown.clone(), need.clone(), Shared::new(swept.clone())));
                self.move_cut_to_selection();
            }
            _ => {}
        }
        let is_source_of_orders = match job {
            Job::Search => self.screen.order_choice() != OrderChoice::Solver,
            Job::SolverOrders(_) => self.screen.order_choice() == OrderChoice::Solver,
            _ => false,
        };
        if ending.is_some() && is_source_of_orders && self.wanted_look().is_none() {
            self.choose_orders(OrderChoice::Written);
            self.apply(Action::tell(
                "Those orders were not found, so these are the ones as written.",
            ));
        }
    }

    /// The table view may follow the solver's sweep, in which a clause has another place or none.
    pub(super) fn move_cut_to_selection(&mut self) {
        let (shown, Some(swept)) = (self.analysis(), self.swept().cloned()) else { return };
        let Some(clause) = self.selected_clause().filter(|_| self.screen.view == View::Tables)
        else {
            return;
        };
        let own = swept.analysis(shown.as_rc());
        let vars = shown.graph.vars_of(clause).iter().rev().map(|&var| Vertex::Var(var));
        let mut nearby = [Vertex::Clause(clause)].into_iter().chain(vars);
        let vertex = nearby.find_map(|vertex| own.shown(shown.written(vertex)?));
        self.screen.sweep = vertex.map_or(0, |vertex| own.place_of(vertex) + 1);
        (self.screen.clause, self.screen.cell) = (None, None);
    }

    /// Starts a formula that has just been read on the view and the orders that suit it.
    pub(super) fn greet(&mut self) {
        let Some(arrival) = self.arrival.take_if(|_| self.status == Status::Current) else {
            return;
        };
        let parsed = self.last_read.parsed.clone();
        let Analysis { formula, merge, .. } = &*parsed.analysis;
        if parsed.graph_form.is_some() {
            return self.screen.show_graph_answer();
        }
        let is_real = match arrival {
            Arrival::Opened => parsed.analysis.vertex_count() >= REAL_SIZE,
            Arrival::Example => {
                parsed.analysis.vertex_count() >= REAL_SIZE && merge.k() >= 2 * POOR_K
            }
            Arrival::Typed => false,
        };
        if is_real {
            self.screen.tidy = true;
            self.screen.task = if formula.is_weighted() { Task::MaxSat } else { Task::Count };
            if self.screen.view == View::Merge {
                self.screen.view = View::Structure;
            }
        }
        let may_choose = arrival == Arrival::Opened || parsed.is_converted;
        if may_choose && is_poor(&parsed) && self.screen.order_choice() == OrderChoice::Written {
            self.choose_orders(OrderChoice::Clauses);
            self.screen.moment = Moment::default();
            if self.notice.is_none() && !self.screen.hides_answers {
                self.apply(Action::tell(format!(
                    "As written, k = {}. The pictures have the clauses in their best order, with k = {}; the text stays as it is.",
                    grouped(merge.k()),
                    grouped(parsed.best_clause_order.k())
                )));
            }
        }
    }
}

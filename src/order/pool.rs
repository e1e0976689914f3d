//! The greedy merge for clauses that have no order, or only a partial one: algorithm A of
//! the proofs in `www/paper.md`.
//!
//! The clauses wait in a pool while the slot falls. Any clause that fits the budget drops into the
//! slot, in front of those placed before it, and the slot moves left only when none fits.
//! Invariant: if the budget can be met at all, the waiting clauses and the variables below the slot
//! can be ordered within it. So when the slot cannot move, no order of the clauses meets the budget.

use std::collections::BinaryHeap;

use super::precedence::Precedences;
use super::{Event, Incidence};
use crate::formula::ClauseId;

pub(crate) struct Pool<'run> {
    graph: &'run Incidence,
    precedences: &'run Precedences,
    slot: usize,
    /// The variables beyond the slot that occur in a waiting clause.
    live_above: usize,
    /// For each variable, the waiting clauses that have it.
    occurrences: Vec<u32>,
    /// For each clause, the waiting clauses that it must directly precede.
    successors: Vec<u32>,
    is_waiting: Vec<bool>,
    /// The clauses that may drop and start below the slot, by lowest variable plus size, which is
    /// greatest for the cheapest. One that the slot has passed is moved once it comes to the top.
    spanning: BinaryHeap<(u32, ClauseId)>,
    /// The clauses that may drop and lie wholly beyond the slot, by size.
    beyond: BinaryHeap<(u32, ClauseId)>,
}

impl<'run> Pool<'run> {
    /// All clauses wait, and the slot lies after the last variable.
    fn new(graph: &'run Incidence, precedences: &'run Precedences) -> Self {
        let mut occurrences = vec![0; graph.var_count()];
        let edges = graph.clauses().flat_map(|clause| graph.vars_of(clause));
        edges.for_each(|var| occurrences[var.index()] += 1);
        let successors = precedences.successor_counts(graph.clause_count());
        let free = graph.clauses().filter(|clause| successors[clause.index()] == 0);
        Self {
            graph,
            precedences,
            slot: graph.var_count(),
            live_above: 0,
            occurrences,
            is_waiting: vec![true; graph.clause_count()],
            spanning: free.map(|clause| spanning_entry(graph, clause)).collect(),
            beyond: BinaryHeap::new(),
            successors,
        }
    }

    pub fn slot(&self) -> usize {
        self.slot
    }

    pub fn is_waiting(&self, clause: ClauseId) -> bool {
        self.is_waiting.get(clause.index()) == Some(&true)
    }

    /// The edges that a waiting clause would need if it dropped now.
    pub fn cost(&self, clause: ClauseId) -> usize {
        self.graph.added_count(clause, self.slot, self.live_above)
    }

    /// A clause of least cost among those that may drop; none once the pool is empty.
    fn cheapest(&mut self) -> Option<ClauseId> {
        while let Some(&(_, clause)) = self.spanning.peek() {
            let spans = self.graph.lowest(clause).is_some_and(|low| low.index() < self.slot);
            if self.is_waiting(clause) && spans {
                break;
            }
            self.spanning.pop();
            if self.is_waiting(clause) {
                self.beyond.push((self.graph.vars_of(clause).len() as u32, clause));
            }
        }
        while self.beyond.peek().is_some_and(|&(_, clause)| !self.is_waiting(clause)) {
            self.beyond.pop();
        }
        let tops = [self.beyond.peek(), self.spanning.peek()].into_iter().flatten();
        tops.map(|&(_, clause)| clause).min_by_key(|&clause| self.cost(clause))
    }

    /// Whether the clause is waiting and need precede no other waiting one.
    fn may_drop(&self, clause: ClauseId) -> bool {
        self.is_waiting(clause) && self.successors[clause.index()] == 0
    }

    fn take(&mut self, clause: ClauseId) {
        debug_assert!(self.may_drop(clause));
        self.is_waiting[clause.index()] = false;
        for var in self.graph.vars_of(clause) {
            self.occurrences[var.index()] -= 1;
            let is_last_use = self.occurrences[var.index()] == 0;
            self.live_above -= usize::from(is_last_use && var.index() >= self.slot);
        }
        for &earlier in self.precedences.predecessors(clause) {
            self.successors[earlier.index()] -= 1;
            if self.successors[earlier.index()] == 0 {
                self.spanning.push(spanning_entry(self.graph, earlier));
            }
        }
    }

    fn move_left(&mut self) {
        self.slot -= 1;
        self.live_above += usize::from(self.occurrences[self.slot] > 0);
    }
}

/// An empty clause goes to the top, so that it is moved at once.
pub(super) fn spanning_entry(graph: &Incidence, clause: ClauseId) -> (u32, ClauseId) {
    let size = graph.vars_of(clause).len();
    (graph.lowest(clause).map_or(u32::MAX, |low| (low.index() + size) as u32), clause)
}

/// An order of the clauses that merges with the variable order within `budget`, if there is one.
/// It takes O(|E| + n + m log m) and one step for each precedence.
pub(crate) fn order_clauses(
    graph: &Incidence,
    precedences: &Precedences,
    budget: usize,
) -> Option<Vec<ClauseId>> {
    drain(graph, precedences, budget, |_, _| None)
}

/// The same, with an observer that sees the pool after each step and may ask for the clause to drop
/// next. The cheapest clause stands in for one that does not fit, and is the one that a rejection names.
pub(crate) fn drain(
    graph: &Incidence,
    precedences: &Precedences,
    budget: usize,
    mut observe: impl FnMut(Event, &Pool) -> Option<ClauseId>,
) -> Option<Vec<ClauseId>> {
    let mut pool = Pool::new(graph, precedences);
    let mut order = Vec::with_capacity(graph.clause_count());
    let mut asked_for = observe(Event::Started, &pool);
    while let Some(cheapest) = pool.cheapest() {
        let fits = |&clause: &ClauseId| pool.may_drop(clause) && pool.cost(clause) <= budget;
        let clause = asked_for.filter(fits).unwrap_or(cheapest);
        let (slot, added) = (pool.slot, pool.cost(clause));
        let event = if added <= budget {
            pool.take(clause);
            order.push(clause);
            Event::Placed { clause, slot, added }
        } else if slot > 0 {
            pool.move_left();
            Event::Rejected { clause, slot, added }
        } else {
            observe(Event::Failed { clause }, &pool);
            return None;
        };
        asked_for = observe(event, &pool);
    }
    observe(Event::Succeeded, &pool);
    order.reverse();
    Some(order)
}

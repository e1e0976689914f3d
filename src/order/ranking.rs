//! Orders the variables for clauses whose order is fixed: algorithm B of the proofs in `www/paper.md`.
//!
//! Each clause has a *demand*: at least so many variables come before it, and before every one of
//! its own. A round ranks the variables as well as the demands allow, and raises each demand to what
//! that ranking shows to be necessary. Invariant: no demand exceeds that of any solution. So a
//! ranking that gets stuck refutes the budget, and one that raises nothing meets it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Incidence;
use crate::budget::{Meter, OverBudget};
use crate::formula::{ClauseId, Rows, Var};

pub(crate) struct Ranker<'graph> {
    graph: &'graph Incidence,
    /// Each clause's demand plus the budget, in the least budget that was met so far. A solution
    /// for a smaller budget is one for that too, so its rounds can start from here.
    reach: Vec<usize>,
    /// The rounds of the longest attempt so far.
    pub most_rounds: usize,
}

impl<'graph> Ranker<'graph> {
    pub fn new(graph: &'graph Incidence) -> Self {
        let reach = graph.clauses().scan(0, |seen, clause| {
            *seen += graph.introduced_by(clause).len();
            Some(*seen - graph.vars_of(clause).len())
        });
        Self { graph, reach: reach.collect(), most_rounds: 0 }
    }

    /// An order of the variables that merges with the clause order within `budget`, if there is
    /// one. The budget must be below every one that this ranker has met.
    pub fn order_vars(
        &mut self,
        budget: usize,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Var>>, OverBudget> {
        let mut reach = self.reach.clone();
        for round in 1.. {
            self.most_rounds = self.most_rounds.max(round);
            meter.spend(self.graph.size() + 12 * self.graph.var_count())?;
            let demands: Vec<usize> = reach.iter().map(|far| far.saturating_sub(budget)).collect();
            let Some(order) = self.rank(&demands) else { break };
            if !self.raise(&mut reach, &demands, &order, budget) {
                self.reach = reach;
                return Ok(Some(order));
            }
        }
        Ok(None)
    }

    /// Each place goes to the variable with the earliest first clause among those released by then.
    fn rank(&self, demands: &[usize]) -> Option<Vec<Var>> {
        let (graph, var_count) = (self.graph, self.graph.var_count());
        let mut releases = vec![0; var_count];
        for (clause, &demand) in graph.clauses().zip(demands) {
            for var in graph.vars_of(clause) {
                releases[var.index()] = demand.max(releases[var.index()]);
            }
        }
        let vars = (0..var_count).map(Var::from_index);
        let by_release = Rows::grouped(var_count + 1, releases.into_iter().zip(vars));
        let mut released = BinaryHeap::new();
        let entry = |&var: &Var| {
            Reverse((graph.first_clause(var).map_or(u32::MAX, |first| first.index() as u32), var))
        };
        let next = |place: usize| {
            released.extend(by_release[place].iter().map(entry));
            released.pop().map(|Reverse((_, var))| var)
        };
        (0..var_count).map(next).collect()
    }

    /// Puts each clause as early as the demands allow, and says whether any demand rose.
    fn raise(&self, reach: &mut [usize], demands: &[usize], order: &[Var], budget: usize) -> bool {
        // `covered` counts the variables that lie before the slot or occur in a clause so far.
        let mut is_covered = vec![false; order.len()];
        let (mut slot, mut covered, mut has_risen) = (0, 0, false);
        for (index, (reach, &demand)) in reach.iter_mut().zip(demands).enumerate() {
            let clause = ClauseId::from_index(index);
            let passed = &order[slot..demand.max(slot)];
            slot += passed.len();
            for var in passed.iter().chain(self.graph.introduced_by(clause)) {
                covered += usize::from(!std::mem::replace(&mut is_covered[var.index()], true));
            }
            let needed = covered - self.graph.vars_of(clause).len();
            has_risen |= needed > demand + budget;
            *reach = needed.max(*reach);
        }
        has_risen
    }
}

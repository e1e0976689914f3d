//! Blocked clause elimination for projected counts, before the search and, as Lagniez, Marquis and Biere
//! propose, during it. `search::cache` says why its entries stay right.
//!
//! A clause is *blocked* on a hidden literal if all its resolvents on it are tautologies. Flipping the
//! literal then mends the clause and breaks no other, so dropping the clause keeps the projection.
//! As decisions satisfy clauses, more become blocked.
//!
//! Invariant: each unassigned hidden literal of an open clause watches an open clause that resolves
//! with it. Backtracking only opens clauses, so it need not touch the watches.

use super::problem::Problem;
use crate::formula::{Lit, Rows};

#[derive(Clone, Copy)]
struct Pivot {
    clause: u32,
    literal: Lit,
}

pub struct Blocking {
    by_literal: Rows<u32>,
    /// For each clause; and in a last list, the pivots that have never had a clause to watch.
    watchers: Vec<Vec<Pivot>>,
    /// All false between uses.
    is_open: Vec<bool>,
}

impl Blocking {
    pub fn new(problem: &Problem) -> Self {
        let pivots = (0..).zip(problem.clauses.iter()).flat_map(|(clause, literals)| {
            let hidden = literals.iter().filter(|literal| problem.is_hidden(literal.var()));
            hidden.map(move |&literal| Pivot { clause, literal })
        });
        let mut watchers = vec![Vec::new(); problem.clause_count()];
        watchers.push(pivots.collect());
        let is_open = vec![false; problem.clause_count()];
        Self { by_literal: problem.clauses_by_literal(), watchers, is_open }
    }

    /// What stands in `closed` when `open` is of the whole problem.
    pub fn start(&self) -> u32 {
        self.is_open.len() as u32
    }

    /// Drops the blocked clauses from `open`, which is what is left of a component without the
    /// clauses in `closed`. Gives up after `allowance` work, and returns the work.
    pub fn drop_blocked(
        &mut self,
        problem: &Problem,
        is_false: impl Fn(Lit) -> bool,
        (open, closed): (&mut Vec<u32>, &mut Vec<u32>),
        allowance: u64,
    ) -> usize {
        open.iter().for_each(|&clause| self.is_open[clause as usize] = true);
        let mut work = 2 * open.len();
        while let Some(gone) = closed.pop() {
            let mut watchers = std::mem::take(&mut self.watchers[gone as usize]);
            work += 2 + 2 * watchers.len();
            watchers.retain(|&pivot| {
                let Pivot { clause, literal } = pivot;
                if !self.is_open[clause as usize] || is_false(literal) || work as u64 > allowance {
                    return true;
                }
                let own = &problem.clauses[clause as usize];
                let partner = self.by_literal[(!literal).code()].iter().find(|&&other| {
                    work += if self.is_open[other as usize] { 4 * own.len() } else { 1 };
                    self.is_open[other as usize] && resolve(own, &problem.clauses[other as usize])
                });
                match partner {
                    Some(&other) => self.watchers[other as usize].push(pivot),
                    None => self.is_open[*closed.push_mut(clause) as usize] = false,
                }
                partner.is_none()
            });
            self.watchers[gone as usize] = watchers;
        }
        open.retain(|&clause| std::mem::take(&mut self.is_open[clause as usize]));
        work
    }
}

/// Whether two tidy clauses clash in exactly one variable.
fn resolve(first: &[Lit], second: &[Lit]) -> bool {
    let mut clashes = first.iter().filter(|&&literal| second.binary_search(&!literal).is_ok());
    clashes.nth(1).is_none()
}

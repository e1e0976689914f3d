//! The proof that an obstruction forces an edge, by cases on where its last variable z stands.
//!
//! If z stands after B, then A < B < z, and condition 2 forces B–z. If it stands before B, then
//! x < y < C, and condition 1 forces C–y. Neither argument asks where x and y stand otherwise.

use super::{Obstruction, Reason};
use crate::formula::{ClauseId, Var};

impl Obstruction {
    /// A, B and C, each once.
    pub(crate) fn distinct_clauses(self) -> Vec<ClauseId> {
        let mut clauses = self.clauses().to_vec();
        clauses.dedup();
        clauses
    }

    /// The number of places for z. In case `i`, z stands after `i` of the pattern's clauses.
    pub(crate) fn case_count(self) -> usize {
        if self.is_two_clause() { 3 } else { 4 }
    }

    /// The missing edge that a case forces, with its reason.
    pub(crate) fn forced(self, case: usize) -> ((ClauseId, Var), Reason) {
        let is_after_b = case >= 2;
        if is_after_b {
            ((self.b, self.z), Reason::Earlier(self.a))
        } else {
            ((self.c, self.y), Reason::Between(self.x))
        }
    }
}

/// How far a reader has come through the cases.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cases {
    current: Option<usize>,
    is_tried: [bool; 4],
}

impl Cases {
    /// The state after these cases have been tried in turn.
    pub fn after(tried: impl IntoIterator<Item = usize>) -> Self {
        tried.into_iter().fold(Self::default(), Self::trying)
    }

    /// The state with one more case tried, unless no pattern has that case.
    pub fn trying(mut self, case: usize) -> Self {
        if let Some(is_tried) = self.is_tried.get_mut(case) {
            *is_tried = true;
            self.current = Some(case);
        }
        self
    }

    /// The state without the case on show, at the last of the others.
    pub fn undone(self) -> Self {
        let mut tried = self.tried();
        tried.pop();
        Self::after(tried)
    }

    /// The cases that have been tried, the current one last.
    pub fn tried(self) -> Vec<usize> {
        let is_earlier = |&case: &usize| self.is_tried[case] && Some(case) != self.current;
        (0..self.is_tried.len()).filter(is_earlier).chain(self.current).collect()
    }

    /// The case on show for an obstruction.
    pub fn current(self, found: Obstruction) -> Option<usize> {
        Some(self.current?.min(found.case_count() - 1))
    }

    /// The first case of an obstruction that is still to be tried.
    pub fn next(self, found: Obstruction) -> Option<usize> {
        (0..found.case_count()).find(|&case| !self.is_tried[case])
    }
}

#[cfg(test)]
mod tests {
    use crate::order::{Incidence, Vertex, checker, interleave, obstructions};
    use crate::testing::{for_seeds, random_cnf};

    #[test]
    fn in_every_merge_the_edge_of_its_case_is_forced() {
        let mut cases_seen = std::collections::BTreeSet::new();
        for_seeds(150, |rng| {
            let formula = random_cnf(rng, 5, 4);
            for found in obstructions(&Incidence::of(&formula)) {
                for slots in checker::all_merges(&formula) {
                    let mut before = found.distinct_clauses();
                    before.retain(|clause| slots[clause.index()] as usize <= found.z.index());
                    let ((clause, var), _) = found.forced(before.len());
                    let ordering: Vec<Vertex> = interleave(formula.var_count(), &slots);
                    assert!(checker::added(&formula, &ordering, clause).contains(&var));
                    cases_seen.insert((found.case_count(), before.len()));
                }
            }
        });
        assert_eq!(cases_seen.len(), 3 + 4);
    }
}

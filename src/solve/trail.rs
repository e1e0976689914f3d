//! A partial assignment under unit propagation, which can be undone to any earlier point.
//!
//! The problem's clauses are tidy. Only hard clauses propagate; a falsified soft clause is paid for.

use super::problem::{HARD, Problem};
use crate::formula::{Lit, Rows, Var};

#[derive(Clone, Copy)]
pub struct ClauseState {
    pub true_literals: u32,
    /// Literals that are not false.
    pub left: u32,
}

pub struct Trail {
    by_literal: Rows<u32>,
    /// By the literal's code.
    is_true: Vec<bool>,
    states: Vec<ClauseState>,
    assigned: Vec<Lit>,
    pending: Vec<u32>,
    /// Clauses looked at since `take_work`.
    work: usize,
}

impl Trail {
    pub fn new(problem: &Problem) -> Self {
        let state = |clause: &[Lit]| ClauseState { true_literals: 0, left: clause.len() as u32 };
        Self {
            by_literal: problem.clauses_by_literal(),
            is_true: vec![false; 2 * problem.var_count()],
            states: problem.clauses.iter().map(state).collect(),
            assigned: Vec::new(),
            pending: Vec::new(),
            work: 0,
        }
    }

    #[inline]
    pub fn is_true(&self, literal: Lit) -> bool {
        self.is_true[literal.code()]
    }

    #[inline]
    pub fn is_assigned(&self, var: Var) -> bool {
        self.is_true(Lit::new(var, true)) | self.is_true(Lit::new(var, false))
    }

    #[inline]
    pub fn state(&self, clause: u32) -> ClauseState {
        self.states[clause as usize]
    }

    #[inline]
    pub fn clauses_with(&self, literal: Lit) -> &[u32] {
        &self.by_literal[literal.code()]
    }

    /// The true literals, oldest first.
    pub fn assigned(&self) -> &[Lit] {
        &self.assigned
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Makes an unassigned literal true and propagates. Returns the cost of the clauses that this
    /// falsifies: `HARD` on a conflict, after which the caller must undo.
    pub fn assume(&mut self, problem: &Problem, literal: Lit) -> u64 {
        self.pending.clear();
        let mut cost = self.set(problem, literal);
        let mut next = 0;
        while cost != HARD && next < self.pending.len() {
            let clause = &problem.clauses[self.pending[next] as usize];
            next += 1;
            if let Some(&last) = clause.iter().find(|lit| !self.is_assigned(lit.var())) {
                cost = cost.saturating_add(self.set(problem, last));
            }
        }
        cost
    }

    fn set(&mut self, problem: &Problem, literal: Lit) -> u64 {
        self.is_true[literal.code()] = true;
        self.assigned.push(literal);
        let (satisfied, shortened) =
            (&self.by_literal[literal.code()], &self.by_literal[(!literal).code()]);
        self.work += 2 + satisfied.len() + shortened.len();
        for &clause in satisfied {
            self.states[clause as usize].true_literals += 1;
        }
        let mut cost = 0u64;
        for &clause in shortened {
            let state = &mut self.states[clause as usize];
            state.left -= 1;
            match (state.true_literals, state.left) {
                (0, 0) => cost = cost.saturating_add(problem.costs[clause as usize]),
                (0, 1) if problem.costs[clause as usize] == HARD => self.pending.push(clause),
                _ => {}
            }
        }
        cost
    }

    /// Keeps only the oldest `length` literals.
    pub fn undo_to(&mut self, length: usize) {
        for literal in self.assigned.drain(length..) {
            self.is_true[literal.code()] = false;
            for &clause in &self.by_literal[literal.code()] {
                self.states[clause as usize].true_literals -= 1;
            }
            for &clause in &self.by_literal[(!literal).code()] {
                self.states[clause as usize].left += 1;
            }
        }
    }
}

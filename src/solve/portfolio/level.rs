//! What one try may spend. Each level allows about four times the work of the one before.

use crate::solve::problem::Problem;
use crate::solve::sweep::Cap;
use crate::solve::tuning::{
    CELLS_BY_ALLOWANCE, FIRST_ALLOWANCE, NARROW, NARROW_TABLES_BY_VARIABLE, SIFTED_WIDTH,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(pub u32);

impl Level {
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    /// How many times the work of level 1 this is.
    pub fn scale(self) -> u64 {
        1 << (2 * self.0.saturating_sub(1)).min(36)
    }

    pub fn allowance(self) -> u64 {
        FIRST_ALLOWANCE * self.scale()
    }

    /// The search solves most hard parts, so wide sweeps wait until it has had its turn.
    pub fn cap(self, problem: &Problem) -> Cap {
        let narrow = narrow_width(problem);
        let tables = (problem.var_count() as u64 + 1) * NARROW_TABLES_BY_VARIABLE;
        Cap {
            width: narrow.max(NARROW * self.scale().min(1 << 20) as usize),
            cells: tables * narrow as u64 + CELLS_BY_ALLOWANCE * self.allowance(),
        }
    }

    pub fn cap_for_sifted(self, problem: &Problem) -> Cap {
        let next = self.next().cap(problem);
        Cap { width: next.width.saturating_mul(SIFTED_WIDTH), ..next }
    }
}

/// Even in an interval order a cut can have a set for each clause that crosses it, which is up to a
/// few times as many as a variable occurs in. Short clauses have too few assignments for that.
fn narrow_width(problem: &Problem) -> usize {
    let literals = problem.clauses.items().len();
    let occurrences = literals / problem.var_count().max(1);
    let length = literals / problem.clause_count().max(1);
    (4 * occurrences).min(1 << length.min(20)).max(NARROW)
}

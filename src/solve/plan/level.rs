//! What the planner may spend on one try. Each level allows about four times the work of the one before.

use crate::solve::problem::Problem;
use crate::solve::sweep::Cap;

/// The width that levels 0 and 1 allow.
const NARROW: usize = 512;
/// The work that each way of solving gets at level 1.
const FIRST_ALLOWANCE: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(pub u32);

impl Level {
    /// How many times the work of level 1 this is.
    pub fn scale(self) -> u64 {
        1 << (2 * self.0.saturating_sub(1)).min(40)
    }

    pub fn allowance(self) -> u64 {
        FIRST_ALLOWANCE * self.scale()
    }

    /// Rows on demand solve most hard parts, so wide sweeps wait until those have had their turn.
    pub fn cap(self, problem: &Problem) -> Cap {
        Cap {
            width: NARROW * self.scale().min(1 << 20) as usize,
            cells: (problem.var_count() as u64 + 1) * 16 * NARROW as u64 + 2 * self.allowance(),
        }
    }
}

//! How large a sweep may grow.

/// The most sets on one side of a cut. `digits` needs the spare bits that this leaves.
pub const WIDEST: usize = 1 << 22;

/// Tabulating fewer sets than this is soon done again.
const LONG_SWEEP: usize = 1 << 21;

/// When to give up on an ordering.
#[derive(Clone, Copy)]
pub struct Cap {
    pub width: usize,
    /// The most cells that all tables may have together, Σ|A||B|.
    pub cells: u64,
}

impl Cap {
    /// Giving up a sweep that has made many sets would waste more than a few wider cuts cost.
    pub(super) fn width_after(self, sets: usize) -> usize {
        let has_come_far = sets > LONG_SWEEP && sets / 32 > self.width;
        (if has_come_far { 4 * self.width } else { self.width }).min(WIDEST)
    }
}

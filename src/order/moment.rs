//! The address of one step of the merge.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Moment {
    pub attempt: usize,
    pub step: usize,
}

impl Moment {
    /// Lies beyond any run, and so stands for its last step.
    pub const END: Self = Self { attempt: u32::MAX as usize, step: 0 };
}

//! What a job may spend.

use std::time::Duration;

use crate::budget::Budget;

/// For each answer. A tab may be on a phone, so the memory is well below the CLI's.
pub fn full_budget() -> Budget {
    Budget::default().with_time(Duration::from_secs(60)).with_memory(768 << 20)
}

/// For the run on the ordering on screen, which no other method helps.
pub fn explaining_budget() -> Budget {
    Budget::default().with_time(Duration::from_secs(5)).with_memory(256 << 20)
}

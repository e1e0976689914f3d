//! How an answer was reached, as the page tells it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::solve::{Method, Way};

/// How an answer was reached.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Account {
    /// The method in words, with the time that it took.
    pub words: String,
    pub way: Way,
    /// Whether there is an ordering to view.
    pub has_order: bool,
    /// Whether the paper's DP took part, so that there is a sweep to follow.
    pub has_sweep: bool,
}

impl Account {
    pub(super) fn of(method: &Method, time: Duration) -> Self {
        Self {
            words: format!("{method}; {:.1} ms", 1000.0 * time.as_secs_f64()),
            way: method.way(),
            has_order: method.has_order(),
            has_sweep: method.has_sweep(),
        }
    }
}

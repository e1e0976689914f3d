//! Lower bounds on the least k over all orders, each with what proves it.

mod check;
mod contraction;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub(crate) use check::CheckedMinor;
pub(crate) use contraction::densest_minor;

use super::Vertex;

/// No orders have a k below this one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct LowerBound {
    pub k: usize,
    pub evidence: Evidence,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Evidence {
    /// The exact search has refuted every smaller k on a whole connected part.
    #[default]
    Search,
    /// The exact search has refuted every smaller k on these vertices alone.
    Excerpt(Vec<Vertex>),
    Minor(CheckedMinor),
}

impl LowerBound {
    /// Takes the other bound if that is higher.
    pub fn raise(&mut self, k: usize, evidence: Evidence) {
        if k > self.k {
            *self = Self { k, evidence };
        }
    }
}

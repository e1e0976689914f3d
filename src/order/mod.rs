//! Orderings of variables and clauses, and what they say about the incidence graph.
//!
//! A *slot* is a place between variables: slot `t` lies right after the `t`-th variable, and slot 0
//! before all of them. A merge of the two orders is one slot per clause, never decreasing.

mod analysis;
mod blame;
mod bound;
mod cases;
#[cfg(test)]
pub(crate) mod checker;
mod incidence;
mod intervals;
mod look;
mod merge;
mod missing;
mod moment;
mod obstruction;
mod one_side;
mod orders;
mod origin;
mod parts;
mod pool;
mod pool_frame;
mod precedence;
mod ranking;
pub(crate) mod search;
mod sketch;
mod subgraph;
#[cfg(test)]
mod tests;
mod tidy;
mod trace;
mod verdict;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

pub(crate) use analysis::{Analysis, ChosenMerge, MergeKind, Obstructions};
pub(crate) use blame::culprits;
pub(crate) use bound::{CheckedMinor, Evidence, LowerBound, densest_minor};
pub(crate) use cases::Cases;
pub(crate) use incidence::{AddedEdge, Incidence, Reason};
pub(crate) use intervals::{Bar, Intervals, Lanes};
pub(crate) use look::Look;
pub(crate) use merge::{Event, Schedule, attempt};
pub use merge::{Merge, merge};
pub(crate) use missing::{MissingEdge, MissingEdges};
pub(crate) use moment::Moment;
pub use obstruction::{Obstruction, find_obstructions};
pub(crate) use obstruction::{obstructions, obstructions_from};
pub use one_side::find_clause_order;
pub(crate) use one_side::{best_clause_order, best_var_order};
pub use orders::Orders;
pub(crate) use origin::Origin;
pub(crate) use parts::Parts;
pub(crate) use pool_frame::{Pick, PoolFrame};
pub use precedence::PrecedenceError;
pub use search::{Keep, find_orders};
pub(crate) use sketch::{BestFit, Fit, Grip, Sketch, Span};
pub(crate) use subgraph::Subgraph;
pub(crate) use tidy::{MOST_PAIRS, tidy_merge};
pub(crate) use trace::{Frame, Trace};
pub(crate) use verdict::{SLENDERNESS, Shape, Verdict};

use crate::formula::{ClauseId, Formula, Var};

/// A vertex of the incidence graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Vertex {
    /// A variable.
    Var(Var),
    /// A clause.
    Clause(ClauseId),
}

impl Vertex {
    pub(crate) fn as_var(self) -> Option<Var> {
        match self {
            Self::Var(var) => Some(var),
            Self::Clause(_) => None,
        }
    }

    pub(crate) fn as_clause(self) -> Option<ClauseId> {
        match self {
            Self::Var(_) => None,
            Self::Clause(clause) => Some(clause),
        }
    }

    pub(crate) fn name(self, formula: &Formula) -> Cow<'_, str> {
        match self {
            Self::Var(var) => formula.var_name(var),
            Self::Clause(clause) => formula.clause_label(clause),
        }
    }

    /// The place in its own side's order, from 0.
    pub(crate) fn index(self) -> usize {
        match self {
            Self::Var(var) => var.index(),
            Self::Clause(clause) => clause.index(),
        }
    }
}

/// The total order in which clause `i` stands in `slots[i]`.
pub(crate) fn interleave(var_count: usize, slots: &[u32]) -> Vec<Vertex> {
    let mut ordering = Vec::with_capacity(var_count + slots.len());
    let mut clauses = slots.iter().enumerate().peekable();
    for slot in 0..=var_count {
        while let Some((index, _)) = clauses.next_if(|&(_, &at)| at as usize == slot) {
            ordering.push(Vertex::Clause(ClauseId::from_index(index)));
        }
        if slot < var_count {
            ordering.push(Vertex::Var(Var::from_index(slot)));
        }
    }
    ordering
}

/// `slots` if they are a merge of the graph's orders, and otherwise every clause at the end.
pub(crate) fn valid_slots(graph: &Incidence, slots: &[u32]) -> Vec<u32> {
    let end = graph.var_count() as u32;
    let is_merge =
        slots.len() == graph.clause_count() && slots.is_sorted() && slots.last() <= Some(&end);
    if is_merge { slots.to_vec() } else { vec![end; graph.clause_count()] }
}

/// Moves one clause, pushing along those that it would pass.
pub(crate) fn move_clause(slots: &mut [u32], clause: ClauseId, slot: u32) {
    let (earlier, rest) = slots.split_at_mut(clause.index());
    earlier.iter_mut().for_each(|other| *other = slot.min(*other));
    rest.iter_mut().for_each(|other| *other = slot.max(*other));
    rest[0] = slot;
}

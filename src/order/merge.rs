//! The paper's greedy merge of a variable order and a clause order.
//!
//! Invariant of an attempt with budget q: each placed clause stands as high as it can in any merge
//! where it and all later clauses need at most q added edges. So when a clause fits nowhere, no
//! merge meets q. The slot only ever falls, so an attempt takes O(n + m) once the incidence graph
//! is built, and galloping finds k in O(|E| + (n + m) log k).

use serde::{Deserialize, Serialize};

use super::{Incidence, Vertex, interleave};
use crate::formula::{ClauseId, Formula, Var};

/// The merge of a formula's two orders that needs the fewest added edges at any one clause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Merge {
    k: usize,
    var_count: usize,
    slots: Vec<u32>,
}

/// Merges the formula's variable order and clause order into a k-interval ordering with least k.
pub fn merge(formula: &Formula) -> Merge {
    Merge::of(&Incidence::of(formula))
}

impl Merge {
    pub(crate) fn of(graph: &Incidence) -> Self {
        let mut slots = Vec::new();
        let k = Schedule::Galloping
            .least(|budget| attempt(graph, budget, |_| ()).map(|found| slots = found).is_some());
        Self { k, var_count: graph.var_count(), slots }
    }

    /// The most edges that any clause needs added.
    pub fn k(&self) -> usize {
        self.k
    }

    /// All variables and clauses in their merged order.
    pub fn ordering(&self) -> Vec<Vertex> {
        interleave(self.var_count, &self.slots)
    }

    /// Any merge of the graph's orders, whose k need not be the least.
    pub(super) fn of_slots(graph: &Incidence, slots: Vec<u32>) -> Self {
        let k = graph.added_counts(&slots).into_iter().max().unwrap_or(0);
        Self { k, var_count: graph.var_count(), slots }
    }

    /// Another merge with the same k.
    pub(super) fn with_slots(&self, slots: Vec<u32>) -> Self {
        Self { slots, ..*self }
    }

    /// Each clause's slot.
    pub(crate) fn slots(&self) -> &[u32] {
        &self.slots
    }
}

/// One step of an attempt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Started,
    /// The clause needs more edges in this slot than the budget allows.
    Rejected {
        clause: ClauseId,
        slot: usize,
        added: usize,
    },
    Placed {
        clause: ClauseId,
        slot: usize,
        added: usize,
    },
    /// The clause was rejected in every slot open to it.
    Failed {
        clause: ClauseId,
    },
    Succeeded,
}

/// Each clause's slot in the highest merge that meets `budget`, if there is one.
pub(crate) fn attempt(
    graph: &Incidence,
    budget: usize,
    mut observe: impl FnMut(Event),
) -> Option<Vec<u32>> {
    observe(Event::Started);
    let mut slots = vec![0; graph.clause_count()];
    let mut slot = graph.var_count();
    // The paper's `livevar`: variables beyond the slot that occur in an unplaced clause.
    let mut live_above = 0;
    for clause in graph.clauses().rev() {
        loop {
            let added = graph.added_count(clause, slot, live_above);
            if added <= budget {
                observe(Event::Placed { clause, slot, added });
                break;
            }
            observe(Event::Rejected { clause, slot, added });
            if slot == 0 {
                observe(Event::Failed { clause });
                return None;
            }
            slot -= 1;
            live_above += usize::from(graph.is_live(Var::from_index(slot), clause));
        }
        slots[clause.index()] = slot as u32;
        live_above -= graph.introduced_above(clause, slot);
    }
    observe(Event::Succeeded);
    Some(slots)
}

/// The order in which budgets are tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Schedule {
    /// 0, 1, 2, 3, …
    #[default]
    Stepwise,
    /// 0, 1, 2, 4, 8, … and then bisection.
    Galloping,
}

impl Schedule {
    /// The least budget that `suffices`. It is also the last one for which `suffices` said yes.
    pub fn least(self, mut suffices: impl FnMut(usize) -> bool) -> usize {
        let (mut low, mut high) = (0, 0);
        while !suffices(high) {
            low = high + 1;
            high = match self {
                Self::Stepwise => low,
                Self::Galloping => low.max(2 * high),
            };
        }
        while low < high {
            let middle = low.midpoint(high);
            if suffices(middle) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        high
    }
}

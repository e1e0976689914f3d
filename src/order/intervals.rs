//! The interval representation of a merged ordering.
//!
//! A vertex spans from its earliest neighbour before it to its own position. A clause and a
//! variable then overlap exactly when they share an edge, original or added.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use super::{Incidence, Vertex, interleave};
use crate::formula::ClauseId;

/// A closed range of positions in the ordering, and the lane it is drawn in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Bar {
    pub start: u32,
    pub end: u32,
    pub lane: u32,
}

impl Bar {
    /// Whether it lies on both sides of the cut that has `cut` vertices before it.
    pub fn crosses(self, cut: usize) -> bool {
        (self.start as usize) < cut && cut <= self.end as usize
    }
}

/// The bars of one side, in its own order and so by ascending end, packed into the fewest lanes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Lanes {
    pub bars: Vec<Bar>,
    pub count: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Intervals {
    pub vars: Lanes,
    pub clauses: Lanes,
}

impl Intervals {
    /// The bars of the variables, and of the last clauses in their slots. Any earlier clauses will stand
    /// no further right than the first of those, so their variables reach back that far.
    pub fn of(graph: &Incidence, slots: &[u32]) -> Self {
        let waiting = graph.clause_count() - slots.len();
        let mut vars = vec![Bar::default(); graph.var_count()];
        let mut clauses = vec![Bar::default(); slots.len()];
        let ordering = interleave(graph.var_count(), slots);
        for (end, &vertex) in (0..).zip(&ordering) {
            let is_before = |place: usize, var: usize| {
                slots.get(place).is_some_and(|&slot| slot as usize <= var)
            };
            match vertex {
                Vertex::Var(var) => {
                    let first =
                        graph.first_clause(var).map(|it| it.index().saturating_sub(waiting));
                    let first = first.filter(|&place| is_before(place, var.index()));
                    let start = first.map_or(end, |place| clauses[place].end);
                    vars[var.index()] = Bar { start, end, lane: 0 };
                }
                Vertex::Clause(clause) => {
                    let lowest = graph.lowest(ClauseId::from_index(waiting + clause.index()));
                    let lowest = lowest.filter(|v| !is_before(clause.index(), v.index()));
                    let start = lowest.map_or(end, |var| vars[var.index()].end);
                    clauses[clause.index()] = Bar { start, end, lane: 0 };
                }
            }
        }
        Self { vars: Lanes::pack(vars), clauses: Lanes::pack(clauses) }
    }

    pub fn positions(&self) -> usize {
        self.vars.bars.len() + self.clauses.bars.len()
    }
}

impl Lanes {
    /// First fit from the right, where the bars are already sorted.
    fn pack(mut bars: Vec<Bar>) -> Self {
        let mut busy: BinaryHeap<(u32, u32)> = BinaryHeap::new();
        let mut free = BinaryHeap::new();
        let mut count = 0;
        for bar in bars.iter_mut().rev() {
            while let Some(&(_, lane)) = busy.peek().filter(|(start, _)| *start > bar.end) {
                busy.pop();
                free.push(Reverse(lane));
            }
            bar.lane = free.pop().map_or(count, |Reverse(lane)| lane);
            count = count.max(bar.lane + 1);
            busy.push((bar.start, bar.lane));
        }
        Self { bars, count: count as usize }
    }
}

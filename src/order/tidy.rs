//! Among the merges of least k, one with the fewest added edges in all.
//!
//! What a clause needs depends only on its own slot, so this is a shortest path through (clause,
//! slot). Only the slots between the lowest and the highest merge of least k can lie on it.

use std::ops::RangeInclusive;

use super::{Incidence, Merge};
use crate::formula::{ClauseId, Var};

/// The most (clause, slot) pairs that are tried: a few seconds' work, and one bit each.
pub(crate) const MOST_PAIRS: u64 = 500_000_000;

const UNREACHABLE: u64 = u64::MAX / 2;

/// A clause's possible slots, with the live variables beyond the first of them.
struct Window {
    slots: RangeInclusive<usize>,
    live_above: usize,
}

fn windows(graph: &Incidence, greedy: &Merge) -> Vec<Window> {
    let (mut slot, mut live_above) = (0, 0);
    let window = |clause: ClauseId| {
        live_above += graph.introduced_above(clause, slot);
        while graph.added_count(clause, slot, live_above) > greedy.k() {
            live_above -= usize::from(graph.is_live(Var::from_index(slot), clause));
            slot += 1;
        }
        Window { slots: slot..=greedy.slots()[clause.index()] as usize, live_above }
    };
    graph.clauses().map(window).collect()
}

/// `None` if there are more than [`MOST_PAIRS`] to try.
pub(crate) fn tidy_merge(graph: &Incidence, greedy: &Merge) -> Option<Merge> {
    let windows = windows(graph, greedy);
    let pairs: u64 = windows.iter().map(|window| window.slots.size_hint().0 as u64).sum();
    if pairs > MOST_PAIRS {
        return None;
    }
    // For each pair, whether the clause does best in that slot among those up to it.
    let mut is_best = vec![0u64; pairs.div_ceil(64) as usize];
    // The fewest edges with the latest clause in a slot up to this one; known up to `known`.
    let (mut fewest, mut known) = (vec![0; graph.var_count() + 1], 0);
    let mut pair = 0;
    for (clause, window) in graph.clauses().zip(&windows) {
        let (slots, mut live_above) = (&window.slots, window.live_above);
        let (beyond, mut best) = (fewest[known], UNREACHABLE);
        for slot in slots.clone() {
            let added = graph.added_count(clause, slot, live_above);
            let total = added as u64 + if slot <= known { fewest[slot] } else { beyond };
            if added <= greedy.k() && total <= best {
                best = total;
                is_best[pair / 64] |= 1 << (pair % 64);
            }
            fewest[slot] = best;
            pair += 1;
            live_above -= usize::from(
                slot < graph.var_count() && graph.is_live(Var::from_index(slot), clause),
            );
        }
        known = *slots.end();
    }
    let (mut chosen, mut slot) = (vec![0; windows.len()], graph.var_count());
    for (own, Window { slots, .. }) in chosen.iter_mut().zip(&windows).rev() {
        pair -= slots.size_hint().0;
        let is_taken = |slot: &usize| {
            let bit = pair + slot - slots.start();
            is_best[bit / 64] >> (bit % 64) & 1 == 1
        };
        slot = (*slots.start()..=slot.min(*slots.end()))
            .rfind(is_taken)
            .expect("the lowest merge is one");
        *own = slot as u32;
    }
    Some(greedy.with_slots(chosen))
}

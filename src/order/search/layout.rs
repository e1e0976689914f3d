//! Quick variable orders that keep the variables of each clause close together.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Graph;
use crate::budget::{Meter, OverBudget};
use crate::formula::Var;

/// Passes of the local search, unless two in a row bring nothing.
const MOST_PASSES: usize = 30;

/// Cuthill and McKee's order, one component after another.
pub(crate) fn breadth_first(graph: &Graph, meter: &mut Meter) -> Result<Vec<Var>, OverBudget> {
    meter.spend(10 * graph.size())?;
    let mut is_seen = vec![false; graph.len()];
    let mut is_listed = vec![false; graph.len()];
    let mut order = Vec::new();
    for seed in graph.vars() {
        if !is_listed[seed] {
            for node in graph.component_from_end(seed, &mut is_seen) {
                is_listed[node] = true;
                order.extend(graph.vertex(node).as_var());
            }
        }
    }
    Ok(order)
}

/// Always the variable that starts the fewest clauses less those that it finishes.
pub(crate) fn smallest_frontier(graph: &Graph, meter: &mut Meter) -> Result<Vec<Var>, OverBudget> {
    let starts = breadth_first(graph, meter)?;
    let mut left: Vec<usize> = (0..graph.len()).map(|node| graph.degree(node)).collect();
    let opened_by =
        |var| graph.around(var).filter(|&clause| graph.degree(clause) > 1).count() as i64;
    let mut growth: Vec<i64> = graph.vars().map(opened_by).collect();
    let mut is_placed = vec![false; starts.len()];
    let mut queue = BinaryHeap::new();
    let mut order = Vec::new();
    for start in starts {
        queue.push((Reverse(growth[start.index()]), 0, start.index()));
        while let Some((Reverse(known), _, var)) = queue.pop() {
            if known != growth[var] || std::mem::replace(&mut is_placed[var], true) {
                continue;
            }
            order.push(Var::from_index(var));
            for clause in graph.around(var) {
                left[clause] -= 1;
                let gain = i64::from(left[clause] + 1 == graph.degree(clause))
                    + i64::from(left[clause] == 1);
                meter.spend(1 + 20 * gain as usize * graph.degree(clause))?;
                for other in graph.around(clause).filter(|&other| gain > 0 && !is_placed[other]) {
                    growth[other] -= gain;
                    queue.push((Reverse(growth[other]), order.len(), other));
                }
            }
        }
    }
    Ok(order)
}

/// Local search: moves every variable to the middle of its clauses' spans, again and again, and
/// returns the order met whose cuts are crossed by the fewest clauses (in the sum of squares).
pub(crate) fn shorten_spans(
    graph: &Graph,
    mut order: Vec<Var>,
    meter: &mut Meter,
) -> Result<Vec<Var>, OverBudget> {
    let mut best = (u128::MAX, order.clone());
    let mut position = vec![0; order.len()];
    let mut fruitless = 0;
    for _ in 0..MOST_PASSES {
        meter.spend(4 * graph.size())?;
        order.iter().enumerate().for_each(|(place, var)| position[var.index()] = place);
        let spans = spans(graph, &position);
        let crowding: u128 =
            crossing(order.len(), &spans).iter().map(|&open| (open as u128).pow(2)).sum();
        fruitless += 1;
        if crowding < best.0 {
            (best, fruitless) = ((crowding, order.clone()), 0);
        } else if fruitless == 2 {
            break;
        }
        order.sort_by_cached_key(|var| {
            let own = position[var.index()];
            let middles = graph.around(var.index()).map(|clause| spans[clause - position.len()]);
            let total: u64 = middles.map(|(low, high)| (low + high) as u64).sum();
            64 * (total + 2 * own as u64) / (graph.degree(var.index()) as u64 + 1)
        });
    }
    Ok(best.1)
}

/// For each clause, the places of its first and its last variable.
pub(super) fn spans(graph: &Graph, position: &[usize]) -> Vec<(usize, usize)> {
    let span = |clause| {
        let places = graph.around(clause).map(|var| position[var]);
        (places.clone().min().unwrap_or(0), places.max().unwrap_or(0))
    };
    graph.clauses().map(span).collect()
}

/// How many of the spans cross the cut after 0, 1, … `var_count` variables.
pub(super) fn crossing(var_count: usize, spans: &[(usize, usize)]) -> Vec<usize> {
    let mut change = vec![0isize; var_count + 1];
    for &(low, high) in spans.iter().filter(|(low, high)| low < high) {
        change[low + 1] += 1;
        change[high + 1] -= 1;
    }
    let open = change.iter().scan(0, |open, change| {
        *open += change;
        Some(*open as usize)
    });
    open.collect()
}

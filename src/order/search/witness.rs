//! A minimal set of clauses and variables that no order makes an interval formula.
//!
//! Deleting a vertex from an interval bigraph leaves one. So a vertex that could not be deleted from
//! a set cannot be deleted from a smaller one either, and one pass over single vertices ends minimal.

use super::decision::Decision;
use super::exact::Decider;
use super::{Graph, screen};
use crate::budget::{Meter, OverBudget, Phase};
use crate::formula::Var;
use crate::order::{Incidence, Subgraph};

/// `None` for an interval bigraph.
pub(crate) fn witness(
    incidence: &Incidence,
    meter: &mut Meter,
) -> Result<Option<Subgraph>, OverBudget> {
    meter.enter(Phase::Ordering);
    let graph = Graph::new(incidence);
    // Recognition can be slow to refuse a graph with few faults, and a hole is quick to check.
    let has_hole = screen::finds_hole(&graph, &mut 0);
    let mut fails = |nodes: &[usize], by_hole_only: bool| {
        let part = Graph::new(&induced(&graph, nodes));
        meter.spend(4 * (graph.len() + part.size()))?;
        Ok(match by_hole_only {
            true => screen::finds_hole(&part, &mut 0),
            false => matches!(Decider::new(&part, 0).run(u64::MAX, meter)?, Decision::Impossible),
        })
    };
    let mut nodes = graph.breadth_first();
    if !has_hole && !fails(&nodes, false)? {
        return Ok(None);
    }
    for by_hole_only in [true, false].into_iter().skip(usize::from(!has_hole)) {
        let mut run = nodes.len();
        while run > 1 {
            run = run.div_ceil(2);
            // From the far end, so that what stays is close together.
            for start in (0..nodes.len()).step_by(run).rev() {
                let rest = [&nodes[..start], &nodes[nodes.len().min(start + run)..]].concat();
                if fails(&rest, by_hole_only)? {
                    nodes = rest;
                }
            }
        }
    }
    nodes.sort_unstable();
    let edges_of = |(place, &node): (usize, &usize)| {
        let others = graph.around(node).filter_map(|other| nodes.binary_search(&other).ok());
        others.filter(move |&other| other > place).map(move |other| (place, other))
    };
    let edges = nodes.iter().enumerate().flat_map(edges_of).collect();
    Ok(Some(Subgraph { vertices: nodes.iter().map(|&node| graph.vertex(node)).collect(), edges }))
}

fn induced(graph: &Graph, nodes: &[usize]) -> Incidence {
    let (clauses, vars): (Vec<usize>, Vec<usize>) =
        nodes.iter().partition(|&&node| graph.is_clause(node));
    let mut renamed = vec![None; graph.vars().len()];
    vars.iter().enumerate().for_each(|(index, &var)| renamed[var] = Some(Var::from_index(index)));
    let members = |&clause: &usize| graph.around(clause).filter_map(|var| renamed[var]);
    Incidence::from_clauses(vars.len(), clauses.iter().map(members))
}

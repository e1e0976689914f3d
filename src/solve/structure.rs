//! What two orders show of a formula: where its added edges are, who causes them, how wide its table
//! gets, and which parts it falls into.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::fitting::{Sweeping, Widths};
use super::problem::Task;
use crate::budget::Meter;
use crate::formula::ClauseId;
use crate::order::{Analysis, Incidence, Merge, Parts, Vertex, culprits};

const BLAMED_VARS: usize = 4;
const BLAMED_CLAUSES: usize = 2;
const LISTED_PARTS: usize = 6;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Structure {
    /// With the tidy merge, since the greedy one spends its budget on the innocent too.
    pub analysis: Rc<Analysis>,
    pub bottleneck: Option<ClauseId>,
    pub culprits: Vec<Culprit>,
    pub widths: Widths,
    /// The variables and clauses of each stretch of the ordering that no edge leaves.
    pub blocks: Vec<(Range<u32>, Range<u32>)>,
    pub part_count: usize,
    pub largest_parts: Vec<PartSummary>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Culprit {
    pub vertex: Vertex,
    /// The added edges that go with it.
    pub edges: u64,
    /// The k of the same two orders without it.
    pub k_without: usize,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct PartSummary {
    pub first_clause: ClauseId,
    pub var_count: usize,
    pub clause_count: usize,
    /// The k of the part alone, in the same two orders.
    pub k: usize,
}

impl Structure {
    /// In the orders of `shown`, and without some vertices of `written`.
    pub fn of(written: &Analysis, shown: &Analysis, aside: &[Vertex], meter: &mut Meter) -> Self {
        let ordering =
            shown.merge.ordering().into_iter().filter_map(|vertex| shown.written(vertex));
        let kept: Vec<Vertex> = ordering.filter(|vertex| !aside.contains(vertex)).collect();
        let vars: Vec<_> = kept.iter().filter_map(|vertex| vertex.as_var()).collect();
        let clauses: Vec<_> = kept.iter().filter_map(|vertex| vertex.as_clause()).collect();
        let analysis = written.arranged(&vars, &clauses, true);
        let Analysis { formula, graph, merge, .. } = &analysis;
        let sweeping =
            Sweeping { formula, ordering: merge.ordering(), task: Task::Count, is_pruned: false };
        let parts = Parts::of(graph);
        Self {
            bottleneck: analysis.bottleneck(),
            culprits: worst_culprits(graph, merge),
            widths: sweeping.widths(meter),
            blocks: blocks(graph),
            part_count: parts.vars.len(),
            largest_parts: largest_parts(graph, &parts),
            analysis: Rc::new(analysis),
        }
    }
}

fn worst_culprits(graph: &Incidence, merge: &Merge) -> Vec<Culprit> {
    let (mut vars, mut clauses): (Vec<_>, Vec<_>) = culprits(graph, merge.slots())
        .into_iter()
        .partition(|(vertex, _)| vertex.as_var().is_some());
    vars.truncate(BLAMED_VARS);
    clauses.truncate(BLAMED_CLAUSES);
    let judged = |(vertex, edges)| {
        let vars: Vec<_> = graph.vars().filter(|&var| Vertex::Var(var) != vertex).collect();
        let clauses: Vec<_> = graph.clauses().filter(|&it| Vertex::Clause(it) != vertex).collect();
        Culprit { vertex, edges, k_without: Merge::of(&graph.rearranged(&vars, &clauses)).k() }
    };
    let mut worst: Vec<Culprit> = vars.into_iter().chain(clauses).map(judged).collect();
    worst.sort_by_key(|culprit| std::cmp::Reverse(culprit.edges));
    worst
}

fn blocks(graph: &Incidence) -> Vec<(Range<u32>, Range<u32>)> {
    let mut blocks: Vec<(Range<u32>, Range<u32>)> = Vec::new();
    for (clause, row) in graph.clauses().zip(0..) {
        let vars = graph.vars_of(clause);
        let Some((low, high)) = vars.first().zip(vars.last()) else { continue };
        let mut block = (low.index() as u32..high.number() as u32, row..row + 1);
        while let Some((vars, clauses)) = blocks.pop_if(|last| last.0.end > block.0.start) {
            block =
                (vars.start.min(block.0.start)..vars.end.max(block.0.end), clauses.start..row + 1);
        }
        blocks.push(block);
    }
    blocks
}

fn largest_parts(graph: &Incidence, parts: &Parts) -> Vec<PartSummary> {
    let mut all: Vec<_> = parts.graphs(graph).into_iter().zip(parts.clauses.iter()).collect();
    all.sort_by_key(|(part, _)| std::cmp::Reverse((part.size(), part.var_count())));
    let summary = |(part, clauses): &(Incidence, &[ClauseId])| PartSummary {
        first_clause: clauses[0],
        var_count: part.var_count(),
        clause_count: part.clause_count(),
        k: Merge::of(part).k(),
    };
    all.iter().take(LISTED_PARTS).map(summary).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::testing::{for_seeds, sparse_cnf};

    #[test]
    fn setting_a_culprit_aside_leaves_the_k_that_was_promised_and_no_edge_leaves_a_block() {
        for_seeds(100, |rng| {
            let written = Analysis::of(sparse_cnf(rng, 14, 6));
            let of = |aside: &[Vertex]| {
                Structure::of(&written, &written, aside, &mut Meter::new(Budget::default()))
            };
            let whole = of(&[]);
            assert_eq!(whole.bottleneck.is_some(), written.merge.k() > 0);
            for culprit in &whole.culprits {
                assert_eq!(of(&[culprit.vertex]).analysis.merge.k(), culprit.k_without);
            }
            for (clause, row) in written.graph.clauses().zip(0..) {
                for var in written.graph.vars_of(clause).iter().map(|var| var.index() as u32) {
                    assert!(
                        whole
                            .blocks
                            .iter()
                            .all(|(vars, rows)| vars.contains(&var) == rows.contains(&row))
                    );
                }
            }
            assert!(whole.blocks.len() <= whole.part_count);
        });
    }
}

//! What two orders show of a formula: where its added edges are, who causes them, how wide its table
//! gets, and which parts it falls into.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::remainder::{LineBlame, Remainder};
use super::width_bounds::WidthBounds;
use crate::formula::ClauseId;
use crate::order::{Analysis, Incidence, Merge, Parts, Vertex, culprits};
use crate::sorting::set_of;

const BLAMED_VARS: usize = 4;
const BLAMED_CLAUSES: usize = 2;
const STRETCHES: usize = 10;
/// Culprits matter if k falls by at least one part in so many without them.
const MATTERING: usize = 4;
const LISTED_PARTS: usize = 6;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Structure {
    pub analysis: Rc<Analysis>,
    pub bottleneck: Option<ClauseId>,
    pub blame: Blame,
    /// For a text with rules on a few lines, each of those in turn.
    pub lines: Vec<LineBlame>,
    pub width_bounds: WidthBounds,
    /// The variables and clauses of each stretch of the ordering that no edge leaves.
    pub blocks: Vec<(Range<u32>, Range<u32>)>,
    pub part_count: usize,
    pub largest_parts: Vec<PartSummary>,
}

/// The few vertices that cause the most added edges.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Blame {
    pub culprits: Vec<Culprit>,
    /// The k of the same two orders without all of them.
    pub k_without: usize,
    pub matters: bool,
    /// How many stretches of the clauses have one that needs over half of k added edges, and of how many.
    pub crowded_stretches: (usize, usize),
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
    /// The structure of a whole formula, in its written orders.
    #[cfg(test)]
    pub fn as_written(written: &Analysis) -> Self {
        Self::of(Remainder { written, shown: written, aside: &[], lines_off: &Default::default() })
    }

    pub fn of(remainder: Remainder) -> Self {
        let analysis = remainder.analysis();
        let graph = &analysis.graph;
        let parts = Parts::of(graph);
        Self {
            bottleneck: analysis.bottleneck(),
            blame: Blame::of(&analysis),
            lines: remainder.blame_by_line(),
            width_bounds: WidthBounds::of(&analysis),
            blocks: blocks(graph),
            part_count: parts.vars.len(),
            largest_parts: largest_parts(graph, &parts),
            analysis: Rc::new(analysis),
        }
    }
}

impl Blame {
    fn of(Analysis { graph, merge, added, .. }: &Analysis) -> Self {
        let (mut vars, mut clauses): (Vec<_>, Vec<_>) = culprits(graph, merge.slots())
            .into_iter()
            .partition(|(vertex, _)| vertex.as_var().is_some());
        vars.truncate(BLAMED_VARS);
        clauses.truncate(BLAMED_CLAUSES);
        let judged =
            |(vertex, edges)| Culprit { vertex, edges, k_without: k_without(graph, &[vertex]) };
        let mut culprits: Vec<Culprit> = vars.into_iter().chain(clauses).map(judged).collect();
        culprits.sort_by_key(|culprit| std::cmp::Reverse(culprit.edges));
        let k = merge.k();
        let k_without = k_without(graph, &Vec::from_iter(culprits.iter().map(|it| it.vertex)));
        let stretches = STRETCHES.min(added.len());
        let crowded = (0..added.len()).filter(|&clause| 2 * added[clause] > k);
        Self {
            culprits,
            k_without,
            matters: k > 0 && MATTERING * (k - k_without) >= k,
            crowded_stretches: (
                set_of(crowded.map(|clause| clause * stretches / added.len())).len(),
                stretches,
            ),
        }
    }
}

fn k_without(graph: &Incidence, gone: &[Vertex]) -> usize {
    let vars = Vec::from_iter(graph.vars().filter(|&var| !gone.contains(&Vertex::Var(var))));
    let clauses = Vec::from_iter(graph.clauses().filter(|&it| !gone.contains(&Vertex::Clause(it))));
    Merge::of(&graph.rearranged(&vars, &clauses)).k()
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
    use crate::testing::{for_seeds, sparse_cnf};

    #[test]
    fn setting_a_culprit_aside_leaves_the_k_that_was_promised_and_no_edge_leaves_a_block() {
        for_seeds(100, |rng| {
            let written = Analysis::of(sparse_cnf(rng, 14, 6));
            let of = |aside: &[Vertex]| {
                let lines_off = &Default::default();
                Structure::of(Remainder { written: &written, shown: &written, aside, lines_off })
            };
            let whole = of(&[]);
            assert_eq!(whole.bottleneck.is_some(), written.merge.k() > 0);
            let all = Vec::from_iter(whole.blame.culprits.iter().map(|culprit| culprit.vertex));
            assert_eq!(of(&all).analysis.merge.k(), whole.blame.k_without);
            for culprit in &whole.blame.culprits {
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

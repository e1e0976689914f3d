//! A graph's obstructions, grouped by the edges that they lack.

use std::cmp::Reverse;

use super::{Analysis, Obstruction, Obstructions};
use crate::formula::{ClauseId, Var};
use crate::sorting::{sort, sort_by_key};

/// In a graph of up to this size, more obstructions are counted than are listed.
const LARGEST_COUNTED: usize = 5000;
const MOST_COUNTED: usize = 5000;

/// The obstructions that one edge would remove.
#[derive(Debug, PartialEq)]
pub(crate) struct MissingEdge {
    pub edge: (ClauseId, Var),
    /// The places of those obstructions in their list, ascending.
    pub indices: Vec<usize>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct MissingEdges {
    /// The edge that removes the most comes first. An obstruction of three clauses is in two groups.
    pub groups: Vec<MissingEdge>,
    /// The number of obstructions that have been grouped.
    pub count: usize,
    /// Whether those are known to be all.
    pub is_complete: bool,
}

impl MissingEdges {
    /// Groups a list of the analysis's obstructions, or its start.
    pub fn of(analysis: &Analysis, list: &Obstructions) -> Self {
        let counts_further = list.count().is_none() && analysis.graph.size() <= LARGEST_COUNTED;
        let found: Vec<Obstruction> = if counts_further {
            Obstructions::all(&analysis.graph, list.start).take(MOST_COUNTED).collect()
        } else {
            list.listed().to_vec()
        };
        let mut pairs = Vec::new();
        for (index, obstruction) in found.iter().enumerate() {
            pairs.extend(obstruction.non_edges().into_iter().map(|edge| (edge, index)));
        }
        sort(&mut pairs);
        let group = |pairs: &[(_, usize)]| MissingEdge {
            edge: pairs[0].0,
            indices: pairs.iter().map(|pair| pair.1).collect(),
        };
        let mut groups = Vec::from_iter(pairs.chunk_by(|a, b| a.0 == b.0).map(group));
        sort_by_key(&mut groups, |group| (Reverse(group.indices.len()), group.edge));
        let is_complete = list.count().is_some() || (counts_further && found.len() < MOST_COUNTED);
        Self { groups, count: found.len(), is_complete }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::obstructions;
    use crate::testing::{for_seeds, random_cnf};

    #[test]
    fn the_first_group_is_of_the_edge_after_which_the_fewest_obstructions_are_left() {
        for_seeds(100, |rng| {
            let analysis = Analysis::of(random_cnf(rng, 7, 7));
            let graph = &analysis.graph;
            let before = Vec::from_iter(obstructions(graph).map(|found| found.non_edges()));
            let removed_by = |edge| {
                let repaired = graph.with_edges(&[edge]);
                let after = Vec::from_iter(obstructions(&repaired).map(|found| found.non_edges()));
                before.iter().filter(|lacking| !after.contains(lacking)).count()
            };
            let missing = MissingEdges::of(&analysis, &analysis.obstructions);
            assert_eq!((missing.count, missing.is_complete), (before.len(), true));
            for group in &missing.groups {
                assert_eq!(group.indices.len(), removed_by(group.edge));
            }
            let pairs =
                graph.clauses().flat_map(|clause| graph.vars().map(move |var| (clause, var)));
            let most = missing.groups.first().map_or(0, |group| group.indices.len());
            assert_eq!(most, pairs.map(removed_by).max().unwrap_or(0));
        });
    }
}

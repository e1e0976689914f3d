//! A formula with everything that its two orders determine, worked out once for all the views.

use serde::{Deserialize, Serialize};

use super::{Incidence, Intervals, Lanes, Merge, Obstruction, Vertex, obstructions, tidy_merge};
use crate::formula::{ClauseId, Formula, Prefixes, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum MergeKind {
    Greedy,
    /// With the number of edges that the greedy merge adds in all.
    Tidy(u64),
    /// The greedy merge, since the tidy one would have taken too long.
    TooLargeToTidy,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Analysis {
    pub formula: Formula,
    pub graph: Incidence,
    pub prefixes: Prefixes,
    pub merge: Merge,
    pub merge_kind: MergeKind,
    /// Each clause's number of added edges in the merge.
    pub added: Vec<usize>,
    pub intervals: Intervals,
    pub obstructions: Obstructions,
}

impl Analysis {
    /// With the greedy merge.
    pub fn of(formula: Formula) -> Self {
        Self::new(formula, false)
    }

    pub fn new(formula: Formula, wants_tidy: bool) -> Self {
        let graph = Incidence::of(&formula);
        let greedy = Merge::of(&graph);
        let (merge, merge_kind) = match wants_tidy.then(|| tidy_merge(&graph, &greedy)) {
            None => (greedy, MergeKind::Greedy),
            Some(None) => (greedy, MergeKind::TooLargeToTidy),
            Some(Some(tidy)) => (tidy, MergeKind::Tidy(total(&graph.added_counts(greedy.slots())))),
        };
        Self {
            prefixes: Prefixes::of(&formula),
            merge_kind,
            added: graph.added_counts(merge.slots()),
            intervals: Intervals::of(&graph, merge.slots()),
            obstructions: Obstructions::of(&graph),
            formula,
            graph,
            merge,
        }
    }

    pub fn added_in_all(&self) -> u64 {
        total(&self.added)
    }

    /// "greedy" or "tidy".
    pub fn merge_name(&self) -> &'static str {
        if matches!(self.merge_kind, MergeKind::Tidy(_)) { "tidy" } else { "greedy" }
    }

    /// The vertex at one place of the merged ordering, without building all of it.
    pub fn vertex_at(&self, place: usize) -> Option<Vertex> {
        let within =
            |side: &Lanes| side.bars.binary_search_by_key(&place, |bar| bar.end as usize).ok();
        let var = within(&self.intervals.vars).map(|index| Vertex::Var(Var::from_index(index)));
        var.or_else(|| Some(Vertex::Clause(ClauseId::from_index(within(&self.intervals.clauses)?))))
    }

    pub fn vertex_count(&self) -> usize {
        self.formula.var_count() + self.formula.clause_count()
    }
}

fn total(counts: &[usize]) -> u64 {
    counts.iter().map(|&count| count as u64).sum()
}

/// Any merge of a graph's two orders, such as one made by hand.
#[derive(Debug, PartialEq)]
pub(crate) struct ChosenMerge {
    pub slots: Vec<u32>,
    /// Each clause's number of added edges.
    pub added: Vec<usize>,
    pub intervals: Intervals,
}

impl ChosenMerge {
    pub fn new(graph: &Incidence, slots: Vec<u32>) -> Self {
        Self { added: graph.added_counts(&slots), intervals: Intervals::of(graph, &slots), slots }
    }

    pub fn k(&self) -> usize {
        self.added.iter().copied().max().unwrap_or(0)
    }
}

/// The first obstructions of a graph; later ones are found again when asked for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Obstructions {
    first: Vec<Obstruction>,
}

impl Obstructions {
    const LISTED: usize = 100;
    /// Stepping ends here, which bounds the work that a link can ask for.
    const REACHABLE: usize = 10_000;

    pub fn of(graph: &Incidence) -> Self {
        Self { first: obstructions(graph).take(Self::LISTED).collect() }
    }

    pub fn listed(&self) -> &[Obstruction] {
        &self.first
    }

    /// `None` if there are too many to have been counted.
    pub fn count(&self) -> Option<usize> {
        Some(self.first.len()).filter(|&count| count < Self::LISTED)
    }

    /// The obstruction at `index` with its index, or the last one before that.
    pub fn nearest(&self, graph: &Incidence, index: usize) -> Option<(usize, Obstruction)> {
        if index < self.first.len() || self.count().is_some() {
            return self
                .first
                .iter()
                .copied()
                .enumerate()
                .take(index.saturating_add(1))
                .next_back();
        }
        obstructions(graph).enumerate().take(index.min(Self::REACHABLE - 1) + 1).last()
    }
}

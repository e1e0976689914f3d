//! A formula with everything that its two orders determine, worked out once for all the views.

use serde::{Deserialize, Serialize};

use super::{
    Bar, Event, Incidence, Intervals, Lanes, Merge, Obstruction, Origin, Vertex, attempt,
    obstructions, obstructions_from, tidy_merge,
};
use crate::formula::{ClauseId, Formula, Prefixes, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum MergeKind {
    Greedy,
    /// With the number of edges that the greedy merge adds in all.
    Tidy(u64),
    /// The greedy merge, since the tidy one would have taken too long.
    TooLargeToTidy,
    /// The clauses stand where the solver put them.
    Given,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Analysis {
    pub formula: Formula,
    /// `None` if the formula is as it is written.
    pub origin: Option<Origin>,
    /// The formula's graph, with any repairs.
    pub graph: Incidence,
    pub repairs: Option<Repairs>,
    pub prefixes: Prefixes,
    pub merge: Merge,
    pub merge_kind: MergeKind,
    /// Each clause's number of added edges in the merge.
    pub added: Vec<usize>,
    pub intervals: Intervals,
    pub obstructions: Obstructions,
}

/// The edges that the user has added, which are edges of an analysis's graph and not of its formula.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Repairs {
    /// The edges, in the order in which they were added.
    pub edges: Vec<(ClauseId, Var)>,
    /// The k of the same orders without them.
    pub k_without: usize,
    /// The most edges that the merge needs at one clause of the formula itself.
    pub k_in_all: usize,
}

impl Analysis {
    /// Analyses the ordering of the greedy merge.
    pub fn of(formula: Formula) -> Self {
        Self::new(formula, false)
    }

    pub fn new(formula: Formula, wants_tidy: bool) -> Self {
        let graph = Incidence::of(&formula);
        Self::of_graph(formula, graph, wants_tidy)
    }

    pub(super) fn of_graph(formula: Formula, graph: Incidence, wants_tidy: bool) -> Self {
        let greedy = Merge::of(&graph);
        let (merge, merge_kind) = match wants_tidy.then(|| tidy_merge(&graph, &greedy)) {
            None => (greedy, MergeKind::Greedy),
            Some(None) => (greedy, MergeKind::TooLargeToTidy),
            Some(Some(tidy)) => (tidy, MergeKind::Tidy(total(&graph.added_counts(greedy.slots())))),
        };
        Self::with_merge(formula, graph, merge, merge_kind)
    }

    /// Analyses the ordering that has each clause in its given slot.
    pub fn of_slots(formula: Formula, slots: Vec<u32>, origin: Origin) -> Self {
        let graph = Incidence::of(&formula);
        let merge = Merge::of_slots(&graph, slots);
        Self { origin: Some(origin), ..Self::with_merge(formula, graph, merge, MergeKind::Given) }
    }

    fn with_merge(formula: Formula, graph: Incidence, merge: Merge, merge_kind: MergeKind) -> Self {
        Self {
            prefixes: Prefixes::of(&formula),
            origin: None,
            repairs: None,
            merge_kind,
            added: graph.added_counts(merge.slots()),
            intervals: Intervals::of(&graph, merge.slots()),
            obstructions: Obstructions::of(&graph, None),
            formula,
            graph,
            merge,
        }
    }

    /// The listed vertices of a formula as it is written, in the listed orders.
    pub fn arranged(&self, vars: &[Var], clauses: &[ClauseId], wants_tidy: bool) -> Self {
        let (own_vars, own_clauses) =
            (vars.iter().copied().map(Some), clauses.iter().copied().map(Some));
        let origin = Some(Origin::new(&self.formula, own_vars.collect(), own_clauses.collect()));
        Self { origin, ..Self::new(self.formula.rearranged(vars, clauses), wants_tidy) }
    }

    /// The vertex of the formula as it is written that this one stands for.
    pub fn written(&self, vertex: Vertex) -> Option<Vertex> {
        self.origin.as_ref().map_or(Some(vertex), |origin| origin.written(vertex))
    }

    /// The vertex here that stands for one of the formula as it is written.
    pub fn shown(&self, written: Vertex) -> Option<Vertex> {
        self.origin.as_ref().map_or(Some(written), |origin| origin.shown(written))
    }

    pub fn written_edge(&self, (clause, var): (ClauseId, Var)) -> Option<(ClauseId, Var)> {
        self.written(Vertex::Clause(clause))?
            .as_clause()
            .zip(self.written(Vertex::Var(var))?.as_var())
    }

    pub fn shown_edge(&self, (clause, var): (ClauseId, Var)) -> Option<(ClauseId, Var)> {
        self.shown(Vertex::Clause(clause))?.as_clause().zip(self.shown(Vertex::Var(var))?.as_var())
    }

    /// The place that forces k: the clause at which the greedy merge fails with one edge less.
    pub fn bottleneck(&self) -> Option<ClauseId> {
        let mut failed = None;
        attempt(&self.graph, self.merge.k().checked_sub(1)?, |event| {
            if let Event::Failed { clause } = event {
                failed = Some(clause);
            }
        });
        failed
    }

    /// The number of vertices before this one in the merged ordering.
    pub fn place_of(&self, vertex: Vertex) -> usize {
        self.bar_of(vertex).end as usize
    }

    pub fn bar_of(&self, vertex: Vertex) -> Bar {
        let side =
            if vertex.as_var().is_some() { &self.intervals.vars } else { &self.intervals.clauses };
        side.bars[vertex.index()]
    }

    /// The edges that the user has added.
    pub fn repair_edges(&self) -> &[(ClauseId, Var)] {
        self.repairs.as_ref().map_or(&[], |repairs| &repairs.edges)
    }

    /// The least k of the formula in these orders, whatever the user has added.
    pub fn k_of_orders(&self) -> usize {
        self.repairs.as_ref().map_or(self.merge.k(), |repairs| repairs.k_without)
    }

    /// The k of the merged ordering for the formula itself, which bounds the table on it.
    pub fn k_of_ordering(&self) -> usize {
        self.repairs.as_ref().map_or(self.merge.k(), |repairs| repairs.k_in_all)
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

/// Any merge of a graph's two orders, such as one made by hand, or one that is under way.
#[derive(Debug, PartialEq)]
pub(crate) struct ChosenMerge {
    /// The slots of the last clauses. Any earlier ones are still waiting.
    pub slots: Vec<u32>,
    /// Each clause's number of added edges, which is 0 for one that waits.
    pub added: Vec<usize>,
    pub intervals: Intervals,
}

impl ChosenMerge {
    pub fn new(graph: &Incidence, slots: Vec<u32>) -> Self {
        let waiting = graph.clause_count() - slots.len();
        let mut added = graph.added_counts(&[&vec![0; waiting][..], &slots].concat());
        added[..waiting].fill(0);
        Self { added, intervals: Intervals::of(graph, &slots), slots }
    }

    pub fn k(&self) -> usize {
        self.added.iter().copied().max().unwrap_or(0)
    }
}

/// The first obstructions of a graph; later ones are found again when asked for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Obstructions {
    first: Vec<Obstruction>,
    /// The clause that the list starts at, unless it is in the usual order.
    pub start: Option<ClauseId>,
}

impl Obstructions {
    const LISTED: usize = 100;
    /// Stepping ends here, which bounds the work that a link can ask for.
    const REACHABLE: usize = 10_000;

    pub fn of(graph: &Incidence, start: Option<ClauseId>) -> Self {
        Self { first: Self::all(graph, start).take(Self::LISTED).collect(), start }
    }

    pub(super) fn all(
        graph: &Incidence,
        start: Option<ClauseId>,
    ) -> Box<dyn Iterator<Item = Obstruction> + '_> {
        match start {
            Some(start) => Box::new(obstructions_from(graph, start)),
            None => Box::new(obstructions(graph)),
        }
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
        Self::all(graph, self.start).enumerate().take(index.min(Self::REACHABLE - 1) + 1).last()
    }
}

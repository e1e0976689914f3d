//! Intervals placed by hand, and how well they fit a graph.
//!
//! This is the paper's definition itself: bars that overlap at every edge, and at no more than k other
//! variables for each clause, show a k-interval bigraph. By its key lemma the least such k is also the
//! least k of any ordering, so the search for orders finds the best bars.

#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use super::search::{self, Decision, Graph};
use super::{Analysis, Incidence, Intervals, Orders, Vertex, best_clause_order, tidy_merge};
use crate::formula::{ClauseId, Var};
use crate::sorting::sort_by_key;

const SHORTEST_LINE: u32 = 8;
/// The page searches between two frames, so each k gets only this much work.
const SEARCHING: u64 = 1_500_000;

/// The first and the last cell of a bar, from 0. Links hold it as a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Span(pub u32, pub u32);

/// Where a bar is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grip {
    Start,
    Whole,
    End,
}

impl Span {
    pub fn overlaps(self, other: Self) -> bool {
        self.0 <= other.1 && other.0 <= self.1
    }

    /// As far as it goes on a line of `length` cells. An end stops at the other end.
    pub fn moved(self, grip: Grip, cells: i32, length: u32) -> Self {
        let (Self(start, end), last) = (self, length - 1);
        let to = |from: u32| from.saturating_add_signed(cells);
        match grip {
            Grip::Start => Self(to(start).min(end), end),
            Grip::End => Self(start, to(end).min(last).max(start)),
            Grip::Whole => {
                let moved = to(start).min(last.saturating_sub(end - start));
                Self(moved, moved + end - start)
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sketch {
    var_count: usize,
    /// The variables' and then the clauses'. A vertex that is left out has none.
    spans: Vec<Option<Span>>,
}

/// Where the bars and the graph disagree.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Fit {
    /// Edges whose bars do not overlap.
    pub missing: Vec<(ClauseId, Var)>,
    /// Overlaps that are no edges, ascending.
    pub extra: Vec<(ClauseId, Var)>,
}

impl Fit {
    pub fn is_exact(&self) -> bool {
        self.missing.is_empty() && self.extra.is_empty()
    }

    pub fn extra_at(&self, clause: ClauseId) -> usize {
        self.extra.iter().filter(|edge| edge.0 == clause).count()
    }

    /// The clause with the most extra overlaps, if any has one.
    pub fn worst(&self) -> Option<ClauseId> {
        self.extra.chunk_by(|a, b| a.0 == b.0).rev().max_by_key(|it| it.len()).map(|it| it[0].0)
    }

    /// `None` while an overlap is missing.
    pub fn k(&self) -> Option<usize> {
        self.missing.is_empty().then(|| self.worst().map_or(0, |clause| self.extra_at(clause)))
    }
}

impl Sketch {
    pub const MOST_BARS: usize = 32;

    pub fn can_hold(graph: &Incidence) -> bool {
        graph.var_count() + graph.clause_count() <= Self::MOST_BARS
    }

    /// `None` unless these are bars for this graph, since they may come from any link.
    pub fn of_spans(graph: &Incidence, spans: &[Option<Span>]) -> Option<Self> {
        let is_on_line = |&Span(start, end): &Span| start <= end && end < Self::MOST_BARS as u32;
        (spans.len() == graph.vertices().count() && spans.iter().flatten().all(is_on_line))
            .then(|| Self { var_count: graph.var_count(), spans: spans.to_vec() })
    }

    fn blank(graph: &Incidence) -> Self {
        Self { var_count: graph.var_count(), spans: graph.vertices().map(|_| None).collect() }
    }

    /// Every bar in a cell of its own, with the two sides evenly mixed.
    pub fn apart(graph: &Incidence) -> Self {
        let (mut sketch, mut vertices) = (Self::blank(graph), Vec::from_iter(graph.vertices()));
        sort_by_key(&mut vertices, |vertex| match vertex {
            Vertex::Var(var) => (2 * var.index() + 1) * graph.clause_count(),
            Vertex::Clause(clause) => (2 * clause.index() + 1) * graph.var_count(),
        });
        (0..).zip(vertices).for_each(|(cell, vertex)| sketch.set(vertex, Some(Span(cell, cell))));
        sketch
    }

    /// The intervals of `shown`'s merge, for the written formula whose graph is given.
    pub fn of_merge(written: &Incidence, shown: &Analysis) -> Self {
        Self::of_intervals(
            written,
            &shown.intervals,
            shown.graph.vertices().map(|it| shown.written(it)),
        )
    }

    /// `owners` has the graph's vertex for each of the intervals, the variables' first.
    fn of_intervals(
        graph: &Incidence,
        Intervals { vars, clauses }: &Intervals,
        owners: impl Iterator<Item = Option<Vertex>>,
    ) -> Self {
        let mut sketch = Self::blank(graph);
        for (bar, owner) in vars.bars.iter().chain(&clauses.bars).zip(owners) {
            owner.into_iter().for_each(|vertex| sketch.set(vertex, Some(Span(bar.start, bar.end))));
        }
        sketch
    }

    pub fn spans(&self) -> &[Option<Span>] {
        &self.spans
    }

    /// The number of cells. One for each vertex is enough for any ordering.
    pub fn length(&self) -> u32 {
        let used = self.spans.iter().flatten().map(|span| span.1 + 1);
        used.fold(SHORTEST_LINE.max(self.spans.len() as u32), u32::max)
    }

    fn place(&self, vertex: Vertex) -> usize {
        vertex.index() + vertex.as_clause().map_or(0, |_| self.var_count)
    }

    pub fn get(&self, vertex: Vertex) -> Option<Span> {
        *self.spans.get(self.place(vertex))?
    }

    pub fn set(&mut self, vertex: Vertex, span: Option<Span>) {
        let place = self.place(vertex);
        self.spans.get_mut(place).into_iter().for_each(|own| *own = span);
    }

    /// For the graph with this vertex added as the last of its side, where it has no neighbour.
    pub fn insert(&mut self, vertex: Vertex) {
        let (vars, clauses) = self.spans.split_at(self.var_count);
        let others = if vertex.as_var().is_some() { clauses } else { vars };
        let is_free =
            |&cell: &u32| !others.iter().flatten().any(|it| it.overlaps(Span(cell, cell)));
        let length = self.length().max(self.spans.len() as u32 + 1);
        let cell =
            (0..length).rev().chain(length..Self::MOST_BARS as u32).find(is_free).unwrap_or(0);
        self.spans.insert(self.place(vertex), Some(Span(cell, cell)));
        self.var_count += usize::from(vertex.as_var().is_some());
    }

    /// For the graph without this vertex.
    pub fn remove(&mut self, vertex: Vertex) {
        self.spans.remove(self.place(vertex));
        self.var_count -= usize::from(vertex.as_var().is_some());
    }

    pub fn left_out(&self, graph: &Incidence) -> Vec<Vertex> {
        graph.vertices().filter(|&vertex| self.get(vertex).is_none()).collect()
    }

    /// `None` if one of the two is left out.
    pub fn overlap(&self, (clause, var): (ClauseId, Var)) -> Option<bool> {
        Some(self.get(Vertex::Clause(clause))?.overlaps(self.get(Vertex::Var(var))?))
    }

    pub fn fit(&self, graph: &Incidence) -> Fit {
        let mut fit = Fit::default();
        for pair in graph.clauses().flat_map(|clause| graph.vars().map(move |var| (clause, var))) {
            match (graph.has_edge(pair.0, pair.1), self.overlap(pair)) {
                (true, Some(false)) => fit.missing.push(pair),
                (false, Some(true)) => fit.extra.push(pair),
                _ => {}
            }
        }
        fit
    }
}

/// The bars with the least k that a short search finds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BestFit {
    pub sketch: Sketch,
    pub k: usize,
    /// Whether no bars have a smaller k.
    pub is_proved: bool,
}

impl BestFit {
    pub fn of(whole: &Incidence, left_out: &[Vertex]) -> Self {
        let kept = whole.vertices().filter(|vertex| !left_out.contains(vertex));
        let vars: Vec<Var> = kept.clone().filter_map(Vertex::as_var).collect();
        let clauses: Vec<ClauseId> = kept.filter_map(Vertex::as_clause).collect();
        let graph = whole.rearranged(&vars, &clauses);
        let (best, is_proved) = least_orders(&graph);
        let arranged = graph.rearranged(&best.vars, &best.clauses);
        let merge = tidy_merge(&arranged, &best.merge).unwrap_or(best.merge.clone());
        let own_vars = best.vars.iter().map(|var| Vertex::Var(vars[var.index()]));
        let own_clauses = best.clauses.iter().map(|it| Vertex::Clause(clauses[it.index()]));
        let (intervals, owners) =
            (Intervals::of(&arranged, merge.slots()), own_vars.chain(own_clauses).map(Some));
        Self { sketch: Sketch::of_intervals(whole, &intervals, owners), k: best.k(), is_proved }
    }
}

/// Asks for one less than the best k so far, until that is refused or too hard to decide.
fn least_orders(graph: &Incidence) -> (Orders, bool) {
    let (mut best, searched) =
        (best_clause_order(graph, Orders::written(graph)), Graph::new(graph));
    let decide = |k| search::decide_small(&searched, k, SEARCHING);
    // An interval bigraph is recognised far sooner than it is reached from above.
    let mut wanted = best.k().checked_sub(1).map(|_| 0);
    while let Some(k) = wanted {
        match decide(k) {
            Ok(Decision::Exists(ordering)) => best = Orders::within(graph, &ordering),
            verdict if k + 1 == best.k() => {
                return (best, matches!(verdict, Ok(Decision::Impossible)));
            }
            _ => {}
        }
        wanted = best.k().checked_sub(1);
    }
    (best, true)
}

//! An upper bound on the table's width at every cut of a merge, in near-linear time.
//!
//! The rows at a cut are sets of later clauses that the earlier variables can satisfy. There are no more
//! of them than assignments of the variables that reach across, or than subsets of the clauses that do.
//! And the paper's argument holds cut by cut: if c clauses reach across, with at most k added edges
//! each, there are at most c·2ᵏ + 1 rows. The same goes for the columns. With rules that argument
//! fails, and each counts with as many residuals as it can have.

use std::collections::BinaryHeap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::formula::Rule;
use crate::order::{Analysis, Vertex};

/// All numbers are exponents of 2.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WidthBounds {
    /// For each cut, a bound on both its rows and its columns.
    pub by_cut: Vec<u32>,
    /// The bound over all cuts that follows from the numbers of variables and clauses that reach across.
    pub by_crossing: u32,
}

/// The cuts that each vertex reaches across, for the rows or for the columns.
#[derive(Default)]
struct Reaches {
    vars: Vec<Range<usize>>,
    clauses: Vec<Reach>,
}

struct Reach {
    cuts: Range<usize>,
    added: u32,
    /// The exponent of 2 that bounds the vertex's number of residuals.
    bits: u32,
}

impl WidthBounds {
    pub fn of(analysis: &Analysis) -> Self {
        let graph = &analysis.graph;
        let cut_after = |vertex| analysis.place_of(vertex) + 1;
        let own_cuts = Vec::from_iter(graph.vars().map(|var| cut_after(Vertex::Var(var))));
        let mut spans = Vec::from_iter(own_cuts.iter().map(|&cut| cut..cut));
        let mut rows = Reaches::default();
        let mut columns = Reaches::default();
        for clause in graph.clauses() {
            let vars = graph.vars_of(clause);
            let Some((first, last)) = vars.first().zip(vars.last()) else { continue };
            let cut = cut_after(Vertex::Clause(clause));
            let added = analysis.added[clause.index()] as u32;
            let bits = match analysis.formula.rule(clause) {
                None | Some(Rule::Settled(_) | Rule::Parity { .. }) => 1,
                Some(Rule::Between { .. }) => (vars.len() + 1).next_power_of_two().ilog2(),
                Some(Rule::Other(_)) => vars.len() as u32,
            };
            rows.clauses.push(Reach { cuts: own_cuts[first.index()]..cut, added, bits });
            columns.clauses.push(Reach { cuts: cut..own_cuts[last.index()], added, bits });
            for var in vars {
                let span = &mut spans[var.index()];
                *span = span.start.min(cut)..span.end.max(cut);
            }
        }
        for (span, &cut) in spans.iter().zip(&own_cuts) {
            rows.vars.push(cut..span.end);
            columns.vars.push(span.start..cut);
        }
        let cut_count = analysis.vertex_count() + 1;
        let has_rules = analysis.formula.has_rules();
        let rows = rows.bounds(cut_count, has_rules);
        let columns = columns.bounds(cut_count, has_rules);
        let larger = |(row, column): (&u32, &u32)| *row.max(column);
        Self {
            by_cut: rows.by_cut.iter().zip(&columns.by_cut).map(larger).collect(),
            by_crossing: rows.by_crossing.max(columns.by_crossing),
        }
    }
}

impl Reaches {
    fn bounds(mut self, cut_count: usize, has_rules: bool) -> WidthBounds {
        self.clauses.retain(|reach| !reach.cuts.is_empty());
        self.clauses.sort_by_key(|reach| reach.cuts.start);
        let mut var_change = vec![0i64; cut_count + 1];
        let mut bits_ending = vec![0; cut_count + 1];
        for cuts in &self.vars {
            var_change[cuts.start] += 1;
            var_change[cuts.end] -= 1;
        }
        let mut waiting = self.clauses.iter().peekable();
        let mut by_added = BinaryHeap::new();
        let mut var_count = 0;
        let mut clause_bits = 0u32;
        let mut bounds = WidthBounds { by_cut: Vec::new(), by_crossing: 0 };
        for cut in 0..cut_count {
            while let Some(Reach { cuts, added, bits }) = waiting.next_if(|it| it.cuts.start == cut)
            {
                by_added.push((*added, cuts.end));
                bits_ending[cuts.end] += bits;
                clause_bits += bits;
            }
            while by_added.peek().is_some_and(|&(_, end)| end <= cut) {
                by_added.pop();
            }
            var_count += var_change[cut];
            clause_bits -= bits_ending[cut];
            let most_added = by_added.peek().map_or(0, |&(added, _)| added);
            let by_nesting = most_added + (clause_bits + 1).next_power_of_two().ilog2();
            let by_crossing = clause_bits.min(var_count as u32);
            bounds.by_cut.push(if has_rules { by_crossing } else { by_crossing.min(by_nesting) });
            bounds.by_crossing = bounds.by_crossing.max(by_crossing);
        }
        bounds
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Budget, Meter};
    use crate::solve::{Explanation, Task};
    use crate::testing::{for_seeds, random_cnf, sparse_cnf};

    #[test]
    fn no_cut_is_wider_than_its_bound_and_many_reach_it() {
        let mut tight = 0;
        for_seeds(400, |rng| {
            let formula = if rng.bool() { random_cnf(rng, 9, 12) } else { sparse_cnf(rng, 9, 9) };
            let analysis = Analysis::new(formula, rng.bool());
            let meter = &mut Meter::new(Budget::default());
            let ordering = analysis.merge.ordering();
            let run = Explanation::new(&analysis.formula, ordering, Task::Count, meter).unwrap();
            let bounds = WidthBounds::of(&analysis);
            assert_eq!(run.ps_values().0.len(), bounds.by_cut.len());
            for (&(rows, columns), &bound) in run.ps_values().0.iter().zip(&bounds.by_cut) {
                assert!(rows.max(columns) <= 1 << bound && bound <= bounds.by_crossing);
                tight += usize::from(bound > 1 && rows.max(columns) == 1 << bound);
            }
        });
        assert!(tight > 300, "{tight}");
    }
}

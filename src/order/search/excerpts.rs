//! Raises the lower bound of a large graph by exact searches on small excerpts of it.
//!
//! Leaving vertices out never raises k, so what is refuted on an excerpt is refuted on the whole. The
//! excerpts are stretches of the best ordering around the clauses that need the most added edges.

use super::decision::Decision;
use super::exact::Decider;
use super::graph::Graph;
use crate::budget::{Meter, OverBudget};
use crate::order::{Evidence, Incidence, LowerBound, Merge, Orders, Vertex, tidy_merge};

/// The lengths of the stretches, in vertices.
const LENGTHS: [usize; 4] = [16, 24, 32, 48];
const PLACES: usize = 4;
/// No stretch of these lengths is likely to need more, so a bound this high is left alone.
const HIGHEST: usize = 5;

/// Shares out the allowance between the excerpts.
pub fn raise_by_excerpts(
    incidence: &Incidence,
    best: &Orders,
    bound: &mut LowerBound,
    allowance: u64,
    meter: &mut Meter,
) -> Result<(), OverBudget> {
    if bound.k >= HIGHEST.min(best.k()) {
        return Ok(());
    }
    let arranged = incidence.rearranged(&best.vars, &best.clauses);
    let merge = tidy_merge(&arranged, &best.merge).unwrap_or_else(|| best.merge.clone());
    let places = crowded_places(&arranged, &merge);
    let ordering = Orders { merge, ..best.clone() }.ordering();
    let share = allowance / (places.len() * LENGTHS.len()).max(1) as u64;
    for length in LENGTHS.into_iter().filter(|&length| length < ordering.len()) {
        for place in &places {
            let start = place.saturating_sub(length / 2).min(ordering.len() - length);
            let vertices = &ordering[start..start + length];
            let vars = Vec::from_iter(vertices.iter().filter_map(|vertex| vertex.as_var()));
            let clauses = Vec::from_iter(vertices.iter().filter_map(|vertex| vertex.as_clause()));
            let excerpt = incidence.rearranged(&vars, &clauses);
            let graph = Graph::new(&excerpt);
            while bound.k < Merge::of(&excerpt).k()
                && let Decision::Impossible = Decider::new(&graph, bound.k).run(share, meter)?
            {
                bound.raise(bound.k + 1, Evidence::Excerpt(vertices.to_vec()));
            }
        }
    }
    Ok(())
}

/// A few places of the ordering, evenly spread over the clauses that need k added edges.
fn crowded_places(graph: &Incidence, merge: &Merge) -> Vec<usize> {
    let added = graph.added_counts(merge.slots());
    let ordering = merge.ordering();
    let is_crowded = |&place: &usize| matches!(ordering[place], Vertex::Clause(clause) if added[clause.index()] == merge.k());
    let places: Vec<usize> = (0..ordering.len()).filter(is_crowded).collect();
    let stretches = places.chunks(places.len().div_ceil(PLACES).max(1));
    stretches.map(|stretch| stretch[stretch.len() / 2]).collect()
}

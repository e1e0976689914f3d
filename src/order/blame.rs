//! Which vertices cause the added edges of a merge.
//!
//! A vertex *causes* the added edges that go when it is taken out and all else stays in its place.
//! For a variable those are the edges to it, and those that a clause needs only because it starts
//! there. For a clause they are its own, and those that later clauses need only because it is the
//! first to have some variable.

use super::{Incidence, Vertex};
use crate::formula::{ClauseId, Var};

/// Every vertex that causes an added edge, with how many; the most first. It takes near-linear time.
pub(crate) fn culprits(graph: &Incidence, slots: &[u32]) -> Vec<(Vertex, u64)> {
    let mut of_clauses: Vec<u64> =
        graph.added_counts(slots).into_iter().map(|n| n as u64).collect();
    let mut of_vars = vec![0i64; graph.var_count()];
    // How many more clauses span each variable than the one before it.
    let mut spanning_change = vec![0i64; graph.var_count() + 1];
    let mut second_clause: Vec<Option<ClauseId>> = vec![None; graph.var_count()];
    for (clause, &slot) in graph.clauses().zip(slots) {
        let (vars, slot) = (graph.vars_of(clause), slot as usize);
        if let Some(low) = graph.lowest(clause).map(Var::index).filter(|&low| low < slot) {
            spanning_change[low] += 1;
            spanning_change[slot] -= 1;
            let next = vars.get(1).map_or(slot, |second| second.index().min(slot));
            of_vars[low] += (next - low - 1) as i64;
        }
        for var in vars {
            of_vars[var.index()] -= 1;
            if graph.first_clause(*var) != Some(clause) {
                second_clause[var.index()].get_or_insert(clause);
            }
        }
    }
    let mut spanning = 0;
    for var in graph.vars() {
        spanning += spanning_change[var.index()];
        of_vars[var.index()] += spanning;
        let clauses_before = slots.partition_point(|&slot| slot as usize <= var.index());
        if let Some(first) = graph.first_clause(var).filter(|first| first.index() < clauses_before)
        {
            of_vars[var.index()] += (clauses_before - first.index()) as i64;
            let second = second_clause[var.index()].map_or(usize::MAX, ClauseId::index);
            of_clauses[first.index()] += (second.min(clauses_before) - first.number()) as u64;
        }
    }
    let vars = graph.vars().map(Vertex::Var).zip(of_vars.into_iter().map(|count| count as u64));
    let clauses = graph.clauses().map(Vertex::Clause).zip(of_clauses);
    let mut all: Vec<_> = vars.chain(clauses).filter(|&(_, count)| count > 0).collect();
    all.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Formula;
    use crate::order::checker::{added, all_merges};
    use crate::order::interleave;
    use crate::testing::{for_seeds, random_cnf};

    /// The added edges of what is left, in the same ordering.
    fn added_without(formula: &Formula, ordering: &[Vertex], gone: Option<Vertex>) -> u64 {
        let kept: Vec<Vertex> = ordering.iter().copied().filter(|&it| Some(it) != gone).collect();
        let vars: Vec<_> = kept.iter().filter_map(|vertex| vertex.as_var()).collect();
        let clauses: Vec<_> = kept.iter().filter_map(|vertex| vertex.as_clause()).collect();
        let vars_before = |place| kept[..place].iter().filter(|it| it.as_var().is_some()).count();
        let places = (0..kept.len()).filter(|&place| kept[place].as_clause().is_some());
        let slots: Vec<u32> = places.map(|place| vars_before(place) as u32).collect();
        let (rest, ordering) =
            (formula.rearranged(&vars, &clauses), interleave(vars.len(), &slots));
        rest.clause_ids().map(|clause| added(&rest, &ordering, clause).len() as u64).sum()
    }

    #[test]
    fn a_vertex_is_blamed_for_exactly_the_edges_that_go_with_it() {
        for_seeds(300, |rng| {
            let formula = random_cnf(rng, 6, 5);
            let slots = rng.choice(all_merges(&formula)).unwrap();
            let ordering = interleave(formula.var_count(), &slots);
            let (found, all) = (
                culprits(&Incidence::of(&formula), &slots),
                added_without(&formula, &ordering, None),
            );
            for &vertex in &ordering {
                let blamed = found.iter().find(|it| it.0 == vertex).map_or(0, |it| it.1);
                assert_eq!(blamed, all - added_without(&formula, &ordering, Some(vertex)));
            }
            assert!(found.is_sorted_by(|a, b| a.1 >= b.1));
        });
    }
}

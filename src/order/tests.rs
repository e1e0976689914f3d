use std::collections::BTreeSet;

use super::checker::{added, all_merges, k_of, least_k, occurs};
use super::*;
use crate::formula::Formula;
use crate::testing::{cnf, for_seeds, random_cnf};

#[test]
fn k_is_the_least_over_all_merges() {
    for_seeds(600, |rng| {
        let formula = random_cnf(rng, 5, 5);
        let found = merge(&formula);
        assert_eq!(found.k(), least_k(&formula));
        assert_eq!(found.k(), k_of(&formula, &found.ordering()));
    });
}

#[test]
fn added_edges_and_their_counts_follow_the_lemma_in_every_merge() {
    for_seeds(150, |rng| {
        let formula = random_cnf(rng, 5, 4);
        let graph = Incidence::of(&formula);
        for slots in all_merges(&formula) {
            let ordering = interleave(formula.var_count(), &slots);
            for (clause, slot) in formula.clause_ids().zip(slots.iter().map(|&s| s as usize)) {
                let edges: Vec<_> = graph.added_edges(clause, slot).collect();
                let vars: Vec<_> = edges.iter().map(|edge| edge.var).collect();
                assert_eq!(vars, added(&formula, &ordering, clause));
                assert_eq!(graph.slot_costs(clause)[slot], vars.len());
                assert_eq!(graph.added_counts(&slots)[clause.index()], vars.len());
                for AddedEdge { var, reason } in edges {
                    assert!(match reason {
                        Reason::Between(low) =>
                            occurs(&formula, clause, low) && low < var && var.index() < slot,
                        Reason::Earlier(c) =>
                            occurs(&formula, c, var) && c < clause && var.index() >= slot,
                    });
                }
            }
        }
    });
}

/// The non-edges (B, z, C, y) of every copy of either pattern.
fn patterns(formula: &Formula) -> BTreeSet<(ClauseId, Var, ClauseId, Var)> {
    let pairs: Vec<_> =
        formula.clause_ids().flat_map(|c| formula.vars().map(move |v| (c, v))).collect();
    let edge = |c, v| occurs(formula, c, v);
    let mut found = BTreeSet::new();
    for (&(b, z), &(c, y)) in pairs.iter().flat_map(|p| pairs.iter().map(move |q| (p, q))) {
        let shape = (b == c && y == z) || (b < c && y < z);
        let witnessed = pairs.iter().any(|&(a, x)| a < b && x < y && edge(a, z) && edge(c, x));
        if shape && witnessed && !edge(b, z) && !edge(c, y) {
            found.insert((b, z, c, y));
        }
    }
    found
}

#[test]
fn every_obstruction_is_listed_once_and_none_means_k_is_zero() {
    for_seeds(600, |rng| {
        let formula = random_cnf(rng, 5, 5);
        let listed: Vec<_> = find_obstructions(&formula).collect();
        assert!(obstructions(&Incidence::of(&formula)).eq(listed.iter().copied()));
        let expected = patterns(&formula);
        assert_eq!(listed.len(), expected.len());
        assert_eq!(listed.iter().map(|o| (o.b, o.z, o.c, o.y)).collect::<BTreeSet<_>>(), expected);
        for found in &listed {
            assert!(found.a < found.b && found.x < found.y);
            assert!(found.edges().iter().all(|&(c, v)| occurs(&formula, c, v)));
        }
        assert_eq!(listed.is_empty(), merge(&formula).k() == 0);
    });
}

#[test]
fn the_repairs_of_figures_2_and_3_behave_as_captioned() {
    let graph = Incidence::of(&cnf(5, &[&[4], &[5], &[1, 4, 5], &[1, 3, 4, 5], &[2, 3, 4, 5]]));
    let edge = |c: usize, x: usize| (ClauseId::from_index(c - 1), Var::from_index(x - 1));
    assert_eq!(obstructions(&graph.with_edges(&[edge(2, 4)])).count(), 0);
    let before: Vec<_> = obstructions(&graph).collect();
    let after = graph.with_edges(&[edge(3, 2), edge(3, 3)]);
    let new: Vec<_> = obstructions(&after).filter(|found| !before.contains(found)).collect();
    assert_eq!(new.iter().map(Obstruction::non_edges).collect::<Vec<_>>(), [[edge(4, 2)]]);
}

fn overlaps(a: Bar, b: Bar) -> bool {
    a.start <= b.end && b.start <= a.end
}

#[test]
fn bars_overlap_exactly_at_original_and_added_edges_and_never_within_a_lane() {
    for_seeds(400, |rng| {
        let formula = random_cnf(rng, 6, 5);
        let slots = rng.choice(all_merges(&formula)).unwrap();
        let ordering = interleave(formula.var_count(), &slots);
        let Intervals { vars, clauses } = Intervals::of(&Incidence::of(&formula), &slots);
        for clause in formula.clause_ids() {
            let extra = added(&formula, &ordering, clause);
            for var in formula.vars() {
                let overlap = overlaps(vars.bars[var.index()], clauses.bars[clause.index()]);
                assert_eq!(overlap, occurs(&formula, clause, var) || extra.contains(&var));
            }
        }
        for side in [vars, clauses] {
            for (index, bar) in side.bars.iter().enumerate() {
                assert!(
                    side.bars[..index].iter().all(|o| o.lane != bar.lane || !overlaps(*o, *bar))
                );
            }
            let depth = |at: &Bar| {
                side.bars.iter().filter(|b| b.start <= at.end && at.end <= b.end).count()
            };
            assert_eq!(side.count, side.bars.iter().map(depth).max().unwrap_or(0));
        }
    });
}

#[test]
fn a_trace_walks_the_same_steps_both_ways_and_ends_on_the_merge() {
    for_seeds(150, |rng| {
        let graph = Incidence::of(&random_cnf(rng, 9, 6));
        let found = Merge::of(&graph);
        for schedule in [Schedule::Stepwise, Schedule::Galloping] {
            let trace = Trace::new(&graph, found.k(), schedule);
            let mut frame = trace.frame(&graph, Moment::default());
            let total = trace.progress(&frame).1;
            for place in 1..total {
                let next = trace.frame(&graph, frame.next_step());
                assert_eq!(trace.progress(&next), (place, total));
                assert_eq!(trace.seek(&frame, place), next.moment);
                assert_eq!(trace.before(&graph, &next), frame.moment);
                frame = next;
            }
            assert!(frame.is_last());
            assert_eq!(frame, trace.frame(&graph, Moment::END));
            assert_eq!((frame.budget, &frame.placed[..]), (found.k(), found.slots()));
        }
    });
}

#[test]
fn galloping_doubles_and_then_bisects() {
    let mut tried = Vec::new();
    let least = Schedule::Galloping.least(|budget| {
        tried.push(budget);
        budget >= 6
    });
    assert_eq!((least, tried), (6, vec![0, 1, 2, 4, 8, 6, 5]));
}

#[test]
fn the_tidy_merge_adds_the_fewest_edges_among_the_merges_of_least_k() {
    for_seeds(800, |rng| {
        let formula = random_cnf(rng, 6, 5);
        let (graph, least) = (Incidence::of(&formula), least_k(&formula));
        let total = |slots: &[u32]| {
            let ordering = interleave(formula.var_count(), slots);
            let counts =
                formula.clause_ids().map(|clause| added(&formula, &ordering, clause).len());
            (k_of(&formula, &ordering) == least).then(|| counts.sum::<usize>())
        };
        let tidy = tidy_merge(&graph, &Merge::of(&graph)).unwrap();
        assert!(tidy.slots().is_sorted() && tidy.k() == least);
        assert_eq!(
            total(tidy.slots()),
            all_merges(&formula).iter().filter_map(|slots| total(slots)).min()
        );
    });
}

#[test]
fn starting_elsewhere_lists_the_same_obstructions_from_that_clause_on() {
    for_seeds(200, |rng| {
        let graph = Incidence::of(&random_cnf(rng, 6, 6));
        let Some(start) = rng.choice(graph.clauses().collect::<Vec<_>>()) else { return };
        let mut expected: Vec<_> = obstructions(&graph).collect();
        expected.sort_by_key(|found| (found.b < start, found.b));
        assert_eq!(obstructions_from(&graph, start).collect::<Vec<_>>(), expected);
    });
}

#[test]
fn a_vertex_keeps_its_name_in_other_orders_and_finds_its_way_back() {
    for_seeds(50, |rng| {
        let written = Analysis::of(random_cnf(rng, 6, 6));
        let (mut vars, mut clauses): (Vec<_>, Vec<_>) =
            (written.graph.vars().collect(), written.graph.clauses().collect());
        rng.shuffle(&mut vars);
        rng.shuffle(&mut clauses);
        let aside = vars.pop().map(Vertex::Var);
        let arranged = written.arranged(&vars, &clauses, true);
        for vertex in written.merge.ordering() {
            let shown = arranged.shown(vertex);
            assert_eq!(shown.is_none(), Some(vertex) == aside);
            let Some(shown) = shown else { continue };
            assert_eq!(shown.name(&arranged.formula), vertex.name(&written.formula));
            assert_eq!(arranged.written(shown), Some(vertex));
            assert_eq!(arranged.vertex_at(arranged.place_of(shown)), Some(shown));
        }
    });
}

#[test]
fn while_the_merge_runs_the_placed_clauses_overlap_what_they_will_in_the_end() {
    for_seeds(200, |rng| {
        let analysis = Analysis::of(random_cnf(rng, 7, 7));
        let slots = analysis.merge.slots();
        let overlap = |one: Bar, other: Bar| one.start <= other.end && other.start <= one.end;
        for waiting in 0..=slots.len() {
            let growing = Intervals::of(&analysis.graph, &slots[waiting..]);
            for (place, &bar) in growing.clauses.bars.iter().enumerate() {
                let whole = analysis.intervals.clauses.bars[waiting + place];
                for (&var, &whole_var) in
                    growing.vars.bars.iter().zip(&analysis.intervals.vars.bars)
                {
                    assert_eq!(overlap(bar, var), overlap(whole, whole_var));
                }
            }
        }
    });
}

#[test]
fn repairs_count_as_edges_and_leave_the_formula_its_own_k() {
    for_seeds(200, |rng| {
        let written = std::rc::Rc::new(Analysis::of(random_cnf(rng, 5, 4)));
        let Some(found) = written.obstructions.listed().first() else { return };
        let (clause, var) = found.non_edges()[0];
        let repaired = Look { repairs: vec![(clause, var)], ..Look::default() }.at(&written);
        let formula = &written.formula;
        assert_eq!(
            repaired.merge.k(),
            checker::least_k(&formula.with_sign(clause, var, Some(true)))
        );
        assert_eq!(repaired.k_of_orders(), checker::least_k(formula));
        assert_eq!(repaired.k_of_ordering(), checker::k_of(formula, &repaired.merge.ordering()));
    });
}

//! Each claim of the proofs in `www/paper.md`, against brute force.

use fastrand::Rng;

use super::*;
use crate::budget::Budget;
use crate::formula::{Lit, Var};
use crate::order::checker::{added, k_of, occurs};
use crate::order::pool::drain;
use crate::order::{Event, Moment, Pick, Schedule, Trace, Vertex, merge};
use crate::testing::{cnf, for_seeds, permutations, random_cnf, sparse_cnf};

fn small(rng: &mut Rng) -> Formula {
    if rng.bool() { random_cnf(rng, 6, 5) } else { sparse_cnf(rng, 6, 5) }
}

fn respects<T: PartialEq>(order: &[T], before: &[(T, T)]) -> bool {
    let at = |item| order.iter().position(|other| other == item);
    before.iter().all(|(first, second)| at(first) < at(second))
}

#[test]
fn the_clause_order_has_the_least_k_among_all_that_respect_the_precedences() {
    let (mut cycles, mut dearer) = (0, 0);
    for_seeds(300, |rng| {
        let formula = small(rng);
        let (vars, clauses): (Vec<_>, Vec<_>) =
            (formula.vars().collect(), formula.clause_ids().collect());
        let count = rng.usize(0..5);
        let mut pair = || rng.choice(clauses.clone()).zip(rng.choice(clauses.clone()));
        let mut before: Vec<_> = (0..count).filter_map(|_| pair()).collect();
        before.retain(|(first, second)| first != second || count == 1);
        let allowed = permutations(&clauses).into_iter().filter(|order| respects(order, &before));
        let least = allowed.map(|order| merge(&formula.rearranged(&vars, &order)).k()).min();
        match find_clause_order(&formula, &before) {
            Ok(found) => {
                assert!(found.is_optimal() && found.vars() == vars);
                assert!(respects(found.clauses(), &before));
                assert_eq!(
                    (Some(found.k()), k_of(&formula, &found.ordering())),
                    (least, found.k())
                );
                dearer += usize::from(found.k() > find_clause_order(&formula, &[]).unwrap().k());
            }
            Err(PrecedenceError::Cycle(cycle)) => {
                let mut arrows = cycle.iter().zip(cycle.iter().cycle().skip(1));
                assert!(least.is_none() && arrows.all(|(&a, &b)| before.contains(&(a, b))));
                assert_eq!(cycle.first(), cycle.iter().min());
                cycles += 1;
            }
            Err(other) => panic!("{other}"),
        }
    });
    assert!(cycles > 15 && dearer > 15, "{cycles} {dearer}");
}

#[test]
fn bad_precedences_are_named() {
    let formula = cnf(1, &[&[1], &[1], &[1], &[1]]);
    let error = |pairs: &[(usize, usize)]| {
        let clause = |number: usize| ClauseId::from_index(number - 1);
        let before: Vec<_> = pairs.iter().map(|&(a, b)| (clause(a), clause(b))).collect();
        find_clause_order(&formula, &before).unwrap_err().to_string()
    };
    assert_eq!(
        error(&[(1, 3), (3, 4), (4, 2), (2, 3)]),
        "the precedences form a cycle: clause 2 before 3 before 4 before 2"
    );
    assert_eq!(error(&[(1, 5)]), "the formula has no clause 5");
}

#[test]
fn which_fitting_clause_drops_changes_neither_the_outcome_nor_any_slot() {
    for_seeds(300, |rng| {
        let (graph, none) = (Incidence::of(&small(rng)), Precedences::default());
        let budget = rng.usize(0..3);
        let mut run = || {
            let (mut slots, mut least, mut asked_for) =
                (vec![None; graph.clause_count()], None, None);
            drain(&graph, &none, budget, |event, pool| {
                match event {
                    Event::Placed { clause, slot, .. } => {
                        assert_eq!(Some(clause), asked_for);
                        slots[clause.index()] = Some(slot);
                    }
                    Event::Rejected { added, .. } => {
                        assert_eq!((Some(added), asked_for), (least, None))
                    }
                    _ => {}
                }
                let waiting = graph.clauses().filter(|&clause| pool.is_waiting(clause));
                least = waiting.clone().map(|clause| pool.cost(clause)).min();
                asked_for =
                    rng.choice(waiting.filter(|&it| pool.cost(it) <= budget).collect::<Vec<_>>());
                asked_for
            });
            slots
        };
        let slots = run();
        assert_eq!(slots, run());
        assert_eq!(order_clauses(&graph, &none, budget).is_some(), !slots.contains(&None));
    });
}

#[test]
fn the_variable_order_has_the_least_k_of_all() {
    let mut most_rounds = 0;
    for_seeds(200, |rng| {
        let formula = if rng.bool() { random_cnf(rng, 6, 7) } else { sparse_cnf(rng, 6, 7) };
        let (graph, meter) = (Incidence::of(&formula), &mut Meter::new(Budget::default()));
        let (found, rounds) = best_var_order(&graph, Orders::written(&graph), meter);
        let (vars, clauses): (Vec<_>, Vec<_>) =
            (formula.vars().collect(), formula.clause_ids().collect());
        let k = |order: Vec<Var>| merge(&formula.rearranged(&order, &clauses)).k();
        assert!(found.is_optimal() && found.clauses() == clauses);
        assert_eq!(Some(found.k()), permutations(&vars).into_iter().map(k).min());
        assert_eq!(k_of(&formula, &found.ordering()), found.k());
        most_rounds = rounds.max(most_rounds);
    });
    assert!(most_rounds > 2);
}

#[test]
fn polished_orders_are_each_the_best_for_the_other() {
    for_seeds(60, |rng| {
        let graph = Incidence::of(&sparse_cnf(rng, 20, 25));
        let (written, meter) = (Orders::written(&graph), &mut Meter::new(Budget::default()));
        let polished = polish(&graph, &written, meter, |_| ()).unwrap();
        assert!(polished.k() <= written.k() && polished.is_optimal() == (polished.k() == 0));
        assert_eq!(best_clause_order(&graph, polished.clone()).k(), polished.k());
        assert_eq!(best_var_order(&graph, polished.clone(), meter).0.k(), polished.k());
    });
}

/// Whether some order of the variables meets k in the reduction from Clique, for q = 3.
fn reduction_is_solvable(vertex_count: usize, edges: &[(usize, usize)]) -> bool {
    // The order is w, the dummies, any order of the vertices and edges, and z.
    let k = edges.len() - 3;
    let first_vertex = 1 + (k - 3);
    let first_edge = first_vertex + vertex_count;
    let z = first_edge + edges.len();
    let lit = |index| Lit::new(Var::from_index(index), true);
    let mut formula = Formula::new(z + 1);
    formula.push((first_edge..z).map(lit));
    formula.push([lit(z)]);
    formula.push((first_edge..=z).chain([0]).map(lit));
    let clauses: Vec<_> = formula.clause_ids().collect();
    // The costs depend only on which variables precede the second clause, so each set gets one order.
    (0u32..1 << (z - first_vertex)).any(|early| {
        let is_late = |index: usize| early >> (index - first_vertex) & 1 == 0;
        let is_allowed = |(edge, &(a, b)): (usize, &(usize, usize))| {
            is_late(first_edge + edge) || !(is_late(first_vertex + a) || is_late(first_vertex + b))
        };
        let mut order: Vec<usize> = (0..=z).collect();
        order[first_vertex..z].sort_by_key(|&index| is_late(index));
        let vars: Vec<_> = order.into_iter().map(Var::from_index).collect();
        edges.iter().enumerate().all(is_allowed)
            && merge(&formula.rearranged(&vars, &clauses)).k() <= k
    })
}

#[test]
fn the_reduction_from_clique_is_solvable_exactly_when_there_is_a_triangle() {
    let mut without_triangle = 0;
    for_seeds(24, |rng| {
        let mut edges: Vec<_> = (0..6).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
        rng.shuffle(&mut edges);
        edges.truncate(rng.usize(6..=7));
        let closes = |&(a, b): &(usize, usize)| {
            (b + 1..6).any(|c| edges.contains(&(a, c)) && edges.contains(&(b, c)))
        };
        let has_triangle = edges.iter().any(closes);
        assert_eq!(reduction_is_solvable(6, &edges), has_triangle);
        without_triangle += usize::from(!has_triangle);
    });
    assert!((2..22).contains(&without_triangle));
}

#[test]
fn for_k_zero_precedences_among_the_variables_are_decided_with_the_sides_exchanged() {
    let mut solvable = 0;
    for_seeds(150, |rng| {
        let formula = sparse_cnf(rng, 5, 3);
        let (vars, clauses): (Vec<_>, Vec<_>) =
            (formula.vars().collect(), formula.clause_ids().collect());
        let mut exchanged = Formula::new(clauses.len());
        for &var in &vars {
            let having = clauses.iter().filter(|&&clause| occurs(&formula, clause, var));
            exchanged.push(having.map(|clause| Lit::new(Var::from_index(clause.index()), true)));
        }
        let pairs = [(); 2].map(|()| (rng.usize(0..2), rng.usize(2..5)));
        let before = pairs.map(|(a, b)| (Var::from_index(a), Var::from_index(b)));
        let is_solvable = permutations(&vars).iter().any(|order| {
            respects(order, &before) && merge(&formula.rearranged(order, &clauses)).k() == 0
        });
        let before = pairs.map(|(a, b)| (ClauseId::from_index(a), ClauseId::from_index(b)));
        assert_eq!(find_clause_order(&exchanged, &before).unwrap().k() == 0, is_solvable);
        solvable += usize::from(is_solvable);
    });
    assert!((20..130).contains(&solvable), "{solvable}");
}

#[test]
fn every_step_on_show_has_the_costs_and_the_edges_of_the_definition() {
    for_seeds(60, |rng| {
        let formula = small(rng);
        let graph = Incidence::of(&formula);
        let trace = Trace::of_pool(&graph, Schedule::Stepwise);
        assert_eq!(trace.k(), find_clause_order(&formula, &[]).unwrap().k());
        let pick = |step| Pick { attempt: trace.k(), step, clause: rng.u32(0..6) };
        let picks: Vec<_> = (0..12).map(pick).collect();
        let mut frame = trace.frame_with(&graph, Moment::default(), &picks);
        while !frame.is_last() {
            let pool = frame.pool.as_ref().unwrap();
            for (clause, cost) in pool.waiting() {
                let others = pool.waiting().map(|it| it.0).filter(|&other| other != clause);
                let placed = pool.order[pool.costs.len()..].iter().copied();
                let mut ordering: Vec<_> = formula.vars().map(Vertex::Var).collect();
                let clauses = others.chain([clause]).chain(placed).map(Vertex::Clause);
                ordering.splice(pool.slot..pool.slot, clauses);
                let edges = added(&formula, &ordering, clause);
                assert!(
                    pool.added_edges(&graph, clause, pool.slot).map(|it| it.var).eq(edges.clone())
                );
                assert_eq!(cost, edges.len());
            }
            let next = trace.frame_with(&graph, frame.next_step(), &picks);
            assert_eq!(trace.before(&graph, &next), frame.moment);
            frame = next;
        }
        assert_eq!(
            frame.pool.unwrap().graph.added_counts(&frame.placed).into_iter().max().unwrap_or(0),
            trace.k()
        );
    });
}

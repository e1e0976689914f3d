//! The beam search. Work is counted and not timed, so these hold on any machine.

use std::collections::BTreeSet;

use super::*;
use crate::order::checker::added;
use crate::order::search::suffix::{Aim, Prices, Suffix};

/// The tangle, computed from its definition.
fn tangle(graph: &Graph, placed: &[usize]) -> usize {
    let unplaced_around = |node| graph.around(node).filter(|other| !placed.contains(other));
    let sets: Vec<BTreeSet<usize>> = placed.iter().map(|&n| unplaced_around(n).collect()).collect();
    let pairs = (0..placed.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    pairs
        .filter(|&(a, b)| graph.is_clause(placed[a]) == graph.is_clause(placed[b]))
        .map(|(a, b)| sets[a].len().min(sets[b].len()) - sets[a].intersection(&sets[b]).count())
        .sum()
}

#[test]
fn a_suffix_keeps_count_of_its_tangle_and_of_its_cost() {
    for_seeds(200, |rng| {
        let formula = random_cnf(rng, 9, 9);
        let graph = Graph::new(&Incidence::of(&formula));
        let mut nodes: Vec<usize> = (0..graph.len()).collect();
        rng.shuffle(&mut nodes);
        let (mut suffix, mut is_near) = (Suffix::new(&graph), vec![false; graph.len()]);
        let prices = Prices { aim: Aim::FewEdges, urgency: 0 };
        for (index, &node) in nodes.iter().enumerate() {
            let score = suffix.score_with(&graph, node, prices, &mut is_near);
            assert_eq!(score.tangle as usize, tangle(&graph, &nodes[..=index]));
            assert_eq!(score.cost, score.added);
            suffix.place(&graph, node, score);
        }
    });
}

#[test]
fn every_pass_gives_an_ordering_with_the_edges_that_it_claims() {
    for_seeds(150, |rng| {
        let formula = if rng.bool() { random_cnf(rng, 9, 9) } else { sparse_cnf(rng, 10, 12) };
        let graph = Graph::new(&Incidence::of(&formula));
        let (mut beam, meter) = (Beam::for_small_k(&graph), &mut Meter::new(Budget::default()));
        for _ in 0..6 {
            let Found { ordering, added: claimed } =
                beam.next(&graph, u64::MAX, meter).unwrap().unwrap();
            let nodes: Vec<usize> = ordering.iter().map(|&vertex| graph.node(vertex)).collect();
            assert!(nodes.len() == graph.len() && (0..graph.len()).all(|n| nodes.contains(&n)));
            let counts =
                formula.clause_ids().map(|clause| added(&formula, &ordering, clause).len());
            assert_eq!(counts.sum::<usize>(), claimed as usize);
        }
    });
}

#[test]
fn a_pass_that_is_interrupted_finds_the_same() {
    for_seeds(20, |rng| {
        let graph = Graph::new(&Incidence::of(&sparse_cnf(rng, 30, 40)));
        let orderings = |turn: u64| {
            let mut beam = Beam::for_small_k(&graph);
            let mut meter = Meter::new(Budget::default());
            let next = || beam.next(&graph, meter.work() + turn, &mut meter).unwrap();
            let found = std::iter::repeat_with(next).flatten().take(8);
            found.map(|found| found.ordering).collect::<Vec<_>>()
        };
        assert_eq!(orderings(500), orderings(1 << 40));
    });
}

/// A shuffled formula, with a cycle of three clauses hung on each of some variables.
fn with_cycles(recipe: Recipe, cycles: usize, rng: &mut Rng) -> Formula {
    let line = Recipe { shuffled: true, seed: rng.u64(..), ..recipe }.build();
    let mut formula = Formula::new(recipe.size + 2 * cycles);
    line.clause_ids().for_each(|clause| formula.push(line.clause(clause).iter().copied()));
    for own in (recipe.size..formula.var_count()).step_by(2) {
        let host = rng.usize(0..recipe.size);
        for pair in [[host, own], [own, own + 1], [own + 1, host]] {
            formula.push(pair.map(|var| Lit::new(Var::from_index(var), true)));
        }
    }
    formula
}

#[test]
fn the_beam_comes_close_to_the_planted_k_of_a_shuffled_formula_with_faults() {
    let uneven = Recipe::new(Family::Uneven, 300);
    let cases = [
        (uneven, 1, 2),
        (Recipe::new(Family::Window, 150), 2, 3),
        (Recipe { k: 1, ..uneven }, 0, 6),
    ];
    for (recipe, cycles, wanted) in cases {
        for_seeds(3, |rng| {
            let incidence = Incidence::of(&with_cycles(recipe, cycles, rng));
            let graph = Graph::new(&incidence);
            let mut beam = Beam::for_small_k(&graph);
            let mut meter = Meter::new(Budget::default());
            let mut found =
                std::iter::from_fn(|| beam.next(&graph, 300_000_000, &mut meter).unwrap());
            assert!(
                found.any(|found| Orders::within(&incidence, &found.ordering).merge.k() <= wanted)
            );
        });
    }
}

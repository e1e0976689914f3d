use super::check::Minor;
use super::*;
use crate::budget::{Budget, Meter};
use crate::formula::{Formula, Lit, Var};
use crate::order::search::{Decision, Graph, decide, free_orders};
use crate::order::{Incidence, Orders};
use crate::testing::{cnf, for_seeds, random_cnf, sparse_cnf};

fn meter() -> Meter<'static> {
    Meter::new(Budget::default())
}

fn has_ordering(graph: &Incidence, k: usize) -> bool {
    matches!(decide(&Graph::new(graph), k, u64::MAX, &mut meter()), Ok(Decision::Exists(_)))
}

fn search(formula: &Formula, work: u64) -> (Orders, LowerBound) {
    free_orders(&Incidence::of(formula), &mut meter().limited_to(work), &mut |_, _| ())
}

fn of_edges(edges: impl IntoIterator<Item = (usize, usize)>) -> Formula {
    let mut formula = Formula::new(0);
    for edge in edges {
        formula.push(<[usize; 2]>::from(edge).map(|var| Lit::new(Var::from_index(var), true)));
    }
    formula
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|high| (0..high).map(move |low| (low, high)))
}

/// The vertex separation number, over all orders of the vertices.
fn pathwidth(count: usize, edges: &[(usize, usize)]) -> usize {
    let mut best = vec![0; 1 << count];
    for set in 1..best.len() {
        let has = |vertex: usize| set >> vertex & 1 == 1;
        let leaves = |vertex| {
            edges.iter().any(|&(a, b)| (a == vertex && !has(b)) || (b == vertex && !has(a)))
        };
        let members = (0..count).filter(|&vertex| has(vertex));
        let before = members.clone().map(|last| best[set ^ 1 << last]).min().unwrap();
        best[set] = members.filter(|&vertex| leaves(vertex)).count().max(before);
    }
    best[best.len() - 1]
}

#[test]
fn no_ordering_has_a_k_below_the_bound_of_a_minor() {
    let mut bounded = 0;
    for_seeds(150, |rng| {
        let formula = if rng.u8(..4) == 0 { random_cnf(rng, 7, 9) } else { sparse_cnf(rng, 7, 11) };
        let graph = Incidence::of(&formula);
        let bound = densest_minor(&graph, &mut meter()).map_or(0, |minor| minor.bound());
        assert!(bound == 0 || !has_ordering(&graph, bound - 1));
        bounded += usize::from(bound > 1);
    });
    assert!(bounded > 20, "{bounded}");
}

#[test]
fn the_checker_refuses_sets_that_are_no_minor_and_ignores_long_clauses() {
    let graph = Incidence::of(&cnf(5, &[&[1, 2], &[2, 3], &[3, 4], &[4, 1], &[1, 3, 5]]));
    let degree = |most_vars, sets: &[&[usize]]| {
        let sets = sets.iter().map(|set| set.iter().map(|number| Var::from_index(number - 1)));
        Some(Minor { most_vars, sets: sets.collect() }.check(&graph)?.least_degree())
    };
    assert_eq!(degree(2, &[&[1, 2], &[3], &[4]]), Some(2));
    assert_eq!(degree(2, &[&[1, 2], &[3], &[4], &[5]]), Some(0));
    assert_eq!(degree(3, &[&[1, 2], &[3], &[4], &[5]]), Some(2));
    assert_eq!(degree(2, &[&[1, 3], &[2], &[4]]), None, "not connected");
    assert_eq!(degree(2, &[&[1, 2], &[2, 3], &[4]]), None, "not disjoint");
    assert_eq!(degree(2, &[&[1, 2], &[], &[4]]), None, "empty");
    assert_eq!(degree(2, &[&[6]]), None, "no such variable");
}

#[test]
fn with_clauses_of_two_literals_the_least_k_is_the_pathwidth_less_one() {
    for_seeds(60, |rng| {
        let edges = Vec::from_iter(pairs(6).filter(|&edge| edge == (0, 1) || rng.bool()));
        let (orders, _) = search(&of_edges(edges.clone()), u64::MAX);
        assert_eq!(orders.lower_bound(), pathwidth(6, &edges) - 1);
        assert!(orders.is_optimal());
    });
}

#[test]
fn a_grid_of_side_g_has_k_one_below_g() {
    for side in 2..=6 {
        let is_edge = |&(a, b): &(usize, usize)| b == a + side || (b == a + 1 && b % side > 0);
        let (orders, _) = search(&of_edges(pairs(side * side).filter(is_edge)), 30_000_000);
        assert_eq!(orders.k(), side - 1);
        // A planar graph has no minor of least degree 6, so the bound falls behind on large grids.
        assert!((side.min(4) - 1..side).contains(&orders.lower_bound()), "{side}");
    }
}

#[test]
fn a_search_stops_when_it_meets_the_bound() {
    // No exact search would end on this clique, and the work has no limit.
    let (orders, bound) = search(&of_edges(pairs(14)), u64::MAX);
    assert_eq!((orders.k(), orders.is_optimal()), (12, true));
    assert!(matches!(bound.evidence, Evidence::Minor(minor) if minor.bound() == 12));
}

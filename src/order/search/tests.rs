mod beam;
mod dead_ends;
mod excerpts;

use std::time::Duration;

use fastrand::Rng;

use super::part::{Record, Search};
use super::*;
use crate::budget::Budget;
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::gallery::{Family, Recipe};
use crate::order::checker::k_of;
use crate::order::{Merge, Vertex, merge};
use crate::testing::{cnf, for_seeds, permutations, random_cnf, sparse_cnf};

const KEEPS: [Keep; 3] = [Keep::Neither, Keep::Variables, Keep::Clauses];

fn brute_k(formula: &Formula, keep: Keep) -> usize {
    let (vars, clauses): (Vec<_>, Vec<_>) =
        (formula.vars().collect(), formula.clause_ids().collect());
    let var_orders = if keep == Keep::Variables { vec![vars] } else { permutations(&vars) };
    let clause_orders = if keep == Keep::Clauses { vec![clauses] } else { permutations(&clauses) };
    let incidence = Incidence::of(formula);
    let k =
        |vars: &[Var], clauses: &[ClauseId]| Merge::of(&incidence.rearranged(vars, clauses)).k();
    var_orders
        .iter()
        .flat_map(|vars| clause_orders.iter().map(|clauses| k(vars, clauses)))
        .min()
        .unwrap()
}

fn search(formula: &Formula, keep: Keep, time: Duration) -> Orders {
    let mut meter = Meter::new(Budget::default().with_time(time));
    let found = best_orders(&Incidence::of(formula), keep, &mut meter);
    assert_eq!(found.merge, merge(&formula.rearranged(&found.vars, &found.clauses)));
    assert!(keep != Keep::Variables || found.vars.is_sorted());
    assert!(keep != Keep::Clauses || found.clauses.is_sorted());
    found
}

fn decide(formula: &Formula, k: usize) -> bool {
    let graph = Graph::new(&Incidence::of(formula));
    match Decider::new(&graph, k).run(u64::MAX, &mut Meter::new(Budget::default())).unwrap() {
        Decision::Exists(ordering) => {
            assert_eq!(ordering.len(), graph.len());
            assert!(k_of(formula, &ordering) <= k);
            true
        }
        Decision::Impossible => false,
        Decision::Unknown => panic!("there was no allowance to run out"),
    }
}

#[test]
fn the_proved_k_is_the_least_over_all_orders() {
    let mut hard_cases = 0;
    for_seeds(120, |rng| {
        let formula = if rng.u8(0..4) == 0 { random_cnf(rng, 5, 5) } else { sparse_cnf(rng, 5, 5) };
        for keep in KEEPS {
            let least = brute_k(&formula, keep);
            hard_cases += usize::from(least > 0 && keep == Keep::Neither);
            let found = search(&formula, keep, Duration::MAX);
            assert_eq!((found.merge.k(), found.is_optimal), (least, true));
            assert_eq!(k_of(&formula, &found.ordering()), least);
            assert_eq!(found.lower_bound(), least);
            if keep == Keep::Neither {
                assert!(decide(&formula, least) && (least == 0 || !decide(&formula, least - 1)));
            }
        }
    });
    assert!(hard_cases > 10);
}

/// Tries every prefix, with none of the exact search's rules.
fn exhaustive(formula: &Formula, k: usize) -> bool {
    let graph = Graph::new(&Incidence::of(formula));
    let mut prefixes = std::collections::HashSet::from([(0u32, vec![0; graph.len()])]);
    for _ in 0..graph.len() {
        let extend = |(placed, debts): &(u32, Vec<usize>), node: usize| {
            let is_placed = |node: usize| placed >> node & 1 == 1;
            let is_fellow = |other| graph.is_clause(other) == graph.is_clause(node);
            let mut debts = debts.clone();
            for other in (0..graph.len())
                .filter(|&o| !is_fellow(o) && !is_placed(o) && !graph.has_edge(node, o))
            {
                debts[node.max(other)] += usize::from(graph.around(other).any(is_placed));
            }
            let fits = debts.iter().all(|&debt| debt <= k);
            debts[node] = 0;
            (fits && !is_placed(node)).then_some((placed | 1 << node, debts))
        };
        prefixes = prefixes
            .iter()
            .flat_map(|prefix| (0..graph.len()).filter_map(|node| extend(prefix, node)))
            .collect();
    }
    !prefixes.is_empty()
}

#[test]
fn the_pruning_rules_lose_no_ordering() {
    for_seeds(150, |rng| {
        let (var_count, clause_count) = (rng.usize(5..=8), rng.usize(4..=8));
        let formula = sparse_cnf(rng, var_count, clause_count);
        let k = rng.usize(0..=1);
        assert_eq!(decide(&formula, k), exhaustive(&formula, k));
    });
}

#[test]
fn shuffled_interval_formulas_are_recognised_with_either_order_kept() {
    for_seeds(24, |rng| {
        let family = rng.choice(Family::ALL).unwrap();
        let recipe =
            Recipe { width: rng.usize(3..=6), seed: rng.u64(..), ..Recipe::new(family, 150) };
        let formula = recipe.build();
        for keep in KEEPS {
            let (mut vars, mut clauses): (Vec<_>, Vec<_>) =
                (formula.vars().collect(), formula.clause_ids().collect());
            rng.shuffle(&mut vars[if keep == Keep::Variables { 150 } else { 0 }..]);
            rng.shuffle(
                &mut clauses[if keep == Keep::Clauses { formula.clause_count() } else { 0 }..],
            );
            let found = search(&formula.rearranged(&vars, &clauses), keep, Duration::MAX);
            assert_eq!((found.merge.k(), found.is_optimal), (0, true));
        }
    });
}

#[test]
fn annealing_keeps_count_of_the_added_edges() {
    for_seeds(100, |rng| {
        let formula = sparse_cnf(rng, 8, 8);
        let incidence = Incidence::of(&formula);
        let graph = Graph::new(&incidence);
        let mut annealer = anneal::Annealer::new(&incidence, &graph, &Orders::written(&incidence));
        annealer
            .cool(20.0, 5000, usize::MAX, rng, &mut Meter::new(Budget::default()), |_| ())
            .unwrap();
        assert_eq!(annealer.k(), k_of(&formula, &annealer.ordering()));
    });
}

#[test]
fn the_least_k_of_several_shuffled_parts_is_the_greatest_of_theirs() {
    for_seeds(40, |rng| {
        let (mut whole, mut greatest) = (Formula::new(13), 0);
        for offset in [0, 4, 8] {
            let part = if rng.bool() { random_cnf(rng, 4, 4) } else { sparse_cnf(rng, 4, 5) };
            greatest = greatest.max(brute_k(&part, Keep::Neither));
            let shifted = |lit: &Lit| Lit::new(Var::from_index(lit.var().index() + offset), true);
            part.clause_ids()
                .for_each(|clause| whole.push(part.clause(clause).iter().map(shifted)));
        }
        let (mut vars, mut clauses): (Vec<_>, Vec<_>) =
            (whole.vars().collect(), whole.clause_ids().collect());
        rng.shuffle(&mut vars);
        rng.shuffle(&mut clauses);
        let shuffled = whole.rearranged(&vars, &clauses);
        let found = search(&shuffled, Keep::Neither, Duration::MAX);
        assert_eq!((found.k(), found.is_optimal()), (greatest, true));
        assert_eq!(k_of(&shuffled, &found.ordering()), greatest);
    });
}

/// The spider has the centre c, and the legs x1, x2–b–x4 and x3–d–x5. With x1 placed and nothing
/// else, or with all of the second leg, c alone is open and has no debt.
#[test]
fn prefixes_with_the_same_open_nodes_and_debts_may_differ_in_what_can_follow() {
    let spider = cnf(5, &[&[1, 2, 3], &[2, 4], &[3, 5]]);
    let [c, b, d] = [0, 1, 2].map(|index| Vertex::Clause(ClauseId::from_index(index)));
    let [x1, x2, x3, x4, x5] = [0, 1, 2, 3, 4].map(|index| Vertex::Var(Var::from_index(index)));
    let can_follow = |prefix: &[Vertex], rest: &[Vertex]| {
        permutations(rest).iter().any(|rest| k_of(&spider, &[prefix, rest].concat()) == 0)
    };
    assert!(can_follow(&[x4, b, x2], &[x1, c, x3, d, x5]));
    assert!(!can_follow(&[x1], &[x4, b, x2, c, x3, d, x5]));
}

#[test]
fn the_search_starts_at_least_as_well_as_either_kept_order_allows() {
    for_seeds(30, |rng| {
        let formula = sparse_cnf(rng, 30, 40);
        let incidence = Incidence::of(&formula);
        let mut record = Record { incidence: &incidence, best: Orders::written(&incidence) };
        let meter = &mut Meter::new(Budget::default());
        Search::start(&mut record, &Graph::new(&incidence), meter).unwrap();
        for keep in [Keep::Variables, Keep::Clauses] {
            assert!(record.best.k() <= search(&formula, keep, Duration::MAX).k());
        }
    });
}

#[test]
fn a_search_out_of_time_returns_its_best_and_claims_nothing() {
    let formula = sparse_cnf(&mut Rng::with_seed(1), 300, 600);
    let found = search(&formula, Keep::Neither, Duration::ZERO);
    assert!(!found.is_optimal && found.merge.k() <= merge(&formula).k());
}

#[test]
fn a_hole_is_reported_only_where_there_is_no_interval_ordering() {
    let mut holes = 0;
    for_seeds(150, |rng| {
        let (var_count, clause_count) = (rng.usize(3..=7), rng.usize(3..=6));
        let formula = sparse_cnf(rng, var_count, clause_count);
        if screen::finds_hole(&Graph::new(&Incidence::of(&formula)), &mut 0) {
            holes += 1;
            assert!(!exhaustive(&formula, 0));
        }
    });
    assert!(holes > 20);
}

#[test]
fn a_witness_is_no_interval_formula_but_is_one_without_any_of_its_vertices() {
    let mut witnesses = 0;
    for_seeds(60, |rng| {
        let (var_count, clause_count) = (rng.usize(4..=8), rng.usize(3..=6));
        let formula = sparse_cnf(rng, var_count, clause_count);
        let found = witness(&Incidence::of(&formula), &mut Meter::new(Budget::default())).unwrap();
        assert_eq!(found.is_none(), exhaustive(&formula, 0));
        let Some(crate::order::Subgraph { vertices, edges }) = found else { return };
        witnesses += 1;
        let without = |left_out: Option<Vertex>| {
            let kept = vertices.iter().filter(|&&vertex| Some(vertex) != left_out);
            let vars: Vec<_> = kept.clone().filter_map(|vertex| vertex.as_var()).collect();
            formula.rearranged(
                &vars,
                &kept.filter_map(|vertex| vertex.as_clause()).collect::<Vec<_>>(),
            )
        };
        let whole = Incidence::of(&without(None));
        assert_eq!(
            edges.len(),
            whole.clauses().map(|clause| whole.vars_of(clause).len()).sum::<usize>()
        );
        assert!(!exhaustive(&without(None), 0));
        assert!(vertices.iter().all(|&vertex| exhaustive(&without(Some(vertex)), 0)));
    });
    assert!(witnesses > 15);
}

#[test]
fn every_tree_of_nine_vertices_is_an_interval_bigraph() {
    // Each vertex picks an earlier one as its parent; the parents of a breadth-first order ascend.
    let trees = (1..9).fold(vec![vec![]], |trees: Vec<Vec<usize>>, vertex| {
        let grown = |tree: &Vec<usize>| {
            let parents = tree.last().copied().unwrap_or(0)..vertex;
            parents.map(|parent| [&tree[..], &[parent]].concat()).collect::<Vec<_>>()
        };
        trees.iter().flat_map(grown).collect()
    });
    for parents in trees {
        let mut is_clause = vec![false];
        parents.iter().for_each(|&parent| is_clause.push(!is_clause[parent]));
        let mut formula = Formula::new(9);
        for clause in (1..9).filter(|&vertex| is_clause[vertex]) {
            let children = (1..9).filter(|&child| parents[child - 1] == clause);
            formula.push(
                children
                    .chain([parents[clause - 1]])
                    .map(|var| Lit::new(Var::from_index(var), true)),
            );
        }
        assert!(decide(&formula, 0));
    }
}

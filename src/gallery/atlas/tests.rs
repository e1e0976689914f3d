use std::collections::BTreeSet;

use super::*;
use crate::budget::{Budget, Meter};
use crate::order::BestFit;
use crate::order::search::{self, Decision, Graph, witness};
use crate::testing::{for_seeds, permutations};

/// The size of one side, and for each vertex of the other its neighbours as bits.
type Bits = (usize, Vec<u16>);

fn transposed((width, rows): &Bits) -> Bits {
    let column = |at| rows.iter().enumerate().map(|(row, bits)| (bits >> at & 1) << row).sum();
    (rows.len(), (0..*width).map(column).collect())
}

/// The same for isomorphic connected graphs. `renamings[w]` maps each row under each order of w columns.
fn canonical(graph: &Bits, renamings: &[Vec<Vec<u16>>]) -> Bits {
    let least = |(width, rows): Bits| {
        let renamed = |renaming: &Vec<u16>| {
            let mut renamed = [u16::MAX; MOST_VERTICES];
            rows.iter().zip(&mut renamed).for_each(|(&row, own)| *own = renaming[row as usize]);
            renamed.sort_unstable();
            renamed
        };
        (width, renamings[width].iter().map(renamed).min().unwrap()[..rows.len()].to_vec())
    };
    let ways = [graph.clone(), transposed(graph)].into_iter();
    ways.filter(|(width, rows)| *width <= rows.len()).map(least).min().unwrap()
}

fn incidence((width, rows): &Bits) -> Incidence {
    let members =
        |&row: &u16| (0..*width).filter(move |at| row >> at & 1 == 1).map(Var::from_index);
    Incidence::from_clauses(*width, rows.iter().map(members))
}

fn is_interval(graph: &Incidence) -> bool {
    let verdict =
        search::decide(&Graph::new(graph), 0, u64::MAX, &mut Meter::new(Budget::default()));
    matches!(verdict, Ok(Decision::Exists(_)))
}

fn is_minimal(graph: &Incidence) -> bool {
    graph.vertices().all(|gone| {
        let kept = graph.vertices().filter(|&vertex| vertex != gone);
        let vars = Vec::from_iter(kept.clone().filter_map(Vertex::as_var));
        is_interval(&graph.rearranged(&vars, &Vec::from_iter(kept.filter_map(Vertex::as_clause))))
    })
}

/// A connected graph has a vertex without which it stays connected. So each connected interval
/// bigraph, and each minimal other graph, is a smaller connected interval bigraph with one vertex more.
#[test]
fn the_exact_search_generates_the_atlas() {
    let renamings_of = |width| {
        let renamed =
            |order: &[usize], row: u16| (0..width).map(|at| (row >> at & 1) << order[at]).sum();
        let orders = permutations(&Vec::from_iter(0..width)).into_iter();
        orders.map(|order| (0..1 << width).map(|row| renamed(&order, row)).collect()).collect()
    };
    let renamings: Vec<_> = (0..=MOST_VERTICES / 2).map(renamings_of).collect();
    let (mut level, mut counts, mut names) = (vec![(1, vec![1])], Vec::new(), Vec::new());
    for _ in 3..=MOST_VERTICES {
        let mut grown = BTreeSet::new();
        for (width, rows) in level.iter().flat_map(|graph| [graph.clone(), transposed(graph)]) {
            let with = |row| canonical(&(width, [&rows[..], &[row]].concat()), &renamings);
            grown.extend((1..1 << width).map(with));
        }
        let others: Vec<Bits>;
        (level, others) = grown.into_iter().partition(|graph| is_interval(&incidence(graph)));
        counts.push(level.len());
        let minimal = others.iter().map(incidence).filter(is_minimal);
        names.extend(minimal.map(|graph| identify(&Subgraph::whole(&graph)).unwrap().exhibit.name));
    }
    // `nauty-geng -cb` gives the same numbers through `kinterval survey`.
    assert_eq!(counts[3..], [16, 41, 154, 559, 2527, 12_094]);
    assert_eq!(names.len(), ATLAS.len());
    assert_eq!(BTreeSet::from_iter(names), ATLAS.iter().map(|it| it.name).collect());
}

#[test]
fn without_any_one_vertex_the_bars_fit_exactly_and_with_all_they_need_one_added_edge() {
    for exhibit in &ATLAS {
        let graph = Incidence::of(&exhibit.formula());
        let BestFit { k, is_proved, .. } = BestFit::of(&graph, &[]);
        assert_eq!((k, is_proved), (1, true), "{}", exhibit.name);
        for gone in graph.vertices() {
            assert!(BestFit::of(&graph, &[gone]).sketch.fit(&graph).is_exact(), "{}", exhibit.name);
        }
        let whole = Subgraph::whole(&graph);
        assert_eq!(identify(&whole).unwrap().places.is_none(), whole.is_cycle());
        assert_eq!(whole.edges.len() < whole.vertices.len(), exhibit.name == "spider");
    }
}

#[test]
fn every_longer_ring_is_minimal_too() {
    for width in 6..=12 {
        let ring =
            incidence(&(width, (0..width).map(|at| 1 << at | 1 << ((at + 1) % width)).collect()));
        assert!(!is_interval(&ring) && is_minimal(&ring));
        assert!(identify(&Subgraph::whole(&ring)).is_none());
    }
}

#[test]
fn an_obstruction_is_named_in_any_order_and_beside_other_clauses() {
    for_seeds(100, |rng| {
        let exhibit = rng.choice(&ATLAS).unwrap();
        let mut formula = exhibit.formula();
        formula.push([Lit::new(Var::from_index(formula.var_count()), false)]);
        let (mut vars, mut clauses) =
            (Vec::from_iter(formula.vars()), Vec::from_iter(formula.clause_ids()));
        rng.shuffle(&mut vars);
        rng.shuffle(&mut clauses);
        let graph = Incidence::of(&formula.rearranged(&vars, &clauses));
        let found = witness(&graph, &mut Meter::new(Budget::default())).unwrap().unwrap();
        assert_eq!(identify(&found).unwrap().exhibit, exhibit);
    });
}

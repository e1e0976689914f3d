use super::*;
use crate::order::Merge;
use crate::testing::{for_seeds, permutations, sparse_cnf};

#[test]
fn the_best_bars_have_the_least_k_of_all_orders() {
    let mut seen = [false; 2];
    for_seeds(60, |rng| {
        let whole = Incidence::of(&sparse_cnf(rng, 4, 5));
        let left_out =
            Vec::from_iter(rng.choice(Vec::from_iter(whole.vertices())).filter(|_| rng.bool()));
        let kept = whole.vertices().filter(|vertex| !left_out.contains(vertex));
        let clause_orders =
            permutations(&Vec::from_iter(kept.clone().filter_map(Vertex::as_clause)));
        let least_for = |vars: Vec<Var>| {
            clause_orders
                .iter()
                .map(|clauses| Merge::of(&whole.rearranged(&vars, clauses)).k())
                .min()
        };
        let var_orders = permutations(&Vec::from_iter(kept.filter_map(Vertex::as_var)));
        let least = var_orders.into_iter().filter_map(least_for).min();
        let BestFit { sketch, k, is_proved } = BestFit::of(&whole, &left_out);
        assert_eq!((Some(k), sketch.fit(&whole).k(), is_proved), (least, least, true));
        assert_eq!(sketch.left_out(&whole), left_out);
        assert_eq!(Sketch::of_spans(&whole, sketch.spans()), Some(sketch));
        seen[k.min(1)] = true;
    });
    assert_eq!(seen, [true; 2]);
}

#[test]
fn no_bars_beat_the_best_and_their_fit_is_that_of_their_cells() {
    for_seeds(40, |rng| {
        let graph = Incidence::of(&sparse_cnf(rng, 4, 4));
        let (least, mut sketch) = (BestFit::of(&graph, &[]).k, Sketch::apart(&graph));
        assert_eq!(sketch.fit(&graph).missing, Vec::from_iter(graph.edges()));
        for _ in 0..1000 {
            let vertex = rng.choice(Vec::from_iter(graph.vertices())).unwrap();
            let grip = rng.choice([Grip::Start, Grip::Whole, Grip::End]).unwrap();
            sketch.set(vertex, sketch.get(vertex).map(|it| it.moved(grip, rng.i32(-9..9), 8)));
            assert!(sketch.length() == 8 && Sketch::of_spans(&graph, sketch.spans()).is_some());
            let cells = |vertex| sketch.get(vertex).map_or(0, |Span(a, b)| (2u32 << b) - (1 << a));
            let met = |clause| {
                let shares =
                    |&var: &Var| cells(Vertex::Var(var)) & cells(Vertex::Clause(clause)) > 0;
                let own = graph.vars_of(clause);
                own.iter().all(shares).then(|| graph.vars().filter(shares).count() - own.len())
            };
            let k = graph.clauses().try_fold(0, |most, clause| Some(met(clause)?.max(most)));
            assert_eq!(sketch.fit(&graph).k(), k);
            assert!(k.is_none_or(|k| k >= least));
        }
    });
}

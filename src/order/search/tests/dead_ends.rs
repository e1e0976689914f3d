//! The search that learns dead ends, alone and as the back-up.

use super::*;
use crate::order::search::dead_ends::DeadEndSearch;

fn of_scopes(scopes: &[Vec<usize>], rng: &mut Rng) -> Formula {
    let mut formula = Formula::new(0);
    for scope in scopes {
        formula.push(scope.iter().map(|&var| Lit::new(Var::from_index(var), true)));
    }
    let mut vars: Vec<_> = formula.vars().collect();
    let mut clauses: Vec<_> = formula.clause_ids().collect();
    rng.shuffle(&mut vars);
    rng.shuffle(&mut clauses);
    formula.rearranged(&vars, &clauses)
}

/// Layers of two variables, from `first` on. Each variable has a clause with all earlier layers.
fn stack(first: usize, layers: usize) -> Vec<Vec<usize>> {
    (0..2 * layers)
        .map(|var| (0..var - var % 2).chain([var]).map(|it| first + it).collect())
        .collect()
}

/// Whether the search alone finds an ordering. It also checks that no dead end has over three components,
/// which the polynomial bound on its time needs.
fn recognises(formula: &Formula) -> bool {
    let graph = Graph::new(&Incidence::of(formula));
    let mut search = DeadEndSearch::new(&graph);
    let decision = search.run(u64::MAX, &mut Meter::new(Budget::default())).unwrap();
    assert!(search.largest_dead_end() <= 3);
    let Decision::Exists(ordering) = decision else { return false };
    let mut sorted = ordering.clone();
    sorted.sort_unstable();
    assert!(Incidence::of(formula).vertices().eq(sorted));
    assert_eq!(k_of(formula, &ordering), 0);
    true
}

#[test]
fn it_agrees_with_trying_every_prefix() {
    for_seeds(300, |rng| {
        let formula = if rng.bool() { random_cnf(rng, 6, 6) } else { sparse_cnf(rng, 7, 5) };
        assert_eq!(recognises(&formula), exhaustive(&formula, 0));
    });
}

#[test]
fn it_agrees_with_the_search_over_prefixes_near_interval_bigraphs() {
    let mut accepted = 0;
    for_seeds(1500, |rng| {
        let mut bars = |count| {
            let bar = |_| {
                let start = rng.usize(..40);
                let longest = 1 << rng.usize(1..6);
                start..=start + rng.usize(..longest)
            };
            Vec::from_iter((0..count).map(bar))
        };
        let vars = bars(14);
        let clauses = bars(14);
        let scopes = clauses.iter().map(|clause| {
            let meets =
                |var: usize| vars[var].start() <= clause.end() && clause.start() <= vars[var].end();
            (0..vars.len()).filter(|&var| meets(var) != (rng.u8(..80) == 0)).collect()
        });
        let formula = of_scopes(&Vec::from_iter(scopes), rng);
        let is_interval = recognises(&formula);
        assert_eq!(is_interval, decide(&formula, 0));
        accepted += usize::from(is_interval);
    });
    assert!((200..1300).contains(&accepted), "{accepted}");
}

/// The search over prefixes alone would try each of 2⁴⁰ ways to lay the layers out.
#[test]
fn layers_around_a_spider_are_refuted() {
    for_seeds(3, |rng| {
        let mut scopes = stack(0, 40);
        for leg in 81..84 {
            scopes.push((0..=80).chain([leg]).collect());
            scopes.push((0..80).chain([leg]).collect());
        }
        assert!(!decide(&of_scopes(&scopes, rng), 0));
    });
}

#[test]
fn a_chain_of_layers_whose_first_choice_shows_last_is_recognised() {
    for_seeds(3, |rng| {
        let mut scopes = Vec::new();
        for first in (0..4).map(|index| 63 * index) {
            // A hub is in every clause of the stack. The way on has the first layer's second variable.
            let [hub, way_in, way_on] = [first + 60, first + 61, first + 62];
            scopes.extend(stack(first, 30).into_iter().map(|scope| [scope, vec![hub]].concat()));
            scopes.push((first..=hub).collect());
            scopes.extend([vec![hub, way_in], vec![hub, first + 1, way_on]]);
            // Every other stack is turned round, so that both directions meet the choice too early.
            let way = if first % 2 == 0 { way_on } else { way_in };
            scopes.push(vec![way, way + 63]);
        }
        let formula = of_scopes(&scopes, rng);
        assert!(recognises(&formula) && decide(&formula, 0));
    });
}

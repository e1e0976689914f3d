//! Lower bounds from stretches of a long ordering.

use super::*;
use crate::order::search::excerpts::raise_by_excerpts;
use crate::order::{Evidence, LowerBound};

#[test]
fn a_small_knot_in_a_long_line_is_proved_on_its_own() {
    for_seeds(6, |rng| {
        let mut formula = Formula::new(200);
        let literal = |index| Lit::new(Var::from_index(index), true);
        for _ in 0..11 {
            formula.push(rng.choose_multiple(0..11, 5).into_iter().map(literal));
        }
        (10..195).for_each(|first| formula.push((first..first + 5).map(literal)));
        let graph = Incidence::of(&formula);
        let meter = &mut Meter::new(Budget::default());
        let mut bound = LowerBound::default();
        raise_by_excerpts(&graph, &Orders::written(&graph), &mut bound, 50_000_000, meter).unwrap();

        let Evidence::Excerpt(vertices) = bound.evidence else { panic!("nothing was proved") };
        let vars = Vec::from_iter(vertices.iter().filter_map(|vertex| vertex.as_var()));
        let clauses = Vec::from_iter(vertices.iter().filter_map(|vertex| vertex.as_clause()));
        assert!(!decide(&formula.rearranged(&vars, &clauses), bound.k - 1));
    });
}

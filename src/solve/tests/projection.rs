//! Projected counts, by every way to them.

use std::collections::BTreeSet;

use super::search::{backtracked, searched, searched_whole, total};
use super::*;
use crate::solve::problem::Visibility;
use crate::solve::simplify::with_fewer_hidden;

pub fn partly_hidden(rng: &mut Rng) -> Formula {
    let mut formula = match rng.u8(0..3) {
        0 => any_formula(rng),
        1 => circuit_like(rng),
        _ => tight(rng, 9),
    };
    let share = rng.f32();
    formula.projection = Some(formula.vars().filter(|_| rng.f32() < share).collect());
    formula
}

/// Each with its hidden variables false.
pub fn projected_models(formula: &Formula) -> BTreeSet<Vec<bool>> {
    models(formula).map(|model| masked(formula, &model)).collect()
}

fn masked(formula: &Formula, values: &[bool]) -> Vec<bool> {
    formula.vars().map(|var| values[var.index()] && !formula.is_hidden(var)).collect()
}

fn problem_of(formula: &Formula) -> Problem {
    let visibility =
        |var| if formula.is_hidden(var) { Visibility::Hidden } else { Visibility::Shown };
    Problem {
        visibility: formula.vars().map(visibility).collect(),
        ..Problem::of(formula, Task::Count)
    }
}

#[test]
fn the_sets_of_a_sweep_and_the_search_count_each_projected_model_once() {
    for_seeds(2000, |rng| {
        let formula = partly_hidden(rng);
        let (problem, expected) = (problem_of(&formula), projected_models(&formula).len().into());
        assert_eq!(total(&searched(&problem, Task::Count, rng)), expected);
        let swept = sweep(&problem, &any_ordering(rng, &formula), Grain::Fused);
        let projected = (!swept.is_dead()).then(|| swept.project(&problem, u64::MAX, &mut meter()));
        let circuit = projected.and_then(|found| found.unwrap().unwrap().0);
        let count =
            circuit.map(|circuit| circuit.total(&Count, &problem.origin, &mut meter()).unwrap());
        assert_eq!(count.unwrap_or_default(), expected);
    });
}

#[test]
fn resolving_more_hidden_variables_away_changes_no_projected_count() {
    let mut resolved_count = 0;
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let formula = partly_hidden(rng);
        for part in components(&problem_of(&formula), &mut Reduction::default()) {
            let mut count = |problem: &Problem| {
                searched_whole(problem, Task::Count, rng).map(|part| part.count(&mut meter()))
            };
            if let Some(resolved) = with_fewer_hidden(&part, 32, &mut meter()).unwrap() {
                assert_eq!(count(&resolved), count(&part), "seed {seed}");
                resolved_count += 1;
            }
        }
    }
    assert!(resolved_count > 300);
}

#[test]
fn projected_counts_weights_and_shares_are_those_of_brute_force_at_every_level() {
    for_seeds(3000, |rng| {
        let mut formula = partly_hidden(rng);
        weigh_some(&mut formula, rng.i32(-1..=1), rng);
        let mut meant = formula.clone();
        meant
            .literal_weights
            .as_mut()
            .unwrap()
            .retain(|literal, _| !formula.is_hidden(literal.var()));
        let projected = projected_models(&formula);
        let weight_where = |is_wanted: &dyn Fn(&[bool]) -> bool| -> BigRational {
            projected
                .iter()
                .filter(|model| is_wanted(model))
                .map(|model| model_weight(&meant, model))
                .sum()
        };
        let total = weight_where(&|_| true);

        let mut solver = at_level(&formula, rng.u32(0..3)).projecting();
        assert_eq!(solver.count().unwrap().value, projected.len().into());
        assert_eq!(solver.weighted_count().unwrap().value.to_rational(), total);
        if formula.has_negative_weight() {
            return;
        }
        let distribution = solver.distribution(Weighing::ByLiterals, 2, rng.u64(..)).unwrap();
        assert_eq!(distribution.is_none(), total.is_zero());
        if let Some(Distribution { shares, samples, .. }) = distribution {
            let share =
                |var: Var| (weight_where(&|model| model[var.index()]) / &total).to_f64().unwrap();
            assert_close(&shares, &formula.vars().map(share).collect::<Vec<_>>());
            assert!(samples.iter().all(|sample| projected.contains(&masked(&formula, sample))));
        }
    });
}

/// Large enough for hidden variables to outlast elimination, and for conflicts.
#[test]
fn learning_blocking_and_definitions_change_no_projected_count() {
    for_seeds(250, |rng| {
        let mut formula = tight(rng, 17);
        for gate in 17..17 + rng.usize(0..6) {
            let inputs = rng.choose_multiple((0..gate).map(Var::from_index), 2);
            let [out, a, b] =
                [Var::from_index(gate), inputs[0], inputs[1]].map(|var| Lit::new(var, rng.bool()));
            let mut used = || [out, Lit::new(Var::from_index(rng.usize(0..17)), true), !a];
            let clauses =
                [&[!out, a][..], &[!out, b], &[out, !a, !b], &used(), &used().map(|lit| !lit)];
            clauses.iter().for_each(|clause| formula.push(clause.iter().copied()));
        }
        let shown = rng.usize(3..=17);
        formula.projection = Some(formula.vars().take(shown).collect());
        let expected = backtracked(&formula, shown, &mut Vec::new()).into();
        assert_eq!(total(&searched(&problem_of(&formula), Task::Count, rng)), expected);
        let mut solver = at_level(&formula, 1).projecting();
        assert_eq!(solver.count().unwrap().value, expected);
    });
}

#[test]
fn a_long_narrow_formula_is_swept_with_its_hidden_variables() {
    // No three in a row are equal. Every second one is hidden, and can differ from the one before it.
    let mut formula = Formula::new(2001);
    for first in 1..=1999 {
        formula.push([first, first + 1, first + 2].map(Lit::from_dimacs));
        formula.push([-first, -first - 1, -first - 2].map(Lit::from_dimacs));
    }
    formula.projection = Some(formula.vars().step_by(2).collect());
    let Answer { value, method } = Solver::new(&formula, meter()).projecting().count().unwrap();
    assert_eq!(value, BigUint::from(1u8) << 1001);
    assert!(method.to_string().starts_with("the subset construction"));
}

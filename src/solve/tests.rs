//! The solver against brute force, and what its tests share.

mod budgets;
mod cores;
mod distribution;
mod engines;
mod explanation;
mod projection;
mod rules;
mod search;

use std::time::Duration;

use fastrand::Rng;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::components::components;
use super::portfolio::{Part, Program};
use super::problem::{HARD, Problem};
use super::rounded::{Rounded, RoundedCount};
use super::semiring::{Count, LeastCost, Semiring, Weighted};
use super::simplify::Reduction;
use super::sweep::{Cap, Grain, Steps, Sweep, WIDEST};
use super::*;
use crate::formula::{Lit, Var, Weight};
use crate::gallery::{self, Recipe};
use crate::order::{Vertex, merge};
use crate::testing::*;

fn meter() -> Meter<'static> {
    Meter::new(Budget::default())
}

/// Small formulas are solved at level 0, so tests start higher to meet the later stages.
fn at_level(formula: &Formula, first_level: u32) -> Solver<'_, 'static> {
    Solver::new(formula, meter()).steered(Steering { first_level, ..Steering::default() })
}

fn forced(formula: &Formula, engine: Forced, first_level: u32) -> Solver<'_, 'static> {
    let steering = Steering { forced: Some(engine), first_level, ..Steering::default() };
    Solver::new(formula, meter()).steered(steering)
}

fn any_formula(rng: &mut Rng) -> Formula {
    if rng.bool() { random_cnf(rng, 8, 12) } else { random_wcnf(rng, 8, 14) }
}

/// Gates and short clauses, which give simplification and propagation something to do.
fn circuit_like(rng: &mut Rng) -> Formula {
    let var_count = rng.usize(4..=10);
    let mut formula = Formula::new_weighted(var_count);
    for _ in 0..rng.usize(2..=10) {
        let [a, b, c] =
            [(); 3].map(|()| Lit::new(Var::from_index(rng.usize(0..var_count)), rng.bool()));
        let hard: Vec<Vec<Lit>> = match rng.u8(0..8) {
            0 | 1 => vec![vec![!a, b], vec![!a, c], vec![a, !b, !c]],
            2 => vec![vec![a, b, !c], vec![a, !b, c], vec![!a, b, c], vec![!a, !b, !c]],
            3 => vec![vec![a, !b], vec![!a, b]],
            4 => vec![vec![a, b]],
            _ => vec![vec![a, b, c]],
        };
        hard.into_iter().for_each(|clause| formula.push_weighted(clause, Weight::Hard));
        if rng.bool() {
            formula.push_weighted(
                [b, c].into_iter().take(rng.usize(1..=2)),
                Weight::Soft(rng.u64(1..9)),
            );
        }
    }
    formula
}

/// Short clauses, about as many as leave a few models, so that a search meets conflicts.
fn tight(rng: &mut Rng, var_count: usize) -> Formula {
    let mut formula = Formula::new(var_count);
    for _ in 0..rng.usize(var_count..5 * var_count) {
        let length = rng.choice([2, 3, 3, 3, 3, 3, 4, 5]).unwrap();
        let vars = rng.choose_multiple(formula.vars(), length);
        formula.push(vars.into_iter().map(|var| Lit::new(var, rng.bool())));
    }
    formula
}

/// Makes some clauses soft, and adds soft units.
fn softened(mut formula: Formula, rng: &mut Rng) -> Formula {
    let (hard_share, heaviest) = (rng.f32(), rng.choice([1, 3, 1000, u64::MAX / 200]).unwrap());
    for clause in formula.clause_ids() {
        let is_hard = rng.f32() < hard_share;
        formula.set_weight(
            clause,
            if is_hard { Weight::Hard } else { Weight::Soft(rng.u64(1..=heaviest)) },
        );
    }
    for var in formula.vars() {
        formula.push_weighted([Lit::new(var, rng.bool())], Weight::Soft(rng.u64(0..=heaviest)));
    }
    formula
}

fn any_ordering(rng: &mut Rng, formula: &Formula) -> Vec<Vertex> {
    let mut ordering = merge(formula).ordering();
    rng.shuffle(&mut ordering);
    ordering
}

fn sweep(problem: &Problem, ordering: &[Vertex], grain: Grain) -> Sweep {
    let (steps, cap) =
        (Steps::new(problem, ordering, grain), Cap { width: WIDEST, cells: u64::MAX });
    Sweep::tabulate(problem, &problem.occurrences(), steps, cap, &mut meter()).unwrap().unwrap()
}

fn model_weight(formula: &Formula, model: &[bool]) -> BigRational {
    let weight = |lit| formula.literal_weights.as_ref()?.get(&lit).cloned();
    formula.vars().filter_map(|var| weight(Lit::new(var, model[var.index()]))).product()
}

/// `None` if the models weigh nothing.
fn brute_shares(formula: &Formula) -> Option<Vec<f64>> {
    let weighed: Vec<_> =
        models(formula).map(|model| (model_weight(formula, &model), model)).collect();
    let total: BigRational = weighed.iter().map(|(weight, _)| weight).sum();
    let share = |var: Var| {
        let if_true = weighed.iter().filter(|(_, model)| model[var.index()]);
        (if_true.map(|(weight, _)| weight).sum::<BigRational>() / &total).to_f64().unwrap()
    };
    (!total.is_zero()).then(|| formula.vars().map(share).collect())
}

/// About half of the variables get weights, with numerators from `lowest` up.
fn weigh_some(formula: &mut Formula, lowest: i32, rng: &mut Rng) {
    let weighed: Vec<Lit> = formula.vars().filter(|_| rng.bool()).flat_map(Var::literals).collect();
    let weight = |lit| (lit, BigRational::new(rng.i32(lowest..4).into(), rng.i32(1..4).into()));
    formula.literal_weights = Some(weighed.into_iter().map(weight).collect());
}

fn assert_distribution(formula: &Formula, distribution: Option<Distribution>) {
    assert_eq!(distribution.is_some(), brute_shares(formula).is_some());
    let Some((Distribution { shares, samples, .. }, expected)) =
        distribution.zip(brute_shares(formula))
    else {
        return;
    };
    assert_close(&shares, &expected);
    for sample in samples {
        assert!(models(formula).any(|model| model == sample));
        assert!(!model_weight(formula, &sample).is_zero());
    }
}

fn assert_close(found: &[f64], expected: &[f64]) {
    assert!(
        found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12),
        "{found:?} {expected:?}"
    );
}

#[test]
fn counts_and_costs_are_right_on_any_ordering() {
    for_seeds(1500, |rng| {
        let formula = if rng.u8(0..20) == 0 { random_wcnf(rng, 4, 150) } else { any_formula(rng) };
        let ordering = any_ordering(rng, &formula);
        for grain in [Grain::Explained, Grain::Fused] {
            let problem = Problem::of(&formula, Task::Count);
            let counting = sweep(&problem, &ordering, grain);
            assert_eq!(counting.count(&mut meter()).unwrap(), brute_count(&formula).into());
            assert_eq!(
                counting.total(&Count, &problem.origin, &mut meter()).unwrap(),
                brute_count(&formula).into()
            );
            let least = sweep(&Problem::of(&formula, Task::MaxSat), &ordering, grain).total(
                &LeastCost,
                &problem.origin,
                &mut meter(),
            );
            assert_eq!(least.unwrap(), brute_cost(&formula).unwrap_or(HARD));
        }
    });
}

#[test]
fn word_sized_digits_agree_with_big_numbers_on_long_formulas() {
    for_seeds(12, |rng| {
        let family = [gallery::Family::Interval, gallery::Family::Window, gallery::Family::Fan]
            [rng.usize(0..3)];
        let formula =
            Recipe { width: rng.usize(4..30), seed: rng.u64(..), ..Recipe::new(family, 260) }
                .build();
        let problem = Problem::of(&formula, Task::Count);
        let ordering = merge(&formula).ordering();
        let expected = sweep(&problem, &ordering, Grain::Explained)
            .total(&Count, &problem.origin, &mut meter())
            .unwrap();
        assert!(expected.bits() > 64);
        assert_eq!(sweep(&problem, &ordering, Grain::Fused).count(&mut meter()).unwrap(), expected);
        assert_eq!(count_models(&formula, Budget::default()).unwrap(), expected);
    });
}

#[test]
fn every_question_has_the_brute_force_answer_whether_or_not_it_is_simplified() {
    for_seeds(2500, |rng| {
        let mut formula = if rng.bool() { any_formula(rng) } else { circuit_like(rng) };
        let level = rng.u32(0..3);
        let uniform = at_level(&formula, level).distribution(Weighing::Uniform, 2, 1);
        assert_distribution(&formula, uniform.unwrap());
        weigh_some(&mut formula, rng.i32(-1..=0), rng);
        let mut solver = at_level(&formula, level);

        assert_eq!(solver.count().unwrap().value, brute_count(&formula).into());
        let total: BigRational = models(&formula).map(|model| model_weight(&formula, &model)).sum();
        assert_eq!(solver.weighted_count_digits().unwrap().value.to_string(), total.to_string());
        assert_eq!(
            solver.optimum(&|_, _| ()).unwrap().value.map(|optimum| optimum.cost()),
            brute_cost(&formula)
        );
        if !formula.has_negative_weight() {
            assert_distribution(
                &formula,
                solver.distribution(Weighing::ByLiterals, 2, rng.u64(..)).unwrap(),
            );
        }
    });
}

#[test]
fn multiplying_blocks_gives_what_one_sweep_gives() {
    for_seeds(8, |rng| {
        let recipe = Recipe::new(gallery::Family::Window, rng.usize(300..900));
        let formula = Recipe { width: rng.usize(3..7), seed: rng.u64(..), ..recipe }.build();
        let problem = Problem::of(&formula, Task::MaxSat);
        let problem = Problem { costs: vec![HARD; problem.clause_count()], ..problem };
        let ordering = merge(&formula).ordering();
        let weights =
            Weighted::new((0..2 * formula.var_count()).map(|_| rng.i128(..).into()).collect());
        let sweep = sweep(&problem, &ordering, Grain::Explained);
        let (mut blockwise, mut plainly) = (meter(), meter());
        assert_eq!(
            sweep.weighted_count(&weights, &problem.origin, &mut blockwise),
            sweep.total(&weights, &problem.origin, &mut plainly)
        );
        assert_ne!(blockwise.work(), plainly.work(), "it was not split");
    });
}

#[test]
fn fixing_a_variable_both_ways_splits_the_count() {
    for_seeds(200, |rng| {
        let formula = circuit_like(rng);
        let var = Var::from_index(rng.usize(0..formula.var_count()));
        let count =
            Solver::new(&formula, meter()).fixing(&[Lit::new(var, true)]).count().unwrap().value;
        assert_eq!(count, models(&formula).filter(|model| model[var.index()]).count().into());
    });
}

//! Each engine alone against brute force, with a check that the answer was its own.

use super::projection::{partly_hidden, projected_models};
use super::*;
use crate::solve::portfolio::Route;

/// Whether the engine solved a part itself. Simplification may leave it none, but no other may.
fn was_needed(engine: Forced, method: &Method) -> bool {
    let Some(route) = method.route else { return false };
    let is_own = match route {
        Route::Sweep(..) | Route::ProjectedSweep(..) => {
            matches!(engine, Forced::Paper | Forced::Dp)
        }
        Route::SearchByDecomposition | Route::SearchByActivity => engine == Forced::Search,
        Route::Frontier(_) => engine == Forced::Frontier,
        Route::Cores => engine == Forced::Cores,
        Route::RuleSweep(..) => false,
    };
    let sentence = method.to_string();
    let others = sentence.split("some parts by").nth(1).unwrap_or_default();
    assert!(
        is_own && !others.contains("search") && !others.contains("frontier"),
        "{engine:?}: {method}"
    );
    assert!(engine != Forced::Paper || !method.is_simplified);
    true
}

/// Runs the check for each engine, which must have been needed in a good share of the cases.
fn for_engines(engines: &[Forced], check: impl Fn(Forced, &mut Rng) -> Method) {
    for &engine in engines {
        let mut needed = 0;
        for_seeds(600, |rng| needed += usize::from(was_needed(engine, &check(engine, rng))));
        assert!(needed >= 30, "{engine:?} solved only {needed}");
    }
}

const COUNTERS: [Forced; 3] = [Forced::Paper, Forced::Dp, Forced::Search];

#[test]
fn each_engine_counts_weighs_and_draws_alone() {
    for_engines(&COUNTERS, |engine, rng| {
        let mut formula = if rng.bool() { tight(rng, 10) } else { circuit_like(rng) };
        weigh_some(&mut formula, 0, rng);
        let mut solver = forced(&formula, engine, rng.u32(0..3));
        let total: BigRational = models(&formula).map(|model| model_weight(&formula, &model)).sum();
        assert_eq!(solver.weighted_count().unwrap().value.to_rational(), total);
        assert_distribution(&formula, solver.distribution(Weighing::ByLiterals, 2, 1).unwrap());
        let Answer { value, method } = solver.count().unwrap();
        assert_eq!(value, brute_count(&formula).into());
        method
    });
}

#[test]
fn each_engine_projects_alone() {
    for_engines(&COUNTERS, |engine, rng| {
        let mut formula = partly_hidden(rng);
        if rng.bool() {
            formula = tight(rng, 11);
            formula.projection = Some(formula.vars().take(8).collect());
        }
        let Answer { value, method } =
            forced(&formula, engine, rng.u32(0..3)).projecting().count().unwrap();
        assert_eq!(value, projected_models(&formula).len().into());
        method
    });
}

/// Hard clauses of mostly positive literals, each of which has a price.
fn covering(rng: &mut Rng) -> Formula {
    let mut formula = Formula::new_weighted(10);
    for _ in 0..rng.usize(1..25) {
        let length = rng.usize(1..6);
        let vars = rng.choose_multiple(formula.vars(), length);
        let weight = if rng.u8(0..5) == 0 { Weight::Soft(rng.u64(1..9)) } else { Weight::Hard };
        formula.push_weighted(vars.into_iter().map(|var| Lit::new(var, rng.u8(0..20) > 0)), weight);
    }
    for var in formula.vars() {
        formula.push_weighted([Lit::new(var, false)], Weight::Soft(rng.u64(0..4)));
    }
    formula
}

fn any_weighted(rng: &mut Rng) -> Formula {
    match rng.u8(0..4) {
        0 => any_formula(rng),
        1 => covering(rng),
        _ => softened(tight(rng, 10), rng),
    }
}

#[test]
fn each_engine_optimises_alone() {
    let engines = [&COUNTERS[..], &[Forced::Frontier, Forced::Cores]].concat();
    for_engines(&engines, |engine, rng| {
        let formula = any_weighted(rng);
        let Answer { value, method } =
            forced(&formula, engine, rng.u32(0..4)).optimum(&|_, _| ()).unwrap();
        assert_eq!(value.and_then(|it| formula.cost(it.assignment())), brute_cost(&formula));
        method
    });
}

#[test]
fn covering_reductions_keep_the_optimum() {
    let mut reduced = 0;
    for_seeds(3000, |rng| {
        let formula = covering(rng);
        let Answer { value, method } =
            forced(&formula, Forced::Frontier, 0).optimum(&|_, _| ()).unwrap();
        assert_eq!(value.and_then(|it| formula.cost(it.assignment())), brute_cost(&formula));
        reduced += usize::from(method.is_simplified);
    });
    assert!(reduced > 2000, "{reduced}");
}

#[test]
fn the_log_has_a_line_for_each_turn_with_its_work_and_outcome() {
    let (formula, lines) = (cnf(4, &[&[1, 2], &[3, 4]]), std::sync::Mutex::new(Vec::new()));
    let log = |line: std::fmt::Arguments| lines.lock().unwrap().push(line.to_string());
    let steering = Steering { log: Some(&log), ..Steering::default() };
    Solver::new(&formula, meter()).steered(steering).count().unwrap();
    let lines = lines.into_inner().unwrap();
    assert_eq!(lines.len(), 2);
    for (part, line) in (1..).zip(lines) {
        assert!(
            line.starts_with(&format!("part {part}, level 0, the DP as read: work ")),
            "{line}"
        );
        assert!(line.contains(", solved: the paper's DP"), "{line}");
    }
}

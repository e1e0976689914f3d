//! Core-guided search, and the bounds of a run that is stopped.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::*;
use crate::solve::bounds::Ledger;
use crate::solve::cores::{Cores, Outcome};

#[test]
fn cores_reach_the_optimum_through_true_bounds() {
    for_seeds(2000, |rng| {
        let formula = match rng.u8(0..4) {
            0 => any_formula(rng),
            1 => softened(circuit_like(rng), rng),
            _ => softened(tight(rng, 10), rng),
        };
        let (least, mut settled) = (brute_cost(&formula), Reduction::default());
        let parts = components(&Problem::of(&formula, Task::MaxSat), &mut settled);
        if settled.is_unsatisfiable() {
            return assert_eq!(least, None);
        }
        let report = |values: &[bool]| assert!(formula.cost(values) >= least && least.is_some());
        let base = (settled.cost, vec![false; formula.var_count()]);
        let ledger = Ledger::new(base, parts.len(), &report);
        let (mut total, mut values) = (Some(settled.cost), vec![false; formula.var_count()]);
        for (index, part) in parts.into_iter().enumerate() {
            let mut cores = Cores::new(part, index, &mut meter()).unwrap();
            for run in 1.. {
                match cores.run(2000 * run, &ledger, &mut meter()).unwrap() {
                    Outcome::Optimum(cost, literals) => {
                        literals
                            .iter()
                            .for_each(|lit| values[lit.var().index()] = lit.is_positive());
                        total = total.map(|sum| sum + cost);
                    }
                    Outcome::Unsatisfiable => total = None,
                    Outcome::Unfinished | Outcome::OutOfMemory => continue,
                }
                break;
            }
        }
        assert_eq!(total, least);
        let Bounds { lower, best } = ledger.into_bounds();
        if let Some(least) = least {
            let (cost, best) = best.unwrap();
            assert!(lower <= least);
            assert_eq!([Some(cost), formula.cost(&best), formula.cost(&values)], [Some(least); 3]);
        }
    });
}

/// Too large for brute force, so the DP is the judge.
#[test]
fn cores_agree_with_the_dp_on_long_formulas() {
    for_seeds(30, |rng| {
        let recipe = Recipe::new(gallery::Family::Window, 60);
        let heaviest = rng.choice([1, 4, 100]);
        let formula =
            Recipe { width: rng.usize(2..4), seed: rng.u64(..), heaviest, ..recipe }.build();
        let optimum = |engine| forced(&formula, engine, 0).optimum(&|_, _| ()).unwrap();
        let (swept, by_cores) = (optimum(Forced::Paper), optimum(Forced::Cores));
        assert!(swept.method.to_string().starts_with("the paper's DP"));
        assert!(by_cores.method.to_string().starts_with("core-guided search"));
        assert_eq!(swept.value.unwrap().cost(), by_cores.value.unwrap().cost());
    });
}

#[test]
fn a_stopped_run_has_an_assignment_of_all_parts_and_a_true_lower_bound() {
    // The largest cut of a complete graph on 40 nodes misses 2 × 190 edges, which is hard to prove.
    let mut formula = cnf(42, &[&[41, 42], &[-41], &[-42]]);
    for (a, b) in (1..=40).flat_map(|a| (1..a).map(move |b| (a, b))) {
        formula.push([a, b].map(Lit::from_dimacs));
        formula.push([-a, -b].map(Lit::from_dimacs));
    }
    let (is_interrupted, costs) = (Arc::new(AtomicBool::new(false)), Mutex::new(Vec::new()));
    let improved = |cost, assignment: Vec<bool>| {
        assert_eq!(formula.cost(&assignment), Some(*costs.lock().unwrap().push_mut(cost)));
        is_interrupted.store(cost == 381, Ordering::Relaxed);
    };
    let outcome = Solver::new(&formula, meter().until(&is_interrupted)).optimum(&improved);
    let Err(Stopped { bounds: Bounds { lower, best: Some((cost, assignment)) }, .. }) = outcome
    else {
        panic!("it ended, or had no assignment")
    };
    assert!(costs.lock().unwrap().is_sorted_by(|earlier, later| earlier > later));
    assert_eq!((cost, formula.cost(&assignment)), (381, Some(381)));
    assert!((1..381).contains(&lower), "{lower}");
}

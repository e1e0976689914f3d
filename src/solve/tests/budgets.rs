//! Runs that are stopped, and runs of many parts within one budget.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::*;
use crate::budget::StopReason;
use crate::solve::conflict::minimal_conflict;

fn random_clauses(
    formula: &mut Formula,
    vars: std::ops::Range<usize>,
    count: usize,
    rng: &mut Rng,
) {
    for _ in 0..count {
        formula
            .push([(); 3].map(|()| Lit::new(Var::from_index(rng.usize(vars.clone())), rng.bool())));
    }
}

fn many_parts(parts: usize, (var_count, clause_count): (usize, usize), rng: &mut Rng) -> Formula {
    let mut formula = Formula::new(0);
    for first in (0..parts).map(|part| part * var_count) {
        random_clauses(&mut formula, first..first + var_count, clause_count, rng);
    }
    formula
}

#[test]
fn a_stopped_run_gives_its_reason_and_the_width_reached() {
    let formula = many_parts(1, (200, 400), &mut Rng::with_seed(1));
    let within = |budget| Query::new(&formula).with_budget(budget).count().unwrap_err();
    let late = within(Budget::default().with_time(Duration::ZERO));
    let large = within(Budget::default().with_memory(1 << 16));
    let cancelled = Query::new(&formula).cancelled_by(Arc::new(AtomicBool::new(true))).count();
    let reasons = [late, large, cancelled.unwrap_err()].map(|stop| stop.reason());
    assert_eq!(reasons, [StopReason::Time, StopReason::Memory, StopReason::Cancelled]);
    assert!(
        late.to_string().starts_with("over the time budget, at a width of") && late.width() > 1
    );
    assert!(large.to_string().starts_with("over the memory budget") && large.width() > 1);
    assert_eq!(meter().out_of_memory().to_string(), "over the memory budget");
}

#[test]
fn a_run_ends_once_every_engine_is_out_of_memory() {
    let mut grid = Formula::new(400);
    for cell in 1..=400 {
        let neighbours = [(cell % 20 != 0).then_some(cell + 1), (cell <= 380).then_some(cell + 20)];
        for neighbour in neighbours.into_iter().flatten() {
            grid.push([cell, neighbour].map(Lit::from_dimacs));
        }
    }
    // A run that spins would meet this limit, and blame the time.
    let meter = Meter::new(Budget::default().with_memory(1 << 20)).limited_to(3_000_000_000);
    let stop = Solver::new(&grid, meter).count().err().unwrap();
    assert_eq!(stop.reason(), StopReason::Memory);
}

#[test]
fn many_hard_parts_have_an_assignment_before_any_is_worked_on_for_long() {
    let formula = many_parts(150, (60, 600), &mut Rng::with_seed(1));
    let meter = Meter::new(Budget::default().with_memory(8 << 20)).limited_to(150 * 2_000_000);
    let stopped = Solver::new(&formula, meter).optimum(&|_, _| ()).err().unwrap();
    let (cost, assignment) = stopped.best().unwrap();
    assert_eq!(formula.cost(assignment), Some(cost));
    assert!(stopped.lower_bound() < cost);
}

#[test]
fn the_number_of_threads_changes_no_output() {
    for_seeds(6, |rng| {
        let formula = many_parts(12, (rng.usize(15..30), rng.usize(40..100)), rng);
        let memory = rng.choice([6 << 20, 1 << 30]).unwrap();
        let [alone, together] = [0, 3].map(|helper_threads| {
            let meter = Meter::new(Budget::default().with_memory(memory));
            let mut solver = Solver::new(&formula, meter)
                .steered(Steering { helper_threads, ..Steering::default() });
            let (count, optimum) = (solver.count().unwrap(), solver.optimum(&|_, _| ()).unwrap());
            let drawn = solver.distribution(Weighing::Uniform, 2, 1).unwrap();
            (count.value, count.method, optimum.value, optimum.method, drawn)
        });
        assert_eq!(alone, together);
    });
}

#[test]
fn a_run_with_no_hard_clause_has_an_assignment_however_early_it_is_stopped() {
    let formula = many_parts(1, (300, 3000), &mut Rng::with_seed(1));
    let query = || Query::new(&formula).with_budget(Budget::default().with_time(Duration::ZERO));
    let stopped = query().maxsat().unwrap_err();
    let (cost, assignment) = stopped.best().unwrap();
    assert_eq!(formula.cost(assignment), Some(cost));
    let stopped = query().fixing([7]).unwrap().maxsat().unwrap_err();
    assert!(stopped.best().is_none_or(|(_, assignment)| assignment[6]));
}

#[test]
fn learnt_clauses_count_against_the_memory() {
    const HOLES: i32 = 13;
    let (mut pigeons, place) = (Formula::new(0), |pigeon, hole| pigeon * HOLES + hole + 1);
    for pigeon in 0..=HOLES {
        pigeons.push((0..HOLES).map(|hole| Lit::from_dimacs(place(pigeon, hole))));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..HOLES).map(move |hole| (other, hole)))
        {
            pigeons.push([-place(pigeon, hole), -place(other, hole)].map(Lit::from_dimacs));
        }
    }
    // A solver that learns on regardless would meet this limit, and blame the time.
    let meter = || Meter::new(Budget::default().with_memory(1 << 19)).limited_to(500_000_000);
    let by_search = Solver::new(&pigeons, meter()).count().err().unwrap();
    let by_batsat =
        minimal_conflict(&pigeons, &vec![0; pigeons.clause_count()], &mut meter()).unwrap_err();
    assert_eq!([by_search.reason(), by_batsat.reason()], [StopReason::Memory; 2]);
}

#[test]
fn the_frontier_dp_asks_for_little_more_memory_than_it_uses() {
    const LENGTH: i32 = 200;
    const WIDTH: i32 = 16;
    let mut rng = Rng::with_seed(1);
    let mut band = Formula::new(0);
    for last in 2..=LENGTH {
        for first in (last - WIDTH).max(1)..last {
            let signed = |var: i32| Lit::from_dimacs(if rng.bool() { var } else { -var });
            band.push([first, last].map(signed));
        }
    }
    let within = |memory| {
        let steering = Steering { forced: Some(Forced::Frontier), ..Steering::default() };
        let meter = Meter::new(Budget::default().with_memory(memory));
        Solver::new(&band, meter).steered(steering).optimum(&|_, _| ()).is_ok()
    };
    // Two tables of 2¹⁷ narrow cells take 1 MiB, and the choices of 184 steps another 1.4 MiB.
    assert!(within(4 << 20));
    assert!(!within(2 << 20));
}

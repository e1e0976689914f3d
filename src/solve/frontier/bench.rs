//! The min-plus part of the `cells` suite of `scripts/bench`: what a cell costs in the paper's DP and in
//! the frontier DP, beside a bare loop with one addition and one minimum for each.

use std::hint::black_box;

use super::*;
use crate::budget::Budget;
use crate::formula::{ClauseId, Formula, Weight};
use crate::order::Vertex;
use crate::solve::problem::Task;
use crate::solve::semiring::LeastCost;
use crate::solve::sweep::{Cap, Grain, Steps, Sweep, WIDEST};
use crate::testing::timed;

const LENGTH: usize = 200;

/// Each variable would like to equal, or to differ from, each of the `reach` before it.
fn band(reach: usize) -> (Problem, Vec<Vertex>) {
    let (mut formula, mut rng) = (Formula::new_weighted(LENGTH), fastrand::Rng::with_seed(1));
    let mut ordering = Vec::new();
    for var in formula.vars() {
        ordering.push(Vertex::Var(var));
        for earlier in (var.index().saturating_sub(reach)..var.index()).map(Var::from_index) {
            let (pair, weight) =
                ([Lit::new(earlier, rng.bool()), Lit::new(var, true)], rng.u64(1..50));
            for clause in [pair, pair.map(|literal| !literal)] {
                ordering.push(Vertex::Clause(ClauseId::from_index(formula.clause_count())));
                formula.push_weighted(clause, Weight::Soft(weight));
            }
        }
    }
    (Problem::of(&formula, Task::MaxSat), ordering)
}

fn relax_barely(cells: u64, width: usize) {
    let (mut from, mut to) = (vec![1u32; width], vec![1u32; width]);
    for _ in 0..cells / width as u64 {
        let run = to.iter_mut().zip(black_box(&from[..]));
        run.for_each(|(least, cost)| *least = cost.saturating_add(3).min(*least));
        std::mem::swap(&mut from, &mut to);
    }
    black_box(from);
}

#[test]
#[ignore = "a benchmark"]
fn min_plus_nanoseconds_per_cell() {
    println!(
        "\n| width | cells | the paper's DP, tabulating | filling | frontier DP | bare loop |"
    );
    println!("|{}", " ---: |".repeat(6));
    for reach in [8, 12, 16] {
        let ((problem, ordering), meter) = (band(reach), &mut Meter::new(Budget::default()));
        let (sweep, tabulating) = timed(|| {
            let (steps, cap) = (
                Steps::new(&problem, &ordering, Grain::Fused),
                Cap { width: WIDEST, cells: u64::MAX },
            );
            Sweep::tabulate(&problem, &problem.occurrences(), steps, cap, meter).unwrap().unwrap()
        });
        let (least, filling) =
            timed(|| *sweep.tables(&LeastCost, &problem.origin, meter).unwrap().total().unwrap());
        let schedule = Schedule::new(&problem, problem.vars().collect());
        let (found, by_frontier) = timed(|| schedule.optimum(&problem, meter).unwrap().unwrap());
        assert_eq!(found.0, least);
        let cells = schedule.cells();
        let ((), bare) = timed(|| relax_barely(cells, schedule.width()));
        let times = [tabulating, filling, by_frontier, bare]
            .map(|all| format!("{:.1} ns", 1e9 * all / cells as f64));
        println!("| {} | {cells} | {} |", schedule.width(), times.join(" | "));
    }
}

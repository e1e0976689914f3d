//! The `cells` suite of `scripts/bench`: what a table cell costs, beside a bare loop of its additions.
//!
//! It needs the sweep's insides, so it is built with the tests, which do not run it.

use std::hint::black_box;

use super::*;
use crate::budget::Budget;
use crate::formula::Formula;
use crate::gallery::{Family, Recipe};
use crate::input::{KeptRules, Options, parse_with};
use crate::order::{Vertex, merge};
use crate::solve::count_models;
use crate::solve::problem::{Problem, Task};
use crate::solve::sweep::{Cap, Grain, Steps, WIDEST};
use crate::testing::timed;

/// Each clause right before its first variable.
fn early(formula: &Formula) -> Vec<Vertex> {
    let mut ordering = merge(formula).ordering();
    ordering.sort_by_cached_key(|&vertex| match vertex {
        Vertex::Var(var) => (Some(var), true),
        Vertex::Clause(clause) => (formula.clause(clause).iter().map(|lit| lit.var()).min(), false),
    });
    ordering
}

/// For each step, the words of the table after it and the words that are added into that.
fn additions(sweep: &Sweep) -> Vec<(usize, usize)> {
    let (mut table, mut next) = (Table::of_ones(sweep.cells(0)), Vec::new());
    let of_step = |step| {
        table.make_room(sweep, step);
        sweep.add_terms(step, &table, &mut next);
        std::mem::swap(&mut table.digits, &mut next);
        let mut terms = 0;
        sweep.for_each_term(step, |_| terms += 1);
        (table.digits.len(), terms * table.per_cell)
    };
    (0..sweep.step_count()).map(of_step).collect()
}

/// As many additions in tables as large, but straight through, with no zeroing and no carries.
fn add_barely(additions: &[(usize, usize)]) {
    let largest = additions.iter().map(|&(words, _)| words).max().unwrap();
    let (mut from, mut to) = (vec![1u64; largest], vec![1u64; largest]);
    for &(words, added) in additions {
        for done in (0..added).step_by(words) {
            let run = to[..words.min(added - done)].iter_mut().zip(black_box(&from[..]));
            run.for_each(|(sum, digit)| *sum = sum.wrapping_add(*digit));
        }
        std::mem::swap(&mut from, &mut to);
    }
    black_box(from);
}

#[test]
#[ignore = "a benchmark"]
fn nanoseconds_per_cell() {
    println!(
        "\n| formula | clauses | width | cells | additions a cell | tabulating | filling | bare loop |"
    );
    println!("| --- |{}", " ---: |".repeat(7));
    for (width, is_merged) in [(100, false), (300, false), (600, false), (30, true), (100, true)] {
        let formula = Recipe { width, ..Recipe::new(Family::Interval, 1000) }.build();
        let ordering = if is_merged { merge(&formula).ordering() } else { early(&formula) };
        let problem = Problem::of(&formula, Task::Count);
        let (occurrences, meter) = (problem.occurrences(), &mut Meter::new(Budget::default()));
        let (sweep, tabulating) = timed(|| {
            let steps = Steps::new(&problem, &ordering, Grain::Fused);
            let cap = Cap { width: WIDEST, cells: u64::MAX };
            Sweep::tabulate(&problem, &occurrences, steps, cap, meter).unwrap().unwrap()
        });
        let (count, filling) = timed(|| sweep.count(meter).unwrap());
        assert_eq!(count, count_models(&formula, Budget::default()).unwrap());
        let additions = additions(&sweep);
        let ((), bare) = timed(|| add_barely(&additions));
        let cells = sweep.total_cells();
        let added = additions.iter().map(|&(_, added)| added as u64).sum::<u64>();
        let times =
            [tabulating, filling, bare].map(|all| format!("{:.1} ns", 1e9 * all / cells as f64));
        println!(
            "| `interval 1000 --width {width}` | {} | {} | {cells} | {} | {} |",
            if is_merged { "merged" } else { "early" },
            sweep.width(),
            added / cells,
            times.join(" | "),
        );
    }
}

#[test]
#[ignore = "a benchmark"]
fn nanoseconds_per_cell_of_a_sliding_rule() {
    println!(
        "\n| rule | cells | tabulating | filling | bare loop |\n| --- |{}",
        " ---: |".repeat(4)
    );
    for (most, span) in [(5, 14), (5, 21), (10, 21)] {
        let text = format!("for i in 1..{}: atmost({most}, x[i..i+{}])", 366 - span, span - 1);
        let options = Options { kept_rules: KeptRules::Always, ..Options::default() };
        let formula = parse_with(&text, &options).unwrap().formula;
        let problem = Problem::of(&formula, Task::Count);
        let ordering = merge(&formula).ordering();
        let meter = &mut Meter::new(Budget::default());
        let limits = (Cap { width: WIDEST, cells: u64::MAX }, u64::MAX);
        let (sweep, tabulating) = timed(|| {
            Sweep::of_rules(&problem, &ordering, (Grain::Fused, usize::MAX), limits, meter)
                .unwrap()
                .unwrap()
        });
        let (_, filling) = timed(|| sweep.count(meter).unwrap());
        let additions = additions(&sweep);
        let ((), bare) = timed(|| add_barely(&additions));
        let cells = sweep.total_cells();
        let times =
            [tabulating, filling, bare].map(|all| format!("{:.1} ns", 1e9 * all / cells as f64));
        println!("| at most {most} in {span} | {cells} | {} |", times.join(" | "));
    }
}

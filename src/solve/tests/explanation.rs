//! The tables that the page shows mean what it says of them.

use std::collections::BTreeSet;

use super::*;
use crate::formula::ClauseId;
use crate::order::{Incidence, Intervals, Lanes};

/// The clauses among `clauses` that the variables among `vars` satisfy.
fn satisfied(
    formula: &Formula,
    clauses: &[Vertex],
    vars: &[Vertex],
    values: &[bool],
) -> Vec<ClauseId> {
    let holds = |lit: &Lit| vars.contains(&Vertex::Var(lit.var())) && lit.holds(values);
    clauses
        .iter()
        .filter_map(|v| v.as_clause())
        .filter(|&c| formula.clause(c).iter().any(holds))
        .collect()
}

#[test]
fn ps_values_are_the_numbers_of_projections_and_stay_within_the_bound() {
    for_seeds(300, |rng| {
        let formula = random_cnf(rng, 6, 7);
        let merged = merge(&formula);
        let (ordering, bars) =
            (merged.ordering(), Intervals::of(&Incidence::of(&formula), merged.slots()));
        let found = Explanation::new(&formula, ordering.clone(), Task::Count, &mut meter())
            .unwrap()
            .ps_values();
        for (cut, &values) in found.0.iter().enumerate() {
            let (before, after) = ordering.split_at(cut);
            let ps_value = |clauses, vars| {
                let sets = assignments(formula.var_count())
                    .map(|values| satisfied(&formula, clauses, vars, &values));
                sets.collect::<BTreeSet<_>>().len() as u32
            };
            assert_eq!(values, (ps_value(after, before), ps_value(before, after)));
            let crossed = |side: &Lanes| side.bars.iter().filter(|bar| bar.crosses(cut)).count();
            assert!(
                values.0 <= 1 << crossed(&bars.clauses) && values.1 <= 1 << crossed(&bars.vars)
            );
        }
        assert!(found.width() <= (formula.clause_count() << merged.k()) + 1);
    });
}

#[test]
fn an_explained_cell_counts_what_its_sets_say_and_is_the_sum_of_its_sources() {
    for_seeds(300, |rng| {
        let formula = random_cnf(rng, 6, 7);
        let ordering = any_ordering(rng, &formula);
        let cut = rng.usize(0..=ordering.len());
        let wanted = Cell { row: rng.usize(0..3), column: rng.usize(0..3) };
        let mut explanation =
            Explanation::new(&formula, ordering.clone(), Task::Count, &mut meter()).unwrap();
        let CutPicture { table, chosen, sources, source_count, .. } =
            explanation.picture(cut, Some(wanted), &mut meter()).unwrap();
        let (before, after) = ordering.split_at(cut);
        let (row, column) =
            (table.rows.get(chosen.row).unwrap(), table.columns.get(chosen.column).unwrap());
        let belongs = |values: &Vec<bool>| {
            let done = satisfied(&formula, before, before, values);
            let mut earlier_clauses = before.iter().filter_map(|vertex| vertex.as_clause());
            after.iter().filter_map(|vertex| vertex.as_var()).all(|var| !values[var.index()])
                && satisfied(&formula, after, before, values) == row
                && earlier_clauses.all(|clause| done.contains(&clause) || column.contains(&clause))
        };
        let expected = assignments(formula.var_count()).filter(belongs).count();
        assert_eq!(table.value(chosen), Some(expected.to_string().as_str()));
        if cut > 0 && source_count == sources.len() {
            assert_eq!(
                sources.iter().map(|source| source.value.parse::<usize>().unwrap()).sum::<usize>(),
                expected
            );
        }
    });
}

#[test]
fn the_explained_walk_back_ends_on_an_optimal_assignment() {
    for_seeds(300, |rng| {
        let formula = random_wcnf(rng, 7, 9);
        let ordering = any_ordering(rng, &formula);
        let last = 2 * ordering.len() + 1;
        let mut explanation =
            Explanation::new(&formula, ordering, Task::MaxSat, &mut meter()).unwrap();
        let cost =
            explanation.picture(last, None, &mut meter()).unwrap().walked.map(|mut walked| {
                walked.sort_unstable();
                formula
                    .cost(&walked.iter().map(|lit| lit.is_positive()).collect::<Vec<_>>())
                    .unwrap()
            });
        assert_eq!(cost, brute_cost(&formula));
    });
}

#[test]
fn stepping_back_past_a_checkpoint_shows_the_same_table() {
    let formula = Recipe { width: 3, ..Recipe::new(gallery::Family::Window, 200) }.build();
    let fresh = || {
        Explanation::new(&formula, merge(&formula).ordering(), Task::Count, &mut meter()).unwrap()
    };
    let mut used = fresh();
    for step in [700, 513, 512, 257, 256, 3] {
        assert_eq!(
            used.picture(step, None, &mut meter()),
            fresh().picture(step, None, &mut meter())
        );
    }
}

#[test]
fn a_cut_is_the_same_whether_or_not_the_rest_of_the_sweep_is_made() {
    for_seeds(150, |rng| {
        let (formula, task) =
            (random_wcnf(rng, 6, 7), if rng.bool() { Task::Count } else { Task::MaxSat });
        let ordering = merge(&formula).ordering();
        let mut whole = Explanation::new(&formula, ordering.clone(), task, &mut meter()).unwrap();
        let last = rng.usize(0..=ordering.len());
        let sweeping = Sweeping { formula: &formula, ordering, task, is_pruned: false };
        let mut start = sweeping.up_to(last, &mut meter()).unwrap().unwrap();
        assert_eq!(start.ps_values().0, whole.ps_values().0[..=last]);
        let (rows, columns) = whole.ps_values().0[last];
        let alone = sweeping.width_at(&problem::Problem::of(&formula, task), last, &mut meter());
        assert_eq!(alone, Ok(Some(rows.max(columns))));
        // The sets may be numbered differently, so each cell goes with its two.
        let cells = |run: &mut Explanation| {
            let mut all = BTreeSet::new();
            for (row, column) in
                (0..rows as usize).flat_map(|row| (0..columns as usize).map(move |it| (row, it)))
            {
                let cell = Cell { row, column };
                let table = run.picture(last, Some(cell), &mut meter()).unwrap().table;
                let sets = [table.rows.get(row), table.columns.get(column)]
                    .map(|set| set.unwrap().iter().copied().collect::<BTreeSet<_>>());
                all.insert((sets, table.value(cell).unwrap().to_owned()));
            }
            all
        };
        assert_eq!(cells(&mut start), cells(&mut whole));
    });
}

#[test]
fn a_sweep_that_gets_too_wide_is_shown_from_its_start_and_sampled_throughout() {
    // Each variable has a unit clause, and all of those come last, so the rows double at each cut.
    let units: Vec<[i32; 1]> = (1..=30).map(|var| [var]).collect();
    let formula = Formula::from_clauses(30, units).unwrap();
    let ordering = formula.vars().map(Vertex::Var).chain(formula.clause_ids().map(Vertex::Clause));
    let sweeping = Sweeping {
        formula: &formula,
        ordering: ordering.collect(),
        task: Task::Count,
        is_pruned: false,
    };
    assert!(sweeping.up_to(60, &mut meter()).unwrap().is_none());
    assert_eq!(
        sweeping.longest_start(&mut meter()).unwrap().ps_values().0.last(),
        Some(&(1 << 16, 1))
    );
    let widths = sweeping.widths(&mut meter()).0;
    assert_eq!(
        [widths[12], widths[13], widths[50]],
        [(12, Some(4096)), (13, None), (50, Some(1024))]
    );
}

#[test]
fn the_solver_s_sweep_ends_on_its_share_of_the_answer() {
    let mut swept = 0;
    for_seeds(200, |rng| {
        let formula = random_cnf(rng, 7, 8);
        let retraced = Solver::new(&formula, meter()).retrace(Task::Count).unwrap();
        let mut vars = retraced.var_order(&formula);
        vars.sort_unstable();
        assert!(formula.vars().eq(vars));
        let Some((own, _)) = retraced.sweep(&formula, Task::Count) else { return };
        let ordering = own.merge.ordering();
        for &vertex in &ordering {
            assert_eq!(own.written(vertex).unwrap().name(&formula), vertex.name(&own.formula));
        }
        let sweeping =
            Sweeping { formula: &own.formula, ordering, task: Task::Count, is_pruned: true };
        let Some(mut run) = sweeping.up_to(usize::MAX, &mut meter()).unwrap() else {
            return assert_eq!(brute_count(&formula), 0);
        };
        let last = run.picture(usize::MAX, None, &mut meter()).unwrap();
        let free = formula.var_count() - own.formula.var_count();
        assert_eq!(last.table.values[0][0].parse::<u64>().unwrap() << free, brute_count(&formula));
        swept += 1;
    });
    assert!(swept > 50);
}

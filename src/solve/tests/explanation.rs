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
        let wish = Cell { row: rng.usize(0..3), column: rng.usize(0..3) };
        let mut explanation =
            Explanation::new(&formula, ordering.clone(), Task::Count, &mut meter()).unwrap();
        let CutPicture { table, chosen, sources, source_count, .. } =
            explanation.picture(cut, Some(wish), &mut meter()).unwrap();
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

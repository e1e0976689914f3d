//! Why a formula has no model: a minimal unsatisfiable set of groups of clauses, found by deletion.

use super::sat::{Sat, Verdict};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Formula, Lit, Var};

/// Groups whose clauses cannot all hold, though they can without any one of those groups; `None` if
/// the formula has a model. `groups` has each clause's group, and the result is ascending.
pub fn minimal_conflict(
    formula: &Formula,
    groups: &[u32],
    meter: &mut Meter,
) -> Result<Option<Vec<u32>>, OverBudget> {
    let mut names = groups.to_vec();
    names.sort_unstable();
    names.dedup();
    let selector = |index: usize| Lit::new(Var::from_index(formula.var_count() + index), true);
    let mut sat = Sat::new(formula.var_count() + names.len());
    for (clause, group) in formula.clause_ids().zip(groups) {
        let literals = formula.clause(clause).iter().copied();
        if formula.constrains_models(clause) {
            sat.add(literals.chain([!selector(names.partition_point(|name| name < group))]));
        }
    }
    let mut untried: Vec<Lit> = (0..names.len()).map(selector).collect();
    let (mut needed, mut left_out) = (Vec::new(), None);
    loop {
        match sat.solve(needed.iter().chain(&untried).copied(), u64::MAX, meter)? {
            Verdict::Unsatisfiable => {
                let mut core = sat.core();
                core.sort_unstable();
                untried.retain(|literal| core.binary_search(literal).is_ok());
            }
            Verdict::Satisfiable => {
                let Some(left_out) = left_out else { return Ok(None) };
                needed.push(left_out);
            }
            Verdict::Unknown => return Err(meter.out_of_memory()),
        }
        left_out = untried.pop();
        if left_out.is_none() {
            let name = |literal: &Lit| names[literal.var().index() - formula.var_count()];
            return Ok(Some(needed.iter().rev().map(name).collect()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::testing::{brute_count, for_seeds, random_wcnf, sparse_cnf};

    #[test]
    fn the_conflict_has_no_model_but_has_one_without_any_of_its_groups() {
        let mut conflicts = 0;
        for_seeds(400, |rng| {
            let formula = if rng.u8(0..4) == 0 {
                random_wcnf(rng, 2, 14)
            } else {
                let (shape, mut signed) = (sparse_cnf(rng, 4, 14), Formula::new(4));
                for clause in shape.clause_ids() {
                    signed.push(
                        shape.clause(clause).iter().map(|lit| Lit::new(lit.var(), rng.bool())),
                    );
                }
                signed
            };
            let groups: Vec<u32> = formula.clause_ids().map(|_| rng.u32(0..9)).collect();
            let count = |kept: &dyn Fn(u32) -> bool| {
                let clauses = formula.clause_ids().filter(|clause| kept(groups[clause.index()]));
                brute_count(
                    &formula.rearranged(
                        &formula.vars().collect::<Vec<_>>(),
                        &clauses.collect::<Vec<_>>(),
                    ),
                )
            };
            let found = minimal_conflict(&formula, &groups, &mut Meter::new(Budget::default()));
            let Some(conflict) = found.unwrap() else { return assert!(count(&|_| true) > 0) };
            assert!(conflict.is_sorted() && count(&|group| conflict.contains(&group)) == 0);
            for &left_out in &conflict {
                assert!(count(&|group| group != left_out && conflict.contains(&group)) > 0);
            }
            conflicts += 1;
        });
        assert!(conflicts > 40, "{conflicts}");
    }
}

//! A glance at whether a part could lie along a line at all.

use crate::formula::{Rows, Var};
use crate::solve::problem::{Occurrence, Problem};
use crate::solve::tuning::WIDE_LAYER;

/// Whether a breadth-first search from one end of the part has a layer with a great share of its variables.
/// A long, narrow formula has none in any numbering. A layer that a few clauses could span does not count,
/// since long intervals make such layers along a line too.
pub fn looks_wide(problem: &Problem) -> bool {
    let occurrences = problem.occurrences();
    let (end, _) = search(problem, &occurrences, Var::from_index(0));
    let (_, largest) = search(problem, &occurrences, end);
    let lengths = (0..problem.clause_count()).map(|clause| problem.clauses[clause].len());
    let longest = lengths.max().unwrap_or(0);
    WIDE_LAYER * largest > problem.var_count() && largest > WIDE_LAYER * longest
}

/// A variable of the last layer, and the size of the largest.
fn search(problem: &Problem, occurrences: &Rows<Occurrence>, start: Var) -> (Var, usize) {
    let mut is_reached = vec![false; problem.var_count()];
    let mut is_passed = vec![false; problem.clause_count()];
    is_reached[start.index()] = true;
    let mut layer = vec![start];
    let mut largest = 1;
    loop {
        let clauses =
            layer.iter().flat_map(|var| &occurrences[var.index()]).map(|it| it.clause as usize);
        let clauses = clauses.filter(|&clause| !std::mem::replace(&mut is_passed[clause], true));
        let vars = clauses.flat_map(|clause| &problem.clauses[clause]).map(|literal| literal.var());
        let next = Vec::from_iter(
            vars.filter(|var| !std::mem::replace(&mut is_reached[var.index()], true)),
        );
        if next.is_empty() {
            return (layer[0], largest);
        }
        largest = largest.max(next.len());
        layer = next;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gallery::{Family, Recipe};
    use crate::solve::Task;
    use crate::testing::{for_seeds, sparse_cnf};

    #[test]
    fn a_shuffled_line_does_not_look_wide_and_a_random_formula_does() {
        for_seeds(10, |rng| {
            let line =
                Recipe { seed: rng.u64(..), shuffled: true, ..Recipe::new(Family::Window, 300) };
            assert!(!looks_wide(&Problem::of(&line.build(), Task::MaxSat)));
            assert!(looks_wide(&Problem::of(&sparse_cnf(rng, 100, 600), Task::MaxSat)));
        });
    }
}

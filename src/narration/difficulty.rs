//! Why a formula was easy or hard, and how its table compares with what k allows.

use super::{bound_text, counted, grouped};
use crate::budget::OverBudget;
use crate::solve::{Blame, Structure, Way, Widths};

/// A table is far smaller than k allows from this many doublings on.
const FAR: f64 = 7.0;

/// What the answer is owed to: a few words, and the rest of their sentence.
pub fn lead(way: Result<&Way, OverBudget>) -> (&'static str, String) {
    match way {
        Err(over) => ("Too hard for this page", format!("every method went {}.", over.reason())),
        Ok(Way::Simplification) => (
            "Solved by simplification",
            "nothing was left for a table, so no order played a part.".into(),
        ),
        Ok(Way::Search { algorithms, has_swept_parts: false }) => (
            "Solved by a search that owes nothing to the paper",
            format!("{algorithms} finished before any sweep along a line."),
        ),
        Ok(Way::Search { algorithms, has_swept_parts: true }) => (
            "Solved partly by a search that owes nothing to the paper",
            format!("some parts were swept along a line, and the others fell to {algorithms}."),
        ),
        Ok(Way::Sweeps { algorithms, parts, width, is_simplified }) => {
            let (opening, what) = match (parts, is_simplified) {
                (1, false) => ("Solved along a line", "it".into()),
                (1, true) => ("Solved along a line", "what simplification left of it".into()),
                (_, false) => ("Solved part by part", format!("{} parts", grouped(parts))),
                (_, true) => (
                    "Solved part by part",
                    format!("the {} parts that simplification left", grouped(parts)),
                ),
            };
            (
                opening,
                format!(
                    "{algorithms} swept {what} at a width of at most {}, in an order that it chose whatever its k.",
                    grouped(width)
                ),
            )
        }
    }
}

/// Why the table on screen, or else the solver's, is far smaller than k allows, if one of them is.
pub fn small_table(
    structure: &Structure,
    widths: Option<&Widths>,
    way: Option<&Way>,
) -> Option<String> {
    // The paper's bound is about clauses.
    if structure.analysis.formula.has_rules() {
        return None;
    }
    let bounds = &structure.width_bounds;
    let clause_count = structure.analysis.formula.clause_count();
    let k = structure.analysis.merge.k();
    let allowed = (clause_count as f64).log2() + k as f64;
    let allows = format!("This k allows a width of {}.", bound_text(clause_count, k));
    if let Some(widest) = widths.and_then(|widths| widths.widest_of(bounds.by_cut.len())) {
        let reached = f64::from(widest).log2();
        let by_crossing = f64::from(bounds.by_crossing).min(allowed);
        let reason = match allowed - by_crossing >= by_crossing - reached {
            true => format!(
                "its rows, and its columns, depend on no more variables or clauses than {} at any cut",
                grouped(bounds.by_crossing)
            ),
            false => {
                "many assignments satisfy the same clauses across a cut, and share a row".into()
            }
        };
        return (allowed - reached >= FAR).then(|| {
            format!(
                "{allows} Along the {} merge of these orders the table needs only {}, since {reason}.",
                structure.analysis.merge_name(),
                grouped(widest)
            )
        });
    }
    // The paper's bound does not cover the width of a projected count.
    let way = way.filter(|_| !structure.analysis.formula.is_projected());
    let &Way::Sweeps { width, is_simplified, .. } = way? else { return None };
    let first = if is_simplified { "simplifies the formula and " } else { "" };
    (allowed - (width as f64).log2() >= FAR).then(|| {
        format!(
            "{allows} That is the worst case. The solver needed {}: it {first}chooses its own ordering for a small table, whatever its k.",
            grouped(width)
        )
    })
}

/// Where the added edges come from, when no few vertices are to blame for k.
pub fn spread(blame: &Blame) -> String {
    let (crowded, stretches) = blame.crowded_stretches;
    format!(
        "Without {} that {} many added edges, k is still {}. The width is {}: clauses that need over half of k lie in {} of its {}.",
        match blame.culprits.len() {
            1 => "one vertex".into(),
            count => format!("{count} vertices"),
        },
        if blame.culprits.len() == 1 { "causes" } else { "cause" },
        grouped(blame.k_without),
        if 2 * crowded > stretches { "spread along the line" } else { "in a part of the line" },
        grouped(crowded),
        counted(stretches, "equal part")
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Budget, Meter};
    use crate::input::parse;
    use crate::order::Analysis;
    use crate::solve::{Solver, Sweeping, Task};

    fn meter() -> Meter<'static> {
        Meter::new(Budget::default())
    }

    fn told(text: &str) -> (&'static str, Option<String>) {
        let structure = Structure::as_written(&Analysis::of(parse(text).unwrap().formula));
        let Analysis { formula, merge, .. } = &*structure.analysis;
        let way = Solver::new(formula, meter()).count().unwrap().method.way();
        let sweeping =
            Sweeping { formula, ordering: merge.ordering(), task: Task::Count, is_pruned: false };
        let widths = sweeping.widths(&mut meter());
        (lead(Ok(&way)).0, small_table(&structure, Some(&widths), Some(&way)))
    }

    #[test]
    fn the_lead_follows_the_way_that_the_solver_took() {
        assert_eq!(told("a b\nb c"), ("Solved along a line", None));
        assert_eq!(told("a b\nb c\nd e\ne f").0, "Solved part by part");
        assert_eq!(told("p cnf 3 0").0, "Solved by simplification");
    }

    #[test]
    fn a_table_far_below_its_bound_gets_the_reason_that_holds() {
        let path = told("for i in 1..400: x[i] | x[i+1]").1.unwrap();
        assert!(
            path.contains(
                "401. Along the tidy merge of these orders the table needs only 3, since its rows"
            ),
            "{path}"
        );
        let windows = told("for i in 1..4000: or(x[j] for j in i..i+12)").1.unwrap();
        assert!(windows.contains("since many assignments"), "{windows}");
    }
}

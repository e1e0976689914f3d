//! A step of the DP, and what one cell of its table means.

use super::rules::allowance;
use super::{Sentence, counted, say, short_number};
use crate::formula::{ClauseId, Formula, Lit, Weight};
use crate::order::{Analysis, MergeKind, Vertex};
use crate::solve::{CutPicture, Predecessor, SetWindow, Task};

pub fn cut_step(analysis: &Analysis, picture: &CutPicture, is_walking: bool) -> Sentence {
    // The solver sweeps only what it could not settle otherwise.
    let (formula, is_solver_s) = (&analysis.formula, analysis.merge_kind == MergeKind::Given);
    let noun = formula.vertex_noun();
    let total = short_number(picture.table.value(picture.chosen).unwrap_or_default());
    let (crossed, next) = (last_crossed(analysis, picture), analysis.vertex_at(picture.cut));
    match (&picture.walked, next) {
        (None, _) if is_walking => {
            return say!(
                "The hard {}s cannot all hold, so there is no assignment to walk back to.",
                noun
            );
        }
        (Some(walked), Some(next)) => return walk_step(crossed, next, walked, is_solver_s),
        _ => {}
    }
    match (crossed, next, picture.task) {
        (None, ..) => say!(
            "Nothing lies before the cut yet, so the table is one cell, for the empty assignment."
        ),
        (_, None, task) if is_solver_s => say!(
            "The cut has passed everything, and the one cell left is the {} of the swept {}s: {}. The answer also takes in what the solver settled without a table.",
            if task == Task::Count { "number of models" } else { "least cost" },
            noun,
            total
        ),
        (_, None, Task::Count) => say!(
            "The cut has passed everything, and the one cell left is the number of models{}: {}.",
            if formula.is_weighted() { format!(" of the hard {noun}s") } else { String::new() },
            total
        ),
        (_, None, Task::MaxSat) if total == "∞" => {
            say!(
                "The cut has passed everything, and the one cell left is ∞: the hard {}s cannot all hold.",
                noun
            )
        }
        (_, None, Task::MaxSat) => say!(
            "The cut has passed everything, and the one cell left is the least cost: {}. Step on to walk back.",
            total
        ),
        (Some(Vertex::Var(var)), ..) => say!(
            "The cut passes {}: every assignment so far goes on in two ways, with {} = 0 and with {} = 1.",
            var,
            var,
            var
        ),
        (Some(Vertex::Clause(clause)), _, task) => clause_step(formula, clause, task),
    }
}

/// A step of the walk back. Like the figure, it is about the vertex that stands before the cut.
fn walk_step(crossed: Option<Vertex>, next: Vertex, walked: &[Lit], is_solver_s: bool) -> Sentence {
    let place = match crossed {
        Some(vertex) => say!("the best way came through this cell, right after {}", vertex),
        None => say!("the best way began in this cell"),
    };
    let value = match (next, walked.last()) {
        (Vertex::Var(var), Some(literal)) => {
            say!(", and went on with {} = {}", var, usize::from(literal.is_positive()))
        }
        _ => Sentence::default(),
    };
    let ending = match (crossed, is_solver_s) {
        (None, false) => " That completes an optimal assignment.",
        (None, true) => " That gives every swept variable its best value.",
        _ => "",
    };
    say!("Walking back: {}{}.{}", place, value, ending)
}

fn last_crossed(analysis: &Analysis, picture: &CutPicture) -> Option<Vertex> {
    analysis.vertex_at(picture.cut.checked_sub(1)?)
}

fn clause_step(formula: &Formula, clause: ClauseId, task: Task) -> Sentence {
    let template = match (task, formula.weight(clause)) {
        (Task::Count, _) if formula.has_rules() && !formula.constrains_models(clause) => {
            "The cut passes {}: a count ignores soft rules, so {} rules nothing out."
        }
        (Task::Count, _) | (_, Weight::Hard) if formula.has_rules() => {
            "The cut passes {}: an assignment survives if its row and its column together satisfy {}."
        }
        (Task::MaxSat, Weight::Soft(_)) if formula.has_rules() => {
            "The cut passes {}: an assignment pays its weight unless its row and its column together satisfy {}."
        }
        (Task::Count, _) if !formula.constrains_models(clause) => {
            "The cut passes {}: a count ignores soft clauses, so {} rules nothing out."
        }
        (Task::Count, _) | (_, Weight::Hard) => {
            "The cut passes {}: an assignment survives if it satisfies {} already, or if its column leaves that to the later variables."
        }
        (Task::MaxSat, Weight::Soft(_)) => {
            "The cut passes {}: an assignment pays its weight unless it satisfies {} already, or its column leaves that to the later variables."
        }
    };
    say!(template, clause, clause)
}

/// What a row or a column says of each rule that reaches across the cut, if it says anything.
fn allowances(family: &SetWindow, index: usize) -> Option<Sentence> {
    let own = family.allowances.as_ref()?.get(index.checked_sub(family.first)?)?;
    let mut each = family.get(index)?.iter().zip(own).map(|(&rule, own)| allowance(rule, own));
    (!own.is_empty()).then(|| Sentence::joined(&mut each, own.len(), ", ", " and "))
}

fn cell_meaning_of_rules(formula: &Formula, picture: &CutPicture) -> Sentence {
    let row = allowances(&picture.table.rows, picture.chosen.row);
    let row = row.map_or(Sentence::default(), |row| say!(" After each of them, {}.", row));
    let column = allowances(&picture.table.columns, picture.chosen.column);
    let column = column.map_or(Sentence::default(), |column| {
        say!(" Its column stands for later values after which {}.", column)
    });
    match picture.task {
        Task::Count => say!(
            "This cell counts the assignments of the earlier variables that give its row and satisfy every earlier {}.{}{}",
            if formula.is_weighted() { "hard rule" } else { "rule" },
            row,
            column
        ),
        Task::MaxSat => say!(
            "This cell is the least weight of earlier rules that are broken, among the assignments of the earlier variables that give its row.{}{}",
            row,
            column
        ),
    }
}

pub fn cell_meaning(formula: &Formula, picture: &CutPicture) -> Sentence {
    if formula.has_rules() {
        return cell_meaning_of_rules(formula, picture);
    }
    let row = picture.table.rows.get(picture.chosen.row).unwrap_or_default();
    let column = picture.table.columns.get(picture.chosen.column).unwrap_or_default();
    let later = if row.is_empty() {
        "no later clause".into()
    } else {
        say!("{} and no other later clause", Sentence::list(row))
    };
    let excused = |clauses: &[ClauseId]| {
        if clauses.is_empty() {
            Sentence::default()
        } else {
            say!(" but perhaps {}", Sentence::list(clauses))
        }
    };
    match picture.task {
        Task::Count => say!(
            "This cell counts the assignments of the earlier variables that satisfy {}, and every earlier {}{}.",
            later,
            if formula.is_weighted() { "hard clause" } else { "clause" },
            excused(column)
        ),
        Task::MaxSat => {
            let free = if column.is_empty() {
                Sentence::default()
            } else {
                say!(", not counting {},", Sentence::list(column))
            };
            say!(
                "This cell is the least weight of earlier clauses{} left false by an assignment of the earlier variables that satisfies {}.{}",
                free,
                later,
                if formula.is_weighted() { " A hard clause weighs ∞." } else { "" }
            )
        }
    }
}

pub fn cell_sources(analysis: &Analysis, picture: &CutPicture) -> Sentence {
    let Some(crossed) = last_crossed(analysis, picture) else {
        return Sentence::default();
    };
    let term = |source: &Predecessor| match crossed {
        Vertex::Var(var) => say!(
            "{} (with {} = {})",
            short_number(&source.value),
            var,
            usize::from(source.assigned)
        ),
        _ if source.penalty > 0 => {
            say!("{} + {} for {}", short_number(&source.value), source.penalty.to_string(), crossed)
        }
        _ => short_number(&source.value).into(),
    };
    let terms = Sentence::joined(
        &mut picture.sources.iter().map(term),
        picture.source_count,
        ", ",
        " and ",
    );
    let is_outlined = |source: &Predecessor| {
        picture.previous.as_ref().is_some_and(|before| before.value(source.cell).is_some())
    };
    let are_outlined =
        picture.sources.len() == picture.source_count && picture.sources.iter().all(is_outlined);
    let origin = if are_outlined { "the outlined cells" } else { "the table before" };
    match (picture.source_count, picture.task) {
        (0, _) if analysis.formula.has_rules() => {
            say!("No cell leads here without breaking a rule.")
        }
        (0, _) => say!("No cell leads here: neither side would satisfy {}.", crossed),
        (1, _) => say!("It comes from the one outlined cell: {}.", terms),
        (count, task) => say!(
            "It is the {} of {} from {}: {}.",
            if task == Task::Count { "sum" } else { "least" },
            counted(count, "term"),
            origin,
            terms
        ),
    }
}

//! What a figure's targets are called, and what handling them does.

use crate::app::state::{Action, Change, Gesture, ScreenChange, Step};
use crate::figure::{Drawing, Target};
use crate::formula::Weight;
use crate::gallery::Exercise;
use crate::gallery::exercise::Kind;
use crate::narration::{Sentence, percent, say, short_number, slot, waiting_clause};
use crate::order::{Vertex, move_clause};
use crate::solve::Weighing;
use crate::worker::Edit;

#[derive(Clone, Copy)]
pub enum Handling {
    Click(Target),
    /// The first is dropped on the second.
    Drag(Target, Target),
    Delete(Target),
}

pub fn action(
    drawing: &Drawing,
    exercise: Option<&Exercise>,
    handling: Handling,
) -> Option<Action> {
    use Handling::{Click, Delete, Drag};
    if let Some(exercise) = exercise {
        return Some(ScreenChange::Exercise(tried(drawing, exercise, handling)?).into());
    }
    Some(match (handling, drawing) {
        (Drag(Target::Handle(vertex), Target::Handle(onto)), _) => {
            Action::Work(Change::Edit(Edit::Move(vertex, onto.index())), Gesture::Drag)
        }
        (Drag(Target::Token(clause), Target::Slot(slot)), _) => {
            Action::Work(Change::Slide(clause, slot), Gesture::Drag)
        }
        (Click(Target::Slot(slot)), &Drawing::Hand { selected: Some(clause), .. }) => {
            Change::Slide(clause, slot).into()
        }
        (Click(Target::Entry(clause, var)), _) => Edit::Cycle(clause, var).into(),
        (Click(Target::Gap(clause, var)), _) => Change::Repair(clause, var).into(),
        (Click(Target::Vertex(Vertex::Clause(clause))), Drawing::Merge(_, frame))
            if frame.may_drop(clause) =>
        {
            ScreenChange::Drop(clause).into()
        }
        (Click(Target::Cell(cell)), _) => ScreenChange::Cell(cell).into(),
        (Click(Target::Cut(cut)), _) => Step::Seek(cut).into(),
        (Click(Target::Vertex(Vertex::Var(var))), Drawing::Shares { .. }) => {
            Change::Fix(var).into()
        }
        (Click(target), Drawing::Hand { .. } | Drawing::Matrix { .. }) => {
            ScreenChange::Pick(target.vertex()).into()
        }
        (Delete(Target::Handle(vertex)), Drawing::Matrix { .. }) => Edit::Remove(vertex).into(),
        _ => return None,
    })
}

fn tried(drawing: &Drawing, exercise: &Exercise, handling: Handling) -> Option<Exercise> {
    let var_count = drawing.formula()?.var_count();
    let place = |vertex: Vertex| vertex.index() + vertex.as_clause().map_or(0, |_| var_count);
    Some(
        exercise.answering(match (handling, drawing) {
            (Handling::Click(Target::Vertex(vertex)), _) if exercise.kind == Kind::Obstruction => {
                return Some(exercise.toggling(place(vertex) as u32));
            }
            (Handling::Click(Target::Vertex(vertex)), Drawing::Fitting(_, frame, _))
                if frame
                    .pool
                    .iter()
                    .flat_map(|pool| pool.waiting())
                    .any(|it| Some(it.0) == vertex.as_clause()) =>
            {
                return Some(exercise.toggling(place(vertex) as u32));
            }
            (Handling::Click(Target::Slot(slot)), Drawing::Placing { .. }) => vec![slot as u32],
            (
                Handling::Drag(Target::Token(clause), Target::Slot(slot)),
                Drawing::Placing { selected, .. },
            ) if clause == *selected => vec![slot as u32],
            (
                Handling::Drag(Target::Token(clause), Target::Slot(slot)),
                Drawing::Hand { hand, .. },
            ) => {
                let mut slots = hand.slots.clone();
                move_clause(&mut slots, clause, slot as u32);
                slots
            }
            (
                Handling::Drag(Target::Handle(vertex), Target::Handle(onto)),
                Drawing::Matrix { .. },
            ) => {
                let mut orders = exercise.answer.clone();
                let moved = orders.remove(place(vertex));
                orders.insert(place(onto), moved);
                orders
            }
            _ => return None,
        }),
    )
}

/// The target is one of the drawing's scene.
pub fn describe(drawing: &Drawing, target: Target) -> Option<String> {
    let formula = drawing.formula()?;
    if let (Some(Vertex::Clause(clause)), Drawing::Merge(analysis, frame)) =
        (target.vertex(), drawing)
        && let Some(sentence) = waiting_clause(analysis, frame, clause)
    {
        return Some(sentence.text(formula));
    }
    let sentence = match (target, drawing) {
        (Target::Entry(clause, var), _) => {
            match formula.clause(clause).iter().find(|literal| literal.var() == var) {
                Some(&literal) => say!("{} has {}", clause, literal),
                None => say!("{} does not have {}", clause, var),
            }
        }
        (Target::Gap(clause, var), _) => say!("Add the edge {}", (clause, var)),
        (Target::Slot(place), _) => say!("The position {}", slot(place)),
        (Target::Cell(cell), &Drawing::Table { ref picture, hides_value, .. }) => {
            let value = if hides_value && cell == picture.chosen {
                "?".into()
            } else {
                short_number(picture.table.value(cell)?)
            };
            say!("Row {}, column {}: {}", cell.row + 1, cell.column + 1, value)
        }
        (Target::Cut(cut), Drawing::Chart { values, .. }) => {
            say!("Cut {}: {} × {}", cut, values.0[cut].0 as usize, values.0[cut].1 as usize)
        }
        (Target::Vertex(Vertex::Var(var)), Drawing::Shares { survey: Some(survey), .. }) => {
            let weighed = if survey.weighing == Weighing::ByLiterals { ", by weight" } else { "" };
            say!(
                "{} is true in {} of the models{}",
                var,
                percent(survey.shares[var.index()]),
                weighed
            )
        }
        _ => match target.vertex()? {
            Vertex::Var(var) if formula.is_helper(var) => {
                say!("Helper {}: its value follows from your variables", var)
            }
            Vertex::Var(var) => say!("Variable {}", var),
            Vertex::Clause(clause) => {
                let weight = match formula.weight(clause) {
                    _ if !formula.is_weighted() => String::new(),
                    Weight::Hard => ", hard".into(),
                    Weight::Soft(weight) => format!(", weight {weight}"),
                };
                say!("{} = {}{}", clause, Sentence::clause(formula.clause(clause)), weight)
            }
        },
    };
    Some(sentence.text(formula))
}

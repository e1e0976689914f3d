//! What a figure's targets are called, and what handling them does.

use crate::app::state::{Action, BarChange, Change, Gesture, ScreenChange, Step};
use crate::figure::{Drawing, Target};
use crate::formula::Weight;
use crate::gallery::Exercise;
use crate::gallery::exercise::{Answer, Question, toggled};
use crate::link::View;
use crate::narration::{Sentence, counted, percent, say, short_number, slot, waiting_clause};
use crate::order::{Grip, Span, Vertex, move_clause};
use crate::solve::Weighing;
use crate::view::Attempt;
use crate::worker::Edit;

#[derive(Clone, Copy)]
pub enum Handling {
    Click(Target),
    /// The first is dropped on the second.
    Drag(Target, Target),
    Delete(Target),
    /// A bar that can be moved is put here.
    Stretch(Vertex, Span),
    /// A vertex that has no handle is pulled at.
    Pull,
}

/// The exercise that a figure belongs to, with the try so far.
#[derive(Clone, PartialEq)]
pub struct Tried {
    pub exercise: Exercise,
    pub attempt: Attempt,
}

impl Tried {
    pub fn answering(&self, answer: &Answer) -> ScreenChange {
        ScreenChange::Exercise(self.exercise.answering(self.attempt.puzzle.encode(answer)))
    }

    fn after(&self, handling: Handling) -> Option<Answer> {
        use Handling::{Click, Drag, Stretch};
        Some(match (handling, self.attempt.answer.clone(), &self.attempt.puzzle.question) {
            (Click(Target::Vertex(vertex)), Answer::Vertices(picked), _) => {
                Answer::Vertices(toggled(&picked, vertex))
            }
            (
                Click(Target::Vertex(Vertex::Clause(clause))),
                Answer::Clauses(picked),
                Question::Pool(frame),
            ) if frame.pool.iter().flat_map(|pool| pool.waiting()).any(|it| it.0 == clause) => {
                Answer::Clauses(toggled(&picked, clause))
            }
            (Stretch(vertex, span), Answer::Bars(mut sketch), _) if sketch.get(vertex)? != span => {
                sketch.set(vertex, Some(span));
                Answer::Bars(sketch)
            }
            (Click(Target::Slot(slot)), Answer::Slot(_), _) => Answer::Slot(Some(slot as u32)),
            (Drag(Target::Token(clause), Target::Slot(slot)), _, &Question::Place(asked))
                if clause == asked =>
            {
                Answer::Slot(Some(slot as u32))
            }
            (Drag(Target::Token(clause), Target::Slot(slot)), Answer::Slots(mut slots), _) => {
                move_clause(&mut slots, clause, slot as u32);
                Answer::Slots(slots)
            }
            (
                Drag(Target::Handle(moved), Target::Handle(onto)),
                Answer::Orders(mut vars, mut clauses),
                _,
            ) => {
                match moved {
                    Vertex::Var(_) => relocate(&mut vars, moved.index(), onto.index()),
                    Vertex::Clause(_) => relocate(&mut clauses, moved.index(), onto.index()),
                }
                Answer::Orders(vars, clauses)
            }
            _ => return None,
        })
    }
}

fn relocate<Item>(items: &mut Vec<Item>, from: usize, to: usize) {
    let item = items.remove(from);
    items.insert(to, item);
}

/// What changes the user's work names the written formula's vertices, and not the drawing's.
pub fn action(drawing: &Drawing, tried: Option<&Tried>, handling: Handling) -> Option<Action> {
    use Handling::{Click, Delete, Drag, Pull, Stretch};
    if let Some(tried) = tried {
        return Some(tried.answering(&tried.after(handling)?).into());
    }
    let written = |vertex| drawing.analysis()?.written(vertex);
    let written_edge = |edge| drawing.analysis()?.written_edge(edge);
    Some(match (handling, drawing) {
        (Stretch(vertex, span), _) => {
            Action::Work(Change::Bars(BarChange::Move(vertex, span)), Gesture::Drag)
        }
        (Pull, Drawing::Intervals(..) | Drawing::IntervalsAt(..)) => {
            Action::Work(Change::Bars(BarChange::TakeUp), Gesture::Drag)
        }
        (Click(Target::Bar(vertex, _)), Drawing::Bars(.., selected)) => {
            ScreenChange::Pick(Some(vertex).filter(|_| *selected != Some(vertex))).into()
        }
        (Delete(Target::Bar(vertex, _)), _) => BarChange::Remove(vertex).into(),
        (Click(Target::Vertex(vertex)), Drawing::Fitted(..)) => BarChange::Choose(vertex).into(),
        (Drag(Target::Handle(vertex), Target::Handle(onto)), _) => {
            Action::Work(Change::Edit(Edit::Move(vertex, onto.index())), Gesture::Drag)
        }
        (Drag(Target::Token(clause), Target::Slot(slot)), _) => {
            Action::Work(Change::Slide(clause, slot), Gesture::Drag)
        }
        (Click(Target::Slot(slot)), &Drawing::Hand { selected: Some(clause), .. }) => {
            Change::Slide(clause, slot).into()
        }
        (Click(Target::Entry(clause, var)), _) => {
            written_edge((clause, var)).map(|(clause, var)| Edit::Cycle(clause, var))?.into()
        }
        (Click(Target::Gap(clause, var)), _) => {
            written_edge((clause, var)).map(|(clause, var)| Change::Repair(clause, var))?.into()
        }
        (Click(Target::Vertex(Vertex::Clause(clause))), Drawing::Merge(_, frame))
            if frame.may_drop(clause) =>
        {
            ScreenChange::Drop(clause).into()
        }
        (Click(Target::Cell(cell)), _) => ScreenChange::Cell(cell).into(),
        (Click(Target::Cut(cut)), _) => Step::Seek(cut).into(),
        (Click(Target::Vertex(vertex)), Drawing::Shares { .. }) => {
            Change::Fix(written(vertex)?.as_var()?).into()
        }
        (Click(target), Drawing::Structure { .. }) => {
            ScreenChange::Place(View::Structure, written(target.vertex()?)?.as_clause()?).into()
        }
        (Click(target), Drawing::Hand { .. } | Drawing::Matrix { .. }) => {
            ScreenChange::Pick(target.vertex()).into()
        }
        (Delete(Target::Handle(vertex) | Target::Vertex(vertex)), Drawing::Matrix { .. }) => {
            Edit::Remove(written(vertex)?).into()
        }
        _ => return None,
    })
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
        (Target::Bar(vertex, grip @ (Grip::Start | Grip::End)), Drawing::Bars(_, sketch, _)) => {
            let Span(start, end) = sketch.get(vertex)?;
            let (side, cell) = if grip == Grip::Start { ("left", start) } else { ("right", end) };
            say!("The {} end of {}, in cell {}", side, vertex, cell as usize + 1)
        }
        (Target::Gap(clause, var), _) => say!("Add the edge {}", (clause, var)),
        (Target::Place(clause), Drawing::Structure { analysis, .. }) => say!(
            "{} = {}, with {}",
            clause,
            Sentence::clause(formula.clause(clause)),
            counted(analysis.added[clause.index()], "added edge")
        ),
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
        (
            Target::Vertex(Vertex::Var(var)),
            Drawing::Shares { analysis, distribution: Some(distribution), .. },
        ) => {
            let weighed =
                if distribution.weighing == Weighing::ByLiterals { ", by weight" } else { "" };
            say!(
                "{} is true in {} of the models{}",
                var,
                percent(distribution.shares[analysis.written(Vertex::Var(var))?.index()]),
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

//! The incidence matrix, in which the formula is edited and reordered.

use std::convert::Infallible;

use crate::document::{Change, Edit};
use crate::figure::{Drawing, MatrixFigure, Target};
use crate::view::definition::{Basis, Command, Handling, NoFigure, View, reordering};
use crate::view::subject::Subject;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Matrix;

impl View for Matrix {
    type Message = Infallible;

    fn basis(&self) -> Basis {
        Basis::Repaired
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        let analysis = subject.shown.clone();
        let selected = subject.selected_on_screen();
        Ok(MatrixFigure { analysis, selected, obstruction: None }.into())
    }

    fn interpret(
        &self,
        subject: Subject,
        drawing: &Drawing,
        handling: Handling,
    ) -> Option<Command<Infallible>> {
        let analysis = drawing.analysis()?;
        let edit = match handling {
            Handling::Click(Target::Entry(clause, var)) => {
                let (clause, var) = analysis.written_edge((clause, var))?;
                Edit::Cycle(clause, var)
            }
            Handling::Delete(Target::Handle(vertex) | Target::Vertex(vertex)) => {
                Edit::Remove(analysis.written(vertex)?)
            }
            Handling::Click(target) => {
                return Some(Command::Select(target.vertex().and_then(|it| analysis.written(it))));
            }
            _ => return reordering(subject, handling),
        };
        Some(Command::Change(Change::Edit(edit)))
    }
}

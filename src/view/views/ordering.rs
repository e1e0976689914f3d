//! One formula as bars, as right ends, as an ordering with its two conditions, and as a matrix.

use std::convert::Infallible;

use crate::document::Focus;
use crate::figure::{Drawing, OrderingFigure, OrderingStage};
use crate::order::{Analysis, Vertex};
use crate::view::definition::{Basis, Command, Handling, NoFigure, View};
use crate::view::steps::{Position, Step};
use crate::view::subject::Subject;

/// The figure has a place for every vertex on one line, and no zoom.
const MOST_VERTICES: usize = 24;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Ordering {
    /// An index into the stages.
    pub stage: usize,
}

/// The vertices of the other side whose right ends lie on a vertex's bar, in their order.
pub(crate) fn covered(analysis: &Analysis, vertex: Vertex) -> Vec<Vertex> {
    let bar = analysis.bar_of(vertex);
    let on_bar = (bar.start..bar.end).filter_map(|place| analysis.vertex_at(place as usize));
    on_bar.filter(|other| other.as_var().is_some() != vertex.as_var().is_some()).collect()
}

impl Ordering {
    pub fn stage(self) -> OrderingStage {
        OrderingStage::ALL[self.stage.min(OrderingStage::ALL.len() - 1)]
    }

    /// The vertex whose bar shows the condition: the selected one, or else the one that covers the most.
    fn example(self, subject: Subject) -> Option<Vertex> {
        let is_about_vars = match self.stage() {
            OrderingStage::FirstCondition => false,
            OrderingStage::SecondCondition => true,
            _ => return None,
        };
        let is_of_side = |vertex: &Vertex| vertex.as_var().is_some() == is_about_vars;
        let side = subject.shown.graph.vertices().filter(is_of_side);
        let longest = || side.min_by_key(|&it| std::cmp::Reverse(covered(subject.shown, it).len()));
        subject.selected_on_screen().filter(is_of_side).or_else(longest)
    }
}

impl View for Ordering {
    type Message = Infallible;

    fn basis(&self) -> Basis {
        Basis::Repaired
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        if !(1..=MOST_VERTICES).contains(&subject.shown.vertex_count()) {
            let reason = format!("this figure takes 1 to {MOST_VERTICES} variables and clauses");
            return Err(NoFigure::Because("This figure needs a small formula", reason));
        }
        let example = self.example(subject).map(|it| (it, covered(subject.shown, it)));
        Ok(OrderingFigure { analysis: subject.shown.clone(), stage: self.stage(), example }.into())
    }

    fn interpret(
        &self,
        subject: Subject,
        _: &Drawing,
        handling: Handling,
    ) -> Option<Command<Infallible>> {
        let Handling::Click(target) = handling else { return None };
        let vertex = target.vertex()?;
        let is_of_side = self.example(subject)?.as_var().is_some() == vertex.as_var().is_some();
        is_of_side.then(|| Command::Select(subject.shown.written(vertex)))
    }

    fn position(&self, _: Subject) -> Option<Position> {
        Position::within(self.stage, OrderingStage::ALL.len())
    }

    fn step(&mut self, _: Subject, _: &mut Focus, _: Step, place: usize) {
        self.stage = place;
    }

    fn rewind(&mut self) {
        self.stage = 0;
    }
}

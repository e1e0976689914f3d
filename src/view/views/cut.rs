//! The clauses across one cut, and the few buckets into which they sort all assignments.
//!
//! Its steps are the assignments, counted up in binary.

use crate::document::{Change, Focus};
use crate::figure::{CrossingFigure, Drawing, Shared, Target};
use crate::formula::{ClauseId, Var};
use crate::gallery::crossing::{Crossing, MOST_CLAUSES, MOST_VARS, Side, richest_cut};
use crate::order::Vertex;
use crate::view::definition::{Basis, Command, Handling, NoFigure, View};
use crate::view::steps::{Position, Step};
use crate::view::subject::Subject;

/// The page finds what crosses a cut between two frames, with a pass over the graph.
const LARGEST_GRAPH: usize = 20_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cut {
    /// The number of vertices before the cut, unless the view is to choose.
    pub place: Option<usize>,
    pub side: Side,
    /// The values of the figure's variables as binary digits, the last variable's the lowest.
    pub assignment: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    Move(usize),
    Side(Side),
    Assign(usize),
    /// Leaves a literal of the written formula out of the figure, or puts it back.
    Punch(ClauseId, Var),
}

impl Cut {
    /// The number of vertices before the cut on show.
    pub fn place(self, subject: Subject) -> usize {
        let shown = subject.shown;
        match self.place {
            Some(place) => place.min(shown.vertex_count()),
            None if shown.graph.size() > LARGEST_GRAPH => 0,
            None => *subject.memo.get((shown.clone(), self.side), || richest_cut(shown, self.side)),
        }
    }

    /// What crosses the cut, unless that is too much to draw.
    pub fn crossing(self, subject: Subject) -> Option<Shared<Crossing>> {
        let shown = subject.shown;
        if shown.graph.size() > LARGEST_GRAPH {
            return None;
        }
        let holes =
            Vec::from_iter(subject.focus.holes.iter().filter_map(|&it| shown.shown_edge(it)));
        let place = self.place(subject);
        let make = || Crossing::new(shown, place, self.side, &holes).map(Shared::new);
        Option::clone(&subject.memo.get((shown.clone(), place, self.side, holes.clone()), make))
    }
}

impl View for Cut {
    type Message = Message;

    fn basis(&self) -> Basis {
        Basis::Orders
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        subject.require_clauses()?;
        let Some(crossing) = self.crossing(subject) else {
            let reason = format!(
                "this figure takes a small formula, with up to {MOST_CLAUSES} clauses on {MOST_VARS} variables across the cut"
            );
            return Err(NoFigure::Because("Too much crosses this cut", reason));
        };
        let assignment = self.assignment.min(crossing.assignment_count() - 1);
        Ok(CrossingFigure { analysis: subject.shown.clone(), crossing, assignment }.into())
    }

    fn interpret(
        &self,
        subject: Subject,
        drawing: &Drawing,
        handling: Handling,
    ) -> Option<Command<Message>> {
        let CrossingFigure { crossing, assignment, .. } = drawing.get()?;
        let Handling::Click(target) = handling else { return None };
        Some(Command::Send(match target {
            Target::Vertex(Vertex::Var(var)) => {
                Message::Assign(assignment ^ crossing.digit_of(var)?)
            }
            Target::Case(bucket) => Message::Assign(crossing.buckets.get(bucket)?.assignments[0]),
            Target::Entry(clause, var) => {
                let (clause, var) = subject.shown.written_edge((clause, var))?;
                Message::Punch(clause, var)
            }
            _ => return None,
        }))
    }

    fn update(&mut self, _: Subject, focus: &mut Focus, message: Message) -> Option<Change> {
        match message {
            Message::Move(place) => *self = Self { place: Some(place), assignment: 0, ..*self },
            Message::Side(side) => *self = Self { side, ..Self::default() },
            Message::Assign(assignment) => self.assignment = assignment,
            Message::Punch(clause, var) => focus.toggle_hole(clause, var),
        }
        if matches!(message, Message::Move(_) | Message::Side(_)) {
            focus.holes.clear();
        }
        None
    }

    fn position(&self, subject: Subject) -> Option<Position> {
        Position::within(self.assignment, self.crossing(subject)?.assignment_count())
    }

    fn step(&mut self, _: Subject, _: &mut Focus, _: Step, place: usize) {
        self.assignment = place;
    }

    fn rewind(&mut self) {
        self.assignment = 0;
    }
}

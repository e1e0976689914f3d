//! What a view has to say about itself.

use thiserror::Error;

use super::steps::{Position, Step};
use super::subject::{NeedsClauses, Subject};
use crate::budget::OverBudget;
use crate::document::{Change, Edit, Focus};
use crate::figure::{Drawing, Shared, Target};
use crate::formula::ClauseId;
use crate::job::{Job, Request, Runner};
use crate::order::{Span, Vertex};

/// What a view is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Basis {
    /// The view has a subject of its own.
    Nothing,
    /// The view reads the text, but stands without the editor and the answers.
    Text,
    /// The view shows the formula in the orders of its text.
    Written,
    /// The view shows the formula in the orders that are chosen.
    Orders,
    /// The same, with the edges that the user has added.
    Repaired,
    /// The view shows the formula in the orders that are chosen, always with the tidy merge.
    TidyOrders,
}

impl Basis {
    /// Whether the view changes with the text.
    pub fn reads_text(self) -> bool {
        self >= Self::Text
    }

    /// Whether the view is about the formula in the editor.
    pub fn shows_formula(self) -> bool {
        self >= Self::Written
    }

    /// Whether the view shows the formula in the orders that are chosen.
    pub fn follows_orders(self) -> bool {
        self >= Self::Orders
    }
}

/// Why a view has no figure to show.
#[derive(Clone, Debug, Error, PartialEq)]
pub(crate) enum NoFigure {
    #[error("this view has no figure")]
    InThisView,
    #[error("what the figure needs has not been found yet")]
    Pending,
    #[error("the work on the figure was stopped")]
    Stopped,
    /// A few words to show in the figure's place, and the whole reason.
    #[error("{1}")]
    Because(&'static str, String),
    #[error("the figure is {0}")]
    OverBudget(#[from] OverBudget),
}

impl From<NeedsClauses> for NoFigure {
    fn from(_: NeedsClauses) -> Self {
        let reason = "this figure is about clauses, and so needs the rules' CNF";
        Self::Because("Choose CNF below the editor to see this", reason.into())
    }
}

/// What the user does to a part of a figure. Its vertices are those of the figure.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Handling {
    Click(Target),
    /// The first target is dropped on the second.
    Drag(Target, Target),
    Delete(Target),
    /// A bar that can be moved is put here.
    Stretch(Vertex, Span),
    /// A vertex that has no handle is pulled at.
    Pull,
}

/// What a handling means. Its vertices are those of the formula as it is written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Command<Message> {
    Change(Change),
    Select(Option<Vertex>),
    Step(Step),
    /// Says why the handling does nothing.
    Tell(&'static str),
    Send(Message),
}

impl<Message> Command<Message> {
    /// The same command, with its message wrapped.
    pub(super) fn map<Wrapped>(self, wrap: fn(Message) -> Wrapped) -> Command<Wrapped> {
        match self {
            Self::Change(change) => Command::Change(change),
            Self::Select(vertex) => Command::Select(vertex),
            Self::Step(step) => Command::Step(step),
            Self::Tell(text) => Command::Tell(text),
            Self::Send(message) => Command::Send(wrap(message)),
        }
    }
}

/// A view, as its own state. A view is never told whether it is on show, so any number can be alive.
pub(crate) trait View: Clone + Default + PartialEq {
    /// What the view's own controls can ask for.
    type Message;

    /// The runners of the jobs that this view defines.
    const RUNNERS: &'static [Runner] = &[];

    fn basis(&self) -> Basis {
        Basis::Orders
    }

    /// The jobs whose outputs the view waits for, that of its figure first.
    fn jobs(&self, _subject: Subject) -> Vec<Request> {
        Vec::new()
    }

    /// Whether the view tells the least k over all orders, which takes a search.
    fn tells_least_k(&self) -> bool {
        false
    }

    /// The view's main figure.
    fn drawing(&self, _subject: Subject) -> Result<Drawing, NoFigure> {
        Err(NoFigure::InThisView)
    }

    /// What it means to handle `drawing`, which is one of the view's figures.
    fn interpret(
        &self,
        _subject: Subject,
        _drawing: &Drawing,
        _handling: Handling,
    ) -> Option<Command<Self::Message>> {
        None
    }

    /// Takes in a message, which may ask for a change of the document.
    fn update(
        &mut self,
        _subject: Subject,
        _focus: &mut Focus,
        _message: Self::Message,
    ) -> Option<Change> {
        None
    }

    /// Where the view stands in its steps, or `None` if it has none.
    fn position(&self, _subject: Subject) -> Option<Position> {
        None
    }

    /// Takes a step, which on the scrubber leads to `place`.
    fn step(&mut self, _subject: Subject, _focus: &mut Focus, _step: Step, _place: usize) {}

    /// Goes back to the first step.
    fn rewind(&mut self) {}

    /// Goes to the step that is about this clause of the formula on screen, which has been selected.
    fn go_to(&mut self, _subject: Subject, _clause: ClauseId) {}

    /// Finishes what had to wait for a job's output.
    fn catch_up(&mut self, _subject: Subject, _focus: &mut Focus) {}
}

/// The edit that dragging one name onto another asks for. Only the orders as written have handles, so
/// their places are the text's.
pub(super) fn reordering<Message>(
    subject: Subject,
    handling: Handling,
) -> Option<Command<Message>> {
    match handling {
        Handling::Drag(Target::Handle(vertex), Target::Handle(onto)) => {
            Some(Command::Change(Change::Edit(Edit::Move(vertex, onto.index()))))
        }
        Handling::Pull if subject.shown.origin.is_some() => Some(Command::Tell(
            "Names can be dragged only in your own orders. The menu beside the orders writes these into the text.",
        )),
        _ => None,
    }
}

/// A job's output, or why a figure that needs it is missing.
pub(super) fn required<J: Job>(
    subject: Subject,
    job: &J,
    output: Option<Shared<J::Output>>,
) -> Result<Shared<J::Output>, NoFigure> {
    let has_ended = subject.results.ending(job).is_some();
    output.ok_or(if has_ended { NoFigure::Stopped } else { NoFigure::Pending })
}

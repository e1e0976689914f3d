//! Everything that can happen to the page.

use std::rc::Rc;

use crate::document::{Change, Document, Edit, OrderChoice, Parsed};
use crate::figure::{Camera, Shared};
use crate::gallery::{self, Recipe};
use crate::job::{Ending, Export, Request};
use crate::order::{Analysis, Vertex};
use crate::solve::Task;
use crate::view::{Command, Message, Step, ViewId};
use crate::work::{Course, Homework, Slide, Snapshot};
use crate::worker::OpenFile;

#[derive(Clone, Debug)]
#[cfg_attr(
    test,
    derive(strum::EnumDiscriminants),
    strum_discriminants(name(ActionKind), derive(strum::EnumIter))
)]
pub enum Action {
    /// Opens other work. The work that was open keeps its draft, and stays within reach of undo.
    Open(Box<Snapshot>, Provenance),
    /// Goes back or forward to an earlier visit of this work, and takes from it only where one looked.
    Return(Box<Snapshot>),
    Example(Example),
    OpenFile(OpenFile),
    Generate(Recipe),
    /// The whole text was selected and typed or pasted over, which starts another document.
    Replace {
        text: Rc<str>,
        is_pasted: bool,
        gesture: Gesture,
    },
    Change(Change, Gesture),
    /// Lets the text be replaced by its CNF, for the edit that the open dialog asks about.
    AllowRewrite,
    /// Accepts the reading of a table that its preview shows.
    ConfirmImport,
    Undo,
    Redo,
    /// Ends the drag or the run of typing that one undo takes back.
    EndGesture,

    Show(ViewId),
    /// Opens a view at the place of a clause of the written formula.
    GoTo(ViewId, Vertex),
    /// Hands a message to its view.
    Send(Message, Gesture),
    /// Selects a vertex of the written formula.
    Select(Option<Vertex>),
    Orders(OrderChoice),
    /// Opens the table view on the solver's own sweep for this answer.
    FollowSolver(Task),
    Tidy(bool),
    Camera(Option<Camera>),
    HideAnswers(bool),
    Present(bool),
    Step(Step),
    Play(bool),
    /// Takes the next step for the player.
    Tick,
    Speed(usize),

    Slide(SlideStep),
    /// Answers the open dialog's question: whether the slide keeps its changes before it is left.
    MoveOn {
        keeps: bool,
    },
    Course(CourseChange, Gesture),
    /// Checks the try at the exercise on screen.
    Check,
    ShowSolution,
    StudentName(String),
    /// Checks the answer that was left unchecked at this slide.
    CheckSlide(usize),
    /// Leaves the tries in their draft, and starts a record with none.
    NewRecord,
    /// The record has grown by what another tab has stored.
    MergeRecord(Homework),
    /// The course that was opened has taken the place of this earlier version among the drafts.
    Supersedes(Rc<Course>),
    PasteLinks(Rc<str>),

    Export(Export),
    SaveCourse,
    Job(Request, JobEvent),
    Cancel,
    /// Starts the jobs again that were cancelled or have failed.
    RunAgain,
    /// Starts a stopped search for orders again.
    SearchAgain,

    Notify(Option<Notice>),
    Dialog(Option<Dialog>),
    /// Widens the editor, or on a phone lifts it over the page.
    EnlargeEditor(bool),
    /// Turns the presented page black.
    Blank(bool),
}

/// Where opened work comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    /// The address has changed, so the browser has its history entry already.
    Address,
    /// The same for a link to a course, whose student's earlier tries have been put back.
    ResumedAddress,
    /// The work is the user's own file or draft, and is to be stored.
    Own,
}

/// A formula that can be had again, and so needs no draft until it is changed.
#[derive(Clone, Debug)]
pub struct Example {
    pub document: Box<Document>,
    pub start: Start,
}

/// The view that an example opens in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    /// The view on show stays, unless another suits the formula better.
    Suited,
    View(ViewId),
    /// Obstructions opens on the question about all orders.
    AnyOrder,
    /// Intervals opens with the bars to be fitted.
    Fit,
}

impl Example {
    /// An example that is only a text.
    pub fn of_text(text: &str, start: Start) -> Self {
        Self { document: Box::new(Document::of_text(text)), start }
    }
}

impl From<&gallery::Example> for Example {
    fn from(example: &gallery::Example) -> Self {
        let start = if example.is_about_all_orders() { Start::AnyOrder } else { Start::Suited };
        Self::of_text(example.text(), start)
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(
    test,
    derive(strum::EnumDiscriminants),
    strum_discriminants(name(CourseChangeKind), derive(strum::EnumIter))
)]
pub enum CourseChange {
    /// Adds the screen as a slide.
    AddScreen,
    /// Gives the slide on show the screen.
    KeepScreen,
    Replace(usize, Box<Slide>),
    Swap(usize, usize),
    Duplicate(usize),
    Delete(usize),
    Retitle(String),
    Author(String),
    Preface(String),
    ShowSolutions(bool),
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumIter))]
pub enum SlideStep {
    Open(usize),
    /// These two are the keys of a remote.
    Forward,
    Backward,
    Reset,
    Leave,
}

/// Changes that follow each other within one gesture are undone together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Single,
    Drag,
    /// A key at this time in milliseconds. A pause starts a new gesture.
    Typing(f64),
}

/// News of a running job.
#[derive(Clone, Debug)]
pub enum JobEvent {
    /// An encoded output.
    Output(Vec<u8>),
    Ended(Ending),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    /// Whether the notice is an error, which stays until it is dismissed.
    pub is_error: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Syntax,
    /// Shows how a table is read, and lets the user choose. No answer is shown while it is open.
    Import,
    Slide(usize),
    HandIn,
    /// Asks what becomes of the changes to a slide before this action leaves it.
    Unsaved(Shared<Action>),
    /// Asks before a text that is no CNF is replaced by one for this edit.
    Rewrite(Edit),
    Share,
    /// The link as a QR code that fills the screen.
    Code,
    Drafts,
    Keys,
    /// A whole assignment, with the formula that it is for.
    Assignment {
        title: &'static str,
        parsed: Shared<Parsed>,
        /// The formula with its hidden variables, if the assignment is a model that was drawn.
        projected: Option<Shared<Analysis>>,
        values: Shared<Vec<bool>>,
    },
    /// An exact number, in full.
    Number {
        title: &'static str,
        digits: Rc<str>,
    },
}

impl Action {
    /// Shows a notice for a while.
    pub fn tell(text: impl Into<String>) -> Self {
        Self::Notify(Some(Notice { text: text.into(), is_error: false }))
    }

    /// Shows a notice until it is dismissed.
    pub fn warn(text: impl Into<String>) -> Self {
        Self::Notify(Some(Notice { text: text.into(), is_error: true }))
    }

    /// Hands a message to its view.
    pub fn send(message: impl Into<Message>) -> Self {
        Self::Send(message.into(), Gesture::Single)
    }

    /// What a view has made of a handling of its figure.
    pub fn of_command(command: Command<Message>, gesture: Gesture) -> Self {
        match command {
            Command::Change(change) => Self::Change(change, gesture),
            Command::Select(vertex) => Self::Select(vertex),
            Command::Step(step) => Self::Step(step),
            Command::Tell(text) => Self::tell(text),
            Command::Send(message) => Self::Send(message, gesture),
        }
    }
}

impl From<Example> for Action {
    fn from(example: Example) -> Self {
        Self::Example(example)
    }
}

impl From<SlideStep> for Action {
    fn from(step: SlideStep) -> Self {
        Self::Slide(step)
    }
}

impl From<CourseChange> for Action {
    fn from(change: CourseChange) -> Self {
        Self::Course(change, Gesture::Single)
    }
}

impl From<ViewId> for Action {
    fn from(view: ViewId) -> Self {
        Self::Show(view)
    }
}

impl From<Step> for Action {
    fn from(step: Step) -> Self {
        Self::Step(step)
    }
}

impl From<Change> for Action {
    fn from(change: Change) -> Self {
        Self::Change(change, Gesture::Single)
    }
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Change::Edit(edit).into()
    }
}

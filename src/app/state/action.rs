//! Everything that can happen to the page.

use std::rc::Rc;

use super::looks::Search;
use super::replies::Replies;
use crate::figure::Shared;
use crate::formula::{ClauseId, Var};
use crate::gallery::atlas::Exhibit;
use crate::gallery::partition::Construction;
use crate::gallery::{Exercise, Recipe};
use crate::input::{Dialect, Doubt, Fix, GraphForm, VarOrder};
use crate::link::{Camera, Course, Csp, OrderChoice, Parsed, Play, Proof, Slide, Snapshot, View};
use crate::order::{Schedule, Span, Vertex};
use crate::solve::{Cell, Task};
use crate::worker::{Edit, Request};

#[derive(Clone, Debug)]
pub enum Action {
    /// Another piece of work takes the place of this one, which stays within reach of undo.
    Load(Box<Snapshot>, Origin),
    Example(&'static str),
    /// Opens a graph of the atlas, to be fitted.
    Exhibit(&'static Exhibit),
    /// Opens the example that has one of the paper's two patterns, at that pattern.
    Pattern(&'static str),
    Slide(SlideStep),
    /// Leaves a slide that has unsaved changes, with or without them.
    MoveOn {
        step: SlideStep,
        keeps: bool,
    },
    Course(CourseChange, Gesture),
    /// The try at the exercise on screen.
    Check,
    ShowSolution,
    StudentName(String),
    /// Checks the answer that was left unchecked at this slide.
    CheckSlide(usize),
    /// Leaves the tries in their draft, and starts a record with none.
    NewRecord,
    /// The student's earlier tries have come back with the link that was opened.
    Resumed,
    /// The course that was opened takes the place of this earlier version in the drafts.
    Supersedes(Rc<Course>),
    PasteLinks(Rc<str>),
    Work(Change, Gesture),
    Undo,
    Redo,
    /// Ends the drag or the run of typing that one undo takes back.
    EndGesture,
    Screen(ScreenChange),
    Step(Step),
    Play(bool),
    Speed(usize),
    /// Hands a file, a recipe or an export to a worker, in place of any such job under way.
    TextJob(Shared<Request>),
    /// The worker has finished that job with these replies.
    TextJobDone(Shared<Request>, Result<Shared<Replies>, String>),
    /// A worker's replies so far about orders or a sweep, with how its job ended if it has.
    Heard(Shared<Request>, Shared<Replies>, Option<Search>),
    /// The user lets the text be replaced by its CNF for this edit.
    Rewrite(Edit),
    /// Reads the text again, after its reading was stopped.
    Reread,
    Notify(Option<Notice>),
    Dialog(Option<Dialog>),
    /// Widens the editor, or on a phone lifts it over the page.
    EnlargeEditor(bool),
    /// Turns the presented page black.
    Blank(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The address changed, so the browser has its history entry already.
    Address,
    /// Something that can be had again, such as an example.
    Offered,
    /// The user's own file or draft, which is to be stored.
    Own,
}

/// A change that undo takes back. Its vertices are those of the written formula, but for `Slide`.
#[derive(Clone, Debug)]
pub enum Change {
    Text(Rc<str>),
    /// The text, mended as one of its warnings or its error offers.
    Fixed(Fix),
    Dialect(Dialect),
    Reading(Doubt, bool),
    /// `None` for a formula.
    Graph(Option<GraphForm>),
    SwapSides,
    Bars(BarChange),
    VarOrder(VarOrder),
    Edit(Edit),
    Repair(ClauseId, Var),
    ClearRepairs,
    Slide(ClauseId, usize),
    /// Empty to start the merge by hand again.
    Slots(Vec<u32>),
    /// From free to true to false and back.
    Fix(Var),
    FreeAll,
    /// From shown to hidden or back.
    Flip(Vec<Var>),
    /// For 3-Partition, with the number of groups.
    Numbers(String, Option<usize>),
}

#[derive(Clone, Copy, Debug)]
pub enum BarChange {
    /// Starts fitting from the intervals on screen.
    TakeUp,
    Move(Vertex, Span),
    /// The vertex is the one after the last of its side.
    Add(Vertex),
    /// From the formula when drawing. Fitting only leaves it out, or puts it back, and shows the best
    /// bars that there are then.
    Remove(Vertex),
    /// A vertex of the graph beside the bars: fitting removes it, and drawing picks it.
    Choose(Vertex),
    Apart,
    Best,
}

impl From<BarChange> for Action {
    fn from(change: BarChange) -> Self {
        Change::Bars(change).into()
    }
}

#[derive(Clone, Debug)]
pub enum CourseChange {
    AddScreen,
    /// In place of that of the slide on show.
    KeepScreen,
    Replace(usize, Box<Slide>),
    Swap(usize, usize),
    Duplicate(usize),
    Delete(usize),
    Retitle(String),
    Author(String),
    Preface(String),
    ShowSolutions(bool),
    CopyTour,
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SlideStep {
    /// Of the course on show.
    Open(usize),
    /// Of the tour.
    Lesson(usize),
    /// What a remote's two keys do.
    Forward,
    Backward,
    Reset,
    Leave,
    /// Starts presenting the slide as the course has it.
    Present,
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

/// Changes that follow each other within one gesture are undone together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Single,
    Drag,
    /// With the time in milliseconds; a pause starts a new gesture.
    Typing(f64),
}

/// A change of where the user is looking.
#[derive(Clone, Debug)]
pub enum ScreenChange {
    View(View),
    Schedule(Schedule),
    /// Shows the merge from its start, with the clauses in a pool or in their order.
    Pool(bool),
    /// Takes the next step of the pool with this clause, if it fits.
    Drop(ClauseId),
    Proof(Proof),
    Task(Task),
    Cell(Cell),
    Pick(Option<Vertex>),
    Sample(u32),
    Tidy(bool),
    Play(Option<Play>),
    AnyOrder(bool),
    Orders(OrderChoice),
    /// Starts a stopped search for orders again, and leaves those on screen.
    SearchAgain,
    /// Opens the table view on the solver's own sweep for this answer.
    FollowSolver(Task),
    /// Opens a view at the place of this clause of the written formula.
    Place(View, ClauseId),
    /// Sets a vertex of the written formula aside in the structure view, or takes it back.
    SetAside(Vertex),
    Unweighted(bool),
    Construction(Construction),
    Csp(Csp),
    Recipe(Recipe),
    Exercise(Exercise),
    Camera(Option<Camera>),
    Present(bool),
    HideAnswers(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Next,
    Back,
    /// `Next`, as taken by the player.
    Tick,
    NextClause,
    NextBudget,
    First,
    Last,
    /// To this place on the scrubber.
    Seek(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    /// An error stays until it is dismissed.
    pub is_error: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Syntax,
    Slide(usize),
    HandIn,
    /// Asks what becomes of the changes to a slide before this step leaves it.
    Unsaved(SlideStep),
    /// Asks before a text that is no CNF is replaced by one.
    Rewrite(Edit),
    Share,
    Drafts,
    Keys,
    /// The best assignment, with the formula that it is for.
    Assignment {
        title: &'static str,
        parsed: Shared<Parsed>,
        values: Shared<Vec<bool>>,
    },
    /// A model that was drawn, with its formula.
    Model(Shared<Parsed>, Shared<Vec<bool>>),
    /// An exact number, in full.
    Number {
        title: &'static str,
        digits: Rc<str>,
    },
}

impl Action {
    pub fn tell(text: impl Into<String>) -> Self {
        Self::Notify(Some(Notice { text: text.into(), is_error: false }))
    }

    pub fn warn(text: impl Into<String>) -> Self {
        Self::Notify(Some(Notice { text: text.into(), is_error: true }))
    }
}

impl From<ScreenChange> for Action {
    fn from(change: ScreenChange) -> Self {
        Self::Screen(change)
    }
}

impl From<Step> for Action {
    fn from(step: Step) -> Self {
        Self::Step(step)
    }
}

impl From<Change> for Action {
    fn from(change: Change) -> Self {
        Self::Work(change, Gesture::Single)
    }
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Change::Edit(edit).into()
    }
}

//! The state, and what can be read off it.

use std::collections::VecDeque;
use std::rc::Rc;

use super::action::{Dialog, Notice};
use super::departures::Departures;
use super::history::{Checkpoint, History, Identity};
use crate::document::{Annotations, Change, Document, Parsed};
use crate::figure::Shared;
use crate::gallery::EXAMPLES;
use crate::job::Request;
use crate::view::{Screen, Subject, ViewId, Workspace};
use crate::work::{Course, Guide, Homework, Mode, Snapshot};

/// The player's speeds in milliseconds a step, with their names.
pub const SPEEDS: [(u32, &str); 5] =
    [(2400, "½×"), (1200, "1×"), (600, "2×"), (300, "4×"), (60, "20×")];

/// So many rows and columns of a matrix can be read on a small laptop.
const LARGEST_MATRIX: usize = 40;

/// What the state asks of the world outside it.
#[derive(Clone)]
pub enum Effect {
    Download {
        name: String,
        text: String,
    },
    /// A formula that has left its course's draft is to get one of its own, as this line of work.
    Keep {
        line: u32,
        snapshot: Box<Snapshot>,
    },
}

/// How a text came to be read, which decides how freely the page chooses its view and its orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrival {
    /// The user has said that it is a graph.
    ReadAsGraph,
    /// It is one of the gallery's, or was generated.
    Example,
    /// It came from a file, or was pasted in the place of another.
    Opened,
}

/// A job that the user has asked for once, and not through what is on screen.
#[derive(Clone, Debug)]
pub(super) struct Errand {
    pub request: Request,
    /// The name of the file to save the output as, unless the job opens something.
    pub download: Option<String>,
}

/// Edits of a formula so large that a worker makes each, and its text must then be read again.
#[derive(Clone, Default)]
pub(super) struct EditQueue {
    pub waiting: VecDeque<Change>,
    /// Whether the text that is being read has the vertices of the pictures, so that a click on them
    /// still means the same.
    pub has_same_vertices: bool,
}

#[derive(Clone)]
pub struct State {
    pub workspace: Workspace,
    pub course: Option<Rc<Course>>,
    pub homework: Homework,
    pub guide: Guide,
    pub mode: Mode,
    pub identity: Identity,
    pub history: History,
    pub(super) departures: Departures,
    /// The number of the browser's history entry, which grows whenever Back should be able to return.
    pub visit: u32,
    /// The last number that a line or a document was given.
    pub(super) last_number: u32,
    /// How the text that is being read has come, if that may choose its view and its orders.
    pub(super) arrival: Option<Arrival>,
    /// The document as it was when the preview of its import opened.
    pub(super) before_import: Option<Rc<Document>>,
    pub(super) edits: EditQueue,
    /// The fixed and hidden variables of the last good text, with its reading, while this one has an error.
    pub(super) stranded: Option<(Shared<Parsed>, Annotations)>,
    /// Whether a drag rewrites the text in every frame, and needs those frames for itself.
    pub(super) is_rewriting_by_drag: bool,
    pub(super) errands: Vec<Errand>,
    pub(super) effects: Vec<Effect>,
    pub is_playing: bool,
    /// An index into [`SPEEDS`].
    pub speed: usize,
    pub notice: Option<Notice>,
    pub dialog: Option<Dialog>,
    pub is_editor_enlarged: bool,
    pub is_blank: bool,
    /// The text with the students' links.
    pub pasted_links: Rc<str>,
}

impl State {
    /// What a visitor with no link and no draft sees.
    pub fn first_visit() -> Snapshot {
        Snapshot::of_text(EXAMPLES[0].text())
    }

    /// A page with no formula, on which nothing has been opened yet.
    pub fn blank() -> Self {
        Self {
            workspace: Workspace::new(Default::default()),
            course: None,
            homework: Homework::default(),
            guide: Guide::None,
            mode: Mode::Workbench,
            identity: Identity::default(),
            history: History::default(),
            departures: Departures::default(),
            visit: 0,
            last_number: 0,
            arrival: None,
            before_import: None,
            edits: EditQueue::default(),
            stranded: None,
            is_rewriting_by_drag: false,
            errands: Vec::new(),
            effects: Vec::new(),
            is_playing: false,
            speed: 1,
            notice: None,
            dialog: None,
            is_editor_enlarged: false,
            is_blank: false,
            pasted_links: Rc::default(),
        }
    }

    /// All that a link or a draft holds of the state.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            bookmark: self.workspace.bookmark().clone(),
            course: self.course.clone(),
            homework: self.homework.clone(),
            guide: self.guide.clone(),
            mode: self.mode,
        }
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { snapshot: self.snapshot(), identity: self.identity, restores_screen: false }
    }

    pub fn document(&self) -> &Document {
        self.workspace.document()
    }

    pub fn screen(&self) -> &Screen {
        self.workspace.screen()
    }

    /// What the views are made from.
    pub fn subject(&self) -> Subject<'_> {
        self.workspace.subject()
    }

    /// Whether this is a student's page, which cannot edit its course and is shown nothing withheld.
    pub fn is_student(&self) -> bool {
        self.course.as_ref().is_some_and(|course| course.for_students)
    }

    /// Whether k and the answers are hidden, by choice or by the lecturer.
    pub fn hides_answers(&self) -> bool {
        self.subject().disclosure.hides_answers
    }

    /// Whether the user has yet to say how a table is to be read.
    pub fn is_importing(&self) -> bool {
        self.dialog == Some(Dialog::Import)
    }

    /// Whether an edit shows at once, so that a drag can be followed live.
    pub fn is_small(&self) -> bool {
        self.document().source.is_edited_at_once(&self.workspace.reading().parsed)
    }

    /// The view that a tab opens. Structure opens on its matrix if the cells can be read and edited.
    pub fn view_of_tab(&self, tab: ViewId) -> ViewId {
        let formula = &self.subject().written().formula;
        let is_legible = formula.var_count().max(formula.clause_count()) <= LARGEST_MATRIX;
        let has_matrix = is_legible && !formula.has_rules();
        if tab == ViewId::Structure && has_matrix { ViewId::Matrix } else { tab }
    }

    /// Takes what is to be done outside.
    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.effects)
    }

    pub(super) fn next_number(&mut self) -> u32 {
        self.last_number += 1;
        self.last_number
    }

    pub(super) fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: false });
    }

    pub(super) fn warn(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: true });
    }
}

//! The state, and what can be read off it.
//!
//! Invariant: `last_read` is the last text of this document that could be read, and `looks` and
//! `derived` belong to it. Indices in
//! `work` and `screen` may come from any link, so they are checked where they are used.

use std::rc::Rc;

use super::action::{Dialog, Notice};
use super::history::{Document, History};
use super::looks::{Arrival, Looks};
use crate::figure::Shared;
use crate::formula::{ClauseId, Lit};
use crate::gallery::EXAMPLES;
use crate::input::Diagnostic;
use crate::link::{Parsed, Screen, Snapshot, Source, Work};
use crate::order::{Analysis, Vertex};
use crate::view::{Derived, Subject};
use crate::worker::{Job, Request};

/// A longer text is read by a worker, so that the page never waits for it.
pub const READ_AT_ONCE: usize = 24_000;

#[derive(Clone, PartialEq)]
pub struct LastRead {
    pub source: Source,
    pub parsed: Shared<Parsed>,
    /// The analysis in `parsed`.
    written: Shared<Analysis>,
}

impl LastRead {
    pub(super) fn new(source: Source, parsed: Shared<Parsed>) -> Self {
        Self { source, written: parsed.analysis.clone().into(), parsed }
    }

    pub(super) fn blank() -> Self {
        let parsed = Source::default().parse().expect("the empty text is a formula");
        Self::new(Source::default(), Shared::new(parsed))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// The last text read is the one in the editor.
    Current,
    Reading,
    Failed(Diagnostic),
}

/// A file for the user.
pub struct Download {
    pub name: String,
    pub text: Rc<str>,
}

#[derive(Clone)]
pub struct State {
    pub work: Work,
    pub screen: Screen,
    pub last_read: LastRead,
    pub status: Status,
    pub looks: Looks,
    pub derived: Derived,
    pub history: History,
    pub document: Document,
    pub(super) documents_opened: u32,
    /// Set while a text that may choose its own view and orders is being read.
    pub(super) arrival: Option<Arrival>,
    /// Grows whenever Back should be able to return to what was before.
    pub history_entry: u32,
    pub is_playing: bool,
    pub speed: usize,
    /// Opening, reading, rewriting or exporting the text, while a worker is at it.
    pub text_job: Option<Shared<Request>>,
    /// Stays until the next one.
    pub download: Option<Shared<Download>>,
    pub notice: Option<Notice>,
    pub dialog: Option<Dialog>,
    pub is_editor_enlarged: bool,
    pub is_blank: bool,
    /// What leaving the tour gives back.
    pub before_tour: Option<Rc<(Snapshot, Document)>>,
    /// The text with the students' links.
    pub pasted_links: Rc<str>,
}

impl State {
    pub fn first_visit() -> Snapshot {
        Snapshot::of_text(EXAMPLES[0].text())
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot { work: self.work.clone(), screen: self.screen.clone() }
    }

    /// The formula in the orders on screen.
    pub fn analysis(&self) -> Shared<Analysis> {
        self.looks.shown.clone()
    }

    /// The formula in the orders of its text.
    pub fn written(&self) -> Shared<Analysis> {
        self.last_read.written.clone()
    }

    /// What the view on show is made from.
    pub fn subject(&self) -> Subject<'_> {
        Subject {
            work: &self.work,
            screen: &self.screen,
            written: &self.last_read.written,
            shown: &self.looks.shown,
            derived: &self.derived,
            swept: self.swept().map(|swept| &**swept),
            verdict: self.looks.found.as_ref().map(|found| &found.verdict),
            is_interactive: true,
        }
    }

    pub fn request(&self, job: Job) -> Request {
        Request::About(self.last_read.source.clone(), job)
    }

    /// Whether an edit shows at once, so that a drag can be followed live.
    pub fn is_small(&self) -> bool {
        self.work.text.len() <= READ_AT_ONCE
            && self.last_read.parsed.analysis.vertex_count() <= READ_AT_ONCE
            && !self.last_read.parsed.is_converted
    }

    pub fn fixed(&self) -> Vec<Lit> {
        self.work.fixed_in(&self.written().formula)
    }

    pub fn selected(&self) -> Option<Vertex> {
        self.screen.selected_in(&self.looks.shown.formula)
    }

    pub fn selected_clause(&self) -> Option<ClauseId> {
        self.selected()?.as_clause()
    }

    /// Whether there is anything to draw: the text's formula, or an earlier one of the same document.
    pub fn has_formula(&self) -> bool {
        self.status == Status::Current || !self.last_read.source.text.is_empty()
    }
}

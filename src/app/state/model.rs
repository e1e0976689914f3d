//! The state, and what can be read off it.
//!
//! Invariant: `last_read` is the last text that could be read, and `derived` belongs to it. Indices in
//! `work` and `screen` may come from any link, so they are checked where they are used.

use std::rc::Rc;

use super::action::{Dialog, Notice};
use super::derived::Derived;
use super::history::{Document, History};
use crate::budget::OverBudget;
use crate::figure::Shared;
use crate::formula::{ClauseId, Lit, Var};
use crate::gallery::EXAMPLES;
use crate::input::Diagnostic;
use crate::link::{Course, Screen, Snapshot, Work};
use crate::link::{Parsed, Source};
use crate::order::search::Keep;
use crate::order::{Analysis, Vertex};
use crate::worker::{Job, Request};

/// A longer text is read by a worker, so that the page never waits for it.
pub const READ_AT_ONCE: usize = 24_000;
/// From this k on, the merge has too many steps to follow, and the bound promises nothing.
pub const LARGE_K: usize = 10;

#[derive(Clone, PartialEq)]
pub struct LastRead {
    pub source: Source,
    pub parsed: Shared<Parsed>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// The last text read is the one in the editor.
    Current,
    Reading,
    Failed(Diagnostic),
}

/// The orders before a search, to show beside those after it.
#[derive(Clone, PartialEq)]
pub struct Comparison {
    /// The text with the orders that were found; unknown while a worker is still writing it.
    pub after: Option<Source>,
    pub is_improved: bool,
    pub k: usize,
    pub width: Option<Result<usize, OverBudget>>,
    pub keep: Keep,
    pub is_optimal: bool,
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
    pub derived: Derived,
    pub history: History,
    pub document: Document,
    pub(super) documents_opened: u32,
    /// Whether the text being read has just come from a file, and so may choose its own view.
    pub(super) is_newly_opened: bool,
    /// Grows whenever Back should be able to return to what was before.
    pub history_entry: u32,
    pub is_playing: bool,
    pub speed: usize,
    /// Opening, reading, rewriting or exporting the text, while a worker is at it.
    pub text_job: Option<Shared<Request>>,
    /// Stays until the next one.
    pub download: Option<Shared<Download>>,
    pub search: Option<Shared<Request>>,
    pub comparison: Option<Comparison>,
    pub notice: Option<Notice>,
    pub dialog: Option<Dialog>,
    pub is_editor_enlarged: bool,
    /// `None` until a worker has read it.
    pub tour: Option<Rc<Course>>,
    pub(super) awaited_lesson: Option<usize>,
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

    pub fn analysis(&self) -> Shared<Analysis> {
        self.last_read.parsed.analysis.clone().into()
    }

    /// The text in the editor, with all that decides how it is read.
    pub fn source(&self) -> Source {
        Source { wants_tidy: self.screen.tidy, ..self.work.source() }
    }

    pub fn request(&self, job: Job) -> Request {
        Request::About(self.last_read.source.clone(), job)
    }

    /// Whether an edit shows at once, so that a drag can be followed live.
    pub fn is_small(&self) -> bool {
        self.work.text.len() <= READ_AT_ONCE
            && self.last_read.parsed.analysis.vertex_count() <= READ_AT_ONCE
            && !self.last_read.parsed.is_converted()
    }

    /// The last search's outcome, while its result is the text on show.
    pub fn current_comparison(&self) -> Option<&Comparison> {
        self.comparison
            .as_ref()
            .filter(|comparison| comparison.after.as_ref() == Some(&self.last_read.source))
    }

    pub fn fixed(&self) -> Vec<Lit> {
        self.work.fixed_in(&self.analysis().formula)
    }

    pub fn selected(&self) -> Option<Vertex> {
        let var = || {
            Some(Var::from_index(self.screen.variable? as usize))
                .filter(|var| var.index() < self.analysis().formula.var_count())
        };
        self.selected_clause().map(Vertex::Clause).or_else(|| var().map(Vertex::Var))
    }

    pub fn selected_clause(&self) -> Option<ClauseId> {
        Some(ClauseId::from_index(self.screen.clause? as usize))
            .filter(|clause| clause.index() < self.analysis().formula.clause_count())
    }
}

//! The formula that a document's text was last read as.
//!
//! Invariant: `parsed` is the reading of `source`, the last text of this document that had no error.
//! While the text in the editor is faulty or is being read, the pictures stay those of that one.

use crate::document::{Parsed, Source};
use crate::figure::Shared;
use crate::input::Diagnostic;
use crate::job::{Read, Results};
use crate::order::Analysis;

/// How far the reading of the text in the editor has come.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Status {
    /// The last text read is the one in the editor.
    Current,
    Reading,
    Failed(Diagnostic),
}

#[derive(Clone)]
pub(crate) struct Reading {
    pub source: Source,
    pub parsed: Shared<Parsed>,
    /// The analysis in `parsed`.
    pub written: Shared<Analysis>,
    /// The first of the latest texts that all had this graph, so that a search outlasts a new sign.
    pub graph_source: Source,
    pub status: Status,
    /// The text that `status` is about.
    attempted: Source,
}

impl Reading {
    /// The reading of the empty text.
    pub(super) fn blank() -> Self {
        let source = Source::default();
        Self::new(source.clone(), Shared::new(source.parse().expect("no text is a formula")))
    }

    fn new(source: Source, parsed: Shared<Parsed>) -> Self {
        Self {
            written: parsed.analysis.clone().into(),
            parsed,
            graph_source: source.clone(),
            status: Status::Current,
            attempted: source.clone(),
            source,
        }
    }

    /// Catches up with the text: at once if it is short, and otherwise when its job has an output.
    pub(super) fn follow(&mut self, source: &Source, results: &Results) {
        if self.attempted != *source {
            self.attempted = source.clone();
            self.status = if *source == self.source { Status::Current } else { Status::Reading };
            if self.status == Status::Reading
                && let Some(outcome) = source.parse_at_once()
            {
                self.accept(outcome.map(Shared::new));
            }
        }
        if let Some(outcome) = self.job().and_then(|job| results.get(&job)) {
            self.accept(Result::clone(&outcome).map(Shared::from));
        }
    }

    fn accept(&mut self, outcome: Result<Shared<Parsed>, Diagnostic>) {
        match outcome {
            Ok(parsed) => {
                let before = std::mem::replace(self, Self::new(self.attempted.clone(), parsed));
                if before.written.graph == self.written.graph {
                    self.graph_source = before.graph_source;
                }
            }
            Err(error) => self.status = Status::Failed(error),
        }
    }

    /// The job that reads the text in the editor, while that is awaited.
    pub fn job(&self) -> Option<Read> {
        (self.status == Status::Reading).then(|| Read(self.attempted.clone()))
    }

    /// The reading of the text in the editor, if there is one.
    pub fn current(&self) -> Option<&Shared<Parsed>> {
        (self.status == Status::Current).then_some(&self.parsed)
    }

    /// Whether there is anything to draw: the text's formula, or an earlier one of the same document.
    pub fn has_formula(&self) -> bool {
        self.status == Status::Current || !self.source.text.is_empty()
    }
}

//! The work as it was when the user last moved on from it, which is how Back and undo must find it.

use std::rc::Rc;

use super::history::{Checkpoint, Identity};
use crate::document::Document;
use crate::work::Homework;

/// Browsers keep about so many history entries.
const MOST_VISITS: usize = 50;

#[derive(Clone, Default)]
pub(super) struct Departures {
    /// The formula at the end of each visit within a course, the latest last. Without a course, a line
    /// of work has only one document, which its draft holds.
    documents: Vec<Rc<(Identity, Document)>>,
    /// The tries of each line of work that has any.
    records: Vec<Rc<(u32, Homework)>>,
}

impl Departures {
    /// Notes the state that an action has led away from.
    pub fn add(&mut self, Checkpoint { snapshot, identity, .. }: &Checkpoint) {
        if snapshot.course.is_none() {
            return;
        }
        if self.documents.len() == MOST_VISITS {
            self.documents.remove(0);
        }
        self.documents.push(Rc::new((*identity, snapshot.bookmark.document.clone())));
        self.records.retain(|record| record.0 != identity.line);
        if snapshot.homework != Homework::default() {
            self.records.push(Rc::new((identity.line, snapshot.homework.clone())));
        }
    }

    /// The latest version of the document that had this text at the end of a visit.
    pub fn latest_version_of(&self, text: &str) -> Option<(Identity, Document)> {
        let visited = self.documents.iter().rfind(|it| *it.1.source.text == *text)?;
        let latest = self.documents.iter().rfind(|it| it.0.document == visited.0.document)?;
        Some((latest.0, latest.1.clone()))
    }

    /// The tries that a line of work had when it was left.
    pub fn record_of(&self, line: u32) -> Option<&Homework> {
        Some(&self.records.iter().find(|record| record.0 == line)?.1)
    }
}

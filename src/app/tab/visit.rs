//! What an address or a draft opens.

use std::rc::Rc;

use super::draft::Draft;
use super::host::{Address, Host};
use super::lookup::{holding, record_after};
use crate::app::state::{Action, Provenance};
use crate::link;
use crate::work::{Mode, Snapshot};

/// What an address or a draft asks to see.
#[derive(Default)]
pub struct Visit {
    /// What the link shows, if the address is one.
    pub(super) linked: Option<Snapshot>,
    /// The draft that has the work. Its long text must be loaded before the visit can be made.
    pub draft: Option<Draft>,
    pub long_text: Option<Rc<str>>,
    /// The id that the browser's history has for the work.
    pub(super) id: Option<String>,
    /// Why the address could not be opened.
    problem: Option<String>,
}

impl Visit {
    pub fn of_draft(draft: Draft) -> Self {
        Self { draft: Some(draft), ..Self::default() }
    }

    /// What an address holds by itself.
    pub(super) fn of_address(host: &dyn Host, Address { fragment, draft: id }: Address) -> Self {
        let mut visit = Self { id, ..Self::default() };
        if let Some(id) = fragment.strip_prefix("#draft=") {
            visit.draft = Draft::read(host, id);
            visit.problem = visit.draft.is_none().then(|| {
                "This address points to work that is too large for a link and is not stored in this browser. Ask for the saved file.".into()
            });
        } else if fragment.len() > 1 {
            match link::decode(&fragment) {
                Ok(snapshot) => visit.linked = Some(snapshot),
                Err(error) => {
                    visit.problem = Some(format!("This link {error}, so it could not be opened."))
                }
            }
        }
        visit
    }

    /// What a tab starts with: after a reload its own draft, else what its address holds, else the
    /// latest draft.
    pub fn first(host: &dyn Host, address: Address) -> Self {
        let mut visit = Self::of_address(host, address);
        if visit.linked.is_some() {
            visit.draft = visit.id.as_ref().and_then(|id| Draft::read(host, id));
        } else if visit.draft.is_none() {
            visit.draft = Draft::latest(host);
            visit.id = None;
        }
        visit
    }

    /// Why the visit cannot be made.
    pub(super) fn problem(&self) -> Option<String> {
        let is_unreadable =
            self.linked.is_none() && self.draft.is_some() && self.stored().is_none();
        let unreadable = "This draft cannot be opened: it is damaged, or from a newer version.";
        self.problem.clone().or(is_unreadable.then(|| unreadable.into()))
    }

    /// The draft's work with its text, unless it cannot be read.
    pub fn stored(&self) -> Option<Snapshot> {
        let draft = self.draft.as_ref()?;
        let mut snapshot = draft.snapshot()?;
        if draft.has_long_text() {
            snapshot.bookmark.document.source.text = self.long_text.clone()?;
        }
        Some(snapshot)
    }

    /// The action that opens the work, with the draft that it goes on in.
    pub(super) fn opening(
        &self,
        host: &dyn Host,
        provenance: Provenance,
    ) -> Option<(Action, Option<Draft>)> {
        let open = |snapshot, provenance| Action::Open(Box::new(snapshot), provenance);
        if let Some(stored) = self.stored() {
            return Some((open(stored, provenance), self.draft.clone()));
        }
        let mut linked = self.linked.clone()?;
        // An embedded page keeps out of its reader's drafts.
        if linked.mode == Mode::Embedded {
            return Some((open(linked, provenance), None));
        }
        let same = holding(host, &linked);
        match record_after(host, &linked) {
            Some((homework, draft)) => {
                let is_news = std::mem::replace(&mut linked.homework, homework) != linked.homework;
                let provenance = if is_news { Provenance::ResumedAddress } else { provenance };
                Some((open(linked, provenance), draft.or(same)))
            }
            None => Some((open(linked, provenance), same)),
        }
    }
}

//! Keeps each line of work in its draft.
//!
//! Invariant: a draft is never written over work that this tab has not seen. If another tab has changed
//! it, the tries of both are added up. If both have changed the formula or the course, each version gets
//! a draft of its own.

use std::rc::Rc;

use super::draft::{Draft, has_same_work, is_long, own_document};
use super::host::{Host, Unstored};
use super::lookup::{holding, supersede, with_courses};
use crate::work::{Course, Homework, Snapshot};

/// What a tab knows of the draft of one line of work.
struct Line {
    number: u32,
    id: String,
    /// The other ids that the browser's history has for this line.
    former_ids: Vec<String>,
    /// The version that this tab has last read or written, and has built on.
    seen: Option<Draft>,
    /// The line as it was at that moment, or when it began.
    base: Snapshot,
    /// Whether the draft is to be written though nothing has changed since.
    is_due: bool,
    /// Whether the line may yet turn out to be the record that another tab has begun.
    may_join: bool,
    /// Whether the user has begun the line anew, so that no draft with the same content is its own.
    is_new: bool,
    /// The long text that is stored under the id, with when that was.
    long_text: Option<(Rc<str>, Option<u64>)>,
    /// What is to be written once a long text has been stored.
    waiting: Option<Snapshot>,
    has_failed: bool,
}

/// What the state has to learn from saving.
#[derive(Default)]
pub struct Saved {
    /// The record with another tab's tries added, if there were any.
    pub homework: Option<Homework>,
    /// The earlier version of a course whose place a file has taken.
    pub superseded: Option<Rc<Course>>,
    /// Whether the work has gone on in a new draft, since another tab has changed the old one.
    pub has_forked: bool,
    pub has_failed: bool,
}

/// How a line of work begins.
#[derive(Clone, Copy, PartialEq)]
pub enum Beginning {
    /// The work is an example's or a link's, and needs no draft until it is changed.
    Borrowed,
    /// The work is the user's own, and may have a draft already.
    Opened,
    /// The user has begun the work anew, so it gets a new draft.
    New,
}

#[derive(Default)]
pub struct Keeper {
    /// The line that was saved last comes last.
    lines: Vec<Line>,
}

/// Undo reaches back so many lines at most in practice. An older one goes on in a new draft.
const MOST_LINES: usize = 30;

impl Line {
    /// Goes on in a draft that exists, unless that would lose a formula which only that draft has.
    /// Returns whether it does.
    fn adopt(&mut self, host: &dyn Host, draft: Draft, snapshot: &Snapshot) -> bool {
        if let Some(stored) = draft.snapshot()
            && own_document(&stored).is_some_and(|own| Some(own) != own_document(snapshot))
        {
            if draft.has_long_text() {
                return false;
            }
            let is_own =
                stored.course.as_ref().is_none_or(|it| it.lacks(&stored.bookmark.document));
            let apart =
                Draft::new(&host.new_id(), &stored.bookmark.into(), draft.time as f64, None);
            if is_own && apart.write(host).is_err() {
                return false;
            }
        }
        self.continue_in(draft);
        true
    }

    fn continue_in(&mut self, draft: Draft) {
        self.former_ids.push(std::mem::replace(&mut self.id, draft.id.clone()));
        self.seen = Some(draft);
        self.may_join = false;
    }

    /// Looks for the draft that a line without one belongs in.
    fn find_draft(&mut self, host: &dyn Host, snapshot: &mut Snapshot, saved: &mut Saved) {
        if self.may_join {
            let is_own_record = |(_, course, homework): &(Draft, Rc<Course>, Homework)| {
                Some(course) == snapshot.course.as_ref()
                    && homework.has_same_student(&snapshot.homework)
            };
            if let Some((draft, _, theirs)) = with_courses(host).find(is_own_record) {
                self.add_tries(snapshot, &theirs, saved);
                self.adopt(host, draft, snapshot);
            }
        } else if self.is_due
            && let Some(course) = snapshot.course.as_ref().filter(|course| course.file.is_some())
            && holding(host, snapshot).is_none()
        {
            let (replaced, superseded) = supersede(host, course);
            saved.superseded = superseded;
            if let Some(draft) = replaced {
                self.adopt(host, draft, snapshot);
            }
        } else if !snapshot.is_for_students()
            && !self.is_new
            && has_same_work(&self.base, snapshot)
            && let Some(draft) = holding(host, snapshot)
        {
            self.continue_in(draft);
        }
    }

    /// Adds what this tab has tried since its base to the record that another has stored.
    fn add_tries(&mut self, snapshot: &mut Snapshot, theirs: &Homework, saved: &mut Saved) {
        let merged = snapshot.homework.added_to(theirs, &self.base.homework);
        if merged != snapshot.homework {
            saved.homework = Some(merged.clone());
        }
        snapshot.homework = merged;
        self.base.homework = theirs.clone();
    }

    fn save(&mut self, host: &dyn Host, mut snapshot: Snapshot, needs_draft: bool) -> Saved {
        let mut saved = Saved::default();
        if self.waiting.is_some() {
            self.waiting = Some(snapshot);
            return saved;
        }
        if self.seen.is_none() && (needs_draft || self.may_join) {
            self.find_draft(host, &mut snapshot, &mut saved);
        }
        let is_work_changed = !has_same_work(&self.base, &snapshot);
        let is_to_write = match (Draft::read(host, &self.id), &self.seen) {
            (None, None) => needs_draft,
            // A draft that was deleted comes back only with new work.
            (None, Some(_)) => {
                self.long_text = None;
                is_work_changed || snapshot.homework != self.base.homework
            }
            (Some(stored), Some(seen)) if stored == *seen => self.is_due || snapshot != self.base,
            (Some(stored), _) => self.reconcile(host, stored, &mut snapshot, &mut saved),
        };
        if is_to_write {
            self.write(host, snapshot);
            saved.has_failed = self.has_failed;
        }
        saved
    }

    /// Deals with a version that another tab has written, and returns whether this tab's is to be written.
    fn reconcile(
        &mut self,
        host: &dyn Host,
        stored: Draft,
        snapshot: &mut Snapshot,
        saved: &mut Saved,
    ) -> bool {
        let is_work_changed = !has_same_work(&self.base, snapshot);
        let theirs = stored.snapshot();
        if let Some(theirs) = &theirs {
            self.add_tries(snapshot, &theirs.homework, saved);
        }
        let has_new_tries = snapshot.homework != self.base.homework;
        let seen = self.seen.as_ref().filter(|seen| seen.long_time == stored.long_time);
        let seen = seen.and_then(Draft::snapshot);
        if seen.zip(theirs.as_ref()).is_some_and(|(seen, theirs)| has_same_work(&seen, theirs)) {
            self.seen = Some(stored);
            // Where each tab looks is not worth a write, to which the other tab would answer with its own.
            if !is_work_changed && !has_new_tries {
                self.base = snapshot.clone();
            }
            return is_work_changed || has_new_tries;
        }
        match theirs {
            Some(theirs) if !is_work_changed => {
                let with_tries = Snapshot { homework: snapshot.homework.clone(), ..theirs };
                if has_new_tries {
                    saved.has_failed = stored.holding(&with_tries, host.now()).write(host).is_err();
                }
                if !saved.has_failed {
                    self.base.homework = with_tries.homework;
                }
                false
            }
            None if !is_work_changed && !has_new_tries => false,
            // A student has one record of a course, so there it is the other formula that moves out.
            Some(theirs)
                if snapshot.is_for_students()
                    && theirs.course == snapshot.course
                    && self.adopt(host, stored.clone(), snapshot) =>
            {
                self.long_text = None;
                true
            }
            _ => {
                self.former_ids.push(std::mem::replace(&mut self.id, host.new_id()));
                self.seen = None;
                self.long_text = None;
                saved.has_forked = true;
                true
            }
        }
    }

    /// Writes the draft. A long text is stored first, so that no entry points to a text that is not there.
    fn write(&mut self, host: &dyn Host, snapshot: Snapshot) {
        let text = &snapshot.bookmark.document.source.text;
        if is_long(text) && self.long_text.as_ref().is_none_or(|(stored, _)| stored != text) {
            host.store_long_text(&self.id, text.clone());
            self.waiting = Some(snapshot);
            return;
        }
        let long_time = self.long_text.as_ref().and_then(|(_, time)| *time);
        let draft = Draft::new(&self.id, &snapshot, host.now(), long_time);
        self.has_failed = draft.write(host).is_err();
        if !self.has_failed {
            self.seen = Some(draft);
            self.base = snapshot;
            self.is_due = false;
            self.may_join = false;
        }
    }
}

impl Keeper {
    fn line(&mut self, number: u32) -> Option<&mut Line> {
        self.lines.iter_mut().find(|line| line.number == number)
    }

    /// Starts to keep a line of work as it is now, unless it is kept already.
    pub fn begin(
        &mut self,
        host: &dyn Host,
        number: u32,
        snapshot: &Snapshot,
        beginning: Beginning,
    ) {
        if self.line(number).is_some() {
            return;
        }
        if self.lines.len() == MOST_LINES {
            self.lines.remove(0);
        }
        self.lines.push(Line {
            number,
            id: host.new_id(),
            former_ids: Vec::new(),
            seen: None,
            base: snapshot.clone(),
            is_due: beginning != Beginning::Borrowed,
            is_new: beginning == Beginning::New,
            may_join: beginning != Beginning::New
                && snapshot.is_for_students()
                && snapshot.homework == Homework::default(),
            long_text: None,
            waiting: None,
            has_failed: false,
        });
    }

    /// Lets a line that has just begun go on in a draft.
    pub fn continue_draft(&mut self, host: &dyn Host, number: u32, draft: Draft) {
        let Some(line) = self.line(number) else { return };
        let mut base = line.base.clone();
        let text = &mut base.bookmark.document.source.text;
        if draft.has_long_text() && is_long(text) {
            line.long_text = Some((std::mem::take(text), draft.long_time));
        }
        // A new version of a student's course takes the place of the old one.
        line.is_due |= draft.snapshot().is_some_and(|stored| stored.course != base.course);
        line.adopt(host, draft, &base);
    }

    /// Notes that the browser's history knows a line by this id too.
    pub fn add_former_id(&mut self, number: u32, id: String) {
        if let Some(line) = self.line(number) {
            line.former_ids.push(id);
        }
    }

    /// The id of a line's draft, whether that has been written or not.
    pub fn id_of(&self, number: u32) -> Option<&str> {
        Some(&self.lines.iter().find(|line| line.number == number)?.id)
    }

    /// The id for a line's entry in the browser's history. While the draft is behind the line, that is
    /// an id which no draft has, so that a reload opens the address's own link.
    pub fn entry_id(&mut self, number: u32) -> Option<String> {
        let line = self.line(number)?;
        if !line.has_failed && line.waiting.is_none() {
            return Some(line.id.clone());
        }
        let id = format!("{}-unstored", line.id);
        if !line.former_ids.contains(&id) {
            line.former_ids.push(id.clone());
        }
        Some(id)
    }

    /// Whether an id in the browser's history is, or once was, this line's.
    pub fn is_id_of(&self, number: u32, id: &str) -> bool {
        let is_known = |line: &Line| line.id == id || line.former_ids.iter().any(|it| it == id);
        self.lines.iter().any(|line| line.number == number && is_known(line))
    }

    /// The draft that has the latest work of the line with an id in the browser's history.
    pub fn latest_of(&self, host: &dyn Host, id: &str) -> Option<Draft> {
        match self.lines.iter().rfind(|line| self.is_id_of(line.number, id)) {
            Some(line) if line.has_failed => None,
            Some(line) => Draft::read(host, &line.id),
            None => Draft::read(host, id),
        }
    }

    /// Brings a line's draft up to date. A line without one gets one only if it `needs_draft`.
    pub fn save(
        &mut self,
        host: &dyn Host,
        number: u32,
        snapshot: Snapshot,
        needs_draft: bool,
    ) -> Saved {
        let Some(place) = self.lines.iter().position(|line| line.number == number) else {
            return Saved::default();
        };
        let line = self.lines.remove(place);
        self.lines.push_mut(line).save(host, snapshot, needs_draft)
    }

    /// Goes on with the draft whose long text has been stored. Returns the number of its line.
    pub fn finish_storing(
        &mut self,
        host: &dyn Host,
        id: &str,
        outcome: Result<Rc<str>, Unstored>,
    ) -> Option<(u32, Saved)> {
        let line = self.lines.iter_mut().find(|line| line.id == id && line.waiting.is_some())?;
        let snapshot = line.waiting.take()?;
        let Ok(text) = outcome else {
            line.has_failed = true;
            return Some((line.number, Saved { has_failed: true, ..Saved::default() }));
        };
        line.long_text = Some((text, Some(host.now() as u64)));
        line.is_due = true;
        Some((line.number, line.save(host, snapshot, true)))
    }
}

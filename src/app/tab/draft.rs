//! The user's own work, as this browser stores it. `docs/links.md` specifies the format.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::host::{Host, Unstored};
use crate::document::{Document, Focus};
use crate::link;
use crate::sorting::sort_by_key;
use crate::work::{Course, Snapshot};

const PREFIX: &str = "kinterval.draft.";
/// A longer text goes to IndexedDB, since localStorage holds only about 5 MB in all.
const LONGEST_INLINE: usize = 50_000;

/// One version of one line of work.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    #[serde(skip)]
    pub id: String,
    /// When the draft was written, in milliseconds since 1970.
    pub time: u64,
    pub title: String,
    /// The length of the text, if it is stored apart and not in `saved`.
    long: Option<usize>,
    /// When that text was stored, by which other tabs can tell that it has changed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) long_time: Option<u64>,
    saved: String,
}

/// Whether a text is stored apart from its draft's entry.
pub fn is_long(text: &str) -> bool {
    text.len() > LONGEST_INLINE
}

/// The snapshot's document, unless that is only one of its course's slides.
pub fn own_document(Snapshot { bookmark, course, .. }: &Snapshot) -> Option<Document> {
    let document = &bookmark.document;
    let mut slides = course.iter().flat_map(|course| &course.slides);
    let is_slide = slides.any(|slide| slide.bookmark.document.has_same_work(document));
    (!is_slide).then(|| Document { focus: Focus::default(), ..document.clone() })
}

/// Whether the two hold the same course and the same formula of the user's, whatever their tries.
pub fn has_same_work(one: &Snapshot, other: &Snapshot) -> bool {
    one.course == other.course && own_document(one) == own_document(other)
}

fn title_of(Snapshot { bookmark, course, homework, .. }: &Snapshot) -> String {
    let Some(course) = course else {
        let words = bookmark.document.source.text.split_whitespace();
        let opening = || words.flat_map(|word| word.chars().chain([' '])).take(70).collect();
        return bookmark.document.name.clone().unwrap_or_else(opening);
    };
    match homework.name.trim() {
        _ if !course.for_students => course.name().to_owned(),
        "" => format!("{}: your tries", course.name()),
        name => format!("{}: tries of {name}", course.name()),
    }
}

impl Draft {
    /// The entry for a snapshot. A long text must have been stored before, at `long_time`.
    pub(super) fn new(id: &str, snapshot: &Snapshot, time: f64, long_time: Option<u64>) -> Self {
        let title = title_of(snapshot);
        let mut snapshot = snapshot.clone();
        let text = &mut snapshot.bookmark.document.source.text;
        let long = is_long(text).then(|| std::mem::take(text).len());
        let long_time = long.and(long_time);
        let saved = link::to_saved(&snapshot);
        Self { id: id.into(), time: time as u64, title, long, long_time, saved }
    }

    /// The key of a draft's entry in the storage.
    pub fn key(id: &str) -> String {
        format!("{PREFIX}{id}")
    }

    /// The version of a draft that is stored now.
    pub fn read(host: &dyn Host, id: &str) -> Option<Self> {
        Some(Self { id: id.to_owned(), ..serde_json::from_str(&host.get(&Self::key(id))?).ok()? })
    }

    /// Every draft, the newest first.
    pub fn all(host: &dyn Host) -> Vec<Self> {
        let read = |key: &String| Self::read(host, key.strip_prefix(PREFIX)?);
        let mut drafts: Vec<Self> = host.keys().iter().filter_map(read).collect();
        sort_by_key(&mut drafts, |draft| std::cmp::Reverse(draft.time));
        drafts
    }

    /// The draft that the bare address opens. That is the newest, unless it only has a lecturer's
    /// trial of the students' link to a course of their own.
    pub fn latest(host: &dyn Host) -> Option<Self> {
        let mut drafts = Self::all(host);
        let course_of = |draft: &Self| draft.snapshot()?.course;
        let is_trial = |tried: Rc<Course>| {
            let mut courses = drafts.iter().filter_map(course_of);
            tried.for_students && courses.any(|own| !own.for_students && tried.is_version_of(&own))
        };
        let place = drafts.iter().position(|draft| !course_of(draft).is_some_and(is_trial))?;
        Some(drafts.swap_remove(place))
    }

    pub(super) fn write(&self, host: &dyn Host) -> Result<(), Unstored> {
        host.set(&Self::key(&self.id), &serde_json::to_string(self).map_err(|_| Unstored)?)
    }

    /// Whether the text is stored apart, under the draft's id.
    pub fn has_long_text(&self) -> bool {
        self.long.is_some()
    }

    /// What the entry holds, which lacks a long text. A damaged or newer entry holds nothing.
    pub fn snapshot(&self) -> Option<Snapshot> {
        link::from_saved(&self.saved)?.ok()
    }

    /// The same entry with other content, and any long text as it is.
    pub(super) fn holding(&self, snapshot: &Snapshot, time: f64) -> Self {
        let Self { title, saved, time, .. } = Self::new(&self.id, snapshot, time, None);
        Self { title, saved, time, ..self.clone() }
    }
}

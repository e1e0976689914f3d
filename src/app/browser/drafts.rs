//! The user's own work, stored in this browser. Each line of work has a draft of its own, so opening
//! a link or an example never overwrites one. `docs/links.md` specifies the format.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use web_sys::Storage;

use super::globals::window;
use super::platform;
use crate::link::{self, Course, Homework, Snapshot, Work};

const PREFIX: &str = "kinterval.draft.";
/// A longer text goes to IndexedDB, since localStorage holds only about 5 MB in all.
const LONGEST_INLINE: usize = 50_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    #[serde(skip)]
    pub id: String,
    /// Milliseconds since 1970.
    pub time: u64,
    pub title: String,
    /// The length of the text, if it is in IndexedDB and not in `saved`.
    long: Option<usize>,
    saved: String,
}

pub struct Unstored;

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

pub fn new_id() -> String {
    format!("{:x}{:04x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 65536.0) as u32)
}

pub fn named(id: &str) -> Option<Draft> {
    let json = storage()?.get_item(&format!("{PREFIX}{id}")).ok()??;
    Some(Draft { id: id.to_owned(), ..serde_json::from_str(&json).ok()? })
}

/// The newest first.
pub fn all() -> Vec<Draft> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let mut drafts: Vec<Draft> = keys.filter_map(|key| named(key.strip_prefix(PREFIX)?)).collect();
    drafts.sort_unstable_by_key(|draft| std::cmp::Reverse(draft.time));
    drafts
}

/// The draft that holds exactly this work.
pub fn holding(work: &Work) -> Option<String> {
    let holds = |draft: &Draft| {
        draft.long.is_none()
            && draft.without_long_text().is_some_and(|snapshot| snapshot.work == *work)
    };
    all().into_iter().find(holds).map(|draft| draft.id)
}

/// The newest first, each with the course that it has.
fn with_courses() -> impl Iterator<Item = (Draft, Rc<Course>, Homework)> {
    all().into_iter().filter_map(|draft| {
        let Work { course, homework, .. } = draft.without_long_text()?.work;
        Some((draft, course?, homework))
    })
}

/// The student's latest record of this course, if it goes on from the one in `work`, with the draft
/// to go on in. A lecturer's draft is left alone unless it has this very course.
pub fn record_after(work: &Work) -> Option<(Homework, Option<String>)> {
    let course = work.course.as_ref()?;
    let count = Some(course.exercises().count()).filter(|&count| count > 0)?;
    let is_version = |other: &Course| match course.exercises_lacking_in(other).len() {
        0 if other.exercises().count() == count => true,
        // A title alone proves nothing, since each week's sheet may be called “Homework”.
        lacking => other.title == course.title && lacking < count,
    };
    let (draft, other, homework) = with_courses().find(|(_, other, homework)| {
        other.for_students == course.for_students
            && homework.continues(&work.homework)
            && is_version(other)
    })?;
    let is_whole = other.slides.len() <= course.slides.len() || course.slides.len() > 1;
    Some((homework, (other == *course || (course.for_students && is_whole)).then_some(draft.id)))
}

/// Makes room for a course that has come from a file, and returns its latest earlier version. The
/// draft of an earlier file gives way, and one with the lecturer's own edits is renamed.
pub fn supersede(course: &Course) -> (Option<String>, Option<Rc<Course>>) {
    let (mut id, mut latest) = (None, None);
    for (draft, other, _) in with_courses().filter(|it| course.supersedes(&it.1)) {
        if other.file.is_some() && id.is_none() {
            id = Some(draft.id);
        } else {
            let title =
                format!("{} (as of {})", other.name(), platform::format_time(draft.time as f64));
            _ = Draft { title, ..draft }.write();
        }
        latest.get_or_insert(other);
    }
    (id, latest)
}

impl Draft {
    fn write(&self) -> Result<(), Unstored> {
        let json = serde_json::to_string(self).map_err(|_| Unstored)?;
        let key = format!("{PREFIX}{}", self.id);
        storage().ok_or(Unstored)?.set_item(&key, &json).map_err(|_| Unstored)
    }

    fn without_long_text(&self) -> Option<Snapshot> {
        link::from_saved(&self.saved)?.ok()
    }

    pub async fn open(&self) -> Option<Snapshot> {
        let mut snapshot = self.without_long_text()?;
        if self.long.is_some() {
            snapshot.work.text = platform::load_long_text(&self.id).await.ok()?.as_string()?.into();
        }
        Some(snapshot)
    }

    pub async fn delete(self) {
        _ = storage().map(|storage| storage.remove_item(&format!("{PREFIX}{}", self.id)));
        if self.long.is_some() {
            _ = platform::store_long_text(&self.id, None).await;
        }
    }
}

/// A long text is written only if it is not `stored_text`, and before the entry that points to it.
pub async fn store(
    id: &str,
    mut snapshot: Snapshot,
    stored_text: Option<Rc<str>>,
) -> Result<(), Unstored> {
    let text = snapshot.work.text.clone();
    let long = Some(text.len()).filter(|&length| length > LONGEST_INLINE);
    if long.is_some() {
        snapshot.work.text = Rc::default();
        if stored_text.as_ref() != Some(&text) {
            platform::store_long_text(id, Some(text.to_string())).await.map_err(|_| Unstored)?;
        }
    }
    let opening =
        || text.split_whitespace().flat_map(|word| word.chars().chain([' '])).take(70).collect();
    let course =
        snapshot.work.course.as_ref().map(|course| match snapshot.work.homework.name.trim() {
            _ if !course.for_students => course.name().to_owned(),
            "" => format!("{}: your tries", course.name()),
            name => format!("{}: tries of {name}", course.name()),
        });
    let title = course.or(snapshot.work.name.clone()).unwrap_or_else(opening);
    let time = js_sys::Date::now() as u64;
    Draft { id: id.into(), time, title, long, saved: link::to_saved(&snapshot) }.write()
}

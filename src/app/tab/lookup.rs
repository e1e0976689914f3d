//! Finds the stored drafts that a piece of work belongs with.

use std::rc::Rc;

use super::draft::{Draft, has_same_work};
use super::host::Host;
use crate::work::{Course, Homework, Snapshot};

/// Every draft that has a course, the newest first.
pub fn with_courses(host: &dyn Host) -> impl Iterator<Item = (Draft, Rc<Course>, Homework)> {
    Draft::all(host).into_iter().filter_map(|draft| {
        let Snapshot { course, homework, .. } = draft.snapshot()?;
        Some((draft, course?, homework))
    })
}

/// The latest record of a snapshot's course that goes on from the snapshot's own, with the draft to go
/// on in. A lecturer's draft is left alone unless it has this very course.
pub fn record_after(host: &dyn Host, snapshot: &Snapshot) -> Option<(Homework, Option<Draft>)> {
    let course = snapshot.course.as_ref().filter(|course| course.exercises().next().is_some())?;
    let (draft, other, homework) = with_courses(host).find(|(_, other, homework)| {
        other.for_students == course.for_students
            && homework.continues(&snapshot.homework)
            && course.is_version_of(other)
    })?;
    // The link of a single slide must not take the place of the whole course.
    let is_whole = other.slides.len() <= course.slides.len() || course.slides.len() > 1;
    Some((homework, (other == *course || (course.for_students && is_whole)).then_some(draft)))
}

/// The draft that holds exactly this work.
pub fn holding(host: &dyn Host, snapshot: &Snapshot) -> Option<Draft> {
    let holds =
        |stored: Snapshot| has_same_work(&stored, snapshot) && stored.homework == snapshot.homework;
    Draft::all(host).into_iter().find(|it| !it.has_long_text() && it.snapshot().is_some_and(holds))
}

/// Makes room for a course that has come from a file, and returns a draft that gives way to it, and its
/// latest earlier version. An earlier file gives way, and a version with the lecturer's edits is renamed.
pub fn supersede(host: &dyn Host, course: &Course) -> (Option<Draft>, Option<Rc<Course>>) {
    let mut replaced = None;
    let mut latest = None;
    for (mut draft, other, _) in with_courses(host).filter(|it| course.supersedes(&it.1)) {
        if other.file.is_some() && replaced.is_none() && !draft.has_long_text() {
            replaced = Some(draft);
        } else {
            draft.title =
                format!("{} (as of {})", other.name(), host.format_time(draft.time as f64));
            _ = draft.write(host);
        }
        latest.get_or_insert(other);
    }
    (replaced, latest)
}

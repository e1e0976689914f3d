//! What of a course goes to other people.

use std::rc::Rc;

use super::notes::{as_shown, without_notes};
use crate::view::ViewId;
use crate::work::{Course, Mode, Slide, Snapshot};

fn students_copy(course: &Course) -> Course {
    let public = |text: &str| Rc::from(as_shown(text).trim_end());
    let public_line = |text: &str| without_notes(text).trim().to_owned();
    let mut copy = Course {
        for_students: true,
        file: None,
        title: public_line(&course.title),
        author: public_line(&course.author),
        preface: public(&course.preface),
        ..course.clone()
    };
    for slide in &mut copy.slides {
        slide.title = public_line(&slide.title);
        slide.remarks = public(&slide.remarks);
        slide.clear_try();
    }
    copy
}

/// The screen as a link shows it to others: with the students' copy of its course, and with neither
/// a try at one of its exercises nor an answer that was revealed.
pub(crate) fn for_others(snapshot: Snapshot) -> Snapshot {
    let Some(course) = snapshot.course.as_deref() else {
        return snapshot.without_course();
    };
    let course = Rc::new(students_copy(course));
    if matches!(snapshot.bookmark.screen.view, ViewId::Course | ViewId::Marks) {
        return Snapshot::of_course(&course);
    }
    if snapshot.bookmark.screen.view == ViewId::Handout {
        let mut notes = Snapshot { course: Some(course), ..Snapshot::default() };
        notes.bookmark.screen.view = ViewId::Handout;
        return notes;
    }
    let slide = snapshot.guide.slide().and_then(|index| Snapshot::of_slide(&course, index));
    let Some(own) = slide else { return snapshot.without_course() };
    // Any other view of an exercise's formula may show its answer.
    if own.bookmark.screen.view == ViewId::Exercise {
        return own;
    }
    let mut shared = snapshot.without_homework();
    shared.course = Some(course);
    shared.mode = Mode::Workbench;
    shared.bookmark.screen.hides_answers |= own.bookmark.screen.hides_answers;
    shared
}

/// The same with no more of the course than this slide's screen, which makes a short link.
pub(crate) fn slide_for_others(snapshot: Snapshot) -> Option<Snapshot> {
    let shared = for_others(snapshot);
    let course = shared.course?;
    let own = course.slides.get(shared.guide.slide().unwrap_or(0))?;
    let bookmark =
        if shared.guide.slide().is_some() { shared.bookmark } else { own.bookmark.clone() };
    let alone = Course {
        title: course.title.clone(),
        shows_solutions: course.shows_solutions,
        for_students: course.for_students,
        slides: vec![Slide { title: own.title.clone(), ..bookmark.into() }],
        ..Course::default()
    };
    Snapshot::of_slide(&Rc::new(alone), 0)
}

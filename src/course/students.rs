//! What of a course goes to other people.

use std::rc::Rc;

use super::notes::without_notes;
use crate::link::{Course, Slide, Snapshot, View};

fn students_copy(course: &Course) -> Course {
    let public = |text: &str| Rc::from(without_notes(text).trim_end());
    let mut copy = Course {
        for_students: true,
        file: None,
        preface: public(&course.preface),
        ..course.clone()
    };
    for slide in &mut copy.slides {
        slide.remarks = public(&slide.remarks);
        slide.clear_try();
    }
    copy
}

/// The screen as a link shows it to others: with the students' copy of its course, and with neither
/// a try at one of its exercises nor an answer that was revealed.
pub(crate) fn for_others(snapshot: Snapshot) -> Snapshot {
    let Some(course) = snapshot.work.course.as_deref().filter(|_| snapshot.screen.lesson.is_none())
    else {
        return snapshot.without_course();
    };
    let course = Rc::new(students_copy(course));
    if matches!(snapshot.screen.view, View::Course | View::Marks) {
        return course.start();
    }
    let Some(own) = snapshot.screen.slide.and_then(|index| course.snapshot(index)) else {
        return snapshot.without_course();
    };
    // Any other view of an exercise's formula may show its answer.
    if own.screen.view == View::Exercise {
        return own;
    }
    let mut shared = snapshot.without_homework();
    shared.work.course = Some(course);
    shared.screen.present = false;
    shared.screen.hides_answers |= own.screen.hides_answers;
    shared
}

/// The same with no more of the course than this slide's screen, which makes a short link.
pub(crate) fn slide_for_others(snapshot: Snapshot) -> Option<Snapshot> {
    let shared = for_others(snapshot);
    let (course, index) = (shared.work.course.clone()?, shared.screen.slide.unwrap_or(0));
    let screen = if shared.screen.slide.is_some() { shared } else { course.snapshot(0)? };
    let slide = Slide { title: course.slides.get(index)?.title.clone(), ..Slide::of(screen) };
    let Course { title, shows_solutions, for_students, .. } = Course::clone(&course);
    Rc::new(Course {
        title,
        shows_solutions,
        for_students,
        slides: vec![slide],
        ..Course::default()
    })
    .snapshot(0)
}

//! Changes to the user's course, and a student's tries at its exercises.

use std::rc::Rc;

use super::action::{Action, CourseChange, Dialog, Gesture, Origin, ScreenChange};
use super::model::{State, Status};
use super::slides::Showing;
use crate::course::tour;
use crate::link::{Course, Homework, Slide, Snapshot, View, Work};

impl State {
    pub(super) fn change_course(&mut self, change: CourseChange, gesture: Gesture) {
        let mut course = self.work.course.as_deref().cloned().unwrap_or_default();
        let (slides, mut edited) = (&mut course.slides, None);
        match change {
            CourseChange::AddScreen | CourseChange::TakeScreen(_)
                if matches!(self.status, Status::Failed(_)) =>
            {
                return self.apply(Action::warn(
                    "The text has an error, so this screen cannot be a slide yet.",
                ));
            }
            CourseChange::AddScreen => return self.add_screen(),
            CourseChange::CopyTour => {
                let title = format!("A copy of “{}”", tour().title);
                return self.start_course(Some(Course { title, ..Course::clone(&tour()) }));
            }
            CourseChange::Close => return self.start_course(None),
            CourseChange::Retitle(title) => course.title = title,
            CourseChange::ShowSolutions(shows) => course.shows_solutions = shows,
            CourseChange::TakeScreen(index) if index < slides.len() => {
                let Slide { work, screen, .. } = self.as_slide();
                (slides[index].work, slides[index].screen) = (work, screen);
            }
            CourseChange::Replace(index, slide) if index < slides.len() => {
                edited = (slide.screen != slides[index].screen && self.screen.slide == Some(index))
                    .then_some(index);
                slides[index] = *slide;
            }
            CourseChange::Swap(one, other) if one.max(other) < slides.len() => {
                slides.swap(one, other)
            }
            CourseChange::Duplicate(index) if index < slides.len() => {
                slides.insert(index, slides[index].clone())
            }
            CourseChange::Delete(index) if index < slides.len() => _ = slides.remove(index),
            _ => return,
        }
        if self.replace_course(course, gesture)
            && let Some(index) = edited
        {
            let dialog = self.dialog.take();
            self.open_slide(index);
            self.dialog = dialog;
        }
    }

    /// Whether it is within the limits.
    fn replace_course(&mut self, course: Course, gesture: Gesture) -> bool {
        match course.check_limits() {
            Ok(()) => self
                .replace_work(Work { course: Some(Rc::new(course)), ..self.work.clone() }, gesture),
            Err(reason) => {
                self.apply(Action::warn(reason));
                return false;
            }
        }
        true
    }

    /// The screen without the author's own try at its exercise, which would give the answer away.
    fn as_slide(&self) -> Slide {
        let mut slide = Slide::of(self.snapshot());
        slide.screen.exercise = slide.screen.exercise.map(|tried| tried.answering(Vec::new()));
        slide
    }

    /// After the slide on show, or else at the end.
    fn add_screen(&mut self) {
        let slide = self.as_slide();
        // The tour has no course, so the one that was open before it is taken up again.
        if self.screen.lesson.take().is_some()
            && let Some(before) =
                self.before_tour.take().filter(|before| before.0.work.course.is_some())
        {
            (self.work.course, self.document.draft) =
                (before.0.work.course.clone(), before.1.draft);
        }
        let mut course = self.work.course.as_deref().cloned().unwrap_or_default();
        let index = self.showing().map_or(course.slides.len(), |showing| showing.index + 1);
        course
            .slides
            .insert(index, Slide { title: format!("Slide {}", course.slides.len() + 1), ..slide });
        if self.replace_course(course, Gesture::Single) {
            (self.screen.slide, self.dialog) = (Some(index), Some(Dialog::Slide(index)));
        }
    }

    /// As other work, so that a course that was open keeps its draft.
    fn start_course(&mut self, course: Option<Course>) {
        let origin = if course.is_some() { Origin::Own } else { Origin::Offered };
        let mut snapshot = Snapshot::of_text(&self.work.text);
        snapshot.work = Work {
            course: course.map(Rc::new),
            homework: Homework::default(),
            ..self.work.clone()
        };
        self.load(snapshot, origin);
        self.change_screen(ScreenChange::View(View::Course));
    }

    /// The slide on show, if the exercise on screen is the one that it sets.
    pub fn set_exercise(&self) -> Option<Showing> {
        self.work.sets_exercise(&self.screen).and_then(|_| self.showing())
    }

    /// Checks the try, or gives it up for the solution.
    pub(super) fn end_try(&mut self, wants_solution: bool) {
        let (mut exercise, set) = (self.screen.exercise_or_default(), self.set_exercise());
        if wants_solution && set.as_ref().is_some_and(|set| !set.course.shows_solutions) {
            return;
        }
        let is_new = if wants_solution { !exercise.solution } else { !exercise.checked };
        if let Some(set) = set.filter(|_| is_new) {
            self.work
                .homework
                .record(set.slide(), (!wants_solution).then(|| exercise.answer.clone()));
            self.document.is_own = true;
        }
        (exercise.checked, exercise.solution) = (true, wants_solution);
        self.screen.exercise = Some(exercise);
    }
}

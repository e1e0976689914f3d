//! A student's page, and the tries at a course's exercises.

use super::action::{Action, Origin};
use super::history::Document;
use super::model::State;
use super::slides::Showing;
use crate::course::Mark;
use crate::gallery::Exercise;
use crate::link::{Homework, Slide};

impl State {
    /// The slide on show, if the exercise on screen is the one that it sets.
    pub fn set_exercise(&self) -> Option<Showing> {
        self.work.sets_exercise(&self.screen).and_then(|_| self.showing())
    }

    /// Whether a student is kept to the slide's own view, since another would show an answer.
    pub fn keeps_view(&self) -> bool {
        let Some(showing) = self.showing().filter(|it| it.course.for_students) else {
            return self.work.is_for_students() && self.is_on_title_page();
        };
        let slide = showing.slide();
        let is_set_on_formula =
            |set: &Slide| set.screen.reads_text() && set.work.text == slide.work.text;
        slide.exercise().is_some()
            || self.screen.hides_answers
            || showing.course.exercises().any(is_set_on_formula)
    }

    pub(super) fn may_reveal(&self) -> bool {
        let is_withheld = |showing: Showing| {
            showing.course.for_students
                && !showing.course.shows_solutions
                && showing.slide().screen.hides_answers
        };
        self.screen.present || !self.showing().is_some_and(is_withheld)
    }

    /// The slide's exercise with the student's last answer, if there is one.
    pub(super) fn as_last_left(&self, slide: &Slide) -> Option<Exercise> {
        let (exercise, id, homework) =
            (slide.exercise()?, slide.exercise_id()?, &self.work.homework);
        let unchecked = homework.unchecked_at(id);
        let answer = unchecked.or_else(|| homework.tries_at(id).flatten().last())?;
        Some(Exercise { checked: unchecked.is_none(), ..exercise.answering(answer.to_vec()) })
    }

    /// The record keeps an answer from the start, so that moving on loses nothing.
    pub(super) fn answer(&mut self, exercise: Exercise) {
        let answer = exercise.answer.clone();
        self.screen.exercise = Some(exercise);
        if let Some(id) = self.set_exercise().and_then(|set| set.slide().exercise_id()) {
            self.document.is_own |= !answer.is_empty();
            self.work.homework.leave_unchecked(id, answer);
        }
    }

    /// Checks the try, or gives it up for the solution.
    pub(super) fn end_try(&mut self, wants_solution: bool) {
        let (mut exercise, set) = (self.screen.exercise_or_default(), self.set_exercise());
        if wants_solution && set.as_ref().is_some_and(|set| !set.course.shows_solutions) {
            return;
        }
        // A check before any answer costs no try.
        let is_new = if wants_solution {
            !exercise.solution
        } else {
            !exercise.checked && !exercise.answer.is_empty()
        };
        if let Some(id) = set.filter(|_| is_new).and_then(|set| set.slide().exercise_id()) {
            self.work.homework.record(id, (!wants_solution).then(|| exercise.answer.clone()));
            self.document.is_own = true;
        }
        (exercise.checked, exercise.solution) = (true, wants_solution);
        self.screen.exercise = Some(exercise);
    }

    pub(super) fn check_slide(&mut self, index: usize) {
        let dialog = self.dialog.take();
        self.open_slide(index);
        self.end_try(false);
        self.dialog = dialog;
    }

    pub(super) fn start_new_record(&mut self) {
        let Some(course) = self.work.course.clone() else { return };
        self.work.homework = Homework::default();
        self.load(course.start(), Origin::Own);
        self.documents_opened += 1;
        let id = self.documents_opened;
        self.document = Document { id, draft: id, is_own: true };
        self.apply(Action::tell("This is a new record. The earlier one is among your drafts."));
    }

    pub(super) fn tell_of_resuming(&mut self) {
        let (Some(course), homework) = (self.work.course.clone(), &self.work.homework) else {
            return;
        };
        let solved = course.exercises().filter(|slide| Mark::at(slide, homework).is_right).count();
        let greeting = match homework.name.trim().trim_end_matches('.') {
            "" => "Welcome back.".into(),
            name => format!("Welcome back, {name}."),
        };
        let (ids, total) = (course.exercise_ids(), course.exercises().count());
        let changes =
            match homework.tries.iter().all(|tried| ids.iter().any(|id| id.is_same(tried.id))) {
                true => "",
                false => " An exercise that you tried has changed since, and needs a new answer.",
            };
        self.apply(Action::tell(format!(
            "{greeting} Your earlier tries are here again: {solved} of {total} solved.{changes}"
        )));
        if let Some(exercise) = self.set_exercise().and_then(|set| self.as_last_left(set.slide())) {
            self.screen.exercise = Some(exercise);
        }
    }
}

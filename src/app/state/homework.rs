//! What a student may be shown, and the tries at a course's exercises.

use super::model::State;
use super::slides::Showing;
use crate::course::Mark;
use crate::gallery::Exercise;
use crate::view::Disclosure;
use crate::view::views::obstructions::{self, Obstructions};
use crate::work::{Homework, Mode, Slide, Snapshot};

impl State {
    /// The slide on show, if the exercise on screen is the one that it sets.
    pub fn set_exercise(&self) -> Option<Showing> {
        let showing = self.showing()?;
        showing.slide().exercise()?;
        let on_screen = Slide::from(self.workspace.bookmark().clone());
        on_screen.sets_same_exercise(showing.slide()).then_some(showing)
    }

    /// What the course withholds on this screen. No key, mode or link to the screen changes that.
    pub(super) fn withheld(&self) -> Disclosure {
        let withholds = |showing: &Showing| !showing.course.shows_solutions;
        let hides_answers = self.showing().filter(withholds).is_some_and(|showing| {
            showing.course.for_students && showing.slide().bookmark.screen.hides_answers
        });
        Disclosure {
            hides_answers,
            hides_solution: self.set_exercise().is_some_and(|it| withholds(&it)),
        }
    }

    /// Whether answers that are hidden may be revealed.
    pub fn may_reveal(&self) -> bool {
        !self.withheld().hides_answers
    }

    pub(super) fn hide_answers(&mut self, hides: bool) {
        if hides || self.may_reveal() {
            let is_revealing = !hides && self.hides_answers();
            self.workspace.update(|own| own.screen.hides_answers = hides);
            if is_revealing && let Some(index) = Obstructions::index_of_proposed(self.subject()) {
                self.workspace.send(obstructions::Message::Choose(index).into());
            }
        } else {
            self.tell("Your lecturer keeps these answers hidden.");
        }
    }

    /// Whether a student is kept to the slide's own view, since another would show an answer.
    pub fn keeps_view(&self) -> bool {
        let Some(showing) = self.showing().filter(|it| it.course.for_students) else {
            return self.is_student() && self.screen().view.is_about_courses();
        };
        let slide = showing.slide();
        let is_set_on_formula = |set: &Slide| {
            set.bookmark.screen.basis().reads_text() && set.source().text == slide.source().text
        };
        slide.exercise().is_some()
            || self.screen().hides_answers
            || !self.may_reveal()
            || showing.course.exercises().any(is_set_on_formula)
    }

    /// Puts the last answer to the slide's exercise back on screen. The room never sees the lecturer's.
    pub(super) fn restore_answer(&mut self) {
        let Some(showing) = self.set_exercise() else { return };
        let slide = showing.slide();
        let (Some(posed), Some(id)) = (slide.exercise(), slide.exercise_id()) else { return };
        let unchecked = self.homework.unchecked_at(id);
        let last = unchecked.or_else(|| self.homework.tries_at(id).flatten().last());
        let exercise = match last {
            _ if self.mode == Mode::Presenting && !self.is_student() => posed.answering(Vec::new()),
            Some(answer) => {
                Exercise { checked: unchecked.is_none(), ..posed.answering(answer.to_vec()) }
            }
            None => return,
        };
        self.workspace.update(|own| own.screen.views.exercise.0 = exercise);
    }

    /// Takes in an answer. The record keeps it from the start, so that moving on loses nothing.
    pub(super) fn answer(&mut self, exercise: Exercise) {
        let answer = exercise.answer.clone();
        self.workspace.update(|own| own.screen.views.exercise.0 = exercise);
        if let Some(id) = self.set_exercise().and_then(|set| set.slide().exercise_id()) {
            self.homework.leave_unchecked(id, answer);
        }
    }

    /// Checks the try, or gives it up for the solution.
    pub(super) fn end_try(&mut self, wants_solution: bool) {
        if wants_solution && self.withheld().hides_solution {
            return;
        }
        let exercise = self.screen().views.exercise.0.clone();
        // A check before any answer costs no try.
        let is_new = match wants_solution {
            true => !exercise.solution,
            false => !exercise.checked && !exercise.answer.is_empty(),
        };
        if is_new && let Some(id) = self.set_exercise().and_then(|set| set.slide().exercise_id()) {
            self.homework.record(id, (!wants_solution).then(|| exercise.answer.clone()));
        }
        let ended = Exercise { checked: true, solution: wants_solution, ..exercise };
        self.workspace.update(|own| own.screen.views.exercise.0 = ended);
    }

    pub(super) fn check_slide(&mut self, index: usize) {
        let dialog = self.dialog.take();
        self.open_slide(index);
        self.end_try(false);
        self.dialog = dialog;
    }

    pub(super) fn start_new_record(&mut self) {
        let Some(course) = self.course.clone() else { return };
        self.open_line(Snapshot::of_course(&course));
        self.identity.is_own = true;
        self.tell("This is a new record. The earlier one is among your drafts.");
    }

    /// Takes in tries from another tab. The answer on screen changes only if its own exercise has any.
    pub(super) fn merge_record(&mut self, homework: Homework) {
        let id = self.set_exercise().and_then(|set| set.slide().exercise_id());
        let has_news = id.is_some_and(|id| {
            !homework.tries_at(id).eq(self.homework.tries_at(id))
                || homework.unchecked_at(id) != self.homework.unchecked_at(id)
        });
        self.homework = homework;
        if has_news {
            self.restore_answer();
        }
    }

    pub(super) fn tell_of_resuming(&mut self) {
        let Some(course) = self.course.clone() else { return };
        let homework = &self.homework;
        let solved = course.exercises().filter(|slide| Mark::at(slide, homework).is_right).count();
        let total = course.exercises().count();
        let welcome = match homework.name.trim().trim_end_matches('.') {
            "" => "Welcome back.".into(),
            name => format!("Welcome back, {name}."),
        };
        let ids = course.exercise_ids();
        let changes =
            match homework.tries.iter().all(|tried| ids.iter().any(|id| id.is_same(tried.id))) {
                true => "",
                false => " An exercise that you tried has changed since, and needs a new answer.",
            };
        self.tell(format!(
            "{welcome} Your earlier tries are here again: {solved} of {total} solved.{changes}"
        ));
        self.restore_answer();
    }
}

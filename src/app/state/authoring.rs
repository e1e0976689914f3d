//! Changes to the user's course.

use std::rc::Rc;

use super::action::{Action, CourseChange, Dialog, Gesture, Origin, ScreenChange, SlideStep};
use super::model::{State, Status};
use super::slides::Showing;
use crate::course::tour;
use crate::link::{Course, Homework, Screen, Slide, Snapshot, View, Work};

/// What the screen has that its slide has not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unsaved {
    Screen,
    Formula,
    /// Answers to the slide's exercise would not be answers to this one.
    Exercise,
}

impl State {
    pub(super) fn change_course(&mut self, change: CourseChange, gesture: Gesture) {
        let mut course = self.work.course.as_deref().cloned().unwrap_or_default();
        let slides = &mut course.slides;
        match change {
            CourseChange::Close => return self.start_course(None),
            _ if course.for_students => return,
            CourseChange::AddScreen | CourseChange::KeepScreen
                if matches!(self.status, Status::Failed(_)) =>
            {
                return self.apply(Action::warn(
                    "The text has an error, so this screen cannot be a slide yet.",
                ));
            }
            CourseChange::AddScreen => return self.add_screen(),
            CourseChange::KeepScreen => return self.keep_screen(),
            CourseChange::CopyTour => {
                let title = format!("A copy of “{}”", tour().title);
                return self.start_course(Some(Course { title, ..Course::clone(&tour()) }));
            }
            CourseChange::Retitle(title) => course.title = title,
            CourseChange::Author(author) => course.author = author,
            CourseChange::Preface(preface) => course.preface = preface.into(),
            CourseChange::ShowSolutions(shows) => course.shows_solutions = shows,
            CourseChange::Replace(index, slide) if index < slides.len() => {
                if slide.screen != slides[index].screen {
                    return self.replace_screen_of(index, *slide, gesture);
                }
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
        self.replace_course(course, gesture);
    }

    /// Replaces a slide by one that shows something else, and so may set another exercise.
    fn replace_screen_of(&mut self, index: usize, slide: Slide, gesture: Gesture) {
        let before = self.work.course.clone().unwrap_or_default();
        let mut course = Course::clone(&before);
        course.slides[index] = slide;
        if self.replace_course(course, gesture) {
            if self.screen.slide == Some(index) {
                self.show_as_edited(index);
            }
            self.warn_of_changes_since(&before);
        }
    }

    /// A formula that has been changed on screen, and not kept yet, stays.
    fn show_as_edited(&mut self, index: usize) {
        let (dialog, work) = (self.dialog.take(), self.work.clone());
        let Some(edited) = work.course.as_ref().and_then(|course| course.snapshot(index)) else {
            return;
        };
        let screen = Screen { present: self.screen.present, ..edited.screen };
        self.load(Snapshot { work, screen }, Origin::Offered);
        self.dialog = dialog;
    }

    /// What the screen would make of the slide on show. An exercise stays one, and takes only the
    /// formula from another view.
    fn slide_as_kept(&self, own: &Slide) -> Slide {
        let Slide { work, screen, .. } = self.as_slide();
        let is_elsewhere = own.exercise().is_some() && screen.view != View::Exercise;
        let screen = if is_elsewhere { own.screen.clone() } else { screen };
        let screen = Screen { hides_answers: own.screen.hides_answers, ..screen };
        let slide = Slide { work, screen, ..own.clone() };
        // Steps that were chosen for one view mean nothing in another.
        if slide.screen.view == own.screen.view {
            slide
        } else {
            Slide { last_step: None, stride: None, ..slide }
        }
    }

    /// How the screen differs from the slide that the lecturer has open, other than by its step.
    pub fn unsaved(&self) -> Option<Unsaved> {
        let is_editable =
            |it: &Showing| !it.is_tour && !it.course.for_students && !self.screen.is_bare();
        let showing = self.showing().filter(is_editable)?;
        let mut own = showing.slide().clone();
        own.clear_try();
        let kept = self.slide_as_kept(&own);
        let at_rest = |screen: &Screen| Screen {
            moment: Default::default(),
            step: None,
            sweep: 0,
            obstruction: 0,
            cell: None,
            clause: None,
            variable: None,
            picks: Vec::new(),
            ..screen.clone()
        };
        if own.exercise().is_some() && !kept.sets_same_exercise(&own) {
            Some(Unsaved::Exercise)
        } else if kept.work.source() != own.work.source() {
            Some(Unsaved::Formula)
        } else {
            (kept.work != own.work || at_rest(&kept.screen) != at_rest(&own.screen))
                .then_some(Unsaved::Screen)
        }
    }

    /// The step by which the action would leave a slide whose formula has been changed and not kept.
    pub(super) fn leaves_unsaved_work(&self, action: &Action) -> Option<SlideStep> {
        let step = match *action {
            Action::Slide(SlideStep::Reset) => return None,
            Action::Slide(step) => step,
            Action::Screen(ScreenChange::Present(true)) => SlideStep::Present,
            Action::Screen(ScreenChange::View(view)) if view.is_about_courses() => SlideStep::Leave,
            _ => return None,
        };
        self.unsaved().filter(|&unsaved| unsaved != Unsaved::Screen)?;
        // Whether a key of the remote leaves the slide shows only when it is tried.
        let mut tried = self.clone();
        tried.move_among_slides(step);
        (tried.screen.slide != self.screen.slide || step == SlideStep::Present).then_some(step)
    }

    /// Stays if the changes cannot be kept, which a notice then explains.
    pub(super) fn move_on(&mut self, step: SlideStep, keeps: bool) {
        (self.dialog, self.notice) = (None, None);
        if keeps {
            self.change_course(CourseChange::KeepScreen, Gesture::Single);
        }
        if !keeps || self.unsaved().is_none() {
            let warning = self.notice.take();
            self.derive();
            self.move_among_slides(step);
            self.notice = warning;
        }
    }

    fn keep_screen(&mut self) {
        let Some(showing) = self.showing().filter(|showing| !showing.is_tour) else { return };
        let slide = self.slide_as_kept(showing.slide());
        if let Some(Err(reason)) = slide.puzzle() {
            return self.apply(Action::warn(format!(
                "This formula cannot have the slide's exercise. {reason}"
            )));
        }
        self.replace_screen_of(showing.index, slide, Gesture::Single);
    }

    /// A file has taken the place of `earlier`.
    pub(super) fn tell_of_superseding(&mut self, earlier: &Course) {
        if earlier.file.is_none() && self.notice.is_none() {
            self.apply(Action::tell(
                "The version that you had edited here stays among your drafts.",
            ));
        }
        self.warn_of_changes_since(earlier);
    }

    fn warn_of_changes_since(&mut self, earlier: &Course) {
        let Some(course) = &self.work.course else { return };
        let gone = earlier.exercises_lacking_in(course);
        if gone.is_empty() {
            return;
        }
        let titles: Vec<_> = gone.iter().map(|slide| format!("“{}”", slide.title)).collect();
        let warning = format!(
            "This changes the exercise of {}. Answers to it as it was will be marked “changed”, so send students the new link.",
            titles.join(", ")
        );
        // In the slide's dialog the lecturer is still choosing, and the warning need not stay.
        self.apply(
            match self.notice.as_ref().filter(|it| it.is_error && !it.text.contains(&warning)) {
                Some(notice) => Action::warn(format!("{}\n{warning}", notice.text)),
                None if matches!(self.dialog, Some(Dialog::Slide(_))) => Action::tell(warning),
                None => Action::warn(warning),
            },
        );
    }

    /// Whether it is within the limits.
    fn replace_course(&mut self, course: Course, gesture: Gesture) -> bool {
        let course = Course { file: None, ..course };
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
        slide.clear_try();
        slide
    }

    /// After the slide on show, or else at the end.
    fn add_screen(&mut self) {
        let mut slide = self.as_slide();
        // That the slide before hides its answers says nothing about this one.
        slide.screen.hides_answers &=
            !self.showing().is_some_and(|it| it.slide().screen.hides_answers);
        self.screen.hides_answers = slide.screen.hides_answers;
        // The tour has no course, so the one that was open before it is taken up again.
        if self.screen.lesson.take().is_some()
            && let Some(before) = self
                .before_tour
                .take()
                .filter(|before| before.0.work.course.is_some() && !before.0.work.is_for_students())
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
        let view = if self.work.is_for_students() { View::Gallery } else { View::Course };
        self.load(snapshot, origin);
        self.change_screen(ScreenChange::View(view));
    }
}

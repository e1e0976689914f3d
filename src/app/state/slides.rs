//! Moving through a course.

use std::rc::Rc;

use super::action::SlideStep;
use super::model::State;
use crate::gallery::partition::Construction;
use crate::order::Event;
use crate::solve::Task;
use crate::view::views::hand::Hand;
use crate::view::views::intervals::BarMode;
use crate::view::views::obstructions::Listed;
use crate::view::{Detail, ViewId};
use crate::work::{Course, Goal, Guide, Mode, Slide};

/// The slide on show.
#[derive(Clone, PartialEq)]
pub struct Showing {
    pub course: Rc<Course>,
    pub index: usize,
}

impl Showing {
    pub fn slide(&self) -> &Slide {
        &self.course.slides[self.index]
    }
}

impl State {
    /// The slide whose card stands beside the screen.
    pub fn showing(&self) -> Option<Showing> {
        let index = self.guide.slide()?;
        let course = self.course.clone().filter(|course| index < course.slides.len())?;
        Some(Showing { course, index })
    }

    /// Whether the list of slides is on show as a title page, which it is to students and to the room.
    pub fn is_on_title_page(&self) -> bool {
        let is_audience = self.mode.is_bare() || self.is_student();
        let view = self.screen().view;
        let has_list =
            view.is_about_courses() && (view != ViewId::Handout || self.mode == Mode::Presenting);
        has_list && self.course.is_some() && is_audience
    }

    pub(super) fn move_among_slides(&mut self, step: SlideStep) {
        match step {
            SlideStep::Open(index) => self.open_slide(index),
            SlideStep::Forward => self.press_forward(),
            SlideStep::Backward => self.press_backward(),
            SlideStep::Reset => self.reset_slide(),
            SlideStep::Leave => {
                self.present(false);
                self.show(ViewId::Course);
            }
        }
    }

    /// Shows the slide as its course has it, and takes back an answer that was not checked.
    pub(super) fn reset_slide(&mut self) {
        let Some(showing) = self.showing() else { return };
        self.move_among_slides(SlideStep::Open(showing.index));
        if let Some(exercise) = showing.slide().exercise() {
            self.answer(exercise.clone());
        }
    }

    pub(super) fn present(&mut self, is_presenting: bool) {
        if self.mode == Mode::Embedded {
            return;
        }
        self.mode = if is_presenting { Mode::Presenting } else { Mode::Workbench };
        self.is_blank = false;
        self.is_editor_enlarged = false;
        if !is_presenting {
            return;
        }
        if self.is_on_title_page() && self.course.as_ref().is_some_and(|it| !it.has_title_page()) {
            self.open_slide(0);
        }
        // The room is not to see how the lecturer has tried the exercise.
        if !self.is_student()
            && let Some(showing) = self.set_exercise()
        {
            let mut slide = showing.slide().clone();
            slide.clear_try();
            self.workspace
                .update(|own| own.screen.views.exercise = slide.bookmark.screen.views.exercise);
        }
    }

    pub(super) fn open_slide(&mut self, index: usize) {
        let Some(slide) = self.course.as_ref().and_then(|course| course.slides.get(index)) else {
            return;
        };
        self.open_document(slide.bookmark.clone());
        self.guide = Guide::Slide(index);
        self.restore_answer();
    }

    /// Whether the screen shows that a slide's task has been done. Pointing is not part of the state,
    /// so the slide's card looks out for that.
    pub fn has_reached(&self, goal: &Goal) -> bool {
        let subject = self.subject();
        let view = self.screen().view;
        let views = &self.screen().views;
        let k = subject.shown.merge.k();
        match goal {
            Goal::Point(_) => false,
            Goal::Gap => k > 0,
            Goal::BestMerge => {
                view == ViewId::Hand
                    && Hand::slots(subject).is_some()
                    && Hand::merge(subject).k() == k
            }
            Goal::Fitted => {
                view == ViewId::Intervals
                    && views.intervals.mode == Some(BarMode::Fit)
                    && views
                        .intervals
                        .board(subject)
                        .is_some_and(|board| board.left_out.is_empty() && board.is_least())
            }
            Goal::NewObstruction => !Listed::of(subject.selecting(None)).fresh.is_empty(),
            Goal::FailedBudget if view != ViewId::Merge => false,
            Goal::FailedBudget => {
                let frame = views.merge.frame(subject);
                frame.moment.attempt > 0 || matches!(frame.event, Event::Failed { .. })
            }
            Goal::LastStep => self.workspace.position().is_some_and(|position| {
                let has_finer_steps = position.detail != Detail::Absent;
                position.is_last || (has_finer_steps && position.place + 1 == position.length)
            }),
            Goal::Picked => !subject.focus.picks.is_empty(),
            Goal::Maxsat => views.tables.task == Task::MaxSat,
            Goal::Completed => views.csp.is_completed,
            Goal::RepairedNo => {
                view == ViewId::Partition
                    && views.partition.construction == Construction::Repaired
                    && views
                        .partition
                        .reduction(subject)
                        .is_ok_and(|it| it.reduction.groups.is_none())
            }
        }
    }
}

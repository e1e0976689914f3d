//! Moving through a course. The tour is a course too, which links name and do not carry.

use std::rc::Rc;

use super::action::{Origin, ScreenChange, SlideStep};
use super::model::State;
use crate::course::tour;
use crate::gallery::partition::Construction;
use crate::link::{Course, Goal, Play, Screen, Slide, Snapshot, View};
use crate::order::Event;
use crate::solve::Task;

/// The slide on show.
#[derive(Clone, PartialEq)]
pub struct Showing {
    pub course: Rc<Course>,
    pub index: usize,
    pub is_tour: bool,
}

impl Showing {
    pub fn slide(&self) -> &Slide {
        &self.course.slides[self.index]
    }
}

impl State {
    pub fn showing(&self) -> Option<Showing> {
        let (course, index) = match &self.screen.lesson {
            Some(id) => {
                let tour = tour();
                let index = tour.slides.iter().position(|slide| slide.id.as_ref() == Some(id))?;
                (tour, index)
            }
            None => (self.work.course.clone()?, self.screen.slide?),
        };
        (index < course.slides.len()).then(|| Showing {
            course,
            index,
            is_tour: self.screen.lesson.is_some(),
        })
    }

    /// The course that the page has to show or to print, which may be the tour.
    pub fn course_at_hand(&self) -> Option<Rc<Course>> {
        let is_tour = self.screen.lesson.is_some() || self.screen.view == View::Tour;
        if is_tour { Some(tour()) } else { self.work.course.clone() }
    }

    pub(super) fn move_among_slides(&mut self, step: SlideStep) {
        match (step, self.showing()) {
            (SlideStep::Lesson(index), _)
            | (SlideStep::Open(index), Some(Showing { is_tour: true, .. })) => {
                self.open_lesson(index)
            }
            (SlideStep::Open(index), _) => self.open_slide(index),
            (SlideStep::Reset, Some(showing)) => self.reset(&showing),
            (SlideStep::Leave, _) => self.leave_slides(),
            (SlideStep::Forward, _) => self.press_forward(),
            (SlideStep::Backward, _) => self.press_backward(),
            (SlideStep::Present, _) => {
                self.move_among_slides(SlideStep::Reset);
                self.present(true);
            }
            (SlideStep::Reset, None) => {}
        }
    }

    fn reset(&mut self, showing: &Showing) {
        self.move_among_slides(SlideStep::Open(showing.index));
        if let Some(exercise) = showing.slide().exercise() {
            self.answer(exercise);
        }
    }

    /// The list of slides is a title page to students and to the room.
    pub fn is_on_title_page(&self) -> bool {
        let is_audience = self.screen.is_bare() || self.work.is_for_students();
        self.screen.view.is_about_courses() && self.work.course.is_some() && is_audience
    }

    pub(super) fn open_title_page(&mut self) {
        self.change_screen(ScreenChange::View(View::Course));
    }

    pub(super) fn present(&mut self, is_presenting: bool) {
        (self.screen.present, self.is_blank) = (is_presenting, false);
        let lacks_title_page = self.work.course.as_ref().is_some_and(|it| !it.has_title_page());
        if is_presenting && self.is_on_title_page() && lacks_title_page {
            self.open_slide(0);
        }
    }

    fn open_lesson(&mut self, index: usize) {
        let tour = tour();
        let Some(slide) = tour.slides.get(index) else { return };
        if self.screen.lesson.is_none() {
            self.before_tour = Some(Rc::new((self.snapshot(), self.document)));
        }
        self.show(Snapshot {
            work: slide.work.clone(),
            screen: Screen { lesson: slide.id.clone(), ..slide.screen.clone() },
        });
    }

    pub(super) fn open_slide(&mut self, index: usize) {
        let Some(course) = self.work.course.clone() else { return };
        let Some(mut snapshot) = course.snapshot(index) else { return };
        snapshot.screen.exercise =
            self.as_last_left(&course.slides[index]).or(snapshot.screen.exercise);
        self.show(snapshot);
    }

    fn show(&mut self, mut snapshot: Snapshot) {
        (snapshot.screen.present, snapshot.screen.embed) = (self.screen.present, self.screen.embed);
        self.load(snapshot, Origin::Offered);
    }

    fn leave_slides(&mut self) {
        if self.screen.lesson.take().is_none() {
            self.screen.present = false;
            return self.open_title_page();
        }
        if let Some(before) = self.before_tour.take() {
            self.show(before.0.clone());
            self.document = before.1;
        }
    }

    /// Pointing is not part of the state, so the slide's card looks out for that.
    pub fn has_reached(&self, goal: &Goal) -> bool {
        let (screen, derived, k) = (&self.screen, &self.derived, self.analysis().merge.k());
        match (goal, screen.view) {
            (Goal::Gap, _) => k > 0,
            (Goal::BestMerge, View::Hand) => derived.hand.get().k() == k,
            (Goal::Fitted, _) => {
                self.subject().board().is_some_and(|it| it.left_out.is_empty() && it.is_least())
                    && screen.play == Some(Play::Fit)
            }
            (Goal::NewObstruction, _) => !derived.repaired.get().fresh.is_empty(),
            (Goal::FailedBudget, View::Merge) => {
                let frame = derived.frame.get();
                frame.moment.attempt > 0 || matches!(frame.event, Event::Failed { .. })
            }
            (Goal::LastStep, _) => self.position().is_some_and(|position| position.is_last),
            (Goal::Picked, _) => !screen.picks.is_empty(),
            (Goal::Maxsat, _) => screen.task == Task::MaxSat,
            (Goal::Completed, _) => screen.csp_or_default().completed,
            (Goal::RepairedNo, View::Partition) => {
                screen.construction == Construction::Repaired
                    && derived
                        .reduction
                        .get()
                        .as_ref()
                        .is_ok_and(|drawn| drawn.reduction.groups.is_none())
            }
            _ => false,
        }
    }
}

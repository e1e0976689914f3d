//! Moving through a course. The tour is a course too, which links name and do not carry.

use std::rc::Rc;

use super::action::{Origin, ScreenChange, SlideStep, Step};
use super::model::State;
use crate::course::tour;
use crate::gallery::partition::Construction;
use crate::link::{Course, Goal, Screen, Slide, Snapshot, View};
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
            (SlideStep::Forward, _)
                if self.position().is_some_and(|position| !position.is_last) =>
            {
                self.step(Step::Next)
            }
            (SlideStep::Forward, _) if self.screen.hides_answers => {
                self.screen.hides_answers = false
            }
            (SlideStep::Forward, Some(showing)) => {
                self.move_among_slides(SlideStep::Open(showing.index + 1))
            }
            // From where a slide starts, the way back leads to the slide before.
            (SlideStep::Backward, Some(showing)) if self.is_at_start(showing.slide()) => {
                self.move_among_slides(SlideStep::Open(showing.index.wrapping_sub(1)))
            }
            (SlideStep::Backward, _) => self.step(Step::Back),
            (SlideStep::Forward | SlideStep::Reset, None) => {}
        }
    }

    fn is_at_start(&self, slide: &Slide) -> bool {
        let place =
            |screen: &Screen| (screen.moment, screen.sweep, screen.obstruction, screen.clause);
        self.position().is_none_or(|position| position.is_first)
            || place(&self.screen) == place(&slide.screen)
    }

    fn reset(&mut self, showing: &Showing) {
        self.move_among_slides(SlideStep::Open(showing.index));
        if let Some(exercise) = showing.slide().exercise() {
            self.screen.exercise = Some(exercise);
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
        let slide = &course.slides[index];
        if let Some(answer) = self.work.homework.tries_at(slide).flatten().last() {
            let exercise = snapshot.screen.exercise.insert(slide.screen.exercise_or_default());
            (exercise.answer, exercise.checked) = (answer.to_vec(), true);
        }
        self.show(snapshot);
    }

    fn show(&mut self, mut snapshot: Snapshot) {
        (snapshot.screen.present, snapshot.screen.embed) = (self.screen.present, self.screen.embed);
        self.load(snapshot, Origin::Offered);
    }

    fn leave_slides(&mut self) {
        if self.screen.lesson.take().is_none() {
            self.screen.present = false;
            return self.change_screen(ScreenChange::View(View::Course));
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

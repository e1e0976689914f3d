//! What a remote's two keys do. Each undoes the other.

use super::action::{SlideStep, Step};
use super::model::State;
use super::slides::Showing;
use crate::link::{Screen, Slide, View};

/// The places on the scrubber that a remote stops at.
#[derive(Clone, Copy, PartialEq)]
pub struct Pace {
    pub first: usize,
    pub last: usize,
    pub stride: usize,
    /// The number of places on the scrubber.
    pub length: usize,
}

impl Pace {
    pub fn presses(self) -> usize {
        (self.last - self.first).div_ceil(self.stride)
    }

    fn after(self, place: usize) -> usize {
        let passed = place.checked_sub(self.first).map_or(0, |gone| gone / self.stride + 1);
        self.first.saturating_add(passed.saturating_mul(self.stride)).min(self.last)
    }

    fn before(self, place: usize) -> usize {
        (self.first + (place - self.first - 1) / self.stride * self.stride).min(self.last)
    }
}

impl State {
    /// `None` in a view without steps. A view that is not the slide's own is taken step by step.
    pub fn pace(&self) -> Option<Pace> {
        let (length, showing) = (self.position()?.length, self.showing());
        let slide =
            showing.as_ref().map(Showing::slide).filter(|it| it.screen.view == self.screen.view);
        let first = slide.map_or(0, |slide| self.first_place(slide)).min(length - 1);
        let last = slide.and_then(|slide| slide.last_step).unwrap_or(length);
        let stride = slide.and_then(|slide| slide.stride).unwrap_or(1).max(1);
        Some(Pace { first, last: last.saturating_sub(1).clamp(first, length - 1), stride, length })
    }

    fn first_place(&self, Slide { screen, .. }: &Slide) -> usize {
        match (screen.step, screen.view) {
            (Some(step), _) => step.saturating_sub(1),
            (_, View::Merge) => {
                let trace = self.derived.trace.get();
                trace.progress(&trace.frame(&self.looks.shown.graph, screen.moment)).0
            }
            (_, View::Tables) => screen.sweep,
            (_, View::Expansion) => self.expanded_before(screen.clause),
            _ => screen.obstruction,
        }
    }

    pub(super) fn press_forward(&mut self) {
        let step = self.position().zip(self.pace()).and_then(|(position, pace)| match position {
            _ if position.is_last => None,
            _ if position.place < pace.last => Some(Step::Seek(pace.after(position.place))),
            // The scrubber of a very long run spans only one of its attempts.
            _ => (pace.last + 1 == pace.length).then_some(Step::Next),
        });
        match (step, self.showing()) {
            (Some(step), _) => self.step(step),
            _ if self.screen.hides_answers && self.may_reveal() => {
                self.screen.hides_answers = false
            }
            (_, Some(showing)) => self.move_among_slides(SlideStep::Open(showing.index + 1)),
            _ if self.is_on_title_page() => self.open_slide(0),
            _ => {}
        }
    }

    pub(super) fn press_backward(&mut self) {
        let (showing, steps) = (self.showing(), self.position().zip(self.pace()));
        let is_revealed = !self.screen.hides_answers
            && showing.as_ref().is_some_and(|showing| showing.slide().screen.hides_answers);
        match (steps, showing) {
            _ if is_revealed && steps.is_none_or(|(at, pace)| at.place >= pace.last) => {
                self.screen.hides_answers = true
            }
            (Some((at, pace)), _) if at.place > pace.first => {
                self.step(Step::Seek(pace.before(at.place)))
            }
            (Some((at, pace)), _) if pace.first == 0 && !at.is_first => self.step(Step::Back),
            (_, Some(showing)) if showing.index > 0 => self.open_at_its_end(showing.index - 1),
            (_, Some(showing)) if showing.course.has_title_page() => self.open_title_page(),
            _ => {}
        }
    }

    fn open_at_its_end(&mut self, index: usize) {
        self.move_among_slides(SlideStep::Open(index));
        self.derive();
        let last_step = self.showing().and_then(|showing| showing.slide().last_step);
        let first_step = self.pace().map_or(1, |pace| pace.first + 1);
        self.screen.step = Some(last_step.map_or(Screen::LAST_STEP, |last| last.max(first_step)));
        self.screen.hides_answers &= !self.may_reveal();
    }
}

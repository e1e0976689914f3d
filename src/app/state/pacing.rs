//! What a remote's two keys do. Each undoes the other.

use super::action::SlideStep;
use super::model::State;
use super::slides::Showing;
use crate::view::{Bookmark, Detail, Landing, Position, Step, ViewId};

/// The places on the scrubber that a remote stops at.
#[derive(Clone, Copy, PartialEq)]
pub struct Pace {
    pub first: usize,
    pub last: usize,
    pub stride: usize,
    /// The number of places on the scrubber.
    pub length: usize,
}

/// All that the transport shows.
#[derive(Clone, Copy, PartialEq)]
pub struct Playback {
    pub position: Position,
    pub is_playing: bool,
}

impl Pace {
    /// How many presses lead from the first place to the last.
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
    /// The transport of the view on show, if that has steps.
    pub fn playback(&self) -> Option<Playback> {
        let position = self.workspace.position()?;
        Some(Playback { position, is_playing: self.is_playing })
    }

    /// The stops in the view on show, if that has steps. A view that is not the slide's own has them all.
    pub fn pace(&self) -> Option<Pace> {
        let length = self.workspace.position()?.length;
        let showing = self.showing();
        let slide = showing.as_ref().map(Showing::slide);
        let slide = slide.filter(|slide| slide.bookmark.screen.view == self.screen().view);
        let first = slide.map_or(0, |slide| self.first_place(&slide.bookmark)).min(length - 1);
        let last = slide.and_then(|slide| slide.last_step).unwrap_or(length);
        let stride = slide.and_then(|slide| slide.stride).unwrap_or(1).max(1);
        Some(Pace { first, last: last.saturating_sub(1).clamp(first, length - 1), stride, length })
    }

    /// The place that a slide opens at, on the formula that is on screen.
    fn first_place(&self, bookmark: &Bookmark) -> usize {
        if let Some(step) = bookmark.landing.step {
            return step.saturating_sub(1);
        }
        let subject = self.subject();
        let subject = subject.selecting(bookmark.selected(subject.shown));
        let screen = &bookmark.screen;
        screen.views.position(screen.view, subject).map_or(0, |position| position.place)
    }

    /// Whether the remote stops between the places too. A slide's does so only once they are begun.
    fn takes_finer_steps(&self, position: Position) -> bool {
        match position.detail {
            Detail::Absent => false,
            Detail::Closed => self.showing().is_none(),
            Detail::Open | Detail::Finished => true,
        }
    }

    /// Whether the view's steps come before its answers are revealed, and not after.
    fn has_steps_while_hidden(&self) -> bool {
        let mut subject = self.subject();
        subject.disclosure.hides_answers = true;
        self.screen().views.position(self.screen().view, subject).is_some()
    }

    fn press(&mut self, step: Step) {
        self.workspace.step(step);
        self.is_playing = false;
    }

    pub(super) fn press_forward(&mut self) {
        let steps = self.workspace.position().zip(self.pace());
        let step = steps.and_then(|(position, pace)| match position {
            _ if position.is_last => None,
            _ if position.detail == Detail::Finished && self.showing().is_some() => {
                (position.place < pace.last).then(|| Step::Seek(pace.after(position.place)))
            }
            _ if self.takes_finer_steps(position) => Some(Step::Next),
            _ if position.place < pace.last => Some(Step::Seek(pace.after(position.place))),
            // The scrubber of a very long run spans only one of its attempts.
            _ => (pace.last + 1 == pace.length && position.detail == Detail::Absent)
                .then_some(Step::Next),
        });
        match (step, self.showing()) {
            (Some(step), _) => self.press(step),
            _ if self.screen().hides_answers && self.may_reveal() => self.hide_answers(false),
            (_, Some(showing)) => self.move_among_slides(SlideStep::Open(showing.index + 1)),
            _ if self.is_on_title_page() => self.open_slide(0),
            _ => {}
        }
    }

    pub(super) fn press_backward(&mut self) {
        let showing = self.showing();
        let steps = self.workspace.position().zip(self.pace());
        let is_revealed = !self.hides_answers()
            && showing.as_ref().is_some_and(|it| it.slide().bookmark.screen.hides_answers);
        let is_where_revealed = |(at, pace): (Position, Pace)| match self.has_steps_while_hidden() {
            true => at.place >= pace.last,
            false => at.place <= pace.first,
        };
        match (steps, showing) {
            (Some((at, _)), _) if self.takes_finer_steps(at) && !at.is_first => {
                self.press(Step::Back)
            }
            _ if is_revealed && steps.is_none_or(is_where_revealed) => {
                self.hide_answers(true);
            }
            (Some((at, pace)), _) if at.place > pace.first => {
                self.press(Step::Seek(pace.before(at.place)));
            }
            (Some((at, pace)), _) if pace.first == 0 && !at.is_first => self.press(Step::Back),
            (_, Some(showing)) if showing.index > 0 => self.open_at_its_end(showing.index - 1),
            (_, Some(showing)) if showing.course.has_title_page() => _ = self.show(ViewId::Course),
            _ => {}
        }
    }

    fn open_at_its_end(&mut self, index: usize) {
        self.move_among_slides(SlideStep::Open(index));
        if self.may_reveal() {
            self.hide_answers(false);
        }
        let last_step = self.showing().and_then(|showing| showing.slide().last_step);
        let first_step = self.pace().map_or(1, |pace| pace.first + 1);
        self.workspace.update(|own| {
            own.landing.step =
                Some(last_step.map_or(Landing::LAST_STEP, |last| last.max(first_step)));
        });
    }
}

//! Undo and redo.

use std::rc::Rc;

use super::action::Gesture;
use crate::link::Work;

/// One formula as it was opened, with the edits that follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Document {
    pub id: u32,
    /// Which draft it is stored in. The slides of a course share one.
    pub draft: u32,
    /// Whether it has anything that could not be had again from an example or a link.
    pub is_own: bool,
}

const TYPING_PAUSE_MS: f64 = 1000.0;
const MOST_STEPS: usize = 500;
/// Older steps are forgotten once the texts kept for undo take more than this.
const MOST_BYTES: usize = 128 << 20;

#[derive(Clone, Default)]
pub struct History {
    past: Vec<Rc<(Work, Document)>>,
    future: Vec<Rc<(Work, Document)>>,
    gesture: Option<Gesture>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn is_dragging(&self) -> bool {
        self.gesture == Some(Gesture::Drag)
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    /// Swaps `now` for the step before it, or after it.
    pub(super) fn travel(
        &mut self,
        now: (Work, Document),
        is_backward: bool,
    ) -> Option<(Work, Document)> {
        let (from, to) = if is_backward {
            (&mut self.past, &mut self.future)
        } else {
            (&mut self.future, &mut self.past)
        };
        let entry = from.pop()?;
        to.push(Rc::new(now));
        self.gesture = None;
        Some(Rc::unwrap_or_clone(entry))
    }

    pub(super) fn record(&mut self, before: (Work, Document), gesture: Gesture) {
        let continues = match (self.gesture.replace(gesture), gesture) {
            (Some(Gesture::Drag), Gesture::Drag) => true,
            (Some(Gesture::Typing(last)), Gesture::Typing(now)) => now - last < TYPING_PAUSE_MS,
            _ => false,
        };
        self.future.clear();
        if continues {
            return;
        }
        self.past.push(Rc::new(before));
        let mut bytes = 0;
        let fitting = self.past.iter().rev().take(MOST_STEPS).take_while(|entry| {
            bytes += entry.0.text.len();
            bytes <= MOST_BYTES
        });
        let kept = fitting.count().max(1);
        self.past.drain(..self.past.len() - kept);
    }
}

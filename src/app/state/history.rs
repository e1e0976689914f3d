//! Undo and redo.

use std::rc::Rc;

use super::action::Gesture;
use crate::work::Snapshot;

const TYPING_PAUSE_MS: f64 = 1000.0;
const MOST_STEPS: usize = 500;
/// Older steps are forgotten once the texts kept for undo take more than this.
const MOST_BYTES: usize = 128 << 20;

/// Which work is open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Identity {
    /// The line of work, which is stored as one draft. The slides of a course share one.
    pub line: u32,
    /// One formula as it was opened, with the edits that follow.
    pub document: u32,
    /// Whether the line has anything that could not be had again from an example or a link.
    pub is_own: bool,
    /// Whether the document is the user's, and not just an example or a slide.
    pub is_typed: bool,
}

/// A state that undo or redo can bring back.
#[derive(Clone)]
pub(super) struct Checkpoint {
    pub snapshot: Snapshot,
    pub identity: Identity,
    /// Whether the step from here changed the screen too, so that undoing it must change that back.
    pub restores_screen: bool,
}

#[derive(Clone, Default)]
pub struct History {
    past: Vec<Rc<Checkpoint>>,
    future: Vec<Rc<Checkpoint>>,
    gesture: Option<Gesture>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Whether the last step is a drag that has not ended.
    pub fn is_dragging(&self) -> bool {
        self.gesture == Some(Gesture::Drag)
    }

    pub(super) fn end_gesture(&mut self) {
        self.gesture = None;
    }

    /// Exchanges the state `now` for the one before it.
    pub(super) fn undo(&mut self, now: Checkpoint) -> Option<Checkpoint> {
        self.gesture = None;
        exchange(&mut self.past, &mut self.future, now)
    }

    /// Exchanges the state `now` for the one that was last undone.
    pub(super) fn redo(&mut self, now: Checkpoint) -> Option<Checkpoint> {
        self.gesture = None;
        exchange(&mut self.future, &mut self.past, now)
    }

    /// Records the state before a change, unless the change goes on with the last one's gesture.
    pub(super) fn record(&mut self, before: Checkpoint, gesture: Gesture) {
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
        let mut later_text = None;
        let fitting = self.past.iter().rev().take(MOST_STEPS).take_while(|entry| {
            let text = &entry.snapshot.bookmark.document.source.text;
            let is_shared = later_text.replace(text).is_some_and(|later| Rc::ptr_eq(later, text));
            bytes += if is_shared { 0 } else { text.len() };
            bytes <= MOST_BYTES
        });
        let kept = fitting.count().max(1);
        self.past.drain(..self.past.len() - kept);
    }
}

fn exchange(
    from: &mut Vec<Rc<Checkpoint>>,
    to: &mut Vec<Rc<Checkpoint>>,
    now: Checkpoint,
) -> Option<Checkpoint> {
    let entry = Rc::unwrap_or_clone(from.pop()?);
    to.push(Rc::new(Checkpoint { restores_screen: entry.restores_screen, ..now }));
    Some(entry)
}

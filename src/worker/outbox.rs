//! Where a job sends its replies and its progress, and what it may spend.

use std::cell::RefCell;
use std::time::Duration;

use super::protocol::Reply;
use crate::budget::{Budget, Meter};

/// For each answer. A tab may be on a phone, so the memory is well below the CLI's.
pub fn full_budget() -> Budget {
    Budget::default().with_time(Duration::from_secs(60)).with_memory(768 << 20)
}

/// For the run on the ordering on screen, which no planner helps.
pub fn explaining_budget() -> Budget {
    Budget::default().with_time(Duration::from_secs(5)).with_memory(256 << 20)
}

pub struct Outbox<'send>(RefCell<&'send mut dyn FnMut(Reply)>);

impl<'send> Outbox<'send> {
    pub fn new(send: &'send mut dyn FnMut(Reply)) -> Self {
        Self(RefCell::new(send))
    }

    pub fn send(&self, reply: Reply) {
        self.0.borrow_mut()(reply);
    }

    pub fn meter(&self, budget: Budget) -> Meter<'_> {
        Meter::reporting(budget, |progress| self.send(Reply::Progress(progress)))
    }
}

//! Where a job sends its replies and its progress.

use std::cell::RefCell;

use super::protocol::Reply;
use crate::budget::{Budget, Meter};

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

//! How components reach the state without being redrawn for it.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::action::Action;
use super::model::State;
use crate::link::Snapshot;

#[derive(Clone)]
pub struct Dispatch {
    dispatcher: UseReducerDispatcher<State>,
    latest: Rc<RefCell<Snapshot>>,
}

impl PartialEq for Dispatch {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.latest, &other.latest)
    }
}

impl Dispatch {
    /// `latest` is the same cell on every render.
    pub fn new(state: &UseReducerHandle<State>, latest: Rc<RefCell<Snapshot>>) -> Self {
        latest.replace(state.snapshot());
        Self { dispatcher: state.dispatcher(), latest }
    }

    pub fn send(&self, action: impl Into<Action>) {
        self.dispatcher.dispatch(action.into());
    }

    /// Sends this action on a click.
    pub fn on(&self, action: impl Into<Action>) -> Callback<MouseEvent> {
        let action = action.into();
        self.callback(move |_| action.clone())
    }

    pub fn callback<Input, Made: Into<Action>>(
        &self,
        make: impl Fn(Input) -> Made + 'static,
    ) -> Callback<Input> {
        let dispatch = self.clone();
        Callback::from(move |input| dispatch.send(make(input)))
    }

    pub fn snapshot(&self) -> Snapshot {
        self.latest.borrow().clone()
    }
}

#[hook]
pub fn use_dispatch() -> Dispatch {
    use_context().expect("the root provides it")
}

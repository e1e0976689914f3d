//! The live figures of a page of notes. Each has a state of its own, and all share the tab's workers.
//!
//! Invariant: a figure gets all outputs of a job or none. Two figures may want one job from different
//! moments on, so its outputs are held back until it has ended.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use crate::app::state::{Action, Effect, JobEvent, Provenance, State, Urgency, Want};
use crate::job::Request;
use crate::work::{Mode, Snapshot};

/// The state of one figure. Nothing of it is stored.
pub struct LiveFigure(RefCell<Rc<State>>);

impl LiveFigure {
    pub fn state(&self) -> Rc<State> {
        self.0.borrow().clone()
    }

    pub(super) fn apply(&self, action: Action) -> Vec<Effect> {
        let mut state = self.0.borrow_mut();
        let state = Rc::make_mut(&mut state);
        state.apply(action);
        state.take_effects()
    }
}

#[derive(Default)]
pub struct Figures {
    all: Vec<Weak<LiveFigure>>,
    /// The outputs so far of the jobs that are running.
    held: Vec<(Request, JobEvent)>,
}

impl Figures {
    pub fn open(&mut self, snapshot: Snapshot) -> Rc<LiveFigure> {
        let snapshot = Box::new(Snapshot { mode: Mode::Embedded, ..snapshot });
        let state = State::start(Action::Open(snapshot, Provenance::Address));
        let figure = Rc::new(LiveFigure(RefCell::new(Rc::new(state))));
        self.all.retain(|figure| figure.strong_count() > 0);
        self.all.push(Rc::downgrade(&figure));
        figure
    }

    /// The page's pending jobs and those of the figures, each once and the most urgent first.
    pub fn pending_with(&mut self, mut pending: Vec<Want>) -> Vec<Want> {
        let figures = self.all.iter().filter_map(Weak::upgrade);
        for want in figures.flat_map(|figure| figure.state().pending()) {
            if want.urgency < Urgency::Idle && pending.iter().all(|it| it.request != want.request) {
                let place = pending.partition_point(|other| other.urgency <= want.urgency);
                pending.insert(place, want);
            }
        }
        self.held.retain(|(request, _)| pending.iter().any(|want| want.request == *request));
        pending
    }

    pub fn holds_outputs_of(&self, request: &Request) -> bool {
        self.held.iter().any(|(held, _)| held == request)
    }

    /// Takes in the news of a job. At its end, all of its news goes to the figures and is returned.
    pub fn receive(&mut self, request: &Request, event: JobEvent) -> Vec<JobEvent> {
        let has_ended = matches!(event, JobEvent::Ended(_));
        self.held.push((request.clone(), event));
        if !has_ended {
            return Vec::new();
        }
        let events = self.held.extract_if(.., |(held, _)| held == request);
        let events = Vec::from_iter(events.map(|(_, event)| event));
        for figure in self.all.iter().filter_map(Weak::upgrade) {
            if figure.state().pending().iter().any(|want| want.request == *request) {
                for event in &events {
                    figure.apply(Action::Job(request.clone(), event.clone()));
                }
            }
        }
        events
    }
}

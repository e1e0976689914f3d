//! A hook that keeps a worker on the latest request.
//!
//! Replies are kept with the request and the analysis that they answer. A view can therefore go on
//! showing them, dimmed, but can never take them for a newer formula's.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::channel::{Channel, WorkerEvent};
use crate::app::state::Replies;
use crate::budget::Progress;
use crate::figure::Shared;
use crate::order::Analysis;
use crate::worker::{Reply, Request};

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Running(Option<Progress>),
    Done,
    Cancelled,
    Failed(String),
}

/// A job as a render sees it.
#[derive(Clone, Default, PartialEq)]
pub struct JobView {
    /// `None` while there is no request.
    pub outcome: Option<Outcome>,
    /// Of an earlier request, until the current one has its first reply.
    pub replies: Shared<Replies>,
    /// The one that was on screen when the replies were asked for.
    pub analysis: Option<Shared<Analysis>>,
    /// Whether the replies are those of the current request.
    pub is_current: bool,
}

impl JobView {
    pub fn is_running(&self) -> bool {
        matches!(self.outcome, Some(Outcome::Running(_)))
    }

    /// The replies, unless they are an earlier request's.
    pub fn current(&self) -> Option<&Replies> {
        self.is_current.then_some(&self.replies)
    }
}

/// Hears how a request ended, with its replies.
pub type OnEnd = Callback<(Shared<Request>, Outcome, Shared<Replies>)>;

#[derive(Default)]
struct Run {
    channel: Channel,
    /// With the analysis on screen when it was made.
    request: Option<(Shared<Request>, Shared<Analysis>)>,
    view: JobView,
    on_end: OnEnd,
    redraw: Callback<()>,
}

/// Is the same on every render.
#[derive(Clone)]
pub struct JobControl(Rc<RefCell<Run>>);

impl PartialEq for JobControl {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl JobControl {
    pub fn cancel(&self) {
        self.channel().cancel();
        self.end(Outcome::Cancelled);
    }

    pub fn retry(&self) {
        self.start();
        self.redraw();
    }

    pub fn warm_up(&self) {
        self.channel().warm_up();
    }

    fn channel(&self) -> Channel {
        self.0.borrow().channel.clone()
    }

    fn redraw(&self) {
        let redraw = self.0.borrow().redraw.clone();
        redraw.emit(());
    }

    fn start(&self) {
        let request = self.0.borrow().request.clone();
        self.0.borrow_mut().view.outcome = request.as_ref().map(|_| Outcome::Running(None));
        let this = self.clone();
        match request {
            Some((request, _)) => {
                self.channel().send(request, Rc::new(move |event| this.hear(event)))
            }
            None => self.channel().cancel(),
        }
    }

    fn hear(&self, event: WorkerEvent) {
        match event {
            WorkerEvent::Done => return self.end(Outcome::Done),
            WorkerEvent::Failed(reason) => return self.end(Outcome::Failed(reason)),
            WorkerEvent::Reply(Reply::Progress(progress)) => {
                self.0.borrow_mut().view.outcome = Some(Outcome::Running(Some(progress)))
            }
            WorkerEvent::Reply(reply) => {
                let Run { request, view, .. } = &mut *self.0.borrow_mut();
                let mut replies = view.current().cloned().unwrap_or_default();
                replies.add(reply);
                (view.replies, view.is_current) = (Shared::new(replies), true);
                view.analysis = request.as_ref().map(|(_, analysis)| analysis.clone());
            }
        }
        self.redraw();
    }

    fn end(&self, outcome: Outcome) {
        let mut run = self.0.borrow_mut();
        run.view.outcome = Some(outcome.clone());
        let replies =
            if run.view.is_current { run.view.replies.clone() } else { Shared::default() };
        let (request, on_end) = (run.request.clone(), run.on_end.clone());
        drop(run);
        if let Some((request, _)) = request {
            on_end.emit((request, outcome, replies));
        }
        self.redraw();
    }
}

#[hook]
pub fn use_job(
    request: Option<Shared<Request>>,
    analysis: Shared<Analysis>,
    on_end: OnEnd,
) -> (JobView, JobControl) {
    let (control, redraw) = (JobControl(use_mut_ref(Run::default)), use_force_update());
    let mut run = control.0.borrow_mut();
    (run.on_end, run.redraw) = (on_end, Callback::from(move |()| redraw.force_update()));
    let is_new = run.request.as_ref().map(|(known, _)| known) != request.as_ref();
    if is_new {
        (run.request, run.view.is_current) = (request.map(|request| (request, analysis)), false);
    }
    drop(run);
    if is_new {
        control.start();
    }
    let view = control.0.borrow().view.clone();
    (view, control)
}

/// Gives equal requests the same identity from one render to the next.
#[hook]
pub fn use_request(request: Option<Request>) -> Option<Shared<Request>> {
    Option::clone(&use_memo(request, |request| request.clone().map(Shared::new)))
}

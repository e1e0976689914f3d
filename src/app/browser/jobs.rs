//! A hook that keeps a worker on the latest request.
//!
//! Invariant: a job's replies are those of its current request. Only the last finding may outlast its
//! request, so that a figure does not blink at every step; and it goes as soon as the formula is
//! another, or the next finding is not going to come.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::channel::{Channel, WorkerEvent};
use crate::app::state::Replies;
use crate::budget::{OverBudget, Progress};
use crate::figure::Shared;
use crate::order::Analysis;
use crate::view::Finding;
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
    pub replies: Shared<Replies>,
    /// An earlier request's, about the same formula.
    earlier_finding: Option<Result<Finding, OverBudget>>,
}

impl JobView {
    pub fn is_running(&self) -> bool {
        matches!(self.outcome, Some(Outcome::Running(_)))
    }

    /// The request's own finding, or while that is awaited the one before it.
    pub fn finding(&self) -> Option<&Result<Finding, OverBudget>> {
        self.replies
            .finding
            .as_ref()
            .or(self.earlier_finding.as_ref().filter(|_| self.is_running()))
    }
}

/// Hears of each reply to a request and of its end, with all its replies so far.
pub type OnNews = Callback<(Shared<Request>, Outcome, Shared<Replies>)>;

#[derive(Default)]
struct Run {
    channel: Channel,
    request: Option<Shared<Request>>,
    about: Option<Shared<Analysis>>,
    view: JobView,
    on_news: OnNews,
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
            Some(request) => self.channel().send(request, Rc::new(move |event| this.hear(event))),
            None => self.channel().cancel(),
        }
    }

    fn hear(&self, event: WorkerEvent) {
        match event {
            WorkerEvent::Done => self.end(Outcome::Done),
            WorkerEvent::Failed(reason) => self.end(Outcome::Failed(reason)),
            WorkerEvent::Reply(Reply::Progress(progress)) => {
                self.0.borrow_mut().view.outcome = Some(Outcome::Running(Some(progress)));
                self.redraw();
            }
            WorkerEvent::Reply(reply) => {
                let mut replies = Replies::clone(&self.0.borrow().view.replies);
                replies.add(reply);
                self.0.borrow_mut().view.replies = Shared::new(replies);
                self.announce();
            }
        }
    }

    fn end(&self, outcome: Outcome) {
        self.0.borrow_mut().view.outcome = Some(outcome);
        self.announce();
    }

    fn announce(&self) {
        let run = self.0.borrow();
        let news = run.request.clone().zip(run.view.outcome.clone());
        let (replies, on_news) = (run.view.replies.clone(), run.on_news.clone());
        drop(run);
        if let Some((request, outcome)) = news {
            on_news.emit((request, outcome, replies));
        }
        self.redraw();
    }
}

/// `about` is the formula whose vertices a finding names.
#[hook]
pub fn use_job(
    request: Option<Shared<Request>>,
    about: Shared<Analysis>,
    on_news: OnNews,
) -> (JobView, JobControl) {
    let (control, redraw) = (JobControl(use_mut_ref(Run::default)), use_force_update());
    let mut run = control.0.borrow_mut();
    (run.on_news, run.redraw) = (on_news, Callback::from(move |()| redraw.force_update()));
    let is_new = run.request != request;
    if is_new {
        let earlier_finding = run.view.finding().cloned();
        (run.request, run.view) = (request, JobView { earlier_finding, ..JobView::default() });
    }
    if run.about.replace(about.clone()) != Some(about) {
        run.view.earlier_finding = None;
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

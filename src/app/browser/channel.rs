//! One worker that serves the latest request. An older request is given a moment to finish, and
//! then stopped by terminating the worker; the next request starts a new one.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use js_sys::Date;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{MessageEvent, Worker};

use super::platform;
use crate::figure::Shared;
use crate::worker::{Envelope, Reply, Request, Signal};

/// Starting a worker takes about this long, so waiting this long for an old job loses nothing.
const GRACE_MS: f64 = 80.0;
/// A worker never gives memory back, so it is let go after a job that may have taken much.
const LONG_JOB_MS: f64 = 3000.0;

pub enum WorkerEvent {
    Reply(Reply),
    Done,
    Failed(String),
}

struct Live {
    worker: Worker,
    is_ready: bool,
    _listeners: [EventListener; 2],
}

impl Drop for Live {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

#[derive(Default)]
struct Inner {
    live: Option<Live>,
    /// The number of the latest request; replies to any other are dropped.
    latest: u32,
    waiting: Option<Shared<Request>>,
    running_since: Option<f64>,
    timer: Option<Timeout>,
    listener: Option<Rc<dyn Fn(WorkerEvent)>>,
}

#[derive(Clone, Default)]
pub struct Channel(Rc<RefCell<Inner>>);

impl Channel {
    pub fn send(&self, request: Shared<Request>, listener: Rc<dyn Fn(WorkerEvent)>) {
        let mut inner = self.0.borrow_mut();
        (inner.latest, inner.waiting, inner.listener) =
            (inner.latest + 1, Some(request), Some(listener));
        drop(inner);
        self.pump();
    }

    /// Does nothing if the channel has been used.
    pub fn warm_up(&self) {
        if self.0.borrow().latest == 0 {
            self.send(Shared::new(Request::WarmUp), Rc::new(drop));
        }
    }

    pub fn cancel(&self) {
        let mut inner = self.0.borrow_mut();
        (inner.waiting, inner.listener) = (None, None);
        if inner.running_since.take().is_some() {
            inner.live = None;
        }
    }

    fn pump(&self) {
        let mut inner = self.0.borrow_mut();
        let is_loading = inner.live.as_ref().is_some_and(|live| !live.is_ready);
        if inner.waiting.is_none() || is_loading {
            return;
        }
        if let Some(since) = inner.running_since {
            let (left, this) = (since + GRACE_MS - Date::now(), Rc::downgrade(&self.0));
            if left > 0.0 && left <= GRACE_MS {
                inner.timer =
                    Some(Timeout::new(left as u32 + 1, move || if_alive(&this, Self::pump)));
                return;
            }
            (inner.live, inner.running_since) = (None, None);
        }
        let Some(worker) = inner.live.as_ref().map(|live| live.worker.clone()) else {
            drop(inner);
            return self.start();
        };
        inner.running_since = Some(Date::now());
        let message = inner
            .waiting
            .take()
            .map(|request| Envelope::seal(inner.latest, Signal::Content, &*request));
        drop(inner);
        if message.is_some_and(|message| worker.post_message(&message).is_err()) {
            self.fail("There was not enough memory to hand the formula to the solver.".into());
        }
    }

    fn start(&self) {
        let Ok(worker) = platform::start_worker() else {
            return self.fail("This browser would not start the solver.".into());
        };
        let (for_messages, for_errors) = (Rc::downgrade(&self.0), Rc::downgrade(&self.0));
        let _listeners = [
            EventListener::new(&worker, "message", move |event| {
                let envelope = Envelope::receive(event.unchecked_ref::<MessageEvent>().data());
                if_alive(&for_messages, |channel| {
                    envelope.into_iter().for_each(|envelope| channel.receive(&envelope))
                });
            }),
            EventListener::new(&worker, "error", move |_| if_alive(&for_errors, Self::crash)),
        ];
        self.0.borrow_mut().live = Some(Live { worker, is_ready: false, _listeners });
    }

    fn receive(&self, envelope: &Envelope) {
        let mut inner = self.0.borrow_mut();
        let listener = inner.listener.clone().filter(|_| envelope.job == inner.latest);
        match envelope.signal {
            Signal::Ready => inner.live.iter_mut().for_each(|live| live.is_ready = true),
            Signal::Done
                if inner
                    .running_since
                    .take()
                    .is_some_and(|since| Date::now() - since > LONG_JOB_MS) =>
            {
                inner.live = None
            }
            _ => {}
        }
        drop(inner);
        match (envelope.signal, listener) {
            (Signal::Panic, _) => self.fail(format!(
                "The solver hit a bug and stopped: {}",
                envelope.content::<String>().unwrap_or_default()
            )),
            (Signal::Content, Some(listener)) => {
                envelope.content().into_iter().for_each(|reply| listener(WorkerEvent::Reply(reply)))
            }
            (Signal::Done, Some(listener)) => listener(WorkerEvent::Done),
            _ => {}
        }
        self.pump();
    }

    fn crash(&self) {
        if self.0.borrow().live.as_ref().is_some_and(|live| live.is_ready) {
            return self
                .fail("The solver stopped, most likely because it ran out of memory.".into());
        }
        let this = Rc::downgrade(&self.0);
        spawn_local(async move {
            let reason = match platform::is_outdated().await.is_truthy() {
                true => {
                    "kinterval has been updated, and this page's solver is gone. Reload the page; your work is kept."
                }
                false => "The solver could not be loaded. Check the connection.",
            };
            if_alive(&this, |channel| channel.fail(reason.into()));
        });
    }

    fn fail(&self, reason: String) {
        let mut inner = self.0.borrow_mut();
        let was_older_job = inner.running_since.take().is_some() && inner.waiting.is_some();
        inner.live = None;
        if was_older_job {
            drop(inner);
            return self.pump();
        }
        inner.waiting = None;
        let listener = inner.listener.take();
        drop(inner);
        listener.into_iter().for_each(|listener| listener(WorkerEvent::Failed(reason.clone())));
    }
}

fn if_alive(inner: &Weak<RefCell<Inner>>, act: impl FnOnce(&Channel)) {
    if let Some(inner) = inner.upgrade() {
        act(&Channel(inner));
    }
}

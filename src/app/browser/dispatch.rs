//! How components and the browser's events reach the tab, without being redrawn for it.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::globals::window;
use super::host::Browser;
use super::{address, storage};
use crate::app::state::{Action, State};
use crate::app::tab::{Draft, Host, LiveFigure, Tab, Visit};
use crate::budget::Progress;
use crate::figure::Shared;
use crate::job::Request;
use crate::work::Snapshot;

struct Store {
    host: Rc<Browser>,
    tab: RefCell<Tab>,
    /// The timer for the tab's next wake, with its time.
    alarm: RefCell<Option<(f64, Timeout)>>,
    on_change: RefCell<Callback<()>>,
    on_progress: RefCell<Callback<()>>,
    /// What is called when the state of a figure has changed.
    on_figure_change: RefCell<Vec<(Weak<LiveFigure>, Callback<()>)>>,
}

/// The way to the one tab of this page, which lives as long as the page does, or to one of its figures.
#[derive(Clone)]
pub struct Dispatch {
    store: Rc<Store>,
    figure: Option<Rc<LiveFigure>>,
}

impl PartialEq for Dispatch {
    fn eq(&self, other: &Self) -> bool {
        self.figure.as_ref().map(Rc::as_ptr) == other.figure.as_ref().map(Rc::as_ptr)
    }
}

impl Dispatch {
    fn new(host: Rc<Browser>, tab: Tab) -> Self {
        let store = Rc::new(Store {
            tab: RefCell::new(tab),
            host: host.clone(),
            alarm: RefCell::default(),
            on_change: RefCell::default(),
            on_progress: RefCell::default(),
            on_figure_change: RefCell::default(),
        });
        let dispatch = Self { store, figure: None };
        let for_host = dispatch.clone();
        _ = host.with_tab.set(Box::new(move |call| for_host.with_tab(call)));
        dispatch
    }

    /// Starts the tab of a page that is only notes.
    pub fn for_figures() -> Self {
        let host = Rc::new(Browser::default());
        Self::new(host.clone(), Tab::for_figures(host))
    }

    /// Brings a figure to life, and returns the way to it.
    pub fn open_figure(&self, snapshot: Snapshot) -> Self {
        let figure = self.with_tab(|tab| tab.open_figure(snapshot));
        Self { store: self.store.clone(), figure: Some(figure) }
    }

    /// Opens what the address asks for, and from then on follows the browser.
    pub async fn start() -> Self {
        let host = Rc::new(Browser::default());
        let visit = storage::with_long_text(Visit::first(&*host, address::current())).await;
        let dispatch = Self::new(host.clone(), Tab::new(host, visit));
        // The address is left alone, since a reload would drop the draft's id from an entry that changes.
        dispatch.listen("pagehide", |dispatch| dispatch.with_tab(Tab::sync_draft));
        dispatch.listen("storage", |dispatch| dispatch.with_tab(Tab::sync_draft));
        dispatch.listen("popstate", Self::follow_address);
        dispatch.set_alarm();
        dispatch
    }

    fn listen(&self, kind: &'static str, respond: fn(&Self)) {
        let dispatch = self.clone();
        EventListener::new(&window(), kind, move |_| respond(&dispatch)).forget();
    }

    fn follow_address(&self) {
        let address = address::current();
        let visit = self.with_tab(|tab| tab.visit_of(address.clone()));
        let dispatch = self.clone();
        spawn_local(async move {
            let visit = storage::with_long_text(visit).await;
            // The browser may have moved on again while the text was loaded.
            if address::current() == address {
                dispatch.with_tab(|tab| tab.visit(visit));
            }
        });
    }

    /// Makes a call on the tab, and then redraws what it has changed.
    fn with_tab<T>(&self, call: impl FnOnce(&mut Tab) -> T) -> T {
        let page_state = || self.store.tab.borrow().state().clone();
        let before = page_state();
        let figures = self.store.on_figure_change.borrow().clone();
        let with_state = |(figure, listener): (Weak<LiveFigure>, _)| {
            let figure = figure.upgrade()?;
            Some((figure.state(), figure, listener))
        };
        let figures: Vec<(_, _, Callback<()>)> =
            figures.into_iter().filter_map(with_state).collect();
        let result = call(&mut self.store.tab.borrow_mut());
        let is_same = Rc::ptr_eq(&before, &page_state());
        let listener = if is_same { &self.store.on_progress } else { &self.store.on_change };
        let listener = listener.borrow().clone();
        listener.emit(());
        for (before, figure, listener) in figures {
            if !Rc::ptr_eq(&before, &figure.state()) {
                listener.emit(());
            }
        }
        self.set_alarm();
        result
    }

    fn set_alarm(&self) {
        let wake = self.store.tab.borrow().next_wake();
        let mut alarm = self.store.alarm.borrow_mut();
        if alarm.as_ref().map(|(time, _)| *time) == wake {
            return;
        }
        *alarm = wake.map(|time| {
            let dispatch = self.clone();
            let delay = (time - self.store.host.now()).max(0.0).ceil() as u32;
            let ring = move || {
                dispatch.store.alarm.take();
                dispatch.with_tab(Tab::wake);
            };
            (time, Timeout::new(delay, ring))
        });
    }

    /// The state as it is now, which may be newer than the one that was last drawn.
    pub fn state(&self) -> Shared<State> {
        match &self.figure {
            Some(figure) => figure.state().into(),
            None => self.store.tab.borrow().state().clone().into(),
        }
    }

    /// How far a running job has come.
    pub fn progress(&self, request: &Request) -> Option<Progress> {
        self.store.tab.borrow().progress(request)
    }

    /// Sets what is called whenever the state has changed.
    pub fn on_change(&self, listener: Callback<()>) {
        let Some(figure) = self.figure.as_ref().map(Rc::downgrade) else {
            self.store.on_change.replace(listener);
            return;
        };
        let mut listeners = self.store.on_figure_change.borrow_mut();
        listeners.retain(|(other, _)| other.strong_count() > 0 && !other.ptr_eq(&figure));
        listeners.push((figure, listener));
    }

    /// Sets what is called when a job may have come further, though the state is the same.
    pub fn on_progress(&self, listener: Callback<()>) {
        self.store.on_progress.replace(listener);
    }

    /// Every draft in this browser, the newest first.
    pub fn drafts(&self) -> Vec<Draft> {
        Draft::all(&*self.store.host)
    }

    pub fn open_draft(&self, draft: Draft) {
        let dispatch = self.clone();
        spawn_local(async move {
            let visit = storage::with_long_text(Visit::of_draft(draft)).await;
            dispatch.with_tab(|tab| tab.open_draft(visit));
        });
    }

    /// Writes the address and the draft now, if they are behind the state.
    pub fn flush(&self) {
        self.with_tab(Tab::flush);
    }

    pub fn send(&self, action: impl Into<Action>) {
        self.apply(action.into());
    }

    fn apply(&self, action: Action) {
        self.with_tab(|tab| match &self.figure {
            Some(figure) => tab.apply_to(figure, action),
            None => tab.apply(action),
        });
    }

    /// Sends this action on a click.
    pub fn on(&self, action: impl Into<Action>) -> Callback<MouseEvent> {
        self.on_all(vec![action.into()])
    }

    /// Sends these actions on a click, one after the other.
    pub fn on_all(&self, actions: Vec<Action>) -> Callback<MouseEvent> {
        let dispatch = self.clone();
        Callback::from(move |_| actions.iter().for_each(|action| dispatch.apply(action.clone())))
    }

    /// Sends the action that `make` makes of a callback's input.
    pub fn callback<Input, Made: Into<Action>>(
        &self,
        make: impl Fn(Input) -> Made + 'static,
    ) -> Callback<Input> {
        let dispatch = self.clone();
        Callback::from(move |input| dispatch.send(make(input)))
    }
}

#[hook]
pub fn use_dispatch() -> Dispatch {
    use_context().expect("the root provides it")
}

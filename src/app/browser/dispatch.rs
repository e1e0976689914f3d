//! How components and the browser's events reach the tab, without being redrawn for it.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::globals::window;
use super::host::Browser;
use super::{address, storage};
use crate::app::state::{Action, State};
use crate::app::tab::{Draft, Host, Tab, Visit};
use crate::budget::Progress;
use crate::figure::Shared;
use crate::job::Request;

struct Store {
    host: Rc<Browser>,
    tab: RefCell<Tab>,
    /// The timer for the tab's next wake, with its time.
    alarm: RefCell<Option<(f64, Timeout)>>,
    on_change: RefCell<Callback<()>>,
    on_progress: RefCell<Callback<()>>,
}

/// The one tab of this page. It lives as long as the page does.
#[derive(Clone)]
pub struct Dispatch(Rc<Store>);

impl PartialEq for Dispatch {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Dispatch {
    /// Opens what the address asks for, and from then on follows the browser.
    pub async fn start() -> Self {
        let host = Rc::new(Browser::default());
        let visit = storage::with_long_text(Visit::first(&*host, address::current())).await;
        let mut own_work = None;
        if visit.is_in_tour()
            && let Some(draft) = Draft::latest(&*host)
        {
            own_work = Some(storage::with_long_text(Visit::of_draft(draft)).await);
        }
        let dispatch = Self(Rc::new(Store {
            tab: RefCell::new(Tab::new(host.clone(), visit, own_work)),
            host: host.clone(),
            alarm: RefCell::default(),
            on_change: RefCell::default(),
            on_progress: RefCell::default(),
        }));
        let for_host = dispatch.clone();
        _ = host.with_tab.set(Box::new(move |call| for_host.with_tab(call)));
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
        let before = self.state();
        let result = call(&mut self.0.tab.borrow_mut());
        let listener = if before == self.state() { &self.0.on_progress } else { &self.0.on_change };
        let listener = listener.borrow().clone();
        listener.emit(());
        self.set_alarm();
        result
    }

    fn set_alarm(&self) {
        let wake = self.0.tab.borrow().next_wake();
        let mut alarm = self.0.alarm.borrow_mut();
        if alarm.as_ref().map(|(time, _)| *time) == wake {
            return;
        }
        *alarm = wake.map(|time| {
            let dispatch = self.clone();
            let delay = (time - self.0.host.now()).max(0.0).ceil() as u32;
            let ring = move || {
                dispatch.0.alarm.take();
                dispatch.with_tab(Tab::wake);
            };
            (time, Timeout::new(delay, ring))
        });
    }

    /// The state as it is now, which may be newer than the one that was last drawn.
    pub fn state(&self) -> Shared<State> {
        self.0.tab.borrow().state().clone().into()
    }

    /// How far a running job has come.
    pub fn progress(&self, request: &Request) -> Option<Progress> {
        self.0.tab.borrow().progress(request)
    }

    /// Sets what is called whenever the state has changed.
    pub fn on_change(&self, listener: Callback<()>) {
        self.0.on_change.replace(listener);
    }

    /// Sets what is called when a job may have come further, though the state is the same.
    pub fn on_progress(&self, listener: Callback<()>) {
        self.0.on_progress.replace(listener);
    }

    /// Every draft in this browser, the newest first.
    pub fn drafts(&self) -> Vec<Draft> {
        Draft::all(&*self.0.host)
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
        self.with_tab(|tab| tab.apply(action));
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

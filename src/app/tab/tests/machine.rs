//! A browser for the tests: one storage and one clock for all its tabs, and workers that run real jobs
//! and reply only when they are told to.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::ops::Deref;
use std::rc::Rc;

use crate::app::state::{Action, State};
use crate::app::tab::{Address, Device, Draft, Host, Tab, Unstored, Visit, WorkerId};
use crate::link;
use crate::work::Snapshot;
use crate::worker::{Assignment, Server, WorkerEvent};

#[derive(Default)]
pub struct Machine {
    clock: Cell<f64>,
    last_id: Cell<u32>,
    pub storage: RefCell<BTreeMap<String, String>>,
    /// Whether the storage takes no further entry and no longer one.
    pub is_full: Cell<bool>,
    pub long_texts: RefCell<BTreeMap<String, Rc<str>>>,
}

#[derive(Default)]
pub struct FakeWorker {
    server: Server,
    /// The job that the worker has been given and has not run yet.
    assignment: Option<Assignment>,
    /// The name of the type of the worker's job, until that has ended.
    pub job: Option<String>,
    pub events: VecDeque<WorkerEvent>,
}

pub struct FakeHost {
    machine: Rc<Machine>,
    pub device: Cell<Device>,
    pub workers: RefCell<BTreeMap<WorkerId, FakeWorker>>,
    storing: RefCell<VecDeque<(String, Rc<str>)>>,
    entries: RefCell<Vec<Address>>,
    place: Cell<usize>,
    pub downloads: RefCell<Vec<(String, String)>>,
}

/// A tab with its browser's window around it.
pub struct Window {
    pub host: Rc<FakeHost>,
    pub tab: Tab,
}

type Outputs = Rc<Vec<Vec<u8>>>;

thread_local! {
    /// The outputs of the jobs that have been run, since the tests ask for the same ones again and again.
    static KNOWN: RefCell<BTreeMap<(String, Vec<u8>), Outputs>> = RefCell::default();
}

impl FakeWorker {
    fn next_event(&mut self) -> Option<WorkerEvent> {
        if let Some(assignment) = self.assignment.take() {
            let key = (assignment.name.clone(), assignment.content.clone());
            let known = KNOWN.with_borrow(|known| known.get(&key).cloned());
            let outputs = known.unwrap_or_else(|| self.run(assignment));
            KNOWN.with_borrow_mut(|known| known.insert(key, outputs.clone()));
            self.events.extend(outputs.iter().cloned().map(WorkerEvent::Output));
            self.events.push_back(WorkerEvent::Done);
        }
        let event = self.events.pop_front();
        self.job.take_if(|_| matches!(event, Some(WorkerEvent::Done)));
        event
    }

    fn run(&self, assignment: Assignment) -> Outputs {
        let outputs = RefCell::new(Vec::new());
        // Warming up has no output, and only takes time.
        if !assignment.name.ends_with("WarmUp") {
            self.server.serve(assignment, &|event| {
                if let WorkerEvent::Output(bytes) = event {
                    outputs.borrow_mut().push(bytes);
                }
            });
        }
        Rc::new(outputs.take())
    }

    fn has_news(&self) -> bool {
        self.assignment.is_some() || !self.events.is_empty()
    }
}

impl Host for FakeHost {
    fn now(&self) -> f64 {
        self.machine.clock.get()
    }

    fn format_time(&self, milliseconds: f64) -> String {
        milliseconds.to_string()
    }

    fn new_id(&self) -> String {
        self.machine.last_id.set(self.machine.last_id.get() + 1);
        format!("id{}", self.machine.last_id.get())
    }

    fn device(&self) -> Device {
        self.device.get()
    }

    fn page_memory(&self) -> usize {
        0
    }

    fn start_worker(&self, id: WorkerId) {
        let worker = FakeWorker { events: [WorkerEvent::Ready].into(), ..FakeWorker::default() };
        assert!(self.workers.borrow_mut().insert(id, worker).is_none());
    }

    fn assign(&self, id: WorkerId, assignment: Assignment) {
        let mut workers = self.workers.borrow_mut();
        let worker = workers.get_mut(&id).expect("the worker is alive");
        assert_eq!(worker.job.replace(assignment.name.clone()), None, "one job at a time");
        worker.assignment = Some(assignment);
    }

    fn stop_worker(&self, id: WorkerId) {
        self.workers.borrow_mut().remove(&id);
    }

    fn keys(&self) -> Vec<String> {
        self.machine.storage.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.machine.storage.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Unstored> {
        if self.machine.is_full.get() && self.get(key).is_none_or(|old| old.len() < value.len()) {
            return Err(Unstored);
        }
        self.machine.storage.borrow_mut().insert(key.into(), value.into());
        Ok(())
    }

    fn store_long_text(&self, id: &str, text: Rc<str>) {
        self.storing.borrow_mut().push_back((id.into(), text));
    }

    fn write_address(&self, address: &Address, is_new_entry: bool) -> bool {
        let mut entries = self.entries.borrow_mut();
        if is_new_entry {
            self.place.set(self.place.get() + 1);
            entries.truncate(self.place.get());
            entries.push(address.clone());
        } else {
            entries[self.place.get()] = address.clone();
        }
        true
    }

    fn download(&self, name: &str, text: &str) {
        self.downloads.borrow_mut().push((name.into(), text.into()));
    }
}

impl FakeHost {
    pub fn address(&self) -> Address {
        self.entries.borrow()[self.place.get()].clone()
    }

    fn with_long_text(&self, mut visit: Visit) -> Visit {
        let texts = self.machine.long_texts.borrow();
        visit.long_text = visit.draft.as_ref().and_then(|draft| texts.get(&draft.id).cloned());
        visit
    }

    fn load(self: &Rc<Self>) -> Tab {
        self.workers.take();
        let visit = self.with_long_text(Visit::first(&**self, self.address()));
        Tab::new(self.clone(), visit)
    }
}

impl Machine {
    pub fn new() -> Rc<Self> {
        Rc::default()
    }

    pub fn open(self: &Rc<Self>, fragment: &str) -> Window {
        let host = Rc::new(FakeHost {
            machine: self.clone(),
            device: Cell::new(Device { cores: 2, memory: 1 << 30 }),
            workers: RefCell::default(),
            storing: RefCell::default(),
            entries: RefCell::new(vec![Address { fragment: fragment.into(), draft: None }]),
            place: Cell::new(0),
            downloads: RefCell::default(),
        });
        Window { tab: host.load(), host }
    }

    pub fn open_bare(self: &Rc<Self>) -> Window {
        self.open("")
    }

    pub fn open_link(self: &Rc<Self>, snapshot: &Snapshot) -> Window {
        self.open(&link::encode(snapshot).unwrap())
    }
}

impl Deref for Window {
    type Target = State;

    fn deref(&self) -> &State {
        self.tab.state()
    }
}

impl Window {
    pub fn send(&mut self, action: impl Into<Action>) {
        self.tab.apply(action.into());
    }

    pub fn text(&self) -> &str {
        &self.document().source.text
    }

    /// Lets so many milliseconds pass, in which the tab's alarms ring and no worker replies.
    pub fn wait(&mut self, milliseconds: f64) {
        let clock = &self.host.machine.clock;
        let end = clock.get() + milliseconds;
        while let Some(time) = self.tab.next_wake().filter(|&time| time <= end) {
            clock.set(clock.get().max(time));
            self.tab.wake();
        }
        clock.set(end);
    }

    /// Stores the long texts that are on their way.
    pub fn finish_storing(&mut self) {
        while let Some((id, text)) = { self.host.storing.borrow_mut().pop_front() } {
            self.host.machine.long_texts.borrow_mut().insert(id.clone(), text.clone());
            self.tab.finish_storing(&id, Ok(text));
        }
    }

    /// Waits until the address and the draft have been written.
    pub fn save(&mut self) {
        self.wait(1000.0);
        self.tab.flush();
        self.finish_storing();
    }

    /// The workers that have something to say.
    pub fn busy_workers(&self) -> Vec<WorkerId> {
        let workers = self.host.workers.borrow();
        workers.iter().filter(|(_, worker)| worker.has_news()).map(|(&id, _)| id).collect()
    }

    /// Hands one worker's next event to the tab.
    pub fn deliver(&mut self, id: WorkerId) {
        let event = self.host.workers.borrow_mut().get_mut(&id).and_then(FakeWorker::next_event);
        if let Some(event) = event {
            self.tab.receive(id, event);
        }
    }

    /// Lets the workers reply, and time pass, until the condition holds.
    pub fn run_until(&mut self, is_reached: impl Fn(&Self) -> bool) {
        for _ in 0..2000 {
            if is_reached(self) {
                return;
            }
            match self.busy_workers().first() {
                Some(&id) => self.deliver(id),
                None => self.wait(100.0),
            }
        }
        panic!("the jobs do not end: {:?}", self.pending());
    }

    /// Lets every job end.
    pub fn settle(&mut self) {
        self.run_until(|window| window.pending().is_empty());
    }

    /// Goes so many entries forward or back in the browser's history, if there are as many.
    pub fn go(&mut self, distance: isize) {
        let place = self.host.place.get().checked_add_signed(distance);
        if let Some(place) = place.filter(|&place| place < self.host.entries.borrow().len()) {
            self.host.place.set(place);
            self.follow_address();
        }
    }

    /// Follows a link within this tab.
    pub fn click_link(&mut self, fragment: &str) {
        self.host.write_address(&Address { fragment: fragment.into(), draft: None }, true);
        self.follow_address();
    }

    fn follow_address(&mut self) {
        let visit = self.tab.visit_of(self.host.address());
        self.finish_storing();
        self.tab.visit(self.host.with_long_text(visit));
    }

    pub fn reload(&mut self) {
        self.tab.flush();
        self.reload_before_the_address_is_written();
    }

    pub fn reload_before_the_address_is_written(&mut self) {
        self.tab.sync_draft();
        self.finish_storing();
        self.tab = self.host.load();
    }

    pub fn drafts(&self) -> Vec<Draft> {
        Draft::all(&*self.host)
    }

    /// What each draft holds, the newest first.
    pub fn stored(&self) -> Vec<Snapshot> {
        let stored = |draft| self.host.with_long_text(Visit::of_draft(draft)).stored().unwrap();
        self.drafts().into_iter().map(stored).collect()
    }

    /// The text of each draft, the newest first.
    pub fn stored_texts(&self) -> Vec<String> {
        self.stored().iter().map(|it| it.bookmark.document.source.text.to_string()).collect()
    }

    pub fn open_draft(&mut self, draft: Draft) {
        self.tab.open_draft(self.host.with_long_text(Visit::of_draft(draft)));
    }
}

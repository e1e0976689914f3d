//! The browser as a tab's host.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::{ArrayBuffer, Date, Math, WebAssembly};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{MessageEvent, Worker};

use super::{address, platform, storage};
use crate::app::tab::{Address, Device, Host, Tab, Unstored, WorkerId};
use crate::worker::{Assignment, WorkerEvent, from_message, to_message};

/// A call on the tab that is to be made once the call that is under way has returned.
pub type Call = Box<dyn FnOnce(&mut Tab)>;
/// Makes calls on the tab.
type Caller = Box<dyn Fn(Call)>;

struct Running {
    id: WorkerId,
    worker: Worker,
    _listeners: [EventListener; 2],
}

#[derive(Default)]
pub struct Browser {
    /// Makes a call on the tab. It is set as soon as there is a tab.
    pub with_tab: Rc<OnceCell<Caller>>,
    workers: RefCell<Vec<Running>>,
    has_asked_to_persist: Cell<bool>,
}

/// Why a worker has ended with an error.
async fn reason_for_crash(has_loaded: bool) -> &'static str {
    if has_loaded {
        "The solver stopped, most likely because it ran out of memory."
    } else if platform::is_outdated().await.is_truthy() {
        "kinterval has been updated, and this page's solver is gone. Reload the page; your work is kept."
    } else {
        "The solver could not be loaded. Check the connection."
    }
}

impl Browser {
    /// A function that hands a worker's events to the tab.
    fn receiver(&self, id: WorkerId) -> impl Fn(WorkerEvent) + Clone + 'static {
        let with_tab = self.with_tab.clone();
        move |event| {
            if let Some(with_tab) = with_tab.get() {
                with_tab(Box::new(move |tab| tab.receive(id, event)));
            }
        }
    }

    fn fail_soon(&self, id: WorkerId, reason: &'static str) {
        let receive = self.receiver(id);
        spawn_local(async move { receive(WorkerEvent::Failed(reason.into())) });
    }
}

impl Host for Browser {
    fn now(&self) -> f64 {
        Date::now()
    }

    fn format_time(&self, milliseconds: f64) -> String {
        platform::format_time(milliseconds)
    }

    fn new_id(&self) -> String {
        format!("{:x}{:06x}", Date::now() as u64, (Math::random() * f64::from(1 << 24)) as u32)
    }

    fn device(&self) -> Device {
        Device { cores: platform::core_count(), memory: platform::memory_budget_mib() << 20 }
    }

    fn page_memory(&self) -> usize {
        let memory: WebAssembly::Memory = wasm_bindgen::memory().unchecked_into();
        memory.buffer().unchecked_into::<ArrayBuffer>().byte_length() as usize
    }

    fn start_worker(&self, id: WorkerId) {
        let Ok(worker) = platform::start_worker() else {
            return self.fail_soon(id, "This browser would not start the solver.");
        };
        let has_loaded = Rc::new(Cell::new(false));
        let on_message = {
            let receive = self.receiver(id);
            let has_loaded = has_loaded.clone();
            move |event: &web_sys::Event| {
                has_loaded.set(true);
                let data = event.unchecked_ref::<MessageEvent>().data();
                let memory = data.as_f64().map(|bytes| WorkerEvent::Memory(bytes as usize));
                memory.or_else(|| from_message(data)).into_iter().for_each(&receive);
            }
        };
        let receive = self.receiver(id);
        let on_error = move |event: &web_sys::Event| {
            // The page says what has happened, so the error is not left uncaught.
            event.prevent_default();
            let receive = receive.clone();
            let reason = reason_for_crash(has_loaded.get());
            spawn_local(async move { receive(WorkerEvent::Failed(reason.await.into())) });
        };
        let may_prevent = gloo_events::EventListenerOptions::enable_prevent_default();
        let _listeners = [
            EventListener::new(&worker, "message", on_message),
            EventListener::new_with_options(&worker, "error", may_prevent, on_error),
        ];
        self.workers.borrow_mut().push(Running { id, worker, _listeners });
    }

    fn assign(&self, id: WorkerId, assignment: Assignment) {
        let workers = self.workers.borrow();
        let Some(Running { worker, .. }) = workers.iter().find(|it| it.id == id) else { return };
        if worker.post_message(&to_message(&assignment)).is_err() {
            self.fail_soon(id, "There was not enough memory to hand the formula to the solver.");
        }
    }

    fn stop_worker(&self, id: WorkerId) {
        for running in self.workers.borrow_mut().extract_if(.., |it| it.id == id) {
            running.worker.terminate();
        }
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = storage::local() else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        storage::local()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Unstored> {
        storage::local().ok_or(Unstored)?.set_item(key, value).map_err(|_| Unstored)?;
        if !self.has_asked_to_persist.replace(true) {
            spawn_local(platform::ask_to_persist());
        }
        Ok(())
    }

    fn store_long_text(&self, id: &str, text: Rc<str>) {
        let with_tab = self.with_tab.clone();
        let id = id.to_owned();
        spawn_local(async move {
            let stored = platform::store_long_text(&id, Some(text.to_string())).await;
            let outcome = stored.map(|()| text).map_err(|_| Unstored);
            if let Some(with_tab) = with_tab.get() {
                with_tab(Box::new(move |tab| tab.finish_storing(&id, outcome)));
            }
        });
    }

    fn write_address(&self, address: &Address, is_new_entry: bool) -> bool {
        address::write(address, is_new_entry)
    }

    fn download(&self, name: &str, text: &str) {
        platform::download(name, "text/plain", text.as_bytes());
    }
}

//! All that a tab needs of the browser.

use std::rc::Rc;

use crate::worker::Assignment;

/// The number of one of a tab's workers. None is used twice.
pub type WorkerId = u32;

/// The browser's storage is full or blocked.
#[derive(Debug)]
pub struct Unstored;

/// What the machine has to offer.
#[derive(Clone, Copy)]
pub struct Device {
    pub cores: usize,
    /// The bytes that the page and all its workers may take together.
    pub memory: usize,
}

/// An entry of the browser's history.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Address {
    /// The address from its `#` on.
    pub fragment: String,
    /// The id of the draft that the entry's work has or would get. A link from elsewhere has none.
    pub draft: Option<String>,
}

pub trait Host {
    /// The time in milliseconds since 1970.
    fn now(&self) -> f64;
    /// A time as the user's locale writes it.
    fn format_time(&self, milliseconds: f64) -> String;
    /// An id that no other draft has.
    fn new_id(&self) -> String;

    fn device(&self) -> Device;
    /// The bytes that the page itself holds.
    fn page_memory(&self) -> usize;
    /// Starts a worker, whose events come to [`Tab::receive`](super::Tab::receive) and never at once.
    fn start_worker(&self, worker: WorkerId);
    fn assign(&self, worker: WorkerId, assignment: Assignment);
    fn stop_worker(&self, worker: WorkerId);

    /// The keys of the storage that all tabs share.
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<(), Unstored>;
    /// Starts storing a long text, and later tells [`Tab::finish_storing`](super::Tab::finish_storing).
    fn store_long_text(&self, id: &str, text: Rc<str>);

    /// Writes the address, as a new entry or over the current one. Returns whether the browser took it.
    fn write_address(&self, address: &Address, is_new_entry: bool) -> bool;
    fn download(&self, name: &str, text: &str);
}

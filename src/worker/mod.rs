//! Everything that the page does not compute itself: requests, replies and the Web Worker.
//!
//! A job is cancelled by terminating its worker, so no job has to look out for that.

mod answers;
mod budgets;
mod edit;
#[cfg(feature = "worker")]
mod host;
mod optimum;
mod orders;
mod outbox;
mod protocol;
mod server;
mod teaching;
#[cfg(test)]
mod tests;
mod wire;

pub(crate) use answers::count_at_once;
pub(crate) use edit::Edit;
#[cfg(feature = "worker")]
pub use host::run;
pub(crate) use protocol::{Account, Cost, Count, Export, Job, Opened, Reply, Request, Solution};
#[cfg(test)]
pub(crate) use server::Server;
pub(crate) use teaching::{Marks, Printed, SentCourse};
pub(crate) use wire::{Envelope, Signal};

//! The Web Worker, and the jobs that only the page has: opening files, handouts and marks.
//!
//! A job is cancelled by terminating its worker, so no job has to look out for that.

mod files;
#[cfg(feature = "worker")]
mod host;
#[cfg(all(feature = "worker", target_arch = "wasm32"))]
mod memory;
mod server;
mod teaching;
#[cfg(test)]
mod tests;
mod warm_up;
mod wire;

pub(crate) use files::{Generate, OpenFile, Opened};
#[cfg(feature = "worker")]
pub use host::run;
#[cfg(test)]
pub(crate) use server::Server;
pub(crate) use server::{Assignment, WorkerEvent};
pub(crate) use teaching::{MakeHandout, MarkLinks, Marks, SentCourse, WriteCourse};
pub(crate) use warm_up::WarmUp;
pub(crate) use wire::{from_message, to_message};

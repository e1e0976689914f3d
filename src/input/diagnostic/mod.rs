//! Everything that can be wrong with an input, and the words for it.

mod assumption;
mod message;
mod problem;

pub(super) use assumption::{Assumption, Warnings};
pub use message::Diagnostic;
pub(crate) use message::Fix;
pub(super) use message::quoted;
pub(crate) use problem::Problem;

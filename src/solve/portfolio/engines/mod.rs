//! The methods that race, each behind the one interface of `engine`.

mod as_read;
mod core_guided;
mod frontier;
mod near;
mod on_rules;
mod reordering;
mod searching;
mod simplifying;

pub use as_read::AsRead;
pub use core_guided::CoreGuided;
pub use frontier::Frontier;
pub use on_rules::OnRules;
pub use reordering::Reordering;
pub use searching::Searching;
pub use simplifying::Simplifying;

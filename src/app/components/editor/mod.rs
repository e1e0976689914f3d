//! The formula's text, with what stands above and below it.

mod card;
mod clauses;
mod offsets;
mod reading;
mod remarks;
mod source;

pub use card::Editor;
pub use remarks::Message;

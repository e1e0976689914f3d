//! Whole numbers and lists of them, in `let`, the heads of loops, indices, bounds and weights.

mod evaluate;
mod name_ranges;
mod parse;
mod passes;
mod pattern;
mod tree;

pub use evaluate::Value;
pub use name_ranges::{NameRange, along_the_line, pieces};
pub use parse::{Reader, leading_word, starts_let, starts_loop};
pub use passes::Allowance;
pub use pattern::{Pattern, closing_bracket};
pub use tree::{Definition, Domain, Fault, Head, Number, Part, nearest_name, too_many_names};

//! From lines to tokens that have the meaning which they have in this text.

mod algebra;
mod bullets;
mod lexer;
mod meaning;
mod names;
mod pieces;
mod spellings;
mod token;

pub use bullets::{Mark, list_in, mark_of};
pub use lexer::{Lexer, is_bare};
pub use meaning::{has_ranges, resolve};
pub use names::unquoted;
pub use spellings::{function, keyword, nearest_function};
pub use token::{Function, Kind, Operator, Token, WrittenWeight, decide};

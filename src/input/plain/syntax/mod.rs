//! From tokens to a tree. Nothing is run and nothing is warned of here.

mod calls;
mod grammar;
mod parser;
mod statements;
mod tree;

pub use parser::Features;
pub use statements::parse;
pub use tree::{Bound, Listed, Name, Node, Repetition, Rule, Shape, Statement, Visitor, Weight};

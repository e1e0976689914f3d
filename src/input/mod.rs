//! From bytes to text to a formula, and back to text. The page and the CLI share this one reader.
//!
//! Whatever is assumed about untidy input is reported as a warning with its place; whatever cannot
//! be read without guessing at the answer is an error.

mod accents;
mod deciding;
mod decode;
mod diagnostic;
mod dimacs;
mod dispatch;
mod doubt;
mod format;
mod graph;
pub(crate) mod limits;
mod logic;
mod options;
mod plain;
mod rule_names;
#[cfg(test)]
mod tests;
mod text;
mod unpack;
mod var_order;
mod weights;
mod write;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use diagnostic::Diagnostic;
pub(crate) use diagnostic::{Fix, Problem};
pub(crate) use dimacs::first_numbering_line;
pub use dispatch::parse;
pub(crate) use dispatch::{likely_import, parse_with};
pub(crate) use doubt::{Choices, Doubt};
pub(crate) use graph::{CellUse, INTERVAL_HEADINGS, Preview, as_edge_list, as_graph6};
pub(crate) use logic::{Converter, Heading};
pub(crate) use options::{ColumnSet, Dialect, GraphForm, Hint, KeptRules, Options};
pub(crate) use plain::{Parameter, Understanding, listed, parameters};
pub(crate) use rule_names::may_have_rules;
pub(crate) use text::{Place, lines_at, with_unix_line_ends};
pub(crate) use var_order::{VarOrder, natural_key};
pub(crate) use write::{plain_name, write};

use crate::formula::Formula;

/// The notation that a text is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Notation {
    Plain,
    Dimacs,
}

/// A formula, with what was assumed in reading it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// The formula that was read.
    pub formula: Formula,
    /// What was assumed about untidy input, by line.
    pub warnings: Vec<Diagnostic>,
    pub(crate) notation: Notation,
    /// The dialect chosen, if the text could also be read in the other one.
    pub(crate) open_dialect: Option<Dialect>,
    /// The byte at which each clause starts, in the text with Unix line ends.
    #[serde(default)]
    pub(crate) clause_starts: Vec<u32>,
    /// In a text with loops, the index values that each clause was made with.
    #[serde(default)]
    pub(crate) clause_indices: Vec<Option<Arc<str>>>,
    /// In the plain notation, the line of each comment.
    #[serde(default)]
    pub(crate) comment_lines: Vec<u32>,
    /// Only for the plain notation.
    #[serde(default)]
    pub(crate) understanding: Option<Understanding>,
    /// Whether the text puts its variables in an order of its own.
    #[serde(default)]
    pub(crate) lists_variables: bool,
    /// Whether the text has anything but clauses.
    #[serde(default)]
    pub(crate) is_converted: bool,
    /// How the text was read, if as a graph.
    #[serde(default)]
    pub(crate) graph: Option<GraphForm>,
    /// What the first cells were taken as, if the text was read as a table.
    #[serde(default)]
    pub(crate) preview: Option<Preview>,
    /// Whether some rule is a count or a parity, whether or not it was kept.
    #[serde(default)]
    pub(crate) has_counting_rules: bool,
}

impl Reading {
    fn new(converted: logic::Converted, notation: Notation, warnings: Vec<Diagnostic>) -> Self {
        let logic::Converted { formula, clause_starts, is_converted } = converted;
        Self {
            formula,
            warnings,
            notation,
            open_dialect: None,
            clause_starts,
            clause_indices: Vec::new(),
            comment_lines: Vec::new(),
            understanding: None,
            lists_variables: true,
            is_converted,
            graph: None,
            preview: None,
            has_counting_rules: false,
        }
    }
}

/// The text of a file as it was saved, and a warning if its encoding had to be guessed.
pub(crate) fn file_text(bytes: &[u8]) -> Result<(String, Option<Diagnostic>), Diagnostic> {
    decode::decode(&unpack::unpack(bytes)?)
}

//! From bytes to text to a formula, and back to text. The page and the CLI share this one reader.
//!
//! Whatever is assumed about untidy input is reported as a warning with its place; whatever cannot
//! be read without guessing at the answer is an error.

mod accents;
mod deciding;
mod decode;
mod diagnostic;
mod dimacs;
mod doubt;
mod foreign;
mod graph;
pub(crate) mod limits;
mod logic;
mod options;
mod plain;
#[cfg(test)]
mod tests;
mod text;
mod unpack;
mod var_order;
mod weights;
mod write;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use diagnostic::Assumption;
pub use diagnostic::Diagnostic;
pub(crate) use diagnostic::{Fix, Problem};
pub(crate) use dimacs::first_numbering_line;
pub(crate) use doubt::{Choices, Doubt};
pub(crate) use graph::{as_edge_list, as_graph6};
pub(crate) use options::{Dialect, GraphForm, Hint, Options};
pub(crate) use plain::{Parameter, Understanding, listed, parameters};
pub(crate) use text::{Place, with_unix_line_ends};
pub(crate) use var_order::{VarOrder, natural_key};
pub(crate) use write::{plain_name, write};

use crate::formula::Formula;
use crate::sorting::sort_by_key;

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
        }
    }
}

/// Reads DIMACS, WCNF or the plain notation, telling them apart by their content. What is not in CNF
/// is converted, with helper variables where distribution would be too large. A text that is no
/// formula but plainly a bipartite graph gives the formula that has this incidence graph.
pub fn parse(text: &str) -> Result<Reading, Diagnostic> {
    parse_with(text, &Options::default())
}

pub(crate) fn parse_with(text: &str, options: &Options) -> Result<Reading, Diagnostic> {
    limits::check(text.len(), limits::TEXT_BYTES, "bytes of text", Place::START)?;
    let text = with_unix_line_ends(text);
    let mut reading = match options.graph {
        Some(form) => graph::parse(&text, form, options)?,
        None => formula_or_graph(&text, options)?,
    };
    sort_by_key(&mut reading.warnings, |warning| warning.line());
    Ok(reading)
}

/// A text that can be read as a formula is one, however much it looks like a graph.
fn formula_or_graph(text: &str, options: &Options) -> Result<Reading, Diagnostic> {
    foreign::refuse(text)?;
    let outline = dimacs::Outline::of(text);
    let is_dimacs = outline.is_dimacs(options.hint);
    let formula = match is_dimacs {
        true => dimacs::parse(text, &outline, options),
        false => plain::parse(text, options),
    };
    let resembled = outline.header.is_none().then(|| GraphForm::resembled_by(text)).flatten();
    let (mut reading, remark) = match (formula, resembled) {
        (Ok(reading), Some(form)) => {
            (reading, Assumption::LikeAGraph(form.name()).at(Place::START).offering_graph(form))
        }
        // A damaged file of numbers must not pass for a matrix.
        (Err(error), Some(form)) if is_dimacs => return Err(error.offering_graph(form)),
        (Err(error), Some(form)) if !error.is_over_limit => (
            graph::parse(text, form, options)?,
            Assumption::OnlyAGraph(form.name()).at(Place::START),
        ),
        (Ok(reading), None) if text.trim().is_empty() => {
            (reading, Assumption::Empty.at(Place::START))
        }
        (formula, _) => return formula,
    };
    reading.warnings.insert(0, remark);
    Ok(reading)
}

/// The text of a file as it was saved, and a warning if its encoding had to be guessed.
pub(crate) fn file_text(bytes: &[u8]) -> Result<(String, Option<Diagnostic>), Diagnostic> {
    decode::decode(&unpack::unpack(bytes)?)
}

//! Bipartite graphs, read as the formula whose incidence graph they are, with every literal positive.

mod bigraph;
mod cells;
mod edges;
mod graph6;
mod matrix;
#[cfg(test)]
mod tests;
mod write;

use serde::{Deserialize, Serialize};

pub(crate) use write::{as_edge_list, as_graph6};

use super::diagnostic::Warnings;
use super::doubt::Doubts;
use super::{Diagnostic, Notation, Options, Place, Reading, limits};

/// Whether a text looks like a graph is judged by so many of its lines.
const LINES_LOOKED_AT: usize = 200;

/// The names are part of links and of the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum GraphForm {
    /// One edge a line, also as CSV or as NetworkX prints them
    Edges,
    /// Rows of 0 and 1, with or without headings
    Matrix,
    /// As nauty writes it
    Graph6,
}

impl GraphForm {
    pub const ALL: [Self; 3] = [Self::Edges, Self::Matrix, Self::Graph6];

    pub fn name(self) -> &'static str {
        match self {
            Self::Edges => "an edge list",
            Self::Matrix => "a 0/1 matrix",
            Self::Graph6 => "graph6",
        }
    }

    pub fn from_file_name(name: &str) -> Option<Self> {
        super::has_ending(name, ".g6").then_some(Self::Graph6)
    }

    /// The form that the text looks like, whether or not it is a formula too.
    pub fn resembled_by(text: &str) -> Option<Self> {
        if text.len() > limits::PLAIN_BYTES {
            return None;
        }
        let sample = match text.match_indices('\n').nth(LINES_LOOKED_AT) {
            Some((end, _)) if !cells::is_list(text) => &text[..end],
            _ => text,
        };
        if graph6::is_like(sample) {
            return Some(Self::Graph6);
        }
        let rows = cells::rows(sample);
        let matrix = matrix::is_like(sample, &rows).then_some(Self::Matrix);
        matrix.or_else(|| edges::is_like(sample, &rows).then_some(Self::Edges))
    }
}

pub(super) fn parse(text: &str, form: GraphForm, options: &Options) -> Result<Reading, Diagnostic> {
    limits::check(text.len(), limits::PLAIN_BYTES, "bytes in a graph", Place::START)?;
    let (mut doubts, mut warnings) = (Doubts::new(&options.choices), Warnings::default());
    let graph = match form {
        GraphForm::Edges => edges::read(text, &mut doubts, &mut warnings),
        GraphForm::Matrix => matrix::read(text, &mut doubts),
        GraphForm::Graph6 => graph6::read(text, &mut warnings),
    };
    let graph = graph.map_err(|error| match error.other_reading {
        Some(_) => error,
        None => doubts.with_way_back(error),
    })?;
    let mut converted = graph.into_formula(options.swaps_sides)?;
    converted.formula.comments = cells::comments(text).map(str::to_owned).collect();
    converted.formula.comments.retain(|comment| edges::listed_variables(comment).is_none());
    let warnings = [doubts.warnings, warnings.list].concat();
    Ok(Reading { graph: Some(form), ..Reading::new(converted, Notation::Plain, warnings) })
}

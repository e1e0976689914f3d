//! Bipartite graphs, read as the formula whose incidence graph they are, with every literal positive.

mod bigraph;
mod cells;
mod edges;
mod graph6;
mod matrix;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use write::{as_edge_list, as_graph6};

use super::deciding::Doubts;
use super::diagnostic::Warnings;
use super::{Diagnostic, GraphForm, Notation, Options, Place, Reading, limits};

/// Whether a text looks like a graph is judged by so many of its lines.
const LINES_LOOKED_AT: usize = 200;

impl GraphForm {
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

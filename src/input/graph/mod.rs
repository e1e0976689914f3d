//! Bipartite graphs, read as the formula whose incidence graph they are, with every literal positive.

mod announced;
mod bigraph;
mod cells;
mod columns;
mod edges;
mod graph6;
mod intervals;
mod likeness;
mod lists;
mod market;
mod matrix;
mod numbered;
mod pace;
mod preview;
#[cfg(test)]
mod tests;
mod write;

pub(super) use announced::Announced;
use bigraph::Bigraph;
pub(super) use cells::{is_list, sample};
pub(crate) use intervals::INTERVAL_HEADINGS;
pub(super) use likeness::{Likeness, has_headings, is_sheet, starts_with_sizes};
pub(crate) use preview::{CellUse, Preview};
pub(crate) use write::{as_edge_list, as_graph6};

use super::deciding::Doubts;
use super::diagnostic::{Assumption, Warnings};
use super::doubt::Doubt;
use super::{Diagnostic, GraphForm, Notation, Options, Place, Reading, limits};

pub(super) fn parse(text: &str, form: GraphForm, options: &Options) -> Result<Reading, Diagnostic> {
    let table = || cells::table(text).without(options.skipped_columns);
    read(text, form, options, |doubts, warnings| match form {
        GraphForm::Edges => edges::read(text, table(), doubts, warnings),
        GraphForm::Matrix => matrix::read(text, table(), doubts, warnings),
        GraphForm::Lists => lists::read(text, doubts),
        GraphForm::Graph6 => graph6::read(text, warnings),
    })
}

/// But for graph6, each of these is an edge list to the rest of the program, as which an edit rewrites it.
pub(super) fn parse_announced(
    text: &str,
    format: Announced,
    options: &Options,
) -> Result<Reading, Diagnostic> {
    let form = if format == Announced::Graph6 { GraphForm::Graph6 } else { GraphForm::Edges };
    let mut options = options.clone();
    if let Announced::Konect { is_bipartite: true } = format {
        options.choices.insert(Doubt::SeparateColumns, true);
    }
    let mut reading = read(text, form, &options, |doubts, warnings| match format {
        Announced::Graph6 => graph6::read(text, warnings),
        Announced::OwnEdges => edges::read(text, cells::table(text), doubts, warnings),
        Announced::OwnIntervals => intervals::read(text, warnings),
        Announced::Konect { .. } => edges::read_bare(text, doubts),
        Announced::MatrixMarket => market::read(text, doubts, warnings),
        Announced::Pace => pace::read(text, warnings),
    })?;
    if options.graph.is_some_and(|chosen| chosen != form) {
        reading.warnings.insert(0, Assumption::Announced(format.name()).at(Place::START));
    }
    Ok(reading)
}

fn read<'text>(
    text: &'text str,
    form: GraphForm,
    options: &Options,
    reader: impl FnOnce(&mut Doubts, &mut Warnings<'text>) -> Result<Bigraph<'text>, Diagnostic>,
) -> Result<Reading, Diagnostic> {
    limits::check(text.len(), limits::PLAIN_BYTES, "bytes in a graph", Place::START)?;
    let mut doubts = Doubts::new(&options.choices);
    let mut warnings = Warnings::default();
    let mut graph = reader(&mut doubts, &mut warnings).map_err(|it| doubts.with_way_back(it))?;
    if options.swaps_sides {
        std::mem::swap(&mut graph.clauses, &mut graph.vars);
    }
    let preview = Preview::of(text, &graph.cell_uses(), doubts.settled);
    let mut converted = graph.into_formula()?;
    converted.formula.comments = cells::comments(text).map(str::to_owned).collect();
    converted.formula.comments.retain(|comment| {
        edges::listed_variables(comment).is_none() && !Announced::is_banner(comment)
    });
    let warnings = [doubts.warnings, warnings.list].concat();
    let reading = Reading::new(converted, Notation::Plain, warnings);
    Ok(Reading { graph: Some(form), preview: Some(preview), ..reading })
}

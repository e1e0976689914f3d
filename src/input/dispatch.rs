//! Hands a text to the reader of its format.

use super::diagnostic::Assumption;
use super::graph::Likeness;
use super::rule_names::name_rules;
use super::{Diagnostic, Doubt, GraphForm, Options, Place, Problem, Reading};
use super::{dimacs, format, graph, limits, plain, with_unix_line_ends};
use crate::sorting::sort_by_key;

/// Reads DIMACS, WCNF or the plain notation, telling them apart by their content. What is not in CNF
/// is converted, with helper variables where distribution would be too large. A text that is no
/// formula but plainly a bipartite graph gives the formula that has this incidence graph.
pub fn parse(text: &str) -> Result<Reading, Diagnostic> {
    parse_with(text, &Options::default())
}

pub(crate) fn parse_with(text: &str, options: &Options) -> Result<Reading, Diagnostic> {
    limits::check(text.len(), limits::TEXT_BYTES, "bytes of text", Place::START)?;
    let text = with_unix_line_ends(text);
    let mut reading = read(&text, options)?;
    if reading.formula.has_rules() {
        name_rules(&mut reading.formula, &text, &reading.clause_starts, &reading.clause_indices);
    }
    sort_by_key(&mut reading.warnings, |warning| warning.line());
    Ok(reading)
}

/// What the text announces comes first, then what the user has chosen, and last what it looks like.
fn read(text: &str, options: &Options) -> Result<Reading, Diagnostic> {
    if let Some(format) = format::announced(text, options)? {
        return graph::parse_announced(text, format, options);
    }
    let outline = dimacs::Outline::of(text);
    match (outline.header, options.graph) {
        (Some(header), Some(_)) if header.words().count() > 2 => {
            let mut reading = dimacs::parse(text, &outline, options)?;
            reading.warnings.push(Assumption::Announced("DIMACS").at(header.whole()));
            Ok(reading)
        }
        (_, Some(form)) => graph::parse(text, form, options),
        (Some(_), None) => dimacs::parse(text, &outline, options),
        (None, None) => formula_or_graph(text, &outline, options),
    }
}

/// A text that can be read as a formula is one, however much it looks like a graph.
fn formula_or_graph(
    text: &str,
    outline: &dimacs::Outline,
    options: &Options,
) -> Result<Reading, Diagnostic> {
    let is_dimacs = outline.is_dimacs(options.hint);
    let formula = match is_dimacs {
        true => dimacs::parse(text, outline, options),
        false => plain::parse(text, options),
    };
    let likeness = if options.insists_on_formula() { None } else { Likeness::of(text) };
    let (mut reading, remark) = match (formula, likeness) {
        (Ok(reading), Some(Likeness { form, .. })) => {
            (reading, Assumption::LikeAGraph(form.name()).at(Place::START).offering_graph(form))
        }
        (Err(error), _) if error.is_over_limit => return Err(error),
        // A damaged file of numbers must not pass for a matrix.
        (Err(error), Some(Likeness { form, is_plain: true })) if is_dimacs => {
            return Err(error.offering_graph(form));
        }
        (Err(_), Some(Likeness { form, is_plain: true })) => (
            graph::parse(text, form, options)?,
            Assumption::OnlyAGraph(form.name()).at(Place::START),
        ),
        (Err(error), Some(Likeness { form, is_plain: false })) => {
            return Err(Problem::LikeATable(form.name()).at(error.place).offering_graph(form));
        }
        (Ok(reading), None) if text.trim().is_empty() => {
            (reading, Assumption::Empty.at(Place::START))
        }
        (Ok(reading), None) if is_dimacs && graph::starts_with_sizes(text) => (
            reading,
            Assumption::SizesAsClause.at(outline.first_data.map_or(Place::START, |it| it.whole())),
        ),
        (formula, None) => return formula,
    };
    reading.warnings.insert(0, remark);
    Ok(reading)
}

/// The likely way to read a text that has the shape of a table or of a list of pairs. The page asks before
/// it goes on with one. This looks only at the text's start, and so takes a moment however long that is.
pub(crate) fn likely_import(text: &str) -> Option<Options> {
    let start = with_unix_line_ends(graph::sample(text)?);
    let is_announced = !matches!(format::announced(&start, &Options::default()), Ok(None));
    if is_announced || dimacs::Outline::of(&start).header.is_some() {
        return None;
    }
    let mut as_formula = Options { is_quick: true, ..Options::default() };
    as_formula.choices.insert(Doubt::Graph, false);
    let form = match Likeness::of(&start).map(|likeness| likeness.form) {
        Some(GraphForm::Graph6) => return None,
        Some(form) => form,
        // A sheet that is no formula may be a graph once some of its columns are left out.
        None if graph::is_sheet(&start)
            && read(&start, &as_formula).is_err_and(|it| !it.is_over_limit) =>
        {
            GraphForm::Edges
        }
        None => return None,
    };
    let mut as_graph = Options { graph: Some(form), is_quick: true, ..Options::default() };
    let reading = read(&start, &as_graph);
    let remarks = reading.as_ref().map_or_else(std::slice::from_ref, |reading| &reading.warnings);
    let offers = |doubt| remarks.iter().any(|it| it.other_reading == Some((doubt, true)));
    // Bare pairs that make no bipartite graph are more likely clauses than two columns of their own.
    if reading.is_err() && !graph::has_headings(&start) && read(&start, &as_formula).is_ok() {
        return Some(as_formula);
    }
    // A program's list of pairs names its vertices once, so its odd cycle is a real one.
    let offers_sides = offers(Doubt::SeparateColumns) && !graph::is_list(&start);
    as_graph.choices.extend(offers_sides.then_some((Doubt::SeparateColumns, true)));
    // A sheet's column of counts may only come to light once other columns are left out.
    let may_have_counts =
        offers(Doubt::ZeroIsNoEdge) || form == GraphForm::Edges && graph::is_sheet(&start);
    as_graph.choices.extend(may_have_counts.then_some((Doubt::ZeroIsNoEdge, true)));
    Some(as_graph)
}

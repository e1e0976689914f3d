//! Edge lists. A name means one vertex, in whichever column it stands.

use std::collections::BTreeMap;

use super::bigraph::{Bigraph, Graph};
use super::cells;
use crate::input::deciding::Doubts;
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::doubt::Doubt;
use crate::input::text::{integer, place_in};
use crate::input::{Diagnostic, Problem, natural_key};
use crate::sorting::sort_by_key;

const LINKS: [&str; 7] = ["-", "--", "->", "<->", "–", "—", "→"];
const HEADINGS: &str =
    "source target from to src dst node vertex clause variable left right head tail";
/// Fewer lines of two names are more likely a small formula.
const FEWEST_EDGES: usize = 3;

/// The names in a comment that reads `vars: a b c`.
pub fn listed_variables(comment: &str) -> Option<Vec<&str>> {
    comment.strip_prefix("vars:").map(cells::words)
}

/// A data frame numbers its rows, in a first column that has no heading.
fn without_index<'rows, 'text>(
    rows: &'rows [Vec<&'text str>],
) -> impl Iterator<Item = &'rows [&'text str]> {
    let has_index = rows.first().is_some_and(|first| first.len() > 2 && first[0].is_empty());
    rows.iter().map(move |row| &row[usize::from(has_index)..])
}

/// A row's cells without the blank ones and the dash between two names.
fn filled<'text>(row: &[&'text str]) -> Vec<&'text str> {
    let joined = |cell: &'text str| {
        let (one, other) =
            ["--", "->", "-", "–", ":"].iter().find_map(|link| cell.split_once(link))?;
        (is_plain_name(one) && is_plain_name(other)).then(|| vec![one, other])
    };
    let mut cells = match row {
        [only] => joined(only).unwrap_or_else(|| row.to_vec()),
        _ => row.to_vec(),
    };
    cells.retain(|cell| !cell.is_empty() && !LINKS.contains(cell));
    cells
}

fn is_plain_name(cell: &str) -> bool {
    let is_quoted = cell.len() > 2 && cell.starts_with(['"', '\'']) && cell.ends_with(&cell[..1]);
    let is_word = cell.starts_with(char::is_alphanumeric)
        && cell.chars().all(|c| c.is_alphanumeric() || "_. ".contains(c));
    is_quoted || is_word && !cell.split(' ').any(|word| word.eq_ignore_ascii_case("not"))
}

fn is_attributes(cell: &str) -> bool {
    cell.starts_with('{') && cell.ends_with('}')
}

fn is_known_heading(row: &[&str]) -> bool {
    let is_known = |cell: &&str| {
        let word = cells::name(cell).to_lowercase();
        let word = word.trim_end_matches(['1', '2', '_', ' ']);
        HEADINGS.split(' ').any(|known| known == word)
    };
    row.len() >= 2 && row[..2].iter().all(is_known)
}

pub fn is_like(text: &str, rows: &[Vec<&str>]) -> bool {
    let has_headings = without_index(rows).next().is_some_and(is_known_heading);
    let is_tuple = |cell: &str| cell.starts_with('(') && cell.contains(',');
    let is_edge = |row: &[&str]| match filled(row)[..] {
        // These are signs of the plain notation too.
        _ if row.iter().any(|cell| {
            *cell == "-"
                || cell.contains(['>', '→', '–', '—', ':']) && !cell.contains(['{', '"', '\''])
        }) =>
        {
            false
        }
        [_, _, attributes] if is_attributes(attributes) => true,
        [_, _, ..] if has_headings => true,
        [one, other, weight] if weight.contains('.') && weight.parse::<f64>().is_ok() => {
            is_plain_name(one) && is_plain_name(other)
        }
        [one, other] => [one, other].into_iter().all(|it| is_plain_name(it) || is_tuple(it)),
        _ => false,
    };
    // Sets and lists of lists are how programs write clauses, and a final 0 is how DIMACS does.
    let is_clauses = text.trim_start().starts_with(['{', '[']) && !text.contains('(')
        || rows.iter().all(|row| row.last() == Some(&"0"));
    rows.len() >= FEWEST_EDGES && !is_clauses && without_index(rows).all(is_edge)
}

/// Whether the first row names the columns. It cannot if one of its names comes again.
fn has_headings(text: &str, rows: &[Vec<&str>], doubts: &mut Doubts) -> bool {
    let Some((first @ [start, _, ..], rest)) = rows.split_first().map(|(a, b)| (&a[..], b)) else {
        return false;
    };
    let names = || rest.iter().flat_map(|row| row.iter().take(2));
    if rest.is_empty() || integer(start).is_some() || names().any(|name| first[..2].contains(name))
    {
        return false;
    }
    let is_over_numbers = names().all(|name| integer(&cells::name(name)).is_some());
    let place = place_in(text, start);
    let line = text.lines().nth(place.line - 1).unwrap_or_default();
    if line.contains(['(', '[', '{', '-']) {
        return false;
    }
    let is_table = line.trim_end_matches(';').contains([',', ';', '\t']);
    // An edge that touches no other is rare, unless the list has more of them.
    let mut uses = BTreeMap::new();
    names().for_each(|name| *uses.entry(name).or_insert(0) += 1);
    let usual = is_table && rest.iter().all(|row| row.iter().take(2).any(|name| uses[name] > 1));
    is_known_heading(first)
        || is_over_numbers
        || doubts.decide(Doubt::ColumnHeadings, usual, line, || place)
}

pub fn read<'text>(
    text: &'text str,
    doubts: &mut Doubts,
    warnings: &mut Warnings<'text>,
) -> Result<Bigraph<'text>, Diagnostic> {
    let mut rows: Vec<_> = without_index(&cells::rows(text)).map(filled).collect();
    rows.retain(|row| !row.is_empty());
    let listed = cells::comments(text).find_map(listed_variables);
    let headings = (listed.is_none() && has_headings(text, &rows, doubts)).then(|| rows.remove(0));
    let are_apart = doubts.is_chosen(Doubt::SeparateColumns)
        && rows.first().is_some_and(|row| {
            doubts.decide(Doubt::SeparateColumns, true, row[0], || place_in(text, row[0]))
        });

    let (mut graph, mut known) = (Graph::new(text), BTreeMap::new());
    let mut vertex = |graph: &mut Graph, cell: &str, column: usize| {
        let key = (cells::name(cell), are_apart && column == 1);
        *known.entry(key).or_insert_with_key(|(name, _)| graph.add_vertex(name.clone(), cell))
    };
    let listed_vars = listed.iter().flatten().map(|cell| vertex(&mut graph, cell, 1) as usize + 1);
    let var_count = listed_vars.max().unwrap_or(0);
    for row in &rows {
        let first = vertex(&mut graph, row[0], 0);
        let Some(second) = row.get(1).map(|cell| vertex(&mut graph, cell, 1)) else {
            if listed.is_none() {
                warnings.add(Assumption::LoneVertex(row[0]), || place_in(text, row[0]));
            }
            continue;
        };
        graph.edges.push(([first, second], row[0]));
        let Some(&extra) = row[2..].iter().find(|cell| **cell != "{}") else { continue };
        let is_data = row.len() == 3 && (is_attributes(extra) || extra.parse::<f64>().is_ok());
        if !is_data && headings.as_ref().is_none_or(|headings| headings.len() < row.len()) {
            return Err(Problem::NotAnEdge(extra).at(place_in(text, extra)));
        }
        warnings.add(Assumption::EdgeData(extra), || place_in(text, extra));
    }

    // Collections of bipartite graphs often number each side from 1.
    let mut bigraph = graph
        .two_coloured(var_count)
        .map_err(|error| error.offering(Doubt::SeparateColumns, true))?;
    let Bigraph { graph, vars, .. } = &mut bigraph;
    sort_by_key(vars, |&var| (var.min(var_count as u32), natural_key(graph.name(var))));
    Ok(bigraph)
}

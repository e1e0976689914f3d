//! Edge lists. A name means one vertex, in whichever column it stands, unless the sides are separate.

use std::collections::BTreeMap;

use super::bigraph::{Bigraph, Graph};
use super::cells::{self, Table};
use super::columns::{self, Columns, LINKS, names_both_ends};
use super::preview::CellUse;
use crate::input::deciding::Doubts;
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::doubt::Doubt;
use crate::input::text::{decimal, integer, place_in};
use crate::input::{Diagnostic, GraphForm, Problem};
use crate::sorting::set_of;

/// The names in a comment that reads `vars: a b c`.
pub fn listed_variables(comment: &str) -> Option<Vec<&str>> {
    comment.strip_prefix("vars:").map(cells::words)
}

/// A row's cells without the blank ones and the dash between two names.
pub fn filled<'text>(row: &[&'text str]) -> Vec<&'text str> {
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

pub fn is_plain_name(cell: &str) -> bool {
    let is_quoted = cell.len() > 2 && cell.starts_with(['"', '\'']) && cell.ends_with(&cell[..1]);
    let is_word = cell.starts_with(char::is_alphanumeric)
        && cell.chars().all(|c| c.is_alphanumeric() || "_. ".contains(c));
    is_quoted || is_word && !cell.split(' ').any(|word| word.eq_ignore_ascii_case("not"))
}

pub fn is_attributes(cell: &str) -> bool {
    cell.starts_with('{') && cell.ends_with('}')
}

/// Whether the first row gives the numbers of vertices and of edges, and if so whether that is beyond
/// doubt. It is not if it could also be an edge between two of the vertices.
pub fn has_sizes(rows: &[Vec<&str>]) -> Option<bool> {
    let (first, body) = rows.split_first()?;
    let numbers: Vec<i128> = first.iter().map(|cell| integer(cell)).collect::<Option<_>>()?;
    let ends = body.iter().flat_map(|row| row.iter().take(2)).map(|cell| integer(cell));
    let highest = ends.collect::<Option<Vec<_>>>()?.into_iter().max()?;
    match numbers[..] {
        _ if body.len() < 3 || numbers.last() != Some(&(body.len() as i128)) => None,
        [count, edges] if (highest..=highest + 1).contains(&count) => {
            Some(edges > highest + 1 || edges > count)
        }
        [left, right, _] if body.iter().all(|row| row.len() == 2) => {
            (highest <= left.saturating_add(right)).then_some(true)
        }
        _ => None,
    }
}

/// Whether the first row is no edge. It cannot name the columns if one of its names comes again.
fn has_headings(text: &str, rows: &[Vec<&str>], columns: &Columns, doubts: &mut Doubts) -> bool {
    let Some((first @ [start, _, ..], rest)) = rows.split_first().map(|(a, b)| (&a[..], b)) else {
        return false;
    };
    let line = cells::line_of(text, start);
    let doubted = Some((line, place_in(text, start)));
    let names = || rest.iter().flat_map(|row| row.iter().take(2));
    let recurs = names().any(|name| first[..2].contains(name));
    let is_edge = rest.is_empty()
        || integer(start).is_some()
        || recurs
        || line.contains(['(', '[', '{', '-']) && !line.starts_with('|');
    let is_over_numbers = || names().all(|name| integer(&cells::name(name)).is_some());
    let (usual, doubted) = match has_sizes(rows) {
        Some(is_sure) => (is_sure, doubted),
        None if columns.has_blank_corner => (true, None),
        None if (columns.are_headed || columns.has_index || columns.has_counts) && !recurs => {
            (true, None)
        }
        None if columns.has_numbers && !recurs => (
            true,
            doubted.filter(|_| first.get(2).is_none_or(|it| !it.contains(char::is_alphabetic))),
        ),
        // A data frame without names for its columns numbers them.
        None if first == ["0", "1"]
            && !rest.is_empty()
            && names().all(|name| integer(name).is_none()) =>
        {
            (true, doubted)
        }
        None if is_edge => (false, None),
        None if names_both_ends(first) || is_over_numbers() => (true, None),
        None => {
            let is_table = line.trim_end_matches(';').contains([',', ';', '\t', '|', '&']);
            // An edge that touches no other is rare, unless the list has more of them.
            let mut uses = BTreeMap::new();
            names().for_each(|name| *uses.entry(name).or_insert(0) += 1);
            (
                is_table && rest.iter().all(|row| row.iter().take(2).any(|name| uses[name] > 1)),
                doubted,
            )
        }
    };
    doubts.settle(Doubt::ColumnHeadings, usual, doubted)
}

/// Whether each column is a side of its own. Headings such as `user,item` over numbers that both columns
/// have make that doubtful.
fn are_apart(
    text: &str,
    headings: Option<&[&str]>,
    rows: &[Vec<&str>],
    doubts: &mut Doubts,
) -> bool {
    let firsts = set_of(rows.iter().map(|row| row[0]));
    let shared = rows.iter().filter_map(|row| row.get(1)).find(|name| firsts.contains(*name));
    let name_two_things = headings.is_some_and(|headings| {
        let stem = |index: usize| headings[index].trim_end_matches(|c: char| !c.is_alphabetic());
        !names_both_ends(headings) && stem(0) != stem(1) && stem(0).len() > 1
    });
    let doubted = shared.filter(|name| name_two_things && integer(name).is_some());
    doubts.settle(Doubt::SeparateColumns, false, doubted.map(|name| (*name, place_in(text, name))))
}

/// Whether the numbers in the third column say which rows are edges. That matters only if one of them is 0.
fn are_counts(text: &str, rows: &[Vec<&str>], columns: &Columns, doubts: &mut Doubts) -> bool {
    let is_zero =
        |row: &&Vec<&str>| row.get(2).is_some_and(|cell| cells::entry(cell) == Some(false));
    let Some(row) = rows.iter().find(is_zero) else { return columns.has_counts };
    let doubted = (cells::line_of(text, row[0]), place_in(text, row[2]));
    doubts.settle(Doubt::ZeroIsNoEdge, columns.has_counts, Some(doubted))
}

/// A spreadsheet's last row may count the others.
fn take_totals<'text>(rows: &mut Vec<Vec<&'text str>>) -> Option<&'text str> {
    let (last, others) = rows.split_last()?;
    let is_new = |name: &&str| others.iter().all(|row| !row.contains(name));
    let is_short = others.first().is_some_and(|first| filled(last).len() < filled(first).len());
    let are_totals = cells::is_total(last[0])
        && others.len() > 1
        && last.iter().take(if is_short { 1 } else { 2 }).all(is_new)
        && last[1..].iter().all(|cell| cell.is_empty() || decimal(cell).is_some());
    rows.pop_if(|_| are_totals).map(|row| row[0])
}

/// The rows with their ends first, and what the headings have shown.
pub fn arranged<'text>(
    text: &'text str,
    mut rows: Vec<Vec<&'text str>>,
) -> (Vec<Vec<&'text str>>, Columns) {
    // `a-x, a-y, b-y` is a list of edges on one line.
    if let [only] = &rows[..]
        && only.len() > 1
        && only.iter().all(|&cell| filled(&[cell]).len() == 2)
    {
        rows = only.iter().map(|&cell| vec![cell]).collect();
    }
    let columns = columns::arrange(text, &mut rows);
    (rows, columns)
}

pub fn read<'text>(
    text: &'text str,
    Table { titles, mut rows, .. }: Table<'text>,
    doubts: &mut Doubts,
    warnings: &mut Warnings<'text>,
) -> Result<Bigraph<'text>, Diagnostic> {
    let listed = cells::comments(text).find_map(listed_variables);
    for title in titles {
        warnings.add(Assumption::Title(title), || place_in(text, title));
    }
    if let Some(totals) = listed.is_none().then(|| take_totals(&mut rows)).flatten() {
        warnings.add(Assumption::Totals(cells::line_of(text, totals)), || place_in(text, totals));
    }
    let (rows, columns) =
        if listed.is_some() { (rows, Columns::default()) } else { arranged(text, rows) };
    // Under headings every cell keeps its place, so that no other moves up into a blank one.
    let kept = if columns.has_numbers { 3 } else { 2 };
    let has_places = columns.are_headed || columns.has_numbers;
    let tidied = |row: Vec<&'text str>| match row.split_at_checked(kept).filter(|_| has_places) {
        Some((own, _)) if own[..2].contains(&"") => filled(&own[..2]),
        Some((own, others)) => [own, &filled(others)].concat(),
        None => filled(&row),
    };
    let mut rows = Vec::from_iter(rows.into_iter().map(tidied).filter(|row| !row.is_empty()));
    if let Some(row) = rows.iter().find(|row| row.len() > 2 && row[0].ends_with(':')) {
        return Err(Problem::ListsAsEdges
            .at(place_in(text, row[0]))
            .offering_graph(GraphForm::Lists));
    }
    let is_headed = listed.is_none() && has_headings(text, &rows, &columns, doubts);
    let headings = is_headed.then(|| rows.remove(0));
    let are_apart = are_apart(text, headings.as_deref(), &rows, doubts);
    let has_counts = is_headed && columns.has_numbers && are_counts(text, &rows, &columns, doubts);

    let mut graph = Graph::new(text);
    for cell in headings.iter().flatten() {
        graph.note(cell, CellUse::Heading);
    }
    let listed_vars = listed.iter().flatten().map(|cell| graph.named(cell, are_apart) as usize + 1);
    let var_count = listed_vars.max().unwrap_or(0);
    for row in &rows {
        let first = graph.named(row[0], false);
        let Some(second) = row.get(1).map(|cell| graph.named(cell, are_apart)) else {
            if listed.is_none() {
                warnings.add(Assumption::LoneVertex(row[0]), || place_in(text, row[0]));
            }
            continue;
        };
        if let Some(&cell) = row.get(2).filter(|_| has_counts) {
            let is_edge = cells::entry(cell) != Some(false);
            graph.note(cell, if is_edge { CellUse::Edge } else { CellUse::NoEdge });
            if !is_edge {
                graph.opposites.push([first, second]);
                continue;
            }
        }
        graph.edges.push(([first, second], row[0]));
        let mut extras = row.iter().skip(2 + usize::from(has_counts));
        let Some(&extra) = extras.find(|cell| !["", "{}"].contains(cell)) else { continue };
        let is_data = row.len() == 3 && (is_attributes(extra) || decimal(extra).is_some());
        if !is_data && headings.as_ref().is_none_or(|headings| headings.len() < row.len()) {
            return Err(Problem::NotAnEdge(extra)
                .at(place_in(text, extra))
                .offering_graph(GraphForm::Lists));
        }
        warnings.add(Assumption::EdgeData(extra), || place_in(text, extra));
    }
    graph.sides_by_name(var_count)
}

/// Two names a line, with no headings. Whatever follows them is the edge's data, as in KONECT.
pub fn read_bare<'text>(
    text: &'text str,
    doubts: &mut Doubts,
) -> Result<Bigraph<'text>, Diagnostic> {
    let are_apart = doubts.choice(Doubt::SeparateColumns) == Some(true);
    let mut graph = Graph::new(text);
    for line in text.lines().filter(|line| !line.trim_start().starts_with('%')) {
        match cells::words(line)[..] {
            [] => {}
            [one, other, ..] => {
                let ends = [graph.named(one, false), graph.named(other, are_apart)];
                graph.edges.push((ends, one));
            }
            [only] => {
                return Err(
                    Problem::BadLine("KONECT's format", "as two vertices").at(place_in(text, only))
                );
            }
        }
    }
    graph.sides_by_name(0)
}

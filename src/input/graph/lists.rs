//! Adjacency lists: a name and then its neighbours, on one line or as an entry of a dictionary.

use super::bigraph::{Bigraph, Graph};
use super::cells;
use super::preview::CellUse;
use crate::input::Diagnostic;
use crate::input::deciding::Doubts;
use crate::input::doubt::Doubt;
use crate::input::text::integer;

/// These stand between a name and its neighbours.
const SIGNS: [&str; 4] = [":", "->", "→", "--"];

/// Each row as a name and its neighbours, and whether colons stand between the two.
pub fn rows(text: &str) -> (Vec<Vec<&str>>, bool) {
    let table = cells::table(text);
    // A long first list may pass for a title.
    let of_title =
        |title| if table.is_delimited { cells::items(title) } else { cells::words(title) };
    let mut rows = Vec::from_iter(table.titles.iter().copied().map(of_title).chain(table.rows));
    rows.retain(|row| !row.is_empty());
    let mut with_colons = Vec::new();
    for row in &mut rows {
        let is_quoted = row[0].starts_with(['"', '\'']);
        let parts = SIGNS.iter().find_map(|sign| row[0].split_once(sign)).filter(|_| !is_quoted);
        with_colons.push(row[0].contains(':') && !is_quoted || row.get(1) == Some(&":"));
        if let Some((name, rest)) = parts {
            row.splice(..1, [name.trim()].into_iter().chain(cells::words(rest)));
        }
        let neighbours = Vec::from_iter(row.drain(1..).flat_map(cells::items));
        row.extend(neighbours);
        row.retain(|cell| !cell.is_empty() && !SIGNS.contains(cell));
    }
    let has_colons = with_colons.last() == Some(&true);
    if has_colons {
        // KTH's lists start with comments and the number of vertices, and each ends with a 0.
        let is_preamble = |row: &[&str]| {
            matches!(row, ["c", ..]) || matches!(row, [only] if integer(only).is_some())
        };
        let preamble =
            rows.iter().zip(&with_colons).take_while(|(row, colon)| !**colon && is_preamble(row));
        rows.drain(..preamble.count());
        if rows.iter().all(|row| row.len() > 1 && row.last() == Some(&"0") && row[0] != "0")
            && rows.iter().any(|row| row[0] == "1")
            && with_colons.first() == Some(&false)
        {
            rows.iter_mut().for_each(|row| _ = row.pop());
        }
    }
    rows.retain(|row| !row.is_empty());
    (rows, has_colons)
}

pub fn read<'text>(text: &'text str, doubts: &mut Doubts) -> Result<Bigraph<'text>, Diagnostic> {
    let are_apart = doubts.settle(Doubt::SeparateColumns, false, None);
    let mut graph = Graph::new(text);
    let mut rows = rows(text).0.into_iter();
    if doubts.settle(Doubt::ColumnHeadings, false, None) {
        rows.next().into_iter().flatten().for_each(|cell| graph.note(cell, CellUse::Heading));
    }
    for row in rows {
        let owner = graph.named(row[0], false);
        for &cell in &row[1..] {
            let neighbour = graph.named(cell, are_apart);
            graph.edges.push(([owner, neighbour], cell));
        }
    }
    graph.sides_by_name(0)
}

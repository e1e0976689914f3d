//! Adjacency lists: a name and then its neighbours, on one line or as an entry of a dictionary.

use super::bigraph::{Bigraph, Graph};
use super::cells;
use crate::input::Diagnostic;
use crate::input::deciding::Doubts;
use crate::input::doubt::Doubt;
use crate::input::text::integer;

/// Each row as a name and its neighbours, and whether colons stand between the two.
pub fn rows(text: &str) -> (Vec<Vec<&str>>, bool) {
    let table = cells::table(text);
    // A long first list may pass for a title.
    let mut rows = Vec::from_iter(table.titles.into_iter().map(cells::words).chain(table.rows));
    let mut with_colons = Vec::new();
    for row in &mut rows {
        let parts = row[0].split_once(':').filter(|_| !row[0].starts_with(['"', '\'']));
        with_colons.push(parts.is_some() || row.get(1) == Some(&":"));
        if let Some((name, rest)) = parts {
            row.splice(..1, [name.trim()].into_iter().chain(cells::words(rest)));
        }
        row.retain(|cell| !["", ":", "->", "--", "→"].contains(cell));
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
    for row in rows(text).0 {
        let owner = graph.named(row[0], false);
        for &cell in &row[1..] {
            let neighbour = graph.named(cell, are_apart);
            graph.edges.push(([owner, neighbour], cell));
        }
    }
    graph.sides_by_name(0)
}

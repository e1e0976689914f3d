//! Adjacency lists: a name and then its neighbours, on one line or as an entry of a dictionary.

use super::bigraph::{Bigraph, Graph};
use super::cells::{self, Table};
use super::preview::CellUse;
use crate::input::Diagnostic;
use crate::input::deciding::Doubts;
use crate::input::doubt::Doubt;
use crate::input::text::integer;

/// These stand between a name and its neighbours.
const SIGNS: [&str; 4] = [":", "->", "→", "--"];

/// The name and the rest of a line such as `a: x, y`.
fn parted(line: &str) -> Option<(&str, &str)> {
    // A sign between quotes is part of the name.
    let quoted = cells::words(line)
        .first()
        .filter(|word| word.starts_with(['"', '\'']))
        .map(|it| it.trim_end_matches(':').len());
    let (name, rest) = line.split_at(quoted.unwrap_or(0));
    let (at, sign) = SIGNS.iter().filter_map(|sign| Some((rest.find(sign)?, sign))).min()?;
    let rest = rest[at + sign.len()..].trim();
    let listed = cells::inside_brackets(rest).filter(|_| !rest.starts_with('('));
    Some((line[..name.len() + at].trim(), listed.unwrap_or(rest)))
}

/// The rows of a text whose lines have a sign after their names. If any list has commas, no space separates.
fn signed_rows<'text>(lines: &[&'text str]) -> Vec<Vec<&'text str>> {
    let is_separator = |c: char| ",;\t".contains(c);
    let mut lists = lines.iter().filter_map(|line| Some(parted(line)?.1));
    let has_commas =
        lists.any(|list| cells::split(list.trim_end_matches(';'), is_separator).len() > 1);
    let items = |list: &'text str| match has_commas {
        true => cells::split(list, is_separator),
        false => cells::words(list.trim_end_matches(';')),
    };
    let row = |&line: &&'text str| match parted(line) {
        Some((name, list)) => [vec![name], items(list)].concat(),
        None => items(line),
    };
    lines.iter().map(row).collect()
}

/// The rows of a table or a dictionary. A cell may list several neighbours, as `x,y` after a tab does.
fn table_rows(text: &str) -> Vec<Vec<&str>> {
    let Table { titles, rows, is_delimited } = cells::table(text);
    // A long first list may pass for a title.
    let of_title = |title| match is_delimited {
        true => cells::split(title, |c| ",;\t".contains(c)),
        false => cells::words(title),
    };
    let mut rows = Vec::from_iter(titles.into_iter().map(of_title).chain(rows));
    for row in rows.iter_mut().filter(|row| row.len() > 1) {
        let neighbours =
            Vec::from_iter(row.drain(1..).flat_map(|cell| cells::split(cell, |c| c == ',')));
        row.extend(neighbours);
    }
    rows
}

/// Each row as a name and its neighbours, and whether colons stand between the two.
pub fn rows(text: &str) -> (Vec<Vec<&str>>, bool) {
    let is_data =
        |line: &&str| !line.is_empty() && cells::comment(line).is_none() && !cells::is_layout(line);
    let lines = text.lines().map(|line| line.split(" # ").next().unwrap_or(line).trim());
    let lines = Vec::from_iter(lines.filter(is_data));
    // A sign after a table's first delimiter is part of a cell.
    let names = Vec::from_iter(lines.iter().filter_map(|line| Some(parted(line)?.0)));
    let is_one_cell = |name: &&str| cells::split(name, |c| ",;\t|".contains(c)).len() == 1;
    let has_signs =
        !cells::is_dictionary(text) && !names.is_empty() && names.iter().all(is_one_cell);
    let mut rows = if has_signs { signed_rows(&lines) } else { table_rows(text) };
    rows.iter_mut().for_each(|row| row.retain(|cell| !cell.is_empty() && !SIGNS.contains(cell)));
    let with_colons = Vec::from_iter(lines.iter().map(|line| has_signs && line.contains(':')));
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

//! Matrices of 0 and 1. The rows are the clauses, unless it is a graph's whole adjacency matrix.

use std::collections::BTreeSet;

use super::bigraph::{Bigraph, Graph};
use super::cells;
use crate::input::deciding::Doubts;
use crate::input::doubt::Doubt;
use crate::input::text::{integer, place_in};
use crate::input::{Diagnostic, Problem};

/// A spreadsheet's blank cell is a 0.
fn bit(cell: &str) -> Option<bool> {
    let cell = cell.trim_matches('"');
    match (cell, cell.parse::<f64>()) {
        ("" | "false" | "False" | "FALSE", _) | (_, Ok(0.0)) => Some(false),
        ("true" | "True" | "TRUE", _) | (_, Ok(1.0)) => Some(true),
        _ => None,
    }
}

/// Headings are no entries, or else numbers that count upwards past 1.
fn are_headings<'text>(cells: impl Iterator<Item = &'text str> + Clone) -> bool {
    let numbers: Option<Vec<_>> = cells.clone().map(integer).collect();
    let is_counting = numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b));
    let mut others = cells.map(|cell| bit(cell).is_none());
    others.clone().any(|is_other| is_other) && (is_counting || others.all(|is_other| is_other))
}

#[derive(Default)]
struct Table<'text> {
    column_headings: Option<Vec<&'text str>>,
    row_headings: Option<Vec<&'text str>>,
    /// Each row's first cell, for its place.
    starts: Vec<&'text str>,
    entries: Vec<Vec<bool>>,
    width: usize,
}

impl<'text> Table<'text> {
    fn of(text: &'text str, mut rows: Vec<Vec<&'text str>>) -> Result<Self, Diagnostic> {
        let is_run = |cell: &str| cell.bytes().all(|byte| matches!(byte, b'0' | b'1'));
        if rows.iter().all(|row| matches!(row[..], [only] if is_run(only))) {
            for row in &mut rows {
                *row = row[0].split_inclusive(['0', '1']).collect();
            }
        }
        // Beside names, a blank row or a blank last column is only the spreadsheet's margin.
        if rows
            .iter()
            .flatten()
            .any(|cell| cell.contains(char::is_alphabetic) && bit(cell).is_none())
        {
            rows.retain(|row| row.iter().any(|cell| !cell.is_empty()));
            while rows.iter().all(|row| row.last() == Some(&"")) {
                rows.iter_mut().for_each(|row| _ = row.pop());
            }
        }
        let Some(first) = rows.first() else { return Ok(Self::default()) };
        let is_short = rows.len() > 1 && rows[1..].iter().all(|row| row.len() == first.len() + 1);
        let is_only_blank = || rows.iter().flatten().filter(|cell| cell.is_empty()).count() == 1;
        let may_be_corner = first[0].is_empty() || first[0].parse::<f64>().is_err();
        let named = first.iter().copied().skip(usize::from(may_be_corner && first.len() > 1));
        let is_headed = rows.len() > 1
            && (are_headings(named)
                || first[0].is_empty() && is_only_blank()
                || is_short
                    && first.iter().copied().map(integer).eq((0..).map(Some).take(first.len())));
        let mut column_headings = is_headed.then(|| rows.remove(0));
        let starts: Vec<&str> = rows.iter().map(|row| row[0]).collect();
        let has_corner = column_headings.as_ref().is_some_and(|it| is_short || it[0].is_empty());
        let is_named = has_corner || are_headings(starts.iter().copied());
        if let Some(headings) = column_headings.as_mut().filter(|_| is_named && !is_short) {
            headings.remove(0);
        }

        let skipped = usize::from(is_named);
        let width = column_headings.as_ref().map_or(rows[0].len() - skipped, Vec::len);
        let entries_of = |row: &Vec<&str>| {
            let entry =
                |&cell| bit(cell).ok_or_else(|| Problem::NotABit(cell).at(place_in(text, cell)));
            let entries: Vec<bool> = row[skipped..].iter().map(entry).collect::<Result<_, _>>()?;
            match entries.len() {
                found if found == width => Ok(entries),
                found => Err(Problem::RowLength { found, width }.at(place_in(text, row[0]))),
            }
        };
        let entries = rows.iter().map(entries_of).collect::<Result<_, _>>()?;
        let row_headings = is_named.then(|| starts.clone());
        Ok(Self { column_headings, row_headings, starts, entries, width })
    }

    fn may_be_adjacency(&self) -> bool {
        let Self { entries, .. } = self;
        let is_mirrored = |(row, own): (usize, &Vec<bool>)| {
            !own[row] && (0..row).all(|column| own[column] == entries[column][row])
        };
        entries.len() == self.width
            && (self.row_headings.is_none() || self.row_headings == self.column_headings)
            && entries.iter().flatten().any(|&entry| entry)
            && entries.iter().enumerate().all(is_mirrored)
    }

    /// With a vertex for each row, and its entries as edges to the vertices from `first_column` on.
    fn graph(&self, text: &'text str, names: Vec<String>, first_column: usize) -> Graph<'text> {
        let mut graph = Graph::new(text);
        for (index, name) in names.into_iter().enumerate() {
            graph.add_vertex(name, self.starts.get(index).unwrap_or(&self.starts[0]));
        }
        for (row, entries) in self.entries.iter().enumerate() {
            let columns = (first_column..).zip(entries).filter(|(_, entry)| **entry);
            let edge = |(column, _)| ([row as u32, column as u32], self.starts[row]);
            graph.edges.extend(columns.map(edge));
        }
        graph
    }
}

/// The headings, or else numbers after `letter`.
fn names(
    text: &str,
    headings: &Option<Vec<&str>>,
    (letter, count): (char, usize),
) -> Result<Vec<String>, Diagnostic> {
    let mut seen = BTreeSet::new();
    let name = |index: usize| match headings.as_ref().map(|headings| headings[index]) {
        None | Some("") => Ok(format!("{letter}{}", index + 1)),
        Some(cell) if seen.insert(cells::name(cell)) => Ok(cells::name(cell)),
        Some(cell) => Err(Problem::ListedTwice(cell).at(place_in(text, cell))),
    };
    (0..count).map(name).collect()
}

pub fn is_like(text: &str, rows: &[Vec<&str>]) -> bool {
    Table::of(text, rows.to_vec()).is_ok_and(|table| {
        table.entries.len() >= 2 && table.width >= 2 && table.entries.concat().contains(&true)
    })
}

pub fn read<'text>(text: &'text str, doubts: &mut Doubts) -> Result<Bigraph<'text>, Diagnostic> {
    let table = Table::of(text, cells::rows(text))?;
    let Table { row_headings, column_headings, starts, width, .. } = &table;
    if table.may_be_adjacency() {
        let whole =
            table.graph(text, names(text, column_headings, ('v', *width))?, 0).two_coloured(0);
        // Data frames number both their rows and their columns, whatever they hold.
        let is_evident = row_headings.iter().flatten().any(|name| integer(name).is_none());
        let place = || place_in(text, starts[0]);
        let line = text.lines().nth(place().line - 1).unwrap_or_default().trim();
        if is_evident || whole.is_ok() && doubts.decide(Doubt::Adjacency, false, line, place) {
            return whole;
        }
    }
    let height = starts.len();
    let all =
        [names(text, row_headings, ('c', height))?, names(text, column_headings, ('x', *width))?];
    let (height, count) = (height as u32, (height + width) as u32);
    Ok(Bigraph {
        graph: table.graph(text, all.concat(), height as usize),
        clauses: (0..height).collect(),
        vars: (height..count).collect(),
    })
}

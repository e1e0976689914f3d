//! Matrices of 0 and 1, or of counts or marks. The rows are the clauses, unless it is a graph's whole adjacency matrix.

use std::collections::BTreeSet;

use super::bigraph::{Bigraph, Graph};
use super::cells;
use super::preview::CellUse;
use crate::input::deciding::Doubts;
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::doubt::Doubt;
use crate::input::text::{decimal, in_ascii_forms, integer, place_in};
use crate::input::{Diagnostic, Problem};
use crate::sorting::set_of;

/// A spreadsheet's blank cell is a 0.
fn bit(cell: &str) -> Option<bool> {
    let cell = &*in_ascii_forms(cell.trim_matches('"'));
    match (cell, decimal(cell)) {
        ("" | "false" | "False" | "FALSE", _) | (_, Some(0.0)) => Some(false),
        ("true" | "True" | "TRUE", _) | (_, Some(1.0)) => Some(true),
        _ => None,
    }
}

/// What a cell says of an edge, if it is an entry.
type Entry = fn(&str) -> Option<bool>;

/// Headings are no entries, or else numbers that count upwards: past 1, or among counts one by one.
fn are_headings<'text>(cells: impl Iterator<Item = &'text str> + Clone, bit: Entry) -> bool {
    let numbers: Option<Vec<_>> = cells.clone().map(integer).collect();
    let numbers = numbers.unwrap_or_default();
    if numbers.len() > 2 && numbers.is_sorted_by(|a, b| b.checked_sub(*a) == Some(1)) {
        return true;
    }
    let is_counting = !numbers.is_empty() && numbers.is_sorted_by(|a, b| a < b);
    let mut others = cells.map(|cell| bit(cell).is_none());
    others.clone().any(|is_other| is_other) && (is_counting || others.all(|is_other| is_other))
}

#[derive(Default)]
struct Matrix<'text> {
    column_headings: Option<Vec<&'text str>>,
    row_headings: Option<Vec<&'text str>>,
    /// Each row's first cell, for its place.
    starts: Vec<&'text str>,
    entries: Vec<Vec<bool>>,
    /// The cells of the entries.
    cells: Vec<Vec<&'text str>>,
    width: usize,
    /// The heading of a row or a column of totals, which is left out.
    totals: Option<&'text str>,
    /// Whether it has only 0 and 1, and nothing above or beside it but its names.
    is_plain: bool,
}

impl<'text> Matrix<'text> {
    /// Counts and marks are entries only among names, so that a damaged matrix of 0 and 1 stays an error.
    /// `is_headed` is the user's word on the first row.
    fn of(
        text: &'text str,
        mut rows: Vec<Vec<&'text str>>,
        is_headed: Option<bool>,
    ) -> Result<Self, Diagnostic> {
        let is_tidy = !(drop_extra_row(text, &mut rows) | drop_index(&mut rows));
        let totals = take_totals(&mut rows);
        let matrix = Self::with_entries(text, rows.clone(), bit, is_headed)
            .map(|it| Self { is_plain: is_tidy, ..it });
        let matrix = matrix.or_else(|error| {
            let lenient = Self::with_entries(text, rows, cells::entry, is_headed).ok();
            lenient
                .filter(|it| it.column_headings.is_some() || it.row_headings.is_some())
                .ok_or(error)
        })?;
        Ok(Self { totals, ..matrix })
    }

    fn with_entries(
        text: &'text str,
        mut rows: Vec<Vec<&'text str>>,
        bit: Entry,
        is_headed: Option<bool>,
    ) -> Result<Self, Diagnostic> {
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
        rows.retain(|row| !row.is_empty());
        let Some(first) = rows.first() else { return Ok(Self::default()) };
        let is_short = rows.len() > 1 && rows[1..].iter().all(|row| row.len() == first.len() + 1);
        let is_only_blank = || rows.iter().flatten().filter(|cell| cell.is_empty()).count() == 1;
        let may_be_corner = first[0].is_empty() || decimal(first[0]).is_none();
        let named = first.iter().copied().skip(usize::from(may_be_corner && first.len() > 1));
        let is_headed = rows.len() > 1
            && is_headed.unwrap_or(
                are_headings(named, bit)
                    || first[0].is_empty() && is_only_blank()
                    || is_short
                        && first.iter().copied().map(integer).eq((0..).map(Some).take(first.len())),
            );
        let mut column_headings = is_headed.then(|| rows.remove(0));
        let starts: Vec<&str> = rows.iter().map(|row| row[0]).collect();
        let has_corner = column_headings.as_ref().is_some_and(|it| is_short || it[0].is_empty());
        let is_named = has_corner || are_headings(starts.iter().copied(), bit);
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
        let cells = rows.into_iter().map(|mut row| row.split_off(skipped)).collect();
        Ok(Self { column_headings, row_headings, starts, entries, cells, width, ..Self::default() })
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
        for (cell, vertex) in self.column_headings.iter().flatten().zip(first_column as u32..) {
            graph.note_vertex(cell, vertex);
        }
        for (row, entries) in self.entries.iter().enumerate() {
            self.row_headings.iter().for_each(|names| graph.note_vertex(names[row], row as u32));
            for (cell, &is_edge) in self.cells[row].iter().zip(entries) {
                graph.note(cell, if is_edge { CellUse::Edge } else { CellUse::NoEdge });
            }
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

/// Drops a first row that gives the matrix's sizes, or a second that only names the column of row names,
/// as pandas prints it. Returns whether there was one.
fn drop_extra_row(text: &str, rows: &mut Vec<Vec<&str>>) -> bool {
    let [first, second, body @ ..] = &rows[..] else { return false };
    let sizes = Vec::from_iter(first.iter().map(|cell| integer(cell)));
    let width = if let [run] = second[..] { run.len() } else { second.len() };
    let is_sizes = width > 1
        && !body.is_empty()
        && sizes == [Some(body.len() as i128 + 1), Some(width as i128)]
        && bit(second[0]).is_some();
    let names_rows = second.len() == 1
        && !cells::line_of(text, first[0]).contains([',', ';', '\t'])
        && first.len() > 2
        && !body.is_empty()
        && body.iter().all(|row| row.len() == first.len());
    if is_sizes || names_rows {
        rows.remove(usize::from(!is_sizes));
    }
    is_sizes || names_rows
}

/// Drops a first column that numbers the rows, before one that names them. Returns whether there was one.
fn drop_index(rows: &mut [Vec<&str>]) -> bool {
    let [headings, body @ ..] = &*rows else { return false };
    let Some(first @ (0 | 1)) = body.first().and_then(|row| integer(row[0])) else { return false };
    let is_indexed = |(row, number): (&Vec<&str>, i128)| {
        row.len() == headings.len()
            && integer(row[0]) == Some(number)
            && cells::entry(row[1]).is_none()
    };
    let has_index =
        headings.len() > 3 && body.len() > 1 && body.iter().zip(first..).all(is_indexed);
    rows.iter_mut().filter(|_| has_index).for_each(|row| _ = row.remove(0));
    has_index
}

/// Takes out a last row and a last column that are headed as totals and hold the sums of the others.
fn take_totals<'text>(rows: &mut Vec<Vec<&'text str>>) -> Option<&'text str> {
    let value = |cell: &str| decimal(cell).or(cells::entry(cell).map(f64::from));
    let is_sum = |cells: Vec<&str>| {
        let Some((last, others)) = cells.split_last() else { return false };
        let sum: Option<f64> = others.iter().map(|cell| value(cell)).sum();
        others.len() > 1
            && sum.zip(value(last)).is_some_and(|(sum, last)| (sum - last).abs() < 1e-6)
    };
    let width = rows.last()?.len();
    if rows.len() < 3 || rows[1..].iter().any(|row| row.len() != width) {
        return None;
    }
    let mut heading = None;
    let column = |index: usize| rows[1..].iter().map(|row| row[index]).collect();
    // The corner of both totals may be blank.
    let inner = 1..width - usize::from(cells::mentions_total(rows[0].last()?));
    if cells::mentions_total(rows[rows.len() - 1][0])
        && inner.into_iter().all(|index| is_sum(column(index)))
    {
        heading = rows.pop().map(|row| row[0]);
    }
    if cells::mentions_total(rows[0].last()?)
        && rows[1..].iter().all(|row| is_sum(row[1..].to_vec()))
    {
        heading = heading.or(rows[0].last().copied());
        rows.iter_mut().for_each(|row| _ = row.pop());
    }
    heading
}

/// Whether the table is a matrix, and if so whether a plain one of 0 and 1.
pub fn likeness(text: &str, table: &cells::Table) -> Option<bool> {
    let matrix = Matrix::of(text, table.rows.clone(), None).ok()?;
    let Matrix { entries, cells, width, is_plain, column_headings, row_headings, .. } = &matrix;
    let are_bits = cells.iter().flatten().all(|cell| bit(cell).is_some());
    // Lines of short names are clauses, though some of the names may be x and y.
    let has_counts = column_headings.is_some()
        && row_headings.iter().flatten().next().is_some_and(|name| !name.starts_with('-'))
        && cells.iter().flatten().any(|cell| {
            cells::entry(cell) == Some(false) && !cell.starts_with(['n', 'N', '-'])
                || table.is_delimited && cell.len() > 1
        });
    let names = row_headings.iter().flatten();
    // A comment of DIMACS over clauses without a header is no row of headings.
    let is_dimacs =
        text.starts_with("c ") && table.rows[1..].iter().all(|row| row.last() == Some(&"0"));
    let has_counts = has_counts && !is_dimacs && set_of(names.clone()).len() == names.count();
    (entries.len() >= 2
        && *width >= 2
        && entries.concat().contains(&true)
        && (are_bits || has_counts))
        .then_some(*is_plain)
}

pub fn read<'text>(
    text: &'text str,
    table: cells::Table<'text>,
    doubts: &mut Doubts,
    warnings: &mut Warnings<'text>,
) -> Result<Bigraph<'text>, Diagnostic> {
    let matrix = Matrix::of(text, table.rows, doubts.choice(Doubt::ColumnHeadings))?;
    let Matrix { row_headings, column_headings, starts, width, totals, .. } = &matrix;
    let is_count = |cell: &&&str| bit(cell).is_none() && decimal(cell).is_some_and(f64::is_finite);
    // Among counts, a first row that counts upwards could be counts too.
    let numbered = column_headings.as_ref().filter(|headings| {
        headings.iter().all(|cell| integer(cell).is_some())
            && matrix.cells.iter().flatten().any(|cell| is_count(&cell))
    });
    let doubted = numbered
        .and_then(|it| it.first())
        .map(|cell| (cells::line_of(text, cell), place_in(text, cell)));
    doubts.settle(Doubt::ColumnHeadings, column_headings.is_some(), doubted);
    let remarks = [
        table.titles.first().map(|&title| (Assumption::Title(title), title)),
        totals.map(|totals| (Assumption::Totals(totals), totals)),
        matrix
            .cells
            .iter()
            .flatten()
            .find(is_count)
            .map(|&cell| (Assumption::MarkAsEdge(cell), cell)),
    ];
    for (assumption, part) in remarks.into_iter().flatten() {
        warnings.add(assumption, || place_in(text, part));
    }
    if matrix.may_be_adjacency() {
        let whole =
            matrix.graph(text, names(text, column_headings, ('v', *width))?, 0).two_coloured(0);
        // Data frames number both their rows and their columns, whatever they hold.
        let is_evident = row_headings.iter().flatten().any(|name| integer(name).is_none());
        let is_doubtful = !is_evident && whole.is_ok();
        let doubted = (cells::line_of(text, starts[0]).trim(), place_in(text, starts[0]));
        let usual = is_evident || is_doubtful && row_headings.is_some();
        if doubts.settle(Doubt::Adjacency, usual, is_doubtful.then_some(doubted)) {
            return whole.map_err(|error| error.offering(Doubt::Adjacency, false));
        }
    }
    let height = starts.len();
    let all =
        [names(text, row_headings, ('c', height))?, names(text, column_headings, ('x', *width))?];
    Ok(Bigraph::with_first_as_clauses(matrix.graph(text, all.concat(), height), height))
}

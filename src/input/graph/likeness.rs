//! The form of graph that a text looks like, whether or not it is a formula too.

use super::cells::{self, Table};
use super::columns::names_both_ends;
use super::edges::{self, filled, is_attributes, is_plain_name};
use super::{graph6, lists, matrix};
use crate::input::text::{decimal, integer};
use crate::input::{GraphForm, limits};
use crate::sorting::set_of;

/// Fewer rows are more likely a small formula.
const FEWEST_ROWS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Likeness {
    pub form: GraphForm,
    /// Whether the text is so plainly this graph that it is read as one if it is no formula. Links rely on
    /// which texts those are, so any other needs the user's word.
    pub is_plain: bool,
}

impl Likeness {
    pub fn of(text: &str) -> Option<Self> {
        if text.len() > limits::PLAIN_BYTES {
            return None;
        }
        let sample = cells::sample(text).unwrap_or(text);
        let plain = |form| Some(Self { form, is_plain: true });
        let likely = |form| Some(Self { form, is_plain: false });
        if graph6::is_like(sample) {
            return plain(GraphForm::Graph6);
        }
        if cells::is_dictionary(sample) {
            return likely(GraphForm::Lists);
        }
        let table = cells::table(sample);
        let matrix = matrix::likeness(sample, &table);
        let (rows, columns) = edges::arranged(sample, table.rows.clone());
        let is_untouched = table.titles.is_empty();
        let is_headed = columns.are_headed || columns.has_counts;
        match matrix {
            Some(true) if is_untouched => plain(GraphForm::Matrix),
            _ if is_untouched && are_plain_edges(sample, &rows) => plain(GraphForm::Edges),
            Some(_) => likely(GraphForm::Matrix),
            _ if rows.len() < FEWEST_ROWS => None,
            _ if is_headed || are_edges(sample, &rows, &table) => likely(GraphForm::Edges),
            _ if are_lists(sample, &table) => likely(GraphForm::Lists),
            _ => None,
        }
    }
}

fn are_plain_edges(text: &str, rows: &[Vec<&str>]) -> bool {
    let has_headings = rows.first().is_some_and(|row| names_both_ends(row));
    let is_tuple = |cell: &str| cell.starts_with('(') && cell.contains(',');
    // These are signs of the plain notation too.
    let is_sign = |cell: &&str| {
        *cell == "-" || cell.contains(['>', '→', '–', '—', ':']) && !cell.contains(['{', '"', '\''])
    };
    let is_edge = |row: &Vec<&str>| match filled(row)[..] {
        _ if row.iter().any(is_sign) => false,
        [_, _, attributes] if is_attributes(attributes) => true,
        [_, _, ..] if has_headings => true,
        [one, other, weight] if weight.contains('.') && decimal(weight).is_some() => {
            is_plain_name(one) && is_plain_name(other)
        }
        [one, other] => [one, other].into_iter().all(|it| is_plain_name(it) || is_tuple(it)),
        _ => false,
    };
    // Sets and lists of lists are how programs write clauses, and a final 0 is how DIMACS does.
    let is_clauses = text.trim_start().starts_with(['{', '[']) && !text.contains('(')
        || rows.iter().all(|row| row.last() == Some(&"0"));
    rows.len() >= FEWEST_ROWS && !is_clauses && rows.iter().all(is_edge)
}

/// A name as tables have them, which may have a hyphen or a prime.
fn is_name(cell: &str) -> bool {
    cell.starts_with(['"', '\'']) && is_plain_name(cell)
        || cell.starts_with(char::is_alphanumeric)
            && !cell.contains(" -")
            && is_plain_name(&cell.replace(['-', '\'', '’'], ""))
}

fn are_edges(text: &str, rows: &[Vec<&str>], table: &Table) -> bool {
    let is_number = |cell: &str| integer(cell).is_some_and(|number| number > 0);
    let is_word = |cell: &str| is_name(cell) && integer(cell).is_none();
    let is_sized = edges::has_sizes(rows).is_some();
    let body = &rows[usize::from(is_sized)..];
    let body = &body[..body.len()
        - usize::from(
            body.last().and_then(|row| row.first()).is_some_and(|it| cells::is_total(it)),
        )];
    let is_numeric = |row: &Vec<&str>| {
        row.len() == rows[0].len() && row.iter().all(|cell| decimal(cell).is_some())
    };
    if table.is_delimited
        && rows[0].len() > 2
        && rows[0].iter().all(|cell| is_word(cell))
        && rows[1..].iter().all(is_numeric)
    {
        return true;
    }
    let is_pair = |row: &Vec<&str>| matches!(row[..], [one, other] if is_name(one) && is_name(other) && other != "0");
    let is_dashed = |row: &Vec<&str>| matches!(row[..], [one, "-" | "–", other] if is_number(one) && is_number(other));
    let is_weighted = |row: &Vec<&str>| matches!(row[..], [one, other, weight, ..] if is_word(one) && is_word(other) && decimal(weight).is_some());
    let are_numbers = || body.iter().flatten().all(|cell| is_number(cell));
    match text.trim_start().chars().next() {
        Some('{') => false,
        Some('[') => body.iter().all(is_pair) && are_numbers(),
        _ => {
            body.iter().all(is_pair)
                || body.iter().all(is_dashed)
                || body[usize::from(table.is_delimited)..].iter().all(is_weighted)
        }
    }
}

/// As a formula, `A: x y` is the same as it is as a list, unless `x` has a line of its own too.
fn are_lists(text: &str, table: &Table) -> bool {
    let (rows, has_colons) = lists::rows(text);
    if rows.len() < FEWEST_ROWS
        || !rows
            .iter()
            .flatten()
            .all(|cell| is_name(cell) && !cell.contains(' ') || table.is_delimited && is_name(cell))
    {
        return false;
    }
    let owners = set_of(rows.iter().map(|row| row[0]));
    let mut neighbours = rows.iter().flat_map(|row| &row[1..]);
    let has_semicolons = text.lines().all(|line| !line.trim_end().ends_with(';'))
        && !text.contains(['>', '→'])
        && rows.iter().all(|row| row.len() > 1 && cells::line_of(text, row[0]).contains(';'))
        && !rows.iter().flatten().any(|cell| cell.contains(' '));
    let has_preamble = has_colons && rows.len() < table.rows.len() + table.titles.len();
    let is_closed = rows.iter().filter(|row| row.len() > 2).count() > 0
        && rows.len() > FEWEST_ROWS
        && neighbours.all(|name| owners.contains(name));
    owners.len() == rows.len()
        && (has_semicolons || has_preamble || is_closed && has_two_sides(&rows))
}

/// Whether no list has a name beside one of that name's own neighbours, which would make a triangle.
fn has_two_sides(rows: &[Vec<&str>]) -> bool {
    let edges = rows.iter().flat_map(|row| row[1..].iter().map(|&name| (row[0], name)));
    let edges = set_of(edges);
    let is_apart = |pair: &[&str]| {
        !edges.contains(&(pair[0], pair[1])) && !edges.contains(&(pair[1], pair[0]))
    };
    rows.iter().all(|row| row[1..].windows(2).all(is_apart))
}

/// Whether the text has the even rows of a spreadsheet, with some number or blank among its cells.
pub fn is_sheet(text: &str) -> bool {
    let Table { rows, is_delimited, .. } = cells::table(text);
    is_delimited
        && rows.len() >= FEWEST_ROWS
        && rows.iter().all(|row| row.len() == rows[0].len() && row.len() > 2)
        && rows.iter().flatten().any(|cell| cell.is_empty() || decimal(cell).is_some())
        && !text.contains(['[', '{'])
}

/// Whether a table's first row is words that no other row has.
pub fn has_headings(text: &str) -> bool {
    let table = cells::table(text);
    table.is_delimited
        && table.rows.split_first().is_some_and(|(first, body)| {
            let is_heading =
                |cell: &&str| integer(cell).is_none() && !body.iter().any(|row| row.contains(cell));
            first.iter().all(is_heading)
        })
}

/// Whether lines of positive numbers start as hMETIS has it: with the numbers of the lines and the vertices.
pub fn starts_with_sizes(text: &str) -> bool {
    let is_data =
        |line: &&str| line.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-');
    let mut rows = text.lines().filter(is_data).map(|line| line.split_whitespace().map(integer));
    let [Some(count), Some(most)] = Vec::from_iter(rows.next().into_iter().flatten().take(3))[..]
    else {
        return false;
    };
    let is_vertex = |number: Option<i128>| number.is_some_and(|it| (1..=most).contains(&it));
    let counted = rows.try_fold(0, |counted, mut row| row.all(is_vertex).then_some(counted + 1));
    count >= FEWEST_ROWS as i128 && counted == Some(count)
}

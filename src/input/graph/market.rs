//! Matrix Market, as coordinates or as a dense array. Every entry that is not 0 is an edge.
//!
//! The rows of a general matrix are the clauses. A symmetric one is a whole graph's adjacency matrix,
//! unless its rows and its columns are asked to be two sides.

use super::bigraph::{Bigraph, Graph};
use super::numbered::{number, size};
use crate::input::deciding::Doubts;
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::doubt::Doubt;
use crate::input::text::{Line, decimal, lines};
use crate::input::{Diagnostic, Problem};

const FORMAT: &str = "Matrix Market";

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    /// Only the lower triangle is given.
    Mirrored,
    /// The same without the diagonal.
    Skew,
}

/// The rows and the columns, from 0, of the entries that are not 0.
struct Entries<'text> {
    height: usize,
    width: usize,
    cells: Vec<(usize, usize, &'text str)>,
}

pub fn read<'text>(
    text: &'text str,
    doubts: &mut Doubts,
    warnings: &mut Warnings<'text>,
) -> Result<Bigraph<'text>, Diagnostic> {
    let mut lines = lines(text).filter(|line| !line.text.trim().is_empty());
    let banner = lines.next().expect("the banner has announced the format");
    let lower = banner.text.to_ascii_lowercase();
    let malformed = || {
        let pattern = "`%%MatrixMarket matrix coordinate|array FIELD SYMMETRY`";
        Problem::BadLine(FORMAT, pattern).at(banner.whole())
    };
    let (is_dense, symmetry) = match Vec::from_iter(lower.split_whitespace())[..] {
        [.., "matrix", layout @ ("coordinate" | "array"), _, symmetry] => match symmetry {
            "general" => (layout == "array", Symmetry::General),
            "symmetric" | "hermitian" => (layout == "array", Symmetry::Mirrored),
            "skew-symmetric" => (layout == "array", Symmetry::Skew),
            _ => return Err(malformed()),
        },
        _ => return Err(malformed()),
    };
    let lines = lines.filter(|line| !line.text.trim_start().starts_with('%'));
    let entries = entries(banner, lines, is_dense, symmetry, warnings)?;
    let mut graph = Graph::new(text);
    if symmetry == Symmetry::General || doubts.settle(Doubt::SeparateColumns, false, None) {
        let Entries { height, width, cells } = entries;
        let rows = (1..=height).map(|number| format!("c{number}"));
        for name in rows.chain((1..=width).map(|number| format!("x{number}"))) {
            graph.add_vertex(name, banner.text);
        }
        for (row, column, written) in cells {
            graph.edges.push(([row as u32, (height + column) as u32], written));
            if symmetry != Symmetry::General {
                graph.edges.push(([column as u32, (height + row) as u32], written));
            }
        }
        return Ok(Bigraph::with_first_as_clauses(graph, height));
    }
    // As in an edge list, the side of the first name in each component is the clauses.
    let mut vertices = vec![None; entries.height];
    let mut vertex = |graph: &mut Graph, index: usize, written| {
        *vertices[index].get_or_insert_with(|| graph.add_vertex((index + 1).to_string(), written))
    };
    for (row, column, written) in entries.cells {
        let ends = [row, column].map(|index| vertex(&mut graph, index, written));
        graph.edges.push((ends, written));
    }
    for index in 0..entries.height {
        vertex(&mut graph, index, banner.text);
    }
    graph.sides_by_name(0)
}

fn entries<'text>(
    banner: Line<'text>,
    mut lines: impl Iterator<Item = Line<'text>>,
    is_dense: bool,
    symmetry: Symmetry,
    warnings: &mut Warnings<'text>,
) -> Result<Entries<'text>, Diagnostic> {
    let sizes = lines.next().unwrap_or(banner);
    let pattern = if is_dense { "`ROWS COLUMNS`" } else { "`ROWS COLUMNS ENTRIES`" };
    let (height, width, count) = match (&Vec::from_iter(sizes.words().take(4))[..], is_dense) {
        (&[height, width], true) => (size(sizes, height)?, size(sizes, width)?, None),
        (&[height, width, count], false) => {
            (size(sizes, height)?, size(sizes, width)?, Some(number(sizes, count, 0..=usize::MAX)?))
        }
        _ => return Err(Problem::BadLine(FORMAT, pattern).at(sizes.whole())),
    };
    if symmetry != Symmetry::General && height != width {
        return Err(Problem::BadLine(FORMAT, "with as many rows as columns").at(sizes.whole()));
    }
    // An array goes column by column.
    let first_row = |column| match symmetry {
        Symmetry::General => 0,
        Symmetry::Mirrored => column,
        Symmetry::Skew => column + 1,
    };
    let mut places =
        (0..width).flat_map(|column| (first_row(column)..height).map(move |row| (row, column)));
    let mut cells = Vec::new();
    let mut found = 0;
    for line in lines {
        let malformed = |pattern| Problem::BadLine(FORMAT, pattern).at(line.whole());
        let words = Vec::from_iter(line.words().take(5));
        let ((row, column), values) = match (&words[..], is_dense) {
            (values, true) => (
                places.next().ok_or_else(|| malformed("nothing, since the array is full"))?,
                values,
            ),
            ([row, column, values @ ..], false) => {
                ((number(line, row, 1..=height)? - 1, number(line, column, 1..=width)? - 1), values)
            }
            _ => return Err(malformed("`ROW COLUMN [VALUE]`")),
        };
        let numbers: Option<Vec<f64>> = values.iter().map(|value| decimal(value)).collect();
        let numbers =
            numbers.filter(|all| all.len() <= 2).ok_or_else(|| malformed("as one entry"))?;
        if numbers.is_empty() || numbers.iter().any(|&number| number != 0.0) {
            cells.push((row, column, words[0]));
        }
        found += 1;
    }
    let declared = count.unwrap_or_else(|| {
        (0..width)
            .map(|column| height.saturating_sub(first_row(column)))
            .fold(0, usize::saturating_add)
    });
    if found != declared {
        warnings.add(Assumption::EntryCount { declared, found }, || sizes.whole());
    }
    Ok(Entries { height, width, cells })
}

//! Brendan McKay's graph6: the number of vertices, then the upper triangle of the adjacency matrix
//! column by column, in groups of six bits that are each written as the character 63 above them.

use super::bigraph::{Bigraph, Graph};
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::text::place_in;
use crate::input::{Diagnostic, Problem, limits};

pub const OFFSET: u8 = 63;
/// From this number of vertices on, three characters after a `~` give it.
pub const LONG_FORM: usize = 63;
pub const HEADER: &str = ">>graph6<<";
/// Smaller graphs have the look of ordinary names.
const FEWEST_VERTICES: usize = 4;

fn codes(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(|line| line.trim().trim_start_matches(HEADER));
    lines.filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The number of vertices and the characters of the matrix, or the fault and the part that has it.
fn split(code: &str) -> Result<(usize, &[u8]), (Problem<'_>, &str)> {
    if code.starts_with([':', ';', '&']) || code.starts_with(">>") {
        return Err((Problem::NotGraph6, code));
    }
    if let Some(stray) = code.matches(|c| !('?'..='~').contains(&c)).next() {
        return Err((Problem::Graph6Character(stray), stray));
    }
    let (digits, matrix) = match code.as_bytes() {
        [b'~', rest @ ..] if rest.len() >= 3 => rest.split_at(3),
        bytes => bytes.split_at(1),
    };
    let count = digits.iter().fold(0, |sum, digit| 64 * sum + u64::from(digit - OFFSET));
    let (needed, found) = ((count * count.saturating_sub(1) / 2).div_ceil(6), matrix.len());
    match needed == found as u64 {
        true => Ok((count as usize, matrix)),
        false => Err((Problem::Graph6Length { count, needed, found }, code)),
    }
}

fn bits(matrix: &[u8]) -> impl Iterator<Item = bool> {
    matrix.iter().flat_map(|byte| (0..6).rev().map(move |place| (byte - OFFSET) >> place & 1 == 1))
}

pub fn is_like(text: &str) -> bool {
    let is_graph = |code| {
        split(code).is_ok_and(|(count, matrix)| {
            count >= FEWEST_VERTICES && !bits(matrix).skip(count * (count - 1) / 2).any(|bit| bit)
        })
    };
    text.trim_start().starts_with(HEADER)
        || codes(text).next().is_some() && codes(text).all(is_graph)
}

/// The text's first graph, with its vertices numbered from 0 as nauty has them.
pub fn read<'text>(
    text: &'text str,
    warnings: &mut Warnings<'text>,
) -> Result<Bigraph<'text>, Diagnostic> {
    let (mut graph, mut codes) = (Graph::new(text), codes(text));
    if let Some(code) = codes.next() {
        let (count, matrix) =
            split(code).map_err(|(fault, part)| fault.at(place_in(text, part)))?;
        let edge_count = bits(matrix).filter(|&bit| bit).count();
        limits::check(edge_count, limits::IMPLIED_EDGES, "edges", place_in(text, code))?;
        (0..count).for_each(|number| _ = graph.add_vertex(number.to_string(), code));
        let pairs = (0..count as u32).flat_map(|column| (0..column).map(move |row| [row, column]));
        graph.edges.extend(pairs.zip(bits(matrix)).filter(|it| it.1).map(|(ends, _)| (ends, code)));
    }
    if let Some(second) = codes.next() {
        warnings.add(Assumption::FirstGraph(2 + codes.count()), || place_in(text, second));
    }
    graph.two_coloured(0)
}

//! PACE 2024's `p ocr FIXED FREE EDGES [CUTWIDTH]`: a bigraph of which one side has an order.
//!
//! The fixed side is the variables, numbered from 1, and the free side is the clauses, numbered on.

use super::bigraph::{Bigraph, Graph};
use super::numbered::{number, size};
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::text::lines;
use crate::input::{Diagnostic, Problem};

const FORMAT: &str = "PACE's format";

/// Whether the line is blank or a comment.
pub fn is_remark(line: &str) -> bool {
    line.split_whitespace().next().is_none_or(|word| word == "c" || word.starts_with(['#', '%']))
}

pub fn read<'text>(
    text: &'text str,
    warnings: &mut Warnings<'text>,
) -> Result<Bigraph<'text>, Diagnostic> {
    let mut lines = lines(text).filter(|line| !is_remark(line.text));
    let header = lines.next().expect("the header has announced the format");
    let (fixed, free, declared, has_order) = match Vec::from_iter(header.words())[..] {
        [_, _, fixed, free, edges, ref cutwidth @ ..] if cutwidth.len() <= 1 => {
            let declared = number(header, edges, 0..=usize::MAX)?;
            (size(header, fixed)?, size(header, free)?, declared, !cutwidth.is_empty())
        }
        _ => return Err(Problem::BadLine(FORMAT, "`p ocr FIXED FREE EDGES`").at(header.whole())),
    };
    let mut graph = Graph::new(text);
    for vertex in 1..=fixed + free {
        graph.add_vertex(vertex.to_string(), header.text);
    }
    for line in lines {
        match Vec::from_iter(line.words().take(3))[..] {
            // With a cutwidth comes an order of all vertices that has it.
            [_] if has_order && graph.edges.is_empty() => {}
            [one, other] => {
                let is_turned = number(line, one, 1..=fixed + free)? > fixed;
                let (var, clause) = if is_turned { (other, one) } else { (one, other) };
                let ends = [
                    number(line, var, 1..=fixed)?,
                    number(line, clause, fixed + 1..=fixed + free)?,
                ];
                graph.edges.push((ends.map(|end| end as u32 - 1), one));
            }
            _ => return Err(Problem::BadLine(FORMAT, "as two vertices").at(line.whole())),
        }
    }
    if graph.edges.len() != declared {
        warnings
            .add(Assumption::EntryCount { declared, found: graph.edges.len() }, || header.whole());
    }
    let vars = (0..fixed as u32).collect();
    let clauses = (fixed as u32..(fixed + free) as u32).collect();
    Ok(Bigraph { graph, clauses, vars })
}

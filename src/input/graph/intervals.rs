//! Our own CSV of intervals. A clause and a variable that overlap share an edge.

use super::bigraph::{Bigraph, Graph};
use super::cells;
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::text::{integer, place_in};
use crate::input::{Diagnostic, Problem, limits};
use crate::sorting::sort_by_key;

pub const INTERVAL_HEADINGS: [&str; 5] = ["name", "side", "start", "end", "added_edges"];

struct Bar<'text> {
    vertex: u32,
    is_clause: bool,
    start: i128,
    end: i128,
    written: &'text str,
}

pub fn read<'text>(
    text: &'text str,
    warnings: &mut Warnings<'text>,
) -> Result<Bigraph<'text>, Diagnostic> {
    let mut graph = Graph::new(text);
    let mut bars = Vec::new();
    for row in cells::table(text).rows.iter().skip(1) {
        let malformed = || {
            let pattern = "`NAME,variable,START,END,` or `NAME,clause,START,END,ADDED`";
            Problem::BadLine("a table of intervals", pattern).at(place_in(text, row[0]))
        };
        let [name, side @ ("variable" | "clause"), start, end, added] = row[..] else {
            return Err(malformed());
        };
        let ends = integer(start).zip(integer(end)).filter(|(start, end)| start <= end);
        let (start, end) = ends.ok_or_else(malformed)?;
        if integer(added).is_some_and(|count| count > 0) {
            warnings.add(Assumption::AddedAsEdges, || place_in(text, added));
        }
        // The export puts an apostrophe before a name that a spreadsheet would run.
        let own = cells::name(name);
        let unguarded =
            own.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
        let vertex = graph.add_vertex(unguarded.unwrap_or(&own).to_owned(), name);
        bars.push(Bar { vertex, is_clause: side == "clause", start, end, written: name });
    }
    let side = |is_clause| {
        bars.iter().filter(|bar| bar.is_clause == is_clause).map(|it| it.vertex).collect()
    };
    let clauses = side(true);
    let vars = side(false);

    // Each bar meets those of the other side that are still open where it starts.
    sort_by_key(&mut bars, |bar| bar.start);
    let mut open: [Vec<&Bar>; 2] = Default::default();
    for bar in &bars {
        let others = &mut open[usize::from(!bar.is_clause)];
        others.retain(|other| other.end >= bar.start);
        if graph.edges.len() + others.len() > limits::IMPLIED_EDGES {
            let problem = Problem::OverLimit { limit: limits::IMPLIED_EDGES, what: "edges" };
            return Err(problem.at(place_in(text, bar.written)));
        }
        graph.edges.extend(others.iter().map(|other| ([bar.vertex, other.vertex], bar.written)));
        open[usize::from(bar.is_clause)].push(bar);
    }
    Ok(Bigraph { graph, clauses, vars })
}

//! A formula's incidence graph and its intervals, as files for other programs.

use serde::{Deserialize, Serialize};

use crate::formula::ClauseId;
use crate::input::{INTERVAL_HEADINGS, as_edge_list, as_graph6};
use crate::order::{Analysis, Intervals, Sketch, Span, Vertex};
use crate::spreadsheet::{as_text, csv};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum GraphFile {
    /// One edge a line: a clause and a variable
    Edges,
    /// With the clauses as the first vertices
    Graph6,
    /// CSV with the interval of each vertex
    Intervals,
}

impl GraphFile {
    pub fn ending(self) -> &'static str {
        match self {
            Self::Edges => ".edges",
            Self::Graph6 => ".g6",
            Self::Intervals => "-intervals.csv",
        }
    }

    pub fn of(self, analysis: &Analysis) -> Result<String, String> {
        match self {
            Self::Edges => Ok(as_edge_list(&analysis.formula)),
            Self::Graph6 => as_graph6(&analysis.formula),
            Self::Intervals => {
                let Intervals { vars, clauses } = &analysis.intervals;
                let spans =
                    vars.bars.iter().chain(&clauses.bars).map(|it| Some(Span(it.start, it.end)));
                Ok(intervals_csv(analysis, spans, |clause| analysis.added[clause.index()]))
            }
        }
    }
}

pub(crate) fn sketch_csv(analysis: &Analysis, sketch: &Sketch) -> String {
    let fit = sketch.fit(&analysis.graph);
    intervals_csv(analysis, sketch.spans().iter().copied(), |clause| fit.extra_at(clause))
}

/// `spans` has the variables' and then the clauses'.
fn intervals_csv(
    Analysis { formula, graph, .. }: &Analysis,
    spans: impl Iterator<Item = Option<Span>>,
    added: impl Fn(ClauseId) -> usize,
) -> String {
    let row = |(vertex, span): (Vertex, Option<Span>)| {
        let (Span(start, end), clause) = (span?, vertex.as_clause());
        Some([
            as_text(&vertex.name(formula)),
            if clause.is_some() { "clause" } else { "variable" }.into(),
            start.to_string(),
            end.to_string(),
            clause.map_or(String::new(), |clause| added(clause).to_string()),
        ])
    };
    let headings = INTERVAL_HEADINGS.map(String::from);
    csv([headings].into_iter().chain(graph.vertices().zip(spans).filter_map(row)))
}

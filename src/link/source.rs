//! A text with everything that decides how it is read.

use std::rc::Rc;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::formula::{ClauseId, Var};
use crate::input::{
    Choices, Diagnostic, Dialect, GraphForm, Hint, Notation, Options, Reading, Understanding,
    VarOrder, parse_with, with_unix_line_ends,
};
use crate::order::{Analysis, Orders, best_clause_order, merge};

/// Up to this many literals, every variable order is merged, to show what the choice changes.
const MOST_COMPARED: usize = 5000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Source {
    pub text: Rc<str>,
    pub dialect: Option<Dialect>,
    pub choices: Choices,
    pub graph: Option<GraphForm>,
    pub swaps_sides: bool,
    pub var_order: Option<VarOrder>,
    /// Variables, from 1 in that order, whose visibility is not the text's.
    pub flipped: Vec<u32>,
    /// Otherwise any original numbers in the text are those of some earlier file, and are dropped.
    pub is_renumbered: bool,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Parsed {
    pub analysis: Rc<Analysis>,
    pub warnings: Vec<Diagnostic>,
    pub notation: Notation,
    pub open_dialect: Option<Dialect>,
    /// The byte at which each clause starts.
    pub clause_starts: Vec<u32>,
    /// The line, from 1, that each clause comes from.
    pub clause_lines: Vec<u32>,
    /// In a text with loops, the index values that each clause was made with.
    pub clause_indices: Vec<Option<Arc<str>>>,
    pub understanding: Option<Understanding>,
    /// Whether the text has anything but clauses.
    pub is_converted: bool,
    /// How the text was read, if as a graph.
    pub graph_form: Option<GraphForm>,
    /// The written variable order with the clause order of least k.
    pub best_clause_order: Rc<Orders>,
    /// The order that the text has when none is chosen.
    pub own_order: VarOrder,
    /// The orders on offer, each with its k if the formula is small.
    pub var_orders: Vec<(VarOrder, Option<usize>)>,
}

impl Parsed {
    /// Where the clause comes from: `line 3`, or in a loop `line 3, i = 7`.
    pub fn origin_of(&self, clause: ClauseId) -> String {
        let line = self.clause_lines[clause.index()];
        match self.clause_indices.get(clause.index()) {
            Some(Some(indices)) => format!("line {line}, {indices}"),
            _ => format!("line {line}"),
        }
    }
}

impl Source {
    fn read_as_written(&self, is_quick: bool) -> Result<Reading, Diagnostic> {
        let hint = self.dialect.map_or(Hint::Prefer(Dialect::Cnf), Hint::Known);
        let (choices, graph, swaps_sides) = (self.choices.clone(), self.graph, self.swaps_sides);
        let options = Options { hint, choices, graph, swaps_sides, is_quick };
        let mut reading = parse_with(&self.text, &options)?;
        // Helpers move the variables, whose original numbers are then the text's own.
        if !self.is_renumbered && reading.formula.helpers.is_empty() {
            reading.formula.original_numbers.clear();
        }
        Ok(reading)
    }

    fn adjusted(&self, mut reading: Reading) -> Reading {
        if let Some(order) = self.var_order {
            reading.formula = order.apply(&reading.formula);
        }
        if !self.flipped.is_empty() {
            let indices = self.flipped.iter().filter_map(|number| number.checked_sub(1));
            reading.formula.flip_visibility(indices.map(|index| Var::from_index(index as usize)));
        }
        reading
    }

    pub fn read(&self) -> Result<Reading, Diagnostic> {
        Ok(self.adjusted(self.read_as_written(false)?))
    }

    /// `None` for a faulty text, and for a short one that turns out to be a large formula.
    pub fn read_if_quick(&self) -> Option<Reading> {
        Some(self.adjusted(self.read_as_written(true).ok()?))
    }

    pub fn parse(&self) -> Result<Parsed, Diagnostic> {
        self.read_as_written(false).map(|reading| self.analysed(reading))
    }

    /// `None` if a short text turns out to be a large formula.
    pub fn parse_if_quick(&self) -> Option<Result<Parsed, Diagnostic>> {
        match self.read_as_written(true) {
            Err(error) if error.is_over_limit => None,
            outcome => Some(outcome.map(|reading| self.analysed(reading))),
        }
    }

    fn lines_at(&self, starts: &[u32]) -> Vec<u32> {
        let text = with_unix_line_ends(&self.text);
        let line_ends: Vec<usize> = text.match_indices('\n').map(|found| found.0).collect();
        starts
            .iter()
            .map(|&start| 1 + line_ends.partition_point(|&end| end < start as usize) as u32)
            .collect()
    }

    fn analysed(&self, reading: Reading) -> Parsed {
        let (clause_lines, is_converted) =
            (self.lines_at(&reading.clause_starts), reading.is_converted);
        let (written, is_listed) = (&reading.formula, reading.lists_variables);
        let is_small = written.literal_count() + written.var_count() <= MOST_COMPARED;
        let offered =
            VarOrder::ALL.into_iter().filter(|&order| is_listed || order != VarOrder::Listed);
        let var_orders = offered
            .map(|order| (order, is_small.then(|| merge(&order.apply(written)).k())))
            .collect();
        let Reading {
            formula,
            warnings,
            notation,
            open_dialect,
            clause_starts,
            clause_indices,
            understanding,
            graph: graph_form,
            ..
        } = self.adjusted(reading);
        let analysis = Rc::new(Analysis::of(formula));
        let graph = &analysis.graph;
        Parsed {
            clause_lines,
            is_converted,
            graph_form,
            best_clause_order: Rc::new(best_clause_order(graph, Orders::written(graph))),
            analysis,
            warnings,
            notation,
            open_dialect,
            clause_starts,
            clause_indices,
            understanding,
            own_order: if is_listed { VarOrder::Listed } else { VarOrder::Name },
            var_orders,
        }
    }
}

//! A text with everything that decides how it is read.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::formula::{ClauseId, Rows};
use crate::input::{
    Choices, ColumnSet, Diagnostic, Dialect, GraphForm, Hint, KeptRules, Notation, Options,
    Preview, Reading, Understanding, VarOrder, likely_import, lines_at, may_have_rules, parse_with,
    with_unix_line_ends,
};
use crate::order::{Analysis, Orders, best_clause_order, merge};

/// Up to this many literals, every variable order is merged, to show what the choice changes.
const MOST_COMPARED: usize = 5000;
/// A longer text is read by a worker, so that the page never waits for it.
const READ_AT_ONCE: usize = 24_000;

/// A text, with the user's choices of how to read it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Source {
    pub text: Rc<str>,
    pub dialect: Option<Dialect>,
    pub choices: Choices,
    pub graph: Option<GraphForm>,
    pub swaps_sides: bool,
    pub skipped_columns: ColumnSet,
    pub kept_rules: KeptRules,
    pub var_order: Option<VarOrder>,
    /// Whether the original numbers in the text are those of the file that was opened. If not, they
    /// are some earlier file's, and are dropped.
    pub is_renumbered: bool,
}

/// Every event compares many jobs, which mostly share one text of up to 100 MB. `Rc<str>` would compare
/// it with itself byte by byte.
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        let Self {
            text,
            dialect,
            choices,
            graph,
            swaps_sides,
            skipped_columns,
            kept_rules,
            var_order,
            is_renumbered,
        } = self;
        (Rc::ptr_eq(text, &other.text) || *text == other.text)
            && *dialect == other.dialect
            && *choices == other.choices
            && *graph == other.graph
            && *swaps_sides == other.swaps_sides
            && *skipped_columns == other.skipped_columns
            && *kept_rules == other.kept_rules
            && *var_order == other.var_order
            && *is_renumbered == other.is_renumbered
    }
}

/// A formula as it was read, with what the editor shows of the reading.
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
    /// In the plain notation, the line of each comment.
    pub comment_lines: Vec<u32>,
    /// In a text with loops, the index values that each clause was made with. They are rows of
    /// bytes, since a string for each of a million clauses would take three times the memory.
    pub clause_indices: Rows<u8>,
    pub understanding: Option<Understanding>,
    /// Whether the text has anything but clauses.
    pub is_converted: bool,
    /// Whether some rule is a count or a parity, whether or not it was kept.
    pub has_counting_rules: bool,
    /// How the text was read, if as a graph.
    pub graph_form: Option<GraphForm>,
    pub preview: Option<Preview>,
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
        if clause.index() >= self.clause_indices.len() {
            return format!("line {line}");
        }
        match &self.clause_indices[clause.index()] {
            [] => format!("line {line}"),
            indices => format!("line {line}, {}", String::from_utf8_lossy(indices)),
        }
    }
}

impl Source {
    /// A text that is read as it looks.
    pub fn of_text(text: &str) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// The source of a text that the user has just brought, which opens on its rules if it has any.
    pub fn preferring_rules(self) -> Self {
        match self.kept_rules == KeptRules::Never && may_have_rules(&self.text) {
            true => Self { kept_rules: KeptRules::Counting, ..self },
            false => self,
        }
    }

    /// The same text, read as the clauses that it converts to.
    pub fn as_cnf(&self) -> Self {
        Self { kept_rules: KeptRules::Never, ..self.clone() }
    }

    /// The source with the likely way to read it, if it has the shape of a table and none is chosen yet.
    pub fn as_likely_import(&self) -> Option<Self> {
        if self.graph.is_some() || self.dialect.is_some() {
            return None;
        }
        let Options { graph, choices, .. } = likely_import(&self.text)?;
        Some(Self { graph, choices, ..self.clone() })
    }

    fn read_as_written(&self, is_quick: bool) -> Result<Reading, Diagnostic> {
        let hint = self.dialect.map_or(Hint::Prefer(Dialect::Cnf), Hint::Known);
        let &Self { graph, swaps_sides, skipped_columns, kept_rules, .. } = self;
        let options = Options {
            hint,
            choices: self.choices.clone(),
            graph,
            swaps_sides,
            skipped_columns,
            kept_rules,
            is_quick,
        };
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
        reading
    }

    /// The formula alone, without its analysis.
    pub fn read(&self) -> Result<Reading, Diagnostic> {
        Ok(self.adjusted(self.read_as_written(false)?))
    }

    /// The text's CNF. `None` for a faulty text, and for a short one that turns out to be a large formula.
    pub fn read_if_quick(&self) -> Option<Reading> {
        Some(self.adjusted(self.as_cnf().read_as_written(true).ok()?))
    }

    /// The formula with its analysis.
    pub fn parse(&self) -> Result<Parsed, Diagnostic> {
        self.read_as_written(false).map(|reading| self.analysed(reading))
    }

    /// The same as [`Self::parse`], or `None` if that would hold up the page.
    pub fn parse_at_once(&self) -> Option<Result<Parsed, Diagnostic>> {
        // A short text can still declare millions of variables, but only with a long number.
        let is_long_number = |digits: &str| digits.chars().count() >= 5;
        let is_short = self.text.len() <= READ_AT_ONCE
            && !self.text.split(|c: char| !c.is_numeric()).any(is_long_number);
        if is_short { self.parse_if_quick() } else { None }
    }

    /// Whether an edit of this text, which reads as `parsed`, can be made between two frames.
    pub fn is_edited_at_once(&self, parsed: &Parsed) -> bool {
        self.text.len() <= READ_AT_ONCE
            && parsed.analysis.vertex_count() <= READ_AT_ONCE
            && !parsed.is_converted
    }

    /// The same as [`Self::parse`], or `None` if a short text turns out to be a large formula.
    pub fn parse_if_quick(&self) -> Option<Result<Parsed, Diagnostic>> {
        match self.read_as_written(true) {
            Err(error) if error.is_over_limit => None,
            outcome => Some(outcome.map(|reading| self.analysed(reading))),
        }
    }

    fn analysed(&self, reading: Reading) -> Parsed {
        let clause_lines = lines_at(&with_unix_line_ends(&self.text), &reading.clause_starts);
        let is_converted = reading.is_converted;
        let is_listed = reading.lists_variables;
        let written = &reading.formula;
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
            comment_lines,
            clause_indices,
            understanding,
            graph: graph_form,
            preview,
            has_counting_rules,
            ..
        } = self.adjusted(reading);
        let mut index_rows = Rows::default();
        for indices in clause_indices {
            index_rows.push(indices.as_deref().unwrap_or_default().bytes());
        }
        let analysis = Rc::new(Analysis::of(formula));
        let graph = &analysis.graph;
        Parsed {
            clause_lines,
            is_converted,
            has_counting_rules,
            graph_form,
            preview,
            best_clause_order: Rc::new(best_clause_order(graph, Orders::written(graph))),
            analysis,
            warnings,
            notation,
            open_dialect,
            clause_starts,
            comment_lines,
            clause_indices: index_rows,
            understanding,
            own_order: if is_listed { VarOrder::Listed } else { VarOrder::Name },
            var_orders,
        }
    }
}

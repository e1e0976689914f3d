//! A text with everything that decides how it is read.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::input::{Diagnostic, Dialect, Hint, Notation, Reading, VarOrder, parse_with};
use crate::order::{Analysis, merge};

/// Up to this many literals, every variable order is merged, to show what the choice changes.
const MOST_COMPARED: usize = 5000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Source {
    pub text: Rc<str>,
    pub dialect: Option<Dialect>,
    pub var_order: Option<VarOrder>,
    /// Otherwise any original numbers in the text are those of some earlier file, and are dropped.
    pub is_renumbered: bool,
    pub wants_tidy: bool,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Parsed {
    pub analysis: Rc<Analysis>,
    pub warnings: Vec<Diagnostic>,
    pub notation: Notation,
    pub open_dialect: Option<Dialect>,
    /// The byte at which each clause starts.
    pub clause_starts: Vec<u32>,
    /// The order that the text has when none is chosen.
    pub own_order: VarOrder,
    /// The orders on offer, each with its k if the formula is small.
    pub var_orders: Vec<(VarOrder, Option<usize>)>,
}

impl Source {
    fn read_as_written(&self) -> Result<Reading, Diagnostic> {
        let hint = self.dialect.map_or(Hint::Prefer(Dialect::Cnf), Hint::Known);
        let mut reading = parse_with(&self.text, hint)?;
        if !self.is_renumbered {
            reading.formula.original_numbers.clear();
        }
        Ok(reading)
    }

    fn ordered(&self, mut reading: Reading) -> Reading {
        if let Some(order) = self.var_order {
            reading.formula = order.apply(&reading.formula);
        }
        reading
    }

    pub fn read(&self) -> Result<Reading, Diagnostic> {
        Ok(self.ordered(self.read_as_written()?))
    }

    pub fn parse(&self) -> Result<Parsed, Diagnostic> {
        let reading = self.read_as_written()?;
        let (written, is_listed) = (&reading.formula, reading.lists_variables);
        let is_small = written.literal_count() + written.var_count() <= MOST_COMPARED;
        let offered =
            VarOrder::ALL.into_iter().filter(|&order| is_listed || order != VarOrder::Listed);
        let var_orders = offered
            .map(|order| (order, is_small.then(|| merge(&order.apply(written)).k())))
            .collect();
        let Reading { formula, warnings, notation, open_dialect, clause_starts, .. } =
            self.ordered(reading);
        Ok(Parsed {
            analysis: Rc::new(Analysis::new(formula, self.wants_tidy)),
            warnings,
            notation,
            open_dialect,
            clause_starts,
            own_order: if is_listed { VarOrder::Listed } else { VarOrder::Name },
            var_orders,
        })
    }
}

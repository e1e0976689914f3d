//! The completion argument: why a small k does not help with general constraints.

use crate::document::{Change, Focus};
use crate::figure::{Drawing, GraphFigure};
use crate::gallery::csp::{SIZES, clique_search, completion};
use crate::order::Analysis;
use crate::view::definition::{Basis, NoFigure, View};
use crate::view::subject::Subject;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Csp {
    var_count: usize,
    pub is_completed: bool,
}

impl Csp {
    /// The search for a clique whose size is as near to `var_count` as the slider goes.
    pub fn new(var_count: usize, is_completed: bool) -> Self {
        Self { var_count: var_count.clamp(*SIZES.start(), *SIZES.end()), is_completed }
    }

    pub fn var_count(self) -> usize {
        self.var_count
    }
}

impl Default for Csp {
    fn default() -> Self {
        Self::new(4, false)
    }
}

impl View for Csp {
    type Message = Self;

    fn basis(&self) -> Basis {
        Basis::Nothing
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        let size = self.var_count;
        let analysis = subject.memo.get(size, || Analysis::of(clique_search(size)));
        let added = if self.is_completed { completion(&analysis.formula) } else { Vec::new() };
        let picked = Vec::new();
        Ok(GraphFigure { analysis, added, obstruction: None, picked, is_editable: false }.into())
    }

    fn update(&mut self, _: Subject, _: &mut Focus, csp: Self) -> Option<Change> {
        *self = csp;
        None
    }
}

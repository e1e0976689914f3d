//! Where the vertices of a rearranged formula are in the formula as it is written, and back.

use serde::{Deserialize, Serialize};

use super::Vertex;
use crate::formula::{ClauseId, Formula, Var};

/// Either side may have vertices that the other lacks: some may be set aside, and the solver's
/// simplification makes new clauses.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Origin {
    written_vars: Vec<Option<Var>>,
    written_clauses: Vec<Option<ClauseId>>,
    shown_vars: Vec<Option<Var>>,
    shown_clauses: Vec<Option<ClauseId>>,
}

impl Origin {
    /// The two lists give the written vertex, if any, of each one that is shown.
    pub fn new(written: &Formula, vars: Vec<Option<Var>>, clauses: Vec<Option<ClauseId>>) -> Self {
        let mut shown_vars = vec![None; written.var_count()];
        for (place, var) in vars.iter().enumerate().filter_map(|(at, &var)| Some((at, var?))) {
            shown_vars[var.index()] = Some(Var::from_index(place));
        }
        let mut shown_clauses = vec![None; written.clause_count()];
        for (place, clause) in clauses.iter().enumerate().filter_map(|(at, &it)| Some((at, it?))) {
            shown_clauses[clause.index()] = Some(ClauseId::from_index(place));
        }
        Self { written_vars: vars, written_clauses: clauses, shown_vars, shown_clauses }
    }

    pub fn written(&self, shown: Vertex) -> Option<Vertex> {
        look_up(&self.written_vars, &self.written_clauses, shown)
    }

    pub fn shown(&self, written: Vertex) -> Option<Vertex> {
        look_up(&self.shown_vars, &self.shown_clauses, written)
    }
}

fn look_up(vars: &[Option<Var>], clauses: &[Option<ClauseId>], vertex: Vertex) -> Option<Vertex> {
    match vertex {
        Vertex::Var(var) => (*vars.get(var.index())?).map(Vertex::Var),
        Vertex::Clause(clause) => (*clauses.get(clause.index())?).map(Vertex::Clause),
    }
}

//! Changes made in a picture. Each rewrites the text, which stays the one source of the formula.

use serde::{Deserialize, Serialize};

use crate::formula::{ClauseId, Lit, Var, Weight};
use crate::input::{as_edge_list, write};
use crate::link::Parsed;
use crate::order::Vertex;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Edit {
    /// From absent to positive to negative and back.
    Cycle(ClauseId, Var),
    AddVar,
    AddClause,
    Remove(Vertex),
    Weigh(ClauseId, Weight),
    /// To this place in its order.
    Move(Vertex, usize),
    Rearrange(Vec<Var>, Vec<ClauseId>),
    /// Gives each clause these literals.
    Redraw(Vec<Vec<Lit>>),
}

impl Edit {
    /// Whether the new text is an edge list. A graph stays one, unless it is given a weight.
    pub fn keeps_graph(&self, parsed: &Parsed) -> bool {
        parsed.graph_form.is_some() && !matches!(self, Self::Weigh(..))
    }

    /// The new text, or `None` if the edit names something that the formula no longer has.
    pub fn rewrite(&self, parsed: &Parsed) -> Option<String> {
        let formula = &parsed.analysis.formula;
        let (mut vars, mut clauses): (Vec<_>, Vec<_>) =
            (formula.vars().collect(), formula.clause_ids().collect());
        let edited = match self {
            &Self::Cycle(clause, var) => {
                clauses.get(clause.index()).and(vars.get(var.index()))?;
                let next = match formula.clause(clause).iter().find(|literal| literal.var() == var)
                {
                    None => Some(true),
                    Some(_) if self.keeps_graph(parsed) => None,
                    Some(literal) => literal.is_positive().then_some(false),
                };
                formula.with_sign(clause, var, next)
            }
            Self::AddVar => formula.with_new_var(),
            Self::AddClause => formula.with_new_clause(),
            &Self::Weigh(clause, weight) => {
                formula.with_weight(*clauses.get(clause.index())?, weight)
            }
            &Self::Remove(vertex) | &Self::Move(vertex, _) => {
                let place = if let &Self::Move(_, place) = self { Some(place) } else { None };
                match vertex {
                    Vertex::Var(var) => relocate(&mut vars, var.index(), place)?,
                    Vertex::Clause(clause) => relocate(&mut clauses, clause.index(), place)?,
                }
                formula.rearranged(&vars, &clauses)
            }
            Self::Rearrange(new_vars, new_clauses) => {
                let fits = (new_vars.len(), new_clauses.len()) == (vars.len(), clauses.len());
                fits.then(|| formula.rearranged(new_vars, new_clauses))?
            }
            Self::Redraw(literals) => {
                (literals.len() == clauses.len()).then(|| formula.with_literals(literals))?
            }
        };
        Some(match self.keeps_graph(parsed) {
            true => as_edge_list(&edited),
            false => write(&edited, parsed.notation),
        })
    }

    /// The same literal after the edit, unless its variable is gone.
    pub fn follow(&self, literal: Lit) -> Option<Lit> {
        let index = literal.var().index();
        let without = |var: Var| index - usize::from(index > var.index());
        let moved = match *self {
            Self::Remove(Vertex::Var(var)) => (var != literal.var()).then(|| without(var))?,
            Self::Move(Vertex::Var(var), place) if var == literal.var() => place,
            Self::Move(Vertex::Var(var), place) => {
                without(var) + usize::from(without(var) >= place)
            }
            Self::Rearrange(ref vars, _) => vars.iter().position(|&var| var == literal.var())?,
            _ => index,
        };
        Some(Lit::new(Var::from_index(moved), literal.is_positive()))
    }
}

/// Takes an item out and, given a place, puts it back there.
fn relocate<T>(items: &mut Vec<T>, from: usize, to: Option<usize>) -> Option<()> {
    let item = (from.max(to.unwrap_or(0)) < items.len()).then(|| items.remove(from))?;
    if let Some(to) = to {
        items.insert(to, item);
    }
    Some(())
}

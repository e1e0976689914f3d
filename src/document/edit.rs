//! Changes made in a picture. Each rewrites the text, which stays the one source of the formula.

use serde::{Deserialize, Serialize};

use super::comments::write_with_comments;
use super::orders::Permutation;
use super::source::Parsed;
use crate::formula::{ClauseId, Formula, Lit, Var, Weight};
use crate::input::as_edge_list;
use crate::order::Vertex;

/// A change of the formula. Its vertices are those of the formula as it is written.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    test,
    derive(strum::EnumDiscriminants),
    strum_discriminants(name(EditKind), derive(strum::EnumIter))
)]
pub(crate) enum Edit {
    /// Takes a literal from absent to positive to negative and back.
    Cycle(ClauseId, Var),
    AddVar,
    AddClause,
    Remove(Vertex),
    Weigh(ClauseId, Weight),
    /// Moves a vertex to this place in its order.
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

    /// The new text, or `None` if the formula has rules, or no longer has something that the edit names.
    pub fn rewrite(&self, parsed: &Parsed) -> Option<String> {
        self.rewrite_as(&parsed.analysis.formula, parsed)
    }

    /// The same for a variant of the parsed formula, such as one with other variables hidden.
    pub fn rewrite_as(&self, formula: &Formula, parsed: &Parsed) -> Option<String> {
        if formula.has_rules() {
            return None;
        }
        let mut vars: Vec<_> = formula.vars().collect();
        let mut clauses: Vec<_> = formula.clause_ids().collect();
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
            false => write_with_comments(edited, parsed, |clause| self.follow_clause(clause)),
        })
    }

    /// Whether the edit gives the text's vertices other orders.
    pub fn reorders(&self) -> bool {
        matches!(self, Self::Move(..) | Self::Rearrange(..))
    }

    /// Whether every vertex keeps its number, so that another edit means the same before and after.
    pub fn keeps_numbers(&self) -> bool {
        !self.reorders() && !matches!(self, Self::Remove(_))
    }

    /// The same vertex after the edit, unless it is gone.
    pub fn follow(&self, vertex: Vertex) -> Option<Vertex> {
        let index = vertex.index();
        let is_same_side = |other: Vertex| other.as_var().is_some() == vertex.as_var().is_some();
        let without = |other: Vertex| index - usize::from(index > other.index());
        let moved = match (self, vertex) {
            (&Self::Remove(gone), _) if gone == vertex => return None,
            (&Self::Remove(gone), _) if is_same_side(gone) => without(gone),
            (&Self::Move(moved, place), _) if moved == vertex => place,
            (&Self::Move(moved, place), _) if is_same_side(moved) => {
                without(moved) + usize::from(without(moved) >= place)
            }
            (Self::Rearrange(vars, _), Vertex::Var(var)) => {
                vars.iter().position(|&it| it == var)?
            }
            (Self::Rearrange(_, clauses), Vertex::Clause(clause)) => {
                clauses.iter().position(|&it| it == clause)?
            }
            _ => index,
        };
        Some(match vertex {
            Vertex::Var(_) => Vertex::Var(Var::from_index(moved)),
            Vertex::Clause(_) => Vertex::Clause(ClauseId::from_index(moved)),
        })
    }

    /// The same variable after the edit, unless it is gone.
    pub fn follow_var(&self, var: Var) -> Option<Var> {
        self.follow(Vertex::Var(var))?.as_var()
    }

    /// The same clause after the edit, unless it is gone.
    pub fn follow_clause(&self, clause: ClauseId) -> Option<ClauseId> {
        self.follow(Vertex::Clause(clause))?.as_clause()
    }

    /// The same literal after the edit, unless its variable is gone.
    pub fn follow_literal(&self, literal: Lit) -> Option<Lit> {
        Some(Lit::new(self.follow_var(literal.var())?, literal.is_positive()))
    }

    /// The same orders after the edit, with a new vertex last. An edit that reorders leaves none.
    pub(super) fn follow_orders(&self, before: Permutation) -> Option<Permutation> {
        if self.reorders() {
            return None;
        }
        let mut after = Permutation {
            vars: before.vars.iter().filter_map(|&var| self.follow_var(var)).collect(),
            clauses: before.clauses.iter().filter_map(|&it| self.follow_clause(it)).collect(),
        };
        match self {
            Self::AddVar => after.vars.push(Var::from_index(before.vars.len())),
            Self::AddClause => after.clauses.push(ClauseId::from_index(before.clauses.len())),
            _ => {}
        }
        Some(after)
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

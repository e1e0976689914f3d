//! A reduction's graph, with the part that each vertex plays, and orderings of it.

use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::order::Incidence;
use crate::sorting::sort_by_key;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Anchor,
    /// With its section, from 1.
    Slot(usize),
    Delimiter,
    Wall,
    /// With its number's place in the input.
    Numeral(usize),
    Pin,
    Track,
    Spine,
}

/// The graph, as a formula with only positive literals. A clause has the role of its gadget. The
/// frame's variables come first, from left to right.
#[derive(Debug, Default, PartialEq)]
pub struct Gadgets {
    pub formula: Formula,
    pub var_roles: Vec<Role>,
    pub clause_roles: Vec<Role>,
}

/// The graph in one ordering.
#[derive(Debug, PartialEq)]
pub struct Layout {
    pub formula: Formula,
    pub slots: Vec<u32>,
    /// The variables that stand for the numbers, ascending.
    pub numerals: Vec<Var>,
    /// The most added edges at one clause.
    pub k: usize,
}

impl Gadgets {
    pub(super) fn var(&mut self, name: impl Into<String>, role: Role) -> Var {
        let var = Var::from_index(self.var_roles.len());
        self.formula.declare_vars(var.number());
        self.formula.var_names.insert(var, name.into());
        self.var_roles.push(role);
        var
    }

    pub(super) fn clause(&mut self, label: impl Into<String>, role: Role, vars: &[Var]) {
        let clause = ClauseId::from_index(self.clause_roles.len());
        self.formula.clause_labels.insert(clause, label.into());
        self.formula.push(vars.iter().map(|&var| Lit::new(var, true)));
        self.clause_roles.push(role);
    }

    /// The variables are points in this order, but for `stretched`, which reaches back to its first
    /// clause. Each clause ends right after the last of its points.
    pub(super) fn laid_out(&self, vars: &[Var], stretched: Option<Var>) -> Layout {
        let mut slot_after = vec![0; vars.len()];
        for (slot, &var) in (1..).zip(vars).filter(|&(_, &var)| Some(var) != stretched) {
            slot_after[var.index()] = slot;
        }
        let slot = |&clause: &ClauseId| {
            let literals = self.formula.clause(clause).iter();
            literals.map(|literal| slot_after[literal.var().index()]).max().unwrap_or(0)
        };
        let mut clauses: Vec<ClauseId> = self.formula.clause_ids().collect();
        sort_by_key(&mut clauses, slot);
        let slots: Vec<u32> = clauses.iter().map(slot).collect();
        let formula = self.formula.rearranged(vars, &clauses);
        let is_numeral =
            |var: &Var| matches!(self.var_roles[vars[var.index()].index()], Role::Numeral(_));
        Layout {
            k: Incidence::of(&formula).added_counts(&slots).into_iter().max().unwrap_or(0),
            numerals: formula.vars().filter(is_numeral).collect(),
            formula,
            slots,
        }
    }
}

//! What a formula remembers of a text that was not a CNF: its helper variables, and which clauses
//! came from one rule.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{ClauseId, Formula, Lit, Var, Weight};
use crate::sorting::{map_of, sort_by_key};

/// What a clause of an unweighted formula is to MaxSAT. To a count, every clause must hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Role {
    /// It costs 1 when it is false.
    Alone,
    /// It gives a helper its value, and so must hold.
    Definition,
    /// The clauses with this number together cost 1 when any of them is false.
    PartOf(u32),
}

impl Formula {
    /// Whether the variable was made in converting the input to CNF. A helper is a function of the
    /// input's own variables, so it changes no count.
    pub fn is_helper(&self, var: Var) -> bool {
        self.helpers.contains(&var)
    }

    /// The variables that are no helpers, in their order.
    pub(crate) fn user_vars(&self) -> impl Iterator<Item = Var> + Clone {
        self.vars().filter(|&var| !self.is_helper(var))
    }

    pub(crate) fn user_var_count(&self) -> usize {
        self.var_count - self.helpers.len()
    }

    /// The order in which the command line numbers the variables.
    pub(crate) fn helpers_last(&self) -> Vec<Var> {
        self.user_vars().chain(self.helpers.iter().copied()).collect()
    }

    /// For each of the input's own variables, the one of the same name in another formula.
    pub(crate) fn counterparts(&self, other: &Self) -> BTreeMap<Var, Var> {
        // Two variables of a DIMACS file may have one name, and are then matched in their order.
        let by_name = |formula: &Self| {
            let mut vars = Vec::from_iter(formula.user_vars());
            sort_by_key(&mut vars, |&var| formula.var_name(var));
            vars.into_iter()
        };
        let mut others = by_name(other).peekable();
        map_of(by_name(self).filter_map(|var| {
            let name = self.var_name(var);
            while others.next_if(|&it| other.var_name(it) < name).is_some() {}
            Some((var, others.next_if(|&it| other.var_name(it) == name)?))
        }))
    }

    pub(crate) fn role(&self, clause: ClauseId) -> Role {
        self.roles.get(clause.index()).copied().unwrap_or(Role::Alone)
    }

    pub(crate) fn set_role(&mut self, clause: ClauseId, role: Role) {
        if role != self.role(clause) {
            self.roles.resize(self.roles.len().max(clause.number()), Role::Alone);
            self.roles[clause.index()] = role;
        }
    }

    pub(crate) fn has_rules_of_several_clauses(&self) -> bool {
        self.roles.iter().any(|role| matches!(role, Role::PartOf(_)))
    }

    /// The same MaxSAT problem as a WCNF, in which one more helper excuses all clauses of a rule. With
    /// it comes, for each of its variables, the one that it is here; the new ones lie beyond those.
    pub(crate) fn with_selectors(&self) -> (Self, Vec<Var>) {
        let mut priced = self.without_clauses();
        priced.make_weighted();
        let mut selectors = BTreeMap::new();
        // Each stands after the last variable of its rule, so that a narrow ordering stays narrow.
        let mut anchors: Vec<Var> = self.vars().collect();
        for clause in self.clause_ids() {
            let literals = self.clause(clause).iter().copied();
            let Role::PartOf(rule) = self.role(clause) else {
                priced.push_weighted(literals, self.weight(clause));
                continue;
            };
            let selector = *selectors.entry(rule).or_insert_with(|| {
                let selector = Var::from_index(anchors.len());
                anchors.push(Var::from_index(0));
                priced.push_weighted([Lit::new(selector, false)], Weight::Soft(1));
                selector
            });
            let anchor = &mut anchors[selector.index()];
            *anchor = literals.clone().map(Lit::var).fold(*anchor, Var::max);
            priced.push_weighted(literals.chain([Lit::new(selector, true)]), Weight::Hard);
        }
        priced.set_original_numbers(self.original_numbers.clone());
        let mut order: Vec<Var> = priced.vars().collect();
        order.sort_by_key(|var| anchors[var.index()]);
        (priced.rearranged(&order, &priced.clause_ids().collect::<Vec<_>>()), order)
    }
}

//! Clauses with costs: the form in which both tasks, and every part of a formula, reach the DP.

use std::collections::BTreeMap;

use crate::formula::{ClauseId, Formula, Lit, Rows, Rule, Var, Weight};
use crate::order::Incidence;

/// The cost of a clause that must hold, and of anything impossible. Real costs stay below it.
pub const HARD: u64 = u64::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    #[default]
    Count,
    MaxSat,
}

/// What a variable is to a count, from the least to the most demanding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    /// Models that differ only in such variables count as one. A removed variable is hidden too.
    Hidden,
    /// A function of the shown and pinned variables, so that it may be counted or not.
    Defined,
    Shown,
    /// Shown, and not to be resolved away: its literals' weights differ, or its share is asked for.
    Pinned,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    /// For each variable, the formula's variable that it stands for.
    pub origin: Vec<Var>,
    pub visibility: Vec<Visibility>,
    pub clauses: Rows<Lit>,
    pub costs: Vec<u64>,
    /// The vertices that are no clauses. Only `components`, `conversion` and the DP on rules look at them.
    pub rules: BTreeMap<ClauseId, Rule>,
}

/// A literal seen from its variable.
#[derive(Clone, Copy)]
pub struct Occurrence {
    pub clause: u32,
    pub positive: bool,
}

impl Problem {
    /// The formula, clause for clause. A soft clause costs nothing when counting.
    pub fn of(formula: &Formula, task: Task) -> Self {
        let cost = |clause| match (task, formula.weight(clause)) {
            (Task::Count, _) if formula.constrains_models(clause) => HARD,
            (Task::Count, _) => 0,
            (Task::MaxSat, Weight::Hard) => HARD,
            (Task::MaxSat, Weight::Soft(weight)) => weight,
        };
        Self {
            origin: formula.vars().collect(),
            visibility: vec![Visibility::Shown; formula.var_count()],
            clauses: formula
                .clause_ids()
                .map(|clause| formula.clause(clause).iter().copied())
                .collect(),
            costs: formula.clause_ids().map(cost).collect(),
            rules: formula.rules.by_clause.clone(),
        }
    }

    /// The same variables, with no clauses yet.
    pub fn emptied(&self) -> Self {
        Self { origin: self.origin.clone(), visibility: self.visibility.clone(), ..Self::default() }
    }

    /// Adds a variable that stands for none of the formula's.
    pub fn push_auxiliary(&mut self) -> Var {
        self.visibility.push(Visibility::Hidden);
        *self.origin.push_mut(Var::from_index(self.origin.len()))
    }

    #[inline]
    pub fn is_hidden(&self, var: Var) -> bool {
        self.visibility[var.index()] == Visibility::Hidden
    }

    pub fn has_hidden(&self) -> bool {
        self.visibility.contains(&Visibility::Hidden)
    }

    /// Whether the hard clauses hold when every variable is false.
    pub fn allows_all_false(&self) -> bool {
        let holds = |index, clause: &[Lit]| match self.rule(index) {
            None => clause.iter().any(|literal| !literal.is_positive()),
            Some(rule) => rule.holds(clause, |_| false),
        };
        self.iter().enumerate().all(|(index, (clause, cost))| cost != HARD || holds(index, clause))
    }

    pub fn has_rules(&self) -> bool {
        !self.rules.is_empty()
    }

    /// What the vertex demands of its literals, unless it is a clause.
    #[inline]
    pub fn rule(&self, clause: usize) -> Option<&Rule> {
        self.rules.get(&ClauseId::from_index(clause))
    }

    /// Makes the last vertex this rule, if there is one.
    pub fn set_last_rule(&mut self, rule: Option<Rule>) {
        let last = ClauseId::from_index(self.clause_count() - 1);
        self.rules.extend(rule.map(|rule| (last, rule)));
    }

    pub fn push(&mut self, literals: impl IntoIterator<Item = Lit>, cost: u64) {
        self.clauses.push(literals);
        self.costs.push(cost);
    }

    pub fn var_count(&self) -> usize {
        self.origin.len()
    }

    pub fn clause_count(&self) -> usize {
        self.costs.len()
    }

    /// What one pass over the problem costs.
    pub fn size(&self) -> usize {
        self.var_count() + self.clause_count() + self.clauses.items().len()
    }

    /// A fixed amount of work, and some more for each variable, clause and literal.
    pub fn allowance(&self, (fixed, by_size): (u64, u64)) -> u64 {
        fixed + by_size * self.size() as u64
    }

    pub fn bytes(&self) -> usize {
        5 * self.var_count() + 12 * self.clause_count() + 4 * self.clauses.items().len()
    }

    pub fn vars(&self) -> impl DoubleEndedIterator<Item = Var> + Clone + use<> {
        (0..self.var_count()).map(Var::from_index)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[Lit], u64)> + Clone {
        self.clauses.iter().zip(self.costs.iter().copied())
    }

    /// The literal in the formula's own numbering.
    pub fn original(&self, literal: Lit) -> Lit {
        Lit::new(self.origin[literal.var().index()], literal.is_positive())
    }

    /// The literals that an assignment of the problem makes true, in the formula's own numbering.
    pub fn original_literals(&self, values: &[bool]) -> impl Iterator<Item = Lit> {
        self.origin.iter().zip(values).map(|(&var, &value)| Lit::new(var, value))
    }

    fn literals(&self) -> impl Iterator<Item = (Lit, u32)> + Clone {
        (0..)
            .zip(self.clauses.iter())
            .flat_map(|(clause, row)| row.iter().map(move |&lit| (lit, clause)))
    }

    pub fn occurrences(&self) -> Rows<Occurrence> {
        let seen = |(lit, clause): (Lit, u32)| {
            (lit.var().index(), Occurrence { clause, positive: lit.is_positive() })
        };
        Rows::grouped(self.var_count(), self.literals().map(seen))
    }

    /// For each literal's code, the clauses that have it.
    pub fn clauses_by_literal(&self) -> Rows<u32> {
        Rows::grouped(
            2 * self.var_count(),
            self.literals().map(|(lit, clause)| (lit.code(), clause)),
        )
    }

    pub fn incidence(&self) -> Incidence {
        let clauses = self.clauses.iter().map(|clause| clause.iter().map(|lit| lit.var()));
        Incidence::from_clauses(self.var_count(), clauses)
    }
}

/// Sorts the literals and drops repeats; `false` for a tautology.
pub fn tidy(literals: &mut Vec<Lit>) -> bool {
    if literals.is_sorted_by(|a, b| a.var() < b.var()) {
        return true;
    }
    literals.sort_unstable();
    literals.dedup();
    literals.is_sorted_by(|a, b| a.var() < b.var())
}

//! A CNF formula with its two orders.
//!
//! Invariant: a variable's or clause's index *is* its place in its order, and every literal's
//! variable is below `var_count`. Reordering therefore makes a new formula, and names travel along.
//! Clauses are kept as written: tautologies, repeated literals and empty clauses are legal.

mod edit;
mod expr;
mod helpers;
mod index;
mod prefixes;
mod projection;
mod rows;
mod rule;
mod rules;
mod stored;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::Signed;
use serde::{Deserialize, Serialize};

pub(crate) use expr::Expr;
pub(crate) use helpers::Role;
pub use index::{ClauseId, Lit, Var};
pub(crate) use prefixes::Prefixes;
pub(crate) use rows::Rows;
pub(crate) use rule::Rule;
pub(crate) use rules::{RuleLine, Rules};

/// What falsifying a clause costs in MaxSAT.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Weight {
    /// The clause must hold.
    Hard,
    /// The clause may be falsified at this cost.
    Soft(u64),
}

/// What a preprocessor asks every count to be multiplied by.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Multiplier {
    pub value: BigRational,
    pub written: String,
}

/// A CNF formula, with an order of its variables and an order of its clauses.
///
/// Deserialising fails on data that is no formula, such as a literal beyond the last variable.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "stored::Unchecked")]
pub struct Formula {
    var_count: usize,
    clauses: Rows<Lit>,
    /// One per clause for a WCNF, with a sum below 2^64 − 1; `None` for a plain CNF.
    weights: Option<Vec<Weight>>,
    /// Only where the name is not the default `x7`.
    pub(crate) var_names: BTreeMap<Var, String>,
    /// Only where the label is not the default `c7`.
    pub(crate) clause_labels: BTreeMap<ClauseId, String>,
    /// `Some` when a weighted count is asked for. A literal that is not listed weighs 1.
    pub(crate) literal_weights: Option<BTreeMap<Lit, BigRational>>,
    /// The shown variables, ascending, when a projected count is asked for.
    pub(crate) projection: Option<Vec<Var>>,
    /// After reordering: the number that each variable had at first. Empty while that is its own.
    pub(crate) original_numbers: Vec<u32>,
    pub(crate) helpers: BTreeSet<Var>,
    /// By clause; those beyond it stand alone.
    roles: Vec<Role>,
    pub(crate) multiplier: Option<Multiplier>,
    /// Free comments, kept so that rewriting the text loses nothing.
    pub(crate) comments: Vec<String>,
    /// Empty in every formula that the public interface makes.
    pub(crate) rules: Rules,
}

impl Formula {
    /// A plain CNF with no clauses yet.
    pub(crate) fn new(var_count: usize) -> Self {
        Self { var_count, ..Self::default() }
    }

    /// A WCNF with no clauses yet.
    pub(crate) fn new_weighted(var_count: usize) -> Self {
        Self { weights: Some(Vec::new()), ..Self::new(var_count) }
    }

    /// Appends a clause, with weight 1 in a WCNF. The variable count grows to cover it.
    pub(crate) fn push(&mut self, literals: impl IntoIterator<Item = Lit>) {
        let var_count = &mut self.var_count;
        let covered = |lit: &Lit| *var_count = lit.var().number().max(*var_count);
        self.clauses.push(literals.into_iter().inspect(covered));
        if let Some(weights) = &mut self.weights {
            weights.push(Weight::Soft(1));
        }
    }

    /// Appends a clause and makes the formula a WCNF.
    pub(crate) fn push_weighted(
        &mut self,
        literals: impl IntoIterator<Item = Lit>,
        weight: Weight,
    ) {
        self.push(literals);
        self.set_weight(ClauseId::from_index(self.clause_count() - 1), weight);
    }

    /// Makes the formula a WCNF. The clauses of a plain CNF keep their MaxSAT weight of 1.
    pub(crate) fn make_weighted(&mut self) -> &mut [Weight] {
        if self.weights.is_none() {
            self.weights = Some(self.clause_ids().map(|clause| self.weight(clause)).collect());
            self.roles.clear();
        }
        self.weights.get_or_insert_default()
    }

    pub(crate) fn set_weight(&mut self, clause: ClauseId, weight: Weight) {
        self.make_weighted()[clause.index()] = weight;
    }

    /// Makes sure that there are at least `count` variables.
    pub(crate) fn declare_vars(&mut self, count: usize) {
        self.var_count = self.var_count.max(count);
    }

    /// The number of variables, used or not.
    pub fn var_count(&self) -> usize {
        self.var_count
    }

    /// The number of clauses.
    pub fn clause_count(&self) -> usize {
        self.clauses.len()
    }

    pub(crate) fn literal_count(&self) -> usize {
        self.clauses.items().len()
    }

    /// The variables in their order.
    pub fn vars(&self) -> impl DoubleEndedIterator<Item = Var> + ExactSizeIterator + Clone + use<> {
        (0..self.var_count).map(Var::from_index)
    }

    /// The clauses in their order.
    pub fn clause_ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = ClauseId> + ExactSizeIterator + Clone + use<> {
        (0..self.clause_count()).map(ClauseId::from_index)
    }

    /// A clause's literals, as written.
    #[inline]
    pub fn clause(&self, clause: ClauseId) -> &[Lit] {
        &self.clauses[clause.index()]
    }

    /// Whether some vertex is a rule that is no clause.
    pub(crate) fn has_rules(&self) -> bool {
        !self.rules.by_clause.is_empty()
    }

    /// What the vertices opposite the variables are called.
    pub(crate) fn vertex_noun(&self) -> &'static str {
        if self.has_rules() { "rule" } else { "clause" }
    }

    /// What the vertex demands of its literals, unless it is a clause.
    pub(crate) fn rule(&self, clause: ClauseId) -> Option<&Rule> {
        self.rules.by_clause.get(&clause)
    }

    /// The line of a text with rules that the vertex comes from.
    pub(crate) fn line(&self, clause: ClauseId) -> Option<RuleLine> {
        self.rules.lines.get(clause.index()).copied()
    }

    /// Whether the clauses carry weights (a WCNF).
    pub(crate) fn is_weighted(&self) -> bool {
        self.weights.is_some()
    }

    pub(crate) fn has_hard_clause(&self) -> bool {
        self.clause_ids().any(|clause| self.weight(clause) == Weight::Hard)
    }

    pub(crate) fn has_negative_weight(&self) -> bool {
        self.literal_weights.iter().flatten().any(|(_, weight)| weight.is_negative())
    }

    /// The number that the variable had before any reordering.
    pub(crate) fn original_number(&self, var: Var) -> usize {
        self.original_numbers.get(var.index()).map_or(var.number(), |&number| number as usize)
    }

    /// `numbers` are distinct and positive. Variables beyond them get numbers that none has had.
    pub(crate) fn set_original_numbers(&mut self, mut numbers: Vec<u32>) {
        let unused = numbers.iter().max().map_or(1, |highest| highest + 1);
        numbers.extend((unused..).take(self.var_count.saturating_sub(numbers.len())));
        numbers.truncate(self.var_count);
        if numbers.iter().copied().eq(1..=self.var_count as u32) {
            numbers.clear();
        }
        self.original_numbers = numbers;
    }

    /// A clause's MaxSAT weight: 1 throughout a plain CNF, except that a helper's clauses are hard.
    #[inline]
    pub fn weight(&self, clause: ClauseId) -> Weight {
        match &self.weights {
            Some(weights) => weights[clause.index()],
            None if self.role(clause) == Role::Definition => Weight::Hard,
            None => Weight::Soft(1),
        }
    }

    /// Whether a model must satisfy the clause: every clause of a CNF, the hard ones of a WCNF.
    #[inline]
    pub(crate) fn constrains_models(&self, clause: ClauseId) -> bool {
        !self.is_weighted() || self.weight(clause) == Weight::Hard
    }

    /// A variable's name: `x7` unless the input gave one.
    pub fn var_name(&self, var: Var) -> Cow<'_, str> {
        self.var_names.get(&var).map_or_else(|| format!("x{}", var.number()).into(), Cow::from)
    }

    /// A clause's label: `c7` unless the input gave one.
    pub fn clause_label(&self, clause: ClauseId) -> Cow<'_, str> {
        let default = || format!("c{}", clause.number()).into();
        self.clause_labels.get(&clause).map_or_else(default, Cow::from)
    }

    /// The clauses that `assignment` (one value per variable) leaves false.
    pub(crate) fn falsified(&self, assignment: &[bool]) -> impl Iterator<Item = ClauseId> {
        self.clause_ids().filter(|&clause| match self.rule(clause) {
            None => !self.clause(clause).iter().any(|literal| literal.holds(assignment)),
            Some(rule) => !rule.holds(self.clause(clause), |var| assignment[var.index()]),
        })
    }

    /// The weight that `assignment` falsifies, or `None` if it breaks a hard clause.
    pub(crate) fn cost(&self, assignment: &[bool]) -> Option<u64> {
        let mut paid = BTreeSet::new();
        self.falsified(assignment).try_fold(0, |sum, clause| {
            match (self.weight(clause), self.role(clause)) {
                (Weight::Hard, _) => None,
                (_, Role::PartOf(rule)) if !paid.insert(rule) => Some(sum),
                (Weight::Soft(weight), _) => Some(sum + weight),
            }
        })
    }
}

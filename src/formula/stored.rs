//! Deserialising a formula. The data may come from anywhere, and the solver relies on the invariants.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::Signed;
use serde::Deserialize;
use thiserror::Error;

use super::{ClauseId, Formula, Lit, Multiplier, Role, Rows, Rule, Rules, Var, Weight};
use crate::sorting::set_of;

/// This is more than any text gives. A few bytes must not ask for gigabytes.
const MOST_VARIABLES: usize = 1 << 24;

/// The fields of `Formula` in their order, with a default where a release lacked one.
#[derive(Deserialize)]
#[serde(rename = "Formula")]
pub struct Unchecked {
    var_count: usize,
    clauses: Rows<Lit>,
    weights: Option<Vec<Weight>>,
    var_names: BTreeMap<Var, String>,
    clause_labels: BTreeMap<ClauseId, String>,
    literal_weights: Option<BTreeMap<Lit, BigRational>>,
    projection: Option<Vec<Var>>,
    #[serde(default)]
    original_numbers: Vec<u32>,
    #[serde(default)]
    helpers: BTreeSet<Var>,
    #[serde(default)]
    roles: Vec<Role>,
    #[serde(default)]
    multiplier: Option<Multiplier>,
    comments: Vec<String>,
    #[serde(default)]
    rules: Rules,
}

#[derive(Debug, Error)]
#[error("not a formula: `{0}` is out of range, or at odds with the other fields")]
pub struct BadField(&'static str);

impl TryFrom<Unchecked> for Formula {
    type Error = BadField;

    fn try_from(data: Unchecked) -> Result<Self, BadField> {
        let mut formula = Self {
            var_count: data.var_count,
            clauses: data.clauses,
            weights: data.weights,
            var_names: data.var_names,
            clause_labels: data.clause_labels,
            literal_weights: data.literal_weights,
            projection: data.projection,
            original_numbers: data.original_numbers,
            helpers: data.helpers,
            roles: data.roles,
            multiplier: data.multiplier,
            comments: data.comments,
            rules: data.rules,
        };
        if let Some(shown) = &mut formula.projection {
            crate::sorting::sort(shown);
            shown.dedup();
        }
        formula.check().map(|()| formula)
    }
}

impl Formula {
    /// Whether the clause lists each of the rule's variables once.
    fn fits(&self, clause: ClauseId, rule: &Rule) -> bool {
        if clause.index() >= self.clause_count() {
            return false;
        }
        let literals = self.clause(clause);
        let mut vars = set_of(literals.iter().map(|literal| literal.var()));
        let are_distinct = vars.len() == literals.len();
        rule.as_expr(literals).visit(&mut |literal| _ = vars.insert(literal.var()));
        are_distinct && vars.len() == literals.len()
    }

    fn check(&self) -> Result<(), BadField> {
        let require = |field, holds: bool| holds.then_some(()).ok_or(BadField(field));
        let exists = |var: &Var| var.index() < self.var_count;
        let is_proper = |ratio: &BigRational| ratio.denom().is_positive();
        require("var_count", self.var_count <= MOST_VARIABLES)?;
        require("clauses", self.clauses.is_well_formed())?;
        require("clauses", self.clauses.items().iter().all(|literal| exists(&literal.var())))?;
        if let Some(weights) = &self.weights {
            let soft = |weight: &Weight| match *weight {
                Weight::Soft(cost) => u128::from(cost),
                Weight::Hard => 0,
            };
            let fits = weights.iter().map(soft).sum::<u128>() < u64::MAX.into();
            require("weights", fits && weights.len() == self.clause_count())?;
            require("roles", self.roles.iter().all(|&role| role == Role::Alone))?;
        }
        require("roles", self.roles.len() <= self.clause_count())?;
        require("var_names", self.var_names.keys().all(exists))?;
        require(
            "clause_labels",
            self.clause_labels.keys().all(|it| it.index() < self.clause_count()),
        )?;
        let mut weighed = self.literal_weights.iter().flatten();
        require(
            "literal_weights",
            weighed.all(|(literal, weight)| exists(&literal.var()) && is_proper(weight)),
        )?;
        require("projection", self.projection.iter().flatten().all(exists))?;
        require("helpers", self.helpers.iter().all(exists))?;
        require("multiplier", self.multiplier.iter().all(|it| is_proper(&it.value)))?;
        require("rules", self.rules.by_clause.iter().all(|(&it, rule)| self.fits(it, rule)))?;
        require("rules", [0, self.clause_count()].contains(&self.rules.lines.len()))?;
        require("rules", !self.has_rules() || self.roles.is_empty())?;
        let mut seen = BTreeSet::new();
        let is_new = |&number: &u32| (1..=i32::MAX as u32).contains(&number) && seen.insert(number);
        require("original_numbers", self.original_numbers.iter().all(is_new))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json, to_value};

    use super::*;
    use crate::input::limits;
    use crate::testing::{for_seeds, random_wcnf};

    #[test]
    fn every_formula_comes_back_as_it_was() {
        let comes_back = |formula: Formula| {
            assert_eq!(from_value::<Formula>(to_value(&formula).unwrap()).unwrap(), formula);
        };
        for_seeds(200, |rng| comes_back(random_wcnf(rng, 8, 12)));
        for text in [
            "R: (a & b) | (c & d) | (e & f) | (g & h) | (i & j) | (k & l)\na <-> b",
            "Wish [5]: a & b\n!a | c",
            "p cnf 3 1\nc p show 3 1 0\nc p weight 1 0.25 0\nc MUST MULTIPLY BY 2**3\n1 2 0",
        ] {
            comes_back(crate::parse(text).unwrap().formula);
        }
        const { assert!(limits::VARIABLES + limits::HELPERS <= MOST_VARIABLES) };
    }

    #[test]
    fn data_that_is_no_formula_is_refused_with_its_field() {
        let formula = crate::parse("3 1 2 0\nh -1 0").unwrap().formula;
        let negative_denominator = json!([[1, [1]], [-1, [2]]]);
        for (field, value) in [
            ("var_count", json!(4_000_000_000u64)),
            ("clauses", json!({ "items": [0, 2, 4], "bounds": [0, 2, 3] })),
            ("clauses", json!({ "items": [0, 2, 1], "bounds": [0, 4, 3] })),
            ("clauses", json!({ "items": [0, 2, 1], "bounds": [0, 1, 2] })),
            ("clauses", json!({ "items": [], "bounds": [] })),
            ("weights", json!(["Hard"])),
            ("weights", json!([{ "Soft": u64::MAX - 1 }, { "Soft": 1 }])),
            ("roles", json!(["Definition"])),
            ("var_names", json!({ "2": "c" })),
            ("clause_labels", json!({ "2": "C" })),
            ("literal_weights", json!({ "0": negative_denominator })),
            ("projection", json!([2])),
            ("helpers", json!([2])),
            ("multiplier", json!({ "value": negative_denominator, "written": "" })),
            ("original_numbers", json!([1, 1])),
            ("rules", json!({ "by_clause": { "1": { "Other": { "Leaf": 2 } } }, "lines": [] })),
        ] {
            let mut data = to_value(&formula).unwrap();
            data[field] = value;
            let error = from_value::<Formula>(data).unwrap_err().to_string();
            assert!(error.contains(&format!("`{field}`")), "{field}: {error}");
        }
    }
}

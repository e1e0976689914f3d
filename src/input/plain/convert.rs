//! From an expansion to variables and rules, and from those to a CNF.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::arithmetic::along_the_line;
use super::expand::{self, Mention};
use super::tokens::{Token, decide};
use crate::formula::Expr;
use crate::formula::{ClauseId, Formula, Lit, Var, Weight};
use crate::input::deciding::Doubts;
use crate::input::doubt::Doubt;
use crate::input::logic::{Converted, Converter, Heading};
use crate::input::text::offset_in;
use crate::input::var_order::natural_key;
use crate::input::weights::WeightSum;
use crate::input::{Diagnostic, Place, Problem, limits};
use crate::sorting::{map_of, sort_by_key};

/// The values of the loops that each clause was made with.
type ClauseIndices = Vec<Option<Arc<str>>>;

/// What MaxSAT pays for once.
pub struct Rule<'text> {
    start: &'text Token<'text>,
    pub label: Option<String>,
    weight: Option<(&'text Token<'text>, Option<i128>)>,
    indices: Option<Arc<str>>,
    pub tree: Expr<Mention<'text>>,
}

/// Splits each rule without a label at its outermost ∧ signs, and leaves out what is only a heading.
pub fn paid_rules<'text>(
    expanded: Vec<expand::Rule<'text>>,
    doubts: &mut Doubts,
) -> Vec<Rule<'text>> {
    let mut rules = Vec::new();
    let mut expanded = expanded.into_iter().peekable();
    while let Some(expand::Rule { mut start, label, weight, indices, is_labelled, tree }) =
        expanded.next()
    {
        match tree {
            Some(tree) if !is_labelled => {
                let conjuncts = tree.into_conjuncts();
                let mut label = if conjuncts.len() == 1 { label } else { None };
                for tree in conjuncts {
                    start = tree.first_leaf().map_or(start, |leaf| leaf.token);
                    let indices = indices.clone();
                    rules.push(Rule { start, label: label.take(), weight, indices, tree });
                }
            }
            tree => {
                let heads_others = expanded.peek().is_some_and(|next| !next.is_labelled);
                let is_doubtful = tree.is_none()
                    && weight.is_none()
                    && !start.text.starts_with('"')
                    && (heads_others || is_word(start.text));
                if !(is_doubtful && decide(doubts, Doubt::Heading, false, start)) {
                    let tree = tree.unwrap_or(Expr::constant(false));
                    rules.push(Rule { start, label, weight, indices, tree });
                }
            }
        }
    }
    rules
}

/// Whether the label could be a heading.
pub fn is_word(label: &str) -> bool {
    label.chars().filter(|c| c.is_alphabetic()).count() > 2
}

pub struct Variables<'names> {
    /// In their order, each with how often the rules have it.
    pub uses: Vec<(&'names str, usize)>,
    /// The first mention of each variable that is not listed, in the order of the rules.
    pub unlisted: Vec<&'names Mention<'names>>,
    by_name: BTreeMap<&'names str, Var>,
}

impl<'names> Variables<'names> {
    /// The listed names as listed, then the others in their natural order, or along the line of the loops.
    pub fn of(
        listed: &'names [Mention<'names>],
        rules: &'names [Rule<'names>],
        has_loops: bool,
    ) -> Result<Self, Diagnostic> {
        let mut counts = BTreeMap::<&str, usize>::new();
        for Mention { token, name } in listed {
            if counts.insert(name, 0).is_some() {
                return Err(Problem::ListedTwice(token.text).at(token.place()));
            }
        }
        let mut unlisted: Vec<&Mention> = Vec::new();
        for rule in rules {
            rule.tree.visit(&mut |mention| {
                *counts.entry(&mention.name).or_insert_with(|| {
                    unlisted.push(mention);
                    0
                }) += 1
            });
        }
        limits::check(counts.len(), limits::VARIABLES, "variables", Place::START)?;
        let mut others: Vec<&str> = unlisted.iter().map(|mention| &*mention.name).collect();
        match has_loops {
            true => others = along_the_line(others),
            false => sort_by_key(&mut others, |name| natural_key(name)),
        }
        let names = listed.iter().map(|mention| &*mention.name).chain(others);
        let uses: Vec<_> = names.map(|name| (name, counts[name])).collect();
        let by_name =
            map_of(uses.iter().enumerate().map(|(index, it)| (it.0, Var::from_index(index))));
        Ok(Self { uses, unlisted, by_name })
    }

    pub fn names(&self) -> BTreeSet<&'names str> {
        self.by_name.keys().copied().collect()
    }
}

/// With it come, in a text with loops, the index values of each clause.
pub fn convert(
    text: &str,
    rules: &[Rule],
    Variables { by_name: vars, .. }: &Variables,
    has_loops: bool,
    is_quick: bool,
    keeps_rules: bool,
) -> Result<(Converted, ClauseIndices), Diagnostic> {
    let is_weighted = rules.iter().any(|rule| rule.weight.is_some());
    let mut formula =
        if is_weighted { Formula::new_weighted(vars.len()) } else { Formula::new(vars.len()) };
    for (&name, &var) in vars {
        if formula.var_name(var) != name {
            formula.var_names.insert(var, name.to_owned());
        }
    }
    let mut converter = Converter::new(formula, is_quick);
    converter.keeps_rules = keeps_rules;
    let mut sum = WeightSum::default();
    let mut indices = Vec::new();
    for rule in rules {
        let weight = is_weighted.then(|| weight_of(rule, &mut sum)).transpose()?;
        let heading = Heading {
            label: rule.label.as_deref(),
            weight,
            start: offset_in(text, rule.start.text),
        };
        let expr = rule.tree.map(&|mention| Lit::new(vars[&*mention.name], true));
        converter.add_rule(&expr, heading).map_err(|problem| problem.at(rule.start.place()))?;
        if has_loops {
            indices.resize(converter.clause_count(), rule.indices.clone());
        }
    }
    let converted = converter.finish();
    Ok(if has_loops { interleaved(converted, &indices) } else { (converted, indices) })
}

/// Sorts the clauses by their last variables, so that rules which slide along one line move together.
fn interleaved(
    Converted { formula, clause_starts, is_converted }: Converted,
    indices: &[Option<Arc<str>>],
) -> (Converted, ClauseIndices) {
    let mut order: Vec<ClauseId> = formula.clause_ids().collect();
    sort_by_key(&mut order, |&clause| {
        let vars = formula.clause(clause).iter().map(|literal| literal.var());
        (vars.clone().max(), vars.min())
    });
    let converted = Converted {
        formula: formula.with_clauses_renumbered(&order),
        clause_starts: order.iter().map(|clause| clause_starts[clause.index()]).collect(),
        is_converted,
    };
    (converted, order.iter().map(|clause| indices[clause.index()].clone()).collect())
}

fn weight_of(rule: &Rule, sum: &mut WeightSum) -> Result<Weight, Diagnostic> {
    let (token, weight) = rule.weight.unwrap_or((rule.start, Some(1)));
    let weight = match weight {
        None => Ok(Weight::Hard),
        Some(..0) => Err(Problem::NegativeWeight(token.text)),
        Some(weight) => sum.add(weight),
    };
    weight.map_err(|problem| problem.at(token.place()))
}

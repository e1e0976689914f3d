//! From statements to variables and rules, and from those to a CNF.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::indices::along_the_line;
use super::parser::{Features, Mention, Parsed, Tree};
use super::statements::{Body, Statement};
use super::token::{self, Kind, Token};
use crate::formula::{ClauseId, Formula, Lit, Var, Weight};
use crate::input::deciding::Doubts;
use crate::input::diagnostic::{Assumption, Fix, Warnings};
use crate::input::doubt::Doubt;
use crate::input::logic::{Converted, Converter, Expr, Heading};
use crate::input::text::offset_in;
use crate::input::var_order::natural_key;
use crate::input::weights::WeightSum;
use crate::input::{Diagnostic, Place, Problem, limits};
use crate::sorting::{map_of, sort_by_key};

/// What MaxSAT pays for once.
pub struct Rule<'tokens, 'text> {
    start: &'tokens Token<'text>,
    pub label: Option<String>,
    weight: Option<&'tokens Token<'text>>,
    indices: Option<Arc<str>>,
    pub tree: Tree<'tokens, 'text>,
}

/// Into the listed variables and the rules.
pub fn sort_out<'tokens, 'text>(
    statements: Vec<Statement<'tokens, 'text>>,
    doubts: &mut Doubts,
) -> (Vec<Mention<'tokens, 'text>>, Vec<Rule<'tokens, 'text>>) {
    let (mut listed, mut rules) = (Vec::new(), Vec::new());
    let mut statements = statements.into_iter().peekable();
    while let Some(Statement { mut start, label, indices, body }) = statements.next() {
        match body {
            Body::Vars(names) => listed.extend(names),
            Body::Labelled { weight, tree } => {
                let heads_others =
                    statements.peek().is_some_and(|it| matches!(it.body, Body::Rules(_)));
                let is_doubtful = tree.is_none()
                    && weight.is_none()
                    && !start.text.starts_with('"')
                    && (heads_others || is_word(start.text));
                if !(is_doubtful && token::decide(doubts, Doubt::Heading, false, start)) {
                    let tree = tree.unwrap_or(Expr::constant(false));
                    rules.push(Rule { start, label, weight, indices, tree });
                }
            }
            Body::Rules(tree) => {
                let conjuncts = tree.into_conjuncts();
                let mut label = label.filter(|_| conjuncts.len() == 1);
                for tree in conjuncts {
                    start = tree.first_leaf().map_or(start, |leaf| leaf.token);
                    rules.push(Rule {
                        start,
                        label: label.take(),
                        weight: None,
                        indices: indices.clone(),
                        tree,
                    });
                }
            }
        }
    }
    (listed, rules)
}

/// Whether the label could be a heading.
pub fn is_word(label: &str) -> bool {
    label.chars().filter(|c| c.is_alphabetic()).count() > 2
}

/// The tokens that stand for variables, each once however often a loop has read it.
pub fn tokens_of<'tokens, 'text>(
    listed: &[Mention<'tokens, 'text>],
    rules: &[Rule<'tokens, 'text>],
) -> Vec<&'tokens Token<'text>> {
    let mut tokens: Vec<&Token> = listed.iter().map(|mention| mention.token).collect();
    rules.iter().for_each(|rule| rule.tree.visit(&mut |mention| tokens.push(mention.token)));
    sort_by_key(&mut tokens, |&token| std::ptr::from_ref(token));
    tokens.dedup_by_key(|&mut token| std::ptr::from_ref(token));
    tokens
}

pub struct Variables<'names> {
    /// In their order, each with how often the rules have it.
    pub uses: Vec<(&'names str, usize)>,
    by_name: BTreeMap<&'names str, Var>,
}

impl<'names> Variables<'names> {
    /// The listed names as listed, then the others in their natural order, or along the line of the loops.
    pub fn of<'text>(
        text: &'text str,
        listed: &'names [Mention<'_, 'text>],
        rules: &'names [Rule<'_, 'text>],
        features: Features,
        warnings: &mut Warnings<'text>,
    ) -> Parsed<Self> {
        let mut counts = BTreeMap::<&str, usize>::new();
        for Mention { token, name } in listed {
            if counts.insert(name, 0).is_some() {
                return Err(Problem::ListedTwice(token.text).at(token.place()));
            }
        }
        let mut others: Vec<&Mention> = Vec::new();
        for rule in rules {
            rule.tree.visit(&mut |mention| {
                *counts.entry(&mention.name).or_insert_with(|| {
                    others.push(mention);
                    0
                }) += 1
            });
        }
        limits::check(counts.len(), limits::VARIABLES, "variables", Place::START)?;
        if let Some((last, Mention { token, name })) = listed.last().zip(others.first()) {
            let end = [&last.token.text[last.token.text.len()..]];
            let written = if token.name() == Some(name) { token.text } else { name };
            let fix = Fix {
                label: format!("List {written}"),
                ..Fix::replacing(text, end, &format!(" {written}"))
            };
            let fix = Some(fix).filter(|_| !features.has_loops);
            warnings.add_with_fixes(
                Assumption::Unlisted(token.text),
                || token.place(),
                || Vec::from_iter(fix),
            );
        }
        let mut others: Vec<&str> = others.into_iter().map(|mention| &*mention.name).collect();
        match features.has_loops {
            true => others = along_the_line(others),
            false => sort_by_key(&mut others, |name| natural_key(name)),
        }
        let names = listed.iter().map(|mention| &*mention.name).chain(others);
        let uses: Vec<_> = names.map(|name| (name, counts[name])).collect();
        let by_name =
            map_of(uses.iter().enumerate().map(|(index, it)| (it.0, Var::from_index(index))));
        Ok(Self { uses, by_name })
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
) -> Parsed<(Converted, Vec<Option<Arc<str>>>)> {
    let is_weighted = rules.iter().any(|rule| rule.weight.is_some());
    let mut formula =
        if is_weighted { Formula::new_weighted(vars.len()) } else { Formula::new(vars.len()) };
    for (&name, &var) in vars {
        if formula.var_name(var) != name {
            formula.var_names.insert(var, name.to_owned());
        }
    }
    let (mut converter, mut sum) = (Converter::new(formula, is_quick), WeightSum::default());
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
) -> (Converted, Vec<Option<Arc<str>>>) {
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
    let token = rule.weight.unwrap_or(rule.start);
    let weight = match token.kind {
        Kind::Weight(Some(weight)) if weight < 0 => Err(Problem::NotAClauseWeight(token.text)),
        Kind::Weight(Some(weight)) => sum.add(weight),
        Kind::Weight(None) => Ok(Weight::Hard),
        _ => sum.add(1),
    };
    weight.map_err(|problem| problem.at(token.place()))
}

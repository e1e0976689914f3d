//! The plain notation: any propositional formula, or one clause a line as in `A [5]: x -y`.

mod algebra;
mod grammar;
mod lexer;
mod meaning;
mod operators;
mod remarks;
mod spellings;
#[cfg(test)]
mod tests;
mod token;

use std::collections::BTreeMap;

use grammar::{Parser, Statement, Tree};
pub(super) use lexer::is_bare;
use token::{Kind, Token};

use super::diagnostic::{Assumption, Warnings};
use super::doubt::{Doubt, Doubts};
use super::logic::{Converted, Converter, Expr, Heading};
use super::text::{lines, offset_in};
use super::var_order::natural_key;
use super::weights::WeightSum;
use super::{Diagnostic, Notation, Options, Place, Problem, Reading, limits};
use crate::formula::{Formula, Lit, Var, Weight};

/// What MaxSAT pays for once.
struct Rule<'tokens, 'text> {
    start: &'tokens Token<'text>,
    label: Option<&'tokens str>,
    weight: Option<&'tokens Token<'text>>,
    tree: Tree<'tokens, 'text>,
}

pub(super) fn parse(text: &str, options: &Options) -> Result<Reading, Diagnostic> {
    limits::check(text.len(), limits::PLAIN_BYTES, "bytes in the plain notation", Place::START)?;
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    for line in lines(text.trim_end()) {
        comments.extend(lexer::lex(line, &mut tokens)?.map(str::to_owned));
    }
    let mut doubts = Doubts::new(&options.choices);
    let tokens = meaning::resolve(tokens, &mut doubts);
    let mut parser = Parser::new(&tokens);
    let statements =
        std::iter::from_fn(|| parser.statement().transpose()).collect::<Result<_, _>>();
    // A reading that the user chose may be the very cause of an error.
    let statements = statements.map_err(|error| doubts.with_way_back(error))?;
    let (listed, rules) = sort_out(statements, &mut doubts);
    let mut warnings = parser.warnings;
    let vars = number_variables(&listed, &rules, &mut warnings)?;
    remarks::of_title(&rules, &mut warnings);
    remarks::of_names(&tokens, &vars.keys().copied().collect(), &mut warnings);
    let mut converted = convert(text, &rules, &vars, options.is_quick)?;
    converted.formula.comments = comments;
    let warnings = [doubts.warnings, warnings.list].concat();
    Ok(Reading {
        lists_variables: !listed.is_empty(),
        ..Reading::new(converted, Notation::Plain, warnings)
    })
}

/// Into the listed variables and the rules.
fn sort_out<'tokens, 'text>(
    statements: Vec<(&'tokens Token<'text>, Statement<'tokens, 'text>)>,
    doubts: &mut Doubts,
) -> (Vec<&'tokens Token<'text>>, Vec<Rule<'tokens, 'text>>) {
    let (mut listed, mut rules) = (Vec::new(), Vec::new());
    let mut statements = statements.into_iter().peekable();
    while let Some((start, statement)) = statements.next() {
        match statement {
            Statement::Vars(names) => listed.extend(names),
            Statement::Labelled { label, weight, tree } => {
                let heads_others = matches!(statements.peek(), Some((_, Statement::Rules { .. })));
                let is_doubtful = tree.is_none()
                    && weight.is_none()
                    && !start.text.starts_with('"')
                    && (heads_others || is_word(start.text));
                if !(is_doubtful && token::decide(doubts, Doubt::Heading, false, start)) {
                    let tree = tree.unwrap_or(Expr::constant(false));
                    rules.push(Rule { start, label: label.and_then(Token::name), weight, tree });
                }
            }
            Statement::Rules { name, tree } => {
                let conjuncts = tree.into_conjuncts();
                let label = name.and_then(Token::name).filter(|_| conjuncts.len() == 1);
                let mut start = start;
                for tree in conjuncts {
                    start = tree.first_leaf().copied().unwrap_or(start);
                    rules.push(Rule { start, label, weight: None, tree });
                }
            }
        }
    }
    (listed, rules)
}

/// Whether the label could be a heading.
pub(super) fn is_word(label: &str) -> bool {
    label.chars().filter(|c| c.is_alphabetic()).count() > 2
}

/// The listed names as listed, then the others in their natural order.
fn number_variables<'tokens, 'text>(
    listed: &[&'tokens Token<'text>],
    rules: &[Rule<'tokens, 'text>],
    warnings: &mut Warnings<'text>,
) -> Result<BTreeMap<&'tokens str, Var>, Diagnostic> {
    let mut vars = BTreeMap::new();
    for token in listed {
        let next = Var::from_index(vars.len());
        if vars.insert(token.name().unwrap_or_default(), next).is_some() {
            return Err(Problem::ListedTwice(token.text).at(token.place()));
        }
    }
    let mut others = BTreeMap::new();
    for rule in rules {
        rule.tree.visit(&mut |&token| {
            let name = token.name().unwrap_or_default();
            if !vars.contains_key(name) {
                others.insert(natural_key(name), name);
                if !listed.is_empty() {
                    warnings.add(Assumption::Unlisted(token.text), || token.place());
                }
            }
        });
    }
    for name in others.into_values() {
        vars.insert(name, Var::from_index(vars.len()));
    }
    limits::check(vars.len(), limits::VARIABLES, "variables", Place::START)?;
    Ok(vars)
}

fn convert(
    text: &str,
    rules: &[Rule],
    vars: &BTreeMap<&str, Var>,
    is_quick: bool,
) -> Result<Converted, Diagnostic> {
    let is_weighted = rules.iter().any(|rule| rule.weight.is_some());
    let mut formula =
        if is_weighted { Formula::new_weighted(vars.len()) } else { Formula::new(vars.len()) };
    for (&name, &var) in vars {
        if formula.var_name(var) != name {
            formula.var_names.insert(var, name.to_owned());
        }
    }
    let (mut converter, mut sum) = (Converter::new(formula, is_quick), WeightSum::default());
    for rule in rules {
        let weight = is_weighted.then(|| weight_of(rule, &mut sum)).transpose()?;
        let heading =
            Heading { label: rule.label, weight, start: offset_in(text, rule.start.text) };
        let expr = rule.tree.map(&|token| Lit::new(vars[token.name().unwrap_or_default()], true));
        converter.add_rule(&expr, heading).map_err(|problem| problem.at(rule.start.place()))?;
    }
    Ok(converter.finish())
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

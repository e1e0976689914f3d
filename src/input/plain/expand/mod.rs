//! Runs a text's loops and ranges, which leaves its listed variables and one rule for each pass.

mod operators;
mod pretty;
mod term;

use std::collections::BTreeMap;
use std::sync::Arc;

use pretty::pretty;
pub use term::Mention;
use term::Term;

use super::arithmetic::{Allowance, NameRange, Number, Value};
use super::syntax::{self, Bound, Listed, Name, Node, Repetition, Statement};
use super::tokens::{Function, Operator, Token};
use super::understanding::{MOST_SHOWN_PASSES, MOST_SHOWN_RULES, ShownRule};
use crate::formula::Expr;
use crate::input::{Diagnostic, Problem};

type Expanded<Value = ()> = Result<Value, Diagnostic>;

/// One pass of a rule of the text.
pub struct Rule<'text> {
    pub start: &'text Token<'text>,
    pub label: Option<String>,
    /// With the number, unless the rule is hard.
    pub weight: Option<(&'text Token<'text>, Option<i128>)>,
    /// The values of the loops around it, as in `i = 3, j = 4`.
    pub indices: Option<Arc<str>>,
    pub is_labelled: bool,
    pub tree: Option<Expr<Mention<'text>>>,
}

#[derive(Default)]
pub struct Expansion<'text> {
    pub listed: Vec<Mention<'text>>,
    pub rules: Vec<Rule<'text>>,
    pub shown: Vec<ShownRule>,
    /// The heads of the loops that were reached and never had a pass.
    pub idle_loops: Vec<&'text Token<'text>>,
}

pub fn expand<'text>(
    statements: &[Statement<'text>],
    is_quick: bool,
) -> Expanded<Expansion<'text>> {
    let mut expander = Expander {
        scope: Vec::new(),
        indices: Vec::new(),
        is_repeat: false,
        allowance: Allowance::new(is_quick),
        loops: BTreeMap::new(),
        result: Expansion::default(),
    };
    expander.statements(statements)?;
    let idle_loops = expander.loops.into_values().flatten().collect();
    Ok(Expansion { idle_loops, ..expander.result })
}

struct Expander<'text> {
    scope: Vec<(&'text str, Value)>,
    /// The part of the scope that the loops around the statement give.
    indices: Vec<(&'text str, Value)>,
    /// Whether this is a later pass than those that are shown.
    is_repeat: bool,
    allowance: Allowance,
    /// Each head that was reached, by its place, for as long as it has had no pass.
    loops: BTreeMap<*const u8, Option<&'text Token<'text>>>,
    result: Expansion<'text>,
}

impl<'text> Expander<'text> {
    fn statements(&mut self, statements: &[Statement<'text>]) -> Expanded {
        for statement in statements {
            match statement {
                Statement::Let(token, definition) => {
                    let value = definition.value.value(&self.scope);
                    self.scope.push((definition.name, value.map_err(|it| token.locate(it))?));
                }
                Statement::Vars(all) => all.iter().try_for_each(|listed| self.list(listed))?,
                Statement::Loop(repetition, body) => self.run_loop(repetition, body)?,
                Statement::Rule(rule) => self.rule(rule)?,
            }
        }
        Ok(())
    }

    fn list(&mut self, Listed { name, repetition }: &Listed<'text>) -> Expanded {
        let add = |expander: &mut Self| {
            let mentions = expander.mentions(name)?;
            expander.result.listed.extend(mentions);
            Ok(())
        };
        match repetition {
            Some(repetition) => self.repeat(repetition, add),
            None => add(self),
        }
    }

    fn run_loop(&mut self, repetition: &Repetition<'text>, body: &[Statement<'text>]) -> Expanded {
        let outer_scope = self.scope.len();
        let outer_indices = self.indices.len();
        let was_repeat = self.is_repeat;
        let mut count = 0;
        self.repeat(repetition, |expander| {
            count += 1;
            expander.is_repeat = was_repeat || count > MOST_SHOWN_PASSES;
            expander.indices.extend_from_slice(&expander.scope[outer_scope..]);
            expander.statements(body)?;
            expander.indices.truncate(outer_indices);
            Ok(())
        })?;
        self.is_repeat = was_repeat;
        Ok(())
    }

    /// Calls `pass` once for each pass, with that pass's values in the scope.
    fn repeat(
        &mut self,
        &Repetition { token, ref head, body }: &Repetition<'text>,
        mut pass: impl FnMut(&mut Self) -> Expanded,
    ) -> Expanded {
        let values =
            head.passes(&self.scope, &mut self.allowance).map_err(|it| token.locate(it))?;
        let names = Vec::from_iter(head.names());
        let each: usize = body.iter().map(|token| token.text.len() + 1).sum();
        let bytes = (1 + values.len() / names.len()).saturating_mul(each);
        self.allowance.charge(bytes).map_err(|problem| problem.at(token.place()))?;
        self.loops
            .entry(token.text.as_ptr())
            .or_insert(Some(token))
            .take_if(|_| !values.is_empty());
        let outer = self.scope.len();
        for own in values.chunks(names.len()) {
            self.scope.extend(names.iter().copied().zip(own.iter().cloned()));
            pass(self)?;
            self.scope.truncate(outer);
        }
        Ok(())
    }

    fn rule(&mut self, rule: &syntax::Rule<'text>) -> Expanded {
        let term = rule.body.as_ref().map(|body| self.term(body)).transpose()?;
        let pairs = self.indices.iter().map(|(name, value)| format!("{name} = {value}"));
        let indices = (!self.indices.is_empty()).then(|| Vec::from_iter(pairs).join(", ").into());
        if let Some(term) = &term
            && !self.is_repeat
            && self.result.shown.len() < MOST_SHOWN_RULES
        {
            let lines = rule.start.line.number..=rule.last_line;
            let indices = Option::clone(&indices);
            self.result.shown.push(ShownRule { lines, indices, symbols: pretty(term) });
        }
        let weight = match rule.weight {
            None => None,
            Some((token, syntax::Weight::Hard)) => Some((token, None)),
            Some((token, syntax::Weight::Number(weight))) => Some((token, Some(weight))),
            Some((token, syntax::Weight::Computed(ref number))) => {
                let weight = number.number(&self.scope).map_err(|fault| token.locate(fault))?;
                Some((token, Some(weight.into())))
            }
        };
        let expanded = Rule {
            start: rule.start,
            tree: term.map(Term::into_expr).transpose()?,
            label: rule.label.as_ref().map(|label| self.label(label)).transpose()?,
            weight,
            indices,
            is_labelled: rule.is_labelled,
        };
        self.result.rules.push(expanded);
        Ok(())
    }

    /// In a loop, a label without indices of its own gets those of the loop.
    fn label(&self, label: &Name<'text>) -> Expanded<String> {
        let name = self.mention(label)?.name;
        if self.indices.is_empty() || label.token.name() != Some(&name) {
            return Ok(name.into_owned());
        }
        let values = Vec::from_iter(self.indices.iter().map(|index| index.1.to_string()));
        Ok(format!("{name}[{}]", values.join(",")))
    }

    fn mention(&self, &Name { token, ref pattern, .. }: &Name<'text>) -> Expanded<Mention<'text>> {
        let name = match pattern {
            None => token.name().unwrap_or_default().into(),
            Some(pattern) => pattern.first(&self.scope).map_err(|it| it.at(token.place()))?.into(),
        };
        Ok(Mention { token, name })
    }

    /// The names of a range, or the one name.
    fn mentions(&mut self, name: &Name<'text>) -> Expanded<Vec<Mention<'text>>> {
        let token = name.token;
        let first = self.mention(name)?;
        let Some(pattern) = name.pattern.as_ref().filter(|_| name.is_range) else {
            return Ok(vec![first]);
        };
        let at_token = |problem: Problem| problem.at(token.place());
        let last = pattern.last(&self.scope).map_err(at_token)?;
        // Only a range that is computed may be empty.
        let is_computed = token.name() != Some(&format!("{}..{last}", first.name));
        let range = NameRange::between(&first.name, &last);
        let range = range.filter(|range| is_computed || range.count() > 0);
        let range = range.ok_or_else(|| at_token(Problem::NotARange(token.text)))?;
        let bytes = range.count().saturating_mul(first.name.len().max(last.len()) + 1);
        self.allowance.charge(bytes).map_err(at_token)?;
        Ok(range.names().map(|name| Mention { token, name: name.into() }).collect())
    }

    fn term(&mut self, node: &Node<'text>) -> Expanded<Term<'text>> {
        Ok(match *node {
            Node::Name(ref name) => Term::Name(self.mention(name)?),
            Node::Range { .. } | Node::Generator(..) => {
                Term::Joined(Operator::Or, self.arguments(std::slice::from_ref(node))?)
            }
            Node::Constant(value) => Term::Constant(value),
            Node::Signed { is_negated, ref operand } => signed(self.term(operand)?, is_negated),
            Node::Bracket(_, ref inside) => self.term(inside)?,
            Node::Joined { operator, ref operands, .. }
            | Node::List { operator, items: ref operands, .. } => {
                Term::Joined(operator, self.terms(operands)?)
            }
            Node::Call { word, function, ref bound, ref arguments } => {
                let bound = bound.as_ref().map_or(Ok(0), |bound| self.bound(bound))?;
                match (function, self.arguments(arguments)?) {
                    // All are equal in `Equivalent`, which a chain of ↔ does not say.
                    (Function::Of(operator), all)
                        if operator != Operator::Iff || all.len() == 2 =>
                    {
                        Term::Joined(operator, all)
                    }
                    (_, operands) => Term::Call { word, function, bound, operands },
                }
            }
            Node::Conditional(ref parts) => match self.terms(parts)?.try_into() {
                Ok(three) => Term::Choice(three),
                Err(two) => Term::Joined(Operator::Implies, two),
            },
        })
    }

    fn terms(&mut self, nodes: &[Node<'text>]) -> Expanded<Vec<Term<'text>>> {
        nodes.iter().map(|node| self.term(node)).collect()
    }

    /// A range and a generator give any number of arguments.
    fn arguments(&mut self, nodes: &[Node<'text>]) -> Expanded<Vec<Term<'text>>> {
        let mut terms = Vec::new();
        for node in nodes {
            match node {
                Node::Range { name, is_negated } => {
                    let names = self.mentions(name)?.into_iter().map(Term::Name);
                    terms.extend(names.map(|name| signed(name, *is_negated)));
                }
                Node::Generator(repetition, item) => self.repeat(repetition, |expander| {
                    terms.extend(expander.arguments(std::slice::from_ref(item))?);
                    Ok(())
                })?,
                _ => terms.push(self.term(node)?),
            }
        }
        Ok(terms)
    }

    fn bound(&self, Bound { token, number }: &Bound<'text>) -> Expanded<usize> {
        // No formula has so many operands that a larger number would mean anything else.
        if let Number::Digits(digits) = number {
            return Ok(digits.parse().unwrap_or(usize::MAX));
        }
        let value = number.number(&self.scope).map_err(|fault| token.locate(fault))?;
        let bound = u64::try_from(value);
        let bound = bound.map_err(|_| Problem::NegativeBound(token.text).at(token.place()))?;
        Ok(bound.try_into().unwrap_or(usize::MAX))
    }
}

fn signed(term: Term, is_negated: bool) -> Term {
    if is_negated { Term::Not(term.into()) } else { term }
}

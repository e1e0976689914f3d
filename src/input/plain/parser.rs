//! Where the parser stands, and what it knows there. `statements`, `grammar` and `calls` have its rules.

use std::borrow::Cow;

use super::arithmetic::Fault;
use super::indices::{Filled, NameRange};
use super::loops::{Allowance, Head, too_many_names};
use super::token::{Kind, Operator, Token};
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::logic::Expr;
use crate::input::{Diagnostic, Problem, limits};

pub type Parsed<Value = ()> = Result<Value, Diagnostic>;
pub type Tree<'tokens, 'text> = Expr<Mention<'tokens, 'text>>;

/// A name, as one pass of the loops around its token has it.
#[derive(Clone)]
pub struct Mention<'tokens, 'text> {
    pub token: &'tokens Token<'text>,
    pub name: Cow<'tokens, str>,
}

/// What a text has that others use as ordinary names.
#[derive(Clone, Copy)]
pub struct Features {
    pub has_loops: bool,
    pub has_ranges: bool,
}

pub struct Parser<'tokens, 'text> {
    /// Ends with a token that is never consumed.
    pub tokens: &'tokens [Token<'text>],
    pub features: Features,
    /// Where a text spells out its ∧ signs, a line of mere words is more likely prose than a clause.
    pub has_and: bool,
    pub is_labelled: bool,
    /// Whether the statement is also put into symbols, to be shown.
    pub is_shown: bool,
    pub brackets: usize,
    nesting: usize,
    pub scope: Vec<(&'text str, i64)>,
    allowance: Allowance,
    pub warnings: Warnings<'text>,
}

impl<'text> Token<'text> {
    /// For a fault in this token's arithmetic.
    pub fn locate(&self, (problem, part): Fault<'text>) -> Diagnostic {
        problem.at(self.line.place(part))
    }
}

impl<'tokens, 'text> Parser<'tokens, 'text> {
    pub fn new(tokens: &'tokens [Token<'text>], features: Features, is_quick: bool) -> Self {
        let has_and = tokens
            .iter()
            .any(|token| token.kind == Kind::Binary(Operator::And) && !token.text.is_empty());
        Self {
            tokens,
            features,
            has_and,
            is_labelled: false,
            is_shown: false,
            brackets: 0,
            nesting: 0,
            scope: Vec::new(),
            allowance: Allowance::new(is_quick),
            warnings: Warnings::default(),
        }
    }

    pub fn is_range(&self, token: &Token) -> bool {
        let is_range = |name: &str| {
            name.contains("..")
                && (self.features.has_loops || NameRange::written_in(name).is_some())
        };
        self.features.has_ranges && !token.is_quoted() && token.name().is_some_and(is_range)
    }

    fn filled(&mut self, token: &'tokens Token<'text>) -> Parsed<[String; 2]> {
        let filled = Filled::of(token, token.name().unwrap_or_default(), &self.scope)?;
        if filled.stray_letter.is_some() && self.features.has_loops {
            self.warnings.add(Assumption::LetterAsIndex(token.text), || token.place());
        }
        Ok(filled.ends)
    }

    /// The token is a name, and no range.
    pub fn mention(&mut self, token: &'tokens Token<'text>) -> Parsed<Mention<'tokens, 'text>> {
        let name = token.name().unwrap_or_default();
        if !self.features.has_loops || token.is_quoted() {
            return Ok(Mention { token, name: name.into() });
        }
        if self.scope.iter().any(|entry| entry.0 == name) {
            self.warnings.add(Assumption::NumberAsName(token.text), || token.place());
        }
        let [name, _] = self.filled(token)?;
        Ok(Mention { token, name: name.into() })
    }

    /// The names of a range, or the one name.
    pub fn mentions(
        &mut self,
        token: &'tokens Token<'text>,
    ) -> Parsed<Vec<Mention<'tokens, 'text>>> {
        if !self.is_range(token) {
            return Ok(vec![self.mention(token)?]);
        }
        let [first, last] = self.filled(token)?;
        // Only a range that is computed may be empty.
        let is_computed = token.name() != Some(&format!("{first}..{last}"));
        let range =
            NameRange::between(&first, &last).filter(|range| is_computed || range.count() > 0);
        let range = range.ok_or_else(|| Problem::NotARange(token.text).at(token.place()))?;
        let bytes = range.count().saturating_mul(first.len().max(last.len()) + 1);
        self.allowance.charge(bytes).map_err(|problem| problem.at(token.place()))?;
        Ok(range.names().map(|name| Mention { token, name: name.into() }).collect())
    }

    pub fn name_number(&mut self, token: &Token, name: &'text str, value: i64) -> Parsed {
        self.scope.push((name, value));
        if self.scope.len() > limits::NAMED_NUMBERS {
            Err(too_many_names().at(token.place()))
        } else {
            Ok(())
        }
    }

    /// Has `read` read `body` once for each pass of the loop. The body's last token only ends it.
    pub fn repeat(
        &mut self,
        token: &'tokens Token<'text>,
        body: &'tokens [Token<'text>],
        mut read: impl FnMut(&mut Self, &[&'text str], &[i64]) -> Parsed,
    ) -> Parsed {
        let head = Head::read(token.text).map_err(|fault| token.locate(fault))?;
        let values =
            head.passes(&self.scope, &mut self.allowance).map_err(|it| token.locate(it))?;
        let (names, after, outer) = (head.names(), self.tokens, self.scope.len());
        let each: usize = body.iter().map(|token| token.text.len() + 1).sum();
        let bytes = (1 + values.len() / names.len()).saturating_mul(each);
        self.allowance.charge(bytes).map_err(|problem| problem.at(token.place()))?;
        self.check_use(token, &names, body);
        for pass in values.chunks(names.len()) {
            for (name, &value) in names.iter().zip(pass) {
                self.name_number(token, name, value)?;
            }
            self.tokens = body;
            self.nested(token, |parser| read(parser, &names, pass))?;
            self.scope.truncate(outer);
        }
        self.tokens = after;
        Ok(())
    }

    fn check_use(&mut self, head: &Token<'text>, names: &[&'text str], body: &[Token]) {
        let uses = |text: &str, name: &str| {
            text.split(|c: char| !c.is_alphanumeric() && c != '_')
                .filter(|word| *word == name || word.split('_').skip(1).any(|part| part == name))
                .count()
        };
        let is_unused = |name: &&&str| {
            uses(head.text, name) == 1 && body.iter().all(|token| uses(token.text, name) == 0)
        };
        if let Some(name) = names.iter().find(is_unused) {
            self.warnings.add(Assumption::UnusedIndex(name), || head.line.place(name));
        }
    }

    pub fn nested<Value>(
        &mut self,
        start: &Token,
        inside: impl FnOnce(&mut Self) -> Parsed<Value>,
    ) -> Parsed<Value> {
        self.nesting += 1;
        if self.nesting > limits::NESTING {
            return Err(Problem::OverLimit { limit: limits::NESTING, what: "levels of nesting" }
                .at(start.place()));
        }
        let value = inside(self)?;
        self.nesting -= 1;
        Ok(value)
    }

    /// `None` for an empty pair.
    pub fn bracketed<Value>(
        &mut self,
        open: &Token,
        inside: impl FnOnce(&mut Self) -> Parsed<Value>,
    ) -> Parsed<Option<Value>> {
        self.brackets += 1;
        self.skip_line_ends_in_brackets();
        let is_empty = matches!(self.tokens[0].kind, Kind::Close | Kind::LineEnd);
        let value = self.nested(open, |parser| (!is_empty).then(|| inside(parser)).transpose())?;
        self.skip_line_ends_in_brackets();
        self.brackets -= 1;
        match self.take(&Kind::Close) {
            Some(_) => Ok(value),
            None if self.tokens.len() == 1 => Err(Problem::Unclosed("bracket").at(open.place())),
            None => Err(self.unexpected("an operator or a closing bracket")),
        }
    }

    /// Takes such a token, with any line ends around it.
    pub fn skip_to(&mut self, is_wanted: impl Fn(&Kind) -> bool) -> Option<&'tokens Token<'text>> {
        let start = self.tokens;
        self.skip_line_ends();
        let found = self.take_if(|token| is_wanted(&token.kind));
        match found {
            Some(_) => self.skip_line_ends(),
            None => self.tokens = start,
        }
        found
    }

    fn skip_line_ends(&mut self) {
        while self.take(&Kind::LineEnd).is_some() {}
    }

    pub fn skip_line_ends_in_brackets(&mut self) {
        if self.brackets > 0 {
            self.skip_line_ends();
        }
    }

    pub fn take(&mut self, wanted: &Kind) -> Option<&'tokens Token<'text>> {
        self.take_if(|token| token.kind == *wanted)
    }

    pub fn take_if(
        &mut self,
        is_wanted: impl Fn(&Token<'text>) -> bool,
    ) -> Option<&'tokens Token<'text>> {
        let (first, rest) = self.tokens.split_first()?;
        (!rest.is_empty() && is_wanted(first)).then(|| {
            self.tokens = rest;
            first
        })
    }

    pub fn unexpected(&self, expected: &'static str) -> Diagnostic {
        let token = &self.tokens[0];
        Problem::Unexpected { expected, found: token.text }.at(token.place())
    }
}

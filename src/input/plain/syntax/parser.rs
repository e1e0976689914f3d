//! Where the parser stands, and what it knows there. `statements`, `grammar` and `calls` have its rules.

use super::tree::{Name, Repetition};
use crate::input::plain::arithmetic::{NameRange, Pattern, Reader, too_many_names};
use crate::input::plain::tokens::{Kind, Operator, Token};
use crate::input::{Diagnostic, Problem, limits};

pub type Parsed<Value = ()> = Result<Value, Diagnostic>;

/// What a text has that others use as ordinary names.
#[derive(Clone, Copy)]
pub struct Features {
    pub has_loops: bool,
    pub has_ranges: bool,
}

pub struct Parser<'text> {
    /// Ends with a token that is never consumed.
    pub tokens: &'text [Token<'text>],
    pub features: Features,
    /// Where a text spells out its ∧ signs, a line of mere words is more likely prose than a clause.
    pub has_and: bool,
    pub is_labelled: bool,
    pub brackets: usize,
    nesting: usize,
    /// The names of `let` and `for` that hold here.
    pub numbers: Vec<&'text str>,
}

impl<'text> Parser<'text> {
    pub fn new(tokens: &'text [Token<'text>], features: Features) -> Self {
        let has_and = tokens
            .iter()
            .any(|token| token.kind == Kind::Binary(Operator::And) && !token.text.is_empty());
        Self {
            tokens,
            features,
            has_and,
            is_labelled: false,
            brackets: 0,
            nesting: 0,
            numbers: Vec::new(),
        }
    }

    pub fn is_range(&self, token: &Token) -> bool {
        let is_range = |name: &str| {
            name.contains("..")
                && (self.features.has_loops || NameRange::written_in(name).is_some())
        };
        self.features.has_ranges && !token.is_quoted() && token.name().is_some_and(is_range)
    }

    /// The token is a name or a range.
    pub fn name(&self, token: &'text Token<'text>) -> Parsed<Name<'text>> {
        let is_range = self.is_range(token);
        let mut pattern = None;
        if is_range || self.features.has_loops && !token.is_quoted() {
            let read = Pattern::of(token.name().unwrap_or_default(), &self.numbers);
            pattern = Some(Box::new(read.map_err(|problem| problem.at(token.place()))?));
        }
        Ok(Name { token, pattern, is_range })
    }

    pub fn name_number(&mut self, token: &Token, name: &'text str) -> Parsed {
        self.numbers.push(name);
        if self.numbers.len() > limits::NAMED_NUMBERS {
            Err(too_many_names().at(token.place()))
        } else {
            Ok(())
        }
    }

    /// Has `read` read the body of the loop whose head is this token. The body's last token only ends it.
    pub fn repeated<Body>(
        &mut self,
        token: &'text Token<'text>,
        body: &'text [Token<'text>],
        read: impl FnOnce(&mut Self) -> Parsed<Body>,
    ) -> Parsed<(Repetition<'text>, Body)> {
        let head = Reader::new(token.text).head().map_err(|fault| token.locate(fault))?;
        let outer = self.numbers.len();
        for name in head.names() {
            self.name_number(token, name)?;
        }
        let after = std::mem::replace(&mut self.tokens, body);
        let read = self.nested(token, read)?;
        self.tokens = after;
        self.numbers.truncate(outer);
        Ok((Repetition { token, head, body }, read))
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
            None if self.tokens[0].text == ";" => {
                Err(Problem::SemicolonInBrackets.at(self.tokens[0].place()))
            }
            None => Err(self.unexpected("an operator or a closing bracket")),
        }
    }

    /// Takes such a token, with any line ends around it.
    pub fn skip_to(&mut self, is_wanted: impl Fn(&Kind) -> bool) -> Option<&'text Token<'text>> {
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

    pub fn take(&mut self, wanted: &Kind) -> Option<&'text Token<'text>> {
        self.take_if(|token| token.kind == *wanted)
    }

    pub fn take_if(
        &mut self,
        is_wanted: impl Fn(&Token<'text>) -> bool,
    ) -> Option<&'text Token<'text>> {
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

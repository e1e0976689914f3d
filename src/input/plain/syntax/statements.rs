//! The statements of the plain notation.
//!
//! ```text
//! statement = "vars" ":" item* | "let" name "=" sum | [label] [weight] ":" [list]
//!           | [[label] [weight] ":"] head ":" body | name "=" list | [list] ":-" list | list
//! ```
//!
//! A line end closes a statement, except inside brackets and beside an operator. A loop's body is the
//! rest of its line, or else the indented lines below it.

use super::parser::{Features, Parsed, Parser};
use super::tree::{Listed, Node, Rule, Statement, Weight};
use crate::input::plain::arithmetic::Reader;
use crate::input::plain::tokens::{Function, Kind, Operator, Token, WrittenWeight};

/// What the loops around a statement give it.
#[derive(Clone, Copy, Default)]
struct Around<'text> {
    label: Option<&'text Token<'text>>,
    weight: Option<&'text Token<'text>>,
}

/// The tokens end with a line end.
pub fn parse<'text>(
    tokens: &'text [Token<'text>],
    features: Features,
) -> Parsed<Vec<Statement<'text>>> {
    Parser::new(tokens, features).statements(Around::default())
}

impl<'text> Parser<'text> {
    fn statements(&mut self, around: Around<'text>) -> Parsed<Vec<Statement<'text>>> {
        let mut statements = Vec::new();
        loop {
            while self.take_if(Token::ends_statement).is_some() {}
            if self.tokens.len() <= 1 {
                return Ok(statements);
            }
            statements.push(self.statement(around)?);
            if !self.tokens[0].ends_statement() {
                return Err(self.unexpected("an operator or the end of the line"));
            }
        }
    }

    fn statement(&mut self, around: Around<'text>) -> Parsed<Statement<'text>> {
        let tokens = self.tokens;
        let start = &tokens[0];
        if self.take(&Kind::Let).is_some() {
            let definition = Reader::new(start.text).definition().map_err(|it| start.locate(it))?;
            self.name_number(start, definition.name)?;
            return Ok(Statement::Let(start, definition));
        }
        if self.take(&Kind::Vars).is_some() {
            return self.listed().map(Statement::Vars);
        }
        let mut label = self.take_if(|token| token.name().is_some());
        let mut weight = self.take_if(|token| matches!(token.kind, Kind::Weight(_)));
        let has_colon = label.or(weight).is_some() && self.take(&Kind::Colon).is_some();
        if !has_colon && (label.is_none() || self.skip_to(|kind| *kind == Kind::Naming).is_none()) {
            self.tokens = tokens;
            label = None;
            weight = None;
        }
        let own = Around { label: label.or(around.label), weight: weight.or(around.weight) };
        if let Some(head) = self.take(&Kind::For) {
            return self.loop_after(head, own);
        }
        self.is_labelled = has_colon || around.label.or(around.weight).is_some();
        let is_empty = has_colon && self.tokens[0].ends_statement();
        Ok(Statement::Rule(Box::new(Rule {
            start,
            body: (!is_empty).then(|| self.rule()).transpose()?,
            last_line: self.tokens[0].line.number,
            label: own.label.map(|token| self.name(token)).transpose()?,
            weight: own.weight.map(|token| Ok((token, weight_of(token)?))).transpose()?,
            is_labelled: self.is_labelled,
        })))
    }

    fn listed(&mut self) -> Parsed<Vec<Listed<'text>>> {
        let mut listed = Vec::new();
        while let [token, next, ..] = self.tokens
            && matches!(token.kind, Kind::Name(_) | Kind::Comma | Kind::Colon)
        {
            let body = &self.tokens[..2];
            self.tokens = &self.tokens[1..];
            if token.name().is_some() && self.take(&Kind::For).is_some() {
                let (repetition, name) = self.repeated(next, body, |parser| parser.name(token))?;
                listed.push(Listed { name, repetition: Some(repetition) });
            } else if token.name().is_some() {
                listed.push(Listed { name: self.name(token)?, repetition: None });
            }
        }
        Ok(listed)
    }

    fn rule(&mut self) -> Parsed<Node<'text>> {
        let is_headless = self.tokens[0].kind == Kind::Neck && !self.is_labelled;
        let head = if is_headless { Node::Constant(false) } else { self.list()? };
        let neck = if self.is_labelled { None } else { self.take(&Kind::Neck) };
        let Some(sign) = neck else { return Ok(head) };
        let function = Function::Of(Operator::And);
        let premises =
            Node::Call { word: sign, function, bound: None, arguments: self.arguments()? };
        Ok(Node::Joined { operator: Operator::ImpliedBy, sign, operands: vec![head, premises] })
    }

    fn loop_after(
        &mut self,
        head: &'text Token<'text>,
        around: Around<'text>,
    ) -> Parsed<Statement<'text>> {
        self.take(&Kind::Colon)
            .ok_or_else(|| self.unexpected("a colon after the head of the loop"))?;
        let end = self.end_of_body(head);
        if self.tokens[..end].iter().all(Token::ends_statement) {
            return Err(self.unexpected("the loop's rule, on this line or indented below it"));
        }
        let body = &self.tokens[..=end];
        self.tokens = &self.tokens[end..];
        let (repetition, body) = self.repeated(head, body, |parser| parser.statements(around))?;
        Ok(Statement::Loop(repetition, body))
    }

    /// The place of the line end that closes the body which starts here.
    fn end_of_body(&self, head: &Token) -> usize {
        let indentation =
            |token: &Token| token.line.text.len() - token.line.text.trim_start().len();
        let is_operator = |token: &Token| matches!(token.kind, Kind::Binary(_));
        let (mut depth, mut is_block) = (0, false);
        for (place, token) in self.tokens.iter().enumerate() {
            let before = self.tokens[..place].last().unwrap_or(head);
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            if token.kind != Kind::LineEnd || depth > 0 || before.kind == Kind::LineEnd {
                continue;
            }
            is_block |= place == 0 || before.kind == Kind::Colon;
            let next = self.tokens[place..].iter().find(|token| token.kind != Kind::LineEnd);
            let goes_on = |next: &Token| {
                is_operator(before)
                    || is_operator(next)
                    || is_block && indentation(next) > indentation(head)
            };
            if !next.is_some_and(goes_on) {
                return place;
            }
        }
        self.tokens.len() - 1
    }
}

fn weight_of<'text>(token: &Token<'text>) -> Parsed<Weight<'text>> {
    Ok(match token.kind {
        Kind::Weight(WrittenWeight::Number(weight)) => Weight::Number(weight),
        Kind::Weight(WrittenWeight::Computed) => {
            let sum = Reader::new(&token.text['['.len_utf8()..]).sum();
            Weight::Computed(sum.map_err(|fault| token.locate(fault))?)
        }
        _ => Weight::Hard,
    })
}

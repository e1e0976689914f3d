//! Functions and their arguments.
//!
//! ```text
//! arguments = argument ("," argument)*
//! argument  = "¬"* range | formula [head of a loop]
//! ```

use super::arithmetic::evaluate;
use super::node::{Node, Shape};
use super::operators::call;
use super::parser::{Parsed, Parser};
use super::token::{Function, Kind, Operator, Token};
use super::understanding::listed;
use crate::input::Problem;

impl<'tokens, 'text> Parser<'tokens, 'text> {
    pub fn call(
        &mut self,
        word: &'tokens Token<'text>,
        function: Function,
    ) -> Parsed<Node<'tokens, 'text>> {
        let open = self.take(&Kind::Open).ok_or_else(|| self.unexpected("a bracket"))?;
        let inside = self.bracketed(open, |parser| match function.is_bounded() {
            true => parser.bound_and_operands(),
            false => Ok((0, parser.operands()?)),
        })?;
        let (bound, operands) = inside.unwrap_or_default();
        // All are equal in `Equivalent`, which a chain of ↔ does not say.
        if let Function::Of(operator) = function
            && (operator != Operator::Iff || operands.len() == 2)
        {
            return Ok(Node { shape: Shape::Bracket, ..self.joined(operator, operands) });
        }
        let symbols = self.is_shown.then(|| {
            let bound = function.is_bounded().then(|| bound.to_string());
            let arguments = bound.into_iter().chain(operands.iter().map(Node::closed));
            format!("{}({})", word.text, listed(arguments, ", "))
        });
        let tree =
            call(function, bound, operands.into_iter().map(|operand| operand.tree).collect())
                .map_err(|count| Problem::ArgumentCount(word.text, count).at(word.place()))?;
        Ok(self.node(tree, Shape::Bracket, || symbols.unwrap_or_default()))
    }

    /// The bound comes first, or last as in Z3.
    fn bound_and_operands(&mut self) -> Parsed<(usize, Vec<Node<'tokens, 'text>>)> {
        let all = self.tokens;
        if let Some(bound) = self.bound_in(&all[0]) {
            self.take_if(|_| true);
            self.skip_to(|kind| *kind == Kind::Comma);
            return Ok((bound?, self.operands()?));
        }
        let close = self.end_of(|token| token.kind == Kind::Close);
        let last = all[..close].last_chunk().filter(|[comma, _]| comma.kind == Kind::Comma);
        let bound = last.and_then(|[_, last]| self.bound_in(last));
        let bound =
            bound.ok_or_else(|| self.unexpected("a whole number, as in atmost(2, a, b, c)"))??;
        self.tokens = &all[..close - 1];
        let operands = self.operands()?;
        self.expect_end("a comma")?;
        self.tokens = &all[close..];
        Ok((bound, operands))
    }

    /// `None` for a token that is no number.
    fn bound_in(&self, token: &Token<'text>) -> Option<Parsed<usize>> {
        if let Ok(bound) = token.text.parse() {
            return Some(Ok(bound));
        }
        let is_named = self.scope.iter().any(|entry| entry.0 == token.text);
        (token.kind == Kind::Sum || is_named).then(|| {
            let value = evaluate(token.text, &self.scope).map_err(|fault| token.locate(fault))?;
            let bound = u64::try_from(value)
                .map_err(|_| Problem::NegativeBound(token.text).at(token.place()))?;
            Ok(bound.try_into().unwrap_or(usize::MAX))
        })
    }

    /// They may come as one list: `atmost(1, [a, b])`.
    fn operands(&mut self) -> Parsed<Vec<Node<'tokens, 'text>>> {
        match self
            .take_if(|token| token.kind == Kind::Open && token.text != "(" && token.text != "（")
        {
            Some(open) => Ok(self.bracketed(open, Self::arguments)?.unwrap_or_default()),
            None if self.tokens[0].kind == Kind::Close => Ok(Vec::new()),
            None => self.arguments(),
        }
    }

    pub fn arguments(&mut self) -> Parsed<Vec<Node<'tokens, 'text>>> {
        let mut nodes = Vec::new();
        self.argument(&mut nodes)?;
        while self.skip_to(|kind| *kind == Kind::Comma).is_some()
            && self.tokens[0].kind != Kind::Close
        {
            self.argument(&mut nodes)?;
        }
        Ok(nodes)
    }

    fn argument(&mut self, nodes: &mut Vec<Node<'tokens, 'text>>) -> Parsed {
        let mut read = |parser: &mut Self| {
            match parser.range()? {
                Some(literals) => nodes.extend(literals),
                None => nodes.push(parser.formula(0)?),
            }
            Ok(())
        };
        let ends = |token: &Token| matches!(token.kind, Kind::For | Kind::Comma | Kind::Close);
        let end = (self.features.has_loops && self.brackets > 0).then(|| self.end_of(ends));
        let Some(end) = end.filter(|&end| self.tokens[end].kind == Kind::For) else {
            return read(self);
        };
        let body = &self.tokens[..=end];
        self.tokens = &self.tokens[(end + 1).min(self.tokens.len() - 1)..];
        self.repeat(&body[end], body, |parser, _, _| {
            read(parser)?;
            parser.expect_end("an operator or `for`")
        })
    }

    /// The place of the first such token outside all brackets that open from here on, or of the last.
    fn end_of(&self, is_end: impl Fn(&Token) -> bool) -> usize {
        let mut depth = 0;
        let found = self.tokens.iter().position(|token| {
            let is_outside = depth == 0;
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            is_outside && is_end(token)
        });
        found.unwrap_or(self.tokens.len() - 1)
    }

    fn expect_end(&mut self, expected: &'static str) -> Parsed {
        self.skip_line_ends_in_brackets();
        if self.tokens.len() == 1 { Ok(()) } else { Err(self.unexpected(expected)) }
    }
}

//! Functions and their arguments.
//!
//! ```text
//! arguments = argument ("," argument)*
//! argument  = "¬"* range | formula [head of a loop]
//! ```

use super::parser::{Parsed, Parser};
use super::tree::{Bound, Node};
use crate::input::plain::arithmetic::{Reader, leading_word, nearest_name};
use crate::input::plain::tokens::{Function, Kind, Token};
use crate::input::{Diagnostic, Problem};

impl<'text> Parser<'text> {
    pub fn call(&mut self, word: &'text Token<'text>, function: Function) -> Parsed<Node<'text>> {
        let open = self.take(&Kind::Open).ok_or_else(|| self.unexpected("a bracket"))?;
        let inside = self.bracketed(open, |parser| match function.is_bounded() {
            true => parser.bound_and_operands().map(|(bound, all)| (Some(bound.into()), all)),
            false => Ok((None, parser.operands()?)),
        })?;
        let (bound, arguments) = inside.unwrap_or_default();
        Ok(Node::Call { word, function, bound, arguments })
    }

    /// The bound comes first, or last as in Z3.
    fn bound_and_operands(&mut self) -> Parsed<(Bound<'text>, Vec<Node<'text>>)> {
        let all = self.tokens;
        if let Some(bound) = self.bound_in(&all[0]) {
            self.take_if(|_| true);
            self.skip_to(|kind| *kind == Kind::Comma);
            return Ok((bound?, self.operands()?));
        }
        let close = self.end_of(|token| token.kind == Kind::Close);
        let last = all[..close].last_chunk().filter(|[comma, _]| comma.kind == Kind::Comma);
        let bound =
            last.and_then(|[_, last]| self.bound_in(last).or_else(|| self.element_in(last)));
        let bound = bound.ok_or_else(|| self.missing_bound())??;
        self.tokens = &all[..close - 1];
        let operands = self.operands()?;
        self.expect_end("a comma")?;
        self.tokens = &all[close..];
        Ok((bound, operands))
    }

    /// `None` for a token that is no number.
    fn bound_in(&self, token: &'text Token<'text>) -> Option<Parsed<Bound<'text>>> {
        let is_digits = !token.text.is_empty() && token.text.bytes().all(|it| it.is_ascii_digit());
        (is_digits || token.kind == Kind::Sum || self.numbers.contains(&token.text))
            .then(|| bound_of(token))
    }

    /// `None` for a token that is no element of a list.
    fn element_in(&self, token: &'text Token<'text>) -> Option<Parsed<Bound<'text>>> {
        let list = leading_word(token.text);
        (self.numbers.contains(&list) && token.text[list.len()..].starts_with('['))
            .then(|| bound_of(token))
    }

    fn missing_bound(&self) -> Diagnostic {
        let token = &self.tokens[0];
        let word = leading_word(token.text);
        match nearest_name(word, self.numbers.iter().copied()).filter(|&name| name != word) {
            Some(name) => token.locate((Problem::UnknownNumber(word, Some(name)), word)),
            None => self.unexpected("a whole number, as in atmost(2, a, b, c)"),
        }
    }

    /// They may come as one list: `atmost(1, [a, b])`.
    fn operands(&mut self) -> Parsed<Vec<Node<'text>>> {
        match self
            .take_if(|token| token.kind == Kind::Open && token.text != "(" && token.text != "（")
        {
            Some(open) => Ok(self.bracketed(open, Self::arguments)?.unwrap_or_default()),
            None if self.tokens[0].kind == Kind::Close => Ok(Vec::new()),
            None => self.arguments(),
        }
    }

    pub fn arguments(&mut self) -> Parsed<Vec<Node<'text>>> {
        let mut nodes = vec![self.argument()?];
        while self.skip_to(|kind| *kind == Kind::Comma).is_some()
            && self.tokens[0].kind != Kind::Close
        {
            nodes.push(self.argument()?);
        }
        Ok(nodes)
    }

    fn argument(&mut self) -> Parsed<Node<'text>> {
        let ends = |token: &Token| matches!(token.kind, Kind::For | Kind::Comma | Kind::Close);
        let end = (self.features.has_loops && self.brackets > 0).then(|| self.end_of(ends));
        let Some(end) = end.filter(|&end| self.tokens[end].kind == Kind::For) else {
            return self.item();
        };
        let body = &self.tokens[..=end];
        self.tokens = &self.tokens[(end + 1).min(self.tokens.len() - 1)..];
        let (repetition, item) = self.repeated(&body[end], body, |parser| {
            let item = parser.item()?;
            parser.expect_end("an operator or `for`")?;
            Ok(item)
        })?;
        Ok(Node::Generator(repetition.into(), item.into()))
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

fn bound_of<'text>(token: &'text Token<'text>) -> Parsed<Bound<'text>> {
    let number = Reader::whole(token.text).map_err(|fault| token.locate(fault))?;
    Ok(Bound { token, number })
}

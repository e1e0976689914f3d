//! The formulas of the plain notation.
//!
//! ```text
//! list      = formula ([","] formula)*      an ∨ of literals, or else an ∧ of anything
//! formula   = term (operator term)*         by the levels below
//! term      = "¬"* atom "'"*
//! atom      = name | constant | "(" [list] ")" | function "(" arguments ")"
//!           | "if" formula "then" formula ["else" formula]
//! ```

use super::parser::{Parsed, Parser};
use super::tree::{Node, Shape};
use crate::input::Problem;
use crate::input::plain::tokens::{Kind, Operator, Token};

/// From the loosest to the tightest.
const LEVELS: [&[Operator]; 6] = [
    &[Operator::Iff],
    &[Operator::Implies, Operator::ImpliedBy],
    &[Operator::Or, Operator::Nor],
    &[Operator::Xor],
    &[Operator::And, Operator::Nand],
    &[Operator::Equal, Operator::Unequal],
];

impl<'text> Parser<'text> {
    pub fn list(&mut self) -> Parsed<Node<'text>> {
        let mut items = vec![self.item()?];
        let mut comma = None;
        loop {
            self.skip_line_ends_in_brackets();
            let own_comma = self.take(&Kind::Comma);
            self.skip_line_ends_in_brackets();
            let next = &self.tokens[0];
            if !next.starts_operand() && next.kind != Kind::If {
                break;
            }
            let item = self.item()?;
            let are_literals =
                item.shape() == Shape::Literal && items[items.len() - 1].shape() != Shape::Compound;
            let may_be_clause =
                !self.has_and || self.is_labelled || own_comma.is_some() && self.brackets > 0;
            let is_allowed = if are_literals { may_be_clause } else { own_comma.is_some() };
            if !is_allowed {
                let expected = "an operator such as ∨ or ∧";
                return Err(Problem::Unexpected { expected, found: next.text }.at(next.place()));
            }
            items.push(item);
            comma = comma.or(own_comma);
        }
        if self.tokens[0].kind == Kind::For {
            return Err(self.unexpected("`for` at the start of the line, or among the arguments of a function such as Or or And"));
        }
        if items.len() == 1 {
            return Ok(items.remove(0));
        }
        let is_clause = comma.is_none() || items.iter().all(|item| item.shape() == Shape::Literal);
        let operator = if is_clause { Operator::Or } else { Operator::And };
        Ok(Node::List { operator, comma, items })
    }

    /// A formula, or a range that stands on its own.
    pub fn item(&mut self) -> Parsed<Node<'text>> {
        let negations = self.tokens.iter().take_while(|token| token.kind == Kind::Not).count();
        match &self.tokens[negations..] {
            [token, next, ..] if self.is_range(token) && !matches!(next.kind, Kind::Binary(_)) => {
                self.tokens = &self.tokens[negations + 1..];
                Ok(Node::Range { name: self.name(token)?, is_negated: negations % 2 == 1 })
            }
            _ => self.formula(0),
        }
    }

    fn formula(&mut self, level: usize) -> Parsed<Node<'text>> {
        let Some(operators) = LEVELS.get(level) else { return self.term() };
        let is_own =
            |kind: &Kind| matches!(kind, Kind::Binary(operator) if operators.contains(operator));
        let first = self.formula(level + 1)?;
        let Some(sign @ &Token { kind: Kind::Binary(operator), .. }) = self.skip_to(is_own) else {
            return Ok(first);
        };
        let mut operands = vec![first, self.formula(level + 1)?];
        while let Some(next) = self.skip_to(is_own) {
            if next.kind != sign.kind || matches!(operator, Operator::Nand | Operator::Nor) {
                return Err(Problem::NeedsBrackets(sign.text, next.text).at(next.place()));
            }
            operands.push(self.formula(level + 1)?);
        }
        Ok(Node::Joined { operator, sign, operands })
    }

    fn term(&mut self) -> Parsed<Node<'text>> {
        let mut negations = std::iter::from_fn(|| self.take(&Kind::Not)).count();
        let atom = self.atom()?;
        negations += std::iter::from_fn(|| self.take(&Kind::Prime)).count();
        Ok(match negations {
            0 => atom,
            _ => Node::Signed { is_negated: negations % 2 == 1, operand: atom.into() },
        })
    }

    fn atom(&mut self) -> Parsed<Node<'text>> {
        let is_start = |token: &Token| token.starts_operand() || token.kind == Kind::If;
        let token = self.take_if(is_start).ok_or_else(|| self.unexpected("a variable"))?;
        match token.kind {
            Kind::Name(_) if token.text == "0" => Err(Problem::ZeroAsName.at(token.place())),
            Kind::Name(_) if self.is_range(token) => {
                Err(Problem::MisplacedRange(token.text).at(token.place()))
            }
            Kind::Name(_) => self.name(token).map(Node::Name),
            Kind::Constant(value) => Ok(Node::Constant(value)),
            Kind::Call(function) => self.call(token, function),
            Kind::If => self.nested(token, Self::conditional),
            _ => {
                let inside = self.bracketed(token, Self::list)?.unwrap_or(Node::Constant(false));
                Ok(Node::Bracket(token, inside.into()))
            }
        }
    }

    fn conditional(&mut self) -> Parsed<Node<'text>> {
        let mut parts = vec![self.formula(0)?];
        let comma = self.take(&Kind::Comma);
        self.skip_to(|kind| *kind == Kind::Then)
            .or(comma)
            .ok_or_else(|| self.unexpected("`then`"))?;
        parts.push(self.formula(1)?);
        if self.skip_to(|kind| *kind == Kind::Else).is_some() {
            parts.push(self.formula(1)?);
        }
        Ok(Node::Conditional(parts))
    }
}

//! The formulas of the plain notation.
//!
//! ```text
//! list      = formula ([","] formula)*      an ∨ of literals, or else an ∧ of anything
//! formula   = term (operator term)*         by the levels below
//! term      = "¬"* atom "'"*
//! atom      = name | constant | "(" [list] ")" | function "(" arguments ")"
//!           | "if" formula "then" formula ["else" formula]
//! ```

use super::node::{Node, Shape};
use super::parser::{Parsed, Parser};
use super::token::{Kind, Operator, Token};
use crate::input::Problem;
use crate::input::diagnostic::Assumption;
use crate::input::logic::Expr;

/// From the loosest to the tightest.
const LEVELS: [&[Operator]; 6] = [
    &[Operator::Iff],
    &[Operator::Implies, Operator::ImpliedBy],
    &[Operator::Or, Operator::Nor],
    &[Operator::Xor],
    &[Operator::And, Operator::Nand],
    &[Operator::Equal, Operator::Unequal],
];

impl<'tokens, 'text> Parser<'tokens, 'text> {
    pub fn list(&mut self) -> Parsed<Node<'tokens, 'text>> {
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
                item.shape == Shape::Literal && items[items.len() - 1].shape != Shape::Compound;
            let may_be_clause =
                !self.has_and || self.is_labelled || own_comma.is_some() && self.brackets > 0;
            let is_allowed = if are_literals { may_be_clause } else { own_comma.is_some() };
            if !is_allowed {
                return Err(Problem::Unexpected {
                    expected: "an operator such as ∨ or ∧",
                    found: next.text,
                }
                .at(next.place()));
            }
            items.push(item);
            comma = comma.or(own_comma);
        }
        if self.tokens[0].kind == Kind::For {
            return Err(self.unexpected("`for` at the start of the line, or among the arguments of a function such as Or or And"));
        }
        let has = |shape| items.iter().any(|item| item.shape == shape);
        let and = comma.filter(|_| has(Shape::Bracket) || has(Shape::Compound));
        if let Some(comma) = and.filter(|_| has(Shape::Literal)) {
            self.warnings.add(Assumption::CommaAsAnd, || comma.place());
        }
        if items.len() == 1 {
            return Ok(items.remove(0));
        }
        Ok(self.joined(if and.is_some() { Operator::And } else { Operator::Or }, items))
    }

    /// In a clause, a range stands for its literals.
    fn item(&mut self) -> Parsed<Node<'tokens, 'text>> {
        match self.range()? {
            Some(literals) => {
                Ok(Node { shape: Shape::Literal, ..self.joined(Operator::Or, literals) })
            }
            None => self.formula(0),
        }
    }

    /// The literals of a range, if one stands here on its own.
    pub fn range(&mut self) -> Parsed<Option<Vec<Node<'tokens, 'text>>>> {
        if !self.features.has_ranges {
            return Ok(None);
        }
        let negations = self.tokens.iter().take_while(|token| token.kind == Kind::Not).count();
        let [token, next, ..] = &self.tokens[negations..] else { return Ok(None) };
        if !self.is_range(token) || matches!(next.kind, Kind::Binary(_)) {
            return Ok(None);
        }
        self.tokens = &self.tokens[negations + 1..];
        let leaves = self.mentions(token)?.into_iter().map(|mention| self.leaf(mention));
        Ok(Some(
            leaves.map(|leaf| if negations % 2 == 1 { self.negated(leaf) } else { leaf }).collect(),
        ))
    }

    pub fn formula(&mut self, level: usize) -> Parsed<Node<'tokens, 'text>> {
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
        if matches!(operator, Operator::Iff | Operator::Equal) && operands.len() > 2 {
            self.warnings.add(Assumption::ChainOfEquivalences, || sign.place());
        }
        if matches!(sign.text, ">>" | "<<")
            && (operands.len() > 2
                || operands.iter().any(|operand| operand.shape == Shape::Compound))
        {
            self.warnings.add(Assumption::ShiftAsArrow(sign.text), || sign.place());
        }
        Ok(self.joined(operator, operands))
    }

    fn term(&mut self) -> Parsed<Node<'tokens, 'text>> {
        let mut negations = std::iter::from_fn(|| self.take(&Kind::Not)).count();
        let mut node = self.atom()?;
        negations += std::iter::from_fn(|| self.take(&Kind::Prime)).count();
        // The braces of \overline{a} make no list.
        if negations > 0 && matches!(node.tree, Expr::Leaf(_)) {
            node.shape = Shape::Literal;
        }
        Ok(if negations % 2 == 1 { self.negated(node) } else { node })
    }

    fn atom(&mut self) -> Parsed<Node<'tokens, 'text>> {
        let is_start = |token: &Token| token.starts_operand() || token.kind == Kind::If;
        let token = self.take_if(is_start).ok_or_else(|| self.unexpected("a variable"))?;
        match token.kind {
            Kind::Name(_) if token.text == "0" => Err(Problem::ZeroAsName.at(token.place())),
            Kind::Name(_) if self.is_range(token) => {
                Err(Problem::MisplacedRange(token.text).at(token.place()))
            }
            Kind::Name(_) => self.mention(token).map(|mention| self.leaf(mention)),
            Kind::Constant(value) => Ok(self.constant(value)),
            Kind::Call(function) => self.call(token, function),
            Kind::If => self.nested(token, Self::conditional),
            _ => {
                let inside =
                    self.bracketed(token, Self::list)?.unwrap_or_else(|| self.constant(false));
                Ok(Node { shape: Shape::Bracket, ..inside })
            }
        }
    }

    fn conditional(&mut self) -> Parsed<Node<'tokens, 'text>> {
        let condition = self.formula(0)?;
        let comma = self.take(&Kind::Comma);
        self.skip_to(|kind| *kind == Kind::Then)
            .or(comma)
            .ok_or_else(|| self.unexpected("`then`"))?;
        let then = self.formula(1)?;
        if self.skip_to(|kind| *kind == Kind::Else).is_none() {
            return Ok(self.joined(Operator::Implies, vec![condition, then]));
        }
        let parts = [condition, then, self.formula(1)?];
        let [first, second, third] = parts.each_ref().map(Node::closed);
        let tree = Expr::Choice(Box::new(parts.map(|part| part.tree)));
        Ok(Node {
            is_open: true,
            ..self.node(tree, Shape::Compound, || format!("if {first} then {second} else {third}"))
        })
    }
}

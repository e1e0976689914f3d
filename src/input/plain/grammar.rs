//! The formulas of the plain notation.
//!
//! ```text
//! list      = formula ([","] formula)*      an ∨ of literals, or else an ∧ of anything
//! formula   = term (operator term)*         by the levels below
//! term      = "¬"* atom "'"*
//! atom      = name | constant | "(" [list] ")" | function "(" arguments ")"
//!           | "if" formula "then" formula ["else" formula]
//! arguments = argument ("," argument)*
//! argument  = "¬"* range | formula [head of a loop]
//! ```

use super::arithmetic::evaluate;
use super::operators::{apply, call};
use super::parser::{Mention, Parsed, Parser, Tree};
use super::token::{Function, Kind, Operator, Token};
use super::understanding::listed;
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

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Literal,
    Bracket,
    /// It has an operator outside all brackets.
    Compound,
}

pub struct Node<'tokens, 'text> {
    pub tree: Tree<'tokens, 'text>,
    shape: Shape,
    /// As it was understood; empty unless the statement is shown.
    pub symbols: String,
    /// Whether the symbols need brackets inside others.
    is_open: bool,
}

impl Node<'_, '_> {
    fn closed(&self) -> String {
        if self.is_open && !self.symbols.is_empty() {
            format!("({})", self.symbols)
        } else {
            self.symbols.clone()
        }
    }
}

impl<'tokens, 'text> Parser<'tokens, 'text> {
    fn node(
        &self,
        tree: Tree<'tokens, 'text>,
        shape: Shape,
        symbols: impl FnOnce() -> String,
    ) -> Node<'tokens, 'text> {
        Node {
            tree,
            shape,
            symbols: if self.is_shown { symbols() } else { String::new() },
            is_open: false,
        }
    }

    pub fn constant(&self, value: bool) -> Node<'tokens, 'text> {
        self.node(Expr::constant(value), Shape::Literal, || if value { "⊤" } else { "⊥" }.into())
    }

    fn leaf(&self, mention: Mention<'tokens, 'text>) -> Node<'tokens, 'text> {
        let symbols = self.is_shown.then(|| match mention.token.is_quoted() {
            true => format!("“{}”", mention.name),
            false => mention.name.to_string(),
        });
        self.node(Expr::Leaf(mention), Shape::Literal, || symbols.unwrap_or_default())
    }

    fn negated(&self, node: Node<'tokens, 'text>) -> Node<'tokens, 'text> {
        let inside = node.closed();
        self.node(!node.tree, node.shape, || format!("¬{inside}"))
    }

    pub fn joined(
        &self,
        operator: Operator,
        operands: Vec<Node<'tokens, 'text>>,
    ) -> Node<'tokens, 'text> {
        let symbols = self.is_shown.then(|| match &operands[..] {
            [] => self.constant(operator == Operator::And).symbols,
            _ => in_symbols(operator, &operands),
        });
        let is_open = operands.len() > 1;
        let tree = apply(operator, operands.into_iter().map(|operand| operand.tree).collect());
        Node { is_open, ..self.node(tree, Shape::Compound, || symbols.unwrap_or_default()) }
    }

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
    fn range(&mut self) -> Parsed<Option<Vec<Node<'tokens, 'text>>>> {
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

    fn formula(&mut self, level: usize) -> Parsed<Node<'tokens, 'text>> {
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

    fn call(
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

/// With brackets wherever the grouping matters. Arrows group towards their heads.
fn in_symbols(operator: Operator, operands: &[Node]) -> String {
    let (joint, closed) = (format!(" {} ", operator.symbol()), operands.iter().map(Node::closed));
    let grouped = |first: String, second: String| listed([first, second].into_iter(), &joint);
    match operator {
        Operator::And | Operator::Or | Operator::Xor | Operator::Unequal => listed(closed, &joint),
        Operator::Nand | Operator::Nor if operands.len() != 2 => {
            format!("¬({})", listed(closed, if operator == Operator::Nand { " ∧ " } else { " ∨ " }))
        }
        Operator::Implies => {
            let nest = |(inner, count): (String, usize), (next, _)| {
                (grouped(next, if count > 1 { format!("({inner})") } else { inner }), count + 1)
            };
            closed.rev().map(|it| (it, 1)).reduce(nest).unwrap_or_default().0
        }
        _ => {
            let nest = |(inner, count): (String, usize), (next, _)| {
                (grouped(if count > 1 { format!("({inner})") } else { inner }, next), count + 1)
            };
            closed.map(|it| (it, 1)).reduce(nest).unwrap_or_default().0
        }
    }
}

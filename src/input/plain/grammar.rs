//! The grammar of the plain notation.
//!
//! ```text
//! statement = "vars" ":" name* | [label] [weight] ":" [list] | name "=" list | [list] ":-" list | list
//! list      = formula ([","] formula)*      an ∨ of literals, or else an ∧ of anything
//! formula   = term (operator term)*         by the levels below
//! term      = "¬"* atom "'"*
//! atom      = name | constant | "(" [list] ")" | function "(" arguments ")"
//!           | "if" formula "then" formula ["else" formula]
//! ```
//!
//! A line end closes a statement, except inside brackets and beside an operator.

use super::operators::{apply, call};
use super::token::{Function, Kind, Operator, Token};
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::logic::Expr;
use crate::input::{Diagnostic, Problem, limits};

/// From the loosest to the tightest.
const LEVELS: [&[Operator]; 5] = [
    &[Operator::Iff],
    &[Operator::Implies, Operator::ImpliedBy],
    &[Operator::Or, Operator::Nor],
    &[Operator::Xor],
    &[Operator::And, Operator::Nand],
];

pub type Tree<'tokens, 'text> = Expr<&'tokens Token<'text>>;
type Parsed<Value> = Result<Value, Diagnostic>;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Literal,
    Bracket,
    /// It has an operator outside all brackets.
    Compound,
}

struct Node<'tokens, 'text> {
    tree: Tree<'tokens, 'text>,
    shape: Shape,
}

pub enum Statement<'tokens, 'text> {
    Vars(Vec<&'tokens Token<'text>>),
    /// One rule, paid once. Without a tree it is the empty clause, or a mere heading.
    Labelled {
        label: Option<&'tokens Token<'text>>,
        weight: Option<&'tokens Token<'text>>,
        tree: Option<Tree<'tokens, 'text>>,
    },
    /// As many rules as its outermost ∧ signs join.
    Rules {
        name: Option<&'tokens Token<'text>>,
        tree: Tree<'tokens, 'text>,
    },
}

pub struct Parser<'tokens, 'text> {
    /// Ends with a `LineEnd`, which is never consumed.
    tokens: &'tokens [Token<'text>],
    /// Where a text spells out its ∧ signs, a line of mere words is more likely prose than a clause.
    has_and: bool,
    is_labelled: bool,
    brackets: usize,
    nesting: usize,
    pub warnings: Warnings<'text>,
}

impl<'tokens, 'text> Parser<'tokens, 'text> {
    pub fn new(tokens: &'tokens [Token<'text>]) -> Self {
        let has_and = tokens
            .iter()
            .any(|token| token.kind == Kind::Binary(Operator::And) && !token.text.is_empty());
        Self {
            tokens,
            has_and,
            is_labelled: false,
            brackets: 0,
            nesting: 0,
            warnings: Warnings::default(),
        }
    }

    /// With its first token.
    pub fn statement(
        &mut self,
    ) -> Parsed<Option<(&'tokens Token<'text>, Statement<'tokens, 'text>)>> {
        while self.take_if(Token::ends_statement).is_some() {}
        let [first, ..] = self.tokens else { return Ok(None) };
        if self.tokens.len() == 1 {
            return Ok(None);
        }
        let statement = self.body()?;
        if !self.tokens[0].ends_statement() {
            return Err(self.unexpected("an operator or the end of the line"));
        }
        Ok(Some((first, statement)))
    }

    fn body(&mut self) -> Parsed<Statement<'tokens, 'text>> {
        if self.take(&Kind::Vars).is_some() {
            let is_listed =
                |token: &Token| matches!(token.kind, Kind::Name(_) | Kind::Comma | Kind::Colon);
            let listed = std::iter::from_fn(|| self.take_if(is_listed));
            return Ok(Statement::Vars(listed.filter(|token| token.name().is_some()).collect()));
        }
        let start = self.tokens;
        let label = self.take_if(|token| token.name().is_some());
        let weight = self.take_if(|token| matches!(token.kind, Kind::Weight(_)));
        self.is_labelled = label.or(weight).is_some() && self.take(&Kind::Colon).is_some();
        if self.is_labelled {
            let tree = if self.tokens[0].ends_statement() { None } else { Some(self.list()?.tree) };
            return Ok(Statement::Labelled { label, weight, tree });
        }
        let name = label.filter(|_| self.skip_to(|kind| *kind == Kind::Naming).is_some());
        if name.is_none() {
            self.tokens = start;
        }
        let mut tree = if self.tokens[0].kind == Kind::Neck {
            Expr::constant(false)
        } else {
            self.list()?.tree
        };
        if self.take(&Kind::Neck).is_some() {
            tree = Expr::Or(vec![tree, !Expr::And(self.arguments()?)]);
        }
        Ok(Statement::Rules { name, tree })
    }

    fn list(&mut self) -> Parsed<Node<'tokens, 'text>> {
        let mut items = vec![self.formula(0)?];
        let mut comma = None;
        loop {
            self.skip_line_ends_in_brackets();
            let own_comma = self.take(&Kind::Comma);
            self.skip_line_ends_in_brackets();
            let next = &self.tokens[0];
            if !next.starts_operand() && next.kind != Kind::If {
                break;
            }
            let item = self.formula(0)?;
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
        let has = |shape| items.iter().any(|item| item.shape == shape);
        let and = comma.filter(|_| has(Shape::Bracket) || has(Shape::Compound));
        if let Some(comma) = and.filter(|_| has(Shape::Literal)) {
            self.warnings.add(Assumption::CommaAsAnd, || comma.place());
        }
        if items.len() == 1 {
            return Ok(items.remove(0));
        }
        let trees = items.into_iter().map(|item| item.tree).collect();
        Ok(Node {
            tree: if and.is_some() { Expr::And(trees) } else { Expr::Or(trees) },
            shape: Shape::Compound,
        })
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
        if operator == Operator::Iff && operands.len() > 2 {
            self.warnings.add(Assumption::ChainOfEquivalences, || sign.place());
        }
        if matches!(sign.text, ">>" | "<<")
            && (operands.len() > 2
                || operands.iter().any(|operand| operand.shape == Shape::Compound))
        {
            self.warnings.add(Assumption::ShiftAsArrow(sign.text), || sign.place());
        }
        Ok(Node {
            tree: apply(operator, operands.into_iter().map(|operand| operand.tree).collect()),
            shape: Shape::Compound,
        })
    }

    fn term(&mut self) -> Parsed<Node<'tokens, 'text>> {
        let mut negations = std::iter::from_fn(|| self.take(&Kind::Not)).count();
        let Node { tree, mut shape } = self.atom()?;
        negations += std::iter::from_fn(|| self.take(&Kind::Prime)).count();
        // The braces of \overline{a} make no list.
        if negations > 0 && matches!(tree, Expr::Leaf(_)) {
            shape = Shape::Literal;
        }
        Ok(Node { tree: if negations % 2 == 1 { !tree } else { tree }, shape })
    }

    fn atom(&mut self) -> Parsed<Node<'tokens, 'text>> {
        let is_start = |token: &Token| token.starts_operand() || token.kind == Kind::If;
        let token = self.take_if(is_start).ok_or_else(|| self.unexpected("a variable"))?;
        let (tree, shape) = match token.kind {
            Kind::Name(_) if token.text == "0" => return Err(Problem::ZeroAsName.at(token.place())),
            Kind::Name(_) => (Expr::Leaf(token), Shape::Literal),
            Kind::Constant(value) => (Expr::constant(value), Shape::Literal),
            Kind::Call(function) => (self.call(token, function)?, Shape::Bracket),
            Kind::If => (self.nested(token, Self::conditional)?, Shape::Compound),
            _ => (
                self.bracketed(token, |parser| Ok(parser.list()?.tree))?
                    .unwrap_or(Expr::constant(false)),
                Shape::Bracket,
            ),
        };
        Ok(Node { tree, shape })
    }

    fn conditional(&mut self) -> Parsed<Tree<'tokens, 'text>> {
        let condition = self.formula(0)?.tree;
        let comma = self.take(&Kind::Comma);
        self.skip_to(|kind| *kind == Kind::Then)
            .or(comma)
            .ok_or_else(|| self.unexpected("`then`"))?;
        let then = self.formula(1)?.tree;
        Ok(match self.skip_to(|kind| *kind == Kind::Else) {
            Some(_) => Expr::Choice(Box::new([condition, then, self.formula(1)?.tree])),
            None => Expr::Or(vec![!condition, then]),
        })
    }

    fn call(
        &mut self,
        word: &'tokens Token<'text>,
        function: Function,
    ) -> Parsed<Tree<'tokens, 'text>> {
        let open = self.take(&Kind::Open).ok_or_else(|| self.unexpected("a bracket"))?;
        let inside = self.bracketed(open, |parser| {
            let bound = if function.is_bounded() { parser.bound()? } else { 0 };
            // The operands may come as one list: atmost(1, [a, b]).
            let list = parser.take_if(|token| {
                token.kind == Kind::Open && token.text != "(" && token.text != "（"
            });
            Ok((
                bound,
                match list {
                    Some(open) => parser.bracketed(open, Self::arguments)?.unwrap_or_default(),
                    None if parser.tokens[0].kind == Kind::Close => Vec::new(),
                    None => parser.arguments()?,
                },
            ))
        })?;
        let (bound, operands) = inside.unwrap_or_default();
        call(function, bound, operands)
            .map_err(|count| Problem::ArgumentCount(word.text, count).at(word.place()))
    }

    fn bound(&mut self) -> Parsed<usize> {
        let bound = self.tokens[0]
            .text
            .parse()
            .map_err(|_| self.unexpected("a whole number, as in atmost(2, a, b, c)"))?;
        self.take_if(|_| true);
        self.skip_to(|kind| *kind == Kind::Comma);
        Ok(bound)
    }

    fn arguments(&mut self) -> Parsed<Vec<Tree<'tokens, 'text>>> {
        let mut trees = vec![self.formula(0)?.tree];
        while self.skip_to(|kind| *kind == Kind::Comma).is_some()
            && self.tokens[0].kind != Kind::Close
        {
            trees.push(self.formula(0)?.tree);
        }
        Ok(trees)
    }

    fn nested<Value>(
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
    fn bracketed<Value>(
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
    fn skip_to(&mut self, is_wanted: impl Fn(&Kind) -> bool) -> Option<&'tokens Token<'text>> {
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

    fn skip_line_ends_in_brackets(&mut self) {
        if self.brackets > 0 {
            self.skip_line_ends();
        }
    }

    fn take(&mut self, wanted: &Kind) -> Option<&'tokens Token<'text>> {
        self.take_if(|token| token.kind == *wanted)
    }

    fn take_if(
        &mut self,
        is_wanted: impl Fn(&Token<'text>) -> bool,
    ) -> Option<&'tokens Token<'text>> {
        let (first, rest) = self.tokens.split_first()?;
        (!rest.is_empty() && is_wanted(first)).then(|| {
            self.tokens = rest;
            first
        })
    }

    fn unexpected(&self, expected: &'static str) -> Diagnostic {
        let token = &self.tokens[0];
        Problem::Unexpected { expected, found: token.text }.at(token.place())
    }
}

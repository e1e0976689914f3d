//! The words and signs of the plain notation.

use crate::input::Place;
use crate::input::doubt::{Doubt, Doubts};
use crate::input::text::Line;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    And,
    Nand,
    Xor,
    Or,
    Nor,
    Implies,
    ImpliedBy,
    Iff,
}

/// What stands before a bracket of arguments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Of(Operator),
    OfTwo(Operator),
    Choice,
    AtMost,
    AtLeast,
    Exactly,
}

impl Function {
    /// Whether its first argument is a number.
    pub fn is_bounded(self) -> bool {
        matches!(self, Self::AtMost | Self::AtLeast | Self::Exactly)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name(String),
    Constant(bool),
    Not,
    /// A negation that follows its operand.
    Prime,
    Binary(Operator),
    Call(Function),
    If,
    Then,
    Else,
    Open,
    Close,
    Comma,
    Colon,
    /// `[5]`, or `None` for `[hard]`.
    Weight(Option<i128>),
    /// The label of a list of variables.
    Vars,
    /// The `=` after a formula's name.
    Naming,
    /// Prolog's `:-`.
    Neck,
    /// A semicolon or a full stop.
    Stop,
    LineEnd,
    /// These get their meaning from the rest of the text, before the grammar sees them.
    Caret,
    Equals,
    Dot,
}

#[derive(Clone, Debug)]
pub struct Token<'text> {
    pub kind: Kind,
    /// Empty for an ∧ that the text only implies.
    pub text: &'text str,
    pub line: Line<'text>,
    /// Whether quotes, a `vars:` line or a colon leave no doubt that this is one name.
    pub is_settled: bool,
}

impl Token<'_> {
    pub fn place(&self) -> Place {
        self.line.place(self.text)
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// Its name, if that could also be read in another way.
    pub fn open_name(&self) -> Option<&str> {
        self.name().filter(|_| !self.is_settled)
    }

    /// Another token at the same place.
    pub fn with(&self, kind: Kind) -> Self {
        Self { kind, ..self.clone() }
    }

    pub fn is_followed_closely_by(&self, next: &Token) -> bool {
        self.text.as_bytes().as_ptr_range().end == next.text.as_ptr()
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Name(_) | Kind::Constant(_) | Kind::Close | Kind::Prime)
    }

    pub fn starts_operand(&self) -> bool {
        matches!(
            self.kind,
            Kind::Name(_) | Kind::Constant(_) | Kind::Open | Kind::Not | Kind::Call(_)
        )
    }

    pub fn ends_statement(&self) -> bool {
        matches!(self.kind, Kind::LineEnd | Kind::Stop)
    }

    pub fn is_plus(&self) -> bool {
        self.kind == Kind::Binary(Operator::Or) && matches!(self.text, "+" | "＋")
    }
}

/// Cuts the tokens after each line end, semicolon and full stop.
pub fn lines_of<'all, 'text>(
    tokens: &'all mut [Token<'text>],
) -> impl Iterator<Item = &'all mut [Token<'text>]> {
    tokens.split_inclusive_mut(Token::ends_statement)
}

/// Whether the text has more than names, ¬, ∧ and ∨.
pub fn goes_beyond_clauses(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| match token.kind {
        Kind::Binary(operator) => !matches!(operator, Operator::And | Operator::Or),
        _ => matches!(token.kind, Kind::Naming | Kind::Call(_) | Kind::Then | Kind::Caret),
    })
}

pub fn decide(doubts: &mut Doubts, doubt: Doubt, usual: bool, token: &Token) -> bool {
    doubts.decide(doubt, usual, token.text, || token.place())
}

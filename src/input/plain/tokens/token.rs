//! The words and signs of the plain notation.

use crate::input::deciding::Doubts;
use crate::input::doubt::Doubt;
use crate::input::plain::arithmetic::Fault;
use crate::input::text::Line;
use crate::input::{Diagnostic, Place};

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
    /// `==` and `!=` where they bind as in C.
    Equal,
    Unequal,
}

impl Operator {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::And => "∧",
            Self::Nand => "↑",
            Self::Xor | Self::Unequal => "⊕",
            Self::Or => "∨",
            Self::Nor => "↓",
            Self::Implies => "→",
            Self::ImpliedBy => "←",
            Self::Iff | Self::Equal => "↔",
        }
    }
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

/// What stands in square brackets before a colon.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WrittenWeight {
    Hard,
    Number(i128),
    /// The token's text has the arithmetic.
    Computed,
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
    Weight(WrittenWeight),
    /// The label of a list of variables.
    Vars,
    /// The `=` after a formula's name.
    Naming,
    /// Prolog's `:-`.
    Neck,
    /// A semicolon or a full stop.
    Stop,
    LineEnd,
    /// These hold their arithmetic in their text: the head of a loop, a whole `let`, and a bound.
    For,
    Let,
    Sum,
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

    /// The error for a fault in this token's arithmetic.
    pub fn locate(&self, (problem, part): Fault) -> Diagnostic {
        problem.at(self.line.place(part))
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// Its name, if that could also be read in another way.
    pub fn open_name(&self) -> Option<&str> {
        self.name().filter(|_| !self.is_settled)
    }

    pub fn is_quoted(&self) -> bool {
        self.text.starts_with(['"', '“', '”', '＂'])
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

/// What a pair of brackets, or a line outside all brackets, holds directly.
#[derive(Clone, Copy, Default)]
pub struct Level {
    pub has_operator: bool,
    pub has_plus: bool,
    pub has_and: bool,
    pub has_or: bool,
}

/// For each token its level; a bracket belongs to the level that it encloses.
pub fn levels(tokens: &[Token]) -> (Vec<usize>, Vec<Level>) {
    let (mut levels, mut open) = (vec![Level::default()], vec![0]);
    let mut level_of = |token: &Token| {
        let starts_line = token.ends_statement() && open.len() == 1;
        if token.kind == Kind::Open || starts_line {
            open.truncate(open.len() - usize::from(starts_line));
            open.push(levels.len());
            levels.push(Level::default());
        }
        let own = open[open.len() - 1];
        levels[own].has_operator |= matches!(token.kind, Kind::Binary(_));
        levels[own].has_plus |= token.is_plus();
        levels[own].has_and |= token.kind == Kind::Binary(Operator::And);
        levels[own].has_or |= token.kind == Kind::Binary(Operator::Or);
        open.truncate(open.len() - usize::from(token.kind == Kind::Close && open.len() > 1));
        own
    };
    (tokens.iter().map(&mut level_of).collect(), levels)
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

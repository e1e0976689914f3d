//! One rule in one pass of its loops: with its names filled in, and its operators still as written.

use std::borrow::Cow;

use super::operators::{apply, call};
use crate::formula::Expr;
use crate::input::plain::tokens::{Function, Operator, Token};
use crate::input::{Diagnostic, Problem};

/// A name, as one pass of the loops around its token has it.
#[derive(Clone)]
pub struct Mention<'text> {
    pub token: &'text Token<'text>,
    pub name: Cow<'text, str>,
}

pub enum Term<'text> {
    Name(Mention<'text>),
    Constant(bool),
    Not(Box<Self>),
    Joined(Operator, Vec<Self>),
    /// The number matters only to a counting function.
    Call {
        word: &'text Token<'text>,
        function: Function,
        bound: usize,
        operands: Vec<Self>,
    },
    /// If the first, then the second, else the third.
    Choice(Box<[Self; 3]>),
}

impl<'text> Term<'text> {
    pub fn into_expr(self) -> Result<Expr<Mention<'text>>, Diagnostic> {
        let all =
            |terms: Vec<Self>| terms.into_iter().map(Self::into_expr).collect::<Result<_, _>>();
        Ok(match self {
            Self::Name(mention) => Expr::Leaf(mention),
            Self::Constant(value) => Expr::constant(value),
            Self::Not(operand) => !operand.into_expr()?,
            Self::Joined(operator, operands) => apply(operator, all(operands)?),
            Self::Call { word, function, bound, operands } => call(function, bound, all(operands)?)
                .map_err(|count| Problem::ArgumentCount(word.text, count).at(word.place()))?,
            Self::Choice(parts) => {
                let [condition, then, otherwise] = parts.map(Self::into_expr);
                Expr::Choice(Box::new([condition?, then?, otherwise?]))
            }
        })
    }
}

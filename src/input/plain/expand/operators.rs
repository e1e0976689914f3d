//! What the operators and the functions mean.

use std::ops::Not;

use crate::formula::Expr;
use crate::input::plain::tokens::{Function, Operator};

/// An operator between two or more operands. Arrows group towards their heads.
pub fn apply<Leaf>(operator: Operator, mut operands: Vec<Expr<Leaf>>) -> Expr<Leaf> {
    match operator {
        Operator::And => Expr::And(operands),
        Operator::Nand => !Expr::And(operands),
        Operator::Or => Expr::Or(operands),
        Operator::Nor => !Expr::Or(operands),
        Operator::Iff | Operator::Equal if operands.len().is_multiple_of(2) => !Expr::Xor(operands),
        Operator::Iff | Operator::Equal | Operator::Xor | Operator::Unequal => Expr::Xor(operands),
        Operator::Implies => {
            let conclusion = operands.pop();
            Expr::Or(operands.into_iter().map(Not::not).chain(conclusion).collect())
        }
        Operator::ImpliedBy => {
            let premises = operands.split_off(1);
            Expr::Or(operands.into_iter().chain(premises.into_iter().map(Not::not)).collect())
        }
    }
}

/// The error is the number of arguments that the function takes.
pub fn call<Leaf>(
    function: Function,
    bound: usize,
    operands: Vec<Expr<Leaf>>,
) -> Result<Expr<Leaf>, usize> {
    let count = operands.len();
    Ok(match function {
        Function::AtMost => Expr::Between { least: 0, most: bound, operands },
        Function::AtLeast => Expr::Between { least: bound, most: count, operands },
        Function::Exactly => Expr::Between { least: bound, most: bound, operands },
        Function::Choice => Expr::Choice(operands.try_into().map_err(|_| 3usize)?),
        Function::OfTwo(_) if count != 2 => return Err(2),
        // All are equal, as in SymPy.
        Function::Of(Operator::Iff) if count != 2 => {
            !Expr::Between { least: 1, most: count.saturating_sub(1), operands }
        }
        Function::Of(operator) | Function::OfTwo(operator) => apply(operator, operands),
    })
}

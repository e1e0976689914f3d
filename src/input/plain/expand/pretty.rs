//! A rule in symbols, with brackets wherever the grouping matters, for its writer to check.

use super::term::Term;
use crate::input::plain::tokens::Operator;
use crate::input::plain::understanding::listed;

pub fn pretty(term: &Term) -> String {
    match term {
        Term::Name(mention) if mention.token.is_quoted() => format!("“{}”", mention.name),
        Term::Name(mention) => mention.name.to_string(),
        Term::Constant(value) => if *value { "⊤" } else { "⊥" }.into(),
        Term::Not(operand) => format!("¬{}", closed(operand)),
        Term::Joined(operator, operands) if operands.is_empty() => {
            pretty(&Term::Constant(matches!(operator, Operator::And | Operator::Nor)))
        }
        Term::Joined(operator, operands) => joined(*operator, operands),
        Term::Call { word, function, bound, operands } => {
            let bound = function.is_bounded().then(|| bound.to_string());
            let arguments = bound.into_iter().chain(operands.iter().map(closed));
            format!("{}({})", word.text, listed(arguments, ", "))
        }
        Term::Choice(parts) => {
            let [condition, then, otherwise] = parts.each_ref().map(closed);
            format!("if {condition} then {then} else {otherwise}")
        }
    }
}

/// As an operand of another term.
fn closed(term: &Term) -> String {
    match term {
        Term::Joined(_, operands) if operands.len() > 1 => format!("({})", pretty(term)),
        Term::Choice(_) => format!("({})", pretty(term)),
        _ => pretty(term),
    }
}

/// Arrows group towards their heads, and other chains from the left.
fn joined(operator: Operator, operands: &[Term]) -> String {
    let joint = format!(" {} ", operator.symbol());
    let parts = operands.iter().map(closed);
    let bracketed =
        |inner: String, place: usize| if place > 1 { format!("({inner})") } else { inner };
    let pair = |first, second| listed([first, second].into_iter(), &joint);
    match operator {
        Operator::And | Operator::Or | Operator::Xor | Operator::Unequal => listed(parts, &joint),
        Operator::Nand | Operator::Nor if operands.len() != 2 => {
            format!("¬({})", listed(parts, if operator == Operator::Nand { " ∧ " } else { " ∨ " }))
        }
        Operator::Implies => parts.rev().enumerate().fold(String::new(), |inner, (place, next)| {
            if place == 0 { next } else { pair(next, bracketed(inner, place)) }
        }),
        _ => parts.enumerate().fold(String::new(), |inner, (place, next)| {
            if place == 0 { next } else { pair(bracketed(inner, place), next) }
        }),
    }
}

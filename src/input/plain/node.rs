//! A part of a formula as the parser has it: its tree, and the symbols that show how it was read.

use super::operators::apply;
use super::parser::{Mention, Parser, Tree};
use super::token::Operator;
use super::understanding::listed;
use crate::input::logic::Expr;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Literal,
    Bracket,
    /// It has an operator outside all brackets.
    Compound,
}

pub struct Node<'tokens, 'text> {
    pub tree: Tree<'tokens, 'text>,
    pub shape: Shape,
    /// As it was understood; empty unless the statement is shown.
    pub symbols: String,
    /// Whether the symbols need brackets inside others.
    pub is_open: bool,
}

impl Node<'_, '_> {
    pub fn closed(&self) -> String {
        if self.is_open && !self.symbols.is_empty() {
            format!("({})", self.symbols)
        } else {
            self.symbols.clone()
        }
    }
}

impl<'tokens, 'text> Parser<'tokens, 'text> {
    pub fn node(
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

    pub fn leaf(&self, mention: Mention<'tokens, 'text>) -> Node<'tokens, 'text> {
        let symbols = self.is_shown.then(|| match mention.token.is_quoted() {
            true => format!("“{}”", mention.name),
            false => mention.name.to_string(),
        });
        self.node(Expr::Leaf(mention), Shape::Literal, || symbols.unwrap_or_default())
    }

    pub fn negated(&self, node: Node<'tokens, 'text>) -> Node<'tokens, 'text> {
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

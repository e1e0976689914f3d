//! A rule that stands as one vertex, and what is left of it as its literals are read.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::expr::Expr;
use super::index::{Lit, Var};
use crate::sorting::set_of;

/// What a vertex demands of its literals. A *residual* is what it still demands of the unread ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Rule {
    /// It holds or fails whatever they are.
    Settled(bool),
    /// From `least` to `most` of them are true.
    Between {
        least: usize,
        most: usize,
    },
    Parity {
        is_odd: bool,
    },
    /// Any other formula of their variables.
    Other(Box<Expr>),
}

impl Rule {
    pub const CLAUSE: Self = Self::Between { least: 1, most: usize::MAX };

    /// The rule with its literals, no two of which have the same variable.
    pub fn of(expr: &Expr) -> (Self, Vec<Lit>) {
        Self::counting(expr).unwrap_or_else(|| {
            let mut seen = BTreeSet::new();
            let mut literals = Vec::new();
            expr.visit(&mut |&literal| {
                literals.extend(seen.insert(literal.var()).then_some(literal))
            });
            (Self::Other(Box::new(expr.clone())), literals)
        })
    }

    fn counting(expr: &Expr) -> Option<(Self, Vec<Lit>)> {
        let (inner, holds) = match expr {
            Expr::Not(inner) => (&**inner, false),
            _ => (expr, true),
        };
        let literal = |operand: &Expr| operand.as_literal().map(|(it, sign)| it.signed(sign));
        let literals: Vec<Lit> = inner.operands().iter().map(literal).collect::<Option<_>>()?;
        let count = literals.len();
        let rule = match *inner {
            Expr::Xor(_) => Self::Parity { is_odd: holds },
            Expr::Between { least, most, .. } if holds => Self::Between { least, most },
            Expr::Between { least: 0, most, .. } => {
                Self::Between { least: most.saturating_add(1), most: count }
            }
            Expr::Between { least, most, .. } if most >= count => {
                Self::Between { least: 0, most: least - 1 }
            }
            _ => return None,
        };
        let vars = set_of(literals.iter().map(|literal| literal.var()));
        (vars.len() == count).then_some((rule, literals))
    }

    /// The same demand as a formula.
    pub fn as_expr(&self, literals: &[Lit]) -> Expr {
        let operands = literals.iter().copied().map(Expr::Leaf).collect();
        match *self {
            Self::Settled(holds) => Expr::constant(holds),
            Self::Between { least, most } => Expr::Between { least, most, operands },
            Self::Parity { is_odd: true } => Expr::Xor(operands),
            Self::Parity { is_odd: false } => !Expr::Xor(operands),
            Self::Other(ref expr) => Expr::clone(expr),
        }
    }

    /// The rule on so many literals. Counts that demand the same of them come out equal.
    pub fn on(&self, count: usize) -> Self {
        match *self {
            Self::Between { least, most } if least > most.min(count) => Self::Settled(false),
            Self::Between { least: 0, most } if most >= count => Self::Settled(true),
            Self::Between { least, most } => Self::Between { least, most: most.min(count) },
            Self::Parity { is_odd } if count == 0 => Self::Settled(!is_odd),
            Self::Other(ref expr) => Self::of_formula(expr.replaced(&Expr::Leaf)),
            _ => self.clone(),
        }
    }

    fn of_formula(expr: Expr) -> Self {
        expr.as_constant().map_or_else(|| Self::Other(Box::new(expr)), Self::Settled)
    }

    /// The residual once the literal's variable has this value, with `unread` literals left.
    pub fn after(&self, literal: Lit, value: bool, unread: usize) -> Self {
        match *self {
            Self::Other(ref expr) => {
                Self::of_formula(expr.replaced(&|own| match own.var() == literal.var() {
                    true => Expr::constant(own.is_positive() == value),
                    false => Expr::Leaf(own),
                }))
            }
            _ if literal.is_positive() != value => self.on(unread),
            Self::Between { most: 0, .. } => Self::Settled(false),
            Self::Between { least, most } => {
                Self::Between { least: least.saturating_sub(1), most: most - 1 }.on(unread)
            }
            Self::Parity { is_odd } => Self::Parity { is_odd: !is_odd }.on(unread),
            Self::Settled(holds) => Self::Settled(holds),
        }
    }

    /// The residual of the rule on `count` literals, once the variables of these have their values.
    pub fn after_all(&self, count: usize, read: impl Iterator<Item = (Lit, bool)>) -> Self {
        let step = |rule: Self, (unread, (literal, value))| rule.after(literal, value, unread);
        (0..count).rev().zip(read).fold(self.on(count), step)
    }

    pub fn holds(&self, literals: &[Lit], value: impl Fn(Var) -> bool) -> bool {
        if let Self::Other(expr) = self {
            let constant = |own: Lit| Expr::constant(value(own.var()) == own.is_positive());
            return expr.replaced(&constant).as_constant() == Some(true);
        }
        let read = literals.iter().map(|&literal| (literal, value(literal.var())));
        self.after_all(literals.len(), read) == Self::Settled(true)
    }

    /// The rule on other variables. A literal that has no counterpart is false, as it is in a clause.
    pub fn moved(&self, moved: impl Fn(Lit) -> Option<Lit>) -> Self {
        let Self::Other(expr) = self else { return self.clone() };
        let leaf = |literal| moved(literal).map_or(Expr::constant(false), Expr::Leaf);
        Self::Other(Box::new(expr.replaced(&leaf)))
    }
}

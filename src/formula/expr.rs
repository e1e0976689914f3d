//! A propositional formula of any shape.

use std::ops::Not;

use serde::{Deserialize, Serialize};

use super::index::Lit;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Expr<Leaf = Lit> {
    Leaf(Leaf),
    Not(Box<Self>),
    /// True when it is empty.
    And(Vec<Self>),
    /// False when it is empty.
    Or(Vec<Self>),
    /// An odd number of these is true.
    Xor(Vec<Self>),
    /// If the first, then the second, else the third.
    Choice(Box<[Self; 3]>),
    /// From `least` to `most` of the operands are true.
    Between {
        least: usize,
        most: usize,
        operands: Vec<Self>,
    },
}

impl<Leaf> Not for Expr<Leaf> {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            other => Self::Not(Box::new(other)),
        }
    }
}

impl<Leaf> Expr<Leaf> {
    pub fn constant(value: bool) -> Self {
        if value { Self::And(Vec::new()) } else { Self::Or(Vec::new()) }
    }

    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Leaf(_) => &[],
            Self::Not(inner) => std::slice::from_ref(inner),
            Self::Choice(three) => &three[..],
            Self::And(all) | Self::Or(all) | Self::Xor(all) => all,
            Self::Between { operands, .. } => operands,
        }
    }

    /// From left to right.
    pub fn visit<'expr>(&'expr self, see: &mut impl FnMut(&'expr Leaf)) {
        match self {
            Self::Leaf(leaf) => see(leaf),
            _ => self.operands().iter().for_each(|operand| operand.visit(see)),
        }
    }

    pub fn first_leaf(&self) -> Option<&Leaf> {
        match self {
            Self::Leaf(leaf) => Some(leaf),
            _ => self.operands().iter().find_map(Self::first_leaf),
        }
    }

    pub fn map<Other>(&self, change: &impl Fn(&Leaf) -> Other) -> Expr<Other> {
        let all = || self.operands().iter().map(|operand| operand.map(change)).collect();
        match self {
            Self::Leaf(leaf) => Expr::Leaf(change(leaf)),
            Self::Not(inner) => !inner.map(change),
            Self::And(_) => Expr::And(all()),
            Self::Or(_) => Expr::Or(all()),
            Self::Xor(_) => Expr::Xor(all()),
            Self::Choice(three) => {
                Expr::Choice(Box::new(three.each_ref().map(|one| one.map(change))))
            }
            &Self::Between { least, most, .. } => Expr::Between { least, most, operands: all() },
        }
    }

    /// The leaf with its sign, if the formula is no more than that.
    pub fn as_literal(&self) -> Option<(&Leaf, bool)> {
        match (self, self.operands()) {
            (Self::Leaf(leaf), _) => Some((leaf, true)),
            (Self::Not(_), [Self::Leaf(leaf)]) => Some((leaf, false)),
            _ => None,
        }
    }

    pub fn as_constant(&self) -> Option<bool> {
        let is_junction = matches!(self, Self::And(_) | Self::Or(_));
        (is_junction && self.operands().is_empty()).then_some(matches!(self, Self::And(_)))
    }

    /// Whether it counts literals, or takes the parity of several, alone or beside other demands.
    pub fn is_counting(&self) -> bool {
        let has_literals = |fewest| {
            let operands = self.operands();
            operands.len() >= fewest && operands.iter().all(|it| it.as_literal().is_some())
        };
        match self {
            Self::Between { .. } => has_literals(2),
            Self::Xor(_) => has_literals(3),
            Self::Not(inner) => !matches!(**inner, Self::And(_)) && inner.is_counting(),
            Self::And(all) => all.iter().any(Self::is_counting),
            Self::Leaf(_) | Self::Or(_) | Self::Choice(_) => false,
        }
    }

    /// The parts that its outermost ∧ signs join.
    pub fn into_conjuncts(self) -> Vec<Self> {
        match self {
            Self::And(all) if !all.is_empty() => {
                all.into_iter().flat_map(Self::into_conjuncts).collect()
            }
            _ => vec![self],
        }
    }
}

impl Expr {
    /// The formula with something else for each literal, and with no constant left inside it.
    pub fn replaced(&self, leaf: &impl Fn(Lit) -> Self) -> Self {
        let mut operands = Vec::from_iter(self.operands().iter().map(|it| it.replaced(leaf)));
        let count = |value| operands.iter().filter(|it| it.as_constant() == Some(value)).count();
        let [false_ones, true_ones] = [false, true].map(count);
        if !matches!(self, Self::Choice(_)) {
            operands.retain(|operand| operand.as_constant().is_none());
        }
        if matches!(self, Self::And(_) | Self::Or(_)) {
            operands.dedup();
        }
        let joined = |join: fn(Vec<Self>) -> Self, operands: Vec<Self>| {
            <[Self; 1]>::try_from(operands).map_or_else(join, |[only]| only)
        };
        match *self {
            Self::Leaf(literal) => leaf(literal),
            Self::Not(_) => operands.pop().map_or(Self::constant(false_ones > 0), Not::not),
            Self::And(_) if false_ones > 0 => Self::constant(false),
            Self::And(_) => joined(Self::And, operands),
            Self::Or(_) if true_ones > 0 => Self::constant(true),
            Self::Or(_) => joined(Self::Or, operands),
            Self::Xor(_) if operands.is_empty() => Self::constant(true_ones % 2 == 1),
            Self::Xor(_) if true_ones % 2 == 1 => !joined(Self::Xor, operands),
            Self::Xor(_) => joined(Self::Xor, operands),
            Self::Choice(_) => match operands[0].as_constant() {
                Some(holds) => operands.swap_remove(if holds { 1 } else { 2 }),
                None => Self::Choice(operands.try_into().expect("a choice has three operands")),
            },
            Self::Between { least, most, .. } => {
                let least = least.saturating_sub(true_ones);
                match most.checked_sub(true_ones).map(|most| most.min(operands.len())) {
                    Some(most) if least == 0 && most == operands.len() => Self::constant(true),
                    Some(most) if least <= most => Self::Between { least, most, operands },
                    _ => Self::constant(false),
                }
            }
        }
    }

    /// Its literals as they are written, if it is a clause.
    pub fn as_clause(&self) -> Option<Vec<Lit>> {
        let mut literals = Vec::new();
        self.gather(&mut literals).then_some(literals)
    }

    fn gather(&self, literals: &mut Vec<Lit>) -> bool {
        match (self, self.operands()) {
            (&Self::Leaf(literal), _) => literals.push(literal),
            (Self::Not(_), &[Self::Leaf(literal)]) => literals.push(!literal),
            (Self::Or(all), _) => return all.iter().all(|operand| operand.gather(literals)),
            _ => return false,
        }
        true
    }
}

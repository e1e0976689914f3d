//! A propositional formula of any shape.

use std::ops::Not;

use crate::formula::Lit;

#[derive(Clone, Debug, PartialEq)]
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

//! Typed indices. They are 0-based; 1-based numbers exist only in the named conversions.

use std::ops::Not;

use serde::{Deserialize, Serialize};

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub struct $name(u32);

        impl $name {
            #[inline]
            pub(crate) const fn from_index(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position in its order, from 0.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The position in its order, from 1, as files and people count.
            #[inline]
            pub const fn number(self) -> usize {
                self.0 as usize + 1
            }
        }
    };
}

index_type! {
    /// A variable, identified by its place in the variable order.
    Var
}

index_type! {
    /// A clause, identified by its place in the clause order.
    ClauseId
}

impl Var {
    /// The literals that its values `false` and `true` make true.
    #[inline]
    pub(crate) const fn literals(self) -> [Lit; 2] {
        [Lit::new(self, false), Lit::new(self, true)]
    }
}

/// A variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Lit(u32);

impl Lit {
    /// The literal that is true when `var` has the value `positive`.
    #[inline]
    pub(crate) const fn new(var: Var, positive: bool) -> Self {
        Self(var.0 << 1 | !positive as u32)
    }

    /// `number` is not 0.
    #[inline]
    pub(crate) const fn from_dimacs(number: i32) -> Self {
        Self::new(Var(number.unsigned_abs() - 1), number > 0)
    }

    /// The variable's number, negative for a negated literal.
    #[inline]
    pub const fn to_dimacs(self) -> i32 {
        let number = self.var().number() as i32;
        if self.is_positive() { number } else { -number }
    }

    /// The literal's variable.
    #[inline]
    pub const fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    /// Whether the literal is the variable itself and not its negation.
    #[inline]
    pub const fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// This literal, or its negation.
    #[inline]
    pub(crate) const fn signed(self, positive: bool) -> Self {
        Self(self.0 ^ !positive as u32)
    }

    /// A dense index below twice the number of variables.
    #[inline]
    pub(crate) const fn code(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(crate) fn holds(self, assignment: &[bool]) -> bool {
        assignment[self.var().index()] == self.is_positive()
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

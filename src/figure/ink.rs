//! Colours by their meaning.

use crate::order::Vertex;

/// The style sheet has each under the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Paper,
    Wash,
    Line,
    Muted,
    Text,
    Var,
    VarTint,
    Clause,
    ClauseTint,
    Added,
    AddedTint,
    Obstruction,
    ObstructionTint,
}

impl Ink {
    /// In the order of the variants.
    pub const NAMES: [&str; 13] = [
        "paper",
        "wash",
        "line",
        "muted",
        "text",
        "var",
        "var-tint",
        "clause",
        "clause-tint",
        "added",
        "added-tint",
        "obstruction",
        "obstruction-tint",
    ];

    /// A vertex's colour and its tint.
    pub fn of(vertex: Vertex) -> (Self, Self) {
        match vertex {
            Vertex::Var(_) => (Self::Var, Self::VarTint),
            Vertex::Clause(_) => (Self::Clause, Self::ClauseTint),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    /// Six hexadecimal digits for each of `Ink::NAMES`, as in the style sheet.
    pub fn colours(self) -> [&'static str; 13] {
        match self {
            Self::Light => [
                "ffffff", "f2f3f6", "d8dbe2", "5c6474", "1b2030", "2156c7", "e4edff", "04705c",
                "dcf4ec", "a85400", "fff0d6", "c21857", "ffe6ee",
            ],
            Self::Dark => [
                "191c23", "232732", "3a404e", "a0a8b8", "e9ecf2", "8ab4ff", "1f2f4f", "52d3b2",
                "143730", "ffb74f", "3d2e14", "ff86b0", "451c2c",
            ],
        }
    }

    pub fn hex(self, ink: Ink) -> &'static str {
        self.colours()[ink as usize]
    }
}

//! Colours by their meaning.

use crate::formula::RuleLine;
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
    /// These three tell the lines of a text with rules apart, after the colour of a clause.
    Violet,
    VioletTint,
    Olive,
    OliveTint,
    Slate,
    SlateTint,
}

impl Ink {
    /// In the order of the variants.
    pub const NAMES: [&str; 19] = [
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
        "violet",
        "violet-tint",
        "olive",
        "olive-tint",
        "slate",
        "slate-tint",
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// The colour of a line's rules and its tint.
    pub fn of_line(line: RuleLine) -> (Self, Self) {
        let hues = [
            (Self::Clause, Self::ClauseTint),
            (Self::Violet, Self::VioletTint),
            (Self::Olive, Self::OliveTint),
            (Self::Slate, Self::SlateTint),
        ];
        hues[usize::from(line.rank) % hues.len()]
    }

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
    pub fn colours(self) -> [&'static str; 19] {
        match self {
            Self::Light => [
                "ffffff", "f2f3f6", "d8dbe2", "5c6474", "1b2030", "2156c7", "e4edff", "04705c",
                "dcf4ec", "a85400", "fff0d6", "c21857", "ffe6ee", "6b3cc2", "efe7fd", "5f6a00",
                "f0f3c8", "3d5a6c", "dfe9ef",
            ],
            Self::Dark => [
                "191c23", "232732", "3a404e", "a0a8b8", "e9ecf2", "8ab4ff", "1f2f4f", "52d3b2",
                "143730", "ffb74f", "3d2e14", "ff86b0", "451c2c", "c4a5ff", "33274f", "c5d35a",
                "30340f", "a9c6d8", "27353f",
            ],
        }
    }

    pub fn hex(self, ink: Ink) -> &'static str {
        self.colours()[ink as usize]
    }
}

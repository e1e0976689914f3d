//! Text that can be read in two ways. One is taken, and a warning says which and offers the other.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// Each is named after the reading that `true` stands for. The names are part of links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Doubt {
    Negation,
    Product,
    Heading,
    VariableList,
    FullStop,
    SameName,
    Rule,
    LetterOr,
    CaretAnd,
    Constant,
    Equation,
    ListMark,
    TightComparison,
    Range,
    Loops,
    ColumnHeadings,
    ZeroIsNoEdge,
    SeparateColumns,
    Adjacency,
    Graph,
}

/// The readings that the user has chosen.
pub(crate) type Choices = BTreeMap<Doubt, bool>;

impl Doubt {
    /// What the text is read as.
    pub fn reading(self, is_so: bool) -> &'static str {
        let [otherwise, so] = match self {
            Self::Negation => ["a name of its own", "a negation"],
            Self::Product => ["one name", "a product of letters"],
            Self::Heading => ["an empty clause", "a heading"],
            Self::VariableList => ["the label of a clause", "a list of variables"],
            Self::FullStop => ["a name with a full stop", "the end of a sentence"],
            Self::SameName => {
                ["another variable than its look-alike", "the same variable as its look-alike"]
            }
            Self::Rule => ["a label and a minus sign", "a rule (head if body)"],
            Self::LetterOr => ["a variable", "“or”"],
            Self::CaretAnd => ["“exclusive or”", "“and”"],
            Self::Constant => ["a variable", "a truth value"],
            Self::Equation => ["the name of the formula", "a variable that equals the rest"],
            Self::ListMark => ["part of the formula", "the bullet or number of a list"],
            Self::TightComparison => [
                "binding less tightly than “and” and “or”, as in logic",
                "binding more tightly, as in C and Python",
            ],
            Self::Range => ["one name", "a range of names"],
            Self::Loops => ["a variable", "the start of a loop or of a named number"],
            Self::ColumnHeadings => ["an edge", "the headings or the sizes of the table"],
            Self::ZeroIsNoEdge => ["an edge, whatever its number", "no edge"],
            Self::SeparateColumns => ["names that both columns share", "two sides, a column each"],
            Self::Adjacency => [
                "a clause's row, with a column for each variable",
                "a row of the whole graph's adjacency matrix",
            ],
            Self::Graph => ["a formula", "a graph"],
        };
        if is_so { so } else { otherwise }
    }

    pub(super) fn advice(self) -> &'static str {
        match self {
            Self::Negation => {
                "for “not”, write ¬ in front, and for a name with a prime or a bar, double quotes"
            }
            Self::Product => "write & between factors, or double quotes around a name",
            Self::Heading => "start a heading with #, or write () for an empty clause",
            Self::VariableList => "a list of variables starts with `vars:`",
            Self::FullStop => "double quotes or a `vars:` line settle a name",
            Self::SameName => {
                "write both with a subscript or both without, or settle them with double quotes"
            }
            Self::Rule => "write <- for a rule, or a space between a colon and a minus sign",
            Self::LetterOr => "write ∨ or | for “or”, and double quotes for a variable",
            Self::CaretAnd => "write & or xor",
            Self::Constant => "write true and false, or double quotes for a variable",
            Self::Equation => "write <-> for an equivalence, or a colon after a label",
            Self::ListMark => "leave the marks of a list out, or write ¬ for “not”",
            Self::TightComparison => "brackets settle it",
            Self::Range => "double quotes settle a name",
            Self::Loops => "a loop needs a colon after its head, and double quotes settle a name",
            Self::ZeroIsNoEdge => "in a column of counts, 0 and a blank mean no edge",
            Self::ColumnHeadings => "headings such as source and target settle it",
            Self::SeparateColumns => "different names for the two sides settle it",
            Self::Adjacency => "a symmetric matrix with an empty diagonal can be either",
            Self::Graph => "connectives between the names settle it",
        }
    }
}

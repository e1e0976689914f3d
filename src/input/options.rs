//! What decides how a text is read, besides the text.

use serde::{Deserialize, Serialize};

use super::doubt::{Choices, Doubt};

/// The two readings of lines of numbers that have no header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Dialect {
    Cnf,
    Wcnf,
}

/// What is known about a text besides its content. It matters only where there is no header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hint {
    /// The file's name or the user has settled it.
    Known(Dialect),
    /// A guess, which is reported.
    Prefer(Dialect),
}

impl Default for Hint {
    fn default() -> Self {
        Self::Prefer(Dialect::Cnf)
    }
}

/// When a text's rules stay one vertex each, in place of their CNF. The names are part of links.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum KeptRules {
    #[default]
    Never,
    /// If one of them is a count or a parity.
    Counting,
    Always,
}

impl KeptRules {
    pub(super) fn applies(self, has_counting_rules: bool) -> bool {
        self == Self::Always || self == Self::Counting && has_counting_rules
    }
}

/// Some of a table's first columns, each by its index from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ColumnSet(u64);

impl ColumnSet {
    /// No set has a column from this index on.
    pub const END: usize = u64::BITS as usize;

    pub fn contains(self, column: usize) -> bool {
        column < Self::END && self.0 >> column & 1 == 1
    }

    /// The set with the column if it lacked it, and otherwise without.
    pub fn toggled(self, column: usize) -> Self {
        Self(self.0 ^ if column < Self::END { 1 << column } else { 0 })
    }

    /// The columns with these numbers, from 1.
    pub fn of_numbers(numbers: &[usize]) -> Self {
        let columns = (0..Self::END).filter(|column| numbers.contains(&(column + 1)));
        columns.fold(Self::default(), Self::toggled)
    }

    pub fn numbers(self) -> Vec<usize> {
        (1..=Self::END).filter(|number| self.contains(number - 1)).collect()
    }
}

/// All that decides how a text is read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub hint: Hint,
    pub choices: Choices,
    /// Reads the text as a graph, and not as a formula.
    pub graph: Option<GraphForm>,
    /// Exchanges a graph's clauses and variables.
    pub swaps_sides: bool,
    /// The columns of an edge list or a matrix that are no part of the graph.
    pub skipped_columns: ColumnSet,
    pub kept_rules: KeptRules,
    /// Whether to refuse, as over a limit, a conversion that would take more than a moment.
    pub is_quick: bool,
}

impl Options {
    /// Whether the user has said that the text is a formula, though it may look like a graph.
    pub(super) fn insists_on_formula(&self) -> bool {
        self.graph.is_none() && self.choices.get(&Doubt::Graph) == Some(&false)
    }
}

impl From<Hint> for Options {
    fn from(hint: Hint) -> Self {
        Self { hint, ..Self::default() }
    }
}

impl Dialect {
    /// Only `.wcnf` settles the dialect: MaxSAT files are often saved as `.cnf`.
    pub fn from_file_name(name: &str) -> Option<Self> {
        has_ending(name, ".wcnf").then_some(Self::Wcnf)
    }
}

fn has_ending(file_name: &str, ending: &str) -> bool {
    file_name.to_ascii_lowercase().trim_end_matches(".gz").trim_end_matches(".xz").ends_with(ending)
}

/// The names are part of links and of the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum GraphForm {
    Edges,
    Matrix,
    Graph6,
    Lists,
}

impl GraphForm {
    #[cfg(test)]
    pub const ALL: [Self; 4] = [Self::Edges, Self::Matrix, Self::Lists, Self::Graph6];

    pub fn name(self) -> &'static str {
        match self {
            Self::Edges => "an edge list",
            Self::Matrix => "a 0/1 matrix",
            Self::Lists => "adjacency lists",
            Self::Graph6 => "graph6",
        }
    }

    /// These are the endings of our own exports.
    pub fn from_file_name(name: &str) -> Option<Self> {
        let endings = [(".g6", Self::Graph6), (".edges", Self::Edges)];
        endings.into_iter().find_map(|(ending, form)| has_ending(name, ending).then_some(form))
    }
}

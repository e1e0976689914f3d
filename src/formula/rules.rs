//! A formula whose vertices are a text's rules, and not the clauses that they convert to.
//!
//! Only the page and the command line ask for one. Each rule takes the place of a clause, which lists its literals.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::index::{ClauseId, Lit};
use super::rule::Rule;
use crate::sorting::map_of;

/// One of the few lines of a text that its rules come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct RuleLine {
    /// The line's number in the text, from 1.
    pub number: u32,
    /// Its place among the lines with rules, which gives it its colour.
    pub rank: u8,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    /// The vertices that are no clauses.
    pub by_clause: BTreeMap<ClauseId, Rule>,
    /// One for each vertex, or none if the text has too many lines to tell apart.
    pub lines: Vec<RuleLine>,
}

impl Rules {
    /// Those of the listed vertices, in the listed order, on other variables.
    pub fn rearranged(&self, clauses: &[ClauseId], moved: impl Fn(Lit) -> Option<Lit>) -> Self {
        let rule = |(place, clause)| {
            Some((ClauseId::from_index(place), self.by_clause.get(clause)?.moved(&moved)))
        };
        let line = |clause: &ClauseId| self.lines.get(clause.index()).copied();
        Self {
            by_clause: map_of(clauses.iter().enumerate().filter_map(rule)),
            lines: clauses.iter().filter_map(line).collect(),
        }
    }
}

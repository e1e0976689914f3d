//! How a text in the plain notation was understood, for its writer to check.

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::sorting::sort_by_key;

/// These keep what is shown small, however large the text is.
pub const MOST_SHOWN_RULES: usize = 20_000;
pub const MOST_SHOWN_PASSES: usize = 2;
const MOST_LISTED: usize = 200;
const LONGEST_SYMBOLS: usize = 400;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Understanding {
    /// Each with how often the rules have it, in their order. Of many, only the rarest are here.
    pub variables: Vec<(String, usize)>,
    /// In the order in which they were read, and of a loop only the first passes.
    pub rules: Vec<ShownRule>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ShownRule {
    pub lines: RangeInclusive<usize>,
    /// The values of the loops around it.
    pub indices: Option<Arc<str>>,
    /// Fully bracketed, and cut short if it is long.
    pub symbols: String,
}

impl Understanding {
    /// A stray variable is a rare one, so those are kept.
    pub fn rarest<Name>(variables: Vec<(Name, usize)>, most: usize) -> Vec<(Name, usize)> {
        let mut numbered: Vec<_> = variables.into_iter().enumerate().collect();
        sort_by_key(&mut numbered, |(_, (_, uses))| *uses);
        numbered.truncate(most);
        sort_by_key(&mut numbered, |(place, _)| *place);
        numbered.into_iter().map(|(_, variable)| variable).collect()
    }

    pub(super) fn new(variables: Vec<(&str, usize)>, rules: Vec<ShownRule>) -> Self {
        let kept = Self::rarest(variables, MOST_LISTED).into_iter();
        Self { variables: kept.map(|(name, uses)| (name.to_owned(), uses)).collect(), rules }
    }
}

/// The parts with `joint` between them, up to a length that can be read.
pub(crate) fn listed(parts: impl Iterator<Item = String>, joint: &str) -> String {
    let mut all = String::new();
    for (place, part) in parts.enumerate() {
        all.extend([if place > 0 { joint } else { "" }, &part]);
        if all.len() > LONGEST_SYMBOLS {
            all.truncate(all.floor_char_boundary(LONGEST_SYMBOLS));
            return all + "…";
        }
    }
    all
}

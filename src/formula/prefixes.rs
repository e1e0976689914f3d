//! What most names start with, and a figure can therefore leave out.

use serde::{Deserialize, Serialize};

use super::Formula;
use crate::sorting::sort;

/// Names this short fit anyway.
const SHORT_NAME: usize = 8;

/// Leaving them out makes no two names equal and none empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Prefixes {
    pub of_vars: String,
    pub of_clauses: String,
}

impl Prefixes {
    pub fn of(formula: &Formula) -> Self {
        Self {
            of_vars: shared_prefix('x', formula.var_names.values()),
            of_clauses: shared_prefix('c', formula.clause_labels.values()),
        }
    }
}

/// The longest that ends with a separator and that more than half of the names have. `default` starts
/// the names that are not listed.
fn shared_prefix<'name>(default: char, names: impl Iterator<Item = &'name String>) -> String {
    let mut names: Vec<&str> = names.map(String::as_str).collect();
    if names.len() < 3 || names.iter().all(|name| name.chars().count() <= SHORT_NAME) {
        return String::new();
    }
    sort(&mut names);
    // What more than half of a sorted list starts with, its middle starts with.
    let middle = names[names.len() / 2];
    let is_safe = |rest: &str| {
        let looks_default =
            rest.strip_prefix(default).is_some_and(|number| number.parse::<u32>().is_ok());
        !rest.is_empty() && !looks_default && names.binary_search(&rest).is_err()
    };
    let suits = |prefix: &&str| {
        let rests = || names.iter().filter_map(|name| name.strip_prefix(prefix));
        2 * rests().count() > names.len() && rests().all(is_safe)
    };
    let ends = middle.match_indices(['_', '.', '-', ':', '/', ' ']).map(|(at, _)| at + 1);
    let prefixes: Vec<&str> = ends.take(16).map(|end| &middle[..end]).collect();
    prefixes.into_iter().rev().find(suits).unwrap_or_default().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prefix_goes_only_where_the_names_stay_distinct() {
        for (names, prefix) in [
            ("CONFIG_SSL_A CONFIG_SSL_B CONFIG_HTTP CONFIG_PERL OTHER", "CONFIG_"),
            ("CONFIG_SSL_A CONFIG_SSL_B CONFIG_SSL_C", "CONFIG_SSL_"),
            ("CONFIG_AA CONFIG_BB CONFIG_CC AA", ""),
            ("feature_x1 feature_x2 feature_x3", ""),
            ("a_1 a_2 a_3", ""),
        ] {
            assert_eq!(Prefixes::of(&crate::parse(names).unwrap().formula).of_vars, prefix);
        }
    }
}

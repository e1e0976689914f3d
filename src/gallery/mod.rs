//! Formulas and constructions to learn from.

pub(crate) mod atlas;
pub(crate) mod cars;
#[cfg(feature = "figures")]
pub(crate) mod crossing;
pub(crate) mod csp;
#[cfg(test)]
pub(crate) mod errata;
mod examples;
pub(crate) mod exercise;
pub(crate) mod expansion;
mod families;
pub(crate) mod partition;

pub(crate) use examples::{EXAMPLES, Example};
pub(crate) use exercise::Exercise;
pub(crate) use families::{Family, Recipe};

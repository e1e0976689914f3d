//! Formulas and constructions to learn from.

pub(crate) mod atlas;
pub(crate) mod csp;
pub(crate) mod errata;
mod examples;
pub(crate) mod exercise;
pub(crate) mod expansion;
mod families;
pub(crate) mod partition;

pub(crate) use examples::{EXAMPLES, Example};
pub(crate) use exercise::Exercise;
pub(crate) use families::{Family, Recipe};

//! Each view, defined once: what it needs computed, and what it then draws.
//!
//! The page, `kinterval figure` and the handout all ask a [`Subject`]. They differ only in who
//! computes a [`Need`]: a worker for the page, and [`figure_of`] on the spot for the others.

mod board;
mod derived;
mod exercise;
mod finding;
mod orders;
mod still;
mod subject;
mod tables;
#[cfg(test)]
mod tests;

pub(crate) use board::Board;
pub(crate) use derived::{Derived, DrawnReduction, Repaired};
pub(crate) use exercise::Attempt;
pub(crate) use finding::{Finder, Finding, Models, Need};
pub(crate) use orders::{Found, best_var_orders, search_orders, solver_orders};
pub(crate) use still::figure_of;
pub(crate) use subject::{NoFigure, Subject};
pub(crate) use tables::Swept;

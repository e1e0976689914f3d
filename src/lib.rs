//! Exact #SAT and weighted MaxSAT for formulas with a linear structure, after "On Satisfiability
//! Problems with a Linear Structure" by Gaspers, Papadimitriou, Sæther and Telle.
//!
//! ```
//! use kinterval::Budget;
//!
//! let formula = kinterval::parse("(a ∨ ¬b) ∧ (b ∨ c)")?.formula;
//! assert_eq!(kinterval::merge(&formula).k(), 0);
//! assert_eq!(kinterval::count_models(&formula, Budget::default())?, 4u32.into());
//!
//! let weighted = kinterval::parse("h 1 2 0\n3 -1 0\n5 -2 0")?.formula;
//! let optimum = kinterval::solve_maxsat(&weighted, Budget::default())?.expect("1 ∨ 2 can hold");
//! assert_eq!((optimum.cost(), optimum.assignment()), (3, &[true, false][..]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each front end uses its own part of the engine; dead code is judged with all of them on.
#![cfg_attr(
    not(all(feature = "cli", feature = "app", feature = "worker")),
    allow(dead_code, unused_imports)
)]

#[cfg(feature = "app")]
mod app;
mod budget;
mod builder;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "figures")]
mod course;
#[cfg(feature = "figures")]
mod document;
#[cfg(feature = "figures")]
mod export;
#[cfg(feature = "figures")]
mod figure;
mod formula;
#[cfg(all(any(fuzzing, test), feature = "figures"))]
#[doc(hidden)]
pub mod fuzz;
mod gallery;
#[cfg(feature = "web")]
mod handout;
mod input;
#[cfg(feature = "figures")]
mod job;
#[cfg(feature = "figures")]
mod link;
mod long;
#[cfg(feature = "figures")]
mod narration;
mod order;
#[cfg(feature = "figures")]
mod report;
mod solve;
mod sorting;
#[cfg(feature = "figures")]
mod spreadsheet;
#[cfg(test)]
mod testing;
mod union_find;
#[cfg(feature = "figures")]
mod view;
#[cfg(feature = "figures")]
mod work;
#[cfg(feature = "web")]
mod worker;

pub use budget::{Budget, OverBudget, StopReason};
pub use builder::BuildError;
pub use formula::{ClauseId, Formula, Lit, Var, Weight};
pub use input::{Diagnostic, Reading, parse};
pub use num_bigint::BigUint;
pub use num_rational::BigRational;
pub use order::{
    Keep, Merge, Obstruction, Orders, PrecedenceError, Vertex, find_clause_order,
    find_obstructions, find_orders, merge,
};
pub use solve::{
    Optimum, Query, Stopped, count_models, count_projected, count_projected_weighted,
    count_weighted, solve_maxsat,
};

/// Where this crate's own binaries start. Not part of the API.
#[doc(hidden)]
pub mod entry {
    #[cfg(feature = "app")]
    pub use crate::app::run as app;
    #[cfg(feature = "cli")]
    pub use crate::cli::run as cli;
    #[cfg(feature = "worker")]
    pub use crate::worker::run as worker;
}

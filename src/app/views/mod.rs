//! The views. Each is a component that fills in a `Stage`.

mod atlas;
mod companions;
mod course;
mod csp;
mod current;
mod errata;
mod exercise;
mod expansion;
mod gallery;
mod hand;
mod intervals;
mod marks;
mod matrix;
mod merge;
mod models;
mod obstructions;
mod paper;
mod partition;
mod proofs;
mod questions;
mod structure;
mod tables;
mod variables;

pub use current::CurrentView;

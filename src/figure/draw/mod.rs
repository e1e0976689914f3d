//! One module for each kind of figure. Each draws only what its lens shows.

pub mod chart;
pub mod gadgets;
pub mod graph;
mod grid;
pub mod hand;
pub mod intervals;
mod lanes;
pub mod matrix;
pub mod merge;
pub mod nodes;
mod set_headings;
pub mod shares;
pub mod table;
pub mod witness;

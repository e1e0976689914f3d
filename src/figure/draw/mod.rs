//! One module for each kind of figure. Each draws only what its lens shows.

pub mod bars;
pub mod chart;
pub mod gadgets;
pub mod graph;
mod grid;
pub mod hand;
pub mod intervals;
mod lanes;
mod line;
pub mod matrix;
pub mod merge;
pub mod nodes;
pub mod pool;
mod set_headings;
pub mod shape;
pub mod shares;
pub mod structure;
pub mod table;

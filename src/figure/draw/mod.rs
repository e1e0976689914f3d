//! One module for each kind of figure. Each draws only what its lens shows.

pub mod atlas;
pub mod bars;
pub mod cars;
pub mod chart;
pub mod costs;
pub mod crossing;
pub mod gadgets;
pub mod graph;
mod grid;
pub mod hand;
pub mod insets;
pub mod intervals;
mod lanes;
mod line;
pub mod matrix;
pub mod merge;
pub mod missing;
pub mod nodes;
pub mod ordering;
pub mod pool;
pub mod proof;
mod set_headings;
pub mod shape;
pub mod shares;
pub mod structure;
pub mod table;

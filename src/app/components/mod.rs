//! The parts that the page and its views are made of.

mod assignment;
pub mod button;
pub mod course;
pub mod dialogs;
pub mod editor;
pub mod fields;
pub mod figure;
pub mod formula_strip;
pub mod grids;
pub mod header;
pub mod highlight;
pub mod icons;
pub mod menu;
pub mod number;
pub mod orders;
pub mod parameters;
pub mod results;
pub mod stage;
pub mod status;
pub mod terms;
pub mod tiles;
pub mod timers;
pub mod transport;
pub mod welcome;
pub mod words;

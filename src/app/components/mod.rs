//! The parts that the page and its views are made of.

pub mod button;
pub mod dialogs;
pub mod editor;
pub mod fields;
pub mod figure;
pub mod header;
pub mod highlight;
pub mod icons;
pub mod lesson;
pub mod menu;
pub mod number;
pub mod results;
pub mod stage;
pub mod status;
pub mod terms;
pub mod tiles;
pub mod transport;
pub mod words;

//! The page. From the top: `root`, `notes`, `views`, `components`, `browser`, `tab`, `state`; each imports only
//! those after it.

mod browser;
mod components;
mod notes;
mod root;
mod state;
mod tab;
mod views;

pub use root::run;

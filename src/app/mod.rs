//! The page. From the top: `root`, `views`, `components`, `browser`, `state`; each imports only
//! those after it.

mod browser;
mod components;
mod root;
mod state;
mod views;

pub use root::run;

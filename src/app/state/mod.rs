//! The page's one state and its one reducer, free of browser code.

mod action;
mod defaults;
mod derived;
mod dispatch;
mod history;
mod jobs;
mod lessons;
mod model;
mod navigation;
mod reducer;
mod replies;
mod stepping;
#[cfg(test)]
mod tests;
mod work;

pub use action::{Action, Change, Dialog, Gesture, Notice, Origin, Rewrite, ScreenChange, Step};
pub use defaults::{MOST_DROPPED, MOST_VARIABLES, widest};
pub use derived::{DrawnReduction, Repaired};
pub use dispatch::{Dispatch, use_dispatch};
pub use history::Document;
pub use lessons::{LESSONS, Lesson};
pub use model::{Comparison, LARGE_K, State, Status};
pub use navigation::{EXPLORE, SECTIONS, Section};
pub use replies::Replies;
pub use stepping::{Playback, SPEEDS};

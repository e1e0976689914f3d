//! The page's one state and its one reducer, free of browser code.

mod action;
mod authoring;
mod derived;
mod dispatch;
mod history;
mod jobs;
mod model;
mod navigation;
mod reducer;
mod replies;
mod slides;
mod stepping;
#[cfg(test)]
mod tests;
mod work;

pub use action::{
    Action, Change, CourseChange, Dialog, Gesture, Notice, Origin, Rewrite, ScreenChange,
    SlideStep, Step,
};
pub use derived::{DrawnReduction, Repaired};
pub use dispatch::{Dispatch, use_dispatch};
pub use history::Document;
pub use model::{Comparison, LARGE_K, State, Status};
pub use navigation::{EXPLORE, SECTIONS, Section};
pub use replies::{Replies, Standing};
pub use slides::Showing;
pub use stepping::{Playback, SPEEDS};

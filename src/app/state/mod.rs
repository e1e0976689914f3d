//! The page's one state and its one reducer, free of browser code.

mod action;
mod authoring;
mod dispatch;
mod history;
mod homework;
mod jobs;
mod looking;
mod looks;
mod model;
mod navigation;
mod pacing;
mod reducer;
mod replies;
mod sketching;
mod slides;
mod stepping;
#[cfg(test)]
mod tests;
mod work;

pub use action::{
    Action, BarChange, Change, CourseChange, Dialog, Gesture, Notice, Origin, ScreenChange,
    SlideStep, Step,
};
pub use authoring::Unsaved;
pub use dispatch::{Dispatch, use_dispatch};
pub use history::Document;
pub use looks::Search;
pub use model::{State, Status};
pub use navigation::{EXPLORE, SECTIONS, Section};
pub use pacing::Pace;
pub use replies::{Known, Replies, Standing};
pub use slides::Showing;
pub use stepping::{Playback, SPEEDS};

//! The page's one state and its one reducer, free of browser code.

mod action;
mod answers;
mod authoring;
mod departures;
mod editing;
mod errands;
mod history;
mod homework;
mod model;
mod opening;
mod pacing;
mod reducer;
mod slides;
mod wants;

pub use action::{
    Action, CourseChange, Dialog, Example, Gesture, JobEvent, Notice, Provenance, SlideStep, Start,
};
#[cfg(test)]
pub use action::{ActionKind, CourseChangeKind};
pub use answers::{Answers, Search};
pub use authoring::Unsaved;
pub use model::{Effect, SPEEDS, State};
pub use pacing::{Pace, Playback};
pub use slides::Showing;
pub use wants::{Activity, Urgency, Want};

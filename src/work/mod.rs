//! A whole piece of work, as links, drafts and undo hold it: a document, perhaps within a course.

mod course;
mod homework;
mod snapshot;

pub(crate) use course::{Course, Goal, Slide};
pub(crate) use homework::{ExerciseId, Homework, Try};
pub(crate) use snapshot::{Guide, Mode, Snapshot};

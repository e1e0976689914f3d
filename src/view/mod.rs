//! Each view, defined once: its state, what it needs computed, its steps, its drawing, and what
//! handling that drawing means.
//!
//! The page, `kinterval figure` and the handout all hold a [`Workspace`]. They differ only in who runs
//! its jobs: workers for the page, and [`figure_of`] on the spot for the others.

mod answers;
mod definition;
mod memo;
mod orders;
mod reading;
mod screen;
mod steps;
mod still;
mod subject;
#[cfg(test)]
mod tests;
pub(crate) mod views;
mod workspace;

pub(crate) use definition::{Basis, Command, Handling, NoFigure};
pub(crate) use reading::Status;
pub(crate) use screen::{Bookmark, Landing, Screen};
pub(crate) use steps::{Detail, Position, Step};
pub(crate) use still::figure_of;
pub(crate) use subject::{Disclosure, Subject};
pub(crate) use views::{Message, Section, ViewId};
pub(crate) use workspace::Workspace;

//! The dialogs, and the notice at the foot of the page.

mod assignment;
mod copyable;
mod digits;
mod drafts;
mod hand_in;
mod import;
mod modal;
mod overlays;
mod rewrite;
mod share;
mod shortcuts;
mod slide;
mod syntax;
mod unsaved;

pub use overlays::Overlays;

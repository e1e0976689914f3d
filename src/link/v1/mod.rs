//! Version 1 of the stored format, which `docs/links.md` specifies.
//!
//! These private structs *are* the format. A key may be added with a default; none may be renamed,
//! removed or given another meaning. Whatever they hold is checked once, on its way into the live
//! types, so that a link can neither contradict itself nor ask for work out of proportion to its size.

mod screen;
mod sparse;
mod work;

pub(super) use screen::Screen;
pub(super) use sparse::Keyed;
pub(super) use work::{Course, Slide, Work, live_snapshot, stored_snapshot};

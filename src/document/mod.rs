//! One formula as its user has it: the text, and everything that points into it.
//!
//! Invariant: whatever names a vertex lives in the [`Document`], and names it as it is written and not
//! by its place on screen. So it is replaced, stored and brought back by undo together with its text.

mod annotations;
mod change;
mod comments;
mod edit;
mod orders;
mod source;

pub(crate) use annotations::{Annotations, Focus, HandMerge};
#[cfg(test)]
pub(crate) use change::ChangeKind;
pub(crate) use change::{Change, Document, PartitionInput};
pub(crate) use edit::Edit;
#[cfg(test)]
pub(crate) use edit::EditKind;
pub(crate) use orders::{Arrangement, OrderChoice, Permutation};
pub(crate) use source::{Parsed, Source};

//! The dialogs, and the notice at the foot of the page.

mod assignment;
mod copyable;
mod digits;
mod drafts;
mod hand_in;
mod modal;
mod rewrite;
mod share;
mod shortcuts;
mod slide;
mod syntax;
mod unsaved;

pub use assignment::WholeAssignment;
pub use digits::Digits;
pub use drafts::Drafts;
pub use hand_in::HandIn;
pub use modal::{Modal, Toast};
pub use rewrite::RewriteOffer;
pub use share::Share;
pub use shortcuts::Shortcuts;
pub use slide::SlideEditor;
pub use syntax::SyntaxCard;
pub use unsaved::UnsavedOffer;

//! The dialogs, and the notice at the foot of the page.

mod digits;
mod drafts;
mod modal;
mod share;
mod shortcuts;

pub use digits::Digits;
pub use drafts::Drafts;
pub use modal::{Modal, Toast};
pub use share::Share;
pub use shortcuts::Shortcuts;

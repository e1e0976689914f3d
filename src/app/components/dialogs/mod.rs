//! The dialogs, and the notice at the foot of the page.

mod digits;
mod drafts;
mod modal;
mod rewrite;
mod share;
mod shortcuts;
mod syntax;

pub use digits::Digits;
pub use drafts::Drafts;
pub use modal::{Modal, Toast};
pub use rewrite::RewriteOffer;
pub use share::Share;
pub use shortcuts::Shortcuts;
pub use syntax::SyntaxCard;

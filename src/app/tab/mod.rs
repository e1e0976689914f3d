//! One tab: the state, with the workers, the drafts and the address kept in step with it.
//!
//! Everything here reaches the browser through [`Host`], so the tests drive the very same code.

mod draft;
mod driver;
mod figures;
mod host;
mod keeper;
mod lookup;
mod session;
#[cfg(test)]
mod tests;
mod visit;

pub use draft::Draft;
pub use figures::LiveFigure;
pub use host::{Address, Device, Host, Unstored, WorkerId};
pub use session::{Tab, fragment};
pub use visit::Visit;

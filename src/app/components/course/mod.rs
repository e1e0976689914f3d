//! What surrounds a slide: its card, its remarks, and the handout.

mod card;
mod handout;
mod progress;
mod remarks;

pub use card::SlideCard;
pub use handout::Handout;
pub use progress::use_marks;
pub use remarks::Markup;

//! What surrounds a slide: its card, its remarks, the title page and the handout.

mod card;
mod field;
mod handout;
mod math;
mod progress;
mod remarks;
mod title_page;

pub use card::SlideCard;
pub use field::RemarksField;
pub use handout::Handout;
pub use progress::use_marks;
pub use remarks::Markup;
pub use title_page::TitlePage;

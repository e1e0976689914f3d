//! What surrounds a slide: its card, its remarks and the title page.

mod card;
mod field;
mod math;
mod progress;
mod remarks;
mod title_page;

pub use card::SlideCard;
pub use field::RemarksField;
pub use progress::use_marks;
pub use remarks::Markup;
pub use title_page::TitlePage;

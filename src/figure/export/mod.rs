//! Figures as files.

mod numbers;
mod png;
mod sheet;
pub mod svg;
pub mod tikz;

pub use numbers::Tenths;
pub use png::png_with_link;
pub use sheet::Sheet;

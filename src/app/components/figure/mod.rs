//! A figure on the page: laid out for the room it has, with its tools and its handling.

mod canvas;
mod export;
mod handling;
mod hooks;
mod inset;
mod picture;
mod tools;

pub use canvas::Figure;
pub use inset::Inset;
pub use picture::Picture;

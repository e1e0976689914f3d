//! A lecturer's course as a Markdown file, and its marks. `docs/courses.md` specifies the format.
//!
//! The course itself is in `work`.

mod attributes;
mod blocks;
mod code;
mod displays;
mod foreign;
mod front_matter;
mod hidden;
mod marks;
mod markup;
mod notes;
mod pasted;
mod problem;
mod read;
mod reader;
mod settings;
mod students;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use foreign::first_doubt;
pub(crate) use marks::{Mark, Marker, Row, Standing, marks_csv};
pub(crate) use markup::{Align, Node, Remarks, Tag, markup, title_markup, title_text};
pub(crate) use read::{is_course, read};
pub(crate) use settings::set;
pub(crate) use students::{for_others, slide_for_others};
pub(crate) use write::write;

//! A lecturer's course as a Markdown file, and its marks. `docs/courses.md` specifies the format.
//!
//! The course itself is part of the shared state, in `link`.

mod marks;
mod markup;
mod read;
mod settings;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use marks::{Mark, Marker, Row, marks_csv};
pub(crate) use markup::{Node, Tag, markup};
pub(crate) use read::{is_course, read};
pub(crate) use settings::set;
pub(crate) use write::write;

use std::rc::Rc;

use crate::link::Course;

const VERSION: u32 = 1;

pub(crate) fn tour() -> Rc<Course> {
    thread_local! {
        static TOUR: Rc<Course> = Rc::new(read(include_str!("../../www/tour.md")).expect("a test reads the tour"));
    }
    TOUR.with(Rc::clone)
}

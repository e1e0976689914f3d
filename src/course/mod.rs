//! A lecturer's course as a Markdown file, and its marks. `docs/courses.md` specifies the format.
//!
//! The course itself is part of the shared state, in `link`.

mod blocks;
mod front_matter;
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

pub(crate) use marks::{Mark, Marker, Row, Standing, marks_csv};
pub(crate) use markup::{Align, Node, Tag, markup, title_markup};
pub(crate) use read::{is_course, read};
pub(crate) use settings::set;
pub(crate) use students::{for_others, slide_for_others};
pub(crate) use write::write;

use std::rc::Rc;

use crate::link::Course;

/// The tour has no front matter, so that the page needs no reader of YAML.
pub(crate) fn tour() -> Rc<Course> {
    thread_local! {
        static TOUR: Rc<Course> = {
            let tour = read::read_slides(include_str!("../../www/tour.md"), 0, Course::default(), &mut Vec::new());
            Rc::new(tour.expect("a test reads the tour"))
        };
    }
    TOUR.with(Rc::clone)
}

//! A lecturer's course as a Markdown file, and its marks. `docs/courses.md` specifies the format.
//!
//! The course itself is in `work`.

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

use crate::link;
use crate::work::Course;

/// The tour. Its source is `www/tour.md`, which a test keeps `www/tour.json` equal to, so that the page
/// needs no reader of course files.
pub(crate) fn tour() -> Rc<Course> {
    thread_local! {
        static TOUR: Rc<Course> = {
            let tour = link::course_from_json(include_str!("../../www/tour.json"));
            Rc::new(tour.expect("a test reads the tour"))
        };
    }
    TOUR.with(Rc::clone)
}

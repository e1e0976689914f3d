//! Jobs about a whole course: its handout, its file and its marks.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::course::{self, Marker, Row, marks_csv};
use crate::handout::{self, Place};
use crate::job::{Context, Job};
use crate::link;
use crate::work::Course;

/// A course in a message. Its sparse form needs a format that names its fields.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct SentCourse(pub Rc<Course>);

impl From<SentCourse> for String {
    fn from(course: SentCourse) -> Self {
        link::course_to_json(&course.0)
    }
}

impl TryFrom<String> for SentCourse {
    type Error = serde_json::Error;

    fn try_from(json: String) -> Result<Self, Self::Error> {
        link::course_from_json(&json).map(|course| Self(Rc::new(course)))
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Marks {
    pub titles: Vec<String>,
    pub rows: Vec<Row>,
    /// The number of the links that hold no name and no tries.
    pub empty_count: usize,
    pub csv: String,
}

/// Writes a course as one page of notes, in HTML.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct MakeHandout(pub SentCourse);

impl Job for MakeHandout {
    type Output = String;

    fn run(&self, _: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        Some(handout::page(&self.0.0, Place::Workbench))
    }
}

/// Writes a course's Markdown file. Its output is of the type that every download has.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct WriteCourse(pub SentCourse);

impl Job for WriteCourse {
    type Output = Result<String, String>;

    fn run(&self, _: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        Some(Ok(course::write(&self.0.0)))
    }
}

/// Marks the students' links that stand in a text.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct MarkLinks(pub SentCourse, pub Rc<str>);

impl Job for MarkLinks {
    type Output = Marks;

    fn run(&self, _: &Context, _: &dyn Fn(Marks)) -> Option<Marks> {
        let marker = Marker::new(&self.0.0);
        let titles = marker.titles();
        let (rows, empty_count) = marker.rows(&self.1);
        Some(Marks { csv: marks_csv(&titles, &rows), titles, rows, empty_count })
    }
}

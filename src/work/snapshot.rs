//! Everything needed to see the same screen again.

use std::rc::Rc;

use super::course::Course;
use super::homework::Homework;
use crate::view::{Bookmark, Screen, ViewId};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Snapshot {
    pub bookmark: Bookmark,
    pub course: Option<Rc<Course>>,
    pub homework: Homework,
    pub guide: Guide,
    pub mode: Mode,
}

/// The card that stands beside the screen.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Guide {
    #[default]
    None,
    /// The slide of the course at this index.
    Slide(usize),
}

/// Where the page is seen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    #[default]
    Workbench,
    Presenting,
    /// The page is in an iframe of someone's notes.
    Embedded,
}

impl Guide {
    /// The index of the course's slide, if the card is that of one.
    pub fn slide(&self) -> Option<usize> {
        if let &Self::Slide(index) = self { Some(index) } else { None }
    }
}

impl Mode {
    /// Whether the editor and the results are left out.
    pub fn is_bare(self) -> bool {
        self != Self::Workbench
    }
}

impl From<Bookmark> for Snapshot {
    fn from(bookmark: Bookmark) -> Self {
        Self { bookmark, ..Self::default() }
    }
}

impl Snapshot {
    /// The first screen of a text.
    pub fn of_text(text: &str) -> Self {
        Bookmark::of_text(text).into()
    }

    /// A slide, with its course around it.
    pub fn of_slide(course: &Rc<Course>, index: usize) -> Option<Self> {
        let bookmark = course.slides.get(index)?.bookmark.clone();
        Some(Self { course: Some(course.clone()), guide: Guide::Slide(index), ..bookmark.into() })
    }

    /// A course's title page if it has one, and otherwise its first slide.
    pub fn of_course(course: &Rc<Course>) -> Self {
        let mut start = Self::of_slide(course, 0).unwrap_or_default();
        if course.has_title_page() || course.slides.is_empty() {
            start.course = Some(course.clone());
            start.guide = Guide::None;
            start.bookmark.screen = Screen { view: ViewId::Course, ..Screen::default() };
            start.bookmark.landing = Default::default();
        }
        start
    }

    /// Whether the course is the copy that students get.
    pub fn is_for_students(&self) -> bool {
        self.course.as_ref().is_some_and(|course| course.for_students)
    }

    /// This screen alone.
    pub fn without_course(self) -> Self {
        Self { mode: self.mode, ..self.bookmark.into() }
    }

    /// The same without anyone's name or tries, for other people's eyes.
    pub fn without_homework(self) -> Self {
        Self { homework: Homework::default(), ..self }
    }
}

//! A course, as links and drafts hold it.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::sparse::sparse;
use super::{Homework, Screen, Snapshot, View, Work};
use crate::gallery::Exercise;
use crate::gallery::exercise::Puzzle;

sparse! {
    struct Course {
        title: String,
        author: String,
        /// The title page's text, in Markdown.
        preface: Rc<str>,
        shows_solutions: bool,
        /// Whether this is the copy that students get, which has no notes and cannot be edited.
        for_students: bool,
        /// The file that the course was read from, for as long as it has not been edited since.
        file: Option<String>,
        slides: Vec<Slide>,
    }
}

sparse! {
    struct Slide {
        title: String,
        /// Markdown, with the lecturer's notes as comments.
        remarks: Rc<str>,
        work: Work,
        screen: Screen,
        /// What links to the tour call it.
        id: Option<String>,
        done: Option<Goal>,
        unnumbered: bool,
        /// The step, from 1, after which a remote moves on. The screen holds the first.
        last_step: Option<usize>,
        /// How many steps one press takes.
        stride: Option<usize>,
    }
}

/// What shows that a slide's task has been done.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Goal {
    Point(String),
    Gap,
    BestMerge,
    NewObstruction,
    FailedBudget,
    LastStep,
    Maxsat,
    Completed,
    RepairedNo,
    Picked,
    Fitted,
}

impl Course {
    pub const MOST_SLIDES: usize = 100;
    pub const MOST_BYTES: usize = 500_000;

    pub fn too_many() -> String {
        format!("A course has at most {} slides.", Self::MOST_SLIDES)
    }

    pub fn too_large() -> String {
        format!("A course holds at most {} kB of formulas and remarks.", Self::MOST_BYTES / 1000)
    }

    pub fn bytes(&self) -> usize {
        let of_slide =
            |slide: &Slide| slide.title.len() + slide.remarks.len() + slide.work.text.len();
        self.title.len()
            + self.author.len()
            + self.preface.len()
            + self.slides.iter().map(of_slide).sum::<usize>()
    }

    pub fn check_limits(&self) -> Result<(), String> {
        match (self.slides.len() > Self::MOST_SLIDES, self.bytes() > Self::MOST_BYTES) {
            (true, _) => Err(Self::too_many()),
            (_, true) => Err(Self::too_large()),
            _ => Ok(()),
        }
    }

    pub fn name(&self) -> &str {
        if self.title.trim().is_empty() { "Untitled course" } else { &self.title }
    }

    pub fn exercises(&self) -> impl Iterator<Item = &Slide> + Clone {
        self.slides.iter().filter(|slide| slide.exercise().is_some())
    }

    /// Whether this course, as read from a file, is a new version of a lecturer's `earlier` one.
    pub fn supersedes(&self, earlier: &Self) -> bool {
        let is_own = |old: &Slide| {
            self.slides.iter().any(|own| own.title == old.title && own.work.text == old.work.text)
        };
        // Without a title the file's name tells, and once an edit has dropped that, a slide in common.
        let is_same_untitled = || match earlier.file {
            Some(_) => earlier.file == self.file,
            None => earlier.slides.iter().any(is_own),
        };
        !earlier.for_students
            && earlier.title == self.title
            && (!self.title.is_empty() || is_same_untitled())
    }

    pub fn has_title_page(&self) -> bool {
        !self.author.is_empty() || !self.preface.is_empty()
    }

    /// The slide's place among those that are numbered, from 1.
    pub fn number_of(&self, index: usize) -> Option<usize> {
        let numbered = self.slides[..=index].iter().filter(|slide| !slide.unnumbered);
        (!self.slides[index].unnumbered).then(|| numbered.count())
    }

    /// The title page if there is one, and otherwise the first slide.
    pub fn start(self: &Rc<Self>) -> Snapshot {
        let mut start = self.snapshot(0).unwrap_or_default();
        if self.has_title_page() || self.slides.is_empty() {
            start.work.course = Some(self.clone());
            start.screen = Screen { view: View::Course, ..Screen::default() };
        }
        start
    }

    /// A slide, with the course around it.
    pub fn snapshot(self: &Rc<Self>, index: usize) -> Option<Snapshot> {
        let Slide { work, screen, .. } = self.slides.get(index)?.clone();
        Some(Snapshot {
            work: Work { course: Some(self.clone()), ..work },
            screen: Screen { slide: Some(index), ..screen },
        })
    }
}

impl Slide {
    /// Exactly this screen, however it was being looked at.
    pub fn of(snapshot: Snapshot) -> Self {
        let Snapshot { work, screen } = snapshot.without_course();
        Self {
            work,
            screen: Screen { lesson: None, present: false, embed: false, ..screen },
            ..Self::default()
        }
    }

    pub fn exercise(&self) -> Option<Exercise> {
        (self.screen.view == View::Exercise).then(|| self.screen.exercise_or_default())
    }

    /// The error says why the exercise cannot be set on this formula.
    pub fn puzzle(&self) -> Option<Result<Puzzle, String>> {
        let read = || {
            let parsed = (self.work.text.len() <= Puzzle::MOST_BYTES)
                .then(|| self.work.source().parse_if_quick())
                .flatten();
            parsed
                .ok_or_else(Puzzle::too_large)?
                .map(|parsed| parsed.analysis)
                .map_err(|error| error.to_string())
        };
        Some(self.exercise()?.puzzle(read))
    }

    /// Takes away whatever has been tried at the exercise.
    pub fn clear_try(&mut self) {
        self.screen.exercise = self.screen.exercise.take().map(|tried| tried.answering(Vec::new()));
    }
}

impl Work {
    pub fn is_for_students(&self) -> bool {
        self.course.as_ref().is_some_and(|course| course.for_students)
    }

    /// The course, if the exercise on this screen is the one that its slide on show sets.
    pub fn sets_exercise(&self, screen: &Screen) -> Option<&Rc<Course>> {
        let course = self.course.as_ref().filter(|_| screen.lesson.is_none())?;
        let on_screen = Slide::of(Snapshot { work: self.clone(), screen: screen.clone() });
        on_screen.sets_same_exercise(course.slides.get(screen.slide?)?).then_some(course)
    }
}

impl Snapshot {
    /// This screen alone.
    pub fn without_course(mut self) -> Self {
        (self.work.course, self.screen.slide) = (None, None);
        self.without_homework()
    }

    /// For other people's eyes.
    pub fn without_homework(mut self) -> Self {
        self.work.homework = Homework::default();
        self
    }
}

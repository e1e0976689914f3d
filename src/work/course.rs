//! A course and its slides.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::document::{Document, Source};
use crate::gallery::Exercise;
use crate::gallery::exercise::Puzzle;
use crate::view::{Bookmark, ViewId};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Course {
    pub title: String,
    pub author: String,
    /// The title page's text, in Markdown.
    pub preface: Rc<str>,
    pub shows_solutions: bool,
    /// Whether this is the copy that students get, which has no notes and cannot be edited.
    pub for_students: bool,
    /// The file that the course was read from, for as long as it has not been edited since.
    pub file: Option<String>,
    pub slides: Vec<Slide>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Slide {
    pub title: String,
    /// The remarks in Markdown, with the lecturer's notes as comments.
    pub remarks: Rc<str>,
    /// The formula and the screen that the slide opens at.
    pub bookmark: Bookmark,
    /// What the slide's section is called in the address of a page of notes.
    pub id: Option<String>,
    pub goal: Option<Goal>,
    pub is_unnumbered: bool,
    /// The step, from 1, after which a remote moves on. The bookmark holds the first.
    pub last_step: Option<usize>,
    /// How many steps one press takes.
    pub stride: Option<usize>,
    /// The view that the slide had before it was made an exercise, and gets back without one.
    pub view_without_exercise: Option<ViewId>,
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
    /// Whether a document has a formula that none of the slides has, however it is spaced.
    pub fn lacks(&self, document: &Document) -> bool {
        let words = || document.source.text.split_whitespace();
        let has_it = |slide: &Slide| slide.source().text.split_whitespace().eq(words());
        words().next().is_some() && !self.slides.iter().any(has_it)
    }

    pub const MOST_SLIDES: usize = 100;
    pub const MOST_BYTES: usize = 500_000;

    /// The sentence for a course with too many slides.
    pub fn too_many() -> String {
        format!("A course has at most {} slides.", Self::MOST_SLIDES)
    }

    /// The sentence for a course with too much text.
    pub fn too_large() -> String {
        format!("A course holds at most {} kB of formulas and remarks.", Self::MOST_BYTES / 1000)
    }

    /// The size of all its texts together.
    pub fn bytes(&self) -> usize {
        let of_slide =
            |slide: &Slide| slide.title.len() + slide.remarks.len() + slide.source().text.len();
        self.title.len()
            + self.author.len()
            + self.preface.len()
            + self.slides.iter().map(of_slide).sum::<usize>()
    }

    /// The error says which limit the course is over.
    pub fn check_limits(&self) -> Result<(), String> {
        match (self.slides.len() > Self::MOST_SLIDES, self.bytes() > Self::MOST_BYTES) {
            (true, _) => Err(Self::too_many()),
            (_, true) => Err(Self::too_large()),
            _ => Ok(()),
        }
    }

    /// The title, or what stands for a missing one.
    pub fn name(&self) -> &str {
        if self.title.trim().is_empty() { "Untitled course" } else { &self.title }
    }

    /// The slides that set an exercise.
    pub fn exercises(&self) -> impl Iterator<Item = &Slide> + Clone {
        self.slides.iter().filter(|slide| slide.exercise().is_some())
    }

    /// Whether this course, as read from a file, is a new version of a lecturer's `earlier` one.
    pub fn supersedes(&self, earlier: &Self) -> bool {
        let is_own = |old: &Slide| {
            self.slides
                .iter()
                .any(|own| own.title == old.title && own.source().text == old.source().text)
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

    /// Whether there is anything to show before the first slide.
    pub fn has_title_page(&self) -> bool {
        !self.author.is_empty() || !self.preface.is_empty()
    }

    /// The slide's place among those that are numbered, from 1.
    pub fn number_of(&self, index: usize) -> Option<usize> {
        let numbered = self.slides[..=index].iter().filter(|slide| !slide.is_unnumbered);
        (!self.slides[index].is_unnumbered).then(|| numbered.count())
    }
}

impl From<Bookmark> for Slide {
    fn from(bookmark: Bookmark) -> Self {
        Self { bookmark, ..Self::default() }
    }
}

impl Slide {
    /// The slide's text, with how it is read.
    pub fn source(&self) -> &Source {
        &self.bookmark.document.source
    }

    /// The exercise that the slide sets.
    pub fn exercise(&self) -> Option<&Exercise> {
        let screen = &self.bookmark.screen;
        (screen.view == ViewId::Exercise).then_some(&screen.views.exercise.0)
    }

    /// The slide's exercise as it is posed. The error says why it cannot be set on this formula.
    pub fn puzzle(&self) -> Option<Result<Puzzle, String>> {
        let read = || {
            let is_short = self.source().text.len() <= Puzzle::MOST_BYTES;
            let parsed = is_short.then(|| self.source().parse_if_quick()).flatten();
            parsed
                .ok_or_else(Puzzle::too_large)?
                .map(|parsed| parsed.analysis)
                .map_err(|error| error.to_string())
        };
        Some(self.exercise()?.puzzle(read))
    }

    /// Takes away whatever has been tried at the exercise.
    pub fn clear_try(&mut self) {
        let exercise = &mut self.bookmark.screen.views.exercise.0;
        *exercise = exercise.answering(Vec::new());
    }
}

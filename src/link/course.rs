//! A course and a student's tries, as links and drafts hold them.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::sparse::sparse;
use super::{Screen, Snapshot, View, Work};
use crate::gallery::Exercise;
use crate::gallery::exercise::Puzzle;

/// Further tries take the place of the last.
const MOST_TRIES: usize = 30;

sparse! {
    struct Course {
        title: String,
        shows_solutions: bool,
        slides: Vec<Slide>,
    }
}

sparse! {
    struct Slide {
        title: String,
        /// Markdown.
        remarks: Rc<str>,
        work: Work,
        screen: Screen,
        /// What links to the tour call it.
        id: Option<String>,
        done: Option<Goal>,
        unnumbered: bool,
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
}

sparse! {
    struct Homework {
        name: String,
        tries: Vec<Try>,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Try {
    /// Its slide's fingerprint.
    pub exercise: u32,
    /// `None` for a look at the solution.
    pub answer: Option<Vec<u32>>,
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
        self.title.len() + self.slides.iter().map(of_slide).sum::<usize>()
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

    /// Stays the same when the slide moves or its words change, and only then.
    pub fn fingerprint(&self) -> Option<u32> {
        let Exercise { kind, seed, own, .. } = self.exercise()?;
        let Work { text, dialect, order, readings, .. } = &self.work;
        let posed = (kind, seed, own.then_some((text.trim_end(), dialect, order, readings)));
        let mut checksum = flate2::Crc::new();
        checksum.update(&serde_json::to_vec(&posed).expect("the state is plain data"));
        Some(checksum.sum())
    }
}

impl Work {
    /// The course, if the exercise on this screen is the one that its slide on show sets.
    pub fn sets_exercise(&self, screen: &Screen) -> Option<&Rc<Course>> {
        let course = self.course.as_ref().filter(|_| screen.lesson.is_none())?;
        let on_screen =
            Slide::of(Snapshot { work: self.clone(), screen: screen.clone() }).fingerprint()?;
        (course.slides.get(screen.slide?)?.fingerprint() == Some(on_screen)).then_some(course)
    }
}

impl Homework {
    /// In their order; `None` is a look at the solution.
    pub fn tries_at(&self, slide: &Slide) -> impl Iterator<Item = Option<&[u32]>> {
        let own = slide.fingerprint();
        self.tries
            .iter()
            .filter(move |tried| Some(tried.exercise) == own)
            .map(|tried| tried.answer.as_deref())
    }

    pub fn record(&mut self, slide: &Slide, answer: Option<Vec<u32>>) {
        let Some(exercise) = slide.fingerprint() else { return };
        if self.tries_at(slide).count() >= MOST_TRIES
            && let Some(last) = self.tries.iter().rposition(|tried| tried.exercise == exercise)
        {
            self.tries.remove(last);
        }
        self.tries.push(Try { exercise, answer });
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

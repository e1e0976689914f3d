//! Jobs about a whole course: its handout, its file and its marks.

use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::course::{self, Marker, Row, marks_csv};
use crate::figure::Theme;
use crate::figure::export::{Sheet, svg};
use crate::input::{Notation, write};
use crate::job::{Context, Job, explaining_budget};
use crate::link;
use crate::narration::question;
use crate::view::{Bookmark, Landing, NoFigure, ViewId, figure_of};
use crate::work::{Course, Slide};

/// The width and the height of a figure in a handout.
const PRINTED: (f32, f32) = (720.0, 280.0);
const LONGEST_PRINTED_FORMULA: usize = 800;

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

/// A slide as a handout has it.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Printed {
    /// The figure as SVG, or why it is missing. A view without one has `None`.
    pub figure: Option<Result<String, String>>,
    pub question: Option<String>,
    pub formula: Option<String>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Marks {
    pub titles: Vec<String>,
    pub rows: Vec<Row>,
    pub csv: String,
}

/// Draws each slide for print.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct MakeHandout(pub SentCourse);

impl Job for MakeHandout {
    type Output = Vec<Printed>;

    fn run(&self, _: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        Some(self.0.0.slides.iter().map(printed).collect())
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
        let rows = marker.rows(&self.1);
        Some(Marks { csv: marks_csv(&titles, &rows), titles, rows })
    }
}

/// The step at which a slide ends shows the most, unless that is an answer which it hides. But the
/// last table is a single cell, so a sweep is printed where it starts, or else halfway.
fn step_to_print(Slide { bookmark, last_step, .. }: &Slide) -> Option<usize> {
    let Bookmark { document, screen, landing } = bookmark;
    let chosen = last_step.or(landing.step);
    if screen.hides_answers {
        landing.step
    } else if screen.view == ViewId::Merge {
        last_step.or(Some(Landing::LAST_STEP))
    } else if screen.view == ViewId::Tables && chosen.is_none() && screen.views.tables.step == 0 {
        let formula = document.source.read_if_quick()?.formula;
        Some(1 + (formula.var_count() + formula.clause_count()) / 2)
    } else {
        chosen
    }
}

fn printed(slide: &Slide) -> Printed {
    let mut bookmark = slide.bookmark.clone();
    bookmark.landing.step = step_to_print(slide);
    let figure = match figure_of(&bookmark, explaining_budget().with_time(Duration::from_secs(1))) {
        Ok(drawing) => {
            let scene = Sheet { drawing: &drawing, width: PRINTED.0, height: PRINTED.1 }.overview();
            Some(Ok(svg::standalone(&scene, Theme::Light, &slide.title, "")))
        }
        Err(NoFigure::InThisView) => None,
        Err(reason) => Some(Err(format!("No figure: {reason}."))),
    };
    let puzzle = slide.puzzle().and_then(Result::ok);
    let formula = match &puzzle {
        Some(puzzle) => Some(write(&puzzle.analysis.formula, Notation::Plain)),
        None => bookmark.screen.basis().shows_formula().then(|| slide.source().text.to_string()),
    };
    Printed {
        figure,
        question: puzzle
            .map(|puzzle| question(&puzzle, &puzzle.decode(&[])).text(&puzzle.analysis.formula)),
        formula: formula.filter(|text| text.len() <= LONGEST_PRINTED_FORMULA),
    }
}

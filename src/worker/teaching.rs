//! Jobs about a whole course: its handout and its marks.

use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::budgets::explaining_budget;
use crate::course::{Marker, Row, marks_csv};
use crate::figure::Theme;
use crate::figure::export::{Sheet, svg};
use crate::input::{Notation, write};
use crate::link::{Course, Screen, Slide, View};
use crate::narration::question;
use crate::view::{NoFigure, figure_of};

/// The width and the height of a figure in a handout.
const PRINTED: (f32, f32) = (720.0, 280.0);
const LONGEST_PRINTED_FORMULA: usize = 800;

/// A course in a message. Its sparse form needs a format that names its fields.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct SentCourse(pub Rc<Course>);

impl From<SentCourse> for String {
    fn from(course: SentCourse) -> Self {
        serde_json::to_string(&course.0).expect("the state is plain data")
    }
}

impl TryFrom<String> for SentCourse {
    type Error = serde_json::Error;

    fn try_from(json: String) -> Result<Self, Self::Error> {
        serde_json::from_str(&json).map(Self)
    }
}

/// A slide as a handout has it.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Printed {
    /// As SVG, or why it is missing; `None` for a view without one.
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

pub fn handout(course: &Course) -> Vec<Printed> {
    course.slides.iter().map(printed).collect()
}

/// The step at which a slide ends shows the most, unless that is an answer which it hides. But the
/// last table is a single cell, so a sweep is printed where it starts, or else halfway.
fn step_to_print(Slide { work, screen, last_step, .. }: &Slide) -> Option<usize> {
    match screen.view {
        _ if screen.hides_answers => screen.step,
        View::Merge => last_step.or(Some(Screen::LAST_STEP)),
        View::Tables if last_step.or(screen.step).is_none() && screen.sweep == 0 => {
            let formula = work.source().read_if_quick()?.formula;
            Some(1 + (formula.var_count() + formula.clause_count()) / 2)
        }
        _ => last_step.or(screen.step),
    }
}

fn printed(slide: &Slide) -> Printed {
    let screen = Screen { step: step_to_print(slide), ..slide.screen.clone() };
    let figure = match figure_of(
        &Slide { screen, ..slide.clone() },
        explaining_budget().with_time(Duration::from_secs(1)),
    ) {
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
        None => slide.screen.view.shows_formula().then(|| slide.work.text.to_string()),
    };
    Printed {
        figure,
        question: puzzle
            .map(|puzzle| question(&puzzle, &puzzle.decode(&[])).text(&puzzle.analysis.formula)),
        formula: formula.filter(|text| text.len() <= LONGEST_PRINTED_FORMULA),
    }
}

pub fn mark(course: &Course, pasted: &str) -> Marks {
    let marker = Marker::new(course);
    let (titles, rows) = (marker.titles(), marker.rows(pasted));
    Marks { csv: marks_csv(&titles, &rows), titles, rows }
}

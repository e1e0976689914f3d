//! Marks, worked out afresh from a student's tries and the lecturer's own course.

use serde::{Deserialize, Serialize};

use crate::gallery::exercise::Puzzle;
use crate::link::{self, Course, Homework, Slide};
use crate::spreadsheet::{as_text, csv};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mark {
    /// Up to the first right one, or to the solution.
    pub tries: usize,
    pub is_right: bool,
    /// Later tries do not count.
    pub saw_solution: bool,
}

impl Mark {
    pub fn of(slide: &Slide, puzzle: &Puzzle, homework: &Homework) -> Self {
        let mut mark = Self::default();
        for answer in homework.tries_at(slide) {
            mark.tries += usize::from(answer.is_some());
            (mark.is_right, mark.saw_solution) = (
                answer.is_some_and(|answer| puzzle.mark(&puzzle.decode(answer)).is_ok()),
                answer.is_none(),
            );
            if mark.is_right || mark.saw_solution {
                break;
            }
        }
        mark
    }

    pub fn in_words(self) -> String {
        match self {
            Self { is_right: true, tries, .. } => format!("right at try {tries}"),
            Self { saw_solution: true, .. } => "saw the solution".into(),
            Self { tries: 0, .. } => "not tried".into(),
            Self { tries: 1, .. } => "1 wrong try".into(),
            Self { tries, .. } => format!("{tries} wrong tries"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub name: String,
    /// One for each exercise; none if the link cannot be read.
    pub marks: Vec<Mark>,
    pub remark: String,
}

impl Row {
    pub fn score(&self) -> usize {
        self.marks.iter().filter(|mark| mark.is_right).count()
    }
}

pub(crate) struct Marker<'course>(Vec<(&'course Slide, Puzzle)>);

impl<'course> Marker<'course> {
    pub fn new(course: &'course Course) -> Self {
        Self(course.exercises().filter_map(|slide| Some((slide, slide.puzzle()?.ok()?))).collect())
    }

    pub fn titles(&self) -> Vec<String> {
        self.0.iter().map(|(slide, _)| slide.title.clone()).collect()
    }

    /// One row for each link in the text, whatever stands between them.
    pub fn rows(&self, pasted: &str) -> Vec<Row> {
        let is_data = |c: char| c.is_ascii_alphanumeric() || "-_=".contains(c);
        let fragments =
            pasted.split('#').skip(1).filter_map(|rest| rest.split(|c| !is_data(c)).next());
        let links =
            fragments.filter(|fragment| fragment.starts_with('v') && fragment.contains('='));
        let row = |(fragment, number)| match link::decode(fragment) {
            Ok(snapshot) => self.row(&snapshot.work.homework),
            Err(error) => Row {
                name: format!("Link {number}"),
                marks: Vec::new(),
                remark: format!("This link {error}."),
            },
        };
        links.zip(1..).map(row).collect()
    }

    fn row(&self, homework: &Homework) -> Row {
        let own: Vec<_> = self.0.iter().filter_map(|(slide, _)| slide.fingerprint()).collect();
        let remark = match homework.tries.iter().all(|tried| own.contains(&tried.exercise)) {
            true => "",
            false => "Some tries are at exercises that this course does not have.",
        };
        Row {
            name: if homework.name.trim().is_empty() {
                "(no name)".into()
            } else {
                homework.name.clone()
            },
            marks: self.0.iter().map(|(slide, puzzle)| Mark::of(slide, puzzle, homework)).collect(),
            remark: remark.into(),
        }
    }
}

pub(crate) fn marks_csv(titles: &[String], rows: &[Row]) -> String {
    let text = |cell: &str| as_text(cell).into_owned();
    let columns = titles.iter().flat_map(|title| [text(title), text(&format!("{title}: tries"))]);
    let heading = ["name".into(), "right".into()]
        .into_iter()
        .chain(columns)
        .chain(["remark".into()])
        .collect::<Vec<_>>();
    let line = |row: &Row| {
        let cells = (0..titles.len()).flat_map(|index| match row.marks.get(index) {
            Some(mark) => [u8::from(mark.is_right).to_string(), mark.tries.to_string()],
            None => Default::default(),
        });
        [text(&row.name), row.score().to_string()]
            .into_iter()
            .chain(cells)
            .chain([row.remark.clone()])
            .collect()
    };
    csv([heading].into_iter().chain(rows.iter().map(line)))
}

//! Marks, worked out afresh from a student's tries and the lecturer's own course.

use serde::{Deserialize, Serialize};

use super::markup::title_text;
use super::pasted::links_in;
use crate::gallery::exercise::Puzzle;
use crate::spreadsheet::{as_text, csv};
use crate::work::{Course, ExerciseId, Homework, Slide, Snapshot};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mark {
    /// Up to the first right one, or to the solution.
    pub tries: usize,
    pub is_right: bool,
    /// Later tries do not count.
    pub saw_solution: bool,
    /// Whether an answer that would count has been given and not checked.
    pub has_unchecked: bool,
}

impl Mark {
    /// The slide's exercise is posed only if there is a try to mark.
    pub fn at(slide: &Slide, homework: &Homework) -> Self {
        let Some(id) = slide.exercise_id() else { return Self::default() };
        match homework.tries_at(id).next().and_then(|_| slide.puzzle()?.ok()) {
            Some(puzzle) => Self::of(id, &puzzle, homework),
            None => Self { has_unchecked: homework.unchecked_at(id).is_some(), ..Self::default() },
        }
    }

    fn of(id: ExerciseId, puzzle: &Puzzle, homework: &Homework) -> Self {
        let mut mark = Self::default();
        for answer in homework.tries_at(id) {
            mark.tries += usize::from(answer.is_some());
            (mark.is_right, mark.saw_solution) = (
                answer.is_some_and(|answer| puzzle.mark(&puzzle.decode(answer)).is_ok()),
                answer.is_none(),
            );
            if mark.is_right || mark.saw_solution {
                return mark;
            }
        }
        Self { has_unchecked: homework.unchecked_at(id).is_some(), ..mark }
    }

    /// The same in a few signs, for a cell of a table.
    pub fn in_signs(self) -> String {
        match self {
            Self { is_right: true, tries, .. } => format!("✓ {tries}"),
            Self { saw_solution: true, .. } => "saw".into(),
            Self { has_unchecked: true, .. } => "?".into(),
            Self { tries: 0, .. } => "–".into(),
            Self { tries, .. } => format!("✗ {tries}"),
        }
    }

    pub fn in_words(self) -> String {
        match self {
            Self { is_right: true, tries, .. } => format!("right at try {tries}"),
            Self { saw_solution: true, .. } => "saw the solution".into(),
            Self { has_unchecked: true, tries: 0, .. } => "answer not checked".into(),
            Self { has_unchecked: true, .. } => "last answer not checked".into(),
            Self { tries: 0, .. } => "not tried".into(),
            Self { tries: 1, .. } => "1 wrong try".into(),
            Self { tries, .. } => format!("{tries} wrong tries"),
        }
    }
}

/// How a student stands with one exercise of the lecturer's course.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Standing {
    Marked(Mark),
    /// The student's version of the course had another exercise in its place.
    Changed,
    /// The exercise was added after the student's version.
    NotSet,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub name: String,
    /// One for each exercise; none if the link holds nothing to mark.
    pub standings: Vec<Standing>,
    /// How many are right, and of how many. There is none where a change may be why it would be 0.
    pub score: Option<(usize, usize)>,
    pub remarks: Vec<String>,
}

pub(crate) struct Marker<'course> {
    course: &'course Course,
    exercises: Vec<(&'course Slide, ExerciseId, Puzzle)>,
}

impl<'course> Marker<'course> {
    pub fn new(course: &'course Course) -> Self {
        let posed =
            |slide: &'course Slide| Some((slide, slide.exercise_id()?, slide.puzzle()?.ok()?));
        let mut exercises = Vec::<(_, ExerciseId, _)>::new();
        // Tries name an exercise by its content, so one that is set twice counts once.
        for exercise in course.exercises().filter_map(posed) {
            if exercises.iter().all(|known| !known.1.is_same(exercise.1)) {
                exercises.push(exercise);
            }
        }
        Self { course, exercises }
    }

    pub fn titles(&self) -> Vec<String> {
        self.exercises.iter().map(|(slide, ..)| slide.title.clone()).collect()
    }

    /// One row for each hand-in in the text, whatever stands between them, and the number of the links
    /// that hold no name and no tries. A reply that quotes the lecturer's link has such a one.
    pub fn rows(&self, pasted: &str) -> (Vec<Row>, usize) {
        let mut rows = Vec::new();
        let mut records = Vec::new();
        let is_empty = |link: &Result<Snapshot, _>| {
            link.as_ref().is_ok_and(|it| it.homework == Homework::default())
        };
        let (empty, links): (Vec<_>, Vec<_>) = links_in(pasted).into_iter().partition(is_empty);
        for (link, number) in links.into_iter().zip(1..) {
            let blank = |remark: String| Row {
                name: format!("Link {number}"),
                remarks: vec![remark],
                ..Row::default()
            };
            rows.push(match link {
                Err(reason) => blank(reason.to_string()),
                Ok(link) => {
                    let row = self.row(&link);
                    records.push((number, link.homework));
                    row
                }
            });
        }
        for (number, homework) in &records {
            rows[number - 1].remarks.extend(repetition((*number, homework), &records));
        }
        (rows, empty.len())
    }

    fn row(&self, Snapshot { course: version, homework, .. }: &Snapshot) -> Row {
        let is_own = |id| self.exercises.iter().any(|own| own.1.is_same(id));
        let has_stray_tries = !homework.tries.iter().all(|tried| is_own(tried.id));
        let set = version.as_ref().map(|version| version.exercise_ids());
        let gone = version.as_ref().map(|version| version.exercises_lacking_in(self.course));
        // An exercise that has gone may have become any new one, unless its title says which.
        let may_have_become = |old: &&Slide, new: &Slide| {
            old.title == new.title || self.exercises.iter().all(|own| own.0.title != old.title)
        };
        let standing = |&(slide, id, ref puzzle): &(&Slide, ExerciseId, Puzzle)| {
            let was_set =
                set.as_ref().map_or(!has_stray_tries, |set| set.iter().any(|it| it.is_same(id)));
            match was_set || homework.tries_at(id).next().is_some() {
                true => Standing::Marked(Mark::of(id, puzzle, homework)),
                false
                    if gone
                        .iter()
                        .all(|gone| gone.iter().any(|old| may_have_become(old, slide))) =>
                {
                    Standing::Changed
                }
                false => Standing::NotSet,
            }
        };
        let mut standings: Vec<_> = self.exercises.iter().map(standing).collect();
        let mut remarks = Vec::new();
        match version {
            Some(version)
                if version.name() != self.course.name()
                    && standings.iter().all(|it| !matches!(it, Standing::Marked(_))) =>
            {
                let name = title_text(version.name());
                remarks.push(format!("This link is from another course, “{name}”."));
                standings.clear();
            }
            Some(_) => remarks.extend(gone.iter().flatten().map(|slide| {
                format!(
                    "“{}” has changed since. In the student's version: {}.",
                    title_text(&slide.title),
                    Mark::at(slide, homework).in_words()
                )
            })),
            None if has_stray_tries => {
                remarks.push("Some tries are at exercises that have changed since.".into())
            }
            None => {}
        }
        for ((slide, ..), standing) in self.exercises.iter().zip(&standings) {
            if matches!(standing, Standing::Marked(Mark { has_unchecked: true, .. })) {
                let title = title_text(&slide.title);
                remarks.push(format!("An answer to “{title}” was handed in unchecked."));
            }
        }
        let name = if homework.name.trim().is_empty() { "(no name)" } else { &homework.name };
        let marks = standings
            .iter()
            .filter_map(|it| if let Standing::Marked(mark) = it { Some(mark) } else { None });
        let (right, marked) = (marks.clone().filter(|mark| mark.is_right).count(), marks.count());
        let score = (right > 0 || (marked > 0 && !has_stray_tries)).then_some((right, marked));
        Row { name: name.into(), standings, score, remarks }
    }
}

/// How a hand-in relates to the others of its name, each with the number of its row.
fn repetition((number, own): (usize, &Homework), all: &[(usize, Homework)]) -> Option<String> {
    let words = |homework: &Homework| {
        Vec::from_iter(homework.name.split_whitespace().map(str::to_lowercase))
    };
    let name = words(own);
    let others: Vec<_> = all
        .iter()
        .filter(|it| it.0 != number && !name.is_empty() && words(&it.1) == name)
        .collect();
    let row_where = |holds: &dyn Fn(usize, &Homework) -> bool| {
        others.iter().find(|it| holds(it.0, &it.1)).map(|it| it.0)
    };
    let extends = |later: &Homework, earlier: &Homework| {
        later.tries != earlier.tries && later.tries.starts_with(&earlier.tries)
    };
    if let Some(row) = row_where(&|row, other| row < number && other.tries == own.tries) {
        Some(format!("A duplicate of row {row}."))
    } else if let Some(row) = row_where(&|_, other| extends(other, own)) {
        Some(format!("Row {row} is a later hand-in."))
    } else if let Some(row) = row_where(&|_, other| extends(own, other)) {
        Some(format!("A later hand-in than row {row}."))
    } else {
        row_where(&|_, other| other.tries != own.tries)
            .map(|row| format!("Row {row} has the same name, with other tries."))
    }
}

pub(crate) fn marks_csv(titles: &[String], rows: &[Row]) -> String {
    let columns = titles
        .iter()
        .map(|title| title_text(title))
        .flat_map(|title| [as_text(&title), as_text(&format!("{title}: tries"))]);
    let heading = ["name".into(), "right".into()]
        .into_iter()
        .chain(columns)
        .chain(["remark".into()])
        .collect::<Vec<_>>();
    let line = |row: &Row| {
        let cells = (0..titles.len()).flat_map(|index| match row.standings.get(index) {
            Some(Standing::Marked(mark)) if mark.saw_solution => {
                ["saw the solution".into(), mark.tries.to_string()]
            }
            Some(Standing::Marked(mark)) => {
                [u8::from(mark.is_right).to_string(), mark.tries.to_string()]
            }
            Some(Standing::Changed) => ["changed".into(), String::new()],
            Some(Standing::NotSet) | None => Default::default(),
        });
        [as_text(&row.name), row.score.map_or(String::new(), |score| score.0.to_string())]
            .into_iter()
            .chain(cells)
            .chain([as_text(&row.remarks.join(" "))])
            .collect()
    };
    csv([heading].into_iter().chain(rows.iter().map(line)))
}

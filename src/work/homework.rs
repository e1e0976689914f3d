//! A student's tries, and how they name their exercises.
//!
//! An answer names vertices by their places in the two orders. So it stays good for as long as the
//! clauses and the orders do, whatever becomes of the layout, the comments and the names.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use serde::Serialize;

use super::course::{Course, Slide};
use crate::document::Source;
use crate::gallery::Exercise;
use crate::gallery::exercise::Puzzle;
use crate::sorting::sort;

/// Further tries at one exercise take the place of the last.
const MOST_TRIES: usize = 30;

/// One student's record of one course.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Homework {
    pub name: String,
    pub tries: Vec<Try>,
    /// Answers that were given and not yet checked, at most one for each exercise.
    pub unchecked: Vec<Try>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Try {
    pub id: ExerciseId,
    /// The answer, or `None` for a look at the solution.
    pub answer: Option<Vec<u32>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExerciseId {
    /// A checksum of the exercise with its formula as it was typed.
    pub typed: u32,
    /// The same with the clauses that were read. A generated exercise has none, nor need a link.
    pub clauses: Option<u32>,
}

impl ExerciseId {
    /// Whether an answer to the one exercise is an answer to the other.
    pub fn is_same(self, other: Self) -> bool {
        match self.clauses.zip(other.clauses) {
            Some((own, others)) => own == others,
            None => self.typed == other.typed,
        }
    }
}

fn checksum(value: &impl Serialize) -> u32 {
    let json = serde_json::to_vec(value).expect("the state is plain data");
    Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC).checksum(&json)
}

impl Slide {
    fn typed_checksum(&self) -> Option<u32> {
        let &Exercise { kind, seed, own, .. } = self.exercise()?;
        let Source { text, dialect, var_order, choices, graph, swaps_sides, .. } = self.source();
        let typed = (kind, seed, own.then_some((text.trim_end(), dialect, var_order, choices)));
        // Stored tries hold the checksum of a formula without the two keys of a graph.
        let is_graph = own && (graph.is_some() || *swaps_sides);
        Some(if is_graph { checksum(&(typed, graph, swaps_sides)) } else { checksum(&typed) })
    }

    fn clauses_checksum(&self) -> Option<u32> {
        let &Exercise { kind, seed, own, .. } = self.exercise()?;
        if !own || self.source().text.len() > Puzzle::MOST_BYTES {
            return None;
        }
        let formula = self.source().read_if_quick()?.formula;
        let sorted = |clause| {
            let mut literals =
                Vec::from_iter(formula.clause(clause).iter().map(|it| it.to_dimacs()));
            sort(&mut literals);
            literals
        };
        let clauses: Vec<_> = formula.clause_ids().map(sorted).collect();
        Some(checksum(&(kind, seed, formula.var_count(), clauses)))
    }

    /// How tries name the slide's exercise.
    pub fn exercise_id(&self) -> Option<ExerciseId> {
        Some(ExerciseId { typed: self.typed_checksum()?, clauses: self.clauses_checksum() })
    }

    /// Whether both slides set an exercise, and an answer to the one is an answer to the other.
    pub fn sets_same_exercise(&self, other: &Self) -> bool {
        // The texts are mostly equal, and then need not be read.
        self.typed_checksum().zip(other.typed_checksum()).is_some_and(|(own, others)| {
            own == others
                || self.clauses_checksum().is_some_and(|own| Some(own) == other.clauses_checksum())
        })
    }
}

impl Course {
    /// How tries name the exercises of this course.
    pub fn exercise_ids(&self) -> Vec<ExerciseId> {
        self.slides.iter().filter_map(Slide::exercise_id).collect()
    }

    /// Whether the two are versions of one sheet of exercises, so that tries at the one count at the other.
    pub fn is_version_of(&self, other: &Self) -> bool {
        let count = self.exercises().count();
        match self.exercises_lacking_in(other).len() {
            _ if count == 0 => self.title == other.title && other.exercises().next().is_none(),
            0 if other.exercises().count() == count => true,
            // A title alone proves nothing, since each week's sheet may be called “Homework”.
            lacking => other.title == self.title && lacking < count,
        }
    }

    /// The exercises of this course that `other` does not set.
    pub fn exercises_lacking_in(&self, other: &Self) -> Vec<&Slide> {
        let others = other.exercise_ids();
        let is_lacking = |id: ExerciseId| !others.iter().any(|other| other.is_same(id));
        self.slides.iter().filter(|slide| slide.exercise_id().is_some_and(is_lacking)).collect()
    }
}

impl Homework {
    /// More tries than a course can have. The limit bounds the work that a link can ask for.
    pub const MOST_TRIES_IN_ALL: usize = 2 * MOST_TRIES * Course::MOST_SLIDES;

    /// The tries at an exercise in their order, with `None` for a look at the solution.
    pub fn tries_at(&self, id: ExerciseId) -> impl Iterator<Item = Option<&[u32]>> {
        self.tries.iter().filter(move |it| it.id.is_same(id)).map(|it| it.answer.as_deref())
    }

    /// The answer to an exercise that has not been checked.
    pub fn unchecked_at(&self, id: ExerciseId) -> Option<&[u32]> {
        self.unchecked.iter().find(|it| it.id.is_same(id))?.answer.as_deref()
    }

    /// Adds a checked try, or with `None` a look at the solution.
    pub fn record(&mut self, id: ExerciseId, answer: Option<Vec<u32>>) {
        self.leave_unchecked(id, Vec::new());
        if self.tries_at(id).count() >= MOST_TRIES
            && let Some(last) = self.tries.iter().rposition(|tried| tried.id.is_same(id))
        {
            self.tries.remove(last);
        }
        self.tries.push(Try { id, answer });
    }

    /// Keeps an answer until it is checked. An empty answer takes the last one away.
    pub fn leave_unchecked(&mut self, id: ExerciseId, answer: Vec<u32>) {
        self.unchecked.retain(|it| !it.id.is_same(id));
        if !answer.is_empty() {
            self.unchecked.push(Try { id, answer: Some(answer) });
        }
    }

    /// Whether this is the same student's record as `earlier`, with perhaps more tries.
    pub fn continues(&self, earlier: &Self) -> bool {
        self.tries.starts_with(&earlier.tries)
            && (earlier.name.is_empty() || earlier.name == self.name)
    }

    /// Whether the two records can be one student's.
    pub fn has_same_student(&self, other: &Self) -> bool {
        self.name.is_empty() || other.name.is_empty() || self.name == other.name
    }

    /// The record that has all of `other`, and then what this one has gained since it was `base`.
    pub fn added_to(&self, other: &Self, base: &Self) -> Self {
        let mut merged = other.clone();
        if self.name != base.name {
            merged.name = self.name.clone();
        }
        let mut earlier: Vec<&Try> = base.tries.iter().collect();
        for tried in &self.tries {
            match earlier.iter().position(|known| *known == tried) {
                Some(place) => _ = earlier.remove(place),
                None => merged.record(tried.id, tried.answer.clone()),
            }
        }
        for Try { id, .. } in base.unchecked.iter().chain(&self.unchecked) {
            let answer = self.unchecked_at(*id);
            if answer != base.unchecked_at(*id) {
                merged.leave_unchecked(*id, answer.unwrap_or_default().to_vec());
            }
        }
        merged
    }

    /// Gives tries that know only their exercise's text the clauses too, from the course that they
    /// were made in. They then outlive an edit of that text.
    pub fn anchor_in(&mut self, course: &Course) {
        let loose = self.tries.iter_mut().filter(|tried| tried.id.clauses.is_none());
        let ids = std::cell::LazyCell::new(|| course.exercise_ids());
        for tried in loose {
            tried.id = ids.iter().copied().find(|id| id.is_same(tried.id)).unwrap_or(tried.id);
        }
    }
}

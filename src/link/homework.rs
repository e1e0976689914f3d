//! A student's tries, and how they name their exercises.
//!
//! An answer names vertices by their places in the two orders. So it stays good for as long as the
//! clauses and the orders do, whatever becomes of the layout, the comments and the names.

use serde::{Deserialize, Serialize};

use super::sparse::sparse;
use super::{Course, Slide, Work};
use crate::gallery::Exercise;
use crate::gallery::exercise::Puzzle;

/// Further tries take the place of the last.
const MOST_TRIES: usize = 30;

sparse! {
    struct Homework {
        name: String,
        tries: Vec<Try>,
        /// Answers that were given and not yet checked, at most one for each exercise.
        unchecked: Vec<Try>,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Try {
    #[serde(flatten)]
    pub id: ExerciseId,
    /// `None` for a look at the solution.
    pub answer: Option<Vec<u32>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExerciseId {
    /// A checksum of the exercise with its formula as it was typed.
    #[serde(rename = "exercise")]
    typed: u32,
    /// The same with the clauses that were read. A generated exercise has none, nor need a link.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    clauses: Option<u32>,
}

impl ExerciseId {
    pub fn is_same(self, other: Self) -> bool {
        match self.clauses.zip(other.clauses) {
            Some((own, others)) => own == others,
            None => self.typed == other.typed,
        }
    }
}

fn checksum(value: &impl Serialize) -> u32 {
    let mut checksum = flate2::Crc::new();
    checksum.update(&serde_json::to_vec(value).expect("the state is plain data"));
    checksum.sum()
}

impl Slide {
    fn typed_checksum(&self) -> Option<u32> {
        let Exercise { kind, seed, own, .. } = self.exercise()?;
        let Work { text, dialect, order, readings, graph, swap_sides, .. } = &self.work;
        let typed = (kind, seed, own.then_some((text.trim_end(), dialect, order, readings)));
        // Stored tries hold the checksum of a formula without the two keys of a graph.
        let is_graph = own && (graph.is_some() || *swap_sides);
        Some(if is_graph { checksum(&(typed, graph, swap_sides)) } else { checksum(&typed) })
    }

    fn clauses_checksum(&self) -> Option<u32> {
        let Exercise { kind, seed, own, .. } = self.exercise()?;
        if !own || self.work.text.len() > Puzzle::MOST_BYTES {
            return None;
        }
        let formula = self.work.source().read_if_quick()?.formula;
        let sorted = |clause| {
            let mut literals =
                Vec::from_iter(formula.clause(clause).iter().map(|it| it.to_dimacs()));
            literals.sort_unstable();
            literals
        };
        let clauses: Vec<_> = formula.clause_ids().map(sorted).collect();
        Some(checksum(&(kind, seed, formula.var_count(), clauses)))
    }

    pub fn exercise_id(&self) -> Option<ExerciseId> {
        Some(ExerciseId { typed: self.typed_checksum()?, clauses: self.clauses_checksum() })
    }

    pub fn sets_same_exercise(&self, other: &Self) -> bool {
        // The texts are mostly equal, and then need not be read.
        self.typed_checksum().zip(other.typed_checksum()).is_some_and(|(own, others)| {
            own == others
                || self.clauses_checksum().is_some_and(|own| Some(own) == other.clauses_checksum())
        })
    }
}

impl Course {
    pub fn exercise_ids(&self) -> Vec<ExerciseId> {
        self.slides.iter().filter_map(Slide::exercise_id).collect()
    }

    /// The exercises of this course that `other` does not set.
    pub fn exercises_lacking_in(&self, other: &Self) -> Vec<&Slide> {
        let others = other.exercise_ids();
        let is_lacking = |id: ExerciseId| !others.iter().any(|other| other.is_same(id));
        self.slides.iter().filter(|slide| slide.exercise_id().is_some_and(is_lacking)).collect()
    }
}

impl Homework {
    /// In their order; `None` is a look at the solution.
    pub fn tries_at(&self, id: ExerciseId) -> impl Iterator<Item = Option<&[u32]>> {
        self.tries.iter().filter(move |it| it.id.is_same(id)).map(|it| it.answer.as_deref())
    }

    pub fn unchecked_at(&self, id: ExerciseId) -> Option<&[u32]> {
        self.unchecked.iter().find(|it| it.id.is_same(id))?.answer.as_deref()
    }

    pub fn record(&mut self, id: ExerciseId, answer: Option<Vec<u32>>) {
        self.leave_unchecked(id, Vec::new());
        if self.tries_at(id).count() >= MOST_TRIES
            && let Some(last) = self.tries.iter().rposition(|tried| tried.id.is_same(id))
        {
            self.tries.remove(last);
        }
        self.tries.push(Try { id, answer });
    }

    /// An empty answer is none.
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

    /// Gives tries that know only their exercise's text the clauses too, from the course that they
    /// were made in. They then outlive an edit of that text.
    pub(super) fn anchor_in(&mut self, course: &Course) {
        let loose = self.tries.iter_mut().filter(|tried| tried.id.clauses.is_none());
        let ids = std::cell::LazyCell::new(|| course.exercise_ids());
        for tried in loose {
            tried.id = ids.iter().copied().find(|id| id.is_same(tried.id)).unwrap_or(tried.id);
        }
    }
}

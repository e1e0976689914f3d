//! A try at an exercise, and its figure.

use crate::figure::{Drawing, Shared};
use crate::gallery::Exercise;
use crate::gallery::exercise::{Answer, Marking, Puzzle, Question};
use crate::order::{Analysis, ChosenMerge};

#[derive(Clone, PartialEq)]
pub struct Attempt {
    pub puzzle: Shared<Puzzle>,
    /// The student's, or a solution in its place.
    pub answer: Answer,
    /// The way to the solution, if that is on show.
    pub way: Option<String>,
    /// Once the try has been checked.
    pub marking: Option<Marking>,
}

impl Attempt {
    pub fn new(puzzle: Shared<Puzzle>, exercise: &Exercise, may_see_solution: bool) -> Self {
        let (solution, way) =
            (exercise.solution && may_see_solution).then(|| puzzle.solution()).unzip();
        let answer = solution.unwrap_or_else(|| puzzle.decode(&exercise.answer));
        Self { marking: exercise.checked.then(|| puzzle.mark(&answer)), puzzle, answer, way }
    }

    pub fn drawing(&self) -> Drawing {
        let Puzzle { analysis, question } = &*self.puzzle;
        let analysis: Shared<Analysis> = analysis.clone().into();
        let is_right = self.marking.as_ref().is_some_and(Result::is_ok);
        let graph = |picked, added, obstruction| Drawing::Graph {
            analysis: analysis.clone(),
            added,
            obstruction,
            picked,
            is_editable: false,
        };
        match (&self.answer, question) {
            (Answer::Vertices(picked), _) => graph(picked.clone(), Vec::new(), None),
            (Answer::Edges(edges), _) => {
                let left = self.marking.as_ref().and_then(|_| self.puzzle.obstruction_left(edges));
                graph(Vec::new(), edges.clone(), left)
            }
            (Answer::Slots(slots), _) => {
                let hand = Shared::new(ChosenMerge::new(&analysis.graph, slots.clone()));
                Drawing::Hand { analysis, hand, selected: None, shows_best: is_right }
            }
            (Answer::Bars(sketch), _) => Drawing::Bars(analysis, Shared::new(sketch.clone()), None),
            (Answer::Orders(vars, clauses), _) => Drawing::Matrix {
                analysis: Shared::new(Analysis::of(analysis.formula.rearranged(vars, clauses))),
                selected: None,
                obstruction: None,
            },
            (Answer::Slot(slot), &Question::Place(selected)) => {
                let later = analysis.merge.slots()[selected.number()..].iter().copied();
                Drawing::Placing {
                    slots: slot.iter().copied().chain(later).collect(),
                    analysis,
                    selected,
                }
            }
            (Answer::Number(_), Question::Cell(picture)) => Drawing::Table {
                analysis,
                picture: picture.clone().into(),
                hides_value: !is_right,
                shows_sources: self.marking.is_some(),
            },
            (Answer::Clauses(_), Question::Pool(frame)) if is_right => {
                Drawing::Merge(analysis, frame.clone().into())
            }
            (Answer::Clauses(picked), Question::Pool(frame)) => {
                Drawing::Fitting(analysis, frame.clone().into(), picked.clone())
            }
            (Answer::Slot(_) | Answer::Number(_) | Answer::Clauses(_), _) => {
                unreachable!("a puzzle reads each answer as one to its own question")
            }
        }
    }
}

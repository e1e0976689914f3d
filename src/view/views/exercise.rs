//! A try at an exercise, its figure, and the answers that handling it gives.

use crate::document::{Change, Focus};
use crate::figure::{
    Drawing, GraphFigure, HandFigure, MatrixFigure, MergeFigure, PlacingFigure, Shared,
    SketchFigure, TableFigure, Target,
};
use crate::gallery::Exercise;
use crate::gallery::exercise::{Answer, Kind, Marking, Puzzle, Question, toggled};
use crate::order::{Analysis, ChosenMerge, Vertex, move_clause};
use crate::view::definition::{Basis, Command, Handling, NoFigure, View};
use crate::view::subject::Subject;

/// The exercise on show, with the try so far.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Practice(pub Exercise);

impl Default for Practice {
    fn default() -> Self {
        Self(Exercise::new(Kind::Obstruction, 1))
    }
}

/// A try, as it is shown.
#[derive(Clone, PartialEq)]
pub(crate) struct Attempt {
    pub exercise: Exercise,
    pub puzzle: Shared<Puzzle>,
    /// The student's answer, or a solution in its place.
    pub answer: Answer,
    /// The way to the solution, if that is on show.
    pub way: Option<String>,
    /// The verdict, once the try has been checked.
    pub marking: Option<Marking>,
}

impl Practice {
    /// The try, or why the exercise cannot be set on this formula.
    pub fn attempt(&self, subject: Subject) -> Result<Attempt, NoFigure> {
        if self.0.own {
            subject.require_clauses()?;
        }
        let exercise = self.0.clone();
        let posed = exercise.answering(Vec::new());
        let key = (posed.clone(), posed.own.then(|| subject.written().clone()));
        let pose = || posed.puzzle(|| Ok(subject.written().as_rc().clone())).map(Shared::new);
        let puzzle = Result::clone(&subject.memo.get(key, pose))
            .map_err(|reason| NoFigure::Because("No such exercise on this formula", reason))?;
        let shows_solution = exercise.solution && !subject.disclosure.hides_solution;
        let (solution, way) = shows_solution.then(|| puzzle.solution()).unzip();
        let answer = solution.unwrap_or_else(|| puzzle.decode(&exercise.answer));
        let marking = exercise.checked.then(|| puzzle.mark(&answer));
        Ok(Attempt { exercise, puzzle, answer, way, marking })
    }
}

impl View for Practice {
    type Message = Exercise;

    fn basis(&self) -> Basis {
        if self.0.own { Basis::Text } else { Basis::Nothing }
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        Ok(self.attempt(subject)?.drawing())
    }

    fn interpret(
        &self,
        subject: Subject,
        _: &Drawing,
        handling: Handling,
    ) -> Option<Command<Exercise>> {
        let attempt = self.attempt(subject).ok()?;
        Some(Command::Send(attempt.answering(&attempt.answer_after(handling)?)))
    }

    fn update(&mut self, _: Subject, _: &mut Focus, exercise: Exercise) -> Option<Change> {
        self.0 = exercise;
        None
    }
}

impl Attempt {
    /// The exercise with another answer, which is not yet checked.
    pub fn answering(&self, answer: &Answer) -> Exercise {
        self.exercise.answering(self.puzzle.encode(answer))
    }

    fn answer_after(&self, handling: Handling) -> Option<Answer> {
        use Handling::{Click, Drag, Stretch};
        Some(match (handling, self.answer.clone(), &self.puzzle.question) {
            (Click(Target::Vertex(vertex)), Answer::Vertices(picked), _) => {
                Answer::Vertices(toggled(&picked, vertex))
            }
            (
                Click(Target::Vertex(Vertex::Clause(clause))),
                Answer::Clauses(picked),
                Question::Pool(frame),
            ) if frame.pool.iter().flat_map(|pool| pool.waiting()).any(|it| it.0 == clause) => {
                Answer::Clauses(toggled(&picked, clause))
            }
            (Stretch(vertex, span), Answer::Bars(mut sketch), _) if sketch.get(vertex)? != span => {
                sketch.set(vertex, Some(span));
                Answer::Bars(sketch)
            }
            (Click(Target::Slot(slot)), Answer::Slot(_), _) => Answer::Slot(Some(slot as u32)),
            (Drag(Target::Token(clause), Target::Slot(slot)), _, &Question::Place(asked))
                if clause == asked =>
            {
                Answer::Slot(Some(slot as u32))
            }
            (Drag(Target::Token(clause), Target::Slot(slot)), Answer::Slots(mut slots), _) => {
                move_clause(&mut slots, clause, slot as u32);
                Answer::Slots(slots)
            }
            (
                Drag(Target::Handle(moved), Target::Handle(onto)),
                Answer::Orders(mut vars, mut clauses),
                _,
            ) => {
                match moved {
                    Vertex::Var(_) => relocate(&mut vars, moved.index(), onto.index()),
                    Vertex::Clause(_) => relocate(&mut clauses, moved.index(), onto.index()),
                }
                Answer::Orders(vars, clauses)
            }
            _ => return None,
        })
    }

    fn drawing(&self) -> Drawing {
        let Puzzle { analysis, question } = &*self.puzzle;
        let analysis: Shared<Analysis> = analysis.clone().into();
        let is_right = self.marking.as_ref().is_some_and(Result::is_ok);
        let graph = |picked, added, obstruction| {
            let analysis = analysis.clone();
            GraphFigure { analysis, added, obstruction, picked, is_editable: false }.into()
        };
        match (&self.answer, question) {
            (Answer::Vertices(picked), _) => graph(picked.clone(), Vec::new(), None),
            (Answer::Edges(edges), _) => {
                let left = self.marking.as_ref().and_then(|_| self.puzzle.obstruction_left(edges));
                graph(Vec::new(), edges.clone(), left)
            }
            (Answer::Slots(slots), _) => {
                let hand = Shared::new(ChosenMerge::new(&analysis.graph, slots.clone()));
                HandFigure { analysis, hand, selected: None, shows_best: is_right }.into()
            }
            (Answer::Bars(sketch), _) => {
                SketchFigure { analysis, sketch: Shared::new(sketch.clone()), selected: None }
                    .into()
            }
            (Answer::Orders(vars, clauses), _) => {
                let analysis =
                    Shared::new(Analysis::of(analysis.formula.rearranged(vars, clauses)));
                MatrixFigure { analysis, selected: None, obstruction: None }.into()
            }
            (Answer::Slot(slot), &Question::Place(selected)) => {
                let later = analysis.merge.slots()[selected.number()..].iter().copied();
                let slots = slot.iter().copied().chain(later).collect();
                PlacingFigure { analysis, slots, selected }.into()
            }
            (Answer::Number(_), Question::Cell(picture)) => {
                let picture = picture.clone().into();
                let shows_sources = self.marking.is_some();
                TableFigure { analysis, picture, hides_value: !is_right, shows_sources }.into()
            }
            (Answer::Clauses(picked), Question::Pool(frame)) => {
                let picked = (!is_right).then(|| picked.clone());
                MergeFigure { analysis, frame: frame.clone().into(), picked }.into()
            }
            (Answer::Slot(_) | Answer::Number(_) | Answer::Clauses(_), _) => {
                unreachable!("a puzzle reads each answer as one to its own question")
            }
        }
    }
}

fn relocate<Item>(items: &mut Vec<Item>, from: usize, to: usize) {
    let item = items.remove(from);
    items.insert(to, item);
}

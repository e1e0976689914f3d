//! The greedy merge or the pool, step by step.

use super::hand::{self, Hand};
use crate::document::{Change, Focus};
use crate::figure::{CostFigure, Drawing, MergeFigure, Shared, Target};
use crate::formula::ClauseId;
use crate::order::{ChosenMerge, Frame, Moment, Pick, Schedule, Trace, Vertex};
use crate::view::definition::{Basis, Command, Handling, NoFigure, View};
use crate::view::steps::{Detail, Position, Step};
use crate::view::subject::Subject;

/// The page runs the pool again for each step, which would hold it up on a larger graph.
const LARGEST_POOLED: usize = 300_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Merge {
    pub schedule: Schedule,
    pub moment: Moment,
    /// Whether the clauses are unordered and wait in a pool.
    pub wants_pool: bool,
    /// Whether the merge is drawn in its grid of costs, and not on its line.
    pub shows_grid: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    Schedule(Schedule),
    /// Starts the merge again, with the clauses in a pool or in their order.
    Pool(bool),
    /// Takes the next step of the pool with this clause of the figure, if it fits.
    Drop(ClauseId),
    Grid(bool),
    /// Starts a merge by hand from the step on show, with this clause of the figure in this slot.
    TakeOver(ClauseId, usize),
}

impl Merge {
    /// The run that the view steps through.
    pub fn trace(&self, subject: Subject) -> Shared<Trace> {
        let graph = &subject.shown.graph;
        let is_pooled = self.wants_pool && graph.size() <= LARGEST_POOLED;
        subject.memo.get((subject.shown.clone(), self.schedule, is_pooled), || {
            if is_pooled {
                Trace::of_pool(graph, self.schedule)
            } else {
                Trace::new(graph, subject.shown.merge.k(), self.schedule)
            }
        })
    }

    /// The state of the run at the step on show.
    pub fn frame(&self, subject: Subject) -> Shared<Frame> {
        let trace = self.trace(subject);
        let picks = &subject.focus.picks;
        subject.memo.get((trace.clone(), self.moment, picks.clone()), || {
            trace.frame_with(&subject.shown.graph, self.moment, picks)
        })
    }

    /// The clauses that the step on show has placed, with the one that it tries.
    pub fn so_far(&self, subject: Subject) -> Shared<ChosenMerge> {
        let frame = self.frame(subject);
        let shown = subject.shown;
        subject
            .memo
            .get(frame.clone(), || ChosenMerge::new(&shown.graph, frame.slots(shown.merge.slots())))
    }

    /// Goes to a moment. One past the end stays at the end, also when the formula then changes.
    fn seek(&mut self, subject: Subject, moment: Moment) {
        let is_past_end = moment.attempt >= self.trace(subject).budgets().len();
        self.moment = if is_past_end { Moment::END } else { moment };
    }
}

impl View for Merge {
    type Message = Message;

    fn basis(&self) -> Basis {
        Basis::Repaired
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        let analysis = subject.shown.clone();
        let frame = self.frame(subject);
        if !self.shows_grid || frame.pool.is_some() {
            return Ok(MergeFigure { analysis, frame, picked: None }.into());
        }
        let is_tidy = frame.is_last() && analysis.merge_name() == "tidy";
        let figure = CostFigure {
            shown: self.so_far(subject),
            own: Hand::slots(subject).map(|_| Hand::merge(subject)),
            selected: frame.current().map(|(clause, _)| clause),
            budget: Some(frame.budget),
            name: if is_tidy { "tidy merge" } else { "greedy merge" },
            analysis,
        };
        Ok(figure.into())
    }

    fn interpret(
        &self,
        subject: Subject,
        _: &Drawing,
        handling: Handling,
    ) -> Option<Command<Message>> {
        match handling {
            Handling::Drag(Target::Token(clause), Target::Slot(slot)) => {
                // A click that slips by a pixel is not meant to end the run.
                let placed = &self.so_far(subject).slots;
                let waiting = subject.shown.graph.clause_count() - placed.len();
                let own_slot = clause.index().checked_sub(waiting).and_then(|it| placed.get(it));
                let has_moved = own_slot != Some(&(slot as u32));
                has_moved.then_some(Command::Send(Message::TakeOver(clause, slot)))
            }
            Handling::Click(Target::Vertex(Vertex::Clause(clause))) => {
                self.frame(subject).may_drop(clause).then_some(Command::Send(Message::Drop(clause)))
            }
            _ => None,
        }
    }

    fn update(&mut self, subject: Subject, focus: &mut Focus, message: Message) -> Option<Change> {
        match message {
            Message::Schedule(schedule) => {
                *self = Self { schedule, moment: Moment::default(), ..*self };
                focus.picks.clear();
            }
            Message::Pool(wants_pool) => {
                *self = Self { wants_pool, moment: Moment::default(), ..*self };
                focus.picks.clear();
            }
            Message::Grid(shows_grid) => self.shows_grid = shows_grid,
            Message::TakeOver(..) if self.frame(subject).pool.is_some() => {}
            Message::TakeOver(clause, slot) => {
                // The waiting clauses stand as far right as they can.
                let placed = &self.so_far(subject).slots;
                let graph = &subject.shown.graph;
                let first = placed.first().copied().unwrap_or(graph.var_count() as u32);
                let slots =
                    [&vec![first; graph.clause_count() - placed.len()], &placed[..]].concat();
                return hand::moved(subject, focus, slots, clause, slot);
            }
            Message::Drop(clause) => {
                let frame = self.frame(subject);
                if frame.may_drop(clause) {
                    let Moment { attempt, step } = frame.next_step();
                    // Later picks are forgotten, since they were made in another pool.
                    focus.picks.retain(|pick| pick.moment() <= frame.moment);
                    focus.picks.push(Pick { attempt, step, clause: clause.index() as u32 });
                    self.seek(subject, frame.next_step());
                }
            }
        }
        None
    }

    fn position(&self, subject: Subject) -> Option<Position> {
        let frame = self.frame(subject);
        let (place, length) = self.trace(subject).progress(&frame);
        let is_first = frame.moment == Moment::default();
        Some(Position { place, length, is_first, is_last: frame.is_last(), detail: Detail::Absent })
    }

    fn step(&mut self, subject: Subject, _: &mut Focus, step: Step, place: usize) {
        let trace = self.trace(subject);
        let frame = self.frame(subject);
        let moment = match step {
            Step::Next => frame.next_step(),
            Step::NextClause => frame.next_clause(),
            Step::NextBudget => frame.next_attempt(),
            Step::Back => trace.before(&subject.shown.graph, &frame),
            Step::First => Moment::default(),
            Step::Last => Moment::END,
            Step::Seek(_) => trace.seek(&frame, place),
        };
        self.seek(subject, moment);
    }

    fn rewind(&mut self) {
        self.moment = Moment::default();
    }

    fn go_to(&mut self, subject: Subject, clause: ClauseId) {
        self.wants_pool = false;
        self.moment = self.trace(subject).placing(&subject.shown.graph, clause.index());
    }
}

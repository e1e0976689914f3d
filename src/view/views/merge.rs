//! The greedy merge or the pool, step by step.

use crate::document::{Change, Focus};
use crate::figure::{Drawing, MergeFigure, Shared, Target};
use crate::formula::ClauseId;
use crate::order::{Frame, Moment, Pick, Schedule, Trace, Vertex};
use crate::view::definition::{Command, Handling, NoFigure, View};
use crate::view::steps::{Position, Step};
use crate::view::subject::Subject;

/// The page runs the pool again for each step, which would hold it up on a larger graph.
const LARGEST_POOLED: usize = 300_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Merge {
    pub schedule: Schedule,
    pub moment: Moment,
    /// Whether the clauses are unordered and wait in a pool.
    pub wants_pool: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    Schedule(Schedule),
    /// Starts the merge again, with the clauses in a pool or in their order.
    Pool(bool),
    /// Takes the next step of the pool with this clause of the figure, if it fits.
    Drop(ClauseId),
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

    /// Goes to a moment. One past the end stays at the end, also when the formula then changes.
    fn seek(&mut self, subject: Subject, moment: Moment) {
        let is_past_end = moment.attempt >= self.trace(subject).budgets().len();
        self.moment = if is_past_end { Moment::END } else { moment };
    }
}

impl View for Merge {
    type Message = Message;

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        let analysis = subject.shown.clone();
        Ok(MergeFigure { analysis, frame: self.frame(subject), picked: None }.into())
    }

    fn interpret(
        &self,
        subject: Subject,
        _: &Drawing,
        handling: Handling,
    ) -> Option<Command<Message>> {
        let Handling::Click(Target::Vertex(Vertex::Clause(clause))) = handling else { return None };
        self.frame(subject).may_drop(clause).then_some(Command::Send(Message::Drop(clause)))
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
        Some(Position { place, length, is_first, is_last: frame.is_last() })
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

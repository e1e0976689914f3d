//! One transport for every view that has steps.

use super::action::{ScreenChange, Step};
use super::model::State;
use crate::formula::ClauseId;
use crate::link::{Screen, View};
use crate::order::{Moment, Pick, Vertex};
use crate::solve::Task;

/// Milliseconds a step, with their names.
pub const SPEEDS: [(u32, &str); 5] =
    [(2400, "½×"), (1200, "1×"), (600, "2×"), (300, "4×"), (60, "20×")];

/// Where the transport stands.
#[derive(Clone, Copy, PartialEq)]
pub struct Position {
    pub place: usize,
    /// The number of places on the scrubber.
    pub length: usize,
    pub is_first: bool,
    pub is_last: bool,
}

/// All that the transport shows.
#[derive(Clone, Copy, PartialEq)]
pub struct Playback {
    pub position: Position,
    pub is_playing: bool,
    pub speed: usize,
}

impl State {
    pub fn playback(&self) -> Option<Playback> {
        Some(Playback {
            position: self.position()?,
            is_playing: self.is_playing,
            speed: self.speed,
        })
    }

    /// `None` in a view without steps.
    pub fn position(&self) -> Option<Position> {
        let analysis = self.analysis();
        let (place, length) = match self.screen.view {
            View::Merge => {
                let frame = self.derived.frame.get();
                let (place, length) = self.derived.trace.get().progress(&frame);
                return Some(Position {
                    place,
                    length,
                    is_first: frame.moment == Moment::default(),
                    is_last: frame.is_last(),
                });
            }
            View::Tables => {
                // Until the sweep is known, it is taken to be the whole of the one on screen.
                let whole =
                    analysis.vertex_count() * if self.screen.task == Task::MaxSat { 2 } else { 1 };
                (
                    self.screen.sweep,
                    1 + self.swept().map_or(whole, |swept| swept.last_step(analysis.as_rc())),
                )
            }
            View::Expansion => {
                (self.expanded_before(self.screen.clause), self.expanded_before(Some(u32::MAX)))
            }
            View::Obstructions if !self.screen.any_order => return self.obstruction_position(),
            _ => return None,
        };
        let place = place.min(length.checked_sub(1)?);
        Some(Position { place, length, is_first: place == 0, is_last: place + 1 == length })
    }

    /// How many of the clauses before this one have copies.
    pub(super) fn expanded_before(&self, clause: Option<u32>) -> usize {
        let before = self.looks.shown.added.iter().take(clause.unwrap_or(0) as usize);
        before.filter(|&&count| count > 0).count()
    }

    fn obstruction_position(&self) -> Option<Position> {
        let (place, _) = (*self.derived.obstruction.get())?;
        let obstructions = &self.derived.repaired.get().obstructions;
        // Uncounted ones end where asking for a later one gives an earlier one.
        let is_last = obstructions
            .count()
            .map_or(place < self.screen.obstruction, |count| place + 1 == count);
        let length = if is_last { place + 1 } else { obstructions.listed().len().max(place + 2) };
        Some(Position { place, length, is_first: place == 0, is_last })
    }

    /// Waits until the formula and its orders are there, since they decide what a step is.
    pub(super) fn go_to_wanted_step(&mut self) {
        let is_ready = self.is_up_to_date() || !self.screen.view.follows_orders();
        if let Some(step) = self.screen.step.take_if(|_| is_ready) {
            let is_last = step == Screen::LAST_STEP;
            self.step(if is_last { Step::Last } else { Step::Seek(step.saturating_sub(1)) });
        }
    }

    pub(super) fn play(&mut self, is_playing: bool) {
        if is_playing && self.position().is_some_and(|position| position.is_last) {
            self.step(Step::First);
        }
        self.is_playing = is_playing && self.position().is_some();
    }

    pub(super) fn step(&mut self, step: Step) {
        let Some(Position { place, length, is_last, .. }) = self.position() else { return };
        let place = match step {
            Step::Tick if !self.is_playing => return,
            Step::Next | Step::Tick | Step::NextClause | Step::NextBudget => {
                place + usize::from(!is_last)
            }
            Step::Back => place.saturating_sub(1),
            Step::First => 0,
            Step::Last => length - 1,
            Step::Seek(place) => place.min(length - 1),
        };
        match self.screen.view {
            View::Merge => self.screen.moment = self.moment_after(step, place),
            View::Tables => (self.screen.sweep, self.screen.cell) = (place, None),
            View::Expansion => {
                let analysis = self.analysis();
                self.screen.clause = (0..)
                    .zip(&analysis.added)
                    .filter(|&(_, &count)| count > 0)
                    .nth(place)
                    .map(|(index, _)| index);
            }
            _ => self.screen.obstruction = place,
        }
        self.derive();
        self.is_playing =
            step == Step::Tick && self.position().is_some_and(|position| !position.is_last);
    }

    /// Opens a view with its steps and its window at a clause of the written formula.
    pub(super) fn go_to(&mut self, view: View, written: ClauseId) {
        let analysis = self.analysis();
        let Some(clause) = analysis.shown(Vertex::Clause(written)) else { return };
        self.change_screen(ScreenChange::View(view));
        let screen = &mut self.screen;
        (screen.clause, screen.variable) = (Some(clause.index() as u32), None);
        match view {
            View::Merge => {
                screen.pool = false;
                screen.moment = screen.trace(&analysis).placing(&analysis.graph, clause.index());
            }
            View::Obstructions => (screen.any_order, screen.obstruction) = (false, 0),
            View::Intervals => screen.play = None,
            View::Tables => self.move_cut_to_selection(),
            _ => {}
        }
    }

    /// Later picks are forgotten, since they were made in another pool.
    pub(super) fn drop_from_pool(&mut self, clause: ClauseId) {
        let frame = self.derived.frame.get();
        if frame.may_drop(clause) {
            let Moment { attempt, step } = frame.next_step();
            self.screen.picks.retain(|pick| pick.moment() <= frame.moment);
            self.screen.picks.push(Pick { attempt, step, clause: clause.index() as u32 });
            self.step(Step::Next);
        }
    }

    fn moment_after(&self, step: Step, place: usize) -> Moment {
        let (trace, frame, graph) =
            (self.derived.trace.get(), self.derived.frame.get(), &self.looks.shown.graph);
        let moment = match step {
            Step::Next | Step::Tick => frame.next_step(),
            Step::NextClause => frame.next_clause(),
            Step::NextBudget => frame.next_attempt(),
            Step::Back => trace.before(graph, &frame),
            Step::First => Moment::default(),
            Step::Last => Moment::END,
            Step::Seek(_) => trace.seek(&frame, place),
        };
        // Past the end stays at the end, also when the formula then changes.
        if moment.attempt >= trace.budgets().len() { Moment::END } else { moment }
    }
}

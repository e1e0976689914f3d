//! The merge as a sequence of steps that can be visited in any order.
//!
//! Nothing is recorded: a step is found by running its attempt again with an observer, which takes
//! near-linear time. A whole run can have k(n + m) steps, so a step is addressed within its attempt.

use super::pool::{drain, order_clauses};
use super::precedence::Precedences;
use super::{Event, Incidence, Moment, Pick, PoolFrame, Schedule, attempt};
use crate::formula::ClauseId;
use crate::sorting::map_of;

/// Counting the steps of every attempt is skipped when it would take more work than this.
const COUNTING_WORK: usize = 1_000_000;

#[derive(Debug, PartialEq)]
pub(crate) struct Trace {
    /// Whether the clauses wait in a pool, and not in their order.
    is_pooled: bool,
    /// The budget of each attempt. The last is k.
    budgets: Vec<usize>,
    /// The number of steps of each attempt, where that is cheap to know.
    lengths: Option<Vec<usize>>,
}

/// The state of the merge right after one step.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    pub moment: Moment,
    pub budget: usize,
    /// The budget of the attempt before this one, if any.
    pub previous_budget: Option<usize>,
    /// The budget of the attempt after this one, if any.
    pub next_budget: Option<usize>,
    pub event: Event,
    /// The slots of the placed clauses, which are the last ones, in clause order.
    pub placed: Vec<u32>,
    pub attempt_length: usize,
    /// The next step of this attempt that places a clause, or else its last step.
    pub next_placement: usize,
    /// Present if the clauses wait in a pool, which then says which ones are the last.
    pub pool: Option<PoolFrame>,
}

impl Trace {
    /// The run of the greedy merge, whose least k is known.
    pub fn new(graph: &Incidence, k: usize, schedule: Schedule) -> Self {
        Self::of_run(graph, k, schedule, false)
    }

    /// The run in which the clauses wait in a pool.
    pub fn of_pool(graph: &Incidence, schedule: Schedule) -> Self {
        let suffices = |budget| order_clauses(graph, &Precedences::default(), budget).is_some();
        Self::of_run(graph, Schedule::Galloping.least(suffices), schedule, true)
    }

    fn of_run(graph: &Incidence, k: usize, schedule: Schedule, is_pooled: bool) -> Self {
        let mut budgets = Vec::new();
        schedule.least(|budget| {
            budgets.push(budget);
            budget >= k
        });
        // Bisection may end on a failure; the run should end on the ordering that it returns.
        if budgets.last() != Some(&k) {
            budgets.push(k);
        }
        let each = if is_pooled { graph.size() } else { graph.var_count() + graph.clause_count() };
        let lengths = (budgets.len().saturating_mul(each) <= COUNTING_WORK)
            .then(|| budgets.iter().map(|&budget| length(graph, budget, is_pooled)).collect());
        Self { is_pooled, budgets, lengths }
    }

    pub fn k(&self) -> usize {
        self.budgets[self.budgets.len() - 1]
    }

    pub fn budgets(&self) -> &[usize] {
        &self.budgets
    }

    /// The frame at `moment`, or at the nearest moment that exists.
    pub fn frame(&self, graph: &Incidence, moment: Moment) -> Frame {
        self.frame_with(graph, moment, &[])
    }

    /// The same with the visitor's picks from the pool, which change the number of no step.
    pub fn frame_with(&self, graph: &Incidence, moment: Moment, picks: &[Pick]) -> Frame {
        let last = self.budgets.len() - 1;
        let index = moment.attempt.min(last);
        let wanted = if moment.attempt > last { usize::MAX } else { moment.step };
        let (mut steps, mut event, mut placed) = (0, Event::Started, Vec::new());
        let mut next_placement = None;
        let mut observe = |seen| {
            if steps <= wanted {
                event = seen;
            }
            match seen {
                Event::Placed { slot, .. } if steps <= wanted => placed.push(slot as u32),
                Event::Placed { .. } => _ = next_placement.get_or_insert(steps),
                _ => {}
            }
            steps += 1;
        };
        let pool = if self.is_pooled {
            let picks: Vec<_> =
                picks.iter().copied().filter(|pick| pick.attempt == index).collect();
            pool_after(graph, self.budgets[index], wanted, &picks, observe)
        } else {
            attempt(graph, self.budgets[index], &mut observe);
            None
        };
        placed.reverse();
        Frame {
            moment: Moment { attempt: index, step: wanted.min(steps - 1) },
            budget: self.budgets[index],
            previous_budget: index.checked_sub(1).map(|before| self.budgets[before]),
            next_budget: self.budgets.get(index + 1).copied(),
            event,
            placed,
            attempt_length: steps,
            next_placement: next_placement.unwrap_or(steps - 1),
            pool,
        }
    }

    /// The frame's place on the scrubber and the scrubber's length: the whole run if its steps are
    /// counted, and otherwise the frame's attempt.
    pub fn progress(&self, frame: &Frame) -> (usize, usize) {
        let Moment { attempt, step } = frame.moment;
        match &self.lengths {
            Some(lengths) => {
                (lengths[..attempt].iter().sum::<usize>() + step, lengths.iter().sum())
            }
            None => (step, frame.attempt_length),
        }
    }

    /// The moment at `place` on the scrubber that `progress` describes.
    pub fn seek(&self, frame: &Frame, place: usize) -> Moment {
        let Some(lengths) = &self.lengths else {
            return Moment { step: place, ..frame.moment };
        };
        let mut step = place;
        for (attempt, &length) in lengths.iter().enumerate() {
            if step < length {
                return Moment { attempt, step };
            }
            step -= length;
        }
        Moment::END
    }

    /// The step of the greedy merge's last attempt that places the clause of this index.
    pub fn placing(&self, graph: &Incidence, index: usize) -> Moment {
        let slot = self.frame(graph, Moment::END).placed[index] as usize;
        let (placements, rejections) = (graph.clause_count() - index, graph.var_count() - slot);
        Moment { attempt: self.budgets.len() - 1, step: placements + rejections }
    }

    pub fn before(&self, graph: &Incidence, frame: &Frame) -> Moment {
        match frame.moment {
            Moment { attempt: 0, step: 0 } => frame.moment,
            Moment { attempt, step: 0 } => {
                let steps = length(graph, self.budgets[attempt - 1], self.is_pooled);
                Moment { attempt: attempt - 1, step: steps - 1 }
            }
            Moment { attempt, step } => Moment { attempt, step: step - 1 },
        }
    }
}

impl Frame {
    fn ends_attempt(&self) -> bool {
        self.moment.step + 1 == self.attempt_length
    }

    /// The clause that the step is about, with the slot in which it is tried or has landed.
    pub fn current(&self) -> Option<(ClauseId, usize)> {
        match self.event {
            Event::Rejected { clause, slot, .. } | Event::Placed { clause, slot, .. } => {
                Some((clause, slot))
            }
            Event::Failed { clause } => Some((clause, 0)),
            Event::Started | Event::Succeeded => None,
        }
    }

    /// The slots of the last clauses, with the one that is being tried. The run ends on `merged`,
    /// which may be the tidy merge.
    pub fn slots(&self, merged: &[u32]) -> Vec<u32> {
        if self.is_last() {
            return merged.to_vec();
        }
        let tried = if matches!(self.event, Event::Placed { .. }) { None } else { self.current() };
        tried.map(|(_, slot)| slot as u32).into_iter().chain(self.placed.iter().copied()).collect()
    }

    /// Whether the clause waits in a pool and fits its gap.
    pub fn may_drop(&self, clause: ClauseId) -> bool {
        self.pool.as_ref().is_some_and(|pool| pool.fitting(self.budget).any(|it| it == clause))
    }

    pub fn is_last(&self) -> bool {
        self.ends_attempt() && self.next_budget.is_none()
    }

    pub fn next_step(&self) -> Moment {
        self.within_attempt(self.moment.step + 1)
    }

    pub fn next_clause(&self) -> Moment {
        self.within_attempt(self.next_placement)
    }

    pub fn next_attempt(&self) -> Moment {
        Moment { attempt: self.moment.attempt + 1, step: 0 }
    }

    fn within_attempt(&self, step: usize) -> Moment {
        if self.ends_attempt() { self.next_attempt() } else { Moment { step, ..self.moment } }
    }
}

fn length(graph: &Incidence, budget: usize, is_pooled: bool) -> usize {
    let mut steps = 0;
    if is_pooled {
        drain(graph, &Precedences::default(), budget, |_, _| {
            steps += 1;
            None
        });
    } else {
        attempt(graph, budget, |_| steps += 1);
    }
    steps
}

/// Runs a whole attempt, and keeps the pool as it is after step `wanted` or after the last.
fn pool_after(
    graph: &Incidence,
    budget: usize,
    wanted: usize,
    picks: &[Pick],
    mut observe: impl FnMut(Event),
) -> Option<PoolFrame> {
    let picks = map_of(picks.iter().map(|pick| (pick.step, pick.clause)));
    let (mut step, mut dropped, mut kept) = (0, Vec::new(), None);
    drain(graph, &Precedences::default(), budget, |event, pool| {
        observe(event);
        if let Event::Placed { clause, .. } = event {
            dropped.push(clause);
        }
        if step == wanted || matches!(event, Event::Failed { .. } | Event::Succeeded) {
            kept.get_or_insert_with(|| PoolFrame::new(graph, pool, &dropped));
        }
        step += 1;
        picks.get(&step).map(|&clause| ClauseId::from_index(clause as usize))
    });
    kept
}

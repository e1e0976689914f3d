//! Decides exactly whether a k-interval ordering exists.
//!
//! The search over prefixes recognises ordinary interval bigraphs in a few hundred passes, and needs
//! exponential time on some others. So for k = 0, once it has had a head start, it takes turns with the
//! search that learns dead ends, whose steps are dearer.

use super::dead_ends::DeadEndSearch;
use super::decision::Decision;
use super::graph::Graph;
use super::prefixes::PrefixSearch;
use crate::budget::{Meter, OverBudget};

/// The work of the head start and of each later turn, for each vertex and edge.
const HEAD_START: u64 = 1000;
const TURN: u64 = 200;
/// One step among dead ends can take memory and time that are quadratic in the vertices.
const MOST_FOR_DEAD_ENDS: usize = 1 << 14;

enum Backup<'graph> {
    NotStarted,
    Running(Box<DeadEndSearch<'graph>>),
    /// k is above 0, the graph is too large, or the memory has run out.
    Unavailable,
}

pub struct Decider<'graph> {
    graph: &'graph Graph,
    pub k: usize,
    prefixes: PrefixSearch<'graph>,
    backup: Backup<'graph>,
    is_backup_s_turn: bool,
    /// The work that is left of the current turn.
    turn: u64,
}

impl<'graph> Decider<'graph> {
    pub fn new(graph: &'graph Graph, k: usize) -> Self {
        Self {
            graph,
            k,
            prefixes: PrefixSearch::new(graph, k),
            backup: if k == 0 && graph.len() <= MOST_FOR_DEAD_ENDS {
                Backup::NotStarted
            } else {
                Backup::Unavailable
            },
            is_backup_s_turn: false,
            turn: HEAD_START * graph.size() as u64,
        }
    }

    pub fn run(&mut self, allowance: u64, meter: &mut Meter) -> Result<Decision, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        loop {
            let started = meter.work();
            let left = stop_at.saturating_sub(started);
            let decision = match &mut self.backup {
                Backup::Unavailable => return self.prefixes.run(left, meter),
                Backup::Running(search) if self.is_backup_s_turn => {
                    search.run(left.min(self.turn), meter)?
                }
                _ => self.prefixes.run(left.min(self.turn), meter)?,
            };
            self.turn = self.turn.saturating_sub(meter.work() - started);
            if !matches!(decision, Decision::Unknown) || meter.work() > stop_at {
                return Ok(decision);
            }
            if self.turn == 0 {
                self.change_turns(meter);
            }
        }
    }

    fn change_turns(&mut self, meter: &Meter) {
        self.is_backup_s_turn = !self.is_backup_s_turn;
        self.turn = TURN * self.graph.size() as u64;
        match &self.backup {
            Backup::NotStarted => {
                self.backup = Backup::Running(Box::new(DeadEndSearch::new(self.graph)));
            }
            Backup::Running(search) if meter.afford(4 * search.bytes() as u64).is_err() => {
                self.backup = Backup::Unavailable;
            }
            Backup::Running(_) | Backup::Unavailable => {}
        }
    }
}

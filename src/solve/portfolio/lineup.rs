//! Which engines race on a part. A new method is a file in `engines/` and a line here.

use super::engine::{Forced, Turn};
use super::engines::{AsRead, CoreGuided, Frontier, OnRules, Reordering, Searching, Simplifying};
use super::race::{Entry, Pace};
use crate::solve::problem::{Problem, Task};
use crate::solve::tuning::RESOLVING;

/// The engines for a part as it was read.
pub fn as_read(problem: &Problem, turn: &Turn) -> Vec<Entry> {
    if problem.has_rules() {
        return vec![Entry::new(OnRules::new(as_read), Pace::Level, 0)];
    }
    let (forced, mut entries) = (turn.steering.forced, Vec::new());
    let races = |method| forced.is_none_or(|forced| forced == method);
    if races(Forced::Paper) {
        entries.push(Entry::new(AsRead::default(), Pace::Level, 0));
    }
    if forced == Some(Forced::Paper) {
        entries.push(Entry::new(Reordering::default(), Pace::Level, 1));
    }
    if races(Forced::Frontier) && turn.filling.task == Task::MaxSat {
        entries.push(Entry::new(Frontier::default(), Pace::Level, 0));
    }
    if races(Forced::Cores) && turn.filling.task == Task::MaxSat {
        entries.push(Entry::new(CoreGuided::default(), Pace::Matching, 0));
    }
    if races(Forced::Dp) || races(Forced::Search) {
        entries.push(Entry::new(Simplifying::new(simplified), Pace::Level, 1));
    }
    entries
}

/// The engines for a part that simplification has left.
fn simplified(problem: &Problem, turn: &Turn) -> Vec<Entry> {
    let mut entries = Vec::new();
    let races = |method| turn.steering.forced.is_none_or(|forced| forced == method);
    if races(Forced::Dp) {
        entries.push(Entry::new(Reordering::default(), Pace::Level, 1));
    }
    if races(Forced::Search) {
        entries.push(Entry::new(Searching::by_decomposition(), Pace::Sliced, 1));
        entries.push(Entry::new(Searching::by_activity(0), Pace::Sliced, 1));
        for (stages, (level, _)) in (1..).zip(RESOLVING).filter(|_| problem.has_hidden()) {
            entries.push(Entry::new(Searching::by_activity(stages), Pace::Sliced, level));
        }
    }
    entries
}

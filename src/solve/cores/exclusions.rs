//! Finds sets of wishes of which at most one can hold. One such set of n is worth n − 1 cores.

use std::cmp::Reverse;

use super::Wishes;
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Rows};
use crate::solve::problem::Problem;
use crate::solve::propagation::Propagator;

/// Each set comes with a weight, which is taken off each of its wishes.
pub fn take_exclusive_sets(
    relaxed: &Problem,
    wishes: &mut Wishes,
    meter: &mut Meter,
) -> Result<Vec<(Vec<Lit>, u64)>, OverBudget> {
    let stop_at = meter.work() + 2_000_000 + 100 * relaxed.size() as u64;
    let rivals = rivals(relaxed, wishes, stop_at, meter)?;
    let mut seeds: Vec<Lit> = wishes.keys().copied().collect();
    seeds.sort_by_key(|seed| rivals[seed.code()].len());
    let mut sets = Vec::new();
    for seed in seeds {
        while wishes.contains_key(&seed) && meter.work() < 2 * stop_at {
            let mut candidates = rivals[seed.code()].to_vec();
            candidates.retain(|other| wishes.contains_key(other));
            candidates.sort_by_key(|other| Reverse(rivals[other.code()].len()));
            let mut set = vec![seed];
            while let Some(next) = candidates.pop() {
                meter.spend(10 * candidates.len())?;
                candidates.retain(|other| rivals[next.code()].binary_search(other).is_ok());
                set.push(next);
            }
            if set.len() == 1 {
                break;
            }
            let weight = super::take_least(wishes, &set);
            sets.push((set, weight));
        }
    }
    Ok(sets)
}

/// For each literal's code, ascending, the wishes that unit propagation shows it to exclude.
fn rivals(
    relaxed: &Problem,
    wishes: &Wishes,
    stop_at: u64,
    meter: &mut Meter,
) -> Result<Rows<Lit>, OverBudget> {
    let mut propagator = Propagator::new(relaxed);
    let mut is_wished = vec![false; 2 * relaxed.var_count()];
    wishes.keys().for_each(|wish| is_wished[wish.code()] = true);
    let mut pairs = Vec::new();
    let is_consistent = propagator.restart();
    for &wish in wishes.keys().filter(|_| is_consistent) {
        meter.spend(propagator.take_work())?;
        if meter.work() > stop_at || propagator.is_assigned(wish.var()) {
            continue;
        }
        propagator.decide(wish);
        if propagator.propagate().is_none() {
            let falsified = propagator.trail()[propagator.start_of(1)..].iter().map(|&lit| !lit);
            for rival in falsified.filter(|rival| is_wished[rival.code()]) {
                meter.spend(30)?;
                pairs.extend([(wish.code(), rival), (rival.code(), wish)]);
            }
        }
        propagator.backtrack(0);
    }
    pairs.sort_unstable();
    pairs.dedup();
    Ok(Rows::grouped(is_wished.len(), pairs.iter().copied()))
}

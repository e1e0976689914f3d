//! Finds sets of soft literals of which at most one can hold. One such set of n is worth n − 1 cores.

use std::cmp::Reverse;

use super::soft::{SoftLiterals, take_least};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Rows};
use crate::solve::problem::Problem;
use crate::solve::propagation::Propagator;
use crate::solve::tuning::PASS;

/// Each set comes with a weight, which is taken off each of its soft literals.
pub fn take_exclusive_sets(
    relaxed: &Problem,
    soft_literals: &mut SoftLiterals,
    meter: &mut Meter,
) -> Result<Vec<(Vec<Lit>, u64)>, OverBudget> {
    let allowance = relaxed.allowance(PASS);
    let stop_at = meter.work() + allowance;
    let rivals = rivals(relaxed, soft_literals, stop_at, meter)?;
    let mut seeds: Vec<Lit> = soft_literals.keys().copied().collect();
    seeds.sort_by_key(|seed| rivals[seed.code()].len());
    let mut sets = Vec::new();
    for seed in seeds {
        while soft_literals.contains_key(&seed) && meter.work() < stop_at + allowance {
            let mut candidates = rivals[seed.code()].to_vec();
            candidates.retain(|other| soft_literals.contains_key(other));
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
            let weight = take_least(soft_literals, &set);
            sets.push((set, weight));
        }
    }
    Ok(sets)
}

/// For each literal's code, ascending, the soft literals that unit propagation shows it to exclude.
fn rivals(
    relaxed: &Problem,
    soft_literals: &SoftLiterals,
    stop_at: u64,
    meter: &mut Meter,
) -> Result<Rows<Lit>, OverBudget> {
    let mut propagator = Propagator::new(relaxed);
    let mut is_soft = vec![false; 2 * relaxed.var_count()];
    soft_literals.keys().for_each(|soft| is_soft[soft.code()] = true);
    let mut pairs = Vec::new();
    let is_consistent = propagator.restart();
    for &soft in soft_literals.keys().filter(|_| is_consistent) {
        meter.spend(propagator.take_work())?;
        if meter.work() > stop_at || propagator.is_assigned(soft.var()) {
            continue;
        }
        propagator.decide(soft);
        if propagator.propagate().is_none() {
            let falsified = propagator.trail()[propagator.start_of(1)..].iter().map(|&lit| !lit);
            for rival in falsified.filter(|rival| is_soft[rival.code()]) {
                meter.spend(30)?;
                pairs.extend([(soft.code(), rival), (rival.code(), soft)]);
            }
        }
        propagator.backtrack(0);
    }
    pairs.sort_unstable();
    pairs.dedup();
    Ok(Rows::grouped(is_soft.len(), pairs.iter().copied()))
}

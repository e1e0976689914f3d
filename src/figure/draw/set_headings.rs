//! The clauses that head a table's rows or columns. Each set is a line of dots under them.

use crate::formula::ClauseId;
use crate::solve::SetWindow;
use crate::sorting::{sort, sort_by_key};

pub struct Heading {
    /// Ascending. No two sets of clauses on show have the same of these.
    pub clauses: Vec<ClauseId>,
    /// How many more clauses the sets have among them.
    pub left_out: usize,
}

impl Heading {
    /// With rules, those come first on which the rows differ.
    pub fn of_window(window: &SetWindow, most: usize) -> Self {
        let Some((rows, rules)) = window.allowances.as_ref().zip(window.sets.first()) else {
            return Self::of(&window.sets, most);
        };
        let mut places = Vec::from_iter(0..rules.len());
        sort_by_key(&mut places, |&place| rows.iter().all(|row| row[place] == rows[0][place]));
        let mut clauses = Vec::from_iter(places.into_iter().take(most).map(|place| rules[place]));
        sort(&mut clauses);
        Self { left_out: rules.len() - clauses.len(), clauses }
    }

    /// Has more than `most` clauses only if it takes more to tell the sets apart.
    pub fn of(sets: &[Vec<ClauseId>], most: usize) -> Self {
        let mut all: Vec<ClauseId> = sets.concat();
        sort(&mut all);
        all.dedup();
        let holders = |clause: &ClauseId| {
            sets.iter().map(|set| set.binary_search(clause).is_ok()).collect::<Vec<_>>()
        };
        let mut patterns: Vec<(ClauseId, Vec<bool>)> =
            all.iter().map(|&clause| (clause, holders(&clause))).collect();
        let pairs =
            (0..sets.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let (mut alike, mut clauses): (Vec<_>, Vec<_>) = (pairs.collect(), Vec::new());
        while !alike.is_empty() {
            let parted = |has: &[bool]| alike.iter().filter(|&&(a, b)| has[a] != has[b]).count();
            let best = (0..patterns.len()).rev().max_by_key(|&index| parted(&patterns[index].1));
            let Some((clause, has)) = best.map(|index| patterns.remove(index)) else { break };
            alike.retain(|&(a, b)| has[a] == has[b]);
            clauses.push(clause);
        }
        // A clause that every set has says least.
        sort_by_key(&mut patterns, |(_, has)| has.iter().all(|&is_held| is_held));
        let spare = most.saturating_sub(clauses.len());
        clauses.extend(patterns.into_iter().take(spare).map(|(clause, _)| clause));
        sort(&mut clauses);
        Self { left_out: all.len() - clauses.len(), clauses }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn different_sets_never_get_the_same_dots() {
        for_seeds(500, |rng| {
            let draw = |_| {
                (0..40)
                    .filter(|&index| index < 20 || rng.u8(0..12) == 0)
                    .map(ClauseId::from_index)
                    .collect()
            };
            let sets: Vec<Vec<ClauseId>> =
                (0..8).map(draw).collect::<BTreeSet<_>>().into_iter().collect();
            let heading = Heading::of(&sets, rng.usize(0..5));
            let dots = |set: &Vec<ClauseId>| {
                heading.clauses.iter().map(|clause| set.contains(clause)).collect::<Vec<_>>()
            };
            assert_eq!(sets.iter().map(dots).collect::<BTreeSet<_>>().len(), sets.len());
            assert!(heading.clauses.len() < sets.len().max(5));
        });
    }
}

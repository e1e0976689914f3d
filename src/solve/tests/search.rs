//! The search with component caching, on its own.

use super::*;
use crate::solve::search::{Branching, Decomposition, Outcome, Search};
use crate::solve::simplify::Removal;

/// Searches in short runs, now and then starting again with the other way of branching.
pub fn searched_whole(problem: &Problem, task: Task, rng: &mut Rng) -> Option<Part> {
    let decomposition = Decomposition::best_within(problem, 1, 1, &mut meter()).unwrap();
    let way =
        |rng: &mut Rng| if rng.bool() { Branching::Busiest } else { decomposition.branching() };
    let (mut search, mut run) = (Search::new(problem, task, way(rng)), 0);
    loop {
        run += 1;
        match search.run(problem, 300 * run, &mut meter()).unwrap() {
            Outcome::Solved(circuit) => {
                let program = Program::Circuit(circuit.into());
                return Some(Part { origin: problem.origin.clone(), program, problem: None });
            }
            Outcome::Unsatisfiable => return None,
            Outcome::Unfinished if rng.u64(0..4 * run) == 0 => search.restart(way(rng)),
            Outcome::Unfinished => {}
            Outcome::OutOfMemory => panic!("the budget is ample"),
        }
    }
}

/// The number of free variables, and every part.
pub fn searched(problem: &Problem, task: Task, rng: &mut Rng) -> Option<(usize, Vec<Part>)> {
    let mut reduction = Reduction::default();
    let problems = components(problem, &mut reduction);
    let parts =
        problems.iter().map(|part| searched_whole(part, task, rng)).collect::<Option<_>>()?;
    let free = reduction.removals.iter().filter(|removal| matches!(removal, Removal::Free(_)));
    (!reduction.is_unsatisfiable()).then(|| (free.count(), parts))
}

pub fn total(found: &Option<(usize, Vec<Part>)>) -> BigUint {
    found.as_ref().map_or(BigUint::ZERO, |(free, parts)| {
        parts.iter().map(|part| part.count(&mut meter()).unwrap()).product::<BigUint>() << free
    })
}

#[test]
fn the_search_gives_the_count_the_shares_and_a_model() {
    for_seeds(1500, |rng| {
        let mut formula = if rng.bool() { any_formula(rng) } else { circuit_like(rng) };
        weigh_some(&mut formula, 1, rng);
        let found = searched(&Problem::of(&formula, Task::Count), Task::Count, rng);
        assert_eq!(total(&found), brute_count(&formula).into());
        let Some((_, parts)) = found else { return };

        let whole = weights::WholeWeights::of(&formula, &mut meter()).unwrap().numerators;
        let rounded = |weight| Rounded::of(&dashu_int::UBig::try_from(weight).unwrap());
        let weights = RoundedCount { weights: whole.into_iter().map(rounded).collect() };
        let mut assignment = vec![false; formula.var_count()];
        let mut tallies: Vec<_> = formula.vars().map(|var| weights.weights_of(var)).collect();
        for part in &parts {
            let filled = part.fill(&weights, &mut meter()).unwrap();
            filled.tally(&weights, &mut tallies, &mut meter()).unwrap();
            filled.assign(&weights, rng, &mut assignment);
        }
        let shares: Vec<f64> = tallies.iter().map(|tally| tally[1].share(tally[0])).collect();
        assert_close(&shares, &brute_shares(&formula).unwrap());
        assert!(models(&formula).any(|model| model == assignment));
    });
}

#[test]
fn the_search_gives_the_optimum() {
    for_seeds(1200, |rng| {
        let formula = match rng.u8(0..3) {
            0 => any_formula(rng),
            1 => circuit_like(rng),
            _ => softened(tight(rng, 10), rng),
        };
        let mut assignment = vec![false; formula.var_count()];
        let cost =
            searched(&Problem::of(&formula, Task::MaxSat), Task::MaxSat, rng).map(|(_, parts)| {
                for part in &parts {
                    let filled = part.fill(&LeastCost, &mut meter()).unwrap();
                    filled.assign(&LeastCost, &mut LeastCost, &mut assignment);
                }
                formula.cost(&assignment).unwrap()
            });
        assert_eq!(cost, brute_cost(&formula));
    });
}

/// Counts the assignments of the first `shown` variables by trying values, with no learning and no cache.
pub fn backtracked(formula: &Formula, shown: usize, values: &mut Vec<bool>) -> u64 {
    let is_false = |lit: &Lit| lit.var().index() < values.len() && !lit.holds(values);
    if formula.clause_ids().any(|clause| formula.clause(clause).iter().all(is_false)) {
        return 0;
    } else if values.len() == formula.var_count() {
        return 1;
    }
    let mut count = 0;
    for value in [false, true] {
        if count == 0 || values.len() < shown {
            values.push(value);
            count += backtracked(formula, shown, values);
            values.pop();
        }
    }
    count
}

#[test]
fn learnt_clauses_change_no_count() {
    for_seeds(150, |rng| {
        let formula = tight(rng, 18);
        let found = searched(&Problem::of(&formula, Task::Count), Task::Count, rng);
        assert_eq!(total(&found), backtracked(&formula, 18, &mut Vec::new()).into());
    });
}

/// These take enough conflicts and decisions for learnt clauses to be forgotten on the way.
#[test]
fn pigeons_are_counted_by_their_permutations() {
    for (pigeons, holes, expected) in [(8, 7, 0u32), (8, 8, 40_320), (7, 9, 181_440)] {
        let sits =
            |pigeon: usize, hole: usize| Lit::new(Var::from_index(pigeon * holes + hole), true);
        let mut formula = Formula::new(pigeons * holes);
        for pigeon in 0..pigeons {
            formula.push((0..holes).map(|hole| sits(pigeon, hole)));
            for hole in 0..holes {
                (0..pigeon)
                    .for_each(|other| formula.push([!sits(pigeon, hole), !sits(other, hole)]));
                (0..hole)
                    .for_each(|other| formula.push([!sits(pigeon, hole), !sits(pigeon, other)]));
            }
        }
        let found =
            searched(&Problem::of(&formula, Task::Count), Task::Count, &mut Rng::with_seed(1));
        assert_eq!(total(&found), expected.into());
    }
}

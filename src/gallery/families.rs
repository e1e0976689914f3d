//! Seeded families of formulas that have a linear structure in the order they are written in.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use crate::formula::{Formula, Lit, Var, Weight};
use crate::sorting::sort_by_key;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Family {
    /// Variables and clauses are random intervals, joined where they overlap
    Interval,
    /// Three clauses over each run of consecutive variables
    Window,
    /// XOR constraints, each overlapping the next by half
    Parity,
    /// Each clause has one variable of its own and all of the last few
    Fan,
    /// Random intervals, most of them short and a few very long
    Uneven,
}

impl Family {
    pub const ALL: [Self; 5] =
        [Self::Interval, Self::Uneven, Self::Window, Self::Parity, Self::Fan];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Recipe {
    pub family: Family,
    pub size: usize,
    pub width: usize,
    /// Up to this many literals are dropped from each clause, so the written orders merge within k.
    pub k: usize,
    pub seed: u64,
    pub shuffled: bool,
    /// Makes a WCNF with weights up to this, and a unit clause per variable so that some cost is paid.
    /// Those come last, and are outside the promise of `k`.
    pub heaviest: Option<u64>,
}

impl Recipe {
    pub fn new(family: Family, size: usize) -> Self {
        Self { family, size, width: 8, k: 0, seed: 1, shuffled: false, heaviest: None }
    }

    /// An estimate, to refuse a recipe before building it.
    pub fn literal_count(&self) -> f64 {
        let (size, width) = (self.size as f64, self.width.min(self.size) as f64);
        match self.family {
            Family::Interval => 2.0 * size * width,
            Family::Window => 3.0 * size * width,
            Family::Parity => size * width.exp2(),
            Family::Fan => size * (width + 1.0),
            Family::Uneven => size * (1.0 + width * size.max(1.0).ln() / 2.0).min(size),
        }
    }

    pub fn build(&self) -> Formula {
        let mut dice = Dice(Rng::with_seed(self.seed));
        let (size, width) = (self.size, self.width.clamp(1, self.size.max(1)));
        let runs = |stride| {
            (0..(size + 1).saturating_sub(width))
                .step_by(stride)
                .map(move |start| start..start + width)
        };
        let mut clauses: Vec<Vec<Lit>> = match self.family {
            Family::Interval => overlaps(&mut dice, size, width),
            Family::Uneven => uneven_overlaps(&mut dice, size, width),
            Family::Window => runs(1)
                .flat_map(|run| [run.clone(), run.clone(), run])
                .map(|run| dice.signed(run))
                .collect(),
            Family::Parity => {
                runs(1.max(width / 2)).flat_map(|run| xor(run, dice.0.bool())).collect()
            }
            Family::Fan => {
                // One variable at least is not shared, or there would be no clause.
                let shared = size.saturating_sub(width).max(1).min(size)..size;
                (0..shared.start)
                    .map(|own| dice.signed([own].into_iter().chain(shared.clone())))
                    .collect()
            }
        };
        for clause in &mut clauses {
            for _ in 0..self.k.min(clause.len().saturating_sub(3)) {
                clause.remove(dice.below(clause.len()));
            }
        }
        if self.shuffled {
            let mut renamed: Vec<Var> = (0..size).map(Var::from_index).collect();
            dice.shuffle(&mut renamed);
            for clause in &mut clauses {
                clause
                    .iter_mut()
                    .for_each(|lit| *lit = Lit::new(renamed[lit.var().index()], lit.is_positive()));
                clause.sort_unstable();
            }
            dice.shuffle(&mut clauses);
        }
        let mut formula = Formula::new(size);
        match self.heaviest {
            None => clauses.into_iter().for_each(|clause| formula.push(clause)),
            Some(heaviest) => {
                clauses.extend((0..size).map(|var| dice.signed([var])));
                for clause in clauses {
                    formula.push_weighted(clause, Weight::Soft(dice.0.u64(1..=heaviest)));
                }
            }
        }
        formula
    }
}

/// Draws that come out the same in the browser, whose `usize` has 32 bits, as elsewhere.
pub struct Dice(pub Rng);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.u32(..bound as u32) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, self.below(index + 1)));
    }

    pub fn signed(&mut self, vars: impl IntoIterator<Item = usize>) -> Vec<Lit> {
        vars.into_iter().map(|var| Lit::new(Var::from_index(var), self.0.bool())).collect()
    }
}

/// The ends of intervals are whole numbers, this many to a unit of length.
const GRID: u64 = 1 << 20;

/// `size` variables and twice as many clauses, of which those with under three variables are dropped.
fn overlaps(dice: &mut Dice, size: usize, width: usize) -> Vec<Vec<Lit>> {
    let longest = width as u64 * GRID;
    let mut intervals = |count| {
        let mut ends: Vec<u64> =
            (0..count).map(|_| longest + dice.0.u64(..=size as u64 * GRID)).collect();
        crate::sorting::sort(&mut ends);
        ends.into_iter().map(|end| (end - dice.0.u64(..=longest), end)).collect::<Vec<_>>()
    };
    let (vars, clauses) = (intervals(size), intervals(2 * size));
    let met = |(start, end): (u64, u64)| {
        let nearby = vars.partition_point(|var| var.1 < start)
            ..vars.partition_point(|var| var.1 <= end + longest);
        nearby.filter(|&var| vars[var].0 <= end).collect::<Vec<_>>()
    };
    clauses
        .into_iter()
        .map(met)
        .filter(|vars| vars.len() >= 3)
        .map(|vars| dice.signed(vars))
        .collect()
}

/// `size` variables and as many clauses, less the empty ones. One interval in n is n times as long as
/// the shortest, up to two thirds of the line.
fn uneven_overlaps(dice: &mut Dice, size: usize, width: usize) -> Vec<Vec<Lit>> {
    let (line, shortest) = (size as u64 * GRID / 2, width as u64 * GRID / 8);
    let mut intervals = || {
        let mut ends: Vec<u64> = (0..size).map(|_| line + dice.0.u64(..=line)).collect();
        crate::sorting::sort(&mut ends);
        let mut length = || (shortest * GRID / dice.0.u64(1..=GRID)).min(2 * line / 3);
        ends.into_iter().map(|end| (end - length(), end)).collect::<Vec<_>>()
    };
    let (vars, clauses) = (intervals(), intervals());
    // A clause meets the variables that end within it, and those that are open at its end.
    let mut by_start: Vec<usize> = (0..size).collect();
    sort_by_key(&mut by_start, |&var| vars[var].0);
    let (mut waiting, mut started) = (by_start.into_iter().peekable(), BTreeSet::new());
    let met = |(start, end): (u64, u64)| {
        started.extend(std::iter::from_fn(|| waiting.next_if(|&var| vars[var].0 <= end)));
        started.range(vars.partition_point(|var| var.1 < start)..).copied().collect::<Vec<_>>()
    };
    clauses
        .into_iter()
        .map(met)
        .filter(|vars| !vars.is_empty())
        .map(|vars| dice.signed(vars))
        .collect()
}

/// One clause against each assignment of the wrong parity.
fn xor(run: std::ops::Range<usize>, is_odd: bool) -> impl Iterator<Item = Vec<Lit>> {
    let wrong =
        (0..1u32 << run.len()).filter(move |values| (values.count_ones() % 2 == 1) != is_odd);
    wrong.map(move |values| {
        run.clone()
            .map(|var| Lit::new(Var::from_index(var), values >> (var - run.start) & 1 == 0))
            .collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::merge;
    use crate::testing::{brute_count, for_seeds};

    #[test]
    fn every_family_merges_within_its_planted_k() {
        for_seeds(200, |rng| {
            let family = rng.choice(Family::ALL).unwrap();
            let recipe = Recipe {
                width: rng.usize(1..8),
                k: rng.usize(0..3),
                seed: rng.u64(..),
                ..Recipe::new(family, rng.usize(0..40))
            };
            assert!(merge(&recipe.build()).k() <= recipe.k, "{recipe:?}");
        });
    }

    #[test]
    fn a_fan_wider_than_its_variables_still_has_clauses() {
        assert!(Recipe { width: 30, ..Recipe::new(Family::Fan, 5) }.build().clause_count() > 0);
    }

    #[test]
    fn each_parity_constraint_halves_the_count() {
        assert_eq!(
            brute_count(&Recipe { width: 4, ..Recipe::new(Family::Parity, 10) }.build()),
            1 << (10 - 4)
        );
    }
}

//! Improves a variable order whose cuts few clauses cross. Each clause that crosses a cut can double
//! its table, so a slow search for a few less pays where the tables are large.
//!
//! Invariant: `crossing[cut]` clauses have a variable among the first `cut` and one after them.

use std::ops::Range;

use fastrand::Rng;

use super::Graph;
use super::layout::{crossing, spans};
use crate::budget::{Meter, OverBudget};
use crate::formula::Var;

/// How far one move may take a variable.
const REACH: usize = 32;
/// At first a variable may go to any place that costs up to this share more than its best one.
const FIRST_TOLERANCE: f64 = 0.5;

#[derive(Clone)]
pub(crate) struct Sifter {
    pub order: Vec<Var>,
    position: Vec<usize>,
    crossing: Vec<usize>,
}

/// The clauses that would cross on either side of a variable, were it moved to some place.
#[derive(Clone, Copy)]
struct Sides {
    before: usize,
    after: usize,
}

impl Sifter {
    pub fn new(graph: &Graph, order: Vec<Var>) -> Self {
        let mut position = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, var)| position[var.index()] = place);
        Self { crossing: crossing(order.len(), &spans(graph, &position)), order, position }
    }

    /// The most clauses that cross one cut.
    pub fn peak(&self) -> usize {
        self.crossing.iter().copied().max().unwrap_or(0)
    }

    /// Σ 2^crossing.
    pub fn cost(&self) -> u128 {
        self.crossing.iter().copied().map(size).sum()
    }

    /// Moves random variables for about `allowance` work, with a tolerance that falls to nothing.
    pub fn sift(
        &mut self,
        graph: &Graph,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        let mut rng = Rng::with_seed(allowance);
        while let Some(left) = stop_at.checked_sub(meter.work()) {
            let from = rng.usize(..self.order.len());
            let places = from.saturating_sub(REACH)..self.order.len().min(from + REACH + 1);
            let sides = self.sides(graph, from, places.clone(), meter)?;
            let tolerance = FIRST_TOLERANCE * left as f64 / allowance as f64;
            let to = rng.choice(cheap_places(&sides, tolerance)).expect("one is the cheapest");
            self.shift(from, places.start + to, |place| sides[place - places.start]);
        }
        Ok(())
    }

    /// Of the variable at `from`, for each of the places.
    fn sides(
        &self,
        graph: &Graph,
        from: usize,
        places: Range<usize>,
        meter: &mut Meter,
    ) -> Result<Vec<Sides>, OverBudget> {
        meter.spend(12 * places.len())?;
        let var = self.order[from].index();
        // Passing the variable opens each of its clauses, or nothing once one of the clause's other
        // variables is behind it, and closes the clause once all are.
        let (mut rise, mut falls) = (0, vec![0; places.len() + 1]);
        for clause in graph.around(var).filter(|&clause| graph.degree(clause) > 1) {
            meter.spend(4 * graph.degree(clause))?;
            let others = graph.around(clause).filter(|&other| other != var);
            let others = others.map(|other| self.position[other]);
            for end in [others.clone().min(), others.max()].into_iter().flatten() {
                let first_place_after = end + usize::from(end < from);
                falls[first_place_after.clamp(places.start, places.end) - places.start] += 1;
            }
            rise += 1;
        }
        let sides = |(place, fall): (usize, isize)| {
            rise -= fall;
            if place <= from {
                let before = self.crossing[place];
                Sides { before, after: before.strict_add_signed(rise) }
            } else {
                let after = self.crossing[place + 1];
                Sides { before: after.strict_sub_signed(rise), after }
            }
        };
        Ok(places.zip(falls).map(sides).collect())
    }

    fn shift(&mut self, from: usize, to: usize, sides: impl Fn(usize) -> Sides) {
        if to < from {
            self.order[to..=from].rotate_right(1);
            (to..from).for_each(|place| self.crossing[place + 1] = sides(place).after);
        } else {
            self.order[from..=to].rotate_left(1);
            (from + 1..=to).for_each(|place| self.crossing[place] = sides(place).before);
        }
        for place in from.min(to)..=from.max(to) {
            self.position[self.order[place].index()] = place;
        }
    }
}

fn size(crossing: usize) -> u128 {
    1 << crossing.min(90)
}

/// The indices of those at which the cost is within the tolerance of its least.
fn cheap_places(sides: &[Sides], tolerance: f64) -> Vec<usize> {
    let mut others: u128 = sides.iter().map(|side| size(side.after)).sum();
    let cost = |side: &Sides| {
        let cost = others + size(side.before);
        others = cost - size(side.after);
        cost as f64
    };
    let costs: Vec<f64> = sides.iter().map(cost).collect();
    let most = costs.iter().copied().fold(f64::MAX, f64::min) * (1.0 + tolerance);
    (0..costs.len()).filter(|&index| costs[index] <= most).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::order::Incidence;
    use crate::testing::for_seeds;

    fn sifted(var_count: usize, clauses: &[Vec<usize>], allowance: u64, rng: &mut Rng) -> Sifter {
        let vars = clauses.iter().map(|clause| clause.iter().copied().map(Var::from_index));
        let graph = Graph::new(&Incidence::from_clauses(var_count, vars));
        let mut order: Vec<Var> = (0..var_count).map(Var::from_index).collect();
        rng.shuffle(&mut order);
        let mut sifter = Sifter::new(&graph, order);
        sifter.sift(&graph, allowance, &mut Meter::new(Budget::default())).unwrap();
        sifter
    }

    #[test]
    fn the_numbers_kept_are_those_of_the_order() {
        for_seeds(200, |rng| {
            let count = rng.usize(1..100);
            let clause = |_| {
                let length = rng.usize(0..5);
                rng.choose_multiple(0..count, length)
            };
            let clauses: Vec<_> = (0..count).map(clause).collect();
            let Sifter { order, crossing, .. } = sifted(count, &clauses, 20_000, rng);
            for (cut, &kept) in crossing.iter().enumerate() {
                let has = |vars: &[Var], clause: &[usize]| {
                    vars.iter().any(|var| clause.contains(&var.index()))
                };
                let (earlier, later) = order.split_at(cut);
                let crosses = |clause: &&Vec<usize>| has(earlier, clause) && has(later, clause);
                assert_eq!(kept, clauses.iter().filter(crosses).count());
            }
        });
    }

    #[test]
    fn a_shuffled_ladder_is_laid_out_along_its_length() {
        let rails = (0..14).map(|var| vec![var, var + 2]);
        let ladder: Vec<_> = rails.chain((0..8).map(|rung| vec![2 * rung, 2 * rung + 1])).collect();
        for_seeds(5, |rng| assert_eq!(sifted(16, &ladder, 2_000_000, rng).peak(), 3));
    }
}

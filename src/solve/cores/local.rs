//! Local search with dynamic clause weights, after Lei and Cai's SATLike.
//! Cores raise the lower bound, and this lowers the upper.
//!
//! Invariant: a variable's `gain` is the pressure of the clauses that flipping it would satisfy, less
//! that of those it would falsify. Where no flip gains, the false clauses press harder.

use fastrand::Rng;

use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Rows, Var};
use crate::solve::problem::{HARD, Problem};

/// The first pressure of a hard clause, and of a soft one of mean cost.
const UNIT: f64 = 16.0;
/// How many gaining variables are compared for one flip.
const SAMPLES: usize = 16;

/// A set of small numbers from which one can be drawn.
struct Pool {
    members: Vec<u32>,
    places: Vec<Option<u32>>,
}

impl Pool {
    fn new(size: usize) -> Self {
        Self { members: Vec::new(), places: vec![None; size] }
    }

    fn set(&mut self, member: usize, is_in: bool) {
        if is_in && self.places[member].is_none() {
            self.places[member] = Some(self.members.len() as u32);
            self.members.push(member as u32);
        } else if let Some(place) = self.places[member].take_if(|_| !is_in) {
            self.members.swap_remove(place as usize);
            let moved = self.members.get(place as usize);
            moved.into_iter().for_each(|&moved| self.places[moved as usize] = Some(place));
        }
    }

    fn draw(&self, rng: &mut Rng) -> Option<usize> {
        rng.choice(&self.members).map(|&member| member as usize)
    }
}

struct Walk<'run> {
    problem: &'run Problem,
    by_literal: Rows<u32>,
    values: Vec<bool>,
    true_counts: Vec<u32>,
    /// The exclusive or of a clause's true variables, which names the last one.
    true_vars: Vec<usize>,
    first_pressures: Vec<i64>,
    pressures: Vec<i64>,
    gains: Vec<i64>,
    gaining: Pool,
    false_hard: Pool,
    false_soft: Pool,
    cost: u64,
    work: usize,
}

/// An assignment that satisfies the hard clauses and costs less than `start`, which satisfies them
/// too. The problem is tidy and has no empty clause.
pub fn improve(
    problem: &Problem,
    start: &[bool],
    allowance: u64,
    meter: &mut Meter,
) -> Result<Option<(u64, Vec<bool>)>, OverBudget> {
    let stop_at = meter.work().saturating_add(allowance);
    let (mut walk, mut rng) = (Walk::new(problem, start), Rng::with_seed(allowance));
    let (mut least, mut best) = (walk.cost, None);
    let mut flipped_at = vec![0; problem.var_count()];
    for step in 1u64.. {
        let merit = |walk: &Walk, var: usize| (walk.gains[var], !flipped_at[var]);
        let sampled = (0..SAMPLES).map_while(|_| walk.gaining.draw(&mut rng));
        let var = sampled.max_by_key(|&var| merit(&walk, var)).or_else(|| {
            walk.press_harder();
            let clause =
                walk.false_hard.draw(&mut rng).or_else(|| walk.false_soft.draw(&mut rng))?;
            let vars = problem.clauses[clause].iter().map(|literal| literal.var().index());
            vars.max_by_key(|&var| merit(&walk, var))
        });
        let Some(var) = var.filter(|_| meter.work() < stop_at) else { break };
        walk.flip(Var::from_index(var));
        flipped_at[var] = step;
        if walk.false_hard.members.is_empty() && walk.cost < least {
            (least, best) = (walk.cost, Some(walk.values.clone()));
            walk.work += walk.values.len() / 32;
        }
        meter.spend(40 + std::mem::take(&mut walk.work))?;
    }
    Ok(best.map(|values| (least, values)))
}

impl<'run> Walk<'run> {
    fn new(problem: &'run Problem, start: &[bool]) -> Self {
        let soft = problem.costs.iter().filter(|&&cost| cost != HARD);
        let mean = soft.clone().sum::<u64>() as f64 / soft.count().max(1) as f64;
        let pressure =
            |&cost: &u64| if cost == HARD { UNIT } else { UNIT * cost as f64 / mean }.ceil() as i64;
        let (vars, clauses) = (problem.var_count(), problem.clause_count());
        let mut walk = Self {
            problem,
            by_literal: problem.clauses_by_literal(),
            values: start.to_vec(),
            true_counts: vec![0; clauses],
            true_vars: vec![0; clauses],
            first_pressures: problem.costs.iter().map(pressure).collect(),
            pressures: problem.costs.iter().map(pressure).collect(),
            gains: vec![0; vars],
            gaining: Pool::new(vars),
            false_hard: Pool::new(clauses),
            false_soft: Pool::new(clauses),
            cost: 0,
            work: 10 * problem.size(),
        };
        for (clause, literals) in problem.clauses.iter().enumerate() {
            walk.set_false(clause, true);
            for literal in literals.iter().filter(|literal| literal.holds(start)) {
                walk.gain_literal(clause, literal.var().index());
            }
        }
        walk
    }

    fn flip(&mut self, var: Var) {
        self.values[var.index()] ^= true;
        let literal = Lit::new(var, self.values[var.index()]);
        for index in 0..self.by_literal[literal.code()].len() {
            self.gain_literal(self.by_literal[literal.code()][index] as usize, var.index());
        }
        for index in 0..self.by_literal[(!literal).code()].len() {
            self.lose_literal(self.by_literal[(!literal).code()][index] as usize, var.index());
        }
    }

    fn gain_literal(&mut self, clause: usize, var: usize) {
        match self.true_counts[clause] {
            0 => {
                self.set_false(clause, false);
                self.add_gain(var, -self.pressures[clause]);
            }
            1 => self.add_gain(self.true_vars[clause], self.pressures[clause]),
            _ => {}
        }
        self.true_counts[clause] += 1;
        self.true_vars[clause] ^= var;
        self.work += 4;
    }

    fn lose_literal(&mut self, clause: usize, var: usize) {
        self.true_counts[clause] -= 1;
        self.true_vars[clause] ^= var;
        self.work += 4;
        match self.true_counts[clause] {
            0 => {
                self.set_false(clause, true);
                self.add_gain(var, self.pressures[clause]);
            }
            1 => self.add_gain(self.true_vars[clause], -self.pressures[clause]),
            _ => {}
        }
    }

    fn set_false(&mut self, clause: usize, is_false: bool) {
        self.add_to_all(
            clause,
            if is_false { self.pressures[clause] } else { -self.pressures[clause] },
        );
        match self.problem.costs[clause] {
            HARD => self.false_hard.set(clause, is_false),
            cost => {
                self.false_soft.set(clause, is_false);
                self.cost = if is_false { self.cost + cost } else { self.cost - cost };
            }
        }
    }

    /// The hard clauses while some are false. A soft one presses up to four times as hard as at first.
    fn press_harder(&mut self) {
        let is_feasible = self.false_hard.members.is_empty();
        let pool = if is_feasible { &self.false_soft } else { &self.false_hard };
        for clause in pool.members.clone().into_iter().map(|clause| clause as usize) {
            let first = self.first_pressures[clause];
            self.work += 2;
            if !is_feasible || self.pressures[clause] < 4 * first {
                let step = 1 + first / 8;
                self.pressures[clause] += step;
                self.add_to_all(clause, step);
            }
        }
    }

    fn add_to_all(&mut self, clause: usize, gain: i64) {
        for literal in &self.problem.clauses[clause] {
            self.add_gain(literal.var().index(), gain);
        }
    }

    fn add_gain(&mut self, var: usize, gain: i64) {
        self.gains[var] += gain;
        self.gaining.set(var, self.gains[var] > 0);
        self.work += 3;
    }
}

//! Core-guided MaxSAT: the OLL algorithm, with stratification, delayed relaxation and hardening.
//!
//! A *wish* is a literal with a weight that is paid if it is false. A *core* is a set of wishes that
//! cannot all hold: its least weight is certain to be paid, and a new wish asks that only one of them
//! be false.
//!
//! Invariant: an assignment that is cheaper than the best one found extends to a model of the SAT
//! solver's clauses, and costs at least `lower` plus the wishes that this leaves false.

mod exclusions;
mod local;
mod totalizers;

use std::collections::BTreeMap;

use totalizers::Totalizers;

use super::bounds::Ledger;
use super::problem::{HARD, Problem};
use super::sat::{Sat, Verdict};
use crate::budget::{Meter, OverBudget, Phase};
use crate::formula::Lit;

type Wishes = BTreeMap<Lit, u64>;

/// The work for one try at dropping a literal from a core, beyond that of finding a model.
const SHRINKING: u64 = 1_000_000;
/// Trying each literal of a larger core would take longer than it could pay.
const LARGEST_TO_SHRINK: usize = 500;

pub enum Outcome {
    /// With its cost, in the formula's numbering.
    Optimum(u64, Vec<Lit>),
    Unsatisfiable,
    /// The allowance ran out; a later run goes on from here.
    Unfinished,
    OutOfMemory,
}

pub struct Cores {
    problem: Problem,
    /// In the ledger.
    part: usize,
    sat: Sat,
    totalizers: Totalizers,
    wishes: Wishes,
    /// Lighter wishes wait.
    stratum: u64,
    /// Cores that are paid for and not yet relaxed. While they wait, the next ones stay simple.
    delayed: Vec<(Vec<Lit>, u64)>,
    lower: u64,
    /// `HARD` until there is a model.
    upper: u64,
    best: Vec<bool>,
}

impl Cores {
    /// The problem is tidy and has no empty clause.
    pub fn new(problem: Problem, part: usize, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.spend(20 * problem.size())?;
        let (relaxed, mut wishes) = with_wishes(&problem);
        let mut sat = Sat::new(relaxed.var_count());
        relaxed.clauses.iter().for_each(|clause| sat.add(clause.iter().copied()));
        let mut lower = 0;
        for var in problem.vars() {
            if var.literals().iter().all(|literal| wishes.contains_key(literal)) {
                lower += take_least(&mut wishes, &var.literals());
            }
        }
        for (set, weight) in exclusions::take_exclusive_sets(&relaxed, &mut wishes, meter)? {
            lower += weight * (set.len() as u64 - 1);
            let one_holds = Lit::new(sat.new_var(), true);
            sat.add(set.into_iter().chain([!one_holds]));
            wishes.insert(one_holds, weight);
        }
        Ok(Self {
            problem,
            part,
            sat,
            totalizers: Totalizers::default(),
            wishes,
            stratum: HARD,
            delayed: Vec::new(),
            lower,
            upper: HARD,
            best: Vec::new(),
        })
    }

    /// The bounds that it reaches go to the ledger.
    pub fn run(
        &mut self,
        allowance: u64,
        ledger: &mut Ledger,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        meter.enter(Phase::Bounding);
        let outcome = self.find_cores(allowance, ledger, meter)?;
        if matches!(outcome, Outcome::Unfinished)
            && self.upper != HARD
            && let Some((cost, values)) =
                local::improve(&self.problem, &self.best, allowance / 6, meter)?
        {
            self.adopt(cost, values, ledger, meter);
            // The bounds may have met.
            return self.find_cores(0, ledger, meter);
        }
        Ok(outcome)
    }

    fn find_cores(
        &mut self,
        allowance: u64,
        ledger: &mut Ledger,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        while self.lower < self.upper {
            ledger.raise(self.part, self.lower, meter);
            if meter.afford(100 * self.totalizers.clause_count as u64).is_err() {
                return Ok(Outcome::OutOfMemory);
            } else if meter.work() >= stop_at {
                return Ok(Outcome::Unfinished);
            }
            meter.spend(5 * self.wishes.len())?;
            let heavy = self.wishes.iter().filter(|&(_, &weight)| weight >= self.stratum);
            let assumed: Vec<Lit> = heavy.map(|(&wish, _)| wish).collect();
            match self.ask(&assumed, stop_at.saturating_sub(meter.work()), ledger, meter)? {
                Verdict::Unknown => return Ok(Outcome::Unfinished),
                Verdict::Satisfiable => self.ask_for_more(ledger, meter)?,
                Verdict::Unsatisfiable => {
                    let core = self.smaller_core(ledger, meter)?;
                    self.pay(core);
                }
            }
        }
        Ok(match self.upper {
            HARD => Outcome::Unsatisfiable,
            cost => Outcome::Optimum(cost, self.best_literals().collect()),
        })
    }

    /// Every model on the way may lower the upper bound.
    fn ask(
        &mut self,
        assumed: &[Lit],
        allowance: u64,
        ledger: &mut Ledger,
        meter: &mut Meter,
    ) -> Result<Verdict, OverBudget> {
        let verdict = self.sat.solve(assumed.iter().copied(), allowance, meter)?;
        if verdict == Verdict::Satisfiable {
            meter.spend(self.problem.clause_count())?;
            let is_false = |clause: &[Lit]| !clause.iter().any(|&literal| self.sat.holds(literal));
            let soft = self.problem.iter().filter(|&(_, cost)| cost != HARD);
            let cost = soft.filter(|(clause, _)| is_false(clause)).map(|(_, cost)| cost).sum();
            if cost < self.upper {
                let values = self.problem.vars().map(|var| self.sat.holds(Lit::new(var, true)));
                self.adopt(cost, values.collect(), ledger, meter);
            }
        }
        Ok(verdict)
    }

    fn adopt(&mut self, cost: u64, values: Vec<bool>, ledger: &mut Ledger, meter: &mut Meter) {
        (self.upper, self.best) = (cost, values);
        ledger.offer(self.part, cost, self.best_literals(), meter);
    }

    fn best_literals(&self) -> impl Iterator<Item = Lit> {
        self.problem.origin.iter().zip(&self.best).map(|(&var, &value)| Lit::new(var, value))
    }

    /// After all heavy wishes have held: relaxes the delayed cores, or else admits lighter wishes.
    fn ask_for_more(&mut self, ledger: &mut Ledger, meter: &mut Meter) -> Result<(), OverBudget> {
        let slack = self.upper.saturating_sub(self.lower);
        let hardened = self.wishes.extract_if(.., |_, weight| *weight >= slack);
        hardened.for_each(|(wish, _)| self.sat.add([wish]));
        if self.delayed.is_empty() {
            let lighter = self.wishes.values().filter(|&&weight| weight < self.stratum).max();
            self.stratum = lighter.map_or(1, |heaviest| heaviest / 2 + 1);
        }
        for (core, weight) in std::mem::take(&mut self.delayed) {
            meter.spend(300 * core.len())?;
            let mut limit = self.totalizers.relax(&core, &mut self.sat);
            // A core often needs far more than one false literal, which is quickest to show alone.
            while let Some(wish) = limit.filter(|_| self.lower < self.upper)
                && self.ask(&[wish], self.patience(), ledger, meter)? == Verdict::Unsatisfiable
            {
                self.lower = self.lower.saturating_add(weight);
                self.sat.add([!wish]);
                limit = self.totalizers.loosen(wish, &mut self.sat);
            }
            self.wishes.extend(limit.map(|wish| (wish, weight)));
        }
        Ok(())
    }

    fn patience(&self) -> u64 {
        SHRINKING + 100 * self.sat.var_count() as u64
    }

    /// Drops what literals it can from the core just found, the lightest first.
    fn smaller_core(
        &mut self,
        ledger: &mut Ledger,
        meter: &mut Meter,
    ) -> Result<Vec<Lit>, OverBudget> {
        let mut untried = self.sat.core();
        if untried.len() > LARGEST_TO_SHRINK {
            return Ok(untried);
        }
        untried.sort_by_key(|wish| (!self.wishes[wish], *wish));
        let stop_at = meter.work() + 20 * self.patience();
        let mut needed = Vec::new();
        while needed.len() + untried.len() > 1
            && meter.work() < stop_at
            && let Some(dropped) = untried.pop()
        {
            let rest = [&needed[..], &untried[..]].concat();
            if self.ask(&rest, self.patience(), ledger, meter)? == Verdict::Unsatisfiable {
                let core = self.sat.core();
                untried.retain(|wish| core.contains(wish));
            } else {
                needed.push(dropped);
            }
        }
        needed.append(&mut untried);
        Ok(needed)
    }

    fn pay(&mut self, core: Vec<Lit>) {
        let weight = take_least(&mut self.wishes, &core);
        self.lower = self.lower.saturating_add(weight);
        self.sat.add(core.iter().map(|&wish| !wish));
        for &wish in &core {
            if let Some(looser) = self.totalizers.loosen(wish, &mut self.sat) {
                *self.wishes.entry(looser).or_default() += weight;
            }
        }
        if core.len() > 1 {
            self.delayed.push((core, weight));
        }
    }
}

/// Takes the least of their weights off each, and returns it; `HARD` for none.
fn take_least(wishes: &mut Wishes, some: &[Lit]) -> u64 {
    let least = some.iter().map(|wish| wishes[wish]).min().unwrap_or(HARD);
    for &wish in some {
        match wishes[&wish] - least {
            0 => wishes.remove(&wish),
            left => wishes.insert(wish, left),
        };
    }
    least
}

/// The hard clauses, and each longer soft one as the consequence of a new variable that is wished for.
fn with_wishes(problem: &Problem) -> (Problem, Wishes) {
    let (mut relaxed, mut wishes) = (problem.emptied(), Wishes::new());
    for (clause, cost) in problem.iter() {
        match *clause {
            _ if cost == HARD => relaxed.push(clause.iter().copied(), HARD),
            [unit] => *wishes.entry(unit).or_default() += cost,
            _ => {
                let wish = Lit::new(relaxed.push_auxiliary(), true);
                relaxed.push(clause.iter().copied().chain([!wish]), HARD);
                wishes.insert(wish, cost);
            }
        }
    }
    (relaxed, wishes)
}

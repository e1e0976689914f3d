//! Core-guided MaxSAT: the OLL algorithm of Morgado, Dodaro and Marques-Silva, with the stratification,
//! delayed relaxation and hardening that RC2 also has.
//!
//! A *soft literal* has a weight that is paid if it is false. A *core* is a set of soft literals that
//! cannot all hold: its least weight is certain to be paid, and a new soft literal asks that only one of them
//! be false.
//!
//! Invariant: an assignment that is cheaper than the best one found extends to a model of the SAT
//! solver's clauses, and costs at least `lower` plus the soft literals that this leaves false.

mod at_most_one;
mod local;
mod soft;
mod totalizers;

use soft::{SoftLiterals, take_least, with_soft_literals};
use totalizers::Totalizers;

use super::bounds::Ledger;
use super::problem::{HARD, Problem};
use super::sat::{Sat, Verdict};
use super::tuning::{FIRST_ASSIGNMENT, LARGEST_TO_SHRINK, LOCAL_SEARCH_SHARE, SHRINKING};
use crate::budget::{Meter, OverBudget, Phase};
use crate::formula::Lit;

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
    /// The part's number in the ledger.
    part: usize,
    sat: Sat,
    totalizers: Totalizers,
    soft_literals: SoftLiterals,
    /// Lighter soft literals wait.
    stratum: u64,
    /// Cores that are paid for and not yet relaxed. While they wait, the next ones stay simple.
    delayed: Vec<(Vec<Lit>, u64)>,
    lower: u64,
    /// `HARD` until there is a model.
    upper: u64,
    best: Vec<bool>,
}

/// Gives the ledger some assignment of the part, if one is quickly found. It keeps no memory.
pub fn offer_first_assignment(
    problem: &Problem,
    part: usize,
    ledger: &Ledger,
    meter: &mut Meter,
) -> Result<(), OverBudget> {
    let (allowance, mut values) =
        (problem.allowance(FIRST_ASSIGNMENT), vec![false; problem.var_count()]);
    if !problem.allows_all_false() {
        meter.spend(10 * problem.size())?;
        let mut sat = Sat::new(problem.var_count());
        let hard = problem.iter().filter(|&(_, cost)| cost == HARD);
        hard.for_each(|(clause, _)| sat.add(clause.iter().copied()));
        if sat.solve([], allowance + SHRINKING, meter)? != Verdict::Satisfiable {
            return Ok(());
        }
        values = problem.vars().map(|var| sat.holds(Lit::new(var, true))).collect();
    }
    let broken =
        problem.iter().filter(|(clause, _)| !clause.iter().any(|literal| literal.holds(&values)));
    let cost = broken.map(|(_, cost)| cost).sum();
    let (cost, values) =
        local::improve(problem, &values, allowance, meter)?.unwrap_or((cost, values));
    ledger.offer(part, cost, problem.original_literals(&values), meter);
    Ok(())
}

impl Cores {
    /// The problem is tidy and has no empty clause.
    pub fn new(problem: Problem, part: usize, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.spend(20 * problem.size())?;
        let (relaxed, mut soft_literals) = with_soft_literals(&problem);
        let mut sat = Sat::new(relaxed.var_count());
        relaxed.clauses.iter().for_each(|clause| sat.add(clause.iter().copied()));
        let mut lower = 0;
        for var in problem.vars() {
            if var.literals().iter().all(|literal| soft_literals.contains_key(literal)) {
                lower += take_least(&mut soft_literals, &var.literals());
            }
        }
        for (set, weight) in at_most_one::take_exclusive_sets(&relaxed, &mut soft_literals, meter)?
        {
            lower += weight * (set.len() as u64 - 1);
            let one_holds = Lit::new(sat.new_var(), true);
            sat.add(set.into_iter().chain([!one_holds]));
            soft_literals.insert(one_holds, weight);
        }
        Ok(Self {
            problem,
            part,
            sat,
            totalizers: Totalizers::default(),
            soft_literals,
            stratum: HARD,
            delayed: Vec::new(),
            lower,
            upper: HARD,
            best: Vec::new(),
        })
    }

    /// About what `new` takes.
    pub fn first_bytes(problem: &Problem) -> usize {
        Sat::bytes_for(problem.var_count() + problem.clause_count(), problem.size())
            + 8 * problem.bytes()
    }

    /// Its copy of the problem stands also for the local search, which takes a few times as much.
    pub fn bytes(&self) -> usize {
        self.sat.bytes()
            + 40 * self.soft_literals.len()
            + 8 * self.problem.bytes()
            + self.totalizers.bytes()
    }

    /// The bounds that it reaches go to the ledger.
    pub fn run(
        &mut self,
        allowance: u64,
        ledger: &Ledger,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        meter.enter(Phase::Bounding);
        let outcome = self.find_cores(allowance, ledger, meter)?;
        if matches!(outcome, Outcome::Unfinished)
            && self.upper != HARD
            && let Some((cost, values)) =
                local::improve(&self.problem, &self.best, allowance / LOCAL_SEARCH_SHARE, meter)?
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
        ledger: &Ledger,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        while self.lower < self.upper {
            ledger.raise(self.part, self.lower, meter);
            if meter.afford(self.bytes() as u64).is_err() {
                return Ok(Outcome::OutOfMemory);
            } else if meter.work() >= stop_at {
                return Ok(Outcome::Unfinished);
            }
            meter.spend(5 * self.soft_literals.len())?;
            let heavy = self.soft_literals.iter().filter(|&(_, &weight)| weight >= self.stratum);
            let assumed: Vec<Lit> = heavy.map(|(&soft, _)| soft).collect();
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
        ledger: &Ledger,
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

    fn adopt(&mut self, cost: u64, values: Vec<bool>, ledger: &Ledger, meter: &mut Meter) {
        (self.upper, self.best) = (cost, values);
        ledger.offer(self.part, cost, self.best_literals(), meter);
    }

    fn best_literals(&self) -> impl Iterator<Item = Lit> {
        self.problem.original_literals(&self.best)
    }

    /// After all heavy soft literals have held: relaxes the delayed cores, or else admits lighter soft literals.
    fn ask_for_more(&mut self, ledger: &Ledger, meter: &mut Meter) -> Result<(), OverBudget> {
        let slack = self.upper.saturating_sub(self.lower);
        let hardened = self.soft_literals.extract_if(.., |_, weight| *weight >= slack);
        hardened.for_each(|(soft, _)| self.sat.add([soft]));
        if self.delayed.is_empty() {
            let lighter =
                self.soft_literals.values().filter(|&&weight| weight < self.stratum).max();
            self.stratum = lighter.map_or(1, |heaviest| heaviest / 2 + 1);
        }
        for (core, weight) in std::mem::take(&mut self.delayed) {
            meter.spend(300 * core.len())?;
            let mut limit = self.totalizers.relax(&core, &mut self.sat);
            // A core often needs far more than one false literal, which is quickest to show alone.
            while let Some(soft) = limit.filter(|_| self.lower < self.upper)
                && self.ask(&[soft], self.patience(), ledger, meter)? == Verdict::Unsatisfiable
            {
                self.lower = self.lower.saturating_add(weight);
                self.sat.add([!soft]);
                limit = self.totalizers.loosen(soft, &mut self.sat);
            }
            self.soft_literals.extend(limit.map(|soft| (soft, weight)));
        }
        Ok(())
    }

    fn patience(&self) -> u64 {
        SHRINKING + 100 * self.sat.var_count() as u64
    }

    /// Drops what literals it can from the core just found, the lightest first.
    fn smaller_core(&mut self, ledger: &Ledger, meter: &mut Meter) -> Result<Vec<Lit>, OverBudget> {
        let mut untried = self.sat.core();
        if untried.len() > LARGEST_TO_SHRINK {
            return Ok(untried);
        }
        untried.sort_by_key(|soft| (!self.soft_literals[soft], *soft));
        let stop_at = meter.work() + 20 * self.patience();
        let mut needed = Vec::new();
        while needed.len() + untried.len() > 1
            && meter.work() < stop_at
            && let Some(dropped) = untried.pop()
        {
            let rest = [&needed[..], &untried[..]].concat();
            if self.ask(&rest, self.patience(), ledger, meter)? == Verdict::Unsatisfiable {
                let core = self.sat.core();
                untried.retain(|soft| core.contains(soft));
            } else {
                needed.push(dropped);
            }
        }
        needed.append(&mut untried);
        Ok(needed)
    }

    fn pay(&mut self, core: Vec<Lit>) {
        let weight = take_least(&mut self.soft_literals, &core);
        self.lower = self.lower.saturating_add(weight);
        self.sat.add(core.iter().map(|&soft| !soft));
        for &soft in &core {
            if let Some(looser) = self.totalizers.loosen(soft, &mut self.sat) {
                *self.soft_literals.entry(looser).or_default() += weight;
            }
        }
        if core.len() > 1 {
            self.delayed.push((core, weight));
        }
    }
}
